"""The status pages, in a real browser at a phone's width."""

from datetime import datetime

import pytest
from playwright.sync_api import sync_playwright

from support import CHANNELS, SmallSite, need_tool

ODD = "<img src=x onerror=alert(1)>&"


@pytest.fixture(scope="module")
def browser():
    program = need_tool("chromium")
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=program) as launched:
        yield launched


@pytest.fixture(scope="module", params=["en", "ja"])
def www(request, tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("pages") / "site")
    site.configure(f"language: {request.param}\nname: '{ODD}'")
    site.write("channels.csv", CHANNELS.replace("E,E,", f"E,{ODD},"))
    site.run("mute", "E", "--from", "2026-03-01T03:00", "--until", "2026-03-02", "--reason", ODD)
    site.cycle(0), site.cycle(2, A=1.2), site.cycle(3, A=-3, B=None)
    return site.folder / "www"


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 360, "height": 740}, offline=True) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", faults.append)
        page.on("requestfailed", faults.append)
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
        yield page
        assert faults == []


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_reader_can_go_from_the_state_now_to_a_run_and_its_chart(page, www):
    page.goto((www / "index.html").as_uri())
    assert fits(page) and page.locator("svg.map path[fill='#d7191c']").count() == 1
    assert page.inner_text("body").count(ODD) >= 3 and not page.locator("img").count()

    page.click("nav a[href='runs.html']")
    assert fits(page)
    page.click("a[href='runs/1/index.html']")
    page.wait_for_load_state()
    assert fits(page) and page.evaluate(
        "document.images.length && [...document.images].every(i => i.naturalWidth)"
    )
    assert "C:A:" in page.inner_text("body") and "slipwatch search --site" in page.inner_text("body")

    page.click("nav a[href$='levels.html']")
    cells = "rects => rects.map(r => r.getAttribute('class'))"
    assert page.locator("svg[aria-label=A] rect").evaluate_all(cells) == ["n", "l0", "n", "l1", "l3"]
    assert page.locator("svg[aria-label=B] rect").evaluate_all(cells)[-1] == "m" and fits(page)


def test_a_page_left_open_warns_when_it_goes_stale(page, www):
    page.clock.install(time=datetime.fromisoformat("2026-03-01T04:28+09:00"))
    page.goto((www / "index.html").as_uri())
    assert not page.is_visible("#stale")
    page.clock.run_for(180_000)
    assert page.is_visible("#stale") and "2026-03-01 03:00 JST" in page.inner_text("#stale")


def test_the_pages_publish_no_address(www):
    assert not [path for path in www.rglob("*.*") if b"duty@example.org" in path.read_bytes()]


def test_older_runs_move_to_lists_of_their_own(site, monkeypatch):
    monkeypatch.setattr("monitor.service.pages.runs._RUNS_A_PAGE", 2)
    for hour, ratio in enumerate([-3, -1.9, -3]):
        site.cycle(hour, A=ratio)
    newest, older = ((site.folder / "www" / name).read_text() for name in ("runs.html", "runs-1.html"))
    assert "runs/3/" in newest and "runs/1/" not in newest and "runs-1.html" in newest and "runs/1/" in older
