"""Checks on arguments, shared so that the same mistake always gets the same message.

Each takes the argument's name, for the message, and returns the value in the one form that the rest
of the library works with. A wrong type raises TypeError, and a wrong value ValueError.
"""

import math
import numbers
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._types import Array

# Stands for infinity. Every seed has reached its limits long before, and it can still be
# multiplied by 1e100 without overflow.
FAR = 1e200
# Decimal("1e999999999") is short to write, but has a billion digits as a fraction.
MAX_DECIMAL_EXPONENT = 10_000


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


def number_array(name: str, values: Any) -> NDArray:
    """Return `values` as an array of real numbers. Unlike `reals`, it rounds none of them.

    Rounding could change a leading digit: 10**30 - 1 starts with 9, but as a float it is 1e30.
    """
    array = np.asarray(values, dtype=object if isinstance(values, list | tuple) else None)
    if array.dtype.kind in "iuf" and array.dtype.itemsize <= 8:  # all but long doubles
        # The table of digits reads a float's bits, so its bytes must be in this machine's order.
        return array.astype(array.dtype.newbyteorder("="), copy=False)

    types = set(map(type, array.flat))
    for kind in types:
        # Python and NumPy count truth values and spans of time as integers, but a user does not.
        if issubclass(kind, bool | np.timedelta64) or not issubclass(kind, numbers.Real | Decimal):
            culprit = next(value for value in array.flat if type(value) is kind)
            raise TypeError(f"{name} must hold real numbers, not {kind.__name__}: {culprit!r:.60}")
    if len(types) == 1 and types <= {float, np.float64, np.float32, np.float16}:
        return array.astype(types.pop())
    if types == {int} and array.min() >= -(2**63) and array.max() < 2**63:
        return array.astype(np.int64)
    # A common numeric type would round some of a mixture, so each keeps its own.
    return np.array([_plain(value) for value in array.flat], dtype=object).reshape(array.shape)


def _plain(value: Any) -> Any:
    """Return the int, float, Fraction or Decimal that has the digits of `value`."""
    if isinstance(value, np.floating) and not isinstance(value, float):
        value = Decimal(np.format_float_scientific(value))  # float32 0.7 must stay 0.7
    if isinstance(value, Decimal):
        if value.is_finite() and value and abs(value.adjusted()) > MAX_DECIMAL_EXPONENT:
            raise ValueError(f"{value:.3e} has an exponent past the limit, {MAX_DECIMAL_EXPONENT}")
        return math.nan if value.is_nan() else value
    return value.item() if isinstance(value, np.generic) else value
