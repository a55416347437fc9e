"""First digits found by integrating g.

In a seed's own base the library takes Proposition 4.1 for granted. An explorer that offers its
digits as evidence for that proposition must get them from the density instead.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from benford_lib import LogVariable, Seed, fractional_part
from benford_lib._for_book import Array

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


def shares_of(wrapped: Callable[[Array], Array], corners: ArrayLike, base: int) -> Array:
    """The integral of a wrapped density over each first digit's part of [0, 1)."""
    bounds = np.log(np.arange(1, base + 1)) / np.log(base)
    cuts = np.unique(np.r_[bounds, fractional_part(corners), np.linspace(0, 1, 33)])
    middles, halves = (cuts[1:] + cuts[:-1]) / 2, np.diff(cuts) / 2
    u = middles[:, None] + halves[:, None] * _NODES
    areas = halves * (wrapped(u.ravel()).reshape(u.shape) @ _WEIGHTS)
    return np.add.reduceat(areas, np.searchsorted(cuts, bounds[:-1]))


def integrated_digits(Y: LogVariable, ks: range, base: int = 10, H: Seed | None = None) -> Array:
    """The shares of the first digits, from the strata `ks` of Y = log X in this base.

    They should hold all of the probability, unless Y's seed H is given to supply the two tails.
    """

    def wrapped(u: Array) -> Array:
        tails = 0 if H is None else H(ks[0] - 1 + u) + 1 - H(ks[-1] + u)
        return Y.generator(np.array(ks)[:, None], u).sum(axis=0) + tails

    return shares_of(wrapped, Y.breakpoints, base)
