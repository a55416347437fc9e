"""Digits and significands, against printed strings and integer arithmetic."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benford_lib.digits import benford_probabilities, fractional_part, leading_digits, significand

seeded = settings(derandomize=True, max_examples=200, deadline=None, database=None)
LONG = 60_000  # arrays this long take the look-up table


def printed(x, digits):
    """The first significant digits in str(x), or 0 if it has none."""
    figures = "".join(filter(str.isdigit, str(x).split("e")[0])).lstrip("0")
    return int(figures.ljust(digits, "0")[:digits])


def by_division(x, digits, base):
    size = abs(Fraction(x))
    while size >= base**digits:
        size /= base
    while size < base ** (digits - 1):
        size *= base
    return math.floor(size)


def with_neighbours(x):
    return np.concatenate([x, np.nextafter(x, x.dtype.type(0)), -np.nextafter(x, 2 * x)])


@seeded
@given(st.floats(), st.integers(1, 6))
def test_a_float_has_the_digits_it_prints_with(x, digits):
    assert leading_digits(x, digits) == printed(x, digits)


@pytest.mark.parametrize("digits", [1, 2, 3])
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_round_decimals_and_their_neighbours_in_short_and_long_arrays(dtype, digits):
    x = with_neighbours(
        np.array([f"{d}e{k}" for k in range(-36, 36, 5) for d in range(10, 100)], dtype=dtype)
    )
    expected = [printed(value, digits) for value in x]
    assert leading_digits(x, digits).tolist() == expected
    assert (leading_digits(np.resize(x, LONG), digits) == np.resize(expected, LONG)).all()


@pytest.mark.parametrize("dtype", ["f2", "f4", "f8"])
def test_arbitrary_bit_patterns(dtype):
    x = np.frombuffer(np.random.default_rng(0).bytes(LONG * int(dtype[1])), dtype=dtype)
    assert leading_digits(x, 2).tolist() == [printed(value, 2) for value in x]


def test_the_ends_of_the_float_range():
    x = [*(k * 5e-324 for k in range(1, 50)), 1e-310, 2.2250738585072014e-308, np.finfo(float).max]
    assert leading_digits(x, 2).tolist() == [printed(value, 2) for value in x]
    assert significand(5e-324) == 5
    assert leading_digits([5e-324, x[-1]], base=16).tolist() == [4, 15]


@seeded
@given(
    st.one_of(st.integers(), st.fractions(), st.decimals(-(10**30), 10**30, places=25)).filter(
        bool
    ),
    st.integers(1, 3),
    st.integers(2, 60),
)
def test_exact_numbers_in_any_base(x, digits, base):
    assert leading_digits(x, digits, base) == by_division(x, digits, base)


@pytest.mark.parametrize("base", [2, 3, 7, 16, 36])
def test_long_arrays_in_other_bases(base):
    x = np.concatenate([np.random.default_rng(base).lognormal(0, 9, 500), np.arange(1.0, 1500)])
    expected = [by_division(value, 1, base) for value in x.tolist()]
    assert (leading_digits(np.resize(x, LONG), base=base) == np.resize(expected, LONG)).all()


@pytest.mark.parametrize("base", [3, 7, 12])
def test_the_float_nearest_a_round_number_counts_as_that_number(base):
    digits = [d for _ in range(-40, 40) for d in range(1, base)]
    x = np.array([float(d * Fraction(base) ** k) for k in range(-40, 40) for d in range(1, base)])
    assert leading_digits(x, base=base).tolist() == digits
    assert significand(x, base).tolist() == digits
    assert leading_digits(np.nextafter(x, 0), base=base).tolist() == [
        d - 1 or base - 1 for d in digits
    ]


def test_integers_that_a_float_would_round():
    assert leading_digits(10**5000 - 1) == 9
    assert (leading_digits(np.full(LONG, 10**18 - 1)) == 9).all()
    assert leading_digits(np.array([10**19 - 1], dtype=np.uint64)) == [9]
    assert leading_digits(np.array([-128], dtype=np.int8), digits=3) == [128]
    assert leading_digits(np.int64(-(2**63))) == 9


def test_integers_so_long_that_their_logarithms_are_coarse():
    power = 10**300_001
    assert leading_digits([power - 1, power, 7 * power - 1, 7 * power]).tolist() == [9, 1, 6, 7]


def test_each_member_of_a_mixed_list_keeps_its_digits():
    mixture = [10**18 - 1, 0.3, Decimal(0.3), np.float32(0.7), Fraction(2, 3), Decimal("4e-900")]
    assert leading_digits(mixture).tolist() == [9, 3, 2, 7, 6, 4]


def test_values_without_digits():
    x = [0.0, -0.0, np.nan, np.inf, -np.inf]
    for values in (x, np.resize(x, LONG), [Decimal(value) for value in x]):
        assert not leading_digits(values).any()
        np.testing.assert_array_equal(significand(values)[:5], [0, 0, np.nan, np.nan, np.nan])


@pytest.mark.parametrize("function", [leading_digits, significand, fractional_part])
def test_shapes_are_kept(function):
    assert type(function(2.5)) in (int, float)
    assert function([[1, 2.5, 3]] * 2).shape == (2, 3)
    assert function([]).shape == (0,)


def test_layout_in_memory_does_not_matter():
    x = np.resize(np.arange(1, 10), (300, 400)).astype(">f8").T[::2]
    assert (leading_digits(x) == x).all()


def test_the_papers_significands():
    assert (significand(2020), significand(2020, base=8)) == (2.02, 3.9453125)


@seeded
@given(st.floats(1e-300, 1e308), st.one_of(st.integers(2, 40), st.floats(1.01, 1e6)))
def test_significand_satisfies_its_definition(x, base):
    s = significand(x, base)
    k = (Decimal(x) / Decimal(s)).ln() / Decimal(base).ln()
    assert 1 <= s < base
    assert abs(k - round(k)) * Decimal(base).ln() < 1e-12
    if isinstance(base, int):
        assert math.floor(s) == leading_digits(x, base=base)


def test_significands_at_the_edges():
    assert significand([1e23, 0.3, 1000]).tolist() == [1, 3, 1]
    assert 9.99 < significand(10**400 - 1) < 10
    assert significand(2.5 ** np.arange(-30, 30), base=2.5) == pytest.approx(1, rel=1e-15)


def test_fractional_part():
    assert fractional_part([-0.25, 3, 2.5]).tolist() == [0.75, 0, 0.5]
    assert fractional_part(-1e-20) == np.nextafter(1, 0)
    assert fractional_part(10**30 + Fraction(1, 4)) == 0.25
    assert np.isnan(fractional_part([np.inf, np.nan])).all()


@pytest.mark.parametrize(("digits", "base"), [(1, 10), (3, 10), (1, 2), (2, 16)])
def test_the_law_is_the_difference_of_logarithms(digits, base):
    edges = np.log(np.arange(base ** (digits - 1), base**digits + 1)) / np.log(base)
    assert benford_probabilities(digits, base) == pytest.approx(np.diff(edges), abs=1e-14)


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ((1, 0), ValueError, "digits must be at least 1"),
        ((1, 1, 2.5), ValueError, "base must be a whole number"),
        ((1, 7), ValueError, "at most 1,000,000"),
        ((1, 10**12), ValueError, "at most 1,000,000"),
        ((Decimal("1e999999999"),), ValueError, "limit"),
        ((["12"],), TypeError, "not str"),
        (([1, True],), TypeError, "not bool"),
        ((np.array([1j]),), TypeError, "not complex"),
    ],
)
def test_bad_arguments_name_the_cause(arguments, error, cause):
    with pytest.raises(error, match=cause):
        leading_digits(*arguments)


def test_masks_and_missing_values():
    masked = np.ma.masked_equal([[25, -999], [13, 7]], -999)
    assert leading_digits(masked).tolist() == [[2, None], [1, 7]]
    assert np.asarray(leading_digits(masked)).tolist() == [[2, 0], [1, 7]]
    assert significand(masked).tolist() == [[2.5, None], [1.3, 7]]
    big = 10**18 - 1  # as a float, it would start with 1
    for values in ([big, None], [big, pd.NA], pd.Series([big, None], dtype="Int64")):
        assert leading_digits(values).tolist() == [9, 0]
    assert leading_digits(None) == leading_digits(pd.NA) == leading_digits(np.ma.masked) == 0
