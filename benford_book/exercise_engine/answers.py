"""Read an answer, in any of the forms that a student may give it."""

import numbers
import reprlib
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from benford_lib import LogVariable, Seed, Variable, from_generator, from_scipy
from benford_lib._for_book import Array, vectorised

from .checking import require


def _described(answer: Any) -> str:
    for kind, words in ((Seed, "a seed"), (Variable, "a variable"), (LogVariable, "a logarithm")):
        if isinstance(answer, kind):
            return words
    return "a function" if callable(answer) else reprlib.repr(answer)


def as_number(answer: Any, name: str = "the answer") -> float:
    """In a check: the answer as a float. Anything but a number is marked wrong, by this `name`."""
    if isinstance(answer, np.ndarray | np.generic) and answer.size == 1:
        answer = answer.item()
    if isinstance(answer, bool | np.ndarray) or not hasattr(answer, "__float__"):
        raise TypeError(f"{name} should be a number, not {_described(answer)}")
    return float(answer)


def as_whole(answer: Any, name: str) -> int:
    """An integer of any size, with no rounding on the way."""
    exact = isinstance(answer, numbers.Rational | Decimal) and not isinstance(answer, bool)
    number = answer if exact else as_number(answer, name)
    whole = number == number and abs(number) != np.inf and number == int(number)
    require(whole, f"{name} should be whole, not {number}")
    return int(number)


def as_list(answer: Any, expected: str) -> list[Any]:
    """The members of a list, tuple, set, array or generator. `expected` says what was asked for."""
    if isinstance(answer, np.ndarray):
        answer = answer.ravel()
    if isinstance(answer, str | bytes | Mapping) or not isinstance(answer, Iterable):
        raise TypeError(f"{expected}, not {_described(answer)}")
    return list(answer)


def as_pair(answer: Any, expected: str) -> list[Any]:
    members = as_list(answer, expected)
    require(len(members) == 2, f"{expected}, not {_described(members)}")
    return members


def as_numbers(answer: Any, name: str) -> Array:
    if isinstance(answer, np.ndarray) and answer.dtype.kind in "iuf":
        return answer.astype(float).ravel()
    members = as_list(answer, f"{name} should be a list or an array of numbers")
    each = f"each of {name}"
    return np.array([x if isinstance(x, float) else as_number(x, each) for x in members])


def as_exact_numbers(answer: Any, name: str) -> list[Any]:
    """They are not made floats, which could change the digits of a large integer or a Decimal."""
    members = as_list(answer, f"{name} should be a list or an array of numbers")
    each = f"each of {name}"
    return [x if isinstance(x, numbers.Real | Decimal) else as_number(x, each) for x in members]


def as_digit_counts(answer: Any) -> Array:
    """Nine counts: in order, or under their digits as in a Counter."""
    if isinstance(answer, Mapping):
        by_digit = {str(digit): count for digit, count in answer.items()}
        require(set(by_digit) <= set("123456789"), "the keys should be the digits 1 to 9")
        answer = [by_digit.get(digit, 0) for digit in "123456789"]
    counts = as_numbers(answer, "the counts")
    require(len(counts) == 9, f"there should be nine counts, one a digit, not {len(counts)}")
    return counts


def as_function(answer: Any) -> Any:
    if isinstance(answer, Variable | LogVariable):
        raise TypeError(
            "this is a variable: give the seed or function, not the variable made from it"
        )
    return answer


def evaluate(answer: Any, name: str, at: Array) -> Array:
    """In a check: the values at the array `at` of a function, whether or not it takes arrays."""
    trial = np.resize(at[:: 1 + len(at) // 40], 40)  # an array of one would pass for a number
    return vectorised(as_function(answer), name, trial)(at)


def as_seed(answer: Any) -> Seed:
    """In a check: a function as a `Seed`. One that is no seed is marked wrong, with the reason."""
    return Seed(as_function(answer))


def as_variable(answer: Any) -> Variable:
    """In a check: a `Variable`, or a SciPy distribution as one. Anything else is marked wrong."""
    if isinstance(answer, Variable):
        return answer
    if type(answer).__module__.startswith("scipy.stats"):
        return from_scipy(answer)
    raise TypeError(
        f"the answer should be a variable like bl.from_seed(H), not {_described(answer)}"
    )


def variable_of_generator(answer: Any) -> Variable:
    """The variable of a dict of strata, or of a list that starts at stratum 0."""
    if isinstance(answer, Variable):
        return answer
    return from_generator(dict(enumerate(answer)) if isinstance(answer, list | tuple) else answer)
