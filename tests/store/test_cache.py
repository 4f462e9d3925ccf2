import ast
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from pathlib import Path

import numpy as np
import pytest

import monitor
from monitor.sources.grid import Axis
from monitor.store.cache import Cache, fingerprint
from monitor.store.fingerprints import modules_behind

CODE = "monitor.sources.grid"
PACKAGE = Path(monitor.__file__).parent
BLOCK = 4096


def never():
    raise AssertionError("it should have been found")


def entries(folder):
    return {path.name for path in (folder / ".cache/entries").iterdir()} - {"tally"}


def test_different_inputs_have_different_fingerprints():
    long = np.zeros(5000)
    changed = long.copy()
    changed[2500] = 1e-300
    inputs = [1, 1.0, "1", b"1", [1], {1}, None, range(1), range(2), ("a", "b"), ("ab",), Path("1")]
    inputs += [long, changed, long.reshape(2, -1), long.astype(np.int64), Axis(0, 1, 1), Axis(0, 2, 1)]
    inputs += [datetime(2026, 1, 1, hour, tzinfo=UTC) for hour in (0, 1)]
    assert len({fingerprint(value, code=CODE) for value in inputs}) == len(inputs)
    assert fingerprint(long, code=CODE) == fingerprint(np.zeros(10000)[::2], code=[CODE])
    for vague in (object(), never, np.array([object()])):
        with pytest.raises(TypeError):
            fingerprint(vague, code=CODE)


def test_a_fingerprint_follows_the_code_that_is_imported_and_no_other(tmp_path):
    copy = shutil.copytree(PACKAGE, tmp_path / "monitor", ignore=shutil.ignore_patterns("__pycache__"))
    script = f"from monitor.store.fingerprints import fingerprint; print(fingerprint(1, code={CODE!r}))"

    def after_editing(name):
        (copy / name).write_text((copy / name).read_text() + "\nEDITED = True\n")
        return subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True).strip()

    assert after_editing("cli/app.py") == fingerprint(1, code=CODE)
    assert after_editing("elastic/_kernel.py") != fingerprint(1, code=CODE)  # Imported late, and indirectly.


def test_every_import_in_the_package_is_followed():
    for path in PACKAGE.rglob("*.py"):
        module = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")
        behind = modules_behind(module)
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                assert not any(alias.name.startswith("monitor.") for alias in node.names), path
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, path
                assert node.module in behind or not node.module.startswith("monitor"), path
    assert "monitor.store.outbox" in modules_behind("monitor.service.mail.delivery")


def test_arrays_come_back_as_they_were_made(tmp_path):
    made = [np.asfortranarray(np.arange(6.0).reshape(2, 3)), np.empty((0, 4), np.int64), np.array(["三ヶ日"])]
    Cache(tmp_path).arrays("key", lambda: made)
    for found, array in zip(Cache(tmp_path).arrays("key", never), made, strict=True):
        np.testing.assert_array_equal(found, array, strict=True)
        assert found.flags.writeable and found.flags.f_contiguous == array.flags.f_contiguous
    with pytest.raises(ValueError, match="pickle"):
        Cache(tmp_path).array("other", lambda: np.array([object()]))


def test_any_damage_is_noticed_and_mended(tmp_path):
    cache, path = Cache(tmp_path), tmp_path / ".cache/entries/key"
    cache.put("key", b"result")
    cache.put("other", b"another result")
    sound = path.read_bytes()
    flipped = [sound[:i] + bytes([sound[i] ^ 1]) + sound[i + 1 :] for i in range(len(sound))]
    for damaged in (*flipped, b"", sound[:-1], sound + b"\0", path.with_name("other").read_bytes()):
        path.write_bytes(damaged)
        assert cache.get("key") is None
    assert cache.fetch("key", lambda: b"result") == cache.fetch("key", never) == b"result"


def test_a_cache_that_cannot_be_written_costs_only_time(tmp_path):
    (tmp_path / ".cache").write_text("a file in the way")
    assert Cache(tmp_path).fetch("key", lambda: b"result") == b"result"


def test_code_is_taken_only_from_our_own_user(tmp_path, monkeypatch):
    cache = Cache(tmp_path)
    cache.put("key", b"code")
    assert cache.get("key", only_our_own=True) == b"code"
    monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    assert (cache.get("key", only_our_own=True), cache.get("key")) == (None, b"code")


@pytest.mark.parametrize("tally_damaged", [False, True])
def test_the_least_recently_used_go_first(tmp_path, tally_damaged):
    cache = Cache(tmp_path, limit_bytes=5 * BLOCK)
    for second, key in enumerate("abcde"):
        cache.put(key, b"small")
        os.utime(tmp_path / ".cache/entries" / key, (second, second))
    if tally_damaged:
        (tmp_path / ".cache/entries/tally").write_bytes(b"0")
    cache.get("a")
    cache.put("f", b"small")
    cache.put("too large", bytes(5 * BLOCK))
    assert entries(tmp_path) == set("adef")


def test_many_writers_keep_the_limit_and_seldom_list_the_folder(tmp_path, monkeypatch):
    listed, scandir = [], os.scandir
    monkeypatch.setattr(os, "scandir", lambda path: listed.append(str(path)) or scandir(path))
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda n: Cache(tmp_path, 100 * BLOCK).put(str(n), b"small"), range(200)))
    assert 1 < listed.count(str(tmp_path / ".cache/entries")) <= 6
    assert 80 <= len(entries(tmp_path)) <= 100


def test_the_first_release_s_files_go_and_the_neighbours_stay(tmp_path):
    old = [
        "predictions.npz",
        "patterns.npz",
        "incoming",
        "ground.txt",
        "records/model-1",
        "templates-3.1.6/a",
    ]
    for name in (*old, "last-good/monitor.yaml", "numba/kernel", "matplotlib/fonts"):
        (tmp_path / ".cache" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / ".cache" / name).write_text("old")
    Cache(tmp_path).put("key", b"new")
    assert {p.name for p in (tmp_path / ".cache").iterdir()} == {
        "entries",
        "last-good",
        "numba",
        "matplotlib",
    }
