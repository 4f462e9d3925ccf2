import h5py
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.io import netcdf_file

from monitor.errors import InputError
from monitor.site.plates import load_plate
from monitor.site.settings import PlateSettings

CORNERS = [(137, 34, 10), (138.5, 34.1, 12), (137.1, 35.5, 40), (138.4, 35.4, 38)]


def plate(path):
    return load_plate(path.parent, PlateSettings(file=[path.name], slip_azimuth=125))[0]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("lon,lat,depth_km", "{0},{1},{2}"),
        ("Plate model\n\nLatitude;Depth (km);Longitude", "{1};{2};{0}"),
        ("# no header", "{0} {1}  {2}"),
        ("", "{0},{1},-{2}"),
    ],
)
def test_points_in_their_usual_layouts(tmp_path, header, row):
    (path := tmp_path / "p.txt").write_text("\n".join([header, *(row.format(*point) for point in CORNERS)]))
    assert plate(path).at(35, 137.7).depth_km == pytest.approx(30)


def test_contours_take_their_depth_from_the_name_or_the_segment_header(tmp_path):
    (tmp_path / "plate_d10km.dat").write_text("137 34\n137.6 34\n>\n138.5 34\n")
    (tmp_path / "more.gmt").write_text("> -Z40\n137\t35.5\n138.5\t35.5\n")
    assert plate(tmp_path).at(35, 137.7).depth_km == pytest.approx(30)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("lon,lat,depth_km\n137,34,10000\n", "line 2.*not metres"),
        ("34 137 10\n", "Longitude comes first"),
        ("137 34\n138 35\n", "no depth"),
        ("137 34 10\n138 35 20\n139 36 30\n", "one line"),
        ("137 34 -30\n138 35 20\n139 34 -30\n", "which way is down"),
        ("lon,lat,depth_m\n137,34,10\n", "lacks depth_km"),
    ],
)
def test_doubtful_points_are_refused(tmp_path, text, cause):
    (path := tmp_path / "p.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        plate(path)


def test_a_classic_netcdf_grid_with_falling_latitudes(tmp_path):
    with netcdf_file(path := tmp_path / "slab.grd", "w") as file:
        for name, values in (("lat", [48, 46]), ("lon", [235, 237])):
            file.createDimension(name, 2)
            file.createVariable(name, "d", (name,))[:] = values
        file.createVariable("z", "f", ("lat", "lon"))[:] = [[-20, -40], [-10, -30]]
    assert plate(path).at(47.5, -124.5).depth_km == pytest.approx(22.5)
    path.write_bytes(path.read_bytes()[:60])
    with pytest.raises(InputError, match="damaged"):
        plate(path)


def test_attitude_from_slab2_depths_matches_its_own_dip_and_strike(reference):
    grids = {
        name: reference / f"plates/slab2/cas_slab2_{name}_02.24.18.grd" for name in ("dep", "dip", "str")
    }
    with h5py.File(grids["dip"]) as dips, h5py.File(grids["str"]) as strikes:
        under = plate(grids["dep"]).at(dips["y"][:][:, None], dips["x"][:] - 360)
        shallow = under.depth_km < 60
        assert shallow.sum() > 5000
        assert np.nanpercentile(np.abs(under.dip - dips["z"][:])[shallow], 95) < 0.5
        assert np.nanpercentile(np.abs((under.strike - strikes["z"][:] + 180) % 360 - 180)[shallow], 95) < 2
    with pytest.raises(InputError, match="'dip' grid"):
        plate(grids["dip"])


def test_hiroses_contour_files_agree_with_the_table(reference):
    lat, lon = [34.9, 35.0, 33.6], [137.7, 137.3, 132.8]
    files, table = (plate(reference / "plates/hirose2008" / name) for name in ("sw", "phs_contours.csv"))
    assert_allclose(files.at(lat, lon).depth_km, table.at(lat, lon).depth_km, atol=0.5)
    assert np.isnan(table.at(34.0, 138.5).depth_km)


@pytest.mark.parametrize("sign", [1, -1])
def test_points_past_the_trench_are_off_the_plate(tmp_path, sign):
    rows = (f"{lon} {lat} {sign * (55 - 15 * (lon - 141))}" for lon in range(141, 147) for lat in (37, 38))
    (path := tmp_path / "p.xyz").write_text("\n".join(rows))
    assert_allclose(plate(path).at(37.5, [142, 144.5, 145.5]).depth_km, [40, 2.5, np.nan])


def test_a_long_table_is_read_at_once_and_its_bad_row_is_still_placed(tmp_path):
    rows = [f"{34 + j / 40},{10 + j},{137 + i / 40}" for i in range(40) for j in range(40)]
    (path := tmp_path / "p.csv").write_text("\n".join(["lat,depth_km,lon", *rows]))
    assert plate(path).at(34.5, 137.5).depth_km == pytest.approx(30)
    path.write_text("\n".join(["lat,depth_km,lon", *rows, "35,9000,137"]))
    with pytest.raises(InputError, match="line 1602"):
        plate(path)
