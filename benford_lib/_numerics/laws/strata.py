"""The law of Y, for a generator that a user gave as functions g_k.

By (3.3), g(k + u) = g_k(u), so g is the strata laid end to end. Each is scanned, as a user's seed
is in `survey.py`, to find its jumps and whatever is narrow.
"""

from collections.abc import Mapping

import numpy as np

from ..._input.user_functions import Vectorised
from ..._types import Array, Formula, Function
from ..fitting import FINE_UNIT, QUARTERS
from ..survey import between_marks, with_jumps
from .density import Density, as_density

_ROUND_POINTS = np.arange(16) / 16
_TRIAL = FINE_UNIT[::29]  # three dozen points, across the unit
_BELOW_ONE = np.nextafter(1, 0)  # y - floor(y) rounds to 1 for a tiny negative y
_STEP_ASIDE = 1e-15  # a few floats, for u in [0, 1]


def points_to_test(breakpoints: Array) -> Array:
    """Values of u at which to test (3.1). Round ones come first, to be named in a refusal."""
    return np.hstack([_ROUND_POINTS, FINE_UNIT, between_marks(breakpoints)])


def stratum(g_k: Formula, name: str) -> Function:
    """A user's g_k as a function of arrays, which refuses to give a negative value."""
    formula = Vectorised(g_k, name, _TRIAL)

    def heights(u: Array) -> Array:
        values = formula(u)
        # A formula such as -u ln u may have no value at one point, which holds no probability.
        failed = ~np.isfinite(values)
        if failed.any():
            values[failed] = formula(u[failed] + np.copysign(_STEP_ASIDE, 0.5 - u[failed]))
        return as_density(values, formula, "u", u)

    return heights


def law_of_strata(strata: Mapping[int, Function], breakpoints: Array) -> Density:
    """`breakpoints` are values of u."""

    def g(y: Array) -> Array:
        values, floor = np.zeros_like(y), np.floor(y)
        u = np.minimum(y - floor, _BELOW_ONE)
        for k in strata.keys() & set(np.unique(floor).tolist()):
            here = floor == k
            values[here] = strata[k](u[here])
        return values

    ks = sorted(strata)

    def in_each_stratum(u: Array) -> Array:
        return np.add.outer(ks, u).ravel()

    scan = in_each_stratum(FINE_UNIT), np.hstack([strata[k](FINE_UNIT) for k in ks])
    corners = with_jumps(in_each_stratum(np.append([0, 1], breakpoints % 1)), g, scan)
    edges = np.append(in_each_stratum(QUARTERS), corners)
    return Density(g, edges, corners, (corners[0], corners[-1]), scan)
