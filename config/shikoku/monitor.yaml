# Hi-net tiltmeters in and around Shikoku. Every setting is described in docs/site.md.
name: Shikoku
notice: "Example site: gauge azimuths and noise levels are assumed."
timezone: Asia/Tokyo
language: en                 # or ja

places:                      # what messages call each part of the region; positions are approximate
  - {name: Bungo Channel, ja: 豊後水道, lat: 33.05, lon: 132.2, radius_km: 45}
  - {name: western Shikoku, ja: 四国西部, lat: 33.4, lon: 132.7, radius_km: 50}
  - {name: central Shikoku, ja: 四国中部, lat: 33.8, lon: 133.35, radius_km: 50}
  - {name: eastern Shikoku, ja: 四国東部, lat: 33.95, lon: 134.1, radius_km: 55}
  - {name: Iyo-nada, ja: 伊予灘, lat: 33.7, lon: 132.2, radius_km: 40}
  - {name: Aki-nada, ja: 安芸灘, lat: 34.1, lon: 132.75, radius_km: 35}
  - {name: Tosa Bay, ja: 土佐湾, lat: 33.15, lon: 133.6, radius_km: 60}
  - {name: off Cape Ashizuri, ja: 足摺岬沖, lat: 32.55, lon: 133.0, radius_km: 50}
  - {name: Hyuga-nada, ja: 日向灘, lat: 32.3, lon: 132.1, radius_km: 60}

plate:
  model: nankai              # or file: points, a folder of contours, or a Slab2 grid
  slip_azimuth: 125.5        # where the upper plate moves, in degrees from north

search:
  lat: [32.8, 34.3, 0.1]     # min, max, step; both ends included
  lon: [132.0, 133.8, 0.1]
  magnitude: [5.5, 6.5, 0.1]

invert:
  checkerboard: [33.4, 132.65]   # the middle of `resolution`'s 36 knots

mail:
  to: [duty@example.org]
  # Without an smtp section, messages are written to mail/*.eml.
  # from: slipwatch@example.org
  # smtp: {host: mail.example.org, username: slipwatch, password_env: SLIPWATCH_SMTP_PASSWORD}
