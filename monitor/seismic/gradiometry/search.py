"""The grid search for each point's Gaussian weight (Shiina et al.)."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg

from monitor.arrays import Floats, Indices
from monitor.formats.spool import Spool, SpooledRows
from monitor.seismic.gradiometry.conditioning import Band
from monitor.seismic.gradiometry.layout import Layout, Places, Projected
from monitor.seismic.gradiometry.point_source import PointSource
from monitor.seismic.gradiometry.weights import REACH, Ellipses, Mask, gaussian, monomials, solve_planes

_AXES, _ROTATION_STEP = 16, 15.0
_LONGEST_RATIO = 8.0
_NEGLIGIBLE_ENERGY = 1e-9
_MOST_FREQUENCIES = 400
# Limits on memory, which change no result.
_PLACES_AT_ONCE = 1000
_VECTORS_AT_ONCE = 2000  # Of the sources' bases. At 5,000 stations and 1,500 trials they take about 200 MB.


@dataclass(frozen=True)
class TrueWaves:
    """One source's waves, all components end to end, in a basis that spans those at the stations.

    Inner products are kept, and band-limited waves need only tens of numbers in place of their samples.
    The waves at the points are scaled to an energy of 1, and `size` is what they were divided by.
    """

    at_stations: SpooledRows
    at_points: SpooledRows
    size: Floats

    @classmethod
    def from_samples(cls, at_stations: Floats, at_points: Iterable[Floats], spool: Spool) -> "TrueWaves":
        """`at_points` come some points at a time."""
        basis = _basis_of(at_stations)
        stations, points = SpooledRows(spool, basis.shape[1]), SpooledRows(spool, basis.shape[1])
        stations.extend(at_stations @ basis)
        sizes = []
        for some in at_points:
            size = np.linalg.norm(some, axis=1)
            points.extend(some @ basis / np.where(size > 0, size, 1)[:, None])
            sizes.append(size)
        return cls(stations, points, np.concatenate(sizes))


def _basis_of(waves: Floats) -> Floats:
    """[sample, vector]: the right singular vectors that have any energy.

    They come from the smaller matrix of inner products, in half the memory of a singular value decomposition.
    """
    is_long = waves.shape[1] > len(waves)
    products = waves @ waves.T if is_long else waves.T @ waves
    energy, vectors = linalg.eigh(products.T, overwrite_a=True)
    del products
    first = np.searchsorted(energy, _NEGLIGIBLE_ENERGY * energy[-1], "right")
    basis: Floats = vectors[:, first:]
    if is_long:
        basis = waves.T @ basis
        basis /= np.sqrt(energy[first:])
    return basis


def analytic_waves(
    source: PointSource, layout: Layout, points: Places, band: Band, spool: Spool | None = None
) -> TrueWaves:
    """Spectra serve as samples, by Parseval's theorem; they are dense enough that no arrival wraps round."""
    stations, targets = layout.projected, layout.project(points)
    reach_km = source.distance_km + source.depth_km + np.hypot(*layout.km.T).max()
    duration_s = 0.6 * reach_km / source.shear_km_per_s + 2 * band.settling_s
    low, high = 0.7 * band.low_hz, 1.4 * band.high_hz
    hz = np.linspace(low, high, min(int((high - low) * duration_s) + 2, _MOST_FREQUENCIES))

    def samples(places: Projected) -> Iterator[Floats]:
        for first in range(0, len(places.km), _PLACES_AT_ONCE):
            some = slice(first, first + _PLACES_AT_ONCE)
            spectra = source.spectra(Projected(places.km[some], places.north_azimuth[some]), hz) * band.gain(
                hz
            )
            yield spectra.reshape(len(spectra), -1).view(float)

    return TrueWaves.from_samples(np.vstack(list(samples(stations))), samples(targets), spool or Spool())


def usual_axes(layout: Layout) -> tuple[float, float]:
    return layout.mesh_km / 4, 8 * layout.mesh_km


def trial_ellipses(least_km: float, most_km: float) -> Ellipses:
    """Axes in equal ratios, turned in steps of 15 degrees. The round ones come first."""
    axes = np.unique(np.geomspace(least_km, most_km, _AXES))
    trials = [(width, width, 0.0) for width in axes]
    trials += [
        (long, short, azimuth)
        for long in axes
        for short in axes
        if short < long <= short * _LONGEST_RATIO * 1.001
        for azimuth in np.arange(0, 180, _ROTATION_STEP)
    ]
    return Ellipses(*np.transpose(trials))


def search(
    layout: Layout,
    points: Places,
    trials: Ellipses,
    sources: Sequence[TrueWaves],
    progress: Callable[[int, int], None] | None = None,
) -> Ellipses:
    """At each point, the unmasked trial with the greatest sum of correlations."""
    projected = layout.project(points)
    best: Indices = np.full(len(points), -1)
    batches = list(_in_batches(sources))
    done = 0
    for first in range(0, len(points), _PLACES_AT_ONCE):
        some = slice(first, min(first + _PLACES_AT_ONCE, len(points)))
        totals = np.zeros((some.stop - first, len(trials.long_km)))
        for batch in batches:
            for row, sums in enumerate(_summed_correlations(layout, projected, some, trials, batch)):
                totals[row] += sums
                done += 1
                if progress:
                    progress(done // len(batches), len(points))
        best[some] = np.where(np.isneginf(totals).all(axis=1), -1, totals.argmax(axis=1))
    return trials.take(best)


def _in_batches(sources: Sequence[TrueWaves]) -> Iterator[list[TrueWaves]]:
    """As many as may be held together, and at least one."""
    batch: list[TrueWaves] = []
    for source in sources:
        if batch and sum(one.at_stations.width for one in (*batch, source)) > _VECTORS_AT_ONCE:
            yield batch
            batch = []
        batch.append(source)
    yield batch


def _summed_correlations(
    layout: Layout, projected: Projected, some: slice, trials: Ellipses, sources: Sequence[TrueWaves]
) -> Iterator[Floats]:
    """[trial] at each of `some` points in turn, and minus infinity where the trial is masked."""
    forms = trials.quadratic_form()
    waves = np.hstack([source.at_stations[:] for source in sources])
    true_waves = np.hstack([source.at_points[some] for source in sources])
    firsts = np.cumsum([0] + [source.at_stations.width for source in sources[:-1]])
    for point, true in enumerate(true_waves, some.start):
        reach_km = REACH * trials.long_km.max()
        near = np.array(layout.tree.query_ball_point(projected.km[point], reach_km), np.intp)
        terms = monomials(*projected.towards(layout.km[near], point))
        weights = gaussian(forms @ terms[:, 3:].T)
        inverse, mask = solve_planes(weights @ terms, np.count_nonzero(weights, axis=1))
        sums = np.full(len(mask), -np.inf)
        if len(usable := np.flatnonzero(mask == Mask.NONE)):
            rebuilt = (weights[usable] * (inverse[usable, 0] @ terms[:, :3].T)) @ waves[near]
            shared, energy = (np.add.reduceat(rebuilt * other, firsts, axis=1) for other in (true, rebuilt))
            sums[usable] = (shared / np.sqrt(np.maximum(energy, 1e-300))).sum(axis=1)
        yield sums
