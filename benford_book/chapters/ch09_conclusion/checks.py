"""Checks for the exercises of chapter 9."""

from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import as_list, as_number, as_seed, as_variable, evaluate
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import (
    require_benford,
    require_chance,
    require_close,
    require_seed_of,
    require_within,
)
from benford_lib import Variable, from_seed
from benford_lib._for_book import Array


@checks("9.2")
def made_to_order(answer: Any) -> str:
    X = from_seed(as_seed(answer))
    require_within(X, 2, 200, answer)
    require_chance(X, 20, 0.25)
    return "X lies between 2 and 200, and is below 20 a quarter of the time."


@checks("9.3")
def seed_of_an_arch(answer: Any) -> str:
    def sum_of_arches(y: Array) -> Array:
        y = np.clip(y, 0, 2)
        return 2 / 3 * (np.sin(np.pi * y / 3) ** 2 + (y > 1) * np.sin(np.pi * (y - 1) / 3) ** 2)

    require_seed_of(answer, sum_of_arches, corners=(0, 1, 2, 3))
    return "It is a seed, and its density is the arch."


@checks("9.5")
def three_bases(answer: Any) -> str:
    X = as_variable(answer)
    require_benford(X, 6, 10, 15)
    require_within(X, 1, 1000)
    return "X lies between 1 and 1000, and is Benford in bases 6, 10 and 15."


@checks("9.8")
def edges_of_a_family(answer: Any) -> str:
    expected = "the answer should be (family, lowest, highest)"
    parts = as_list(answer, expected)
    require(len(parts) == 3 and callable(parts[0]), f"{expected}, with a function first")
    family, lowest, highest = parts

    y = np.arange(-2, 5, 0.05) + 0.01
    for a in (0.2, -0.1, 0.0):
        member, inside = family(a), np.clip([y, y - 1], 0, 2)
        now, before = inside / 2 + a * np.sin(np.pi * inside)
        if isinstance(member, Variable):
            require_close(f"for a = {a:g}, g(y)", member.log(10).pdf(y), now - before, y, "y")
        else:
            require(callable(member), f"family({a:g}) should be a function of y or a seed")
            require_close(f"for a = {a:g}, H(y)", evaluate(member, "H", y), now, y, "y")

    for name, given, edge in (("lowest", lowest, -1 / (2 * np.pi)), ("highest", highest, 1 / 4)):
        a = as_number(given, name)
        fault = f"{name} is {a:g}, but the seeds stop before that"
        if (a - edge) * edge < 0:
            fault = f"{name} is {a:g}, but the seeds go on beyond that"
        require(abs(a - edge) <= 0.01 + 1e-9, fault)
    return "The family is right, and its seeds run from -1/(2 pi) = -0.159 to 1/4."
