"""The tutorial's own commands, on JMA's real file."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import read_mail, slipwatch

TUTORIAL = Path(__file__).parents[1] / "docs" / "tutorial.md"


def run(line):
    words = shlex.split(line)
    if words[0] != "slipwatch":
        return subprocess.run(words, check=True, capture_output=True, text=True).stdout
    outcome = slipwatch(*words[1:])
    assert outcome.status == 0, (line, outcome.err)
    return outcome.out


def plain_lines(text):
    return [" ".join(line.split()) for line in text.replace(f"{Path.cwd()}/", "").splitlines()]


def assert_printed(shown, printed):
    """In what the page shows, `...` stands for anything."""
    for line in plain_lines(shown):
        pattern = ".*".join(map(re.escape, line.split("...")))
        assert any(re.fullmatch(pattern, each) for each in plain_lines(printed)), (line, printed)


def test_it_leads_from_the_file_to_an_answered_alarm(reference, tmp_path, monkeypatch):
    shutil.copy(reference / "jma-2023-03" / "202303t4.txt", tmp_path)
    monkeypatch.chdir(tmp_path)
    printed = ""
    for language, block in re.findall(r"```(\w+)\n(.*?)```", TUTORIAL.read_text("utf-8"), re.DOTALL):
        if language == "sh":
            printed = "".join(map(run, block.splitlines()))
        elif language == "python":
            subprocess.run([sys.executable, "-c", block], check=True)
        else:
            assert_printed(block, printed)

    (episode,) = slipwatch("episodes", "--site", "tokai", "--json").json
    assert (episode["lat"], episode["lon"], episode["magnitude"]) == pytest.approx(
        (34.9, 137.7, 6.3), abs=0.25
    )
    assert episode["acknowledged"]["by"] == "Tutorial" and episode["review"]["judgement"] == "false"
    (alarm,) = Path("tokai/mail").glob("*-run-1-*.eml")
    assert "SYNTHETIC" in read_mail(alarm.read_bytes())["Subject"]
    for named in ("mikkabi.png", "tokai/runs/1/report.html", "tokai/www/index.html"):
        assert Path(named).is_file()
