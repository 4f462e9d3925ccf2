name: Released
notice: SYNTHETIC records
timezone: Asia/Tokyo
plate: {model: nankai}
search: {lat: [34.7, 35.0, 0.1], lon: [137.6, 137.9, 0.1], magnitude: [5.8, 6.2, 0.2]}
records: {lags_hours: [24]}
detector: {end_after_cycles: 2, lags_hours: [24]}
fit: {length_km: [10, 40, 10], width_km: [10, 30, 10]}
invert: {spacing: 0.3}
mail: {to: [duty@example.org]}
