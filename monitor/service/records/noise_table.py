"""`noise`: writes noise.csv from the differences that the monitor would have had."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np

from monitor.detection.epos.levels import Noise
from monitor.errors import InputError
from monitor.formats.noise import format_noise, noise_sources
from monitor.formats.outputs import check_outputs, write_output
from monitor.formats.periods import parse_periods
from monitor.formats.text import read_text
from monitor.formats.times import iso_time
from monitor.service.records.correction import differences, muted
from monitor.service.records.noise_levels import levels_by_rule
from monitor.service.records.period import stored_period
from monitor.signals.forward import LEAST_DAYS
from monitor.signals.noise import LEAST_LAGS, Rule
from monitor.site.folder import Site

_ENOUGH_DAYS = {Rule.JMA: 330, Rule.AIST: 60}
_WHY_MORE = {
    Rule.JMA: "Expect each level to be exceeded about once in that time; JMA's rule wants a year.",
    Rule.AIST: "Two months are wanted.",
}


def estimate_noise(
    site: Site,
    start: datetime | None = None,
    end: datetime | None = None,
    *,
    rule: Rule | None = None,
    lags: Sequence[float] = (),
    leave_out: Path | None = None,
    out: Path | None = None,
    write: bool = True,
) -> dict[str, Any]:
    """Returns what `noise --json` prints. Rows that the records cannot replace are kept."""
    settings, path = site.settings.records, out or site.folder / "noise.csv"
    rule = rule or Rule(settings.noise_rule)
    check_outputs(
        [path], [leave_out, *(site.folder / name for name in ("monitor.yaml", "channels.csv", "monitor.db"))]
    )
    if odd := [lag for lag in lags if not settings.lag_steps(lag)]:
        raise InputError(
            f"a lag of {odd[0]:g} h is not possible", f"Give whole steps of {settings.step_hours:g} h."
        )
    periods = parse_periods(read_text(leave_out, 8), site.network, site.zone) if leave_out else []
    with stored_period(site, start, end) as (connection, _, first, last):
        wanted = sorted(set(lags)) or list(filter(settings.lag_steps, site.lags)) or settings.usual_lags
        found = differences(site, connection, first, last, wanted)
        left_out = muted(connection, found.channels, found.times)
    for period in periods:
        during = (period.start.timestamp() <= found.times) & (found.times <= period.end.timestamp())
        left_out[np.ix_(during, np.isin(found.channels, period.channels))] = True

    by_lag = {lag: levels_by_rule(site, found, lag, rule, slice(None), left_out) for lag in found.lags}
    rows: list[dict[str, Any]] = [
        {
            "channel": name,
            "lag_hours": lag,
            "noise": _rounded(levels.dry[column]),
            "noise_rain": _rounded(levels.rain[column]),
            "days": round(levels.dry_count[column] * settings.step_hours / 24, 1),
            "rain_days": round(levels.rain_count[column] * settings.step_hours / 24, 1),
        }
        for column, name in enumerate(found.channels)
        for lag, levels in by_lag.items()
    ]
    if not (estimated := [row for row in rows if row["noise"]]):
        mend = f"{LEAST_DAYS} days teach the correction; then {LEAST_LAGS} lags and 48 samples are needed."
        raise InputError("the record is too short for any noise level", mend)
    kept = (
        _write(site, path, estimated, f"{rule.name} rule to {last.astimezone(site.zone):%Y-%m-%d}")
        if write
        else None
    )
    return {
        "rule": rule.value,
        "from": iso_time(first, site.zone),
        "to": iso_time(last, site.zone),
        "file": str(path) if write else None,
        "previous": kept and str(kept),
        "levels": estimated,
        "warnings": list(_warnings(site, rule, rows)),
    }


def _rounded(level: float) -> float | None:
    return float(f"{level:.3g}") if level > 0 else None


def _write(site: Site, path: Path, rows: list[dict[str, Any]], source: str) -> Path | None:
    """Returns where the file that was there is kept, unless nothing changed."""
    levels = dict(site.noise)
    sources = noise_sources(site.sources[-1], site.network) if site.noise else {}
    for row in rows:
        key = row["channel"], row["lag_hours"]
        levels[key], sources[key] = Noise(row["noise"], row["noise_rain"]), f"{source} ({row['days']:g} days)"
    order = {name: position for position, name in enumerate(site.network.channels)}
    data = format_noise(
        dict(sorted(levels.items(), key=lambda item: (order[item[0][0]], item[0][1]))), sources
    )
    kept = None
    if path.exists() and (old := path.read_bytes()) != data:
        write_output(kept := path.with_name(f"{path.stem}.previous{path.suffix}"), old)
    write_output(path, data)
    return kept


def _warnings(site: Site, rule: Rule, rows: list[dict[str, Any]]) -> Iterator[str]:
    def names(chosen: list[dict[str, Any]]) -> str:
        listed = list(dict.fromkeys(row["channel"] for row in chosen))
        return ", ".join(listed) if len(listed) <= 8 else f"{len(listed)} channels"

    if none := [row for row in rows if not row["noise"]]:
        yield f"The record is too short for some levels of {names(none)}; any that they had are kept."
    if short := [row for row in rows if row["noise"] and row["days"] + row["rain_days"] < _ENOUGH_DAYS[rule]]:
        days = min(row["days"] for row in short)
        yield f"The record of {names(short)} is too short to trust ({days:g} days). {_WHY_MORE[rule]}"
    if dry := [row for row in rows if row["noise"] and row["rain_days"] and not row["noise_rain"]]:
        yield f"There was too little rain for a rain level of {names(dry)}, so the dry one serves."
    recorded = {row["channel"] for row in rows}
    if absent := [{"channel": name} for name in site.network.channels if name not in recorded]:
        yield f"There are no records of {names(absent)}; any levels that they had are kept."
