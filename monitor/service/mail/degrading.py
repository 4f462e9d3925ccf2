"""An alarm degrades and never vanishes: every alarm's run and report are made through `store_alarm`."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import sqlalchemy as sa

from monitor.errors import describe
from monitor.reports.mail.last_resort import BareAlarm, last_resort_content
from monitor.reports.mail.letters import Content, sendable
from monitor.service.run_folders import Output
from monitor.store.runs import Run

_FULLEST_FIRST = (Output.FULL, Output.TEXT, Output.NONE)


@dataclass(frozen=True)
class StoredAlarm:
    """There is no `run` if even that failed, and no `content` only if none was asked for."""

    run: Run | None
    content: Content | None
    faults: tuple[str, ...] = ()


def store_alarm(
    connection: sa.Connection,
    store: Callable[[Output], tuple[Run, Content | None]],
    output: Output,
    bare: BareAlarm,
) -> StoredAlarm:
    """Calls `store` for less and less: without figures, then without a report, when `bare` is sent.

    Only a database that cannot be written gets past it, and then the whole hour is run again.
    """
    faults: list[str] = []
    run, content = None, None
    for less in _FULLEST_FIRST[_FULLEST_FIRST.index(output) :]:
        try:
            with connection.begin_nested():
                run, content = store(less)
            break
        except sa.exc.OperationalError:
            raise
        except Exception as error:
            fault = f"The alarm's report failed: {sendable(describe(error))}"
            faults = list(dict.fromkeys([*faults, fault]))
    if content and faults:
        content = replace(content, text="\n".join([content.text, *faults]), html=None)
    if not content and output is not Output.NONE:
        content = last_resort_content(bare, faults)
    return StoredAlarm(run, content, tuple(faults))
