"""Significands, fractional parts and leading digits, and the law that the digits follow.

Floating-point arithmetic finds the digits of nearly every number. The few that lie too close to a
change of digit for it to tell, such as 0.3, are worked out again in exact arithmetic. For a long
array of 64-bit floats even logarithms are slow, so most digits are then read from a table, which is
indexed by a float's exponent and its first few bits.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._input.arguments import real, reals, whole
from ._input.data_values import present_numbers, unrounded
from ._numerics.exact import log_sizes, scaled
from ._numerics.quadrature import in_blocks
from ._types import Array, Mask

__all__ = ["benford_probabilities", "fractional_part", "leading_digits", "significand"]

_MAX_BLOCKS = 10**6  # the limit on base**digits, which is about the length of a table of the law
# A number rebuilt from its logarithm has a relative error of a few times 1e-16 (1 + |ln x|). A
# margin that is too wide costs only time, so a generous least one is added to that.
_LOG_ROUNDING = 1e-15
_LEAST_MARGIN = 1e-10
_LN_LARGEST = 700  # a little below the logarithm of the largest float
_POWER_ROUNDING = 1e-15  # a few roundings, which may leave a power of the base just short of it

_TABLE_BITS = 9  # the table cuts each power of two into 2**9 cells
_TABLE_REACH = 100  # it covers 2**-100 to 2**100: most data, and yet it is quick to build
_LOW_BITS = 52 - _TABLE_BITS  # the rest of a float's binary digits, which vary within a cell
_EXPONENT_BITS = 11
_LONG_ARRAY = 50_000  # from about this many values on the table pays for itself, by trial
_EXACT_AS_FLOAT = 2**53  # every whole number below this is a float too


def significand(x: Any, base: float = 10) -> Any:
    """Return the significand of (2.1): the S in [1, base) with ``abs(x) = S * base**k``.

    Parameters
    ----------
    x : number or array of numbers
        Integers of any size, floats of any width, ``Decimal`` or ``Fraction``.
    base : float
        Any real number above 1.

    Returns
    -------
    float or ndarray
        The significand, in the shape of `x`: 0 for 0, and NaN for missing and infinite values.
        In a whole base its integer part is the digit that `leading_digits` gives.

    Examples
    --------
    >>> significand(2020), significand(2020, base=8), significand(-0.3)
    (2.02, 3.9453125, 3.0)
    """
    base = real("base", base, above=1)
    flat, missing = present_numbers("x", x)
    logs = log_sizes(flat)
    result = np.where(logs == -np.inf, 0.0, np.nan)
    usable = np.isfinite(logs)
    result[usable] = _significands(flat[usable], logs[usable], base)
    return _in_place_of(x, result, missing, np.nan)


def fractional_part(y: Any) -> Any:
    """Return the fractional part of (2.3), ``y - floor(y)``, which lies in [0, 1).

    Parameters
    ----------
    y : float or array of floats
        Any real numbers.

    Returns
    -------
    float or ndarray
        The fractional part, in the shape of `y`, and NaN for NaN and the infinities. It stays
        below 1 even for a tiny negative `y`, where the subtraction would round up.

    Examples
    --------
    >>> fractional_part(2.5), fractional_part(-0.25)
    (0.5, 0.75)
    >>> fractional_part(-1e-20) < 1
    True
    """
    array = np.asarray(y)
    with np.errstate(invalid="ignore"):
        if array.dtype == object:  # exact numbers lose their whole part before they are rounded
            exact = unrounded("y", array.ravel())
            finite = log_sizes(exact) < np.inf
            parts = np.full(exact.size, np.nan)
            parts[finite] = [value - math.floor(value) for value in exact[finite]]
            array = parts.reshape(array.shape)
        array = reals("y", array)
        just_below_1 = np.nextafter(1, 0)
        return _shaped(np.minimum(array - np.floor(array), just_below_1), array)


def leading_digits(x: Any, digits: int = 1, base: int = 10) -> Any:
    """Return the first significant digits of x, as one whole number.

    The digits of a float are those it prints with, so 0.29 starts with 29 although the stored
    value is a little less. Likewise in any base, the float nearest to a round number counts as
    that number. Integers, ``Decimal`` and ``Fraction`` are exact. The sign is ignored.

    Parameters
    ----------
    x : number or array of numbers
        Integers of any size, floats of any width, ``Fraction``, or ``Decimal`` with an exponent
        between -10,000 and 10,000.
    digits : int
        How many digits: at least 1, with ``base**digits`` at most 1,000,000.
    base : int
        A whole number, at least 2.

    Returns
    -------
    int or ndarray
        A number from ``base**(digits - 1)`` to ``base**digits - 1``, in the shape of `x`.
        Zero, NaN, the infinities, None and pandas' NA have no significant digit, and give 0.
        A masked array keeps its mask, over zeros.

    Examples
    --------
    >>> leading_digits([0.3, -2020, 10**30 - 1, 0])
    array([3, 2, 9, 0])
    >>> leading_digits(0.29, digits=2), leading_digits(255, base=16)
    (29, 15)
    """
    digits, base = _digits_and_base(digits, base)
    flat, missing = present_numbers("x", x)
    # With more blocks of digits than this, many of the table's cells would hold several.
    use_table = flat.size >= _LONG_ARRAY and base**digits <= 2**_TABLE_BITS
    if use_table and flat.dtype.kind in "iu":
        floats = flat.astype(float)
        if np.abs(floats).max() < _EXACT_AS_FLOAT:
            flat = floats
    find = _look_up if use_table and flat.dtype == float else _compute
    return _in_place_of(x, find(flat, digits, base), missing, 0)


def benford_probabilities(digits: int = 1, base: int = 10) -> Array:
    """Return Benford's law: the probability ``log(1 + 1/d) / log(base)`` of leading digits d.

    It is the chance, by (2.2), that the significand starts with those digits.

    Parameters
    ----------
    digits : int
        How many digits: at least 1, with ``base**digits`` at most 1,000,000.
    base : int
        A whole number, at least 2.

    Returns
    -------
    ndarray
        One probability for each d from ``base**(digits - 1)`` to ``base**digits - 1``.

    Examples
    --------
    >>> benford_probabilities().round(3)
    array([0.301, 0.176, 0.125, 0.097, 0.079, 0.067, 0.058, 0.051, 0.046])
    """
    digits, base = _digits_and_base(digits, base)
    return np.log1p(1 / np.arange(base ** (digits - 1), base**digits)) / math.log(base)


def _digits_and_base(digits: int, base: int) -> tuple[int, int]:
    digits, base = whole("digits", digits, least=1), whole("base", base, least=2)
    # The first test spares the second from working out a huge power.
    if digits > math.log2(_MAX_BLOCKS) or base**digits > _MAX_BLOCKS:
        raise ValueError(f"base**digits must be at most {_MAX_BLOCKS:,}, not {base}**{digits}")
    return digits, base


def _shaped(result: NDArray, like: NDArray) -> Any:
    return result.item() if like.ndim == 0 else result.reshape(like.shape)


def _in_place_of(x: Any, found: NDArray, missing: Mask, blank: float) -> Any:
    """Give the results for the values that are present the shape of x, and its mask."""
    if found.size < missing.size:
        present = found
        found = np.full(missing.size, blank, dtype=present.dtype)
        found[~missing.ravel()] = present
    if isinstance(x, np.ma.MaskedArray) and x.ndim:
        return np.ma.masked_array(found.reshape(x.shape), missing, fill_value=blank)
    return _shaped(found, missing)


def _too_close_to_tell(values: NDArray, logs: Array, estimates: Array) -> Mask:
    """Mark the estimates that rounding may have carried across a whole number."""
    precision = np.finfo(values.dtype if values.dtype.kind == "f" else float)
    # A short float, such as float32, may be as far as its eps from the number it prints as.
    least = max(_LEAST_MARGIN, float(precision.eps))
    margin = (least + _LOG_ROUNDING * np.abs(logs)) * estimates
    subnormal = logs < math.log(precision.smallest_normal)  # these floats have few bits
    return (np.abs(estimates - np.rint(estimates)) <= margin) | subnormal


def _exactly(values: NDArray, digits: int, base: int) -> Array:
    """Return the values scaled to `digits` digits before the point, with those digits right."""
    if values.dtype == object:  # 0.3 equals Decimal(0.3), but their digits differ
        distinct, places = values, np.arange(values.size)
    else:  # data are full of repeats, which are worked out once
        distinct, places = np.unique(values, return_inverse=True)
    found = []
    for value in distinct:
        exact = scaled(value, digits, base)
        # As a float, 9.99...9 must not round up to 10.
        found.append(min(float(exact), math.nextafter(exact // 1 + 1, 0)))
    return np.array(found)[places]


def _significands(values: NDArray, logs: Array, base: float) -> Array:
    """Return the significands of finite, nonzero values, whose sizes have these logarithms."""
    k, fraction = np.divmod(logs / math.log(base), 1)
    result = base**fraction
    # |x| / base**k is more accurate, wherever nothing overflows. A negative power is seldom exact
    # as a float, so instead of dividing by 0.001, multiply by 1000.
    safe = np.abs(logs) + math.log(base) < _LN_LARGEST
    sizes, k = np.abs(values[safe].astype(float)), k[safe]
    result[safe] = sizes * base ** np.maximum(-k, 0) / base ** np.maximum(k, 0)

    if base.is_integer():
        close = _too_close_to_tell(values, logs, result) | ~safe
        result[close] = _exactly(values[close], 1, int(base))
        return result
    # Any other base has no exact powers. A number within rounding of one counts as that power.
    result[result < 1] *= base  # k was one too large
    return np.where(result < base * (1 - _POWER_ROUNDING), np.maximum(result, 1), 1.0)


def _compute(values: NDArray, digits: int, base: int) -> NDArray:
    """Estimate leading digits from logarithms, and settle the close cases exactly."""
    logs = log_sizes(values)
    usable = np.isfinite(logs)
    values, logs = values[usable], logs[usable]
    y = logs / math.log(base)
    # The significand is base**<y>. Its point then moves to the right of the last digit wanted.
    estimates = np.exp((y - np.floor(y) + (digits - 1)) * math.log(base))
    close = _too_close_to_tell(values, logs, estimates)
    estimates[close] = _exactly(values[close], digits, base)
    result = np.zeros(usable.size, dtype=np.intp)
    result[usable] = estimates  # which drops what follows the point
    return result


def _look_up(values: Array, digits: int, base: int) -> NDArray:
    """Read leading digits from a table indexed by each float's top bits.

    Read as an integer, a float's bits are its sign, its exponent and then its binary digits. So the
    floats that share their top bits form a short interval, a *cell*, and mostly start alike.
    """
    table = _table(digits, base)

    def read(values: Array) -> NDArray:
        cells = values.view(np.int64) >> _LOW_BITS
        cells = cells.astype(np.intp, copy=False)  # an index is 32 bits wide in a browser
        return table.take(cells, mode="wrap")  # wrapping drops the sign bit

    found = in_blocks(read, values, cost=2).astype(np.intp)
    undecided = np.flatnonzero(found == 0)
    found[undecided] = _compute(values[undecided], digits, base)
    return found


@lru_cache(maxsize=64)
def _table(digits: int, base: int) -> NDArray:
    """Return the digits shared by all the floats of each cell, or 0 if not known to be shared."""
    ends = np.exp2([-_TABLE_REACH, _TABLE_REACH])
    cells = np.arange(*(ends.view(np.int64) >> _LOW_BITS), dtype=np.int64)

    # If the least floats of a cell and of the next one start alike, so do all between them.
    least = cells << _LOW_BITS
    starts = _compute(least.view(float), digits, base)
    table = np.zeros(2 ** (_EXPONENT_BITS + _TABLE_BITS), dtype=np.int16)
    table[cells[:-1]] = np.where(np.diff(starts) == 0, starts[:-1], 0)
    return table
