from contextlib import suppress
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from monitor.errors import InputError
from monitor.formats.times import iso_time, parse_time

TOKYO, PACIFIC = ZoneInfo("Asia/Tokyo"), ZoneInfo("America/Los_Angeles")
SPELLINGS = """2026-03-14|2026/3/14 0:00|2026/3/13 24:00|2026-03-13T15:00:00.000Z|2026-03-13 07:00-08:00
2026031400|20260314T000000+0900|２０２６／３／１４　０：００|2026年3月14日0時|2026年03月14日 00時00分|14.03.2026 00:00
3/14/2026 12:00 AM|14-Mar-2026 00:00|March 14, 2026|2026-03-14 00:00 JST|2026-03-13 15:00 UTC|2026-03-14T00
令和8年3月14日|Ｒ８．３．１４|H38/03/14 0:00|2026/3/14(土) 0:00|2026-03-14 12:00 a.m."""


@pytest.mark.parametrize("text", SPELLINGS.replace("\n", "|").split("|"))
def test_spellings_of_one_time(text):
    assert parse_time(text, TOKYO) == datetime(2026, 3, 13, 15, tzinfo=UTC)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("01/02/2026 09:00", "ambiguous"),
        ("2026-11-01 01:30", "comes twice"),
        ("2026-03-08 02:30", "does not exist"),
        *(
            (bad, "not a time")
            for bad in ("2026-02-30", "2026-03-01 24:01", "46082.5", "2026-03-01 9:00 CST", "")
        ),
    ],
)
def test_doubtful_times_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_time(text, PACIFIC)


@pytest.mark.parametrize(
    ("text", "day"),
    [("令和元年5月1日", "2019-05-01"), ("H23/03/11", "2011-03-11"), ("昭64.1.7", "1989-01-07")],
)
def test_an_era_s_first_year_is_its_year_one(text, day):
    assert parse_time(text, UTC) == datetime.fromisoformat(f"{day}T00:00Z")


@given(st.integers(0, 4_000_000_000), st.sampled_from([TOKYO, PACIFIC, ZoneInfo("Asia/Kolkata")]))
def test_what_we_print_is_read_back(seconds, zone):
    time = datetime.fromtimestamp(seconds, UTC)
    assert parse_time(iso_time(time, zone), TOKYO) == time


@given(st.text("0123456789-/:. TZ+", max_size=16))
def test_any_text_is_a_time_or_an_input_error(tail):
    with suppress(InputError):
        assert parse_time(f"2026-03{tail}", TOKYO).year == 2026
