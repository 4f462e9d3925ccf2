# Six of EarthScope's borehole strainmeters in northern Cascadia, fetched over the network (docs/feeds.md).
# Run `slipwatch fetch`, then `slipwatch cycle`. It has been tested against local servers only.
name: EarthScope Cascadia
notice: "Example site: the gauges are not calibrated, and the plate is approximate."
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
  file: plate.csv
  slip_azimuth: 235          # where the upper plate moves, in degrees from north

search:
  lat: [46.4, 48.8, 0.2]     # min, max, step; both ends included
  lon: [-125.0, -122.6, 0.2]
  magnitude: [5.5, 7.0, 0.1]

incoming:
  max_age_minutes: 180       # the samples may reach the data centre some hours late

feeds:
  # The stations' places and azimuths. Remove these five once they are in channels.csv.
  - url: http://bsm.unavco.org/bsm/level2/B001/B001.xml
  - url: http://bsm.unavco.org/bsm/level2/B003/B003.xml
  - url: http://bsm.unavco.org/bsm/level2/B005/B005.xml
  - url: http://bsm.unavco.org/bsm/level2/B007/B007.xml
  - url: http://bsm.unavco.org/bsm/level2/B018/B018.xml

  # Gauge counts every 10 min, and air pressure and rain every 30 min. A gauge's gap is taken to be 1e-4 m
  # (2e-4 at B004). Where EarthScope lists another, write {name: B003.CH0, gap_m: 2.0e-4}.
  - fdsn: https://service.earthscope.org
    name: EarthScope
    channels:
      PB.B001.T0.RS1: B001.CH0
      PB.B001.T0.RS2: B001.CH1
      PB.B001.T0.RS3: B001.CH2
      PB.B001.T0.RS4: B001.CH3
      PB.B001.TS.RDO: B001 pressure
      PB.B001.TS.RRO: B001 rain
      PB.B003.T0.RS1: B003.CH0
      PB.B003.T0.RS2: B003.CH1
      PB.B003.T0.RS3: B003.CH2
      PB.B003.T0.RS4: B003.CH3
      PB.B003.TS.RDO: B003 pressure
      PB.B003.TS.RRO: B003 rain
      PB.B004.T0.RS1: B004.CH0
      PB.B004.T0.RS2: B004.CH1
      PB.B004.T0.RS3: B004.CH2
      PB.B004.T0.RS4: B004.CH3
      PB.B004.TS.RDO: B004 pressure
      PB.B004.TS.RRO: B004 rain
      PB.B005.T0.RS1: B005.CH0
      PB.B005.T0.RS2: B005.CH1
      PB.B005.T0.RS3: B005.CH2
      PB.B005.T0.RS4: B005.CH3
      PB.B005.TS.RDO: B005 pressure
      PB.B005.TS.RRO: B005 rain
      PB.B007.T0.RS1: B007.CH0
      PB.B007.T0.RS2: B007.CH1
      PB.B007.T0.RS3: B007.CH2
      PB.B007.T0.RS4: B007.CH3
      PB.B007.TS.RDO: B007 pressure
      PB.B007.TS.RRO: B007 rain
      PB.B018.T0.RS1: B018.CH0
      PB.B018.T0.RS2: B018.CH1
      PB.B018.T0.RS3: B018.CH2
      PB.B018.T0.RS4: B018.CH3
      PB.B018.TS.RDO: B018 pressure
      PB.B018.TS.RRO: B018 rain

mail:
  to: [duty@example.org]
  # Without an smtp section, messages are written to mail/*.eml.
