"""Injects slips into a site's own noise, and scores the EPOS rule and the detector side by side."""

import json
import multiprocessing
import os
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from monitor.detection.detector.patterns import Patterns
from monitor.detection.detector.threshold import HOURS_A_YEAR
from monitor.detection.evaluation.epos_rule import EposRule
from monitor.detection.evaluation.injection import draw_slip
from monitor.detection.evaluation.scoring import summarise_trials
from monitor.detection.evaluation.trials import Bench, Stretch, Undisturbed, count_episodes
from monitor.errors import InputError, ServiceError
from monitor.formats.files import write_atomically
from monitor.formats.times import iso_time
from monitor.reports.rendering import render_safely
from monitor.service.analyses.stored_noise import StoredNoise, simulated_noise, stored_noise
from monitor.service.cycle.detector_noise import learn
from monitor.service.cycle.detector_past import time_of
from monitor.service.cycle.verdicts import chosen_windows, make_detector
from monitor.service.predictions import predictions, slip_patterns
from monitor.site.folder import Site
from monitor.store.database import Database
from monitor.threads import core_count

Progress = Callable[[str, int, int], None]
_TRIALS_A_JOB, _CYCLES_A_JOB = 20, 500


@dataclass(frozen=True)
class Plan:
    """A range that is not given follows the site's search grid and lag."""

    trials: int = 300
    seed: int = 0
    magnitudes: tuple[float, float] | None = None
    durations_hours: tuple[float, float] | None = None
    train_until: datetime | None = None
    simulate: bool = False


