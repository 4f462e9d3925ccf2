import numpy as np
import pytest
from scipy.stats import gamma, norm

from monitor.elastic.gauges import Prediction
from monitor.elastic.sensors import Channel, Kind
from monitor.sources.likelihood import Likelihood
from monitor.sources.observations import Observations
from monitor.sources.sampling import Peak, sample


def line_of(kind, count):
    return [Channel(f"c{i}", f"s{i}", kind, 34, 137 + i / 10) for i in range(count)]


def test_the_cost_is_that_of_gaussians_whose_width_follows_the_prediction():
    offset, sigma = np.array([30.0, -8, 1]), np.array([1.0, 2, 3])
    readings, turning = np.array([24.0, -10, 0]), np.array([5.0, 40, 0])
    likelihood = Likelihood(Observations(line_of(Kind.TILT, 3), offset, sigma))
    width = np.sqrt(sigma**2 + (0.25**2 + 0.05**2) * readings**2 + (np.radians(7) * turning) ** 2)
    expected = -2 * (norm.logpdf(offset, readings, width) - norm.logpdf(0, 0, sigma)).sum()
    prediction = Prediction(readings[:, None], turning[:, None])
    assert likelihood.cost(prediction, likelihood.as_stated) == pytest.approx([expected])


def test_residuals_that_neighbours_share_count_for_less():
    def redundancy(offset):
        likelihood = Likelihood(Observations(line_of(Kind.UPLIFT, 200), offset, np.ones(200)))
        return likelihood.agreement(Prediction(*np.zeros((2, 200, 1))), likelihood.as_stated, 0).redundancy

    assert redundancy(np.random.default_rng(0).normal(size=200)) == 1
    assert redundancy(2 * np.sin(np.arange(200) / 10)) > 10


def test_the_sampler_finds_a_skewed_posterior_and_the_shares_of_two_peaks_from_a_poor_guess():
    def cost(members):
        two = np.logaddexp(
            np.log(0.8) + norm.logpdf(members[1], -5), np.log(0.2) + norm.logpdf(members[1], 5)
        )
        return -2 * (gamma.logpdf(members[0], 3) + two)

    skewed, split = sample(cost, [Peak(np.array([1.0, side]), np.eye(2) / 2) for side in (-4, 6)])
    assert np.quantile(skewed, [0.025, 0.5, 0.975]) == pytest.approx(
        gamma.ppf([0.025, 0.5, 0.975], 3), rel=0.12
    )
    assert np.mean(split > 0) == pytest.approx(0.2, abs=0.05)
