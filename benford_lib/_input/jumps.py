"""Find where a function jumps, from its values alone.

A user's seed may jump anywhere, and a polynomial cannot be fitted across a jump. The difficulty is
to tell a jump from a steep slope. There are three steps:

1. Suspect the intervals of a grid whose rise stands out from that of their neighbours.
2. Close in on whatever stands out in each, until two neighbouring floats lie on either side of it.
3. See how the rise depends on the width around that place. A jump's stays, and a slope's dwindles.
"""

import numpy as np
from numpy.typing import NDArray

from .._types import Array, Function

_LEAST_JUMP = 1e-9  # a smaller one changes no value by more than the promised accuracy
_MOST_SUSPECTS = 20_000  # a limit on the wait; the weakest are let go

_FOURTH_DIFFERENCE = [1, -4, 6, -4, 1]
_EIGHTHS = np.arange(9) / 8
# Floats crowd together near 0. The search goes no closer than they are at this distance from it.
_NEAR_ZERO = 1 / 32
# The rise is measured again this many steps between floats further out, on both sides. They grow by
# equal factors, as the extrapolation needs, and the widest is only about 1e-10.
_REACHES = [0, 2**6, 2**12, 2**18]
# A rise is a jump if the first widening changes it by less than this share, or, beside an infinite
# slope, if more than that share is left at width 0. Both were found by trial.
_STEADY = 1e-3
_LASTING = 0.2
_DECIMALS = 12  # a jump within rounding of a number this short, such as 0.3, is put right on it


def find_jumps(
    function: Function, grid: Array, least: float = _LEAST_JUMP, values: Array | None = None
) -> tuple[Array, Array]:
    """The places, in order, where `function` jumps by more than `least`, and the signed sizes.

    The `grid` is in order and mostly even, and `values` are the function's there, if known. Two
    jumps that cancel between neighbours of the grid are missed. A steep or infinite slope is no
    jump.

    Examples
    --------
    >>> find_jumps(lambda y: np.abs(y) ** 0.1 - 0.5 * (y >= 0.3), np.linspace(-1, 1, 100))[0]
    array([0.3])
    """
    rises = np.diff(function(grid) if values is None else values)
    # A high difference is all but 0, except at jumps, kinks and sharp bends.
    oddness = np.abs(np.convolve(rises, _FOURTH_DIFFERENCE)[2:-2])
    # Jumps close together may cancel in one interval's difference, so add its neighbours'.
    oddness = np.convolve(oddness, np.ones(3))[1:-1]
    suspects = np.flatnonzero(oddness > least)
    suspects = suspects[np.argsort(-oddness[suspects])[:_MOST_SUSPECTS]]
    return jumps_between(function, grid[suspects], grid[suspects + 1], least)


def jumps_between(
    function: Function, start: Array, stop: Array, least: float = _LEAST_JUMP
) -> tuple[Array, Array]:
    """As `find_jumps`, within intervals that are already under suspicion."""
    places = sizes = np.zeros(0)
    while len(places) < _MOST_SUSPECTS:
        interval, left, right = _close_in(function, start, stop, least)
        if not len(interval):
            break
        size = _lasting_rise(function, left, right)
        real = np.abs(size) > least
        interval, left, right = interval[real], left[real], right[real]
        places, sizes = np.append(places, right), np.append(sizes, size[real])
        # There may be more on either side.
        start, stop = np.append(start[interval], right), np.append(left, stop[interval])

    short = np.round(places, _DECIMALS) + 0.0  # adding 0 turns -0 into 0
    places = np.where(np.abs(short - places) <= _float_step(places), short, places)
    distinct, first = np.unique(places, return_index=True)
    return distinct, sizes[first]


def _float_step(y: Array) -> Array:
    """The gap between floats at y. Near 0 it is taken as at 1, since seeds are asked at y - 1."""
    return np.spacing(np.maximum(1, np.abs(y)))


def _close_in(
    function: Function, start: Array, stop: Array, least: float
) -> tuple[NDArray, Array, Array]:
    """Follow the eighth of each interval whose rise differs most from the others, while any does.

    Returns the indices of the intervals in which one did to the end, and what is left of them.
    """
    left, right = start.copy(), stop.copy()
    suspect = stop > start
    while True:
        wide = np.nextafter(left, right) < right
        wide &= right - left > np.spacing(_NEAR_ZERO)
        todo = np.flatnonzero(suspect & wide)
        if not len(todo):
            return np.flatnonzero(suspect), left[suspect], right[suspect]
        points = left[todo, None] + np.outer((right - left)[todo], _EIGHTHS)
        points[:, -1] = right[todo]  # which rounding may have missed
        rises = np.diff(function(points.ravel()).reshape(points.shape))
        typical = np.sort(rises)[:, 3:4]  # a median, which a few jumps do not move
        excess = np.abs(rises - typical)
        rows, best = np.arange(len(todo)), excess.argmax(axis=1)
        left[todo], right[todo] = points[rows, best], points[rows, best + 1]
        # A bend may hide a part of a jump's excess, so half is enough to go on.
        suspect[todo] = excess[rows, best] > least / 2


def _lasting_rise(function: Function, left: Array, right: Array) -> Array:
    """The rise from left to right, or 0 if it dwindles with the width.

    Even y**0.1 rises by 0.03 between 0 and 2e-16. But over widths that grow by equal factors, the
    rises of a power do too. Aitken's formula removes such a part, and leaves the rise at width 0.
    """
    reach = np.outer(_REACHES, _float_step(right))
    after, before = function(np.ravel([right + reach, left - reach])).reshape(2, len(reach), -1)
    rise, near, middle, far = after - before
    steady = np.abs(near - rise) < _STEADY * np.abs(rise)
    with np.errstate(all="ignore"):
        dwindling = (middle - near) ** 2 / (far - 2 * middle + near)
        at_width_0 = near - np.nan_to_num(dwindling, posinf=0)
        lasting = (at_width_0 / near > _LASTING) & (rise / near > _LASTING)
    return np.where(steady | lasting, rise, 0.0)
