"""Logarithms and powers that rounding does not spoil.

In floats, log(1000) / log(10) is 2.9999999999999996. That is the wrong side of a jump at 3, and a
seed moved a billion units multiplies such an error by a billion. So ratios of logarithms are kept
as fractions, and a result that only rounding keeps from a round number is given as that number.
"""

import decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._types import Array

# The logarithms of the largest float and of the least positive one, rounded towards 0.
LN_LARGEST, LN_LEAST = 709, -745
# The relative error that a few logarithms and powers can leave: some fifty roundings.
RELATIVE_ROUNDING = 1e-14
# A shift of 1e20, times a ratio of logarithms, still has 20 right decimals.
_DIGITS = 40
# Floats this far from 0 are 1e-13 apart, which begins to tell on sums of thousands of terms.
_FAR_FROM_ZERO = 1000


@lru_cache
def exact_log(x: float, base: float) -> Fraction:
    """The logarithm of x in the base, to many more digits than a float has."""
    ln = decimal.Context(prec=_DIGITS).ln
    return Fraction(ln(decimal.Decimal(x))) / Fraction(ln(decimal.Decimal(base)))


def logarithm(x: Array, base: float) -> Array:
    """It is exact at powers of the base, where densities often jump, and -inf for x <= 0."""
    with np.errstate(all="ignore"):
        y = np.log(np.maximum(x, 0)) / np.log(base)
        return np.where(base ** np.round(y) == x, np.round(y), y)


def raised(base: float, y: ArrayLike) -> Any:
    """base ** y, which may quietly be inf."""
    with np.errstate(over="ignore"):
        return np.power(base, y)


def tidied(x: float) -> float:
    """The short number, such as 50, that x is if only a logarithm and a power have rounded it."""
    short = float(f"{x:.10g}")
    return short if abs(short - x) <= RELATIVE_ROUNDING * x else x


def whole_if_rounded(scale: Fraction) -> float:
    """The scale as a float, made whole if only rounding says otherwise, as with base 5**0.5."""
    nearest = round(scale)
    return float(nearest if abs(scale - nearest) <= RELATIVE_ROUNDING * abs(nearest) else scale)


def origin_for(points: Any) -> Any:
    """Where to measure these points from, so that they keep their digits if all are far out."""
    nearest = points[np.argmin(np.abs(points))]
    return nearest if abs(nearest) > _FAR_FROM_ZERO else 0
