"""Seeds: the catalogue against its formulas, and a student's own functions."""

import math

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats

import benford_lib as bl
from benford_lib import seeds

Y = np.linspace(-3.013, 4.017, 57)


@pytest.mark.parametrize(
    ("H", "formula"),
    [
        (seeds.step((1.5, 0, 0), (0.3, 0.2, 0.5)), lambda y: 0.7 * (y >= 0) + 0.3 * (y >= 1.5)),
        (seeds.binomial(5, 0.3), lambda y: special.bdtr(np.floor(y.clip(0)), 5, 0.3) * (y >= 0)),
        (seeds.poisson(2.5), lambda y: special.pdtr(y.clip(0), 2.5) * (y >= 0)),
        (seeds.normal(1, 2), lambda y: (1 + special.erf((y - 1) / 8**0.5)) / 2),
        (seeds.sine_squared(3), lambda y: (1 - np.cos(np.pi * y.clip(0, 3) / 3)) / 2),
        (seeds.linear(0.4), lambda y: (0.4 * y).clip(0, 1)),
        (seeds.berger_hill(), lambda y: (1 - 10**-y) * (y >= 0) * (y < 1) + (y >= 1)),
        (seeds.switch(special.expit), lambda y: special.expit(2 * np.floor(y) + 1 - y)),
        (seeds.from_scipy(stats.Normal(mu=1)), lambda y: special.ndtr(y - 1)),
        (seeds.from_scipy(stats.randint(0, 2, loc=0.5)), lambda y: (y >= 0.5) / 2 + (y >= 1.5) / 2),
        (seeds.from_scipy(stats.rv_discrete(values=([0.2], [1]))), lambda y: y >= 0.2),
        (
            seeds.mixture([seeds.step([1]), special.expit], [0.25, 0.75]),
            lambda y: (y >= 1) / 4 + 0.75 * special.expit(y),
        ),
        (seeds.normal().shift(2).scale(3), lambda y: special.ndtr(3 * y - 2)),
        (seeds.normal().compose(math.sinh), lambda y: special.ndtr(np.sinh(y))),
    ],
    ids=lambda value: repr(value) if isinstance(value, bl.Seed) else "",
)
def test_values(H, formula):
    assert_allclose(H(Y), formula(Y), atol=1e-14)
    assert_allclose(H([-np.inf, np.inf]), [0, 1])


def test_whittaker_is_equation_6_2():
    want = [mpmath.psi(1, -y) * mpmath.sinpi(y) ** 2 / mpmath.pi**2 for y in Y]
    assert_allclose(seeds.whittaker()(Y), np.array(want, float), atol=1e-14)


def test_cantor_at_points_with_known_ternary_digits():
    assert_allclose(seeds.cantor()([1 / 4, 3 / 4, 1 / 10]), [1 / 3, 2 / 3, 1 / 5], atol=1e-10)


def test_breakpoints_follow_shifts_and_compositions():
    assert_allclose(seeds.linear(1 / 8).shift(1).scale(2).breakpoints, [0.5, 4.5])
    assert_allclose(seeds.step([8]).compose(lambda y: y**3).breakpoints, [2])


def ramp_with_ifs(y):
    if y < 0:
        return 0
    return y if y < 1 else 1


@pytest.mark.parametrize(
    ("function", "twin"),
    [
        (ramp_with_ifs, seeds.linear(1)),
        (lambda y: 1 / (1 + math.exp(-y)), seeds.from_scipy(stats.logistic())),
        (lambda y: np.exp(y) / (1 + np.exp(y)), seeds.from_scipy(stats.logistic())),
        (lambda y: 1 / (1 + math.exp(-100 * y)), seeds.from_scipy(stats.logistic(0, 0.01))),
        (lambda y: 0.5 + np.arctan(y) / np.pi, seeds.from_scipy(stats.cauchy())),
        (lambda y: 0.5 + y / (2 * np.sqrt(2 + y * y)), seeds.from_scipy(stats.t(2))),
        (lambda y: y >= 0.3, seeds.step([0.3])),
        (lambda y: 0.4 * (y >= 0.1) + 0.6 * (y >= 1.77), seeds.step((0.1, 1.77), (0.4, 0.6))),
        (lambda y: special.ndtr(y - 5000), seeds.normal(5000)),
        (lambda y: special.ndtr(y * 1e6), seeds.normal(0, 1e-6)),
    ],
)
def test_a_students_function_works_as_well_as_a_built_in_one(function, twin):
    own, built_in = (bl.from_seed(H).log(7) for H in (function, twin))
    y, u = built_in.icdf(np.linspace(0.02, 0.98, 9)), np.linspace(0.013, 0.993, 9)
    assert_allclose(own.cdf(y), np.linspace(0.02, 0.98, 9), rtol=0, atol=1e-9)
    for method, x in [("pdf", y), ("wrapped_pdf", u), ("wrapped_cdf", u), ("fourier", 5 * u)]:
        assert_allclose(getattr(own, method)(x), getattr(built_in, method)(x), rtol=0, atol=1e-9)


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda y: 0.9 * special.ndtr(y), r"tend to 1 .* = 0\.9 at y"),
        (lambda y: (1 - 1e-7) * special.ndtr(y), "tend to 1"),
        (lambda y: 0.1 + 0.9 * special.ndtr(y), "tend to 0"),
        (lambda y: 0.5, "tend to 0"),
        (lambda y: special.ndtr(y) - 0.5 * (100 < y < 100.5), "at y = 100"),
        (math.tanh, r"lie in \[0, 1\].* at y = -"),
        (lambda y: y, r"lie in \[0, 1\]"),
        (lambda y: np.sqrt(np.minimum(y, 1)), "nan at y = -"),
        (lambda y: math.sqrt(y), r"H\(-[\d.]+\) has no value"),
        (lambda y: special.ndtr(y) * (y < 300), r"H\(y - 1\) > H\(y\) at y = 300"),
        (lambda y: special.ndtr(y) * (y < 54321), "at y = 54321"),
        (lambda y: area(y) - area(y - 1) - 1e-6 * (y > 20000), r"20000.* \(1 > 0.999999\)"),
        (lambda y: (y >= 0) - 1e-8 * ((y > 3) & (y < 5)), r"\(1 > 0.99999999\)"),
        (lambda y: (y >= 0) & (abs(y - 2.3) > 0.0005), r"at y = 2\.(29|30)"),
        (lambda y: special.polygamma(1, -y) * np.sin(np.pi * y) ** 2 / np.pi**2, "at y = 0"),
    ],
)
def test_a_wrong_seed_is_told_why(function, message):
    with pytest.raises(ValueError, match=message):
        bl.Seed(function)


