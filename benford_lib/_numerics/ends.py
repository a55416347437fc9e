"""Where a user's function that falls to 0 comes to an end, and whether floats can tell.

It is easy to find the last point at which the function is above 0 *as a float*. But 1 - sin(y)**2
gets there a little too early, and 1 - Phi(y) gets there although it never should. So an end is
given as two numbers: the best answer, and how far the function is *seen* to reach. They are equal
if the end is certain. The distance between them is the error that the user is warned of.

- A function that jumps to 0, or meets it at a slope, ends where it is last seen.
- One that meets 0 flatly ends somewhere in a short window. If a breakpoint lies there, or a round
  number in a very short window, that is the end.
- One that fades away is given no end, and that answer is not certain.
"""

import numpy as np

from .._types import Array, Function
from .logarithms import RELATIVE_ROUNDING
from .search import last_point

# A drop to 0 from this height is thousands of roundings, so it is a true jump.
_A_JUMP = 1e-12
# The window is as long as the stretch in which the function falls by its last factor of this.
# That covers the end of any power of the distance up to the seventh.
_LAST_FACTOR = 100
# Of the orders of magnitude through which a function falls, take the last three quarters. The last
# quarter takes over 20% of that distance in a normal tail, and under 5% at an end of power up to 6.
_FADING_SHARE = 0.05
# No end is placed in a window that is longer than this, relative to y above 1.
_LONGEST_WINDOW = 0.01
# A number with three decimals falls into a window this short by chance once in 500 times.
_SHORT_WINDOW, _FEW_DECIMALS = 1e-6, 3
_MOST_DECIMALS = 12  # to which an end is rounded


def certain(low: float, high: float) -> Array:
    """The `Law.extent` of something whose ends are known."""
    return np.array([[low, high], [low, high]], float)


def find_end(function: Function, path: Array, corners: Array) -> tuple[float, float]:
    """The end, which may be infinite, and how far the function is seen to reach.

    The `path` leads outwards, from where the function is large to where it is 0 for good.
    """
    values, outwards = function(path), np.sign(path[-1] - path[0])

    def last_above(level: float) -> float:
        i = np.flatnonzero(np.append(True, values[1:-1] > level))[-1]
        return last_point(lambda y: function(y) > level, path[i], path[i + 1])

    last = last_above(0)
    last_value = function(np.array([last]))[0]
    size = max(1, abs(last))
    window = RELATIVE_ROUNDING * size
    if last_value < _A_JUMP:
        levels = _LAST_FACTOR * last_value, last_value**0.75, last_value**0.25
        last_factor, last_quarter, three_quarters = (abs(last - last_above(x)) for x in levels)
        window += last_factor
        if last_quarter > _FADING_SHARE * three_quarters or window > _LONGEST_WINDOW * size:
            return outwards * np.inf, last

    # The plainest number in the window, and failing that the last point itself.
    rounded = [round(last, decimals) for decimals in range(_MOST_DECIMALS + 1)]
    candidates = np.hstack([corners, rounded, last])
    plainest = np.argmax(np.abs(candidates - last) <= window)
    end = candidates[plainest] + 0.0  # never -0.0
    decimals = plainest - len(corners)  # negative for a corner
    if decimals < 0 or decimals <= _FEW_DECIMALS and window < _SHORT_WINDOW * size:
        return end, end
    return end, end - outwards * window
