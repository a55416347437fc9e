"""Checks for the exercises of chapter 3."""

from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import evaluate, variable_of_generator
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import (
    probes,
    require_benford,
    require_close,
    require_continuous,
    require_within,
    with_error,
)


@checks("3.2")
def missing_stratum(answer: Any) -> str:
    u = probes(0, 1)
    total = u**2 / 2 + evaluate(answer, "g_1", u) + (1 - u) ** 2 / 2
    require_close("the sum of the strata", total, 1, u, "u")
    return "The three strata fill the square."


@checks("3.4")
def continuous_with_given_areas(answer: Any) -> str:
    X = variable_of_generator(answer)
    require_benford(X, 10)
    Y = X.log(10)
    below, error = with_error(Y.cdf, range(4))
    require_close("the area of g_k", np.diff(below), (0.2, 0.5, 0.3), range(3), "k", error)
    require_continuous("g", Y.pdf, probes(-0.01, 3.01))
    return "The strata fill the square, have the right areas, and join without a jump."


@checks("3.5")
def digit_predicts_size(answer: Any) -> str:
    X, d = variable_of_generator(answer), np.arange(1, 10)
    require_benford(X, 10)
    require_within(X, 1, 100)
    below, error = with_error(X.cdf, range(1, 11))
    given_digit = np.diff(below) / np.log10(1 + 1 / d)
    require_close("P(X < 10 | first digit d)", given_digit, d / 10, d, "d", error)
    return "X is Benford, and P(X < 10 | first digit d) = d/10 for all nine digits."


@checks("3.8")
def unstacked_square(answer: Any) -> str:
    y = probes(-2, 5)
    g = evaluate(answer, "g", y)
    k, u = np.divmod(y, 1)
    require(
        not np.allclose(g[k == 2], 1 - y[k == 2] ** 2),
        "on [2, 3) you have 1 - y^2. The piece is a function of u, so put u = y - 2, as in (3.3)",
    )
    require(
        not np.allclose(g[k == 2], 1),
        "on [2, 3) you have 1, the height of the upper boundary. g is the stratum's thickness",
    )
    require(
        not np.allclose(g[k == 1], 1 - u[k == 1] ** 2),
        "you have put the upper stratum over [1, 2). Stratum k belongs over [k, k + 1)",
    )
    require_close("g(y)", g, np.select([k == 0, k == 2], [u**2, 1 - u**2]), y, "y")
    return "Each stratum lies over its own interval, and g is 0 elsewhere."
