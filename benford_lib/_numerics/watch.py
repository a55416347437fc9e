"""Notice that a user's function has changed since something was built from it.

`lambda y: ndtr(y / s)` looks s up at every call, so it changes when s does. Tables that were made
before would then be mixed with new calls, and the result would belong to neither function.

So a few of its values are recorded, and every public call asks for them again. Only values are
compared, so a function may count its calls or be noisy in its last digits. A change that moves none
of them goes unnoticed, which is why they are taken where the function varies most.
"""

import numpy as np

from .._types import Array, Function, Scan
from .accuracy import ACCURACY

# Each value costs a call of the function in every public call. These make 20 at the most.
# The first are shares of all its rises and falls, and the outermost of them catch a moved cut-off.
_STEEP_PLACES = np.hstack([1e-6, (np.arange(6) + 0.5) / 6, 1 - 1e-6])
_EVEN_PLACES = (np.arange(4) + 0.5) / 4  # as shares of the scan


class Watch:
    def __init__(self, function: Function, points: Array) -> None:
        self._function, self._points, self._values = function, points, function(points)

    def check(self) -> None:
        changes = np.abs(self._function(self._points) - self._values)
        if np.any(changes > ACCURACY * (1 + self._values)):
            raise ValueError(
                "your function has changed since this seed or variable was built from it: one of "
                f"its values has moved by {changes.max():.2g}. It may use a name, say s, that has "
                "a new value. Build it again from the function, or bind the value, as in "
                "lambda y, s=s: ..."
            )


def watch(function: Function, scan: Scan, edges: Array) -> Watch:
    """Watch a function that was scanned. It may have something narrower between two `edges`."""
    middles = (edges[:-1] + edges[1:]) / 2
    points, order = np.unique(np.append(scan[0], middles), return_index=True)
    values = np.append(scan[1], function(middles))[order]
    variation = np.cumsum(np.abs(np.diff(values, prepend=values[0])))
    steep = np.searchsorted(variation, _STEEP_PLACES * variation[-1])
    even = (_EVEN_PLACES * len(points)).astype(int)
    # Both ends of a steep step are taken, so that a jump is missed in neither direction.
    return Watch(function, np.unique(points[np.hstack([steep - 1, steep, even])]))