@pytest.mark.parametrize("centre", [0, 777])
def test_the_reported_y_really_breaks_the_rule(centre):
    def H(y):
        return special.ndtr(y - centre) * (1 - 0.9 * (np.abs(y - centre - 0.4) < 0.05))

    with pytest.raises(ValueError, match="unit interval increasing") as refusal:
        bl.Seed(H)
    y = refusal.value.y
    assert H(y - 1) > H(y) and refusal.value.broken == "increase"
    assert f"at y = {y:.10g} " in str(refusal.value)


def area(y):
    return np.clip(y, 0, 0.5) + np.clip(y - 1, 0, 0.5) + np.maximum(y - 2, 0)


def logistic(z):
    return 1 / (1 + math.exp(-z))


def three_uniforms(y):
    return sum(c * np.maximum(y - k, 0) ** 3 for k, c in enumerate([1, -3, 3, -1])) / 6


@pytest.mark.parametrize(
    ("function", "mean"),
    [
        (lambda y: (area(y) - area(y - 0.01)) / 0.01, 1.505),
        (three_uniforms, 2),
        (lambda y: logistic(400 * y) / 2 + logistic(400 * (y - 5)) / 2, 3),
        (lambda y: logistic(1 / (1 - y) - 1 / y) if 0 < y < 1 else y >= 1, 1),
        (lambda y: np.exp(500 * y) / (1 + np.exp(500 * y)), 0.5),
    ],
)
def test_rounding_and_overflow_are_not_faults(function, mean):
    assert bl.from_seed(function).log(10).mean() == pytest.approx(mean, rel=0, abs=1e-9)


def test_a_stratum_may_lack_a_value_at_one_point():
    X = bl.from_generator({0: lambda u: -u * math.log(u), 1: lambda u: 1 + u * math.log(u)})
    assert X.cdf(10) == pytest.approx(0.25, rel=0, abs=1e-9)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: bl.Seed(0.5), "must be a function"),
        (lambda: bl.from_seed(seeds.normal), "call the function"),
        (lambda: bl.Seed(lambda y: None), "return statement"),
        (lambda: seeds.from_scipy("normal"), "SciPy distribution"),
        (lambda: seeds.from_scipy(stats.gamma), r"stats.gamma\(a\)"),
        (lambda: bl.from_seed(seeds.step()) + bl.from_seed(seeds.step()), r"X \* W"),
        (lambda: seeds.normal()("1"), "real number"),
    ],
)
def test_wrong_types(mistake, message):
    with pytest.raises(TypeError, match=message):
        mistake()


def test_whittaker_survives_whole_scalings_only():
    assert seeds.whittaker().scale(2)(0.25) == pytest.approx(0.5 + 4 / np.pi**2)
    with pytest.raises(ValueError, match="unit interval increasing"):
        seeds.whittaker().scale(1.5)


def test_a_name_is_shown_as_text():
    def H(y):
        return special.ndtr(y)

    H.__name__ = "a<script>b"
    assert "<script>" not in bl.Seed(H)._repr_html_() + bl.from_seed(H)._repr_html_()


@pytest.mark.parametrize("place", [-90.41, -25.41, 20.41, 25.41])
@pytest.mark.parametrize("tanh", [np.tanh, math.tanh])
def test_a_narrow_fault_is_found_in_a_tail_that_is_all_but_over(tanh, place):
    def H(y):
        # The tiny term keeps the left tail going, after 1 + tanh has been rounded to 0.
        value = (1 + tanh(y)) / 2 + 1e-12 * np.exp(np.minimum(y, 0)) * (y < 0)
        return abs(value - 0.5 * ((y > place) & (y < place + 0.002)))

    with pytest.raises(ValueError, match="not a seed"):
        bl.from_seed(H).cdf(1)
