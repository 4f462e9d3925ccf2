"""Subject lines that fit a phone's list of mail, however long the names in them are."""

import re
from collections.abc import Sequence

LONGEST_SUBJECT = 78  # Characters: RFC 5322's advice for a line.
_SHORT_SITE = 20  # Characters of the site's name that are kept when room is short.
_LEAST_SHOWN = 12  # Characters. Less of a further subject would say nothing.
_ASIDE = re.compile(r"\s*(?:\([^()]*\)|（[^（）]*）)$")


def clipped(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1].rstrip()}…"


def alarm_subject(lead: str, site: str, asides: Sequence[str] = ()) -> str:
    """Such as "SLIP: Mw 6.0, western Shikoku (episode 3) [Shikoku]". The last asides are the first to go."""
    lead, tag = _fitted(lead, site, asides)
    return f"{lead} {tag}"


def service_subject(lead: str, site: str) -> str:
    """For all but alarms. The site comes first, so that alarms stand out among them."""
    lead, tag = _fitted(lead, site, ())
    return f"{tag} {lead}"


def without_site(subject: str, site: str) -> str:
    for tag in _tags(site):
        subject = _one_line(subject).replace(tag, "", 1)
    return _one_line(subject)


def without_aside(lead: str) -> str:
    return _ASIDE.sub("", lead)


def joined_subject(first: str, second: str, site: str) -> str:
    """For two messages in one. The first loses its aside at most; the second gets the room that is left."""
    first = _one_line(first)
    tag = next((tag for tag in _tags(site) if tag in first), "")
    lead = without_aside(without_site(first, site))
    room = LONGEST_SUBJECT - len(f"{lead} +  {tag}")
    if room < 1:
        return first
    further = without_aside(without_site(second, site))
    lead += f" + {clipped(further, room) if room >= min(_LEAST_SHOWN, len(further)) else '…'}"
    return _one_line(f"{tag} {lead}" if first.startswith(tag) else f"{lead} {tag}")


def _fitted(lead: str, site: str, asides: Sequence[str]) -> tuple[str, str]:
    """The site's name is cut only after the asides have gone, since people filter their mail by it."""
    lead = _one_line(lead)
    whole_tag, short_tag = _tags(site)
    with_asides = [f"{lead} ({', '.join(asides[:count])})" for count in range(len(asides), 0, -1)]
    for words in (*with_asides, lead, without_aside(lead)):
        if len(words) + 1 + len(whole_tag) <= LONGEST_SUBJECT:
            return words, whole_tag
    return clipped(without_aside(lead), LONGEST_SUBJECT - 1 - len(short_tag)), short_tag


def _tags(site: str) -> tuple[str, str]:
    name = _one_line(site)
    return f"[{name}]", f"[{clipped(name, _SHORT_SITE)}]"


def _one_line(text: str) -> str:
    return " ".join(text.split())
