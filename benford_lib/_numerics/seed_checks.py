"""The properties of Definition 4.1, each tested at given points, with the y at which it fails.

A right formula is still rounded, so a fault counts only if it is larger than `rounding_at` that y.
Of several faults the plainest is reported, since a student has to find it in the formula.
"""

import numpy as np

from .._input.faults import FunctionError, told_apart
from .._types import Array

# These three were found by trial, on right seeds as students write them. A formula such as
# (area(y) - area(y - r)) / r subtracts multiples of y, and so loses digits in proportion to y.
_NEAR_ZERO, _PER_UNIT, _AT_MOST = 1e-10, 4e-12, 3e-7
# A value this far outside [0, 1] shows in a message at a glance.
_PLAIN_TO_SEE = 1e-3
# Faults within this ratio of the largest are as large, but for rounding.
_AS_LARGE = 1 - 1e-9


def rounding_at(y: Array) -> Array:
    """How much a right formula for H may be out by."""
    return np.minimum(_NEAR_ZERO + _PER_UNIT * np.abs(y), _AT_MOST)


def first_worst(faults: Array) -> np.intp:
    """The index of the first fault that is as large as any."""
    return np.argmax(faults >= faults.max() * _AS_LARGE)


def check_range(y: Array, values: Array, slack: float = 0) -> None:
    """0 <= H(y) <= 1. A NaN fails too."""
    excess = np.abs(values - 0.5) - 0.5
    outside = ~(excess <= slack + rounding_at(y))
    if outside.any():
        plain = outside & ~(excess < _PLAIN_TO_SEE)
        i = np.argmax(plain if plain.any() else outside)
        raise FunctionError(
            f"not a seed: its values must lie in [0, 1], but H(y) = {values[i]:.13g} "
            f"at y = {y[i]:.10g}",
            y[i],
            "range" if np.isfinite(values[i]) else "value",
        )


def check_steps(y: Array, before: Array, after: Array, slack: float = 0) -> None:
    """(4.1), where `before` is H(y - 1) and `after` is H(y). What is not finite is passed over."""
    with np.errstate(invalid="ignore"):
        falls = np.nan_to_num(before - after, posinf=0)
    falls[falls <= slack + rounding_at(y)] = 0
    if falls.any():
        i = first_worst(falls)
        raise step_fault(y[i], before[i], after[i])


def step_fault(y: float, before: float, after: float) -> FunctionError:
    return FunctionError(
        f"not a seed: H(y - 1) > H(y) at y = {y:.10g} ({' > '.join(told_apart(before, after))}). "
        "A seed must be unit interval increasing, (4.1), or g would be negative there",
        y,
        "increase",
    )


def limit_fault(upper: bool, y: float, value: float) -> FunctionError:
    return FunctionError(
        f"not a seed: H(y) must tend to {upper:d} as y -> {'+' if upper else '-'}infinity, "
        f"but H(y) = {told_apart(value, upper, 10)[0]} at y = {y:.3g}",
        y,
        "limit",
    )
