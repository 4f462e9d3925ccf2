# Borehole strainmeters of northern Cascadia. Every setting is described in docs/site.md.
name: Cascadia
notice: "Example site: gains and noise levels are assumed."
timezone: UTC
language: en                 # or ja

plate:
  file: cas_slab2_dep_02.24.18.grd
  slip_azimuth: 235          # where the upper plate moves, in degrees from north

search:
  lat: [46.0, 49.0, 0.1]     # min, max, step; both ends included
  lon: [-125.0, -122.0, 0.1]
  magnitude: [5.5, 7.0, 0.1]

mail:
  to: [duty@example.org]
  # Without an smtp section, messages are written to mail/*.eml.
  # from: slipwatch@example.org
  # smtp: {host: mail.example.org, username: slipwatch, password_env: SLIPWATCH_SMTP_PASSWORD}
