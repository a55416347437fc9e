"""A result is right, or says that it may not be. Expected values are closed forms."""

import math
import pickle
import warnings

import mpmath
import numpy as np
import pytest
from accuracy import right
from numpy import inf
from scipy import integrate, special, stats

import benford_lib as bl
from benford_lib import seeds
from benford_lib._numerics.accuracy import warn_if_inaccurate

LN10 = math.log(10)
BOX = 9 / LN10  # E 10**U, so a seed that is the cdf of Z gives E X = BOX * E 10**Z
SINE = 11 * np.pi**2 / 2 / (LN10**2 + np.pi**2)  # E 10**Z, for the density pi / 2 sin(pi z)


def of(distribution, base=10):
    return bl.from_seed(seeds.from_scipy(distribution), base)


def ramp(y):
    return np.clip(y, 0, 1)


# A function that changes afterwards


def user_distribution(s):
    class Power(stats.rv_continuous):
        def _cdf(self, x):
            return x ** (1 + s[0])

        def _pdf(self, x):
            return (1 + s[0]) * x ** s[0]

    return Power(a=0, b=1)


def seed_of(s):
    return bl.Seed(lambda y: special.ndtr(y / s[0]))


MADE_FROM = {
    "seed": lambda s: bl.from_seed(seed_of(s)),
    "numbers": lambda s: bl.from_seed(lambda y: 0.5 + 0.5 * math.tanh(y / s[0])),
    "a jump": lambda s: bl.from_seed(lambda y: y >= s[0]),
    "a spike": lambda s: bl.from_seed(lambda y: ramp(y) + s[0] * (abs(y - 0.3) < 0.001)),
    "a cut-off": lambda s: bl.from_seed(lambda y: np.where(y < 12 * s[0], special.ndtr(y), 1)),
    "generator": lambda s: bl.from_generator({0: lambda u: s[0], 1: lambda u: 1 - s[0]}),
    "pdf": lambda s: bl.from_pdf(lambda x: s[0] * np.exp(-s[0] * x), (0, inf)),
    "narrow pdf": lambda s: bl.from_pdf(lambda x: 1e5 * s[0], (1, 1 + 1e-5 / s[0])),
    "scipy": lambda s: bl.from_scipy(user_distribution(s)),
    "scipy seed": lambda s: of(user_distribution(s)),
    "scaled": lambda s: bl.from_seed(seed_of(s).shift(1).scale(2)),
    "mixed": lambda s: bl.from_seed(seeds.mixture([seeds.step(), seed_of(s)])),
    "switch": lambda s: bl.from_seed(seeds.switch(seed_of(s))),
    "composed": lambda s: bl.from_seed(seeds.normal().compose(lambda y: y / s[0])),
    "product": lambda s: 3 * bl.from_seed(seeds.step()) / bl.from_seed(seed_of(s)),
    "recovered": lambda s: bl.from_seed((bl.from_seed(seed_of(s)) ** 2).log(10).seed()),
}


@pytest.mark.parametrize("name", MADE_FROM)
def test_a_function_that_has_changed_is_refused_until_it_is_put_back(name):
    s = [0.25]
    X = MADE_FROM[name](s)
    Y, before = X.log(7), X.cdf(0.9)
    s[0] = 0.26
    for method in (X.pdf, X.cdf, X.ccdf, X.icdf, X.sample, Y.pdf, Y.wrapped_cdf, Y.fourier):
        with pytest.raises(ValueError, match="has changed.* again.*s=s"):
            method(1)
    for method in (X.mean, X.support, X.deviation, X.digit_probabilities, Y.seed):
        with pytest.raises(ValueError, match="has changed"):
            method()
    s[0] = 0.25
    assert X.cdf(0.9) == before


def test_a_seed_notices_too():
    s = [1]
    H = seed_of(s)
    s[0] = 1.000001
    with pytest.raises(ValueError, match="has changed"):
        H(0)


def test_noise_and_counting_are_no_change_and_the_watch_is_cheap():
    calls, rng = [], np.random.default_rng(0)

    def H(y):
        calls.append(y)
        return min(max(y, 0), 1) * (1 - 1e-15 * rng.random() * (y < 1))

    X = bl.from_seed(H)
    calls.clear()
    right(X.pdf(10**0.5), 0.5 / 10**0.5 / LN10)
    assert len(calls) <= 2 + 20


# Means and supports that can be known


def weibull_moment(c):
    def f(z):
        return c * z ** (c - 1) * mpmath.exp(LN10 * z - z**c)

    return float(mpmath.quad(f, np.linspace(0, 4000, 41).tolist()))


