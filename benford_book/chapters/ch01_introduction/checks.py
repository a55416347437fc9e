"""Checks for the exercises of chapter 1."""

import decimal
from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import as_digit_counts, as_number, as_pair, as_whole
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import apart, require_close
from benford_lib import benford_probabilities, leading_digits

_DIGITS = np.arange(1, 10)


@checks("1.3")
def fibonacci_counts(answer: Any) -> str:
    fibonacci = [1, 1]
    while len(fibonacci) < 1000:
        fibonacci.append(fibonacci[-2] + fibonacci[-1])
    counts = as_digit_counts(answer)
    total = counts.sum()
    require(total == 1000, f"the counts should add up to 1000, not {apart(total, 1000, 6)}")
    want = np.sum(leading_digits(fibonacci) == _DIGITS[:, None], axis=1)
    require_close("the count", counts, want, _DIGITS, "digit")
    return f"{want[0]} of them start with 1, and {want[8]} with 9."


@checks("1.4")
def power_starting_777(answer: Any) -> str:
    n = as_whole(answer, "n")
    require(abs(n) <= 100_000, f"n should be at most 100,000 in size, not {n:,}")
    start = "".join(map(str, (*decimal.Context(prec=30).power(2, n).as_tuple().digits, 0, 0)[:3]))
    require(start == "777", f"the first three digits of 2**{n} are {start}, not 777")
    return f"2**{n} starts with 777."


@checks("1.5")
def second_piece(answer: Any) -> str:
    s, t = map(as_number, as_pair(answer, "the answer should be a pair of numbers (s, t)"))
    require(10 <= s < t < np.inf, f"the ends should satisfy 10 <= s < t, not s = {s}, t = {t}")
    # In log x the density is flat, so a digit's share is the length that falls on its arcs.
    ends, arcs = np.log10([1, 4, s, t])[:, None], benford_probabilities()
    up_to = np.floor(ends) * arcs + np.clip(ends % 1 - np.log10(_DIGITS), 0, arcs)
    lengths = up_to[1] - up_to[0] + up_to[3] - up_to[2]
    require_close("the probability", lengths / lengths.sum(), arcs, _DIGITS, "digit")
    return "The two pieces together give all nine digits their share."
