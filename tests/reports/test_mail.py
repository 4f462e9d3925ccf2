import csv
import io
import re
import warnings
from datetime import UTC, datetime

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from PIL import Image

from monitor.reports.figures import candidate_maps
from monitor.reports.mail.letters import Content, Heading, write_letter
from monitor.reports.phrases import _packaged_phrases
from support import CHANNELS, read_mail, text_of


def parts(message):
    return {part.get_filename(): part for part in message.walk() if part.get_filename()}


@pytest.mark.parametrize(
    ("language", "subject", "sections"),
    [
        ("en", "Level 3 at A, B", "level 3.|Search range|Conditions|Results|Predicted|not proof|not used|No data from E"),
        ("ja", "A、Bでレベル3", "レベル3の観測点|検索範囲|ひずみの条件|検索結果|計算値|精査|使わなかった|欠測 1成分：E"),
    ],
)  # fmt: skip
def test_the_mail_has_all_of_figure_3(site, language, subject, sections):
    site.configure(f"language: {language}")
    with warnings.catch_warnings():
        warnings.filterwarnings("error", "Glyph")  # Japanese drawn as boxes.
        result = site.cycle(A=-3, B=3, E=None)
    (message,) = site.mails("run")
    assert subject in message["Subject"] and result["candidates"] and not result["warnings"]
    for body in (text_of(message), text_of(message, "html")):
        assert [section for section in sections.split("|") if section not in body] == []
        assert f"{result['candidates'][0]['predicted']['A']:.2e}" in body and "2026-03-01 03:00 JST" in body
    images = {part["Content-ID"].strip("<>") for part in parts(message).values() if part["Content-ID"]}
    assert set(re.findall(r'cid:([^"]+)', text_of(message, "html"))) == images != set()


def test_a_long_list_is_summarised_and_attached_whole(site):
    site.write("monitor.yaml", "timezone: Asia/Tokyo\nplate: {model: nankai}")
    found = site.cycle(A=-2, B=-2)["candidates"]
    (message,) = site.mails("run")
    assert len(found) > 20 and text_of(message).count("Predicted:") == 10
    table = list(csv.DictReader(io.StringIO(parts(message)["candidates.csv"].get_content().lstrip("\ufeff"))))
    assert [float(row["predicted A"]) for row in table] == pytest.approx(
        [c["predicted"]["A"] for c in found], abs=0, rel=1e-6
    )
    assert len(list((site.folder / "runs/1").glob("map-*.png"))) == 12


def test_each_map_shows_its_own_candidates(site):
    found = site.cycle(A=-2, B=-2)["candidates"]

    def blue(name):
        pixels = np.array(Image.open(site.folder / "runs/1" / name).convert("RGB"), int)[70:720]
        return (np.abs(pixels - [0x15, 0x65, 0xC0]).sum(axis=2) < 30).sum()

    nodes = {m: sum(c["magnitude"] == m for c in found) for m in (5.9, 6.1)}
    assert nodes[5.9] != nodes[6.1]
    assert (blue("map-M5.9.png") > blue("map-M6.1.png")) == (nodes[5.9] > nodes[6.1])
    assert blue("map-all.png") >= max(blue("map-M5.9.png"), blue("map-M6.1.png")) > 0


def test_the_text_goes_when_the_figures_fail(site, monkeypatch):
    monkeypatch.setattr(candidate_maps, "encode", lambda *_: 1 / 0)
    site.cycle(A=-3)
    assert "maps could not be drawn" in text_of(site.mails("run")[0])


def test_a_site_overrides_templates_and_phrases(site):
    site.write("templates/search.subject.j2", "至急 {{ count }}", "cp932")
    site.write("templates/en.toml", 'caution = "Ring the chief."')
    count = len(site.cycle(A=-3)["candidates"])
    (message,) = site.mails("run")
    assert message["Subject"] == f"至急 {count}" and "Ring the chief." in text_of(message)


@pytest.mark.parametrize("template", ["ok\n{{ nothing.here }}", "ok\n{% if %}"])
def test_a_broken_template_does_not_stop_the_mail(site, template):
    site.write("templates/search.txt.j2", template)
    site.cycle(A=-3)
    assert "search.txt.j2, line 2: the template failed" in text_of(site.mails("run")[0])


def test_names_stay_text(site):
    name = "=<b>$x^{$</b>"
    site.write("channels.csv", CHANNELS.replace("A,A,", f"{name},{name},").replace("MIKKAB", "A"))
    assert site.cycle(A=-3)["warnings"] == []
    (message,) = site.mails("run")
    assert name in message["Subject"] and "<b>" not in text_of(message, "html")
    assert f",predicted {name}," in (site.folder / "runs/1/candidates.csv").read_text()


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.text("レベル三ヶ日～①髙Mw6.1:[]=?", min_size=1, max_size=30), min_size=1, max_size=8))
def test_subjects_survive_folding(site, words):
    content, sender = Content(" ".join(words), "～①髙"), site.load().settings.mail.sender
    letter = write_letter(content, Heading("x", sender, ["当番 <a@example.org>"], datetime.now(UTC)))
    message = read_mail(letter.body)
    assert letter.body.isascii() and letter.recipients == ["a@example.org"]
    assert (message["Subject"], message["To"]) == (" ".join(words), "当番 <a@example.org>")
    assert text_of(message).strip() == "～①髙"


def test_both_languages_have_every_phrase_with_the_same_fields():
    en, ja = (
        {
            k: set(re.findall(r"{(\w+)", v))
            for k, v in _packaged_phrases(language).items()
            if not k.endswith("_one")
        }
        for language in ("en", "ja")
    )
    assert en == ja
