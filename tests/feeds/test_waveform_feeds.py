"""A real dataselect server, and an SDS archive. The records are synthetic."""

import numpy as np
import pytest
from feed_cases import feeds_down_at, fetch, stored, with_feeds
from feed_servers import archive
from record_cases import START, at, tide
from seed_cases import seed_bytes

from monitor.service.feeds.dataselect import query_address
from monitor.service.feeds.spans import Span, halved, in_requests, lacking
from monitor.signals.sampling import DAY
from monitor.site.folder import load_site
from support import slipwatch


def test_a_pass_fetches_what_is_new_and_goes_back_for_a_gap(site, dataselect):
    counts = np.arange(145) * 7 - 300
    dataselect.add("XX.GAP..RV1", START, 600, counts[:50])
    dataselect.add("XX.GAP..RV1", START + 600 * 70, 600, counts[70:])
    channels = "{XX.GAP..RV1: {name: A, scale: 1e-10}, XX.NEW..RV1: B}"
    with_feeds(
        site, f"{{fdsn: '{dataselect.url}', channels: {channels}}}", extra="records: {unit: nanostrain}\n"
    )
    first = fetch(site, 20)
    assert first["added"] == 50 + 51
    assert "XX.NEW..RV1 has no samples" in first["warnings"][0]

    dataselect.add("XX.GAP..RV1", START + 600 * 50, 600, counts[50:70])
    assert feeds_down_at(site, 24) == []
    times, values = stored(site, "A")
    assert times.tolist() == list(range(0, DAY + 1, 600))
    assert values.tolist() == (counts * 1e-10).tolist()
    assert fetch(site, 24)["added"] == 0


def test_fast_records_are_split_to_the_server_s_limit_and_decimated_without_seams(site, dataselect):
    seconds = np.arange(0, 8 * 3600, 4)
    counts = np.rint(100 * tide(seconds / 3600) + 2e4 * np.sin(2 * np.pi * seconds / 20.001)).astype(int)
    for hour in range(8):
        dataselect.add("XX.FAST..MV1", START + 3600 * hour, 4, counts[900 * hour :][:900])
    with_feeds(
        site,
        f"{{fdsn: '{dataselect.url}', history_days: 1, channels: {{XX.FAST..MV1: {{name: A, scale: 1e-11}}}}}}",
    )
    fetch(site, 7.2)
    fetch(site, 9)
    times, values = stored(site, "A")
    assert times.tolist() == list(range(1800, 8 * 3600 + 1, 300))
    assert values * 1e9 == pytest.approx(tide(times / 3600), abs=0.25)
    assert "413" in (dataselect.folder / "server.log").read_text()


def test_an_archive_is_read_to_the_hour_and_revised_only_when_asked(site, tmp_path):
    root = tmp_path / "sds"
    path = archive(root, "XX.AOI.00.RV1", START - 3600, 600, np.arange(30))  # Filed under the day before.
    archive(root, "XX.AOI.00.LRO", START, 10, np.ones(721, int))
    channels = (
        "{XX.AOI.00.RV1: {name: A, scale: 1e-9, offset: 1e-6}, XX.AOI.00.LRO: {name: A rain, scale: 0.5}}"
    )
    with_feeds(site, f"{{sds: '{root}', channels: {channels}}}")
    fetch(site, 2, "--from", at(1).isoformat())
    times, values = stored(site, "A")
    assert (times[0], times[-1], values[0]) == (3600, 7200, 12e-9 + 1e-6)
    assert set(stored(site, "rain")[1]) == {15}

    path.write_bytes(seed_bytes("XX.AOI.00.RV1", START - 3600, 600, np.arange(30) + 1))
    assert fetch(site, 2)["replaced"] == 0
    assert fetch(site, 2, "--from", at(1).isoformat())["replaced"] == 7


def test_a_bad_file_a_wrong_name_and_a_lost_mount_are_named_and_cost_nothing_else(site, tmp_path):
    root = tmp_path / "sds"
    archive(root, "XX.AOI..RV1", START, 600, np.arange(7))
    archive(root, "XX.AOI..RV2", START, 600, np.arange(7)).write_bytes(b"damaged " * 64)
    with_feeds(site, f"{{sds: '{root}', channels: {{XX.AOI..RV1: A, XX.AOI..RV2: B}}}}")
    result = fetch(site, 1, status=1)
    assert result["added"] == 7
    assert "XX.AOI..RV2.D.2026.001 is not miniSEED" in result["feeds"][0]["error"]
    with_feeds(
        site, f"{{sds: '{root}', channels: {{XX.AOI..RV1: Z}}}}", "{sds: gone, channels: {XX.A..RV1: C}}"
    )
    wrong_name, lost = feeds_down_at(site, 1)
    assert "not in channels.csv" in wrong_name
    assert lost.startswith("gone: the archive's folder is missing")


