import pytest

from monitor.errors import InputError
from monitor.reports.phrases import Phrases

PLACES = """places:
  - {name: Lake Hamana, ja: 浜名湖, lat: 34.75, lon: 137.6, radius_km: 20}
  - {name: the far sea, lat: 33.0, lon: 137.6, radius_km: 150}
  - {name: the date line, lat: -30, lon: 179.9}
"""


@pytest.mark.parametrize(
    ("lat", "lon", "english", "japanese"),
    [
        (34.8, 137.6, "Lake Hamana", "浜名湖"),
        (34.3, 137.6, "the far sea", "the far sea"),  # The lake is nearer, but does not reach it.
        (34.6, 138.7, "near E", "E付近"),
        (36.123, 140.0, "36.1°N, 140.0°E", "北緯36.1度 東経140.0度"),
        (-30.0, -179.9, "the date line", "the date line"),
    ],
)
def test_a_point_is_named_by_a_place_a_station_or_its_coordinates(site, lat, lon, english, japanese):
    site.configure(PLACES)
    presentation = site.load().presentation
    assert Phrases(presentation, "en").place_name(lat, lon) == english
    assert Phrases(presentation, "ja").place_name(lat, lon) == japanese


@pytest.mark.parametrize(
    ("place", "complaint"),
    [
        ("{name: x, lat: 137, lon: 34}", "places.lat"),
        ("{name: ' ', lat: 34, lon: 137}", "must not be empty"),
        ("{name: x, lat: 34, lon: 137, radius: 5}", "radius_km"),
    ],
)
def test_a_wrong_place_is_refused(site, place, complaint):
    site.configure(f"places: [{place}]")
    with pytest.raises(InputError, match=complaint):
        site.load()
