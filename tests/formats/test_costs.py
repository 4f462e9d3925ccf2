"""Inputs that are small on disk, or under their limit, and once took gigabytes."""

import os
from datetime import UTC, datetime, timedelta

import pytest

from monitor.errors import InputError
from monitor.formats.differences import parse_differences
from monitor.formats.text import read_text
from monitor.seismic.waveforms import read_channels
from support import HEADER

NOW = datetime(2026, 3, 1, tzinfo=UTC)
HOUR = timedelta(hours=1)


def parse(site, rows):
    loaded, text = site.load(), read_text(site.write("a.csv", HEADER + "".join(rows)), 1)
    return parse_differences(text, loaded.network, loaded.noise, UTC, NOW - 2 * HOUR, NOW, [NOW - HOUR, NOW])


def test_of_a_row_a_minute_only_each_cycles_newest_is_kept(site):
    found = parse(site, [f"{NOW - minutes * HOUR / 60},A,24,1e-9,0\n" for minutes in range(200)])
    assert [reading.time for _, reading in found.readings] == [NOW, NOW - HOUR]


def test_bad_rows_are_all_counted_and_not_all_kept_and_hide_no_good_one(site):
    found = parse(site, ["01/02/2026,A,24,1e-9,0\n"] * 3000 + [f"{NOW},A,24,1e-9,0\n"])
    assert len(found.problems) == 1001 and "3,000 rows cannot be used" in str(found.problems[0][1])
    assert len(found.readings) == 1


def test_aliases_multiply_neither_a_key_nor_a_long_value(site):
    site.configure("x: {? [&a [x, x], [*a, *a]] : 1}")
    assert "not a setting's name" in site.run("check").err
    site.configure(f"x: [&a {'1' * 5000}{', *a' * 1000}]")
    assert "repeat without end" in site.run("check").err


def test_waveforms_over_their_limit_are_refused_before_any_is_read(tmp_path):
    for name in "ab":
        (tmp_path / name).write_bytes(b"000001D")
        os.truncate(tmp_path / name, 1001 << 20)
    with pytest.raises(InputError, match="pass the limit"):
        read_channels([tmp_path], [])


def test_a_parameter_line_of_blanks_is_refused_before_it_is_matched(site):
    outcome = site.run("search", site.write("j.txt", f"C:a{' ' * 200_000}b\n"))
    assert outcome.status == 2 and "line 1: the line has 200 blanks" in outcome.err
