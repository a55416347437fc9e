"""First digits, wrapped densities and deviations, found by adding up or integrating.

In a seed's own base the library takes Proposition 4.1 for granted. An explorer that offers its
results as evidence for that proposition must get them from the density instead.
"""

import numpy as np

from benford_book.drawing.marks import grid
from benford_book.drawing.views import UNIT
from benford_lib import LogVariable, Seed, fractional_part
from benford_lib._for_book import Array

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


def integrated_digits(Y: LogVariable, ks: range, base: int = 10, H: Seed | None = None) -> Array:
    """The shares of the first digits, from the strata `ks` of Y = log X in this base.

    They should hold all of the probability, unless Y's seed H is given to supply the two tails.
    """
    bounds = np.log(np.arange(1, base + 1)) / np.log(base)
    cuts = np.unique(np.r_[bounds, fractional_part(Y.breakpoints), np.linspace(0, 1, 33)])
    middles, halves = (cuts[1:] + cuts[:-1]) / 2, np.diff(cuts) / 2
    u = middles[:, None] + halves[:, None] * _NODES  # a row of Gauss's nodes between each two cuts
    tails = 0 if H is None else H(ks[0] - 1 + u) + 1 - H(ks[-1] + u)
    wrapped = Y.generator(ks, u[..., None]).sum(axis=-1) + tails
    areas = halves * (wrapped @ _WEIGHTS)
    return np.add.reduceat(areas, np.searchsorted(cuts, bounds[:-1]))


def summed_strata(Y: LogVariable, points: int) -> tuple[Array, Array]:
    """The graph of the wrapped density, for a Y that lies between 0 and its last breakpoint."""
    u = grid(UNIT, fractional_part(Y.breakpoints), points)
    ks = np.arange(np.ceil(Y.breakpoints[-1]))
    return u, Y.generator(ks[:, None], u).sum(axis=0)


def deviation_of_series(coefficients: Array) -> Array:
    """The deviation of each row's wrapped density, from its Fourier coefficients 1, 2, 3, ..."""
    n = np.arange(1, coefficients.shape[1] + 1)
    terms = np.insert(coefficients / (2j * np.pi * n), 0, 0, axis=1)
    excess = np.fft.irfft(terms, 4 * len(n), norm="forward")  # the cdf less u, and a constant
    return np.abs(excess - excess[:, :1]).max(axis=1)
