"""Checks for the exercises of chapter 10."""

import math
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import as_number, as_numbers, as_pair, as_whole
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import apart, require_close
from benford_lib import Seed, seeds
from benford_lib._for_book import Array

_DRAWS = 100_000
_BAD_LUCK = 1e-11  # the chance that a right sampler fails any one of about 200 comparisons
_EVALUATIONS = 100
_FARTHEST_STRATUM = 2_000_000


def _draws(sampler: Any, n: int, state: int) -> Array:
    require(callable(sampler), "the answer should be a function of n and rng")
    draws = sampler(n, np.random.default_rng(state))
    draws = as_numbers([draws] if np.isscalar(draws) else draws, "the draws")
    require(len(draws) == n, f"asked for {n:,} draws, it gave {len(draws):,}")
    require(np.isfinite(draws).all(), "some of the draws are not finite")
    return draws


def _exponential_seed_cdf(y: Array) -> Array:
    return np.where(y < 1, y + np.expm1(-y), 1 - (np.e - 1) * np.exp(-y))


def _require_the_law(draws: Array) -> None:
    """The count up to each y is binomial, which tests the tails as sharply as the middle."""
    from scipy.special import bdtr, bdtrc

    y = np.arange(0, 16, 0.1)
    want, counts = _exponential_seed_cdf(y), np.searchsorted(np.sort(draws), y)
    chances = np.minimum(bdtr(counts, _DRAWS, want), bdtrc(counts - 1, _DRAWS, want))
    i = np.argmax((chances < _BAD_LUCK) * np.abs(counts / _DRAWS - want))
    require(
        chances[i] >= _BAD_LUCK,
        f"the share of draws up to y is {apart(counts[i] / _DRAWS, want[i], 4)} at y = {y[i]:.2g}, "
        f"where it should be about {apart(want[i], counts[i] / _DRAWS, 4)}",
    )
    require(len(np.unique(draws)) > 0.9 * _DRAWS, "many draws are equal, but Y has a density")


def _require_independence(draws: Array) -> None:
    """Pairs of draws fill a table of equally likely cells, neither too unevenly nor too evenly."""
    from scipy.special import chdtrc

    tenths = np.minimum(10 * _exponential_seed_cdf(draws), 9).astype(np.intp)
    for first, second in (tenths.reshape(-1, 2).T, tenths.reshape(2, -1)):
        counts = np.bincount(10 * first + second, minlength=100)
        chance = chdtrc(99, counts.var() / counts.mean() * 100)
        require(chance > _BAD_LUCK, "the draws are not independent: one helps to predict another")
    counts = np.bincount((200 * _exponential_seed_cdf(draws)).astype(np.intp), minlength=200)[:200]
    chance = 1 - chdtrc(199, counts.var() / counts.mean() * 200)
    require(chance > _BAD_LUCK, "the draws are too evenly spread to be independent")


@checks("10.2")
def exponential_seed_sampler(answer: Any) -> str:
    draws = _draws(answer, _DRAWS, 10)
    _require_the_law(draws)
    _require_independence(draws)
    same, again, other = (_draws(answer, 7, state) for state in (1, 1, 2))
    require(
        np.array_equal(same, again) and not np.array_equal(same, other),
        "the draws have the right law, but their randomness should all come from rng",
    )
    return f"{_DRAWS:,} draws match the cdf of Y, and show no dependence."


@checks("10.3")
def scientific_notation(answer: Any) -> str:
    require(callable(answer), "the answer should be a function of y")
    for y in (0.5, 3.25, 0.0, -0.25, -2.0, 1000.5, -1000.75, 123456.125, 2.99999, -1e-5, 7.00001):
        try:
            pair = as_pair(answer(y), "it should return a pair (s, k)")
        except OverflowError:
            raise ValueError(f"it overflows at y = {y}: do not compute 10**y") from None
        s, k = as_number(pair[0], f"at y = {y}, s"), as_whole(pair[1], f"at y = {y}, k")
        require(1 <= s < 10, f"s is {s} at y = {y}, and a significand lies in [1, 10)")
        require_close("log10(s) + k", np.log10(s) + k, y, y, "y")
    return "It works on both sides of 0, and far beyond the range of a float."


@checks("10.6")
def printed_digits(answer: Any) -> str:
    require(callable(answer), "the answer should be a function of x")
    round_ones = [float(f"{d}e{k}") for k in (-2, -1, 0, 1, -7, -20, 22) for d in range(10, 100)]
    # The floats on either side of a round number are where arithmetic and formats go wrong.
    beside = [math.nextafter(x, side) for x in round_ones[::7] for side in (0, math.inf)]
    cases = [*round_ones, 999.9999999999999, *beside, 1234.5, 1.75e-300, 1.7e308]
    for x in cases:
        want = int(f"{Decimal(repr(x)):.17e}".replace(".", "")[:2])
        try:
            got = as_number(answer(x), "the result")
        except (ValueError, IndexError, ArithmeticError) as error:
            raise ValueError(f"it fails for {x!r}: {error}") from error
        require(got == want, f"it gives {apart(got, want)} for {x!r}, which starts with {want}")
    return f"All {len(cases)} numbers get the digits they print with."


def _place_dart(stratum: Callable[..., Any], H: Seed, name: str, u: float, v: float) -> None:
    used, too_many = 0, f"it needs more than {_EVALUATIONS} values of {name}"

    def rationed(y: Any) -> Any:
        nonlocal used
        used += np.size(y)
        require(used <= _EVALUATIONS, too_many)
        return H(y)

    k = as_whole(stratum(rationed, u, v), "a stratum's number")
    require(used <= _EVALUATIONS, too_many)
    bottom, top = H([k - 1 + u, k + u])
    require(
        bottom <= v < top,
        f"for {name} it puts the dart ({u:g}, {v:g}) in stratum {k}, which runs from "
        f"{apart(bottom, v, 4)} to {apart(top, v, 4)} there",
    )


@checks("10.7")
def fast_stratum(answer: Any) -> str:
    require(callable(answer), "the answer should be a function of H, u and v")
    boards = {
        "the normal seed": seeds.normal(),
        "Whittaker's seed": seeds.whittaker(),
        "a seed centred on 1,000,000": seeds.normal(1e6, 3),
        "a seed centred on -1,000,000": seeds.normal(-1e6, 3),
        "a staircase with steps at -2,000,000, 0 and 2,000,000": seeds.step(
            (-_FARTHEST_STRATUM, 0, _FARTHEST_STRATUM), (0.3, 0.4, 0.3)
        ),
    }
    darts = [(0.96, 0.21), (0.03, 0.83), (0.15, 0.51), (0.69, 0.44), (0.5, 1e-3), (0.5, 0.999)]
    for name, H in boards.items():
        for u, v in darts:
            _place_dart(answer, H, name, u, v)
    return f"Every dart is placed with at most {_EVALUATIONS} values of H."
