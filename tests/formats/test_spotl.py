"""SPOTL's body tide. The files are synthetic; `body` follows the formulas of its etharm.f and loadcomb.f."""

import numpy as np
import pytest
from record_cases import ingest, tide

from monitor.formats.spotl import parse_spotl
from monitor.formats.text import read_text
from monitor.signals.tides.solid_earth import solid_tide, wave_heights

BODY, LOAD = "Body Tide computed for spherical Earth", "an invented ocean"
LOVE_SLACK = 0.3  # Nanostrain. SPOTL has other Love numbers: 0.6114 and 0.0832 against our 0.6078 and 0.0847.


def body(lat, wave):
    """EW, NS and shear in nanostrain, on a sphere, signed so that the local potential is positive."""
    order, amplitude = {"M2": (2, 0.63192), "O1": (1, 0.26221)}[wave]
    c, s = np.sin(np.radians(lat)), np.cos(np.radians(lat))
    p2, p1 = (3 * s * s, 0) if order == 2 else (3 * s * c, s)
    scale = 1e9 * amplitude * np.sqrt(5 / (4 * np.pi) / (24 if order == 2 else 6)) / 6378140 / s**2
    love_h, shida_l = 0.6114, 0.0832
    ns = (love_h * s**2 + shida_l * (4 * c**2 - 2)) * p2 - 2 * shida_l * (2 + order) * c * p1
    ew = (love_h * s**2 + shida_l * (2 * c**2 - order**2)) * p2 - shida_l * (2 + order) * c * p1
    shear = order * shida_l * (c * p2 - (2 + order) * p1)
    return np.sign(p2) * scale * np.array([ew, ns, -1j * shear])


def printout(lat, wave, models, strains, phases="l"):
    lines = [f"S  A   {lat:10.4f}  137.5000        0.", *(f"O {wave}   2 0 0 0 0 0     {m}" for m in models)]
    row = "".join(f"{abs(each):10.4f}{np.angle(each, deg=True):10.4f}" for each in strains)
    return "\n".join([*lines, f"L {phases}   Phases are local, lags negative", "X", f"s         {row}", ""])


def read(site, text, wave):
    tensor = parse_spotl(read_text(site.write("tides.txt", text), 1))["a", wave].gradients
    return 1e9 * np.array([tensor[0, 0], tensor[1, 1], tensor[0, 1]])


@pytest.mark.parametrize("wave", ["M2", "O1"])
@pytest.mark.parametrize("lat", [35, -39])
def test_body_tide_and_load_read_as_ours_in_both_hemispheres(site, lat, wave):
    ours = 1e9 * solid_tide(lat, *wave_heights(1.7e9)[wave]).gradients
    ours = np.array([ours[0, 0], ours[1, 1], ours[0, 1]])
    load = np.array([2 + 1j, -1j, 0.5])
    at_greenwich = load * np.exp(1j * np.radians(137.5) * int(wave[1]))
    assert read(site, printout(lat, wave, [BODY], body(lat, wave)), wave) == pytest.approx(
        ours, abs=LOVE_SLACK
    )
    assert read(site, printout(lat, wave, [LOAD], load), wave) == pytest.approx(load, abs=1e-3)
    for printed_load, phases in ((load, "l"), (at_greenwich, "g")):
        total = printout(lat, wave, [BODY, LOAD], body(lat, wave) + printed_load, phases)
        assert read(site, total, wave) == pytest.approx(ours + load, abs=LOVE_SLACK)


def test_a_file_that_holds_the_body_tide_is_not_given_it_again(site):
    ingest(site, {"A": tide(np.arange(400))})

    def calibrated(models, option):
        text = "".join(printout(34.8, wave, models, body(34.8, wave)) for wave in ("M2", "O1"))
        return site.run("calibrate", option, site.write("tides.txt", text), "--json")

    whole = calibrated([BODY, LOAD], "--tides").json["channels"][0]["gain"]
    assert calibrated([BODY, LOAD], "--loading").json["channels"][0]["gain"] == whole
    assert calibrated([LOAD], "--loading").json["channels"][0]["gain"] == pytest.approx(whole / 2, rel=0.02)
    assert "no body tide" in calibrated([LOAD], "--tides").err
