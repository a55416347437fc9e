"""Gauss quadrature, and convolution by it."""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from .._input.arguments import Array, Function

_gauss_rule = cache(legendre.leggauss)


def gauss(function: Function, start: Array | float, stop: Array, degree: int = 24) -> Array:
    """Integrate over each interval, exactly for polynomials of the given degree."""
    offsets, weights = _gauss_rule(degree // 2 + 1)
    half = (stop - start) / 2
    nodes = (start + half)[..., None] + half[..., None] * offsets
    return half * (function(nodes.ravel()).reshape(nodes.shape) @ weights)


def convolve(
    a: Function, a_mesh: Array, b: Function, b_mesh: Array, y: Array, degree: int = 24
) -> Array:
    """The integral of a(v) b(y - v) over `a_mesh`; each function is smooth between mesh points."""

    def block(y: Array) -> Array:
        reached = b_mesh[(b_mesh > y.min() - a_mesh[-1]) & (b_mesh < y.max() - a_mesh[0])]
        moving = np.clip(y[:, None] - reached, a_mesh[0], a_mesh[-1])
        cuts = np.sort(np.hstack([np.tile(a_mesh, (len(y), 1)), moving]))
        row, piece = np.nonzero(np.diff(cuts))
        at = np.repeat(y[row], degree // 2 + 1)
        areas = gauss(lambda v: a(v) * b(at - v), cuts[row, piece], cuts[row, piece + 1], degree)
        return np.bincount(row, areas, len(y)).astype(float)

    return in_blocks(block, y, cost=13 * (len(a_mesh) + len(b_mesh)))


def in_blocks(function: Callable[[Array], NDArray], x: Array, cost: int) -> NDArray:
    """Apply a function that needs `cost` numbers per point without filling the memory."""
    size = max(1, 250_000 // max(cost, 1))
    blocks = [function(x[i : i + size]) for i in range(0, len(x), size)]
    return np.concatenate(blocks) if blocks else np.zeros(0)
