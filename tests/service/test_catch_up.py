from datetime import UTC, datetime, timedelta

import pytest

from monitor.reports.documents.cycles import pass_document
from monitor.service.cycle.commit import commit_cycle
from monitor.service.watch import Supervisor, run_pass
from support import SmallSite, text_of

START = datetime(2026, 3, 1, tzinfo=UTC)
RATIOS = [0.1, -3, -1.9, 0.1, -3, -3, 0.1]
STORED = "SELECT hour, reason, verdict, levels FROM cycles ORDER BY id"


def feed(site, ratios, start=START):
    for hour, ratio in enumerate(ratios):
        if ratio is not None:
            site.feed(f"{start + timedelta(hours=hour):%Y-%m-%dT%H:%M}Z", A=ratio)


def wake(site, hour, start=START, supervisor=None):
    time = start + timedelta(hours=hour, minutes=5)
    loaded = site.load()
    return pass_document(
        loaded.presentation, run_pass(loaded, time, supervisor or Supervisor(), catching_up=True)
    )


def test_missed_hours_give_the_results_of_running_on_time_and_one_message(site, tmp_path):
    punctual = SmallSite(tmp_path / "punctual")
    for each in (site, punctual):
        feed(each, RATIOS)
    for hour in range(7):
        wake(punctual, hour)
    assert (wake(site, 0)["caught_up"], wake(site, 6)["caught_up"], wake(site, 6)["caught_up"]) == (0, 5, 0)
    assert site.query(STORED) == punctual.query(STORED)
    (summary,) = site.mails()
    assert summary["Subject"].startswith("LATE: ") and "5 missed cycles" in summary["Subject"]
    assert all(str(site.folder / "runs" / run) in text_of(summary) for run in "123")
    assert any(part.get_filename().endswith(".png") for part in summary.iter_attachments())


def test_the_command_catches_up_unless_it_is_given_an_hour(site):
    start = datetime.now(UTC).replace(minute=0) - timedelta(hours=5)
    feed(site, [0.1] * 7, start)
    assert [site.cycle_at(start + timedelta(hours=n))["caught_up"] for n in (0, 2)] == [0, 0]
    assert site.run("cycle", "--json").json["caught_up"] in (2, 3)  # The hour may turn meanwhile.


def test_a_catch_up_that_breaks_off_forgets_nothing(site):
    class Dying(Supervisor):
        left = 2

        def proceed(self, connection):
            if not self.left:
                raise KeyboardInterrupt
            self.left -= 1

    feed(site, [0.1, -3, 0.1, 0.1, 0.1])
    wake(site, 0)
    with pytest.raises(KeyboardInterrupt):
        wake(site, 4, supervisor=Dying())
    assert not site.mails() and wake(site, 4)["caught_up"] == 1
    (summary,) = site.mails()
    assert "3 missed cycles" in summary["Subject"] and str(site.folder / "runs/1") in text_of(summary)


def test_a_feed_that_returns_with_its_backlog_has_it_graded(site):
    feed(site, [0.1])
    for hour in range(3):
        wake(site, hour)
    feed(site, [0.1, -3, 0.1, 0.1])
    assert wake(site, 3)["caught_up"] == 2
    silence, back = site.subjects()
    assert "NO DATA" in silence and "LATE" in back and "Recovered: NO DATA" in back


def test_hours_past_the_limit_or_without_data_are_owned_up_to(site):
    site.configure("daemon: {catch_up_hours: 3}")
    feed(site, [0.1] * 8 + [None, 0.1, 0.1])
    wake(site, 0)
    assert wake(site, 10)["caught_up"] == 3
    (summary,) = site.mails()
    assert "some hours were not watched" in summary["Subject"]
    assert "back to 2026-03-01 10:00 JST" in text_of(summary) and "One of them had no data" in text_of(
        summary
    )


@pytest.mark.parametrize("start", [datetime(2026, 3, 8, 7, tzinfo=UTC), datetime(2026, 11, 1, 6, tzinfo=UTC)])
def test_daylight_saving_loses_and_repeats_no_hour(site, start):
    settings = site.folder / "monitor.yaml"
    settings.write_text(settings.read_text().replace("Asia/Tokyo", "America/Los_Angeles"))
    feed(site, [0.1] * 6, start)
    wake(site, 0, start), wake(site, 5, start)
    assert [(int(hour[11:13]), reason) for hour, reason, *_ in site.query(STORED)] == [
        (start.hour + n, "below") for n in range(6)
    ]


def test_a_missed_hour_that_fails_is_reported_and_does_not_bar_the_present_one(site, monkeypatch):
    def failing_once(site, connection, hour):
        taken = commit_cycle(site, connection, hour)
        return 1 / 0 if hour.time.hour == 1 else taken

    monkeypatch.setattr("monitor.service.cycle.catch_up.commit_cycle", failing_once)
    feed(site, [0.1] * 4)
    wake(site, 0), wake(site, 3)
    assert [hour[11:13] for hour, *_ in site.query(STORED)] == ["00", "02", "03"]
    assert "ZeroDivisionError" in text_of(site.mails()[0])
