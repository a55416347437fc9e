"""Set aside the values that are marked as missing: masked, None, or pandas' NA.

NumPy and pandas would turn each into NaN, and the whole array into floats with it. That rounds long
integers, and can change their digits. So the marks are taken out first.
"""

from typing import Any

import numpy as np

from .._types import Mask

_MARKERS = {"NoneType", "NAType", "MaskedConstant"}  # by name, since pandas may not be installed


def split_missing(values: Any) -> tuple[Any, Mask]:
    """Return the values that are present, flat and unrounded, and a mask in the shape of all."""
    if isinstance(values, np.ma.MaskedArray):
        missing = np.ma.getmaskarray(values).copy()
        present, marked = split_missing(values.compressed())  # the unmasked may hold None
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

    # Looking at the few distinct types first spares most arrays a slower pass.
    if array.dtype != object or not any(t.__name__ in _MARKERS for t in set(map(type, array.flat))):
        return array.ravel(), np.zeros(array.shape, dtype=bool)
    missing = np.array([type(value).__name__ in _MARKERS for value in array.flat])
    return array.ravel()[~missing], missing.reshape(array.shape)
