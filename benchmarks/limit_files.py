"""Cases of limits.py: large and awkward files."""

import math
import zipfile
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import cache
from pathlib import Path

import numpy as np
from limit_case import Case, command, text_file, write_lines

from monitor.errors import InputError
from monitor.formats.periods import parse_periods
from monitor.formats.plate_grid import MAX_CELLS
from monitor.formats.predicted_tides import parse_predicted_tides
from monitor.formats.slip_catalogue import MOST_SLIPS, parse_slip_catalogue
from monitor.formats.text import MEGABYTE, read_text
from monitor.formats.tremor import parse_tremor
from monitor.reports.phrases import Phrases
from monitor.reports.rendering import Renderer
from monitor.service.cycle.earthquakes import MOST_FELT, with_catalogue
from monitor.service.cycle.incoming import read_incoming
from monitor.service.cycle.rules import site_rules
from monitor.site.folder import load_site

NOW = datetime(2026, 3, 1, tzinfo=UTC)
INCOMING = "time,channel,lag_hours,difference\n"
HALF_WIDTH_KANA = "ﾐｯｶﾋﾞ".encode("cp932").decode("latin-1")  # One byte each here, and three in UTF-8.


@cache
def day(number: int) -> str:
    return f"{NOW + timedelta(days=number):%Y-%m-%d}"


def minute(number: int) -> str:
    """So many minutes from NOW."""
    return f"{day(number // 1440)}T{number // 60 % 24:02}:{number % 60:02}Z"


def plate_point(number: int) -> str:
    """Irrational steps scatter the points evenly over a dipping plane."""
    north, east = number * 0.618034 % 3, number * 0.414214 % 4
    return f"{33 + north:.4f},{136 + east:.4f},{10 + 9 * north:.1f}\n"


def quakeml_event(number: int) -> str:
    values = {"time": minute(-number), "latitude": 34, "longitude": 138}
    origin = "".join(f"<{name}><value>{value}</value></{name}>" for name, value in values.items())
    return f"<event><origin>{origin}</origin><magnitude><mag><value>5</value></mag></magnitude></event>\n"


def site(_: float) -> object:
    return load_site(".")


def hours(_: float) -> None:
    """What a cycle reads. A file that it sets aside is a problem, and no error."""
    for hour in read_incoming(load_site(".").feed, [NOW - timedelta(hours=back) for back in (2, 1, 0)]):
        for problem in hour.problems:
            raise InputError(problem, "")


def plate(name: str) -> Callable[[float], object]:
    def read(_: float) -> object:
        Path("monitor.yaml").write_text(f"timezone: UTC\nplate: {{file: {name}, slip_azimuth: 125}}\n")
        return load_site(".").earth

    return read


def plate_grid(cells: float) -> None:
    """Doubles, in the classic format, which is read whole."""
    from scipy.io import netcdf_file

    side = math.isqrt(int(cells))
    with netcdf_file("plate.grd", "w") as file:
        for name, first in (("y", 33), ("x", 136)):
            file.createDimension(name, side)
            file.createVariable(name, "d", [name])[:] = np.linspace(first, first + 4, side)
        file.createVariable("z", "d", ["y", "x"])[:] = np.linspace(-10, -50, side)[:, None]


def catalogue(_: float) -> None:
    with Path("monitor.yaml").open("a") as settings:
        settings.write("earthquakes: {catalogue: [quakes]}\n")
    loaded = load_site(".")
    for problem in with_catalogue(loaded, site_rules(loaded, has_records=True)).earthquakes.problems:
        raise InputError(problem, "")


def felt_earthquakes(head: str, row: Callable[[int], str]) -> Case:
    def prepare(count: float) -> None:
        write_lines("quakes", head, map(row, range(int(count))))

    return Case(MOST_FELT, "earthquakes", prepare, catalogue)


def jma_record(number: int) -> str:
    digits = "".join(filter(str.isdigit, minute(-number)))
    return f"J{digits}0750 012 344800 100 1374200 136 23     50V   711   5190ENSHUNADA                 9K"


def jma_list_row(number: int) -> str:
    time = minute(-number).translate(str.maketrans("-TZ", "   "))
    return f"{time} 7.5  34°48.0'N 137°42.0'E   23     5.0  遠州灘"


def template(_: float) -> object:
    return Renderer(load_site(".").presentation)("notice.txt")


def phrases(_: float) -> object:
    return Phrases(replace(load_site(".").presentation, language="ja"))


def workbook(megabytes: float) -> None:
    """Its sheet unpacks to that size."""
    import openpyxl

    openpyxl.Workbook().save("empty.xlsx")
    sheet = "xl/worksheets/sheet1.xml"
    names = ["time", "IRAKO", "GAMAGO", "MIKKAB", "TENRYU", "KAWANE"]
    header = "".join(f'<c t="inlineStr"><is><t>{name}</t></is></c>' for name in names)
    with (
        zipfile.ZipFile("empty.xlsx") as empty,
        zipfile.ZipFile("a.xlsx", "w", zipfile.ZIP_DEFLATED, True, 1) as book,
    ):
        for name in set(empty.namelist()) - {sheet}:
            book.writestr(name, empty.read(name))
        with book.open(sheet, "w") as file:
            space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
            file.write(f'<worksheet xmlns="{space}"><sheetData><row>{header}</row>'.encode())
            for number in range(int((megabytes - 0.1) * MEGABYTE / 250)):
                cells = f"<c><v>{number % 977}.123456789e-9</v></c>" * 5
                time = f'<c t="inlineStr"><is><t>{minute(number - 10**7)}</t></is></c>'
                file.write(f"<row>{time}{cells}</row>".ljust(250).encode())
            file.write(b"</sheetData></worksheet>")


