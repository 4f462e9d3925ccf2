"""The long-running process: its schedule, its signals and its word to systemd."""

import gc
import math
import os
import queue
import signal
import time as clock
from datetime import UTC, datetime, timedelta
from typing import Any

from apscheduler.schedulers.background import BackgroundScheduler
from apscheduler.triggers.cron import CronTrigger

from monitor.errors import describe
from monitor.service.admin.check import check_essentials
from monitor.service.daemon.jobs import Duty, log
from monitor.service.daemon.systemd import notify, watchdog_seconds
from monitor.service.health.failures import report_directly
from monitor.site.folder import Site, load_site

_TICK_SECONDS, _MAIL_SECONDS, _CLOCK_STEP_SECONDS = 1.0, 5, 5.0
# APScheduler's own defaults drop a job that starts a second late.
_JOB_DEFAULTS = {"misfire_grace_time": None, "coalesce": True, "max_instances": 1}


def hourly_trigger(site: Site, now: datetime) -> CronTrigger:
    """In UTC, where no hour is skipped or repeated; the minute is the local one."""
    offset = now.astimezone(site.zone).utcoffset() or timedelta(0)
    return CronTrigger(
        minute=(site.settings.daemon.minute - offset // timedelta(minutes=1)) % 60, timezone=UTC
    )


class Daemon:
    def __init__(self, site: Site) -> None:
        self.duty = Duty(site)
        self.scheduler = BackgroundScheduler(timezone=UTC, job_defaults=_JOB_DEFAULTS)
        self._signals: queue.SimpleQueue[int] = queue.SimpleQueue()

    def run(self) -> dict[str, Any]:
        """Until SIGTERM or SIGINT. A cycle under way is finished first."""
        gc.set_threshold(700, 10, 10)
        for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
            signal.signal(number, lambda number, _: self._signals.put(number))
        site = self.duty.site
        log.info("Watching %s, hourly at minute %d.", site.folder, site.settings.daemon.minute)
        notify("READY=1")
        self._schedule()
        self.scheduler.start()
        try:
            self._serve()
        finally:
            notify("STOPPING=1")
            self.duty.stopping.set()
            self.scheduler.shutdown()
            try:
                self.duty.resign()
            except Exception as error:
                log.warning("The lease is left to run out: %s", describe(error))
        log.info("Stopped.")
        return {"stopped": True, "passes": self.duty.passes}

    def _schedule(self) -> None:
        """Also starts a pass now. The jobs live in memory: the database knows which hours are done."""
        site, now = self.duty.site, datetime.now(UTC)
        add = self.scheduler.add_job
        again = {"replace_existing": True, "next_run_time": now}
        add(self.duty.hourly, hourly_trigger(site, now), id="hourly", **again)
        add(self.duty.retry_mail, "interval", seconds=_MAIL_SECONDS, id="mail", **again)
        add(
            self.duty.keep_role,
            "interval",
            seconds=site.settings.failover.lease_seconds / 4,
            id="role",
            **again,
        )

    def _serve(self) -> None:
        tick = min(_TICK_SECONDS, (watchdog_seconds() or 60) / 3)
        offset = clock.time() - clock.monotonic()
        while True:
            self._end_if_stuck()
            notify("WATCHDOG=1")
            if self.duty.progress is None and (self.duty.next_try or math.inf) <= clock.monotonic():
                self.scheduler.modify_job("hourly", next_run_time=datetime.now(UTC))
            try:
                if self._signals.get(timeout=tick) != signal.SIGHUP:
                    return
                self._reload()
            except queue.Empty:
                pass
            # The scheduler sleeps by the monotonic clock until a time on the wall clock.
            before, offset = offset, clock.time() - clock.monotonic()
            if abs(offset - before) > _CLOCK_STEP_SECONDS:
                log.warning("The clock moved by %+.0f s.", offset - before)
                self._schedule()

    def _reload(self) -> None:
        notify("RELOADING=1", f"MONOTONIC_USEC={clock.monotonic_ns() // 1000}")
        try:
            site = load_site(self.duty.site.folder)
            check_essentials(site)
        except Exception as error:
            log.error("The old settings stay in force: %s", describe(error))
        else:
            self.duty.site = site
            log.info("Settings reloaded.")
            self._schedule()
        notify("READY=1")

    def _end_if_stuck(self) -> None:
        """A hung pass cannot be cancelled. Ending frees its locks and lease, and systemd starts us again."""
        site, since = self.duty.site, self.duty.progress
        if since and clock.monotonic() - since > 60 * site.settings.daemon.stuck_minutes:
            cause = (
                f"A cycle has been stuck for {site.settings.daemon.stuck_minutes:g} minutes; the daemon ends."
            )
            log.critical("%s", cause)
            report_directly(site, datetime.now(UTC), cause)
            os._exit(1)
