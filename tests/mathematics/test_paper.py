"""The library against `paper.py`, which shares no code with it."""

import math

import mpmath
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from project import ROOT, cells
from pytest import approx
from scipy import integrate

import benford_lib as bl
from benford_lib import paper, seeds

PROMISED = 1e-9
REACH = 25  # every seed below has all but 1e-12 of its g within this, even in base 2
# The midpoint rule errs by at most half a step for each unit by which its integrand varies in all.
# A g below varies by at most 6, and reading it in another base multiplies that by up to 4.
MIDPOINT_ERROR = 6 * 4 / (2 * paper.STEPS)

bases = st.floats(2, 16)
units = st.floats(0.01, 0.99)


def normal_cdf(sigma):
    return lambda y: math.erfc(-y / sigma / math.sqrt(2)) / 2


@st.composite
def continuous_seeds(draw):
    """The same seed twice, from the paper's formula and from the library, and its corners."""
    size, p, q = draw(st.floats(0.5, 2)), draw(st.floats(1, 2)), draw(st.floats(-1, 1))
    plain, built_in, corners = draw(
        st.sampled_from(
            [
                (paper.linear_seed(size), seeds.linear(size), [0, 1 / size]),
                (paper.sine_squared_seed(size), seeds.sine_squared(size), [0, size]),
                (normal_cdf(size / 4), seeds.normal(0, size / 4), []),
            ]
        )
    )
    corners = [(corner + q) / p for corner in corners]
    return paper.scaled_and_shifted(plain, p, q), built_in.shift(q).scale(p), corners


@st.composite
def jumping_seeds(draw):
    if draw(st.booleans()):
        switch = paper.switch_seed(paper.sine_squared_seed(2))
        return switch, seeds.switch(seeds.sine_squared(2)), [0, 1, 2]
    places = draw(st.lists(st.integers(-8, 8), min_size=1, max_size=3, unique=True))
    jumps = {place / 4: 1 / len(places) for place in sorted(places)}
    return paper.step_seed(jumps), seeds.step(list(jumps), list(jumps.values())), list(jumps)


any_seeds = continuous_seeds() | jumping_seeds()


def off_the_jumps(y):
    """On a jump, which is at a multiple of 1/4, rounding chooses the side."""
    return abs(4 * y - round(4 * y)) > 1e-6


@given(any_seeds, bases, st.floats(-2, 3))
def test_densities_and_strata(seed, b, y):
    assume(off_the_jumps(y))
    H, built_in, _ = seed
    g, X = paper.g_from_seed(H), bl.from_seed(built_in, b)
    k, u = math.floor(y), paper.fractional_part(y)
    assert X.pdf(b**y) == approx(paper.f_from_g(g, b)(b**y), abs=PROMISED)
    assert X.log(b).pdf(y) == approx(paper.g_from_f(X.pdf, b)(y), abs=PROMISED)
    assert X.log(b).generator(k, u) == approx(paper.stratum(g, k)(u), abs=PROMISED)
    assert X.log(b).seed()(y) == approx(paper.seed_from_g(g)(y), abs=PROMISED)


@given(any_seeds, bases, st.floats(-2, 3))
def test_the_cdf_integrates_g(seed, b, y):
    H, built_in, corners = seed
    corners = [c + lag for c in corners for lag in (0, 1) if c + lag < y]
    g = paper.g_from_seed(H)
    expected = integrate.quad(g, -6, y, points=corners or None, epsabs=1e-12, limit=200)[0]
    assert bl.from_seed(built_in, b).cdf(b**y) == approx(expected, abs=PROMISED)


@given(continuous_seeds(), bases, st.floats(-2, 3))
def test_the_cdf_integrates_the_seed(seed, b, y):
    # H has slopes below 7, and each of two kinks costs the slope times a step squared, over 8.
    H, built_in, _ = seed
    assert bl.from_seed(built_in, b).cdf(b**y) == approx(paper.cdf_from_seed(H, b)(b**y), abs=2e-6)


@given(any_seeds, bases, units)
def test_the_librarys_own_g_adds_up_to_the_one_that_it_assumes(seed, b, u):
    assume(off_the_jumps(u))
    Y = bl.from_seed(seed[1], b).log(b)
    assert paper.wrapped(Y.pdf, reach=6)(u) == approx(Y.wrapped_pdf(u), abs=PROMISED)


@given(continuous_seeds(), bases, bases, units, st.booleans())
def test_wrapping_in_another_base(seed, b, c, u, as_a_users_function):
    H, built_in, _ = seed
    g_c = paper.change_of_base(paper.g_from_seed(H), b, c)
    Y = bl.from_seed(H if as_a_users_function else built_in, b).log(c)
    assert Y.wrapped_pdf(u) == approx(paper.wrapped(g_c, REACH)(u), abs=PROMISED)