def wrong(
    name: str, limit_mb: int, head: str, row: Callable[[int], str], run: Callable, tail: str = ""
) -> Case:
    return text_file(name, limit_mb, head, row, run, tail, is_wrong=True)


def incoming(row: Callable[[int], str]) -> Case:
    return wrong("incoming/a.csv", 256, INCOMING, row, hours)


search = command("search j.txt")
CASES = {
    "settings_list": wrong("monitor.yaml", 1, "x: [", lambda i: "a,", site, "]"),
    "settings_blanks": wrong("monitor.yaml", 1, "name", lambda i: " ", site, "x"),
    "settings_keys": wrong("monitor.yaml", 1, "", lambda i: f"setting_{i}: 1\n", site),
    "parameter_blanks": wrong("j.txt", 1, "C:a", lambda i: " ", search, "b"),
    "parameter_cells": wrong("j.txt", 1, "C:IRAKO:1", lambda i: " ", search, "2"),
    "parameter_colons": wrong("j.txt", 1, "C:a", lambda i: ":", search, "#"),
    "template": text_file("templates/notice.txt.j2", 1, "", lambda i: "{{ site.name }} and text\n", template),
    "template_blanks": text_file("templates/notice.txt.j2", 1, "a", lambda i: " \n", template, "{{ 1 }}"),
    "phrases": wrong("templates/ja.toml", 1, "", lambda i: f"k{i} = 1\n", phrases),
    "channel_aliases": wrong(
        "channels.csv",
        8,
        "channel,station,kind,lat,lon,aliases\n",
        lambda i: f"{i},{i},volumetric,34,138,{';'.join(f'{i}.{n}' for n in range(300))}\n",
        site,
    ),
    "channel_header": wrong("channels.csv", 8, "channel,station,kind,lat,lon", lambda i: f",c{i}", site),
    "noise_unknown": wrong("noise.csv", 8, "channel,lag_hours,noise\n", lambda i: f"IRAK{i},24,1\n", site),
    "noise_lags": wrong("noise.csv", 8, "channel,lag_hours,noise\n", lambda i: f"IRAKO,{i + 1},1\n", site),
    "known_steps": text_file("known_steps.txt", 50, "", lambda i: f"IRAKO {day(-i % 9000 - 9000)}\n", site),
    "incoming_history": incoming(lambda i: f"{minute(-i)},IRAKO,24,1e-9\n"),
    "incoming_one_hour": incoming(lambda i: f"2026030109,IRAKO,24,{i}e-16\n"),
    "incoming_bad_times": incoming(lambda i: f"01/02/2026 {i},IRAKO,24,1e-9\n"),
    "incoming_unknown": incoming(lambda i: f"2026030109,IRAK{i},24,1e-9\n"),
    "incoming_kana": incoming(lambda i: f"2026010109,{HALF_WIDTH_KANA * 200},24,1e-9\n"),
    "incoming_zeros": incoming(lambda i: "\0" * 1000),
    "incoming_blank_lines": incoming(lambda i: "\n" * 1000),
    "records": text_file(
        "a.csv", 200, "time,IRAKO\n", lambda i: f"{minute(i - 10**7)},{i % 977}e-9\n", command("ingest a.csv")
    ),
    "workbook": Case(200, "MB", workbook, command("ingest a.xlsx")),
    "plate_points": text_file("plate.csv", 32, "lat,lon,depth_km\n", plate_point, plate("plate.csv")),
    "plate_grid": Case(MAX_CELLS, "cells", plate_grid, plate("plate.grd"), refusal="cells"),
    "periods": text_file(
        "a.csv",
        8,
        "start,end\n",
        lambda i: "2026030100,2026030101\n",
        lambda _: parse_periods(read_text(Path("a.csv"), 8), load_site(".").network, UTC),
    ),
    "tremor": text_file(
        "a.csv",
        64,
        "lat,lon\n",
        lambda i: "34,138\n",
        lambda _: parse_tremor(read_text(Path("a.csv"), 64), UTC),
    ),
    "earlier_slips": Case(
        MOST_SLIPS,
        "slips",
        lambda count: write_lines(
            "a.csv", "start,end,lat,lon,mw", [f"{day(0)},{day(9)},34,138,6"] * int(count)
        ),
        lambda _: parse_slip_catalogue(read_text(Path("a.csv"), 4), UTC),
        refusal="over",
    ),
    "predicted_tides": text_file(
        "a.csv",
        8,
        "channel,wave,amplitude,phase\n",
        lambda i: "IRAKO,M2,0,0\n",
        lambda _: parse_predicted_tides(read_text(Path("a.csv"), 8), load_site(".").network),
    ),
    "slip_model": wrong(
        "a.csv", 8, "lat,lon,length_km,width_km,slip_m\n", lambda i: "1\n", command("predict a.csv")
    ),
    "offsets": wrong("a.csv", 8, "channel,offset,sigma\n", lambda i: ",,\n", command("fit a.csv")),
    "earthquake_table": text_file(
        "quakes", 64, "time,lat,lon,mag\n", lambda i: f"{minute(-i)},34,138,2\n", catalogue
    ),
    "earthquakes_felt": felt_earthquakes("time,lat,lon,mag", lambda i: f"{minute(-i)},34.8,137.7,5"),
    "earthquakes_felt_bulletin": felt_earthquakes("", jma_record),
    "earthquakes_felt_list": felt_earthquakes("", jma_list_row),
    "earthquake_quakeml": text_file(
        "quakes", 64, "<quakeml><eventParameters>\n", quakeml_event, catalogue, "</eventParameters></quakeml>"
    ),
}
