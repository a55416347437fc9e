"""Checks for the exercises of chapter 4."""

from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import as_seed, evaluate
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import (
    ACCURACY,
    along_the_line,
    apart,
    probes,
    require_chance,
    require_close,
    require_seed_of,
    require_within,
)
from benford_lib import Seed, from_seed
from benford_lib._for_book import Array


@checks("4.2")
def seed_of_a_generator(answer: Any) -> str:
    require_seed_of(answer, lambda y: np.clip(y, 0, 1) ** 2, corners=(0, 1))
    return "It is a seed, and H(y) - H(y - 1) is the density of that generator."


@checks("4.3")
def seed_to_order(answer: Any) -> str:
    X = from_seed(as_seed(answer))
    below, above = X.cdf(1), 1 - X.cdf(1000)
    require(below < 1e-6, f"P(X < 1) is {below:.3g}, not 0: H should be 0 for y < 0")
    require(
        above < 1e-6,
        f"P(X > 1000) is {above:.3g}, not 0: g stays positive for one unit after H reaches 1",
    )
    require_within(X, 1, 1000, answer)
    require_chance(X, 10, 0.25, "P(X < x), the area under H between 0 and 1,")
    return "It is a seed, X lies between 1 and 1000, and P(X < 10) = 1/4."


def _largest_fall(H: Seed, low: float, high: float) -> tuple[float, float]:
    """The largest H(y) - H(z) with y < z, and its z. Peaks and troughs are closed in on."""
    y = np.union1d(probes(low, high, H.breakpoints), [low, high])
    values = H(y)
    for _ in range(14):
        falls_to = np.maximum.accumulate(values) - values
        falls_from = values - np.minimum.accumulate(values[::-1])[::-1]
        turns = np.flatnonzero(np.diff(np.sign(np.diff(values)))) + 1
        turns = turns[np.argsort(np.maximum(falls_to, falls_from)[turns])[-40:]]
        if not len(turns):
            break
        closer = np.linspace(y[turns - 1], y[turns + 1], 10)[1:-1].ravel()
        y, order = np.unique(np.r_[y, closer], return_index=True)
        values = np.r_[values, H(closer)][order]
    falls = np.maximum.accumulate(values) - values
    return falls.max(), y[np.argmax(falls)]


@checks("4.5")
def seed_that_falls(answer: Any) -> str:
    fall, place = _largest_fall(as_seed(answer), -5, 5)
    require(
        fall >= 0.5 - 1e-7,
        f"it is a seed, but its largest fall on [-5, 5] is {apart(fall, 0.5, 6)}, less than 1/2",
    )
    return f"It is a seed, and has fallen by {fall:.3g} at y = {round(place, 3) + 0:g}."


@checks("4.7")
def density_of_a_seed(answer: Any) -> str:
    def H(y: Array) -> Array:
        return np.clip(y, 0, 2) ** 2 / 4

    y = along_the_line(answer, corners=(0, 1, 2, 3))
    given, rise = evaluate(answer, "g", y), H(y) - H(y - 1)
    climbing = (y > 0) & (y < 2)
    usual_mistakes = {
        "this is the seed itself: subtract H(y - 1) from it": H(y),
        "this is the slope of H, but g is its rise over a whole unit": climbing * y / 2,
        "this is H(y + 1) - H(y), but g looks one unit back": H(y + 1) - H(y),
        "this is H(y - 1) - H(y): subtract the other way round": -rise,
        "this stops at y = 2, but g lasts one unit longer than the climb": climbing * rise,
        "this uses y**2 / 4 everywhere, but H is 0 before y = 0 and 1 after y = 2": (2 * y - 1) / 4,
    }
    for message, mistaken in usual_mistakes.items():
        require(not np.allclose(given, mistaken, rtol=0, atol=ACCURACY), message)

    inside = (y > 0) & (y < 3)
    require_close("g(y)", given[inside], rise[inside], y[inside], "y")
    require(
        np.allclose(given[~inside], 0, atol=ACCURACY),
        "it is right from y = 0 to y = 3, but g should be 0 everywhere else",
    )
    return "That is H(y) - H(y - 1) on each of the three intervals, and 0 elsewhere."
