# Hi-net tiltmeters in and around Shikoku. Every setting is described in docs/site.md.
name: Shikoku
notice: "Example site: gauge azimuths and noise levels are assumed."
timezone: Asia/Tokyo
language: en                 # or ja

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
