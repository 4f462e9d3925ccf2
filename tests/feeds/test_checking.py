import pytest

from monitor.errors import InputError
from monitor.service.feeds.checking import check_feeds


def checked(site, feed):
    site.configure(f"feeds: [{feed}]\n")
    loaded = site.load()
    return check_feeds(loaded.settings.feeds, loaded.recording)


def test_a_missing_archive_and_an_unknown_channel_are_named(site):
    feed = "{sds: archive, channels: {XX.A..LV1: A, XX.A..LDO: A pressure, XX.Z..LV1: Zed}}"
    missing, unknown = checked(site, feed)
    assert "missing or empty" in missing and "Zed" in unknown
    site.write("archive/2026", "")
    assert checked(site, feed) == [unknown]


def test_check_refuses_a_feed_whose_secret_is_missing(site, monkeypatch):
    feed = "{url: 'https://127.0.0.1/a.csv', token_env: FEED_TOKEN}"
    monkeypatch.delenv("FEED_TOKEN", raising=False)
    with pytest.raises(InputError, match="FEED_TOKEN"):
        checked(site, feed)
    outcome = site.run("check")
    assert outcome.status == 2 and "FEED_TOKEN" in outcome.err
    monkeypatch.setenv("FEED_TOKEN", "secret")
    assert checked(site, feed) == []
