"""Injects slips into a site's own noise, and scores the EPOS rule and the detector side by side."""

import json
import multiprocessing
import os
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from pathlib import Path

from monitor.detection.evaluation.study import Design, Evaluation, Progress, run_study
from monitor.errors import InputError, ServiceError
from monitor.formats.files import write_atomically
from monitor.reports.documents.evaluation import evaluation_document
from monitor.reports.rendering import render_safely
from monitor.service.analyses.stored_noise import stored_noise
from monitor.service.cycle.recorded_past import has_records
from monitor.service.cycle.rules import site_rules
from monitor.site.folder import Site
from monitor.site.parts import Presentation, Region
from monitor.store.database import Database
from monitor.threads import core_count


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
    count = workers or min(core_count(), 8)
    spawn = multiprocessing.get_context("spawn")
    pool = ThreadPoolExecutor(1) if count == 1 else ProcessPoolExecutor(count, spawn)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def evaluate(site: Site, plan: Plan, executor: Executor, progress: Progress = lambda *_: None) -> Evaluation:
    searched = site.settings.search.grid.magnitude
    magnitudes = plan.magnitudes or (searched.low - 0.5, searched.high)
    durations = plan.durations_hours or (site.search_lag / 8, 2 * site.search_lag)
    _check_range("--magnitudes", magnitudes, most=10)
    _check_range("--durations", durations, most=20_000)
    sample = None
    with Database(site.folder, site.settings.database) as database, database.reading() as connection:
        rules = site_rules(site, has_records=has_records(connection) and not plan.simulate)
        assert rules.detector
        if not plan.simulate:
            sample = stored_noise(
                site, connection, rules.detector, plan.train_until, partial(progress, "Reading")
            )
    design = Design(plan.trials, plan.seed, magnitudes, durations)
    return run_study(design, sample, rules, site.earth, executor, progress)


def _check_range(flag: str, ends: tuple[float, float], most: float) -> None:
    low, high = ends
    if not 0 < low <= high <= most:
        raise InputError(
            f"{flag} runs from {low:g} to {high:g}", f"Give min, then max, above 0 and up to {most:g}."
        )


def write_evaluation(
    presentation: Presentation, region: Region, result: Evaluation, out: Path
) -> tuple[Evaluation, list[Path]]:
    """Writes the figures and evaluation.json. Returns the result, with any new warning, and the figures."""
    from monitor.reports.figures.evaluation import draw_evaluation

    try:
        images = render_safely(
            presentation, lambda render, _: draw_evaluation(presentation, region, render.phrases, result)
        )
    except Exception as error:
        images = {}
        result = replace(result, warnings=[*result.warnings, f"The figures could not be drawn: {error!r}"])
    for name, image in images.items():
        write_atomically(out / name, image)
    figures = [out / name for name in images]
    document = evaluation_document(result, figures, presentation.zone)
    write_atomically(out / "evaluation.json", json.dumps(document, allow_nan=False).encode())
    return result, figures


def check_folder(out: Path) -> None:
    """Before the trials, and not after them."""
    with suppress(OSError):
        out.mkdir(parents=True, exist_ok=True)
    if not (out.is_dir() and os.access(out, os.W_OK)):
        raise InputError(
            "the results cannot be written here", "Give --out a folder that can be written.", out
        )
