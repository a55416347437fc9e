"""Integrate a function that is known to be smooth between given points, and convolve two such.

Gauss's rule takes a weighted sum of the function's values at n well-chosen points, and is exact for
a polynomial of degree 2n - 1. `fitting.py` finds the points between which a function is as good as
a polynomial. So there is no error to estimate here: it is that of the fit.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from .._types import Array, Function

# Of a polynomial piece. A higher one needs fewer pieces, but more work on each: a choice by trial.
DEGREE = 12
# Numbers in the largest array of one block: half a megabyte, which stays in the processor's cache.
_BLOCK = 2**16

_gauss_rule = cache(legendre.leggauss)  # the points in [-1, 1], and their weights


def gauss(function: Function, start: Array | float, stop: Array, degree: int = 2 * DEGREE) -> Array:
    """Integrate over each interval, exactly up to `degree`: that of a product of two pieces."""
    offsets, weights = _gauss_rule(degree // 2 + 1)
    radius = (stop - start) / 2
    middle = start + radius
    nodes = middle[..., None] + radius[..., None] * offsets
    return radius * (on_rows(function, nodes) @ weights)


def convolve(
    a: Function, a_mesh: Array, b: Function, b_mesh: Array, y: Array, degree: int = 2 * DEGREE
) -> Array:
    """The integral of a(v) b(y - v), for v from the first point of `a_mesh` to the last.

    Each function is smooth between the points of its mesh. So for each y the range of v is cut at
    the points of `a_mesh`, and wherever y - v is a point of `b_mesh`.
    """
    first, last = a_mesh[[0, -1]]

    def block(y: Array) -> Array:
        reached = b_mesh[(b_mesh > y.min() - last) & (b_mesh < y.max() - first)]
        cuts_of_a = np.tile(a_mesh, (len(y), 1))  # a row for each y
        cuts_of_b = np.clip(y[:, None] - reached, first, last)
        cuts = np.sort(np.hstack([cuts_of_a, cuts_of_b]))

        row, piece = np.nonzero(np.diff(cuts))  # the intervals that are not empty
        start, stop = cuts[row, piece], cuts[row, piece + 1]
        y_of_node = np.repeat(y[row], degree // 2 + 1)
        areas = gauss(lambda v: a(v) * b(y_of_node - v), start, stop, degree)
        return np.bincount(row, areas, len(y)).astype(float)  # the total of each row

    return in_blocks(block, y, cost=DEGREE * (len(a_mesh) + len(b_mesh)))


def on_rows(function: Function, x: Array) -> Array:
    """Apply a function of flat arrays to an array of rows, in one call."""
    return function(x.ravel()).reshape(x.shape)


def in_blocks(function: Callable[[Array], NDArray], x: Array, cost: int) -> NDArray:
    """Apply a function that needs about `cost` numbers per point to a block of x at a time."""
    size = max(1, _BLOCK // max(cost, 1))
    blocks = [function(x[i : i + size]) for i in range(0, len(x), size)]
    return np.concatenate(blocks) if blocks else np.zeros(0)
