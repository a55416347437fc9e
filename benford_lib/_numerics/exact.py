"""Significands in exact arithmetic: slow, but never wrong.

Every number is a ratio of whole numbers, so its digits can be found with `Fraction`. The one
question is which number a float stands for. The float 0.3 holds 0.29999999999999998..., but whoever
wrote it meant 0.3. So in base 10 a float is the shortest decimal that rounds to it, which is how it
prints. In another base it is itself, unless it is the float nearest to a round number of that base.
"""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._types import Array


def log_sizes(array: NDArray) -> Array:
    """Return ln |x| for a flat array, even where x is too large or small for a float."""
    if array.dtype == object:
        return np.array([_log_size(value) for value in array], dtype=float)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.log(np.abs(array.astype(float)))


def _log_size(value: Any) -> float:
    try:
        numerator, denominator = value.as_integer_ratio()
    except (ValueError, OverflowError):  # NaN or infinite
        return abs(float(value))
    if numerator == 0:
        return -math.inf
    return math.log(abs(numerator)) - math.log(denominator)  # math.log takes an int of any size


def scaled(value: Any, digits: int, base: int) -> Fraction:
    """Move the point of a finite, nonzero number so that `digits` digits stand before it.

    Examples
    --------
    >>> scaled(-0.295, digits=2, base=10)
    Fraction(59, 2)
    """
    is_float = isinstance(value, float | np.floating)
    if is_float and base == 10:
        size = abs(Fraction(np.format_float_scientific(value)))
    else:
        python_number = value.item() if isinstance(value, np.generic) else value
        size = abs(Fraction(*python_number.as_integer_ratio()))

    # The unit is what the last of those digits counts. The logarithm is inexact, so it is rounded
    # up, and the unit is then lowered until it fits.
    exponent = math.ceil(_log_size(size) / math.log(base))
    unit = Fraction(base) ** (exponent - digits + 1)
    while size < unit * base ** (digits - 1):
        unit /= base

    if is_float and base != 10:
        # The float 1 / 3 is just under a third, but it stands for 0.1 in base 3.
        below = size // unit
        for block in (below, below + 1):
            if _rounds_to(block * unit, value):
                carries = block == base**digits  # as 99 + 1 does
                return Fraction(block, base if carries else 1)
    return size / unit


def _rounds_to(number: Fraction, value: Any) -> bool:
    """Whether `value`, apart from its sign, is the float of its type that `number` becomes."""
    try:
        with np.errstate(over="ignore"):
            return type(value)(float(number)) == abs(value)
    except OverflowError:
        return False
