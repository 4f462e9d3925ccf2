"""The paper's experiments (its sections 4 and 5), on synthetic waveforms of spontaneous ruptures."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from monitor.seismic.rupture import synthetic
from monitor.seismic.rupture.dynamics import Solver
from monitor.seismic.rupture.fault import MPA, Array, Fault
from monitor.seismic.rupture.inversion import Estimate, Problem, Progress, Start
from monitor.seismic.rupture.radiation import radiate
from monitor.seismic.rupture.records import Record

_DURATION = 12.0
_RANDOM_MODELS, _RANDOM_SEED = 20, 2006
TARGETS = (0.10, 0.25)  # For the errors in stress drop and in weakening distance.
_XS = np.array([*synthetic.STATIONS.values()])


@dataclass(frozen=True)
class Case:
    experiment: str
    name: str
    hold: tuple[str, ...] = ("time",)
    start: Start = field(default_factory=Start)
    noise: float = 0.0
    stations: tuple[int, ...] = tuple(range(1, 11))
    data_elements: int = 32
    elements: int = 32


def cases() -> Iterator[Case]:
    yield Case("schedule", "time held first")
    yield Case("schedule", "all at once", hold=())
    for hold in ("drop", "weakening", "time+drop", "time+weakening", "drop+weakening"):
        yield Case("schedule", f"{hold} held first", hold=tuple(hold.split("+")))
    yield Case("start", "80%", start=Start(0.8))
    yield Case("start", "80%, never freed", start=Start(0.8, pinned=True))
    yield Case("noise", "10%, 10 stations", noise=0.1)
    yield Case("noise", "100%, 10 stations", noise=1.0)
    yield Case("noise", "10%, 4 stations", noise=0.1, stations=(1, 4, 7, 10))
    yield Case("noise", "10%, 1 station", noise=0.1, stations=(7,))
    yield Case("noise", "10%, time never freed", noise=0.1, start=Start(pinned=True))
    yield Case("noise", "100%, time never freed", noise=1.0, start=Start(pinned=True))
    for made, fitted in ((64, 32), (128, 32), (128, 64)):
        yield Case("mesh", f"made on {made}, fitted on {fitted}", data_elements=made, elements=fitted)


def recover(model: synthetic.Segments, case: Case, seed: int = 0) -> Estimate:
    source, fault = Fault(elements=case.data_elements), Fault(elements=case.elements)
    steps, xs = source.steps_in(_DURATION), _XS[np.array(case.stations) - 1]
    clean = radiate(source, _XS, Solver(source, steps).run(model.on(source)).slip)
    # Noise is drawn for all ten, so that a station's record is the same in every subset.
    noisy = synthetic.with_noise(clean, case.noise, seed)[np.array(case.stations) - 1]
    times = fault.times(fault.steps_in(_DURATION))
    waveforms = np.array([Record("", source.times(steps), values).at(times) for values in noisy])
    problem = Problem(fault, xs, waveforms, synthetic.HYPOCENTRE, synthetic.NUCLEUS)
    return problem.solve(case.start, hold=case.hold)


def errors(model: synthetic.Segments, estimate: Estimate) -> Array:
    """The relative error of the worst segment: in stress drop, weakening distance and fracture energy."""
    drop, weakening = (
        estimate.dynamic_drop / MPA / model.dynamic_drop_mpa,
        estimate.weakening / model.weakening,
    )
    worst: Array = np.abs(np.array([drop, weakening, drop * weakening]) - 1).max(axis=1)
    return worst


def run_all(draws: int, progress: Progress) -> list[dict[str, Any]]:
    """A row for each case and model. With noise, the figures are medians over the draws."""
    rows, every = [], list(cases())
    for number, case in enumerate(every, 1):
        progress(f"Case {number} of {len(every)}: {case.experiment}, {case.name}")
        for name, model in synthetic.MODELS.items():
            estimates = [recover(model, case, seed) for seed in range(draws if case.noise else 1)]
            drop, weakening, energy = np.median([errors(model, e) for e in estimates], axis=0).tolist()
            shapes = [np.corrcoef(e.dynamic_drop, model.dynamic_drop_mpa)[0, 1] for e in estimates]
            rows.append(
                {
                    "experiment": case.experiment,
                    "case": case.name,
                    "model": name,
                    "drop_error": drop,
                    "weakening_error": weakening,
                    "energy_error": energy,
                    "drop_correlation": float(np.median(shapes)),
                    "misfit": float(np.median([e.misfit for e in estimates])),
                    "explained": float(np.median([e.explained for e in estimates])),
                    "dynamic_drop_mpa": [(e.dynamic_drop / MPA).tolist() for e in estimates],
                    "weakening_m": [e.weakening.tolist() for e in estimates],
                }
            )
    return rows


def run_random(progress: Progress) -> list[dict[str, Any]]:
    """How often the targets are met without noise, on models that nobody chose."""
    progress(f"{_RANDOM_MODELS} random models")
    draws = np.random.default_rng(_RANDOM_SEED).uniform(
        [[3.0], [0.12]], [[6.0], [0.3]], (_RANDOM_MODELS, 2, 4)
    )
    models = [synthetic.Segments(tuple(drop), tuple(weakening)) for drop, weakening in draws]
    rows = []
    for made in (32, 64):
        case = Case("random", "", data_elements=made)
        found = np.array([errors(model, recover(model, case))[:2] for model in models])
        met = int((found <= TARGETS).all(axis=1).sum())
        drop, weakening = np.median(found, axis=0).tolist()
        rows.append(
            {
                "made_on": made,
                "models": len(models),
                "met": met,
                "drop_error": drop,
                "weakening_error": weakening,
            }
        )
    return rows
