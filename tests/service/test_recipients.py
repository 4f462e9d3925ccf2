from types import SimpleNamespace

import pytest

from monitor.service.cycle.commit import recipients
from monitor.site.mail_settings import MailSettings

DUTY, CHIEF, ANALYST = "duty@example.org", "chief@example.org", "analyst@example.org"
MAIL = MailSettings(to=[DUTY], by_verdict={"slip": [CHIEF, DUTY], "unclear": [DUTY, ANALYST], "local": []})


def outcome(verdict, search_is_news, event):
    return SimpleNamespace(verdict=verdict, search_is_news=search_is_news, event=event)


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
    assert recipients(outcome(verdict, search_is_news, event), MAIL) == told


@pytest.mark.parametrize("event", [None, "onset"])
def test_a_site_without_addresses_still_gets_its_message_written(event):
    assert recipients(outcome("slip", True, event), MailSettings()) == ()
