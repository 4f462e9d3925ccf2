"""jobpara.txt: the search's parameter file, in the format of Nakamura's Fig. 2."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, tzinfo

from monitor.errors import InputError, suggestion
from monitor.formats.channels import Network
from monitor.formats.text import Text
from monitor.formats.times import parse_time
from monitor.formats.values import name_key, narrow, parse_flag, parse_number, quoted
from monitor.sources.grid import Axis, Grid
from monitor.sources.windows import CommonMode, Condition, Parameters, check_size, window_around

_AXES = {"lat": "lat", "lon": "lon", "mag": "magnitude"}
_KEYS = [key for axis in _AXES for key in (f"{axis}_min", f"{axis}_max", f"d{axis}")]
_CHANNEL_LINE = re.compile(r"([CNＣＮｃｎ])\s*[:：](.+?)[:：]([^:：#＃]*)([#＃].*)?", re.IGNORECASE)
_COMMON_LINE = re.compile(r"[#＃]\s*(?:common|ｃｏｍｍｏｎ)\s*[:：](.+)[:：]([^:：]*)", re.IGNORECASE)
_AFTER_NAME = re.compile(r"[:：](?=([^:：#＃]*)(?:[#＃]|$))")
_LONGEST_NAME = 200  # Characters, with any spaces that were typed around it.
_FORMS = "Write C:name: min, max, rain, ratio, difference or N:name:rain, ratio, difference."


@dataclass(frozen=True)
class ParameterFile:
    """`text` is the file as searched: the operator's own, with any windows that were filled in."""

    parameters: Parameters
    text: str
    origin: int | None
    warnings: list[str]


def format_parameters(parameters: Parameters, zone: tzinfo) -> str:
    lines = ["# プレスリップ検索パラメータ", "#", "# 検索範囲"]
    for prefix, name in _AXES.items():
        axis = getattr(parameters.grid, name)
        lines += [
            f"{prefix}_min:{axis.low:.12g}",
            f"{prefix}_max:{axis.high:.12g}",
            f"d{prefix}:{axis.step:.12g}",
        ]
    lines += ["#", "# 歪の範囲"]
    if parameters.time:
        local = parameters.time.astimezone(zone)
        clock = f"{local:%Y}年{local:%m}月{local:%d}日{local:%H}時{local:%M}分"
        ambiguous = local.utcoffset() != local.replace(fold=1 - local.fold).utcoffset()
        lines.append(f"# {clock}{f'{local:%z}' if ambiguous else ''}時点のデータをもとにして")
    if parameters.lag_hours:
        lines.append(f"# {parameters.lag_hours:g}時間階差を使用しています。")
    lines += map(_channel_line, parameters.conditions)
    lines += [
        "#",
        "# C (used in the search)  name: min, max, rain, ratio to noise, difference",
        "# N (not used)            name: rain, ratio to noise, difference",
    ]
    if common := parameters.common_mode:
        lines += ["#", "# The network's common signal was removed from the differences above, and is removed"]
        lines += ["# from each prediction p too: p - loading * sum(weight * p).   name: loading, weight"]
        rows = zip(common.channels, common.loading, common.weight, strict=True)
        lines += [f"# common:{name}: {loading:.7g}, {weight:.7g}" for name, loading, weight in rows]
    return "\n".join(lines) + "\n"


def with_run_number(text: str, run: int) -> str:
    """Marks the text as a run's, so that an edited copy still leads back to it."""
    kept = [line for line in text.rstrip("\n").split("\n") if _run_number(line) is None]
    return "\n".join([*kept, f"# run: {run}"]) + "\n"


def _run_number(line: str) -> int | None:
    found = re.fullmatch(r"#\s*run\s*:\s*([0-9]{1,9})", narrow(line), re.IGNORECASE)
    return int(found[1]) if found else None


def _channel_line(condition: Condition) -> str:
    assert condition.difference is not None
    observed = f"{condition.rain:d},{condition.ratio:.2e},{_scientific(condition.difference, 2)}"
    if condition.window is None:
        return f"N:{condition.channel}:{observed}"
    low, high = (_scientific(value, 1) for value in condition.window)
    return f"C:{condition.channel}: {low}, {high},{observed}"


def _scientific(value: float, decimals: int) -> str:
    """The paper's few digits where they are exact, and up to seven where they are not."""
    spellings = (f"{value:.{n}e}" for n in range(decimals, 7))
    return next(text for text in spellings if float(text) == float(f"{value:.6e}"))


