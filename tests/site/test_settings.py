import pytest

from monitor.errors import InputError
from support import CHANNELS, SETTINGS


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ("langauge: ja", "line 5: unknown setting 'langauge'. Did you mean 'language'"),
        ("start:\n  radius: 20", "line 6.*Did you mean 'radius_km'"),
        ("smtp: {hots: a}", "Did you mean 'host'"),
        ("timezone: UTC", "already set on line 1"),
        ("levels: [2, 1, 3]", "larger than the one before"),
        ("levels: {3: [1, 2, 3]}", "lag of 3 h"),
        ("start: {groups: [[A, B, Z]]}", "unknown station 'Z'"),
        ("medium: {poisson: 0.6}", "medium.poisson"),
        ("medium: {poisson: .nan}", "medium.poisson"),
        ("smtp: {host: a, password: x}", "password_env"),
        ("smtp: {host: a, security: none, username: u, password_env: P}", "in the clear"),
        ('name: "a\\nBcc: x@example.org"', "one line"),
        ("start: [", "not YAML"),
        ("start: &a [*a]", "without end"),
    ],
)
def test_bad_settings_name_line_cause_and_mend(site, extra, message):
    site.configure(extra)
    with pytest.raises(InputError, match=message):
        site.load()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Asia/Tokyo", "Asia/Tokio", "Did you mean 'Asia/Tokyo'"),
        ("35.2, 0.1", "35.2, 0", "step is 0"),
        ("34.5, 35.2", "35.2, 34.5", "min, then max"),
        ("35.2, 0.1", "35.2, 0.00001", "limit is 1,000,000"),
        ("model: nankai", "file: p.csv", "slip_azimuth"),
    ],
)
def test_bad_values(site, old, new, message):
    site.write("monitor.yaml", SETTINGS.replace(old, new))
    with pytest.raises(InputError, match=message):
        site.load()


def test_yaml_does_not_guess_types(site):
    site.configure(
        "name: NO\nnotice: 12:30\nselection: {ratio: 7e-1}\nstart:\n\u3000radius_km：２５\nmedium:\nlanguage: ＪA"
    )
    settings = site.load().settings
    assert (settings.name, settings.notice, settings.selection.ratio) == ("NO", "12:30", 0.7)
    assert (settings.start.radius_km, settings.language) == (25, "ja")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("B,B,volumetric", "B,B,volumetirc", "line 3.*Did you mean 'volumetric'"),
        ("137.8,90", "137.8,", "needs an azimuth"),
        ("B,B,", "ｍｉｋｋａｂ,B,", "already belongs to channel 'A'"),
        ("C,C,", "B,B2,", "already belongs"),
        ("34.8,137.7", "137.7,34.8", "lat is 137.7"),
        ("gain", "gian", "Did you mean 'gain'"),
        ("E,E,", "E,D,", "over 0.1 degree"),
    ],
)
def test_bad_channels(site, old, new, message):
    site.write("channels.csv", CHANNELS.replace(old, new))
    with pytest.raises(InputError, match=message):
        site.load()


@pytest.mark.parametrize(("row", "message"), [("A,3,0,", "above zero"), ("MIKKAB,24,5e-8,", "two different")])
def test_bad_noise(site, row, message):
    site.append("noise.csv", row)
    with pytest.raises(InputError, match=f"line 8.*{message}"):
        site.load()
