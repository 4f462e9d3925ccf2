import numpy as np
import pytest

from monitor.seismic.rupture.descent import descend

FAR, WIDTHS = np.full(2, 10.0), np.full(2, 0.01)


def bent_valley(values):
    x, y = values
    return np.array([10 * (y - x**2), 1 - x])


def test_a_bent_valley_is_followed_to_its_end():
    assert descend(bent_valley, np.array([-1.2, 1.0]), -FAR, FAR, WIDTHS).values == pytest.approx([1, 1])


def test_a_bound_is_kept_even_from_a_start_beyond_it():
    found = descend(bent_valley, np.array([3.0, 0.0]), -FAR, np.array([0.5, 10.0]), WIDTHS)
    assert found.values[0] <= 0.5
    assert [*found.values, found.misfit] == pytest.approx([0.5, 0.25, 0.25], rel=1e-3)


def test_a_crease_does_not_stop_the_search():
    def creased(values):
        x, y = values
        return np.array([1 + abs(x - y), x - y, 0.5 * (x + y - 2)])

    assert descend(creased, np.zeros(2), -FAR, FAR, WIDTHS).values == pytest.approx([1, 1], abs=0.01)


def test_unknowns_that_change_nothing_stay_where_they_start():
    assert descend(lambda _: np.ones(3), np.ones(2), -FAR, FAR, WIDTHS).values.tolist() == [1, 1]
