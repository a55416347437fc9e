"""Checks for the exercises of chapter 13."""

import decimal
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from benford_book.exercise_engine.answers import as_list, as_numbers, as_whole, evaluate
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import ACCURACY, apart, if_rounded
from benford_lib import leading_digits
from benford_lib._for_book import Array
from benford_lib.data import load

_LARGEST = 10**1000
# Each sequence's letter, whether it is Benford, and what to look at if it is misjudged.
_SEQUENCES = {
    "a": (True, "is log10(3) a fraction?"),
    "b": (False, "write out its first four terms"),
    "c": (True, "a ratio below 1 only turns the circle the other way"),
    "d": (False, "write out its first four terms"),
    "e": (True, "divide it by its larger part"),
}


@checks("13.1")
def benford_sequences(answer: Any) -> str:
    if not isinstance(answer, str):
        answer = " ".join(map(str, as_list(answer, 'give the letters in quotes, like "ab"')))
    letters = set(re.findall(r"\w", re.sub(r"\band\b", "", answer.lower())))
    require(letters <= set(_SEQUENCES), f"use only the letters a to e, not {answer!r:.40}")
    for letter, (benford, hint) in _SEQUENCES.items():
        require((letter in letters) == benford, f"look again at ({letter}): {hint}")
    return "Those are the ones whose ratio has an irrational logarithm."


@checks("13.2")
def enough_factors(answer: Any) -> str:
    n = as_whole(answer, "n")
    require(1 <= n <= 10_000, f"n should be between 1 and 10,000, not {n}")
    unspread = 1 - np.log(10) / 9
    require(unspread**n < 1e-3, f"for n = {n} the bound is still {unspread**n:.3g}")
    require(unspread ** (n - 1) >= 1e-3, f"the bound is below 0.001 before n = {n}")
    return f"The bound falls from {unspread ** (n - 1):.5f} to {unspread**n:.5f} at that factor."


def _count_starting_with_one(last: int) -> int:
    return sum(min(last + 1, 2 * 10**k) - 10**k for k in range(len(str(last))))


@checks("13.3")
def mostly_ones(answer: Any) -> str:
    last = as_whole(answer, "N")
    require(abs(last) < _LARGEST, "the check stops at 1,000 digits, so choose a smaller N")
    require(last > 10**6, f"N should be more than a million, not {last:,}")
    ones = _count_starting_with_one(last)
    require(2 * ones > last, f"only {ones:,} of the numbers up to {last:,} start with 1")
    return f"{ones / last:.1%} of the numbers up to {last:,} start with 1."


@checks("13.4")
def low_wide_and_all_nines(answer: Any) -> str:
    # Cells end where the digit 9 begins. Each decade takes a different point of its cells, so that
    # the errors at a jump that recurs in every decade cancel.
    edges = np.r_[np.linspace(0, np.log10(9), 701)[:-1], np.linspace(np.log10(9), 1, 201)]
    k, widths = np.arange(50)[:, None], np.diff(edges)
    y = (k + edges[:-1] + widths * (k * 31 % 50 + 0.5) / 50).ravel()
    g = evaluate(answer, "g", y)
    require(np.isfinite(g).all(), f"g is not a number at y = {y[np.argmin(np.isfinite(g))]:.4g}")
    require(g.min() >= -1e-12, f"g is {g.min():.3g} at y = {y[g.argmin()]:.4g}, which is negative")
    require(
        g.max() <= 0.5 + ACCURACY,
        f"g is {apart(g.max(), 0.5)} at y = {y[g.argmax()]:.4g}, above 1/2",
    )
    masses = g.reshape(50, -1) * widths
    area, nines = masses.sum(), masses[:, 700:].sum()
    require(abs(area - 1) < 0.005, f"g should integrate to 1 over [0, 50], not {area:.4g}")
    require(nines / area > 0.899, f"the first digit is 9 with probability {nines / area:.3f}")
    return f"It stays below 1/2, and the first digit is 9 with probability {nines / area:.2f}."


