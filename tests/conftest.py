import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

from postgres import Postgres
from support import SmallSite

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The tests already run in parallel.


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
