"""What optimised weights gain on a station layout, scored on directions that did not choose them.

Usage: python benchmarks/gradiometry_layout.py STATIONS

The waves are the built-in analytic ones. The round weight is the best for each test, chosen on that test.
"""

import sys
from pathlib import Path

import numpy as np

from monitor.seismic.gradiometry.conditioning import Band
from monitor.seismic.gradiometry.layout import Layout
from monitor.seismic.gradiometry.place_files import places_of
from monitor.seismic.gradiometry.point_source import PointSource
from monitor.seismic.gradiometry.scoring import Score, best_round_weight, score
from monitor.seismic.gradiometry.search import TrueWaves, analytic_waves, search, trial_ellipses, usual_axes
from monitor.seismic.gradiometry.sensors import stations_in
from monitor.seismic.gradiometry.weights import Ellipses

layout = Layout(places_of(stations_in(Path(sys.argv[1]))))
points = layout.cover(layout.region(2 * layout.mesh_km), None)
axes, cells = usual_axes(layout), points.cell_areas_km2()


def waves(azimuths: list[float], **setting: float) -> list[TrueWaves]:
    return [analytic_waves(PointSource(a, **setting), layout, points, Band(0.1, 0.2)) for a in azimuths]


def compare(label: str, ellipses: Ellipses, sources: list[TrueWaves]) -> Score:
    ours = score(layout, points, ellipses, sources)
    width, theirs = best_round_weight(layout, points, axes, sources)
    area, other = cells[ours.good].sum(), cells[theirs.good].sum()
    kept = [np.median(each.amplitude_ratios[:, each.good]) for each in (ours, theirs)]
    print(f"{label}: {area:.0f} against {other:.0f} km2 (round, {width:.1f} km), {area / other - 1:+.0%}")
    print(f"  amplitude kept {kept[0]:.2f} against {kept[1]:.2f}")
    return ours


twelve, between = list(range(0, 360, 30)), list(range(15, 360, 30))
best = search(layout, points, trial_ellipses(*axes), waves(twelve))
good = compare("12 directions, scored midway", best, waves(between)).good
compare("the same, in a slower solid from nearer", best, waves(between, shear_km_per_s=2.5, distance_km=120))
company = layout.tree.query_ball_point(layout.project(points).km, 10.0, return_length=True)
zones = {
    "12 or more stations within 10 km": company >= 12,
    "5 to 11": (company >= 5) & (company < 12),
    "fewer than 5": company < 5,
    "outside the array": ~layout.surrounds(points),
}
for name, zone in zones.items():
    long, short = best.long_km[zone & good], best.short_km[zone & good]
    length, ratio = np.median(long), np.median(long / short)
    print(f"{name}: {len(long)} good points, long axis {length:.1f} km, ratio {ratio:.1f}")
one = search(layout, points, trial_ellipses(*axes), waves([240]))
compare("from 240 alone, scored at 230 and 250", one, waves([230, 250]))
compare("from 240 alone, scored at 150 and 330", one, waves([150, 330]))
