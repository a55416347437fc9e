"""Turn users' data into an array of numbers, without rounding any of them.

Rounding could change a leading digit: 10**30 - 1 starts with 9, but as a float it is 1e30. NumPy
and pandas would turn a value that is marked as missing into NaN, and the whole array into floats
with it. So those marks are taken out first: masks, None, and pandas' NA.
"""

import math
import numbers
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._types import Mask

_MARKERS = {"NoneType", "NAType", "MaskedConstant"}  # by name, since pandas may not be installed
# Decimal("1e999999999") is short to write, but has a billion digits as a fraction.
_MAX_DECIMAL_EXPONENT = 10_000


def present_numbers(name: str, values: Any) -> tuple[NDArray, Mask]:
    """Return the numbers as a flat array, and a mask of the missing ones in the shape of all."""
    if isinstance(values, np.ma.MaskedArray):
        missing = np.ma.getmaskarray(values).copy()
        present, marked = present_numbers(name, values.compressed())  # they may hold None
        missing[~missing] = marked
        return present, missing

    # A data frame, or a column of one of pandas' own types, such as its nullable integers.
    pandas_type = hasattr(values, "isna") and not isinstance(
        getattr(values, "dtype", None), np.dtype
    )
    if pandas_type and np.any(np.asarray(values.isna())):
        array = values.to_numpy(dtype=object)
    else:  # NumPy would round a mixed list to one type
        array = np.asarray(values, dtype=object if isinstance(values, list | tuple) else None)

    present, missing = array.ravel(), np.zeros(array.size, dtype=bool)
    # Looking at the few distinct types first spares most arrays a slower pass.
    if array.dtype == object and any(t.__name__ in _MARKERS for t in set(map(type, present))):
        missing = np.array([type(value).__name__ in _MARKERS for value in present])
        present = present[~missing]
    return unrounded(name, present), missing.reshape(array.shape)


def unrounded(name: str, array: NDArray) -> NDArray:
    """Return a flat array of real numbers in the simplest type that keeps all their digits."""
    if array.dtype.kind in "iuf" and array.dtype.itemsize <= 8:  # all but long doubles
        return array

    types = set(map(type, array))
    for kind in types:
        # Python and NumPy count truth values and spans of time as integers, but a user does not.
        if issubclass(kind, bool | np.timedelta64) or not issubclass(kind, numbers.Real | Decimal):
            culprit = next(value for value in array if type(value) is kind)
            raise TypeError(f"{name} must hold real numbers, not {kind.__name__}: {culprit!r:.60}")
    if len(types) == 1 and types <= {float, np.float64, np.float32, np.float16}:
        return array.astype(types.pop())
    if types == {int} and array.min() >= -(2**63) and array.max() < 2**63:
        return array.astype(np.int64)
    # A common numeric type would round some of a mixture, so each keeps its own.
    return np.array([_plain(value) for value in array], dtype=object)


def _plain(value: Any) -> Any:
    """Return the int, float, Fraction or Decimal that has the digits of `value`."""
    if isinstance(value, np.floating) and not isinstance(value, float):
        value = Decimal(np.format_float_scientific(value))  # float32 0.7 must stay 0.7
    if isinstance(value, Decimal):
        if value.is_finite() and value and abs(value.adjusted()) > _MAX_DECIMAL_EXPONENT:
            raise ValueError(f"{value:.3e} has an exponent past the limit, {_MAX_DECIMAL_EXPONENT}")
        return math.nan if value.is_nan() else value
    return value.item() if isinstance(value, np.generic) else value
