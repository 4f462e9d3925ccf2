from dataclasses import replace

import numpy as np
import pytest

from cycle_cases import LEVEL_1, RULES, ZERO, a_source, at, broken, hour_of, slip
from monitor.detection.assessment import Assessment, DetectorSummary, SlipSummary, assess
from monitor.detection.detector.known_noise import KnownNoise
from monitor.detection.detector.training import Training
from monitor.detection.detector.verdict import Detector, Finding
from monitor.detection.episodes import Sighting
from monitor.detection.past import Past

STILL = np.zeros(12)
NOTHING_KNOWN = KnownNoise()


def assessed(differences, stations=None, noise=NOTHING_KNOWN, error=None, rules=RULES.detector):
    hour = hour_of(5, differences)
    return assess(hour, stations or {}, noise, Past(error=error).with_hour(hour, rules), rules)


@pytest.mark.parametrize(("differences", "rules"), [(STILL * np.nan, RULES.detector), (STILL, None)])
def test_without_data_or_a_detector_the_hour_is_not_watched(differences, rules):
    finding = Finding("unclear", "no_data", watched=False)
    assert assessed(differences, rules=rules) == Assessment(finding, NOTHING_KNOWN)


def test_a_past_that_cannot_be_read_is_a_failure_with_its_cause():
    finding = Finding("unclear", "failed", watched=False)
    assert assessed(STILL, error="disk") == Assessment(finding, NOTHING_KNOWN, error="disk")


def test_noise_that_is_due_is_learned_at_this_hour_and_outlives_a_failure():
    due = KnownNoise(training=Training())
    assessment = assessed(slip(6.0), noise=due, rules=replace(RULES.detector, patterns=broken))
    assert "no plate" in assessment.error
    assert (assessment.noise.learned.since, assessment.noise.training) == (ZERO + 5, None)


def test_a_raised_station_is_never_quiet():
    assessment = assessed(STILL, {"A": 0, "B": 1, "C": None})
    assert (assessment.verdict_before_levels, assessment.finding.verdict) == ("quiet", "local")
    assert assessment.summary == DetectorSummary("station", ("B",))


def test_a_slip_is_described_and_sighted():
    assessment = assessed(slip(6.0))
    source = assessment.source
    assert (source.lat, source.lon, source.magnitude) == pytest.approx((34.8, 137.7, 6.0), abs=0.05)
    assert assessment.sighting(at(5), {"A": 1}) == Sighting(at(5), {"A": 1}, [source], [], True)


@pytest.mark.parametrize(
    ("reason", "described"),
    [("contested", True), ("faint", True), ("rests_on_one", True), ("reverse", False)],
)
def test_a_doubt_about_slip_is_described_too(reason, described, monkeypatch):
    doubtful = replace(assessed(slip(6.0)).finding, verdict="unclear", reason=reason)
    monkeypatch.setattr(Detector, "judge", lambda *_: doubtful)
    assert bool(assessed(slip(6.0)).source) is described


def test_a_wild_gauge_has_no_source():
    assessment = assessed([0] * 5 + [20 * LEVEL_1] + [0] * 6)
    assert (assessment.finding.verdict, assessment.source) == ("local", None)


def test_a_doubtful_slip_is_summarised_but_not_sighted():
    assessment = Assessment(
        Finding("unclear", "faint", ("A",), watched=False), NOTHING_KNOWN, a_source(), "why"
    )
    summary = SlipSummary(34.8, 137.7, 25, 5.5, lag_hours=24, stack=10, surviving=7, score=5, threshold=4)
    assert assessment.summary == DetectorSummary("faint", ("A",), "why", summary)
    assert assessment.sighting(at(0), {}) == Sighting(at(0), {}, (), (), False)
