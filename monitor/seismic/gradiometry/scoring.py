"""How well weights rebuild known waves, and the best that one round weight can do."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.seismic.gradiometry.interpolation import find_neighbours, point_groups
from monitor.seismic.gradiometry.layout import Layout, Places
from monitor.seismic.gradiometry.search import TrueWaves
from monitor.seismic.gradiometry.weights import Ellipses, Mask
from monitor.signals.grouping import row_blocks

GOOD_CORRELATION = 0.95
_ROUND_TRIALS = 37


@dataclass(frozen=True)
class Score:
    """[source, point], NaN where masked. Correlation is blind to size, so the ratio of rms is given too."""

    correlations: Floats
    amplitude_ratios: Floats

    @property
    def correlation(self) -> Floats:
        mean: Floats = self.correlations.mean(axis=0)
        return mean

    @property
    def good(self) -> Flags:
        return self.correlation >= GOOD_CORRELATION


def score(layout: Layout, points: Places, ellipses: Ellipses, sources: Sequence[TrueWaves]) -> Score:
    correlations, ratios = np.empty((2, len(sources), len(points)))
    for group in point_groups(layout, points, ellipses):
        operator = find_neighbours(layout, points, ellipses, group).operator()
        amplitude = operator.matrix[: len(operator.mask)]
        for row, source in enumerate(sources):
            at_stations = source.at_stations[:]
            for some in row_blocks(group, source.at_points.width):
                within = slice(some.start - group.start, some.stop - group.start)
                rebuilt = amplitude[within] @ at_stations
                size = np.where(operator.mask[within] == Mask.NONE, np.linalg.norm(rebuilt, axis=1), np.nan)
                with np.errstate(divide="ignore", invalid="ignore"):
                    correlations[row, some] = (rebuilt * source.at_points[some]).sum(axis=1) / size
                    ratios[row, some] = size / source.size[some]
    return Score(correlations, ratios)


def best_round_weight(
    layout: Layout, points: Places, axes_km: tuple[float, float], sources: Sequence[TrueWaves]
) -> tuple[float, Score]:
    """The one width that makes most points good. It is chosen on the very waves that score it."""
    scores = (
        (float(width), score(layout, points, Ellipses.round(np.full(len(points), width)), sources))
        for width in np.geomspace(*axes_km, _ROUND_TRIALS)
    )
    return max(scores, key=lambda pair: (pair[1].good.sum(), np.nansum(pair[1].correlation)))
