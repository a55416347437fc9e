"""Checks for the exercises of chapter 7."""

from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import as_number, as_pair, as_seed, as_variable, evaluate
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import (
    ACCURACY,
    along_the_line,
    if_rounded,
    require_benford,
    require_chance,
    require_close,
    require_within,
)
from benford_lib import from_seed, seeds


@checks("7.1")
def slope_for_hexadecimal(answer: Any) -> str:
    r = as_number(answer)
    require(1e-6 <= r < np.inf, f"give a positive slope, no less than 1e-6, not {r}")
    # Any long ramp is nearly Benford in base 16. It is exactly so when this is a whole number.
    power = 1 / (r * np.log10(16))
    miss = abs(power - max(round(power), 1))
    hint = if_rounded(miss) or ". See (7.8)"
    require(
        miss < ACCURACY,
        f"this slope makes the second base {np.power(10, 1 / r):.10g}, which is not 16 or a power "
        f"of it{hint}",
    )
    return "The variable is Benford in bases 10 and 16."


@checks("7.3")
def bases_from_kinks(answer: Any) -> str:
    pair = as_pair(answer, "the answer should be a pair of bases, such as (7, 10)")
    low, high = sorted(map(as_number, pair))
    require(4 < low < high - 1e-3 < np.inf, "give two different bases, both above 4")
    X = 2 * from_seed(seeds.linear(np.log(15) / np.log(6)), base=15)
    require_benford(X, low, high)
    return f"It is Benford in bases {low:g} and {high:g}."


@checks("7.5")
def four_bases(answer: Any) -> str:
    X = as_variable(answer)
    require_benford(X, 2, 3, 8, 9)
    require_within(X, 1, 72)
    return "It lives on [1, 72] and is Benford in bases 2, 3, 8 and 9."


@checks("7.7")
def two_bases_with_a_gap(answer: Any) -> str:
    X = from_seed(as_seed(answer), base=10)
    require_benford(X, 7)
    inside = X.cdf(100) - X.cdf(70)
    require(
        inside < ACCURACY,
        f"X falls between 70 and 100 with probability {inside:.3g}{if_rounded(inside)}",
    )
    require_chance(X, 70, 0.5)
    return "It is Benford in bases 7 and 10, with half its probability on each side of the gap."


@checks("7.8")
def trapezoid_of_a_steep_ramp(answer: Any) -> str:
    r, s = 2.5, 0.4
    H, exchanged = seeds.linear(r), seeds.linear(s)
    y = along_the_line(answer, (0, s, 1, 1 + s))
    g = evaluate(answer, "g", y)
    mistakes = {
        "this is the ramp H itself: subtract H(y - 1)": H(y),
        "this is the slope of H, but g is its rise over a whole unit": r * ((y > 0) & (y < s)),
        "this ramp has length 2.5, but 2.5 should be its slope": exchanged(y) - exchanged(y - 1),
    }
    for message, mistaken in mistakes.items():
        require(not np.allclose(g, mistaken), message)
    top = g[(y > s) & (y < 1)]
    require(not np.allclose(top, r), "the top has height r only when r < 1. See (7.4)")
    require_close("g(y)", g, H(y) - H(y - 1), y, "y")
    return "It is the trapezoid of height 1 with corners at 0, 0.4, 1 and 1.4."
