import gc
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

import shortcuts
from postgres import Postgres
from support import SmallSite

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The tests already run in parallel.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # Or each process that a test starts compiles the package.
gc.set_threshold(100_000, 20, 20)  # Collecting among all that the tests import is slow, and frees nothing.

# Each pass paints figures, writes pages and may rehearse an alarm. These modules are about other things.
_NO_PAGES = {
    "catch_up",
    "corrected",
    "cycle",
    "delivery",
    "duty",
    "earthquake_mail",
    "fitting",
    "lone_alarms",
    "replay",
    "room",
    "search",
}
_NO_REHEARSAL = _NO_PAGES | {"blindness", "episodes", "failover", "upkeep"}
_UNPAINTED = (_NO_PAGES - {"fitting"}) | {
    "browser",
    "console",
    "crashes",
    "daemon",
    "demo",
    "health",
    "tutorial",
    "failover",
    "outbox",
    "predict",
    "real_sources",
    "release",
    "runbook",
    "upkeep",
}


@pytest.fixture(scope="session", autouse=True)
def _shortcuts():
    with pytest.MonkeyPatch.context() as patch:
        shortcuts.install(patch)
        yield


@pytest.fixture
def no_figures(monkeypatch):
    from monitor.reports.mail.source_report import Figures

    monkeypatch.setattr("monitor.reports.figures.verdict.draw_verdict_figures", lambda *_: {})
    monkeypatch.setattr("monitor.reports.figures.candidate_maps.draw_candidate_maps", lambda *_: [])
    monkeypatch.setattr("monitor.service.analyses.source_runs.draw_figures", lambda *_: Figures({}, []))


@pytest.fixture(autouse=True)
def _only_what_is_the_subject(request, monkeypatch):
    """An unpainted figure is still built, stored and attached, but stays blank."""
    subject = request.path.stem.removeprefix("test_")
    if subject in _UNPAINTED:
        monkeypatch.setattr("matplotlib.backends.backend_agg.FigureCanvasAgg.draw", _leave_blank)
        monkeypatch.setattr("matplotlib.figure.Figure.draw_artist", lambda *_: None)
    if subject in _NO_PAGES:
        monkeypatch.setattr("monitor.service.watch.refresh_pages", lambda *_: None)
    if subject in _NO_REHEARSAL:
        monkeypatch.setattr("monitor.service.watch.rehearse_if_due", lambda *_, **__: None)


def _leave_blank(canvas):
    canvas.renderer = canvas.get_renderer()


@pytest.fixture(scope="session")
def reference():
    default = Path(__file__).parents[2] / "shared" / "data"
    folder = Path(os.environ.get("SLIPWATCH_REFERENCE_DATA", default))
    if not folder.is_dir():
        pytest.skip("no reference data: set SLIPWATCH_REFERENCE_DATA")
    return folder.resolve()


@pytest.fixture
def site(tmp_path):
    return SmallSite(tmp_path / "site")


@pytest.fixture(scope="session")
def postgres():
    server = Postgres()
    server.start()
    yield server
    server.stop()
    shutil.rmtree(server.folder)