def parse_parameters(
    text: Text, network: Network, zone: tzinfo, window_factors: tuple[float, float]
) -> ParameterFile:
    """`window_factors` make the window of a line whose N was turned into C and nothing more."""
    ranges: dict[str, tuple[float, int]] = {}
    conditions: dict[str, Condition] = {}
    lines, warnings = list(text.lines), []
    for number, raw in enumerate(text.lines, 1):
        line = raw.strip()
        if not line or line[0] in "#＃":
            continue
        try:
            if not (found := _CHANNEL_LINE.fullmatch(line)):
                _read_range(narrow(line), number, ranges)
                continue
            used = narrow(found[1]).upper() == "C"
            rest = line[found.start(2) :].lstrip()
            name, values = _known_name(rest, network) or (found[2].strip(), found[3])
            if channel := network.find(name):
                name = channel.name
            elif used:
                raise InputError(*network.unknown(name))
            else:
                warnings.append(str(InputError(*network.unknown(name), text.path, number)))
            condition = _condition(name, used, values)
            if used and condition.window is None:
                condition = _with_default_window(condition, window_factors)
                lines[number - 1] = _channel_line(condition)
                warnings.append(f"{text.path}, line {number}: no window was given; using {lines[number - 1]}")
            earlier = conditions.get(name_key(name))
            if earlier and earlier.window and used and earlier != condition:
                raise InputError(f"{quoted(name)} has two different C lines", "Remove one.")
            if used or not earlier:
                conditions[name_key(name)] = condition
        except InputError as error:
            raise error.at(text.path, number) from None

    parameters = Parameters(
        _grid(ranges, text),
        tuple(conditions.values()),
        *_data_time_and_lag(text, zone),
        _common_mode(text, network),
    )
    try:
        check_size(parameters.grid, len(parameters.channels_needed))
    except InputError as error:
        raise error.at(text.path, ranges["dlat"][1]) from None
    origin = next(filter(None, map(_run_number, text.lines)), None)
    return ParameterFile(parameters, "\n".join(lines), origin, warnings)


def _known_name(rest: str, network: Network) -> tuple[str, str] | None:
    """A channel's name and its values. A name may hold colons and #, so the longest known one is taken."""
    for colon in reversed(list(_AFTER_NAME.finditer(rest))):
        if colon.start() <= _LONGEST_NAME and network.find(rest[: colon.start()]):
            return rest[: colon.start()], colon[1]
    return None


def _common_mode(text: Text, network: Network) -> CommonMode | None:
    """It stands in comments, so that the file keeps to the paper's format."""
    rows: dict[str, list[float]] = {}
    for number, line in enumerate(text.lines, 1):
        if found := _COMMON_LINE.fullmatch(line.strip()):
            try:
                if not (channel := network.find(found[1])):
                    raise InputError(*network.unknown(found[1]))
                rows[channel.name] = [
                    parse_number(cell, "a common-mode value") for cell in narrow(found[2]).split(",")
                ]
                if len(rows[channel.name]) != 2:
                    raise InputError("the line needs two values", "Write # common:name: loading, weight.")
            except InputError as error:
                raise error.at(text.path, number) from None
    return CommonMode(tuple(rows), *zip(*rows.values(), strict=True)) if rows else None


def _read_range(line: str, number: int, ranges: dict[str, tuple[float, int]]) -> None:
    key, colon, value = line.partition("#")[0].partition(":")
    key = key.strip().lower()
    if key in ("c", "n"):
        raise InputError("the line has no colon after the channel's name", _FORMS)
    if not colon or key not in _KEYS:
        mend = f"{suggestion(key, _KEYS)}A line is a range such as lat_min:34, a C or N line, or a # comment."
        raise InputError(f"{quoted(line)} is not understood", mend)
    if key in ranges:
        raise InputError(f"{key} is already set on line {ranges[key][1]}", "Remove one.")
    ranges[key] = parse_number(value, key), number


def _condition(name: str, used: bool, values: str) -> Condition:
    cells = [cell.strip() for cell in re.split("[,、]", narrow(values).rstrip(", "))]
    if len(cells) not in ((2, 3, 5) if used else (3, 5)):
        raise InputError(f"the line has {len(cells)} values after the name", f"{_FORMS} Use decimal points.")
    window = None
    if used and len(cells) != 3:
        low, high = sorted(parse_number(cell, "a window's end") for cell in cells[:2])
        window = low, high
    if len(cells) == 2:
        return Condition(name, window)
    rain = parse_flag(cells[-3], "the rain flag (third value from the end)")
    return Condition(
        name, window, rain, parse_number(cells[-2], "ratio"), parse_number(cells[-1], "difference")
    )


def _with_default_window(condition: Condition, factors: tuple[float, float]) -> Condition:
    if not condition.difference:
        raise InputError("a difference of 0 gives no window", "Write the window's min and max yourself.")
    low, high = (float(_scientific(end, 1)) for end in window_around(condition.difference, factors))
    return replace(condition, window=(low, high))


def _grid(ranges: dict[str, tuple[float, int]], text: Text) -> Grid:
    if absent := [key for key in _KEYS if key not in ranges]:
        mend = "Start from a stored jobpara.txt, or add lines such as lat_min:34."
        raise InputError(f"the file does not set {', '.join(absent)}", mend, text.path)
    axes = {}
    for prefix, name in _AXES.items():
        values, lines = zip(*(ranges[key] for key in _KEYS if prefix in key), strict=True)
        try:
            axes[name] = Axis(*values).checked(name)
        except InputError as error:
            raise error.at(text.path, lines[2] if values[2] <= 0 else lines[0]) from None
    return Grid(**axes)


def _data_time_and_lag(text: Text, zone: tzinfo) -> tuple[datetime | None, float | None]:
    """Both stand in comments, so they label the report and never affect the search."""
    time = lag = None
    for line in map(narrow, text.lines):
        if found := re.match(r"#\s*(.{8,40})時点", line):
            with suppress(InputError):
                time = parse_time(found[1], zone)
        if found := re.match(r"#\s*([0-9]{1,6}(?:\.[0-9]+)?)\s*時間階差", line):
            lag = float(found[1])
    return time, lag
