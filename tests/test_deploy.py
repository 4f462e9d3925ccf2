import shlex
import subprocess
from pathlib import Path

from support import need_tool, slipwatch

DEPLOY = Path(__file__).parents[1] / "deploy"


def test_systemd_accepts_the_units_and_finds_them_hardened():
    analyze, services = need_tool("systemd-analyze"), sorted(DEPLOY.glob("*.service"))
    verified = subprocess.run(
        [analyze, "verify", *services, *DEPLOY.glob("*.timer")], capture_output=True, text=True
    )
    assert verified.returncode == 0 and "slipwatch" not in verified.stderr
    for service in services:  # Exposure runs from 0 to 100; a unit with no hardening scores 96.
        subprocess.run([analyze, "security", "--offline=true", "--threshold=25", service], check=True)


def test_the_deployed_command_lines_are_ones_that_slipwatch_takes(tmp_path):
    lines = [line for path in DEPLOY.iterdir() for line in path.read_text().splitlines() if "--site" in line]
    assert len(lines) == 4
    for line in lines:
        words = shlex.split(line)
        outcome = slipwatch(words[words.index("--site") - 1], "--site", tmp_path)
        assert "no monitor.yaml" in outcome.err
