"""Checks for the exercises of chapter 9."""

from typing import Any

import numpy as np

from benford_lib import from_seed
from benford_lib._for_book import Array

from ._answers import as_seed, as_variable
from ._checking import checks
from ._properties import require_benford, require_chance, require_seed_of, require_within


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
    for base in (6, 10, 15):
        require_benford(X, base)
    require_within(X, 1, 1000)
    return "X lies between 1 and 1000, and is Benford in bases 6, 10 and 15."
