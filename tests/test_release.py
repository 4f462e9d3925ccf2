"""What release 0.1.0 offered still works, and what it stored still opens. Keys and lines may be added."""

import json
import sqlite3
from contextlib import closing

import numpy as np
import obspy
import pytest
import released_site as released
from released_site import LAST_HOUR, RELEASED, ask, at

from support import slipwatch


def load(name):
    return json.loads((RELEASED / name).read_text(encoding="utf-8"))


SAID = load("said.json")
KEYS = load("keys.json")


@pytest.fixture
def folder(tmp_path):
    return released.restore(tmp_path / "site")


def assert_holds(today, then, where=""):
    if isinstance(then, dict):
        assert then.keys() <= today.keys(), where
        for key in then:
            assert_holds(today[key], then[key], f"{where}/{key}")
    elif isinstance(then, list):
        assert len(today) == len(then), where
        for index, pair in enumerate(zip(today, then, strict=True)):
            assert_holds(*pair, f"{where}/{index}")
    else:
        assert today == then, where


def assert_has_lines(today, then):
    assert [line for line in then if line not in today] == []


def assert_has_keys(document, *rows):
    """`rows` are those of the release's table in docs/commands.md."""
    assert {key for row in rows for key in KEYS[row]} - set(document) == set()


def test_the_stored_site_has_one_of_everything(folder):
    history = SAID["history"]
    assert {run["kind"] for run in history["runs"]} >= {"cycle", "search", "fit", "invert"}
    assert history["episodes"][0]["open"] and history["mute"] and history["status"]["mail_waiting"]
    with closing(sqlite3.connect(folder / "monitor.db")) as connection:
        state = dict(connection.execute("SELECT key, value FROM state"))
    assert json.loads(state["held"])["alerts"] and "records.contents" in state
    assert json.loads(state["detector_noise"])["lags"][0]["past_hours"] > 0


def test_its_history_reads_as_it_did(folder):
    today = released.read_history(folder)
    added = today["status"]["problems"].pop(1)  # The waiting mail is an alarm, which is now critical too.
    assert added["kind"] == "alarm_undelivered"
    assert_holds(today, SAID["history"])


def test_its_waiting_mail_and_held_summary_go_and_its_pages_are_written(folder):
    today, then = released.resume(folder), SAID["resumed"]
    assert_holds(today["cycle"], then["cycle"])
    assert_has_lines(today["metrics"], then["metrics"])
    # Run 8 is the open episode's fit, made anew. The release had held it at a default limit of slip, with
    # a chi-squared of 61,887 for 8 channels, so only its headings still hold.
    pages = then["pages"] | {
        "runs/8/index.html": then["pages"]["runs/8/index.html"][:4],
        **{
            name: [line for line in then["pages"][name] if "fit: UNCERTAIN: Mw 6.30" not in line]
            for name in ("index.html", "runs.html")
        },
    }
    # A subject is now cut to 78 characters. That of the summary, which is written anew, was longer.
    waiting, held = sorted(then["mail"], key=len)
    [late] = today["mail"].keys() - {waiting}
    assert late.startswith("LATE: SLIP growing: episode 1 near 34.9°N, 137.7°E") and len(late) <= 78
    mail = {waiting: then["mail"][waiting], late: then["mail"][held]}
    menu = {"Released   Now   Levels   Runs": "Released   Now   History   Levels   Runs"}  # One link more.
    pages = {name: [menu.get(line, line) for line in lines] for name, lines in pages.items()}
    for kind, texts in (("mail", mail), ("pages", pages)):
        for name, lines in texts.items():
            assert_has_lines(today[kind][name], lines)
    assert any(line.startswith("rectangle fit: Mw 6.2") for line in today["pages"]["runs.html"])


def test_its_own_template_finds_every_documented_variable(folder):
    assert SAID["template"][0].startswith("OWN TEMPLATE")
    assert released.search_again(folder) == SAID["template"]


