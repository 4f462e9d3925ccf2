"""The whole chain on real records."""

import gzip
import re

import numpy as np
import pytest

from support import slipwatch

GAUGES = ["g1_az051", "g2_az096", "g3_az141", "g4_az006"]


def test_amplitudes_and_phases_agree_with_baytap_g(reference, tmp_path):
    folder = reference / "baytap-g"
    options = "--span", 360, "--shift", 180, "--lon", 106.667, "--json"
    (found,) = slipwatch("correct", folder / "input12.dat", "--out", tmp_path / "out.csv", *options).json[
        "columns"
    ]
    printed = gzip.decompress((folder / "output06.dat.gz").read_bytes()).decode("latin-1")
    for name in ("M2", "O1"):
        lines = re.findall(rf": {name} .*", printed)
        _, _, phase, phase_error, amplitude, error = np.array(
            [re.findall(r"-?\d*\.\d+", line) for line in lines], float
        ).T
        mine = [next(wave for wave in window["tides"] if wave["wave"] == name) for window in found["windows"]]
        assert len(mine) == len(lines) == 47
        assert np.mean(np.abs([wave["amplitude"] for wave in mine] - amplitude) <= 2 * error) >= 0.9
        assert (
            np.mean(np.abs(([wave["phase"] for wave in mine] - phase + 180) % 360 - 180) <= 2 * phase_error)
            >= 0.9
        )
        assert np.median([wave["amplitude_error"] for wave in mine] / error) == pytest.approx(1, abs=0.2)


def test_guza_is_no_noisier_than_the_baseline_and_wenchuan_is_found(reference, tmp_path):
    import pandas as pd

    out, options = (
        tmp_path / "out.csv",
        ["--pressure", "pressure_hPa", "--train-until", "2007-10-31 23:00", "--json"],
    )
    found = slipwatch(
        "correct", reference / "guza" / "hourly.csv", "--out", out, "--column", *GAUGES, *options
    ).json
    held_out = pd.read_csv(out, index_col=0, parse_dates=True).asfreq("h").loc["2007-11":"2008-04"] / 10
    for lag, baseline in ((3, [1.20, 1.10, 1.07, 1.55]), (24, [3.04, 3.51, 2.84, 2.33])):
        change = held_out.diff(lag)
        assert (1.48 * (change - change.median()).abs().median() <= baseline).all()
    for column in found["columns"]:
        assert "2008-05-12T15:00:00+08:00" in [step["time"] for step in column["steps"]]


def test_jma_s_table_goes_through_to_reports(reference, tmp_path):
    site, out = ["--site", tmp_path / "tokai"], tmp_path / "reports"
    slipwatch("init", site[1], "--example", "tokai")
    stored = slipwatch("ingest", reference / "jma-2023-03" / "202303t4.txt", *site, "--json").json
    assert len(stored["channels"]) == 16 and "YUGAWA" in stored["warnings"][0]
    levels = {row["channel"]: row["noise"] for row in slipwatch("noise", *site, "--json").json["levels"]}
    assert len(levels) == 14 and 1e-8 < min(levels.values()) < max(levels.values()) < 1e-7
    steps = slipwatch("steps", *site, "--json").json
    assert ("2023-03-03T04:00:00+09:00", "東伊豆") in [(step["time"], step["channel"]) for step in steps]

    found = slipwatch("replay", *site, "--out", out, "--no-figures", "--hours", "--json").json
    assert found["cycles"] == 744 and any(out.glob("*/*.html"))
    assert {hour["levels"][name] for hour in found["hours"] for name in ("土肥", "石廊崎")} == {None}
    assert found["episodes"] == [] and found["verdicts"]["quiet"] > 400


def test_the_higash_step_and_a_loss_never_reach_the_differences(reference, site):
    """The real step comes in the days that teach the correction. Here it is moved to 20 March, with a loss."""
    from record_cases import ask

    from monitor.service.records.correction import differences, record_span

    lines = (reference / "jma-2023-03" / "202303t4.txt").read_text().splitlines()
    first = next(i for i, line in enumerate(lines) if "HIGASH" in line) + 3
    for hour in range(19 * 24 + 4, 744):
        line, step = lines[first + hour], 0.116 if hour == 19 * 24 + 4 else 0.154
        start, value = line.rstrip().rsplit(maxsplit=1)
        lines[first + hour] = f"{start} " + (
            "0.000* LOSS" if 600 <= hour < 605 else f"{float(value) + step:.3f}"
        )
    names = ["HIGASH", "AJIRO", "YUGAWA", "HADANO", "SHIMIZ", "SHIZUO"]
    site.write(
        "channels.csv",
        "channel,station,kind,lat,lon\n" + "".join(f"{n},{n},volumetric,35,139\n" for n in names),
    )
    found = []
    for path in (reference / "jma-2023-03" / "202303t4.txt", site.write("moved.txt", "\n".join(lines))):
        assert site.run("ingest", path).status == 0
        found.append(
            ask(
                site,
                lambda recording, connection: differences(
                    recording, connection, *record_span(connection), [24]
                ),
            )
        )
    assert np.isnan(found[1].values[[460, 461, 600, 604], 0, 0]).all()
    moved = np.abs(found[1].values - found[0].values)
    assert np.nanmax(moved[:540]) < 0.05 * 154e-9 and np.nanmax(moved[:, 0, 0]) < 0.05 * 154e-9
