import numpy as np
import pytest

from monitor.seismic.rupture.dynamics import Solver
from monitor.seismic.rupture.experiments import TARGETS, Case, errors, recover
from monitor.seismic.rupture.fault import Fault
from monitor.seismic.rupture.inversion import Problem, Start, cutoff, residuals, walsh
from monitor.seismic.rupture.radiation import radiate
from monitor.seismic.rupture.records import Record
from monitor.seismic.rupture.synthetic import HYPOCENTRE, MODELS, NUCLEUS, STATIONS, with_noise


def test_walsh_functions_come_in_order_of_sign_changes():
    assert walsh(4).tolist() == [[1, 1, 1, 1], [1, 1, -1, -1], [1, -1, -1, 1], [1, -1, 1, -1]]
    assert np.array_equal(walsh(8)[:4], np.repeat(walsh(4), 2, axis=1))


def test_equations_13_and_16():
    observed = np.array([[3.0, 4.0], [0.0, 1.0]])
    assert np.sum(residuals(observed, np.array([[6.0, 8.0], [0.0, -1.0]])) ** 2) == pytest.approx(0.5 + 4)
    assert [cutoff(Fault(), m) for m in range(3)] == pytest.approx([0.3183, 0.6367, 1.2733], abs=1e-4)


@pytest.mark.parametrize(("name", "made_on", "fitted_on"), [("A", 64, 32), ("B", 32, 32)])
def test_friction_is_recovered_from_a_spontaneous_rupture(name, made_on, fitted_on):
    """`rupture experiments` has the finer meshes."""
    estimate = recover(MODELS[name], Case("", "", data_elements=made_on, elements=fitted_on))
    assert (errors(MODELS[name], estimate)[:2] < TARGETS).all()
    assert estimate.speed.max() <= 1
    held = [(stage.scale, "time" in stage.held) for stage in estimate.stages]
    assert held == [(0, True), (0, False), (1, True), (1, False), (2, True), (2, False), (2, False)]


def test_a_slower_rupture_fits_the_waves_with_other_friction():
    estimate = recover(MODELS["A"], Case("", "", start=Start(0.8, pinned=True)))
    assert estimate.speed == pytest.approx([0.8] * 4)
    assert estimate.explained > 0.999
    assert errors(MODELS["A"], estimate).min() > 0.3


@pytest.mark.parametrize(("name", "noise", "last_scale", "draws"), [("A", 0, 0, 5), ("B", 0.1, 2, 2)])
def test_rounding_the_waveforms_does_not_move_the_answer(name, noise, last_scale, draws):
    fault, xs = Fault(dip=70), np.array([*STATIONS.values()])
    slip = Solver(fault, fault.steps_in(12)).run(MODELS[name].on(fault)).slip
    waveforms = with_noise(radiate(fault, xs, slip), noise, seed=1)
    answers = []
    for seed in range(draws):
        float32_rounding = np.random.default_rng(seed).uniform(-6e-8, 6e-8, waveforms.shape)
        problem = Problem(fault, xs, waveforms * (1 + float32_rounding), HYPOCENTRE, NUCLEUS)
        found = problem.solve(Start(), last_scale)
        answers.append([*found.weakening, *found.dynamic_drop, *found.speed, *found.rupture.slip[-1]])
    for answer in answers[1:]:
        assert answer == pytest.approx(answers[0], rel=1e-4)


def test_noise_is_a_share_of_each_waveforms_variance():
    clean = np.outer([1, 50], np.sin(np.arange(20_000) / 9))
    assert (with_noise(clean, 0.1, 0) - clean).var(axis=1) / clean.var(axis=1) == pytest.approx(0.1, rel=0.05)


def test_a_dense_record_is_not_aliased_or_shifted():
    times, steps = np.arange(-2, 14, 0.005), Fault().times(244)
    values = np.sin(2 * np.pi * times) + np.sin(2 * np.pi * 20 * times)
    assert Record("", times, values).at(steps) == pytest.approx(np.sin(2 * np.pi * steps), abs=2e-3)
