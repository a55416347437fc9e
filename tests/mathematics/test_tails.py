"""Supports, quantiles, means and poles: where rounding, not roughness, is the danger."""

import math

import mpmath
import numpy as np
import pytest
from accuracy import lost, right, warned_of
from numpy import inf
from numpy.testing import assert_allclose
from scipy import special, stats

import benford_lib as bl
from benford_lib import seeds

pytestmark = pytest.mark.slow
LN10, TINY = math.log(10), 2.0**-40
BOX, EXPON = bl.from_seed(seeds.step()), bl.from_scipy(stats.expon())
UNIFORM, RATIO = bl.from_scipy(stats.uniform()), EXPON / EXPON


def ramp(y):
    return np.clip(y, 0, 1)


def raised_cosine(y):
    return (1 - np.cos(np.clip(y, 0, np.pi))) / 2


def first_digits(cdf):
    return np.diff(cdf(np.outer(10.0 ** np.arange(-60, 60), np.arange(1, 11)))).sum(axis=0)


@pytest.mark.parametrize(
    ("H", "ends"),
    [
        (ramp, (0, 2)),
        (bl.Seed(raised_cosine, (0, np.pi)), (0, np.pi + 1)),
        (lambda y: ramp(y) ** 20, (0, 2)),
        (lambda y: (1 - 1e-8) * ramp(y) + 1e-8 * (y >= 400), (0, 401)),
        (bl.Seed(ramp, (-5, 0.5, 7)), (0, 2)),
        (seeds.poisson(2), (0, inf)),
        (seeds.binomial(200, 0.5), (0, 201)),
        (seeds.step((0, 1, 2), (0, 1, 0)), (1, 2)),
        (seeds.mixture([seeds.step([3]), ramp]), (0, 4)),
    ],
)
def test_the_support_of_a_seed(H, ends):
    Y = bl.from_seed(H).log(10)
    right(Y.support(), ends)
    right(Y.icdf([0, 1]), ends)


@pytest.mark.parametrize(
    ("H", "ends"),
    [
        (lambda y: 1 - math.exp(-y) if y > 0 else 0, (0, inf)),
        (lambda y: special.ndtr(y / 0.05), (-inf, inf)),
        (lambda y: 0.5 + 0.5 * np.tanh(y), (-inf, inf)),
    ],
)
def test_the_support_of_a_seed_that_fades_is_warned_of(H, ends):
    with pytest.warns(bl.AccuracyWarning, match="floats cannot tell"):
        right(bl.from_seed(H).log(10).support(), ends)


def test_a_flat_end_that_is_no_round_number_is_warned_of():
    warned_of(bl.from_seed(raised_cosine).log(10).support, (0, np.pi + 1), estimate_at_most=1e-6)


def test_the_support_of_a_density():
    assert bl.from_pdf(lambda x: ((x >= 1) & (x <= 72)) / 71, (0, inf)).support() == (1, 72)
    assert bl.from_pdf(lambda x: 2 / (1 + x) ** 3, (0, inf)).support() == (0, inf)
    assert (3 / BOX**2).support() == (0.03, 3)


@pytest.mark.parametrize(
    ("X", "p", "x"),
    [
        (bl.from_seed(seeds.step((0, 5, 10), (0.1, 0.7, 0.2))), 0.8, 1e6),
        (bl.from_seed(seeds.step((0, 5, 10), (0.1, 0.7, 0.2))) * BOX, 0.8, 1e7),
        (bl.from_seed(lambda y: np.sin(np.pi / 2 * ramp(y)) ** 2 / 2 + ramp(y - 5) / 2), 0.5, 100),
        (bl.from_pdf(lambda x: 0.3 * (x < 2) + 0.7 * (x > 5), (1, 6)), 0.3, 2),
    ],
)
def test_a_quantile_at_a_gap_is_its_start(X, p, x):
    right(X.icdf(p), x)


def test_the_tails_of_a_ratio():  # its cdf is x / (1 + x)
    p = np.r_[1e-18, np.linspace(0.001, 0.999, 500), 1 - TINY]
    assert_allclose(RATIO.icdf(p), p / (1 - p), rtol=1e-9)
    assert_allclose(RATIO.ccdf([1, 1e20]), [0.5, 1e-20], rtol=1e-9)
    right(RATIO.pdf([1e-12, 1e-20, 1e-60]), 1)


@pytest.mark.parametrize("sigma", [1, 0.001])
def test_the_tails_of_the_normal_seed(sigma):
    def area(y):
        return sigma * (y / sigma * mpmath.ncdf(y / sigma) + mpmath.npdf(y / sigma))

    y, Y = sigma * np.array([-3, -7, -30]), bl.from_seed(seeds.normal(0, sigma)).log(10)
    with mpmath.workdps(40):
        p = [float(area(mpmath.mpf(v)) - area(mpmath.mpf(v) - 1)) for v in y]
    right(Y.icdf(p), y)
    assert_allclose(Y.ccdf(1 - y), p, rtol=1e-9)


