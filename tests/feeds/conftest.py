import pytest
from feed_servers import Dataselect, web_server


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")


@pytest.fixture
def web():
    with web_server() as server:
        yield server


@pytest.fixture(scope="session")
def dataselect(tmp_path_factory):
    server = Dataselect(tmp_path_factory.mktemp("dataselect"), limit_bytes=12_000)
    yield server
    server.stop()
