"""rupture simulate, invert, example and experiments."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.app import HERE, JsonOption, app, print_json, print_table, provide_caches, warn

if TYPE_CHECKING:
    from monitor.seismic.rupture.inverting import InversionJson
    from monitor.seismic.rupture.simulating import SimulationJson

group = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
app.add_typer(group, name="rupture", help="Earthquake rupture and friction on a 2-D antiplane fault.")

SettingsOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A fault.yaml. The options below override it.")
]
SpeedOption = Annotated[float | None, typer.Option(metavar="M/S", help="The rock's S speed. Default: 3820.")]
DensityOption = Annotated[float | None, typer.Option(metavar="KG/M3", help="Default: 3100.")]
DipOption = Annotated[float | None, typer.Option(metavar="DEGREES", help="Default: 80.")]
TopOption = Annotated[float | None, typer.Option(metavar="KM", help="The top edge's depth. Default: 3.")]
ReversalOption = Annotated[
    bool | None, typer.Option("--reversal/--no-reversal", help="Whether slip may run back. Default: it may.")
]
_STATIONS = "A table of station,x_m: metres from above the top edge, positive where the fault dips."
_SHARED = ("shear_speed_m_s", "density_kg_m3", "dip", "top_depth_km", "reversal")
_MOST_ROWS = 32


def _progress(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def _wrote(files: list[str]) -> None:
    print("\n".join(f"Wrote {name}" for name in files))


@group.command()
def simulate(
    model: Annotated[
        Path,
        typer.Argument(
            metavar="MODEL",
            help="A row an element: along_dip_m,static_drop_mpa,dynamic_drop_mpa,weakening_m. "
            "A rupture_time_s column prescribes when each breaks.",
        ),
    ],
    duration: Annotated[float, typer.Option(metavar="S", help="How many seconds to run.")],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Save slip, waveforms and a figure, ready for invert.")
    ] = None,
    stations: Annotated[
        Path | None, typer.Option(metavar="FILE", help=f"{_STATIONS} Default: ten, 3 km apart.")
    ] = None,
    settings: SettingsOption = None,
    shear_speed: SpeedOption = None,
    density: DensityOption = None,
    dip: DipOption = None,
    top_depth_km: TopOption = None,
    reversal: ReversalOption = None,
    time_step: Annotated[
        float | None, typer.Option(metavar="S", help="Default: half the time a wave takes over an element.")
    ] = None,
    spontaneous: Annotated[bool, typer.Option("--spontaneous", help="Ignore the rupture times.")] = False,
    keep_static_drop: Annotated[
        bool,
        typer.Option("--keep-static-drop", help="Let rupture times fix the dynamic drop, not the static."),
    ] = False,
    noise: Annotated[
        float, typer.Option(metavar="SHARE", help="Add white noise with this share of a waveform's variance.")
    ] = 0.0,
    seed: Annotated[int, typer.Option(metavar="N", min=0, help="The noise's seed.")] = 0,
    as_json: JsonOption = False,
) -> None:
    """Run a rupture under slip-weakening friction, and compute the displacement at the surface."""
    provide_caches(HERE.absolute())
    from monitor.seismic.rupture import simulating

    options = dict(zip(_SHARED, (shear_speed, density, dip, top_depth_km, reversal), strict=True))
    how = (time_step, spontaneous, keep_static_drop, noise, seed)
    result = simulating.simulate(simulating.Request(model, duration, out, stations, settings, options, *how))
    (print_json if as_json else _print_rupture)(result)
    warn(result["warnings"])


def _print_rupture(result: "SimulationJson") -> None:
    slip = result["final_slip_m"]
    every = -(-len(slip) // _MOST_ROWS)
    rows = [
        (f"{along:g}", "never" if time is None else f"{time:.3f}", f"{static:.3g}", f"{final:.4g}")
        for along, time, static, final in zip(
            result["along_dip_m"], result["rupture_time_s"], result["static_drop_mpa"], slip, strict=True
        )
    ]
    print_table(["along dip (m)", "breaks at (s)", "static drop (MPa)", "final slip (m)"], rows[::every])
    print(
        f"{'Spontaneous' if result['spontaneous'] else 'Prescribed'} rupture on {len(slip)} elements of "
        f"{result['element_m']:g} m{f' (one in {every} shown)' if every > 1 else ''}. After "
        f"{result['duration_s']:.4g} s, slip is {sum(slip) / len(slip):.3g} m on average and "
        f"{max(slip):.3g} m at most."
    )
    if result["files"]:
        _wrote(result["files"])
    else:
        print("Give --out DIR to save the slip and the waveforms.")


@group.command()
def invert(
    waveforms: Annotated[
        list[Path],
        typer.Argument(
            metavar="WAVEFORMS...",
            help="A folder from simulate, or tables of time_s and a column a station, in metres. "
            "A stations.csv and a fault.yaml beside them are read too.",
        ),
    ],
    stations: Annotated[Path | None, typer.Option(metavar="FILE", help=_STATIONS)] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="For the tables and figures.")] = Path(
        "rupture-fit"
    ),
    origin: Annotated[
        str | None,
        typer.Option(
            metavar="TIME", help="For miniSEED or SAC: when the rupture began, in UTC. Default: SAC's O."
        ),
    ] = None,
    duration: Annotated[
        float | None, typer.Option(metavar="S", help="Seconds to fit. Default: until the waves have passed.")
    ] = None,
    settings: SettingsOption = None,
    hypocentre_m: Annotated[
        float | None, typer.Option(metavar="M", help="Where the rupture began, down the dip from the top.")
    ] = None,
    nucleus_m: Annotated[
        float | None, typer.Option(metavar="M", help="The width that broke at once. Default: an element.")
    ] = None,
    length_m: Annotated[float | None, typer.Option(metavar="M", help="Down the dip. Default: 12000.")] = None,
    elements: Annotated[int | None, typer.Option(metavar="N", help="Default: 32.")] = None,
    shear_speed: SpeedOption = None,
    density: DensityOption = None,
    dip: DipOption = None,
    top_depth_km: TopOption = None,
    reversal: ReversalOption = None,
    last_scale: Annotated[
        int, typer.Option(metavar="M", min=0, max=4, help="Refine until there are 2^M segments.")
    ] = 2,
    hold: Annotated[
        str,
        typer.Option(
            metavar="NAMES",
            help="Held first at each scale: time, drop, weakening, two as time,drop, or none.",
        ),
    ] = "time",
    start_speed: Annotated[
        list[float] | None,
        typer.Option(
            metavar="SHARE",
            help="A starting rupture speed over the shear speed. Repeatable; the first is reported. "
            "Default: 1, 0.9 and 0.8.",
        ),
    ] = None,
    start_drop_mpa: Annotated[float, typer.Option(metavar="MPA", help="The starting dynamic drop.")] = 4.0,
    start_weakening_m: Annotated[float, typer.Option(metavar="M", help="The starting distance.")] = 0.1,
    as_json: JsonOption = False,
) -> None:
    """Estimate weakening distance, stress drop and rupture time along the fault from waveforms."""
    provide_caches(HERE.absolute())
    from monitor.seismic.rupture import inverting

    options = dict(zip(_SHARED, (shear_speed, density, dip, top_depth_km, reversal), strict=True))
    options |= {
        "length_m": length_m,
        "elements": elements,
        "hypocentre_m": hypocentre_m,
        "nucleus_m": nucleus_m,
    }
    search = (last_scale, hold, start_speed or (1.0, 0.9, 0.8), start_drop_mpa, start_weakening_m)
    request = inverting.Request(waveforms, out, stations, settings, options, origin, duration, *search)
    result = inverting.invert(request, _progress)
    (print_json if as_json else _print_estimate)(result)
    warn(result["warnings"])


def _print_estimate(result: "InversionJson") -> None:
    def ranged(row: dict[str, float | None], key: str) -> str:
        least, most = row[f"least_{key}"], row[f"most_{key}"]
        return f"{row[key]:#.3g}" + ("" if least is None else f" ({least:#.2g}-{most:#.2g})")

    headings = {
        "dynamic_drop_mpa": "dynamic drop (MPa)",
        "weakening_m": "weakening (m)",
        "fracture_energy_mj_m2": "energy (MJ/m2)",
        "speed_ratio": "speed / shear",
    }
    rows = (
        [f"{r['from_m']:g}-{r['to_m']:g}", *(ranged(r, key) for key in headings)] for r in result["segments"]
    )
    print_table(["along dip (m)", *headings.values()], rows, left=1)
    if result["segments"][0]["least_weakening_m"] is not None:
        print("In brackets: the range over the starts that fit as well.")
    print(f"Static drop where the rupture starts: {result['nucleus_static_drop_mpa']:.3g} MPa.")
    print(f"It fits {max(result['explained'], 0):.3%} of the waveforms' power; J = {result['misfit']:.2g}.")
    _wrote(result["files"])


@group.command()
def example(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]")] = Path("rupture-example"),
    as_json: JsonOption = False,
) -> None:
    """Write two models to try simulate and invert on."""
    from monitor.seismic.rupture.simulating import write_example

    files = write_example(folder)
    if as_json:
        print_json({"files": files})
    else:
        _wrote(files)


@group.command()
def experiments(
    draws: Annotated[int, typer.Option(metavar="N", min=1, max=100, help="Draws of noise in each case.")] = 5,
    as_json: JsonOption = False,
) -> None:
    """Rerun the experiments of Goto & Sawada (2006) on the two example models. Takes a few minutes."""
    provide_caches(HERE.absolute())
    from monitor.seismic.rupture.experiments import TARGETS, run_all, run_random

    rows, random = run_all(draws, _progress), run_random(_progress)
    if as_json:
        print_json({"cases": rows, "random": random})
        return
    print(f"Synthetic data. Errors are the worst segment's; with noise, the median of {draws} draws.")
    print("Shape is the correlation of the four estimated stress drops with the true ones.")
    cells = (
        [
            *(row[key] for key in ("experiment", "case", "model")),
            *(f"{row[f'{key}_error']:.1%}" for key in ("drop", "weakening", "energy")),
            f"{row['drop_correlation']:.2f}",
            f"{row['misfit']:.1e}",
            f"{row['explained']:.3%}",
        ]
        for row in rows
    )
    print_table(
        ["experiment", "case", "model", "drop", "weakening", "energy", "shape", "J", "fitted"], cells, left=3
    )
    print(f"Random models on 32 elements, within {TARGETS[0]:.0%} in drop and {TARGETS[1]:.0%} in weakening:")
    for row in random:
        medians = f"median errors {row['drop_error']:.1%} and {row['weakening_error']:.1%}"
        print(f"  made on {row['made_on']} elements: {row['met']} of {row['models']}; {medians}")