def test_a_feed_that_answers_with_nothing_is_down_too(site, dataselect):
    dataselect.add("XX.OLD..RV1", START, 600, np.arange(7))
    old, never = (
        f"{{fdsn: '{dataselect.url}', name: {name}, channels: {{XX.{name}..RV1: {channel}}}}}"
        for name, channel in (("OLD", "A"), ("NEVER", "B"))
    )
    with_feeds(site, old, never)
    assert [line.partition(":")[0] for line in feeds_down_at(site, 2)] == ["NEVER"]
    assert "nothing newer than 2026-01-01 10:00" in feeds_down_at(site, 40)[0]
    with_feeds(site)
    assert feeds_down_at(site, 41) == []


def test_a_login_is_a_digest_and_a_server_without_post_is_asked_singly(site, web, monkeypatch):
    def query(request):
        if not request.headers.get("Authorization", "").startswith('Digest username="duty"'):
            return 401, {"WWW-Authenticate": 'Digest realm="FDSN", nonce="1", qop="auth"'}, b""
        return (
            seed_bytes("XX.AOI..RV1", START, 600, np.arange(7)) if "RV1" in request.path else (204, {}, b"")
        )

    web.pages["/fdsnws/dataselect/1/queryauth"] = query
    monkeypatch.setenv("FEED_PASSWORD", "sesame")
    login = "username: duty, password_env: FEED_PASSWORD"
    with_feeds(
        site, f"{{fdsn: '{web.url}', {login}, history_days: 1, channels: {{XX.AOI..RV1: A, XX.AOI..RV2: B}}}}"
    )
    assert fetch(site, 1)["added"] == 7
    assert not any("sesame" in str(request.headers) for request in web.requests)


@pytest.mark.parametrize("tail", ["", "/", "/fdsnws", "/fdsnws/dataselect/1/", "/fdsnws/dataselect/1/query"])
def test_any_part_of_the_service_s_address_will_do(tail):
    assert (
        query_address(f"https://a.example{tail}", with_login=False)
        == "https://a.example/fdsnws/dataselect/1/query"
    )


def test_requests_cover_what_is_lacking_once_and_the_newest_first():
    times = np.array([600, 1200, 1800, 4200, 4800])
    spans = lacking(Span("X.A..HHZ", 0, 3 * DAY), times)
    assert [(span.start, span.end) for span in spans] == [(1800, 4199), (4800, 3 * DAY)]
    pieces = [piece for request in in_requests(spans) for piece in request]
    assert pieces[0].end == 3 * DAY
    assert sum(piece.end - piece.start for piece in pieces) == 2399 + 3 * DAY - 4800
    assert max(piece.end - piece.start for piece in pieces) * 250 <= 4e6
    assert halved([Span("X.A..HHZ", 0, 600)]) == []
    holey = np.flatnonzero(np.arange(1000) % 5) * 600
    assert len(lacking(Span("X.A..RV1", 0, holey[-1]), holey)) == 25


def test_the_earthscope_example_runs_against_local_servers(tmp_path, dataselect, web):
    folder = tmp_path / "example"
    assert slipwatch("init", folder, "--example", "earthscope").status == 0
    settings = (folder / "monitor.yaml").read_text()
    settings = settings.replace("https://service.earthscope.org", dataselect.url).replace(
        "http://bsm.unavco.org", web.url
    )
    (folder / "monitor.yaml").write_text(settings)
    assert all(feed.address.startswith("http://127.0.0.1:") for feed in load_site(folder).settings.feeds)
    sensors = "".join(
        f'<sensor_response><sensor_type>component_{gauge}</sensor_type><orientation direction="east_of_north">{40 * gauge}</orientation></sensor_response>'
        for gauge in range(1, 5)
    )
    for number, station in enumerate(("B001", "B003", "B005", "B007", "B018")):
        place = f"<coordinate><lat>48</lat><long>{-124 + number / 5}</long></coordinate>"
        page = f"<strain_xml><dot_number>{station}</dot_number><install_date>2005-01-01</install_date>{place}{sensors}</strain_xml>"
        web.pages[f"/bsm/level2/{station}/{station}.xml"] = page.encode()
    counts = 50_000_000 + np.rint(10 * tide(np.arange(6 * 24 * 9) / 6)).astype(int)
    counts += np.random.default_rng(0).integers(-3, 4, len(counts))
    counts[100] = 999999
    dataselect.add("PB.B004.T0.RS1", START, 600, counts)
    dataselect.add("PB.B003.T0.RS2", START, 600, counts)
    dataselect.add("PB.B004.TS.RDO", START, 1800, np.full(48 * 9, 1_010_000))

    fetched = slipwatch("fetch", "--site", folder, "--to", at(216).isoformat(), "--json")
    assert fetched.status == 0, fetched.err
    assert fetched.json["added"] == 2 * 1295 + 432
    assert len(load_site(folder).network.channels) == 24
    cycle = slipwatch("cycle", "--site", folder, "--at", at(215).isoformat(), "--json")
    assert cycle.status == 0, cycle.err
    out = tmp_path / "differences.csv"
    slipwatch("export", "B004.CH0", "--lag", 3, "--from", at(215).isoformat(), "--site", folder, "--out", out)
    assert abs(float(out.read_text().splitlines()[1].split(",")[3])) < 2e-9