@pytest.mark.parametrize(
    ("make", "mean"),
    [
        (lambda: of(stats.lognorm(0.1)), inf),
        (lambda: of(stats.t(30), 2), inf),
        (lambda: bl.from_seed(stats.t(300, scale=0.01).cdf, 2), inf),
        (lambda: of(stats.weibull_min(0.9, scale=0.01)), inf),
        (lambda: of(stats.expon(), math.e), inf),
        (lambda: of(stats.weibull_min(1.1)), BOX * weibull_moment(1.1)),
        (lambda: of(stats.norm(0, 10)), BOX * math.exp(50 * LN10**2)),
        (lambda: of(stats.gamma(0.5, scale=0.434)), BOX * (1 - 0.434 * LN10) ** -0.5),
        (lambda: of(stats.laplace(0, 0.43)), BOX / (1 - (0.43 * LN10) ** 2)),
        (lambda: of(stats.arcsine()), BOX * 10**0.5 * special.i0(LN10 / 2)),
        (lambda: of(stats.pearson3(-2)), BOX * 10 / (1 + LN10)),  # 1 less an exponential
        (lambda: of(stats.pearson3(-1)), BOX * 100 / (1 + LN10 / 2) ** 4),
        (lambda: of(stats.gumbel_l()), BOX * math.gamma(1 + LN10)),
        (lambda: 1 / of(stats.jf_skew_t(8, 4)), inf),
        (lambda: 1 / of(stats.levy()), BOX / 10 * math.exp(-math.sqrt(2 * LN10))),
        (lambda: of(stats.geom(0.901)), BOX * 9.01 / 0.01),
        (lambda: of(stats.planck(2.31)), BOX * -math.expm1(-2.31) / -math.expm1(LN10 - 2.31)),
        (lambda: of(stats.zipf(30)), inf),
        (lambda: 1 / bl.from_seed(seeds.poisson(200)), BOX / 10 * math.exp(-180)),
        (lambda: bl.from_seed(seeds.binomial(30, 0.1).scale(0.5)), BOX * 10.9**30),
        (lambda: bl.from_seed(seeds.poisson(2).shift(1).scale(0.5)), BOX * 100 * math.exp(198)),
        (lambda: bl.from_seed(seeds.from_scipy(stats.lognorm(0.1)).scale(3).shift(1)), inf),
        (lambda: bl.from_seed(seeds.whittaker().scale(2)), inf),
        (lambda: bl.from_seed(seeds.switch(stats.t(30).cdf), 2), inf),
        (lambda: bl.from_seed(seeds.mixture([seeds.step(), stats.lognorm(0.1).cdf])), inf),
        (lambda: bl.from_scipy(stats.pareto(1.01)), 101),
        (lambda: bl.from_scipy(stats.pareto(1)), inf),
        (lambda: bl.from_scipy(stats.lognorm(3)) ** 2, math.exp(18)),
        (lambda: bl.from_pdf(lambda x: np.exp(-x), (0, inf)) ** 3, 6),
        (lambda: bl.from_seed(lambda y: np.sin(np.pi / 2 * ramp(y)) ** 2), BOX * SINE),
    ],
)
def test_a_mean_that_can_be_known(make, mean):
    assert make().mean() == pytest.approx(mean, rel=1e-9, abs=0)


@pytest.mark.parametrize(("dist", "base"), [(stats.norm, 10), (stats.logistic, 2)])
def test_the_means_of_a_switch(dist, base):
    def weighted_g(u):
        k = np.arange(-60, 200)
        return np.sum(base ** (k + u) * (dist.sf(k - u) - dist.sf(k + 1 - u)))

    X = bl.from_seed(seeds.switch(dist.cdf), base)
    right(X.mean(), integrate.quad(weighted_g, 0, 1)[0])
    right(X.log(base).mean(), 0.5)


@pytest.mark.parametrize(
    ("H", "ends"),
    [
        (seeds.switch(stats.norm.cdf), (-inf, inf)),
        (seeds.switch(special.ndtr), (-inf, inf)),
        (seeds.switch(stats.expon(0.5, 0.01).cdf), (0, inf)),
        (seeds.switch(seeds.linear(0.4).shift(0.2)), (0, 4)),
        (seeds.binomial(200, 0.1).scale(0.5), (0, 401)),
        (seeds.binomial(5, 0), (0, 1)),
        (seeds.mixture([seeds.normal(), lambda y: 0.5 + 0.5 * np.tanh(y)]), (-inf, inf)),
        (lambda y: np.sin(np.pi / 2 * ramp(y / 2.5)) ** 2, (0, 3.5)),
        (bl.Seed(lambda y: 1 - (1 - ramp(y / np.pi)) ** 4, (0, np.pi)), (0, np.pi + 1)),
    ],
)
def test_a_support_that_can_be_known(H, ends):
    right(bl.from_seed(H).log(10).support(), ends)


