"""Checks for the exercises of chapter 2."""

from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import as_number, evaluate
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import ACCURACY, if_rounded, probes, require_close


@checks("2.1")
def significand_in_base_8(answer: Any) -> str:
    s = as_number(answer)
    require(1 <= s < 8, f"a significand in base 8 lies in [1, 8), and {s} does not")
    require(s != 3.744, "those are its digits in base 8. Give the number that they stand for")
    k = np.log(2020 / s) / np.log(8)
    require(
        abs(k - round(k)) < ACCURACY,
        f"2020 / {s} = {2020 / s} is not a power of 8{if_rounded(k - round(k))}",
    )
    return f"2020 = {s:.9g} * 8**{round(k)}."


@checks("2.4")
def wrapped_uniform(answer: Any) -> str:
    u = probes(0, 1)
    # X is uniform on [1, 100], so g(y) = ln(10) 10**y / 99 on [0, 2].
    want = np.log(10) * (10**u + 10 ** (1 + u)) / 99
    require_close("the wrapped density", evaluate(answer, "wrapped", u), want, u, "u")
    return "It equals g(u) + g(1 + u) across [0, 1)."


@checks("2.5")
def completed_density(answer: Any) -> str:
    s = probes(1, 10, corners=[4])
    upper = evaluate(answer, "upper_part", 10 * s)
    lowest = np.argmin(upper)
    require(
        not upper[lowest] < 0,
        f"a density is never negative, but f({10 * s[lowest]:.8g}) is {upper[lowest]:.4g}",
    )
    # By (2.7), each piece of g is ln(10) x f(x), at x = s and at x = 10 s.
    stack = np.log(10) * (s * (s < 4) / 20 + 10 * s * upper)
    require_close("the stack g(u) + g(1 + u)", stack, 1, np.log10(s), "u")
    return "The two pieces of g stack to a flat top, so X is 10-Benford."


@checks("2.7")
def density_of_the_logarithm(answer: Any) -> str:
    y = probes(-2, 9, corners=[1, 3])
    got, x = evaluate(answer, "log_density", y), 2**y
    inside = (x >= 2) & (x < 8)
    f = x / 30
    # The usual mistakes are looked for where the right range overlaps the wrong one, [2, 8).
    shared = (y > 2) & (y < 3)
    for mistake, message in (
        (f, "that is f(2**y). The chain rule also brings in the derivative of 2**y"),
        (x * f, "a factor is missing: the derivative of 2**y is ln(2) * 2**y"),
        (np.log(10) * x * f, "the base here is 2, so the factor is ln(2), not ln(10)"),
    ):
        require(not np.allclose(got[shared], mistake[shared]), message)
    require(
        np.all(np.abs(got[~inside]) <= ACCURACY),
        "g must be 0 wherever 2**y is outside [2, 8). Turn that range of x into a range of y",
    )
    require_close("g(y)", got, inside * np.log(2) * x * f, y, "y")
    return "It equals ln(2) * 2**y * f(2**y) on [1, 3), and 0 elsewhere."
