import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from monitor.elastic.plate import GriddedPlate
from monitor.elastic.scaling import Medium, ScalingLaw
from monitor.sources.grid import Axis, Coverage, Earth, Grid, lay_trials
from monitor.sources.windows import Condition, Exclusion, search_windows


@given(st.integers(-8000, 8000), st.integers(0, 60), st.integers(1, 30))
def test_no_end_point_is_lost_to_rounding(low, steps, step):
    values = Axis(low / 100, (low + steps * step) / 100, step / 100).values
    assert values.tolist() == [(low + i * step) / 100 for i in range(steps + 1)]


def test_a_step_that_does_not_divide_the_range_stays_inside_it():
    assert Axis(34, 35, 0.4).values.tolist() == [34, 34.4, 34.8]


@pytest.fixture
def trials():
    """The plate is 1 km deep at 34N, 31 km at 35N, and absent at 36N."""
    plate = GriddedPlate(np.array([34.0, 35]), np.array([137.0, 138]), np.array([[1.0, 1], [31, 31]]))
    grid = Grid(Axis(34, 36, 1), Axis(137.5, 137.5, 1), Axis(5.5, 6.5, 1))
    return lay_trials(grid, Earth(plate, 180, Medium(), ScalingLaw()))


def test_faults_off_the_plate_or_through_the_ground_are_skipped_and_counted(trials):
    assert trials.coverage == Coverage(3, 1, 1, trials=3, trials_breaking_surface=1)
    assert list(zip(trials.lat, trials.magnitude, strict=True)) == [(34, 5.5), (35, 5.5), (35, 6.5)]
    assert trials.faults.rake == pytest.approx(90)


def test_a_candidate_is_inside_every_window(trials):
    used = [Condition("a", (1, 2)), Condition("b", (-2, -1))]
    result = search_windows(used, trials, np.array([[1.5, 2, 3], [0, -1, -1.5]]))
    assert [(c.lat, c.magnitude, c.predicted) for c in result.candidates] == [(35, 5.5, {"a": 2, "b": -1})]
    assert result.nearest_miss is None


def test_an_empty_search_names_the_culprit_and_the_nearest_miss(trials):
    used = [Condition("a", (1, 2)), Condition("b", (-2, -1))]
    result = search_windows(used, trials, np.array([[1.5, 9, 1.5], [0, 0, -0.9]]))
    assert (result.candidates, result.nearest_miss.magnitude) == ([], 6.5)
    assert result.exclusions == [Exclusion("b", 3, 2), Exclusion("a", 1, 0)]