@checks("13.5")
def fibonacci_starting_2020(answer: Any) -> str:
    j = as_whole(answer, "j")
    require(abs(j) < _LARGEST, "the check stops at 1,000 digits, so choose a smaller j")
    require(j > 10**9, f"j should be more than a billion, not {j:,}")
    with decimal.localcontext(decimal.Context(prec=len(str(j)) + 30)):
        root = decimal.Decimal(5).sqrt()
        start = int(10 ** ((j * ((1 + root) / 2).log10() - root.log10()) % 1 + 3))
    require(start == 2020, f"Fibonacci number {j:,} starts with {start}, not 2020")
    return f"Fibonacci number {j:,} starts with 2020."


def _positive_numbers(answer: Any, count: int) -> Array:
    values = as_numbers(answer, "the values")
    require(len(values) == count, f"there should be {count} values, not {len(values)}")
    require(np.all((values > 0) & np.isfinite(values)), "every value should be a positive number")
    return values


def _distances_round_the_circle(y: Array, z: Array) -> Array:
    """A row for each y, and a column for each z."""
    return np.abs((y[:, None] - z + 0.5) % 1 - 0.5)


@checks("13.6")
def two_significands(answer: Any) -> str:
    values = _positive_numbers(answer, 2)
    turn = float(np.diff(np.log10(values))[0] % 1)
    require(ACCURACY < turn < 1 - ACCURACY, "the two values have the same significand")
    significands = ", ".join(
        f"{s:.10g}" for s in 10 ** (np.log10(values) @ [[2, 1, 0], [0, 1, 2]] % 1)
    )
    require(
        abs(turn - 0.5) < ACCURACY,
        f"two factors already give three significands: {significands}{if_rounded(turn - 0.5)}",
    )
    return "The two values face each other across the circle, so no product has a third place."


def _rank(values: Array) -> NDArray[np.intp]:
    return np.searchsorted(np.sort(values), values)


@checks("13.8")
def doctored_populations(answer: Any) -> str:
    true = load("countries")["population"]
    true = true[true > 0]
    doctored = _positive_numbers(answer, len(true))
    for wrong, fault in (
        (np.floor(np.log10(doctored)) != np.floor(np.log10(true)), "is in another decade"),
        (leading_digits(doctored) < 4, "starts with 1, 2 or 3"),
        (_rank(doctored) != _rank(true), "has another rank, or a tie"),
    ):
        i = np.argmax(wrong)
        require(not wrong[i], f"your value for {true[i]:,} is {doctored[i]:,.12g}, which {fault}")
    return "Every country keeps its decade and its rank, and the bet of chapter 1 is always lost."


@checks("13.9")
def unchanged_by_squaring(answer: Any) -> str:
    y = np.log10(_positive_numbers(answer, 3))
    require(np.all((y > 0) & (y < 1)), "each value should lie between 1 and 10, ends excluded")
    arcs = np.diff(np.sort([0, *y, 1]))
    require(arcs.min() > ACCURACY, "the significands should differ from one another, and from 1")
    misses = _distances_round_the_circle(y, 2 * y).min(axis=1)
    i = np.argmax(misses)
    require(
        misses[i] < ACCURACY,
        f"none of the squares has the significand {10 ** y[i]:.10g}{if_rounded(misses[i])}",
    )
    return "Squaring only shuffles the three significands, yet they are not Benford."


@checks("13.10")
def steady_source(answer: Any) -> str:
    y, chance = np.log10(_positive_numbers(answer, 10)), np.log10(2)
    # Each value starts with 1 on an arc of scales, so two do together where their arcs overlap.
    together = np.maximum(chance - _distances_round_the_circle(y, y), 0)
    spread = np.sqrt(together.mean() - chance**2)
    require(spread < 0.05, f"the share has a standard deviation of {apart(spread, 0.05)}")
    return f"The share has a standard deviation of {spread:.3f}, far less than independence gives."
