# Northern Cascadia: four borehole strainmeters, and whatever GNSS stations `slipwatch ingest` adds.
# Every setting is described in docs/site.md.
name: Cascadia
notice: "Example site: strainmeter gains and noise levels are assumed."
timezone: UTC
language: en                 # or ja

plate:
  file: cas_slab2_dep_02.24.18.grd
  slip_azimuth: 235          # where the upper plate moves, in degrees from north

search:
  lat: [46.0, 49.0, 0.2]     # min, max, step; both ends included
  lon: [-125.0, -122.0, 0.2]
  magnitude: [5.5, 7.0, 0.1]
  lag_hours: 504

records:
  step_hours: 24             # daily positions
  lags_hours: [168, 504]     # the levels are graded over one and three weeks

detector:
  lags_hours: [240, 480, 960]    # slow slip here lasts from one to six weeks
  false_alarms_per_year: 0.1     # it comes about once a year, and most alarms should be true

fit:
  length_km: [20, 240, 5]    # events here are larger than those of Nankai, which the defaults suit
  width_km: [20, 100, 5]

mail:
  to: [duty@example.org]
  # Without an smtp section, messages are written to mail/*.eml.
  # from: slipwatch@example.org
  # smtp: {host: mail.example.org, username: slipwatch, password_env: SLIPWATCH_SMTP_PASSWORD}
