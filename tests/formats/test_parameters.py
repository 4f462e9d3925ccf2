from datetime import UTC, datetime
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from monitor.errors import InputError
from monitor.formats.parameters import format_parameters, parse_parameters
from monitor.formats.text import Text, read_text
from monitor.service.admin.new_site import create_site
from monitor.sources.windows import Condition, Parameters, window_around

RANGES = (
    "lat_min:34\nlat_max:35\ndlat:0.1\nlon_min:137\nlon_max:138\ndlon:0.1\nmag_min:6\nmag_max:6\ndmag:0.1\n"
)


def read_parameters(site, text):
    return parse_parameters(text, site.network, site.zone, site.settings.selection.window)


def parse(site, text):
    return read_parameters(site.load(), Text(Path("jobpara.txt"), text.split("\n"), ""))


def test_the_papers_file_is_written_back_line_for_line(reference, tmp_path):
    tokai, text = create_site(tmp_path), read_text(reference / "epos-paper/jobpara.txt", 1)
    file = read_parameters(tokai, text)
    assert (file.parameters.time, file.warnings) == (datetime(2004, 8, 18, 5, 33, tzinfo=UTC), [])
    paper = [line for line in text.lines if line]
    assert format_parameters(file.parameters, tokai.zone).split("\n")[: len(paper)] == paper
    for line in file.parameters.conditions:  # The example's noise levels are the paper's.
        assert abs(line.difference) / tokai.noise[line.channel, 24].when(line.rain) == pytest.approx(
            line.ratio, rel=0.01
        )


@pytest.mark.parametrize(
    "line",
    [
        "C:A: 2.0e-08, 8.0e-08,1,8.89e-01,4.00e-08",
        "C:A: 8.0e-08, 2.0e-08,1,8.89e-01,4.00e-08",
        "ｃ：三ケ日：２．０ｅ－０８，　８．０Ｄ－０８  # widened",
        "C:mikkab:1,8.89e-01,4.00e-08",
        "N:A:1,8.89e-01,4.00e-08\nC:A:2e-8,8e-8",
    ],
)
def test_ways_to_write_a_c_line(site, line):
    file = parse(site, RANGES + line)
    assert [(c.channel, c.window) for c in file.parameters.conditions] == [("A", (2e-8, 8e-8))]
    again = parse(
        site, file.text
    )  # A filled-in window is in the stored text, which alone says what was asked.
    assert (again.parameters, again.warnings) == (file.parameters, [])


def test_an_unknown_name_is_a_warning_on_an_n_line(site):
    assert "line 10: channel 'Z'" in parse(site, RANGES + "N:Z: 1e-8,2e-8,0,1,1e-8").warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (RANGES + "C:Z:1e-8,2e-8", "line 10: channel 'Z'"),
        (RANGES + "C:A:1,0e-8,2,0e-8", "4 values"),
        (RANGES + "C:A:1e-8,2e-8,0", "rain flag"),
        (RANGES + "C:A:1e-8,2e-8\nC:MIKKAB:1e-8,3e-8", "line 11.*two different"),
        (RANGES + "dlat:0.2", "already set on line 3"),
        (RANGES.replace("dlon", "dlong"), "Did you mean 'dlon'"),
        (RANGES.replace("dmag:0.1", ""), "does not set dmag"),
        (RANGES.replace("dlon:0.1", "dlon:-1"), "line 6"),
        (RANGES.replace("0.1", "0.0001"), "limit"),
    ],
)
def test_bad_files(site, text, message):
    with pytest.raises(InputError, match=message):
        parse(site, text)


def test_long_runs_of_blanks_are_read_or_refused(site):
    blanks = " " * 200_000  # Going back over them from each one would take many minutes.
    (read,) = parse(site, RANGES + f"C:{blanks}D1{blanks}:1e-8{blanks},{blanks}2e-8").parameters.conditions
    assert (read.channel, read.window) == ("D1", (1e-8, 2e-8))
    with pytest.raises(InputError, match="no colon after"):
        parse(site, RANGES + f"C:{blanks}D1{blanks}1e-8")
    with pytest.raises(InputError, match="1 values"):
        parse(site, RANGES + f"C:D1:1e-8{blanks}2e-8")


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.floats(1e-12, 1e3), st.sampled_from([-1, 1]), st.booleans())
def test_writing_keeps_a_window_to_seven_digits(site, size, sign, rain):
    loaded, line = site.load(), Condition("D1", window_around(sign * size, (0.5, 2)), rain, 1.0, sign * size)
    text = format_parameters(Parameters(loaded.settings.search.grid, (line,)), loaded.zone)
    (read,) = parse(site, text).parameters.conditions
    assert (read.window, read.rain) == (pytest.approx(line.window, rel=1e-6, abs=0), rain)