@given(continuous_seeds(), st.floats(4, 16), st.floats(4, 16))
def test_the_deviation_of_a_continuous_seed(seed, b, c):
    # With p <= 2, the wrapped density has slopes below 60, so a step of 1/1000 costs under 1e-5.
    H, built_in, _ = seed
    g_c = paper.change_of_base(paper.g_from_seed(H), b, c)
    assert bl.from_seed(built_in, b).deviation(c) == approx(paper.deviation(g_c, 10), abs=1e-5)


@given(jumping_seeds(), bases, bases)
def test_the_deviation_of_a_seed_that_jumps(seed, b, c):
    H, built_in, _ = seed
    expected = paper.deviation(paper.change_of_base(paper.g_from_seed(H), b, c), reach=13)
    assert bl.from_seed(built_in, b).deviation(c) == approx(expected, abs=MIDPOINT_ERROR)


@given(bases, st.floats(0.5, 3), units)
def test_the_ramp_is_benford_in_its_second_base(b, r, u):
    a = paper.second_base(b, r)
    g_a = paper.change_of_base(paper.g_from_seed(paper.linear_seed(r)), b, a)
    assert paper.wrapped(g_a)(u) == approx(1, abs=PROMISED)
    assert bl.from_seed(seeds.linear(r), b).is_benford(a)


@given(st.floats(2, 4), st.floats(2, 4), st.floats(0.2, 3.5))
def test_products(a, b, y):
    # Both factors are smooth and 0 at their ends, so the midpoint rule is at its best.
    g = paper.g_from_seed(paper.sine_squared_seed(2))
    f_a, f_b = paper.f_from_g(g, a), paper.f_from_g(g, b)
    X = bl.from_seed(seeds.sine_squared(2), a) * bl.from_seed(seeds.sine_squared(2), b)
    assert X.log(a).pdf(y) == approx(paper.g_of_product(g, g, math.log(b, a), 0, 3)(y), abs=1e-6)
    assert X.pdf(a**y) == approx(paper.f_of_product(f_a, f_b, 1, min(a**3, a**y))(a**y), abs=1e-6)


@given(st.floats(0.5, 3), bases, st.floats(-1, 3))
def test_generators(power, b, y):
    assume(off_the_jumps(y))
    strata = {0: lambda u: u**power, 2: lambda u: 1 - u**power}
    Y = bl.from_generator(strata, b).log(b)
    assert Y.pdf(y) == approx(paper.g_from_generator(strata)(y), abs=PROMISED)


@given(units, bases, st.floats(-1, 3))
def test_decades_are_steps_at_whole_numbers(alpha, b, y):
    assume(off_the_jumps(y))
    X = bl.from_seed(seeds.step([0, 2], [alpha, 1 - alpha]), b)
    assert X.pdf(b**y) == approx(paper.decades({0: alpha, 2: 1 - alpha}, b)(b**y), abs=PROMISED)


@given(st.floats(-5, 5))
def test_whittaker(y):
    assume(off_the_jumps(y))
    by_equation_6_2 = float(mpmath.psi(1, -y) * (mpmath.sinpi(y) / mpmath.pi) ** 2)
    Y, reach = bl.from_seed(seeds.whittaker()).log(10), 1000
    left_out = 1 / (math.pi**2 * (reach - 1))
    assert Y.pdf(y) == approx(paper.whittaker_g(y), abs=PROMISED)
    assert paper.seed_from_g(paper.whittaker_g, reach)(y) == approx(by_equation_6_2, abs=left_out)


@given(st.floats(-30, 30), st.integers(2, 16))
def test_significands_and_first_digits(y, b):
    assume(off_the_jumps(y))
    assert bl.significand(b**y, base=b) == approx(paper.significand(b**y, b), rel=PROMISED)
    law = np.diff([paper.benford_cdf(s, b) for s in range(1, b + 1)])
    assert bl.benford_probabilities(base=b) == approx(law)


@pytest.mark.parametrize("reach", [30, 300])
def test_on_the_cauchy_seed_the_plain_sum_lacks_the_two_tails(reach):
    g = paper.g_from_seed(lambda y: 1 / 2 + math.atan(y) / math.pi)
    tails = 2 / math.pi * math.atan(1 / (reach + 0.5))
    assert paper.wrapped(g, reach)(0.5) == approx(1 - tails, abs=PROMISED)


def test_the_appendix_lists_the_file_whole():
    file = (ROOT / "benford_lib/paper.py").read_text(encoding="utf-8")
    listed = cells(ROOT / "chapters/paper-in-one-file.ipynb", tag="paper-py")
    assert "\n\n\n".join(cell.source for cell in listed) + "\n" == file
    assert len(file.splitlines()) <= 250
