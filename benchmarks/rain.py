"""The rain correction on six years of water level in the Ahlenmoor bog, against least squares on lagged rain.

The first half of the record teaches, and chose the model's form; the second half is scored. The measures are
of the corrected level's differences, in mm. The record is in $SLIPWATCH_REFERENCE_DATA/well-rain.
"""

import csv
import os
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from monitor.arrays import Floats
from monitor.signals.analysis import analyse
from monitor.signals.monitoring.epochs import epoch_start, fit_epoch, plan_epochs
from monitor.signals.monitoring.run import run_forward
from monitor.signals.rain import rain_shapes
from monitor.signals.raw import Layout, Raw, Record
from monitor.signals.responses import earlier, recent_total
from monitor.signals.sampling import DAY, HOUR

REFERENCE = Path(os.environ.get("SLIPWATCH_REFERENCE_DATA", "../shared/data"))
BASELINE_LAGS = 168
SLIP_MM, SLIP_HOURS, SLIP_COUNT = 100.0, 72, 12
NO_STEP_SIGMAS = 1e6  # The baseline removes no steps, so the monitor may not.


def read_well() -> Record:
    with (REFERENCE / "well-rain" / "ahlenmoor_af_seepegel.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    times = np.array([row["date"] for row in rows], dtype="datetime64[s]").astype(float)
    level = np.array([row["data_wtd"].replace("NA", "nan") for row in rows], dtype=float)
    rain = np.array([row["data_prec"] for row in rows], dtype=float)
    return Record(times, 1000 * level, None, rain)


def least_squares(well: Record, split: int) -> Floats:
    """Each hour's change on the last week's hourly rain and a constant."""
    lagged = [earlier(well.rain, lag, 0) for lag in range(BASELINE_LAGS + 1)]
    design = np.column_stack([*lagged, np.ones(len(well.times))])
    change = well.values - earlier(well.values, 1)
    taught = np.flatnonzero(np.isfinite(change[:split]))
    coefficients, *_ = np.linalg.lstsq(design[taught], change[taught], rcond=None)
    return well.values - np.cumsum(design @ coefficients)


def trained_once(well: Record, split: int) -> Floats:
    """As `correct --train-until` gives it."""
    return analyse(well, well.times[split - 1]).corrected


def monitored(well: Record, split: int) -> Floats:
    """As a site corrects it, refitting on the past year."""
    lead = int(well.times[0] % DAY // HOUR)
    padding = (lead, -(lead + len(well.times)) % 24)
    level, rain = (
        np.pad(part, padding, constant_values=np.nan)[:, None] for part in (well.values, well.rain)
    )
    layout = Layout(stations=(0,), feels_weather=(False,), barometers=((),), gauges=((0,),))
    raw = Raw(int(well.times[0] // DAY), 24, 0, level, np.empty((len(level), 0)), rain, layout)
    first_day = epoch_start(int(well.times[split] // DAY) - 3)
    plans = plan_epochs(raw, first_day, raw.first_day + raw.days - 1)
    models = {day: fit_epoch(raw, day, plan, None) for day, plan in plans.items() if day == epoch_start(day)}
    run = run_forward(raw, models, NO_STEP_SIGMAS)
    return np.interp(well.times, run.times, run.level[:, 0], left=np.nan)


def scores(well: Record, corrected: Floats, split: int) -> Floats:
    over_24, over_48 = ((corrected - earlier(corrected, lag))[split:] for lag in (24, 48))
    rain_24, rain_48 = (recent_total(well.rain, hours)[split:] for hours in (24, 48))
    return np.array(
        [
            np.nanstd(over_48[rain_48 >= 1]),
            np.nanstd(over_24),
            np.sqrt(np.nanmean(over_24[rain_24 >= 3] ** 2)),
            np.nanstd(over_24[recent_total(well.rain, 96)[split:] == 0]),
        ]
    )


def with_hindsight(well: Record, split: int) -> Floats:
    """The same shapes fitted to the scored years' own 24 h differences: about the best that they could do."""
    shapes = rain_shapes(well.rain, 1)
    design = np.column_stack([shapes - earlier(shapes, 24), np.ones(len(shapes))])[split:]
    change = (well.values - earlier(well.values, 24))[split:]
    known = np.isfinite(change)
    coefficients, *_ = np.linalg.lstsq(design[known], change[known], rcond=None)
    return well.values - shapes @ coefficients[:-1]


def slips_kept(well: Record, split: int, without_slip: Floats) -> Iterator[float]:
    """The share that the monitor keeps of one synthetic slip at a time, in a quarter's wettest three days."""
    ahead = np.roll(recent_total(well.rain, SLIP_HOURS), -SLIP_HOURS)
    seen = np.isfinite(without_slip + np.roll(without_slip, -SLIP_HOURS))
    for quarter in np.array_split(np.arange(split, len(ahead) - SLIP_HOURS), SLIP_COUNT):
        start = quarter[np.argmax((ahead * seen)[quarter])]
        end = start + SLIP_HOURS + 1
        slip = SLIP_MM * np.clip((np.arange(end) - start) / SLIP_HOURS, 0, 1)
        slipped = Record(well.times[:end], well.values[:end] + slip, None, well.rain[:end])
        passed = monitored(slipped, start) - without_slip[:end]
        yield (passed[-1] - passed[start]) / SLIP_MM


def main() -> None:
    well = read_well()
    split = len(well.times) // 2
    corrected = {
        "raw": well.values,
        "least squares": least_squares(well, split),
        "correct --train-until": trained_once(well, split),
        "the monitor": monitored(well, split),
        "with hindsight": with_hindsight(well, split),
    }
    baseline = scores(well, corrected["least squares"], split)
    print(
        f"{'mm (of baseline)':24}{'48 h in rain':>15}{'24 h, all':>15}{'24 h in rain':>15}{'24 h, dry':>15}"
    )
    for name, values in corrected.items():
        found = scores(well, values, split)
        cells = [f"{mm:.2f} ({share:.2f})" for mm, share in zip(found, found / baseline, strict=True)]
        print(f"{name:24}" + "".join(f"{cell:>15}" for cell in cells))
    kept = np.array(list(slips_kept(well, split, corrected["the monitor"])))
    print(
        f"Of {SLIP_COUNT} synthetic slips in the wettest days, {kept.min():.1%} to {kept.max():.1%} is kept."
    )


if __name__ == "__main__":
    main()
