"""Checks for the exercises of chapter 8."""

from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import as_numbers, as_pair, as_variable, evaluate
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import (
    ACCURACY,
    along_the_line,
    apart,
    require_benford,
    require_close,
    with_error,
)
from benford_lib import LogVariable
from benford_lib._for_book import Array

_FAINT = np.array([1e-7, 1e-9, 1e-11])


def _stops_short(Y: LogVariable, living: float, dead: float) -> bool:
    """Whether g comes to an end between two points, rather than fading until it rounds to 0.

    Towards an end, the places where g passes the faint levels crowd together. Along a tail as thin
    as the normal's they are almost evenly spaced.
    """
    above, below = np.full(3, living), np.full(3, dead)
    for _ in range(36):
        middle = (above + below) / 2
        higher = Y.pdf(middle) > _FAINT
        above, below = np.where(higher, middle, above), np.where(higher, below, middle)
    first, second = np.abs(np.diff(above))
    return second <= 0.5 * first


def _require_no_gap(Y: LogVariable) -> None:
    corners = Y.breakpoints
    between = ((corners[1:] + corners[:-1]) / 2)[np.diff(corners) > ACCURACY][:200]
    y = np.union1d(np.sinh(np.linspace(-5, 5, 300)), between)
    g = Y.pdf(y)
    living = np.flatnonzero(g > _FAINT[0])
    for left, right in zip(living[:-1], living[1:], strict=True):
        if len(dead := y[left:right][g[left:right] == 0]):
            require(
                not (_stops_short(Y, y[left], dead[0]) and _stops_short(Y, y[right], dead[-1])),
                f"the density is 0 around x = {10 ** dead[len(dead) // 2]:.4g}",
            )


@checks("8.2")
def two_bases_and_no_ends(answer: Any) -> str:
    X = as_variable(answer)
    require_benford(X, 3, 10)
    inside = X.cdf(30) - X.cdf(1)
    require(
        inside >= 0.9 - ACCURACY, f"P(1 <= X <= 30) is {apart(inside, 0.9)}, which is less than 0.9"
    )
    (first, last), _ = with_error(X.icdf, [0, 1])  # a tail that fades is taken to go on
    require(first == 0, f"the density is 0 below x = {first:.4g}")
    require(last == np.inf, f"the density is 0 above x = {last:.4g}")
    _require_no_gap(X.log(10))
    return "It is Benford in both bases, and its density has no end on either side."


@checks("8.5")
def seed_of_box_times_triangle(answer: Any) -> str:
    y = along_the_line(answer, (0, 2, 4))
    # Proposition 8.A with one step gives the cdf of 2 Y_b, a triangle on [0, 4].
    t = np.clip(y, 0, 4)
    want = np.where(t < 2, t**2 / 8, 1 - (4 - t) ** 2 / 8)
    got = evaluate(answer, "H_star", y)
    # That proposition is an integral, and numerical quadrature slips here and there by a kink.
    slips_only = np.mean(np.abs(got - want) > 1e-7) < 0.1
    require_close("H*(y)", got, want, y, "y", tol=1e-3 if slips_only else 1e-7)
    return "It is the seed of the product in base 3."


@checks("8.7")
def benford_from_factors_that_are_not(answer: Any) -> str:
    first, second = map(as_variable, as_pair(answer, "the answer should be a pair of variables"))
    for name, X in (("first", first), ("second", second)):
        deviation, error = with_error(X.deviation, 10)
        require(
            deviation >= 0.1 - error,
            f"the {name} factor has deviation {apart(deviation, 0.1, 2)}, below 0.1",
        )
    require_benford(first * second, 10, name="the product")
    return "Neither factor is close to 10-Benford, and their product is 10-Benford."


def _staircase_means(end: Array, length: float) -> Array:
    """The mean of Exercise 8.9's staircase over each window [end - length, end]."""
    return 0.4 * np.clip(end / length, 0, 1) + 0.6 * np.clip((end - 1) / length, 0, 1)


@checks("8.9")
def three_heights_of_a_seed(answer: Any) -> str:
    y, rho = np.array([0.25, 0.75, 1.25]), 0.5
    heights = as_numbers(answer, "the heights")
    require(len(heights) == len(y), f"there should be three heights, not {len(heights)}")
    want = _staircase_means(y, rho)
    mistakes: dict[str, Array] = {
        "these are the heights of H_a itself: average it over a window": np.array([0.4, 0.4, 1]),
        "these are areas: divide each by the length of the window": rho * want,
        "your rho is upside down: it is ln b / ln a": _staircase_means(y, 1 / rho),
        "your windows have length 1, but should have length rho": _staircase_means(y, 1),
        "your windows start at y, but should end there": _staircase_means(y + rho, rho),
    }
    for message, result in mistakes.items():
        require(not np.allclose(heights, result), message)
    require_close("H*(y)", heights, want, y, "y")
    return "Each is the mean of the seed over the half unit to the left of y."
