import pytest

from support import finish, slipwatch, spawn


@pytest.mark.parametrize("example", ["tokai", "shikoku"])
def test_examples_are_valid_and_never_overwritten(tmp_path, example):
    assert slipwatch("init", tmp_path, "--example", example).status == 0
    assert slipwatch("check", "--site", tmp_path, "--json").json["coverage"]["trials"] > 2000
    outcome = slipwatch("init", tmp_path)
    assert outcome.status == 2 and "would be overwritten" in outcome.err


@pytest.mark.parametrize(
    ("example", "plate"), [("cascadia", "slab2/cas_slab2_dep_02.24.18.grd"), ("tokai", "hirose2008/sw")]
)
def test_init_copies_a_plate(reference, tmp_path, example, plate):
    assert (
        slipwatch("init", tmp_path, "--example", example, "--plate", reference / "plates" / plate).status == 0
    )
    assert slipwatch("check", "--site", tmp_path, "--json").json["coverage"]["trials"] > 1000


@pytest.mark.parametrize(
    "arguments", [["--example", "cascadia"], ["--example", "tokia"], ["--plate", "absent"]]
)
def test_a_failed_init_leaves_nothing(tmp_path, arguments):
    assert slipwatch("init", tmp_path / "new", *arguments).status == 2
    assert not (tmp_path / "new").exists()


def test_check_finds_what_would_bite_later(site):
    site.append("noise.csv", "A,3,12,\nZ,24,1e-8,\n")
    site.write("incoming/x.csv", "time,channel,lag_hours,difference\n2026-03-01,A,24,x\n")
    site.write("templates/serach.txt.j2", "")
    warnings = site.run("check").err
    for expected in (
        "'Z' is not in",
        "too large for SI",
        "x.csv, line 2",
        "'search.txt.j2'",
        "reaches nobody",
    ):
        assert expected in warnings
    site.write("templates/search.txt.j2", "{% if %}")
    assert site.run("check").status == 2


@pytest.mark.parametrize("arguments", [["show", "7"], ["cycle", "--at", "soon"], ["search", "absent.txt"]])
def test_bad_input_is_status_2_and_one_json_document(site, arguments):
    outcome = site.run(*arguments, "--json")
    assert outcome.status == 2 and outcome.err == f"error: {outcome.json['error']}\n"


def test_runs_and_show(site):
    assert site.run("runs", "--json").json == []
    found = site.cycle(A=-3, B=-2)["candidates"]
    (listed,) = site.run("runs", "--json").json
    assert (listed["run"], listed["time"], listed["candidates"]) == (
        1,
        "2026-03-01T03:00:00+09:00",
        len(found),
    )
    assert site.run("show", 1, "--json").json["candidates"] == found
    assert (
        f"{found[0]['predicted']['A']:.2e}" in site.run("show", 1).out and "03:00 JST" in site.run("runs").out
    )


def test_japanese_survives_crons_bare_environment(site):
    site.configure("language: ja")
    site.feed("2026-03-01T03:00", A=-3)
    bare = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "HOME": str(site.folder)}
    outcome = finish(spawn("cycle", "--site", site.folder, "--at", "2026-03-01T03:00", env=bare))
    assert outcome.status == 0 and "レベル3" in site.mails("run")[0]["Subject"]
