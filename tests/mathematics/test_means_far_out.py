"""Means that are decided beyond the reach of floats, or whose mass lies far from 0."""

import math

import pytest
from accuracy import right
from scipy import stats

import benford_lib as bl
from benford_lib import seeds

pytestmark = pytest.mark.slow
LN10 = math.log(10)


def mean_with_seed(dist, base=10):
    return bl.from_seed(seeds.from_scipy(dist), base=base).mean()


@pytest.mark.parametrize("family", [stats.weibull_min, stats.gennorm])
def test_a_tail_that_falls_ever_more_slowly_is_warned_of(family):
    """10**z outgrows exp(-(100 z)**0.99) in the end, but not before z = 1e160."""
    with pytest.warns(bl.AccuracyWarning, match="cannot tell whether the mean is finite"):
        mean_with_seed(family(0.99, scale=0.01))


@pytest.mark.parametrize(
    ("dist", "mean_of_power"),
    [
        (stats.weibull_min(1, scale=0.01), 1 / (1 - 0.01 * LN10)),
        (stats.gamma(0.3, scale=0.1), (1 - 0.1 * LN10) ** -0.3),
        (stats.nbinom(0.5, 0.95), (0.95 / (1 - 0.05 * 10)) ** 0.5),
    ],
)
def test_a_tail_that_settles_to_a_steady_fall_is_not(dist, mean_of_power):
    right(mean_with_seed(dist), 9 / LN10 * mean_of_power)


@pytest.mark.parametrize("base", [1e5, 1e6, 1e50])
def test_a_finite_mean_that_overflows_says_so(base):
    """For a Poisson count Z with mean 3, E base**Z is exp(3 (base - 1))."""
    with pytest.warns(RuntimeWarning, match="too large for a float"):
        assert bl.from_seed(seeds.poisson(3), base=base).mean() == math.inf


@pytest.mark.parametrize("dist", [stats.nbinom(500, 0.5), stats.gamma(200)])
def test_an_infinite_mean_whose_tail_bends_a_little_is_silent(dist):
    assert mean_with_seed(dist) == math.inf


def test_a_seed_far_from_zero_is_not_asked_for_many_more_values():
    def calls_for_the_mean(start):
        calls = 0

        def ramp(y):
            nonlocal calls
            calls += 1
            return min(max(y - start, 0), 1)

        right(bl.from_seed(ramp).log().mean() - start, 1)
        return calls

    assert calls_for_the_mean(1e6) < 5 * calls_for_the_mean(0)
