import numpy as np
import pytest

from monitor.sources.grid import Axis, Grid
from monitor.sources.synthetic import SyntheticSlip, before_and_after
from monitor.sources.trial_readings import predict_trials


def test_a_synthetic_slip_reads_as_the_trial_fault_at_its_node(site):
    loaded = site.load()
    node = Grid(Axis(34.9, 34.9, 1), Axis(137.7, 137.7, 1), Axis(6.0, 6.0, 1))
    trial = predict_trials(node, loaded.earth, list(loaded.network)).readings[:, 0]
    np.testing.assert_allclose(
        SyntheticSlip(34.9, 137.7, 6.0).readings(loaded.earth, list(loaded.network)), trial
    )


def test_the_signal_comes_only_after_and_in_fresh_noise():
    before, after = before_and_after(np.full(4000, 10.0), [2.0] * 4000, seed=0)
    assert [np.mean(before), np.mean(after)] == pytest.approx([0, 10], abs=0.1)
    assert np.cov(before, after) == pytest.approx(4 * np.eye(2), abs=0.3)
