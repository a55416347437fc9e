"""Add up a density g at unit steps: the sums (2.8) and (4.4), for any law.

The sum (2.8) has a term g(k + u) for every whole k. With tails as heavy as Cauchy's, it would
take a billion terms to get within 1e-9. So the line is cut into *cells* [k, k + 1), of two kinds.

- In a *rough* cell g jumps, kinks or bends sharply. There the terms are added one by one.
- Everywhere else g changes slowly, and a sum with unit steps is nearly an integral. The formula of
  Euler and Maclaurin says how nearly, and so gives a sum of any length from the cdf at its ends.

By that formula the whole line adds up to 1. So the smooth cells hold 1, less what the formula would
make of the rough ones.
"""

from functools import lru_cache

import numpy as np

from ..._types import Array
from ..accuracy import warn_if_inaccurate
from ..quadrature import gauss, in_blocks, on_rows
from .base import Law

# The formula's next term is 17 g''' / 5760. If one polynomial fits g over a length L, then g is at
# most about 1 / L, and each derivative divides it by about L. So on pieces this long or longer,
# what is left out is about 1e-12 at the most: too little to be worth estimating for each sum.
_SMOOTH_LENGTH = 256
# The formula looks at g one unit ahead, and must not see a jump. The second cell is to spare.
_MARGIN = 2
# Each jump adds five rough cells to every sum. This limit keeps the wait to seconds.
MAX_JUMPS = 20_000


def wrapped_pdf(law: Law, u: Array) -> Array:
    """Equation (2.8): the sum of g(k + u) over all whole k."""
    g, k = law.pdf, rough_cells(law)

    def block(u: Array) -> Array:
        plain_sum = on_rows(g, k + u).sum(axis=1)
        smooth_cells = 1 - _as_if_smooth(law, u)
        return plain_sum + smooth_cells

    return in_blocks(block, u[:, None], cost=len(k))  # k + u then has a row for each u


def summed_seed(law: Law, y: Array) -> Array:
    """Equation (4.4): g(y) + g(y - 1) + g(y - 2) + ..., which is (2.8) stopped at k = floor(y)."""
    g, k = law.pdf, rough_cells(law)

    def block(y: Array) -> Array:
        last, u = np.divmod(y[:, None], 1)
        plain_sum = np.sum(on_rows(g, k + u) * (k <= last), axis=1)
        smooth_cells = _euler_maclaurin(law, y) - _as_if_smooth(law, u, last)
        return plain_sum + smooth_cells

    return in_blocks(block, y, cost=len(k))


def wrapped_cdf(law: Law, u: Array) -> Array:
    """The integral of (2.8) from 0 to u.

    Each term integrates to P(k < Y <= k + u). That comes from the law's own cdf, so no mass is
    lost, however narrow its peak.
    """
    k = rough_cells(law)
    at_starts = law.cdf(k)
    masses = law.cdf(k + 1) - at_starts
    # The larger k is, the fewer of the digits of u survive in k + u.
    warn_if_inaccurate(np.sum(masses * np.spacing(np.abs(k))), "the variable is far out")

    def block(u: Array) -> Array:
        plain_sum = np.sum(on_rows(law.cdf, k + u[:, None]) - at_starts, axis=1)
        # This integrand hardly bends within one unit, so a low degree is enough.
        smooth_cells = u - gauss(lambda v: _as_if_smooth(law, v[:, None]), 0, u, degree=5)
        return plain_sum + smooth_cells

    return in_blocks(block, u, cost=26 * len(k))  # a seed's cdf is two rules of 13 points


def _as_if_smooth(law: Law, u: Array, last: Array | float = np.inf) -> Array:
    """What Euler-Maclaurin gives for the terms of the rough cells k <= last. u is a column.

    A run of neighbouring cells holds the sum as far as its last cell, less the sum as far as the
    cell before it. Both are taken where g is smooth.
    """
    k = rough_cells(law)

    def sums_as_far_as(cells: Array) -> Array:
        y = np.minimum(cells, last) + u
        return on_rows(lambda y: _euler_maclaurin(law, y), y).sum(axis=1)

    ends_of_runs = k[np.diff(k, append=np.inf) > 1]
    before_runs = k[np.diff(k, prepend=-np.inf) > 1] - 1
    return sums_as_far_as(ends_of_runs) - sums_as_far_as(before_runs)


def _euler_maclaurin(law: Law, y: Array) -> Array:
    """What g(y) + g(y - 1) + ... would be if g were smooth all the way to y.

    Each term is nearly the area of the unit strip around it, which makes the sum P(Y <= y + 1/2).
    The first correction for the bending of g is minus a 24th of its slope at y + 1/2.
    """
    slope = law.pdf(y + 1) - law.pdf(y)
    return law.cdf(y + 0.5) - slope / 24


@lru_cache(maxsize=32)
def rough_cells(law: Law) -> Array:
    """The whole numbers k, in order, near which g has a feature or needs short polynomials."""
    mesh, features = law.mesh, law.features
    if len(features) > MAX_JUMPS:
        raise ValueError(f"too many jumps to wrap in this base: the limit is {MAX_JUMPS:,}")
    short = np.diff(mesh) < _SMOOTH_LENGTH
    firsts = np.floor(np.append(mesh[:-1][short], features)) - _MARGIN
    lasts = np.floor(np.append(mesh[1:][short], features)) + _MARGIN
    spans = set(zip(firsts, lasts, strict=True))
    cells = [np.arange(first, last + 1) for first, last in spans]
    return np.unique(np.concatenate([[], *cells]))  # a very wide, smooth g may have none
