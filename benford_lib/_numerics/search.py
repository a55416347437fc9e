"""Searches along the real line, many at a time: for quantiles, strata and the ends of supports.

Each keeps a *bracket*, two points with the answer between them, and narrows it. None needs a
derivative or even continuity, since a seed may have neither.

- `first_success` and `last_point` find where a test changes its answer.
- `solve` finds where a rising function reaches a level. It uses its values as well as their signs,
  and so needs far fewer calls.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._input.arguments import FAR
from .._types import Array, Function, Test

_LONGEST_STEP = 1e300  # much longer ones would overflow
_MOST_HALVINGS = 60  # a float has 53 binary digits, so more would add none
# A crossing is found to this many steps between floats, a few times 1e-15. Much closer than that,
# rounding in the function decides which side of the level a point is on.
_FLOAT_STEPS = 16
# A call costs little more for a few points than for one, so these searches try several at once.
_DOUBLINGS = np.array([2, 4, 8, 16])
_PARTS = 32


def first_success(succeeds: Test, start: Array, within: float = 0) -> Array:
    """For each entry, the least point where a test turns true, searching out from `start`.

    The bracket moves by doubling steps until it holds the change, and is then halved until it is
    `within` that width. Its width is a power of 2 throughout.
    """
    high = start.astype(float)
    low, step = high - 1, 1.0
    while step < _LONGEST_STEP:
        too_low = ~succeeds(high)
        too_high = succeeds(low) & ~too_low
        if not np.any(too_low | too_high):
            break
        low[too_low] = high[too_low]
        high[too_low] += step
        high[too_high] = low[too_high]
        low[too_high] -= step
        step *= 2

    for _ in range(_MOST_HALVINGS):
        if np.all(high - low <= within):
            break
        middle = (low + high) / 2
        success = succeeds(middle)
        low = np.where(success, low, middle)
        high = np.where(success, middle, high)
    return high


def last_point(holds: Test, inside: float, outside: float) -> float:
    """The furthest point from `inside`, on the way to `outside`, at which a test is still true."""
    while abs(outside - inside) > np.spacing(max(1.0, abs(inside))):
        points = np.linspace(inside, outside, _PARTS + 1)
        passed = np.append(True, holds(points[1:-1]))  # the two ends are known
        last = np.flatnonzero(passed)[-1]
        inside, outside = points[last : last + 2]
    return float(inside)


def solve(function: Function, level: Array, edges: ArrayLike = ()) -> Array:
    """Where a rising function first reaches each level, anywhere on the line.

    A grid is widened until it spans all the levels, and its cells are then their brackets. It
    includes any `edges`, so that rounding cannot put an answer on the wrong side of one.
    """
    if not len(level):
        return level
    grid = np.union1d([-1.0, 0, 1], edges)
    values = function(grid)

    def add(points: Array) -> None:
        nonlocal grid, values
        grid, order = np.unique(np.append(grid, points), return_index=True)
        values = np.append(values, function(points))[order]

    def cells() -> NDArray:
        rising = np.maximum.accumulate(values)  # despite rounding
        return np.searchsorted(rising[1:-1], level)

    while values[0] >= level.min() and grid[0] > -FAR:
        add(grid[0] * _DOUBLINGS)
    while values[-1] < level.max() and grid[-1] < FAR:
        add(grid[-1] * _DOUBLINGS)

    # Levels that share a cell can share the work of narrowing it. So a cell with more than three
    # is cut in eight, three times over. These numbers affect only the speed.
    for _ in range(3):
        crowded = np.flatnonzero(np.bincount(cells()) > 3)
        if len(crowded):
            add(np.linspace(grid[crowded], grid[crowded + 1], 9)[1:-1].ravel())
    ends = np.add.outer([0, 1], cells())
    return _crossing(function, level, grid[ends], values[ends])


def _crossing(function: Function, level: Array, ends: Array, values: Array) -> Array:
    """Narrow each level's bracket. A column holds its two `ends`, or the function's `values` there.

    It takes the secant where that does well, and halves the bracket where it does not. The
    bracket runs from the newest point a to the point b on the other side of the level. fa and fb
    are the function's values there, less the level. The next point is a + t (b - a).
    """
    a, b = ends
    fa, fb = values - level
    # A first step right at an end would teach nothing, so it stays a hundredth inside.
    t = np.clip(_straight_line(fa, fb), 0.01, 0.99)
    result, todo = b.copy(), np.arange(len(level))

    while len(todo):
        x = a + t * (b - a)
        fx = function(x) - level[todo]
        # x takes the place of the end that is on its own side of the level.
        b, fb = np.where((fx < 0) == (fa < 0), [b, fb], [a, fa])
        result[todo] = x + (b - x) * _straight_line(fx, fb)

        with np.errstate(all="ignore"):  # equal values give NaN, which fails the test below
            # Follow the line through the last two points, if they are closing in on the level.
            secant = fx / (fa - fx) * (x - a) / (b - x)
            promising = (np.abs(fx) < np.abs(fa) / 2) & (secant >= 0) & (secant < 1)
            # The step keeps a margin from both ends. When the margins meet, the search is over.
            margin = _FLOAT_STEPS * np.spacing(np.maximum(np.abs(x), 1)) / np.abs(b - x)
        t = np.clip(np.where(promising, secant, 0.5), margin, 1 - margin)
        todo, a, b, fa, fb, t = (array[margin < 0.5] for array in (todo, x, b, fx, fb, t))
    return result


def _straight_line(fa: Array, fb: Array) -> Array:
    """How far on the way from a to b the line through the values fa and fb is 0."""
    with np.errstate(all="ignore"):
        return np.clip(np.nan_to_num(fa / (fa - fb)), 0, 1)