def test_further_cycles_continue_its_open_episode_and_end_it(folder):
    """The noise is learned anew by changed code, so the scores need not be the release's."""
    cycles = released.carry_on(folder)
    for today, then in zip(cycles, SAID["later"], strict=True):
        assert_has_keys(today, "cycle")
        assert_holds(today, {key: then[key] for key in ("verdict", "event", "levels", "report", "warnings")})
        if then["episode"]:
            assert_holds(
                today["episode"], {key: value for key, value in then["episode"].items() if key != "stack"}
            )
    assert [cycle["event"] for cycle in cycles] == [None, "end", None]
    (episode,) = ask(folder, "episodes")
    assert not episode["open"] and ask(folder, "runs")[-1]["kind"] == "fit"


def test_every_command_and_flag_remains_and_no_more_is_required():
    today = released.commands()
    for name, then in load("commands.json").items():
        arguments, flags = today[name]["arguments"], today[name]["flags"]
        assert arguments[: len(then["arguments"])] == then["arguments"], name
        assert not any(argument["required"] for argument in arguments[len(then["arguments"]) :]), name
        assert then["flags"].keys() <= flags.keys(), name
        assert all(then["flags"].get(flag) for flag, required in flags.items() if required), name


def test_the_public_python_names_take_the_same_parameters():
    today = released.python_names()
    for name, then in load("python.json").items():
        assert_holds(today[name], then, name)
        assert not [key for key in today[name].keys() - then.keys() if today[name][key].endswith("required")]


def test_new_results_have_the_documented_keys(folder):
    first = next(run["run"] for run in ask(folder, "runs") if run["candidates"])
    ask(folder, "show", first)
    search = ask(folder, "search", folder / "runs" / str(first) / "jobpara.txt")
    assert_has_keys(search, "any run", "a search")
    assert_has_keys(search["candidates"][0], "a candidate")
    assert_has_keys(ask(folder, "runs")[0], "runs")
    assert_has_keys(ask(folder, "status"), "status")
    replay = ask(folder, "replay", "--from", at(LAST_HOUR - 4))
    assert_has_keys(replay, "replay")
    assert_has_keys(replay["episodes"][0], "an episode")
    assert_has_keys(ask(folder, "fit", "--episode", 1), "any run", "fit, invert", "fit")
    inversion = ask(folder, "invert", "--episode", 1)
    assert_has_keys(inversion, "any run", "fit, invert")
    assert_has_keys(inversion | inversion["knots"][0], "invert")
    evaluation = ask(folder, "evaluate", "--trials", 2, "--workers", 1)
    for method in ("epos", "detector"):
        assert_has_keys(evaluation | evaluation[method], "evaluate")


def test_the_seismic_tools_give_the_documented_keys(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cells = "".join(f"{187.5 + 375 * cell},3,2,0.2\n" for cell in range(8))
    (tmp_path / "model.csv").write_text("along_dip_m,static_drop_mpa,dynamic_drop_mpa,weakening_m\n" + cells)
    assert_has_keys(
        slipwatch("rupture", "simulate", "model.csv", "--duration", 2, "--json").json, "rupture simulate"
    )

    places = [(north, east) for north in range(3) for east in range(3)]
    rows = [f"S{north}{east},{35 + 0.002 * north},{139 + 0.0025 * east},1e9\n" for north, east in places]
    (tmp_path / "stations.csv").write_text("station,lat,lon,sensitivity\n" + "".join(rows))
    wave = obspy.Stream()
    for north, east in places:
        motion = np.cos(0.4 * np.pi * (np.arange(0, 120, 0.2) - 0.05 * east))
        for code in ("BHE", "BHN", "BHZ"):
            wave += obspy.Trace(motion, {"station": f"S{north}{east}", "channel": code, "delta": 0.2})
    wave.write("wave.mseed")
    options = ("--stations", "stations.csv", "--band", 0.1, 0.4, "--json")
    assert_has_keys(slipwatch("gradiometry", "estimate", "wave.mseed", *options).json, "gradiometry estimate")
