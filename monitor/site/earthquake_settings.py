"""The settings about earthquakes. docs/earthquakes.md describes them."""

from monitor.site.section import Lines, Section


class EarthquakeSettings(Section):
    catalogue: Lines = ()
