# The Tokai strainmeters of Nakamura's EPOS paper. Every setting is described in docs/site.md.
name: Tokai
notice: "Example site: positions are approximate; gauge azimuths and some noise levels are assumed."
timezone: Asia/Tokyo
language: en                 # or ja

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
