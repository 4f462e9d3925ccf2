"""Plays a made-up slip through the real cycle, on a scratch database, and builds every message of it."""

import tempfile
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from monitor.detection.epos.levels import Noise, Reading
from monitor.detection.epos.start import StartRule
from monitor.detection.hour import Hour
from monitor.detection.plain_slip import plain_slip
from monitor.errors import describe
from monitor.formats.parameters import parse_parameters
from monitor.formats.text import Text
from monitor.reports.mail.duty import acknowledgement_content, escalation_content
from monitor.reports.mail.letters import read_letter
from monitor.reports.mail.notices import Notice
from monitor.reports.rendering import Renderer
from monitor.service.cycle.commit import commit_cycle
from monitor.service.cycle.slots import hour_of
from monitor.service.mail.attempts import plainer_forms
from monitor.service.mail.channels import open_channel
from monitor.service.mail.posting import mail_letter
from monitor.service.predictions import predictions
from monitor.service.run_folders import Output
from monitor.site.folder import Site
from monitor.site.parts import Mailing
from monitor.store.database import Database
from monitor.store.duty import Acknowledgement, Call
from monitor.store.runs import load_run, run_files

# For a channel that has no noise level yet. Any will do: these are usual for a day's change.
_NOISE_METRES = 2e-3
_NOISE_STRAIN = 2e-8  # Or radians.
_NEVER_STARTS = StartRule(level=4, neighbours=10**6)


def rehearse(site: Site) -> list[str]:
    """What went wrong, if anything. Nothing is sent, and only the cache is written."""
    try:
        site = _with_noise_for_all(site)
        hour = _hour_of_slip(site)
        faults = _play(site, hour, Output.FULL)
        # An alarm that starts no search has templates of its own.
        faults += _play(replace(site, start_rule=_NEVER_STARTS), hour, Output.TEXT)
        _try_the_rest(site.mailing, hour.time)
    except Exception as error:
        return [describe(error)]
    return list(dict.fromkeys(faults))


def _with_noise_for_all(site: Site) -> Site:
    usual = {}
    for channel in site.network:
        level = _NOISE_METRES if channel.kind.reads_displacement else _NOISE_STRAIN
        usual[channel.name, site.search_lag] = Noise(level * abs(channel.gain))
    return replace(site, noise={**usual, **site.noise})


def _hour_of_slip(site: Site) -> Hour:
    names = list(site.network.channels)
    noise = np.array([site.noise[name, site.search_lag].dry for name in names])
    trials = predictions(site, site.settings.search.grid, names).readings
    highest_level = site.level_factors[site.search_lag][-1]
    slip = plain_slip(trials, noise, [channel.station for channel in site.network], highest_level)
    difference = dict(zip(names, slip.tolist(), strict=True))
    time = hour_of(datetime.now(UTC), site.zone)
    readings = [Reading(name, lag, time, difference[name]) for name, lag in site.noise]
    return Hour(time, time, readings, site.noise)


def _play(site: Site, hour: Hour, output: Output) -> list[str]:
    with (
        tempfile.TemporaryDirectory(prefix="slipwatch-rehearsal-") as folder,
        Database(Path(folder)) as scratch,
        scratch.writing() as connection,
    ):
        committed = commit_cycle(site, connection, hour, output)
        cycle = committed.cycle
        run = load_run(connection, cycle.run) if cycle.run else None
        parameter_file = run_files(connection, run.id).get("jobpara.txt") if run else None
    faults = [*cycle.details.warnings, cycle.details.detector.error if cycle.details.detector else None]
    if run:
        faults += [*run.details["warnings"], run.details.get("error")]
    if parameter_file:
        text = Text(Path("jobpara.txt"), parameter_file.decode().split("\n"), "")
        faults += parse_parameters(text, site.network, site.zone, site.settings.selection.window).warnings
    for notice in committed.notices:
        _build_letters(site.mailing, notice)
    return [fault for fault in faults if fault and fault not in site.warnings]


def _try_the_rest(mailing: Mailing, time: datetime) -> None:
    """Escalation, acknowledgement and the other channels."""
    presentation = mailing.presentation
    render = Renderer(presentation)
    render("notice.txt", lines=["Rehearsal"])
    call = Call(1, "Rehearsal", "Rehearsal", None, since=time)
    for content in (
        escalation_content(presentation, call, "slipwatch ack 1"),
        acknowledgement_content(presentation, Acknowledgement(1, time, "Rehearsal", "Rehearsal")),
    ):
        _build_letters(mailing, Notice("rehearsal", (), content))
    if mailing.server and mailing.server.username:
        mailing.server.password(mailing.site_folder)
    for channel in mailing.channels:
        open_channel(channel, mailing.site_folder)


def _build_letters(mailing: Mailing, notice: Notice) -> None:
    letter = mail_letter(mailing, replace(notice, recipients=mailing.everyone))
    for form in plainer_forms(mailing, letter):
        read_letter(form)
