"""Checks on arguments, shared so that the same mistake always gets the same message.

Each takes the argument's name, for the message, and returns the value in the one form that the rest
of the library works with. A wrong type raises TypeError, and a wrong value ValueError.
"""

import math
import numbers
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._types import Array

# Stands for infinity. Every seed has reached its limits long before, and it can still be
# multiplied by 1e100 without overflow.
FAR = 1e200


def real(name: str, value: Any, above: float = -math.inf) -> float:
    """Return `value` as a finite float greater than `above`."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a real number, not {type(value).__name__}")
    if not math.isfinite(value):
        raise ValueError(f"{name} must be finite, not {value}")
    if float(value) <= above:
        raise ValueError(f"{name} must be greater than {above:g}, not {value}")
    return float(value)


def whole(name: str, value: Any, least: float = -math.inf) -> int:
    """Return `value` as an int no smaller than `least`."""
    if not real(name, value).is_integer():
        raise ValueError(f"{name} must be a whole number, not {value}")
    if value < least:
        raise ValueError(f"{name} must be at least {least:g}, not {value}")
    return int(value)


def reals(name: str, values: ArrayLike) -> Array:
    """Return `values` as an array of floats of the same shape."""
    array = np.asarray(values)
    if array.dtype.kind in "iuf" or all(
        isinstance(value, numbers.Number) and not isinstance(value, complex) for value in array.flat
    ):
        return array.astype(float, copy=False)
    raise TypeError(f"{name} must be a real number or an array of them, not {values!r:.60}")


def finite_reals(name: str, values: ArrayLike) -> Array:
    """Return `values` as a flat array of finite floats."""
    array = reals(name, values).ravel()
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must be finite, not {array}")
    return array


def elementwise(
    function: Callable[[Array], NDArray], name: str, values: ArrayLike, largest: float = FAR
) -> Any:
    """Apply a function of flat arrays to any shape: a scalar gives a scalar, and NaN gives NaN.

    Infinities arrive as `largest`, so that formulas need no special cases for them.
    """
    array = reals(name, values)
    known = ~np.isnan(array)
    found = function(np.clip(array[known], -largest, largest))
    result = np.full(array.shape, np.nan, dtype=found.dtype)
    result[known] = found
    return result.item() if result.ndim == 0 else result
