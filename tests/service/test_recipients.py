from types import SimpleNamespace

import pytest

from cycle_cases import an_episode
from monitor.detection.episodes import Change
from monitor.service.episodes import runs
from monitor.site.mail_settings import MailSettings

DUTY, CHIEF, ANALYST = "duty@example.org", "chief@example.org", "analyst@example.org"
MAIL = MailSettings(to=[DUTY], by_verdict={"slip": [CHIEF, DUTY], "unclear": [DUTY, ANALYST], "local": []})


def recipients(verdict, search_is_news, event, mail):
    topic = runs.Topic(Change(an_episode(), event) if event else None, with_search=True)
    return runs.recipients(topic, SimpleNamespace(verdict=verdict, search_is_news=search_is_news), mail)


@pytest.mark.parametrize(
    ("verdict", "search_is_news", "event", "told"),
    [
        ("unclear", True, None, (DUTY, ANALYST)),
        ("local", True, None, None),
        ("slip", False, None, None),
        ("slip", False, "onset", (CHIEF, DUTY)),
        ("unclear", False, "end", (CHIEF, DUTY)),
        ("local", True, "end", (CHIEF, DUTY)),
        ("unclear", True, "end", (CHIEF, DUTY, ANALYST)),
    ],
)
def test_a_search_goes_by_its_verdict_and_an_episode_as_slip(verdict, search_is_news, event, told):
    assert recipients(verdict, search_is_news, event, MAIL) == told


@pytest.mark.parametrize("event", [None, "onset"])
def test_a_site_without_addresses_still_gets_its_message_written(event):
    assert recipients("slip", True, event, MailSettings()) == ()
