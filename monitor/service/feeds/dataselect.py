"""The FDSN dataselect service, version 1."""

import re
from collections.abc import Iterator, Sequence
from urllib.parse import urlencode

from monitor.service.feeds.downloads import Waveforms
from monitor.service.feeds.spans import Span, halved
from monitor.service.feeds.web import TooLargeError, Web
from monitor.signals.sampling import utc_time

_TOO_LARGE = (413, 414)
_NO_POST = (405, 501)


def query_address(base: str, *, with_login: bool) -> str:
    """From the service's host, or from any longer part of its query's address."""
    address, _, query = base.partition("?")
    root = re.sub(r"(/fdsnws(/dataselect(/1(/query(auth)?)?)?)?)?/*$", "", address, count=1)
    return f"{root}/fdsnws/dataselect/1/query{'auth' if with_login else ''}?{query}".removesuffix("?")


def waveforms(web: Web, address: str, requests: Sequence[Sequence[Span]]) -> Iterator[Waveforms]:
    """A request that is too large is halved until it is not."""
    waiting = list(reversed(requests))
    while waiting:
        request = waiting.pop()
        try:
            yield Waveforms(request, _files(web, address, request))
        except TooLargeError:
            smaller = halved(request)
            if not smaller:
                raise
            waiting += reversed(smaller)


def _files(web: Web, address: str, request: Sequence[Span]) -> dict[str, bytes]:
    if len(request) == 1:
        names = ("network", "station", "location", "channel", "starttime", "endtime")
        query = urlencode(dict(zip(names, _fields(request[0]), strict=True)), safe=":")
        answer = web.ask(f"{address}{'&' if '?' in address else '?'}{query}")
    else:
        answer = web.ask(address, "".join(" ".join(_fields(span)) + "\n" for span in request))
    if answer.status in _TOO_LARGE or (answer.status in _NO_POST and len(request) > 1):
        raise TooLargeError("the server refuses even ten minutes of one channel as too large.")
    if answer.status not in (200, 204):  # 204 is the service's word for no data.
        raise answer.error()
    return {"the answer": answer.body} if answer.body else {}


def _fields(span: Span) -> list[str]:
    network, station, location, channel = span.code.split(".")
    times = (f"{utc_time(seconds):%Y-%m-%dT%H:%M:%S}" for seconds in (span.asked_from, span.asked_to))
    return [network, station, location or "--", channel, *times]
