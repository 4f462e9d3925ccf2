# Northern Cascadia: four borehole strainmeters, and whatever GNSS stations `slipwatch ingest` adds.
# Every setting is described in docs/site.md.
name: Cascadia
notice: "Example site: strainmeter gains and noise levels are assumed."
timezone: UTC
language: en                 # or ja

places:                      # what messages call each part of the region; positions are approximate
  - {name: southern Vancouver Island, ja: バンクーバー島南部, lat: 48.7, lon: -123.9, radius_km: 70}
  - {name: Strait of Juan de Fuca, ja: ファンデフカ海峡, lat: 48.25, lon: -123.6, radius_km: 50}
  - {name: Olympic Peninsula, ja: オリンピック半島, lat: 47.75, lon: -123.7, radius_km: 70}
  - {name: Puget Sound, ja: ピュージェット湾, lat: 47.7, lon: -122.5, radius_km: 70}
  - {name: southwest Washington, ja: ワシントン州南西部, lat: 46.6, lon: -123.1, radius_km: 80}
  - {name: off Washington, ja: ワシントン州沖, lat: 47.3, lon: -125.0, radius_km: 100}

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

mail:
  to: [duty@example.org]
  # Without an smtp section, messages are written to mail/*.eml.
  # from: slipwatch@example.org
  # smtp: {host: mail.example.org, username: slipwatch, password_env: SLIPWATCH_SMTP_PASSWORD}