@contextmanager
def open_executor(workers: int | None, cluster: str | None) -> Iterator[Executor]:
    """The Dask cluster at an address, or else local processes. One worker needs no further process."""
    if cluster:
        try:
            from distributed import Client
        except ImportError:
            raise InputError("--cluster needs Dask", "Install slipwatch's cluster extra.") from None
        try:
            client = Client(cluster, timeout=15, set_as_default=False)
        except ValueError as error:
            raise InputError(f"--cluster is no address ({error})", "Give one like tcp://HOST:8786.") from None
        except OSError:
            raise ServiceError(
                f"no Dask scheduler answers at {cluster}. Start it, or leave out --cluster."
            ) from None
        with client:
            try:
                client.wait_for_workers(1, timeout=60)
            except TimeoutError:
                raise ServiceError(f"the Dask cluster at {cluster} has no workers. Start some.") from None
            yield client.get_executor(pure=False)
        return
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # For the workers, which already fill the cores.
    count, spawn = workers or min(core_count(), 8), multiprocessing.get_context("spawn")
    pool = ThreadPoolExecutor(1) if count == 1 else ProcessPoolExecutor(count, spawn)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def evaluate(
    site: Site, plan: Plan, executor: Executor, progress: Progress = lambda *_: None
) -> dict[str, Any]:
    """Returns what `evaluate --json` prints. The same plan gives the same result on any executor."""
    grid, random = site.settings.search.grid, np.random.default_rng(plan.seed)
    magnitudes = _checked(
        "--magnitudes", plan.magnitudes or (grid.magnitude.low - 0.5, grid.magnitude.high), 10
    )
    durations = _checked(
        "--durations", plan.durations_hours or (site.search_lag / 8, 2 * site.search_lag), 20_000
    )
    with Database(site.folder, site.settings.database) as database, database.reading() as connection:
        if plan.simulate:
            noise = simulated_noise(site, connection, random)
        else:
            noise = stored_noise(site, connection, plan.train_until, partial(progress, "Reading"))
        bench, scored = prepare(site, noise)
    step, hours = bench.detector.step_hours, scored.hours

    parts = [scored[row : row + _CYCLES_A_JOB + 1] for row in range(0, len(hours) - 1, _CYCLES_A_JOB)]
    calm: list[Undisturbed] = _run(executor, bench.undisturbed, parts, partial(progress, "False alarms"))
    watched = np.array([cycle.watched for cycle in calm])
    tail = site.search_lag / 2 + step
    longest = int((durations[1] + tail) / step) + 2
    if not len(onsets := watched[: max(len(calm) - longest + 1, 0)].nonzero()[0]):
        cause = f"the {watched.sum()} scored cycles with data cannot hold a slip of {durations[1]:g} h"
        raise InputError(cause, "Store more data, or give shorter --durations or an earlier --train-until.")

    rows, jobs = random.choice(onsets, plan.trials), []
    for row in rows:
        slip = draw_slip(random, grid, site.earth, list(site.network), magnitudes, durations)
        last = row + int((slip.duration_hours + tail) / step) + 1
        jobs.append((slip, scored[row : last + 1], calm[row:last]))
    batches = [jobs[first : first + _TRIALS_A_JOB] for first in range(0, len(jobs), _TRIALS_A_JOB)]
    trials = _run(executor, bench.trials, batches, partial(progress, "Trials"))

    result = summarise_trials(trials, (rows * step // (2 * site.search_lag)).tolist())
    years = int(watched.sum()) * step / HOURS_A_YEAR
    false = sum(c.candidates for c in calm), count_episodes(calm, site.settings.detector.end_after_cycles)
    for name, count in zip(("epos", "detector"), false, strict=True):
        result[name] |= {"false_alarms": count, "false_alarms_per_year": round(count / years, 1)}
    result["epos"]["false_starts"] = sum(cycle.started for cycle in calm)
    result["detector"]["lags"] = [
        {
            "lag_hours": lag,
            "threshold": round(bench.detector.threshold(lag), 2),
            "learned_days": round(its.past_hours / 24),
        }
        for lag, its in bench.detector.noise.items()
    ]
    present = np.isfinite(scored.graded[site.search_lag].values).mean(axis=0) > 0.25
    first, split, last = (
        iso_time(time_of(h), site.zone) for h in (noise.graded[site.search_lag].hours[0], *hours[[0, -1]])
    )
    return {
        "simulated": plan.simulate,
        "training": {"from": first, "to": split},
        "scoring": {"from": split, "to": last, "verdicts": dict(Counter(cycle.verdict for cycle in calm))},
        "days": round(years * HOURS_A_YEAR / 24, 1),
        "trials": plan.trials,
        "seed": plan.seed,
        "magnitudes": list(magnitudes),
        "durations_hours": list(durations),
        **result,
        "smallest_magnitude": bench.smallest(predictions(site, grid, noise.past.names)[1], present),
        "warnings": _warnings(bench, result, years),
    }


def prepare(site: Site, noise: StoredNoise) -> tuple[Bench, Stretch]:
    """Learns from the first part, and returns the second."""
    past, graded = noise.past, {lag: its[noise.split - 1 :] for lag, its in noise.graded.items()}
    hours, patterns = graded[site.search_lag].hours, partial(_same, slip_patterns(site))
    learned = learn(past, noise.table, patterns, hours[0], gap_hours=0.0)
    detector, average, recorded = (
        make_detector(past, learned, noise.table, patterns),
        past.average,
        {},
    )
    if learned.recorded.any():
        series = past.series(hours[0] - past.reach_hours, hours[-1])
        rows = np.searchsorted(series.hours, hours, side="right") - 1
        recorded = {lag: series.windows(lag, average)[rows] for lag in detector.noise}
    taken = chosen_windows(
        detector,
        learned,
        *({lag: (w.values, w.rain) for lag, w in part.items()} for part in (graded, recorded)),
    )
    stacked = {
        lag: replace(graded[site.search_lag], lag_hours=lag, values=v, rain=r)
        for lag, (v, r) in taken.items()
    }

    trials, predicted = predictions(site, site.settings.search.grid, past.names)
    if site.search_lag in noise.weather:
        predicted = noise.weather[site.search_lag] @ predicted
    settings = site.level_factors, site.start_rule, site.selection_rule, site.search_lag
    rule = EposRule(list(site.network), noise.table, *settings, trials, predicted)
    averaged = {lag: its.learned & learned.recorded for lag, its in detector.noise.items()}
    return Bench(rule, detector, noise.weather, averaged, average), Stretch(graded, stacked)


def _same(patterns: Patterns) -> Patterns:
    """A lambda could not be sent to a worker."""
    return patterns


def _checked(name: str, ends: tuple[float, float], most: float) -> tuple[float, float]:
    if not 0 < ends[0] <= ends[1] <= most:
        raise InputError(
            f"{name} runs from {ends[0]:g} to {ends[1]:g}", f"Give min, then max, above 0 and up to {most:g}."
        )
    return ends


def _run(
    executor: Executor, job: Callable[[Any], list], parts: Sequence, progress: Callable[[int, int], None]
) -> list:
    results = []
    for done, found in enumerate(executor.map(job, parts), 1):
        results += found
        progress(done, len(parts))
    return results


def _warnings(bench: Bench, result: dict[str, Any], years: float) -> list[str]:
    warnings = []
    if not any(noise.past_hours for noise in bench.detector.noise.values()):
        warnings.append("The training period is too short to learn from, so the detector used noise.csv.")
    if years * bench.detector.alarms_a_year < 3:
        warnings.append(f"So short a period cannot show fewer than {3 / years:.0f} false alarms a year.")
    if result["advantage"] is None:
        warnings.append("A method does not pass one half inside these magnitudes. Widen --magnitudes.")
    return warnings


def write_evaluation(site: Site, result: dict[str, Any], out: Path) -> dict[str, Any]:
    """Writes the figures and evaluation.json, and returns the result with the figures' paths."""
    from monitor.reports.figures.evaluation import draw_evaluation

    try:
        images = render_safely(site, lambda render, _: draw_evaluation(site, render.phrases, result))
    except Exception as error:
        images = {}
        result["warnings"].append(f"The figures could not be drawn: {error!r}")
    result = result | {"figures": [str(out / name) for name in images]}
    for name, data in (images | {"evaluation.json": json.dumps(result, allow_nan=False).encode()}).items():
        write_atomically(out / name, data)
    return result


def check_folder(out: Path) -> None:
    """Before the trials, and not after them."""
    with suppress(OSError):
        out.mkdir(parents=True, exist_ok=True)
    if not (out.is_dir() and os.access(out, os.W_OK)):
        raise InputError(
            "the results cannot be written here", "Give --out a folder that can be written.", out
        )