def test_logarithms_beyond_the_range_of_floats():
    right(bl.from_scipy(stats.pareto(0.001)).log(10).median(), 1000 * math.log10(2))
    right(bl.from_scipy(stats.gamma(0.001)).log(10).cdf(-1000), 0.1 / math.gamma(1.001))


def test_a_tail_that_is_lost_in_rounding_is_warned_of():
    X = bl.from_seed(lambda y: 0.5 + 0.5 * np.tanh(y))
    right(X.pdf(1e-2), (np.tanh(3) - np.tanh(2)) / 2 / 1e-2 / LN10)
    lost(lambda: X.pdf(1e-20))  # 159.5, from a value of H that rounds to 0
    Y = bl.from_seed(lambda y: 0.5 + np.arctan(y) / np.pi).log(10)
    warned_of(lambda: Y.icdf(1e-12), -1e12 / np.pi, estimate_at_most=1e-3)
    Y = (bl.from_seed(seeds.from_scipy(stats.cauchy())) * BOX).log(10)
    lost(lambda: Y.icdf([1e-12, 1e-18]))


@pytest.mark.parametrize("c", [5, 0.3, 1e-7, 123.456])
def test_rounding_does_not_choose_the_side_of_a_jump(c):
    right(c * (c * BOX).pdf([c, 10 * c]), [1 / LN10, 0])
    right(c * (c * UNIFORM).pdf(c), 1)


@pytest.mark.parametrize(
    "dist",
    [
        stats.Mixture(
            [stats.Uniform(a=1, b=1000), stats.Uniform(a=777, b=777.001)], weights=[0.95, 0.05]
        ),
        stats.gamma(0.01, loc=1),
        stats.beta(0.1, 0.1, loc=2, scale=3),
        10 ** stats.Uniform(a=0, b=2.5),
        stats.exp(stats.Normal()),
    ],
)
def test_no_mass_is_lost_in_wrapping(dist):
    right(bl.from_scipy(dist).digit_probabilities(), first_digits(dist.cdf))


# Floats cannot reach the mass within 2e-16 of a pole at 1: about 1e-8 here, and then 0.03.
@pytest.mark.parametrize(
    ("dist", "most"), [(stats.beta(0.5, 0.5), 1e-7), (stats.gamma(0.1, loc=1), 0.05)]
)
def test_a_pole_with_no_cdf_is_warned_of(dist, most):
    def shares():
        return bl.from_pdf(dist.pdf, dist.support()).digit_probabilities()

    warned_of(shares, first_digits(dist.cdf), estimate_at_most=most)


@pytest.mark.parametrize("n", [3, 5, 8, 400])
def test_many_uniform_factors(n):  # -ln X has a gamma distribution
    u, k = np.linspace(0, 1, 11), np.arange(1, 400)[:, None]
    below = stats.gamma(n).sf(LN10 * (k - u))
    right(math.prod([UNIFORM] * n).log(10).wrapped_cdf(u), (below - below[:, :1]).sum(axis=0))


@pytest.mark.parametrize(
    ("X", "mean"),
    [
        (bl.from_seed(ramp), (9 / LN10) ** 2),
        (bl.from_seed(special.ndtr), 9 / LN10 * math.exp(LN10**2 / 2)),
        (bl.from_seed(seeds.poisson(2.5)), 9 / LN10 * math.exp(22.5)),
        (bl.from_seed(seeds.mixture([seeds.step([2]), seeds.step()])), 9 / LN10 * 50.5),
        (bl.from_pdf(lambda x: 1.1 * x**-2.1, (1, inf)), 11),
        (3 * BOX * EXPON**-0.5, 27 / LN10 * math.sqrt(math.pi)),
        (RATIO, inf),
        (bl.from_seed(stats.logistic.cdf), inf),
        (bl.from_seed(seeds.whittaker()), inf),
        (bl.from_seed(seeds.from_scipy(stats.geom(0.5))), inf),
    ],
)
def test_means(X, mean):
    right(X.mean(), mean)


def test_means_of_logarithms():
    right(EXPON.log(np.e).mean(), -np.euler_gamma)
    right(bl.from_seed(seeds.berger_hill()).log(10).mean(), 0.5 + 0.9 / LN10)
    assert bl.from_seed(seeds.from_scipy(stats.levy())).log(10).mean() == inf
    with pytest.raises(ValueError, match="has no mean"):
        bl.from_seed(seeds.from_scipy(stats.cauchy())).log(10).mean()


def test_a_mean_that_rounding_hides_is_not_guessed():
    with pytest.raises(ValueError, match="cannot be computed"):
        bl.from_seed(lambda y: special.ndtr(y / 5)).mean()
