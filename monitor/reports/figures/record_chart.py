"""The records that an event's offsets were measured from, with its period shaded."""

from datetime import datetime
from itertools import pairwise
from string import ascii_uppercase

import numpy as np
from matplotlib.dates import AutoDateLocator, DateFormatter, date2num

from monitor.elastic.sensors import Kind
from monitor.reports.figures.drawing import new_figure, png
from monitor.reports.figures.offset_marks import OBSERVED, PREDICTED
from monitor.reports.figures.source_maps import Scene
from monitor.store.source_details import ChartedRecords

_ROW, _ABOVE, _BELOW = 0.62, 0.95, 0.55  # Heights, in hundreds of pixels.
_FILLED = 0.86  # The share of its strip that a record fills.


def draw_records(scene: Scene, chart: ChartedRecords) -> bytes:
    """One strip a channel, each on its own scale, with the change that the model predicts."""
    event = scene.event
    zone = scene.presentation.zone
    rows = {row["channel"]: row for row in event.details["channels"]}
    height = _ABOVE + _BELOW + _ROW * len(chart["series"])
    figure = new_figure(9, height)
    axes = figure.add_axes((0.17, _BELOW / height, 0.68, 1 - (_ABOVE + _BELOW) / height))
    times = date2num([datetime.fromtimestamp(second, zone) for second in chart["times"]])
    edges = date2num([datetime.fromtimestamp(second, zone) for second in chart["boundaries"]])
    start, end = date2num([event.start, event.end])
    for number, (left, right) in enumerate(pairwise(edges)):
        is_this_period = abs(left - start) < 1e-6
        axes.axvspan(left, right, fc="#ffe9a8" if is_this_period else "#e9ecef", ec="#adb5bd", lw=0.6)
        if len(edges) > 2:
            axes.text((left + right) / 2, 0.5, ascii_uppercase[number], ha="center", va="bottom")

    for line, (name, series) in enumerate(chart["series"].items()):
        row = rows[name]
        values = np.array(series, dtype=float)
        known = np.isfinite(values)
        if not known.any():
            continue
        level = 0.0 if start <= edges[0] else np.interp(start, times[known], values[known])
        # The series has lost the slip's own share of the common shift, so the prediction must lose it too.
        residual = row["offset"] - row["common"] - row["predicted"]
        change = chart["changes"][name] - residual if event.found_slip else 0.0
        model = level + np.array([0, change])
        low, high = np.percentile(values[known], [0.5, 99.5])
        low, high = min(low, *model), max(high, *model)
        span = high - low if high > low else 1.0
        middle = (low + high) / 2
        axes.plot(
            times, _FILLED * (values - middle) / span - line, color=OBSERVED, lw=0.8, marker=".", ms=1.2
        )
        if event.found_slip:
            axes.plot([start, end], _FILLED * (model - middle) / span - line, color=PREDICTED, lw=2)
        in_mm = Kind(row["kind"]).reads_displacement and row["gain"] == 1
        scale = f"{1e3 * span:.1f} mm" if in_mm else f"{span:.1e}"
        axes.text(1.01, -line, f"↕ {scale}", transform=axes.get_yaxis_transform(), va="center", size=9.5)
    axes.set_yticks(-np.arange(len(chart["series"])), [name[:18] for name in chart["series"]], size=9.5)
    axes.set(ylim=(0.5 - len(chart["series"]), 0.5), xlim=(times[0], max(times[-1], edges[-1])))
    axes.xaxis.set_major_locator(AutoDateLocator(zone, minticks=3, maxticks=7))
    days = np.ptp(times)
    axes.xaxis.set_major_formatter(DateFormatter("%Y-%m-%d\n%H:%M" if days < 4 else "%Y-%m-%d", zone))
    axes.tick_params(axis="x", labelsize=9.5)
    key = "mark_records_shifted" if event.details["shifts"] else "mark_records"
    title = scene.t(key, count=len(chart["series"]), total=len(rows))
    figure.text(
        0.03,
        1 - 0.12 / height,
        f"{title}\n{scene.presentation.name}   {scene.dates[event.run]} ({zone})",
        va="top",
        size=12,
    )
    return png(figure)
