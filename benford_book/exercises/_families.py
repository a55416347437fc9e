"""The check for chapter 9's exercise on a family of seeds."""

from typing import Any

import numpy as np

from benford_lib import Variable

from ._answers import as_list, as_number, evaluate
from ._checking import checks, require
from ._properties import require_close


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
