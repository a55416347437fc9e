"""Checks for the exercises of chapter 5."""

from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import as_seed, as_variable, evaluate
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import (
    ACCURACY,
    probes,
    require_benford,
    require_chance,
    require_close,
)
from benford_lib import from_seed, seeds
from benford_lib._for_book import Array


@checks("5.1")
def median_of_42(answer: Any) -> str:
    require_chance(from_seed(as_seed(answer)), 42, 0.5)
    return "It is a seed, and half of its variable's probability lies below 42."


@checks("5.4")
def benford_in_100_but_not_1000(answer: Any) -> str:
    X = as_variable(answer)
    require_benford(X, 10, 100)
    deviation = X.deviation(1000)
    require(
        deviation >= ACCURACY,
        "X is Benford in base 1000 as well, or too nearly so to tell: its deviation is below 1e-9",
    )
    return f"X is Benford in bases 10 and 100. In base 1000 its deviation is {deviation:.2g}."


@checks("5.6")
def seed_in_a_root_of_the_base(answer: Any) -> str:
    require(callable(answer), "the answer should be a function of a seed H0 and a whole number m")
    cases = (
        ("the sin^2 seed", seeds.sine_squared(), 2),
        ("the normal seed", seeds.normal(), 3),
        ("the normal seed", seeds.normal(), 1),
        ("a staircase", seeds.step((-1, 0.4), (0.3, 0.7)), 7),
        ("the Berger-Hill seed", seeds.berger_hill(), 4),
    )
    for name, H0, m in cases:
        y = m * np.r_[np.arange(-3, 4, 0.11), -30, 30] + 0.013
        new = answer(H0, m)
        H, before = np.split(evaluate(new, "the new seed", np.r_[y, y - 1]), 2)
        want = (H0(y / m) - H0(y / m - 1)) / m
        require_close(f"for {name} and m = {m}, g", H - before, want, y, "y")
        require_close(f"for {name} and m = {m}, H", H[-2:], (0, 1), y[-2:], "y")
    return "For four seeds, it returns the seed whose density is the one that (5.3) asks for."


@checks("5.9")
def density_of_a_squeezed_seed(answer: Any) -> str:
    def H0(y: Array) -> Array:
        return np.clip(y, 0, 1) ** 2

    y = probes(-2, 4)
    g = evaluate(answer, "g_1", y)
    g0_at_double = H0(2 * y) - H0(2 * y - 1)
    mistakes = (
        (H0(2 * y), "this is the new seed H_1. Its density is H_1(y) - H_1(y - 1)"),
        (g0_at_double, "this is g_0(2y). In H_1(y - 1), the whole of y - 1 is doubled"),
        (2 * g0_at_double, "this is the scaled density (5.3). A scaled seed has the density (5.1)"),
        (H0(y / 2) - H0((y - 1) / 2), "this stretches the seed with p = 1/2. H_0(2y) has p = 2"),
    )
    for mistaken, message in mistakes:
        require(not np.allclose(g, mistaken), message)
    require_close("g_1(y)", g, H0(2 * y) - H0(2 * (y - 1)), y, "y")
    return "It is the rise of the squeezed seed over the last unit, as in (5.1)."
