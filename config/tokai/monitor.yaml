# The Tokai strainmeters of Nakamura's EPOS paper. Every setting is described in docs/site.md.
name: Tokai
notice: "Example site: positions are approximate; gauge azimuths and some noise levels are assumed."
timezone: Asia/Tokyo
language: en                 # or ja

places:                      # what messages call each part of the region; positions are approximate
  - {name: eastern Aichi, ja: 愛知県東部, lat: 34.95, lon: 137.45, radius_km: 35}
  - {name: western Aichi, ja: 愛知県西部, lat: 35.1, lon: 136.95, radius_km: 35}
  - {name: Mikawa Bay, ja: 三河湾, lat: 34.72, lon: 137.1, radius_km: 25}
  - {name: Lake Hamana, ja: 浜名湖付近, lat: 34.76, lon: 137.6, radius_km: 20}
  - {name: western Shizuoka, ja: 静岡県西部, lat: 34.85, lon: 137.92, radius_km: 35}
  - {name: central Shizuoka, ja: 静岡県中部, lat: 35.05, lon: 138.28, radius_km: 35}
  - {name: southern Nagano, ja: 長野県南部, lat: 35.42, lon: 137.82, radius_km: 40}
  - {name: eastern Gifu, ja: 岐阜県美濃東部, lat: 35.45, lon: 137.35, radius_km: 30}
  - {name: Suruga Bay, ja: 駿河湾, lat: 34.75, lon: 138.52, radius_km: 30}
  - {name: Enshu-nada, ja: 遠州灘, lat: 34.3, lon: 137.75, radius_km: 70}

plate:
  model: nankai              # or file: points, a folder of contours, or a Slab2 grid
  slip_azimuth: 125          # where the upper plate moves, in degrees from north

search:
  lat: [34.0, 35.5, 0.1]     # min, max, step; both ends included
  lon: [137.0, 138.5, 0.1]
  magnitude: [5.5, 6.5, 0.1]

# Raw records, such as JMA's Table 4, go in raw/ or through `slipwatch ingest`. See docs/records.md.
# records: {lags_hours: [3, 24], unit: nanostrain}

mail:
  to: [duty@example.org]
  # Without an smtp section, messages are written to mail/*.eml.
  # from: slipwatch@example.org
  # smtp: {host: mail.example.org, username: slipwatch, password_env: SLIPWATCH_SMTP_PASSWORD}