# What floats cannot decide


@pytest.mark.parametrize(
    "make",
    [
        lambda: bl.from_seed(lambda y: special.stdtr(30, y), 2),
        lambda: 1 / bl.from_seed(lambda y: special.stdtr(300, 100 * y), 2),
        lambda: bl.from_seed(lambda y: special.ndtr(np.log(np.maximum(y, 0)) / 0.1)),
        lambda: bl.from_seed(lambda y: -np.expm1(-(np.maximum(y, 0) ** 1.1))),
        lambda: bl.from_seed(special.expit),
        lambda: bl.from_pdf(lambda x: x**-2.0 * np.exp(-x / 1e200), (1, inf)),
    ],
)
def test_a_mean_that_floats_cannot_decide(make):
    with pytest.warns(bl.AccuracyWarning, match="floats cannot tell"):
        make().mean()


@pytest.mark.parametrize(
    "H",
    [
        lambda y: special.ndtr(y / 1e-12),
        lambda y: special.pdtr(np.maximum(y, 0), 0.001) * (y >= 0),
        lambda y: 1 - math.exp(-y) if y > 0 else 0,
        seeds.switch(lambda y: special.ndtr(y / 0.45)),
    ],
)
def test_a_support_that_floats_cannot_decide(H):
    X = bl.from_seed(H)
    for W in (X, 2 * X**3 * bl.from_seed(seeds.step())):
        with pytest.warns(bl.AccuracyWarning, match="floats cannot tell"):
            assert W.icdf(1) == inf


def test_rare_values_that_a_switch_loses_are_warned_of():
    with pytest.warns(bl.AccuracyWarning, match="lost in rounding"):
        bl.from_seed(seeds.switch(seeds.binomial(30, 0.1))).mean()


# SciPy, far from its mass


def test_a_cdf_that_collapses():
    dist = stats.geninvgauss(2.3, 1.5)  # SciPy's cdf is 0 from about 1e5 on
    X = bl.from_scipy(dist)
    right(X.cdf([1e5, 1e300]), 1)
    right(X.mean(), special.kv(3.3, 1.5) / special.kv(2.3, 1.5))
    right(seeds.from_scipy(dist)([1e5, inf]), 1)


def test_a_formula_that_overflows():
    dist = stats.ncf(27, 27, 0.416)
    right(bl.from_scipy(dist).icdf(1e-8), dist.ppf(1e-8))


def test_a_cdf_that_goes_round_a_circle_is_refused():
    with pytest.raises(ValueError, match=r"leaves \[0, 1\]"):
        seeds.from_scipy(stats.vonmises(4))


# Warnings


def test_a_warning_is_charged_to_the_line_that_asked():
    X = bl.from_seed(lambda y: special.expit(y))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        X.support()
        X.log(7).support()
        bl.from_seed(seeds.normal(400)).mean()
    assert [warning.filename for warning in caught] == [__file__] * 3


def test_an_estimate_that_is_nan_warns():
    with pytest.warns(bl.AccuracyWarning, match="far from right") as caught:
        warn_if_inaccurate([0, np.nan], "a cause")
    assert caught[0].message.error == inf


@pytest.mark.parametrize("scale", [0.3, 1, 5])
def test_a_right_quantile_of_a_heavy_tail_is_quiet(scale):
    p = np.array([0.001, 0.01, 0.95, 0.99, 0.998, 0.999])
    X = of(stats.cauchy(0, scale), 1.5)
    y = np.log(X.icdf(p)) / np.log(1.5)

    def area(y):  # of the Cauchy cdf, less y / 2
        z = mpmath.mpf(y) / scale
        return scale * (z * mpmath.atan(z) - mpmath.log1p(z * z) / 2) / mpmath.pi

    with mpmath.workdps(40):
        reached = np.array([float(0.5 + area(v) - area(mpmath.mpf(v) - 1)) for v in y])
    right((reached - p) / stats.cauchy.pdf(y, 0.5, scale), 0)


@pytest.mark.parametrize("H", [seeds.whittaker().shift(1), seeds.from_scipy(stats.norm())])
def test_what_could_be_pickled_still_can(H):
    Y = bl.from_seed(H).log(7)
    before = Y.cdf(0.2)
    assert pickle.loads(pickle.dumps(H))(0.2) == H(0.2)
    assert pickle.loads(pickle.dumps(Y)).cdf(0.2) == before
