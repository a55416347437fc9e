"""Fourier transforms of point masses and of polynomial pieces.

The transform of a density g is G(t), the integral of g(y) exp(-2 pi i t y). For a large t the
integrand waves too fast for quadrature. But the transform of a polynomial piece has a closed form,
which is as good for one t as for another.
"""

import numpy as np
from numpy.typing import NDArray

from .._types import Array, ComplexArray
from .quadrature import in_blocks


def turn(cycles: Array) -> ComplexArray:
    """exp(-2 pi i cycles), with whole turns removed first so that they cost no accuracy."""
    return np.exp(-2j * np.pi * (cycles - np.round(cycles)))


def point_transform(points: Array, weights: NDArray, t: Array) -> ComplexArray:
    """The sum of weights * exp(-2 pi i t points)."""
    return in_blocks(lambda t: turn(np.outer(t, points)) @ weights, t, cost=len(points))


def piece_transform(edges: Array, weights: NDArray, t: Array) -> ComplexArray:
    """The transform of pieces whose Legendre coefficients, times their widths, are `weights`.

    The mean of P_n(x) exp(-i a x) over [-1, 1] is (-i)**n j_n(a), where P_n is a Legendre
    polynomial and j_n a spherical Bessel function. Moving a piece from 0 to its place turns that.
    """
    from scipy.special import spherical_jn

    n = np.arange(weights.shape[1])
    widths = np.diff(edges)
    middles = edges[:-1] + widths / 2

    def block(t: Array) -> ComplexArray:
        a = np.pi * t[:, None, None] * widths[:, None]  # the axes are t, piece and n
        means = (-1j * np.sign(a)) ** n * spherical_jn(n, np.abs(a))
        centred = np.sum(means * weights, axis=2)
        return np.sum(centred * turn(np.outer(t, middles)), axis=1)

    return in_blocks(block, t, cost=weights.size)
