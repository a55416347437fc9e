"""Wrap a law around the circle: find the law of the fractional part <Y>.

Its density is the sum (2.8) of g(k + u) over all whole k, and X is Benford when that sum is 1 at
every u. `wrapping_of` chooses among four ways to the sum:

- `Telescoped`, in a seed's own base, where it collapses by Proposition 4.1;
- `Summed`, which adds it up, and is the way for a single variable in any other base;
- `Convolved`, for a product, from the wrapped densities of its factors;
- `Series`, when a few terms of its Fourier series are enough.

Whichever it is, polynomial pieces are then fitted to the sum on [0, 1]. They show where it crosses
1, and so where to look for the deviation.
"""

from abc import ABC, abstractmethod
from functools import cached_property, lru_cache, partial

import numpy as np

from ..._input.arguments import FAR
from ..._types import Array
from ..accuracy import warn_if_inaccurate
from ..fitting import MAX_PIECES, QUARTERS, fit
from ..fourier import point_transform
from ..piecewise import TERMS, Piecewise
from ..quadrature import convolve
from . import unit_sums
from .base import Law
from .sums import FEW_TERMS, Sum, affordable_pieces, kinks_of_sum, sum_of

# These three are limits on the wait, chosen by trial.
MAX_HARMONICS = 2000  # of a finite series, which has no other way to fall back on
_SHORT_SERIES = 512  # harmonics of a product, beyond which it is convolved instead
_TERMS_PER_TABLE = 20_000_000  # values of g; after that a fit gives up accuracy, and says so

# A result is promised to 1e-9. A table with a tenth of that error is believed, and a hundredth
# may be lost in the mass that a fit misses, or in the harmonics that a series leaves out.
_GOOD_TABLE = 1e-10
_LOST = 1e-11


class Wrapping(ABC):
    """The law of <Y>, on [0, 1]."""

    edges = QUARTERS  # those that its table starts from
    kinks = np.zeros(0)  # where the density is known to jump or kink

    @abstractmethod
    def pdf(self, u: Array) -> Array:
        """Equation (2.8)."""

    def cdf(self, u: Array) -> Array:
        return self.table.checked().integral(u)

    @cached_property
    def table(self) -> Piecewise:
        """The density as polynomial pieces."""
        return fit(self.pdf, self.edges).with_mass_error()

    @property
    def features(self) -> Array:
        """Where the density jumps, kinks or spikes."""
        return np.union1d(self.kinks, self.table.features)

    def deviation(self, origin: float) -> float:
        """The largest gap from the uniform cdf, if the circle is cut open at `origin`.

        The excess cdf(u) - u has the slope pdf(u) - 1. So it is greatest and least where the
        density crosses 1, either inside a piece of the table or by a jump at an edge.
        """
        table = self.table
        u = np.hstack([table.edges, table.points_at_height(1), origin])
        cdf = table.integral if table.error < _GOOD_TABLE else self.cdf
        excess = cdf(u) - u
        gaps = np.abs(excess - excess[-1])  # the last u is the origin

        # A piece that fits badly may hide a crossing, which matters if the largest gap could be
        # there. The excess falls no faster than u rises, so it strays by the width at the most.
        at_edges = gaps[: len(table.edges)]
        hidden = np.minimum(table.errors, table.widths)
        possible = np.maximum(at_edges[:-1], at_edges[1:]) + hidden
        warn_if_inaccurate(possible.max() - gaps.max(), "the density is too rough to resolve")
        return float(gaps.max())


@lru_cache(maxsize=32)  # the two halves of a product of equal factors share their work
def wrapping_of(law: Law) -> Wrapping:
    if law.telescopes:
        return Telescoped(law)
    if law.bandwidth < np.inf:
        return Series(law, law.bandwidth)
    if not isinstance(law, Sum):
        return Summed(law)
    for term in law.terms:
        if term.telescopes:  # one Benford factor makes the product Benford: Proposition 8.1
            return Telescoped(term)
    if len(law.terms) > FEW_TERMS and (needed := _harmonics_needed(law)) <= _SHORT_SERIES:
        return Series(law, needed)
    return Convolved(law)


class Telescoped(Wrapping):
    """The shortcut in a seed's own base, where g(y) = H(y) - H(y - 1).

    In the sum of H(k + u) - H(k - 1 + u) every term cancels a part of the next. What is left is
    H(+inf) - H(-inf), which is 1. So this takes Proposition 4.1 on trust, and is no test of it.
    """

    def __init__(self, law: Law) -> None:
        self._H = law.seed

    def pdf(self, u: Array) -> Array:
        return self._H(u + FAR) - self._H(u - FAR)


class Summed(Wrapping):
    """The sum (2.8) itself, as `unit_sums` adds it up."""

    def __init__(self, law: Law) -> None:
        self.law = law
        self.kinks = law.features % 1

    def pdf(self, u: Array) -> Array:
        return unit_sums.wrapped_pdf(self.law, u)

    def cdf(self, u: Array) -> Array:
        return unit_sums.wrapped_cdf(self.law, u)

    @cached_property
    def table(self) -> Piecewise:
        cells = unit_sums.rough_cells(self.law)
        terms_per_piece = TERMS * len(cells) + 1
        # However dear they are, each quarter may be halved once.
        max_pieces = int(np.clip(_TERMS_PER_TABLE // terms_per_piece, 8, MAX_PIECES))
        # Each feature of g gets an edge, or every so many do if there is no room for all.
        stride = 1 + len(self.kinks) // max_pieces
        edges = np.append(QUARTERS, self.kinks[::stride])
        magnitude = np.abs(cells).max(initial=1)
        fitted = partial(fit, self.pdf, edges, max_pieces=max_pieces, magnitude=magnitude)
        # The cdf is as dear as the density, so it guides the fit only if a peak may be missed.
        if stride == 1 and abs((table := fitted()).mass - 1) < _LOST:
            return table.with_mass_error()
        return fitted(integral=self.cdf)


class Convolved(Wrapping):
    """The wrapped density of a sum: those of its two halves, convolved around the circle.

    This holds because <Y + Z> depends on <Y> and <Z> alone.
    """

    def __init__(self, law: Sum) -> None:
        half = len(law.terms) // 2
        first = wrapping_of(sum_of(*law.terms[:half]))
        second = wrapping_of(sum_of(*law.terms[half:]))
        self._a, self._b = first.table, second.table
        self._max_pieces = affordable_pieces(self._a, self._b)
        kinks = kinks_of_sum(first.features, second.features, len(law.terms), self._max_pieces // 2)
        self.kinks = kinks % 1

    def pdf(self, u: Array) -> Array:
        self._a.checked()  # to warn if either half fits badly
        self._b.checked()
        return self._around_the_circle(u)

    def _around_the_circle(self, u: Array) -> Array:
        """The integral of a(v) b(u - v) over [0, 1], where b repeats itself on [-1, 0)."""
        a, b = self._a, self._b
        two_turns = np.append(b.edges - 1, b.edges)
        return convolve(a, a.edges, lambda v: b(v + (v < 0)), two_turns, u, a.degree + b.degree)

    @cached_property
    def table(self) -> Piecewise:
        edges = np.hstack([0, self.kinks, 1])
        table = fit(self._around_the_circle, edges, max_pieces=self._max_pieces)
        return table.with_mass_error(self._a.error + self._b.error)


class Series(Wrapping):
    """The Fourier series of (2.8), for a law whose transform G is 0 from `bandwidth` on.

    Its n-th coefficient is G(n), so the sum is 1 + 2 Re (G(1) exp(2 pi i u) + G(2) exp(4 pi i u)
    + ...). The terms are called harmonics.
    """

    def __init__(self, law: Law, bandwidth: float) -> None:
        if bandwidth > MAX_HARMONICS:
            raise ValueError(f"this base is too large: the limit is {MAX_HARMONICS} harmonics")
        self._n = np.arange(1, bandwidth, dtype=float)
        self._coefficients = law.transform(self._n)
        # A piece spans two of the shortest waves at the most, so none hides between its nodes.
        self.edges = np.linspace(0, 1, len(QUARTERS) + len(self._n) // 2)

    def pdf(self, u: Array) -> Array:
        return 1 + 2 * point_transform(-self._n, self._coefficients, u).real


def _harmonics_needed(law: Sum) -> float:
    """Where the Fourier series of a sum may stop, or inf if no such place is in sight.

    The transforms of the terms multiply, and so do bounds on their sizes. The bounds fall as n
    grows, so beyond the first few a sample of n will do: each stands for all up to the next.
    """
    sample = np.geomspace(34, 8 * _SHORT_SERIES, 60).round()
    n = np.append(np.arange(1, 33, dtype=float), sample)
    bound = np.ones_like(n)
    for term, copies in law.counts:
        bound *= term.table.transform_bound(n) ** copies
    stands_for = np.diff(n, append=2 * n[-1])
    from_n_on = np.cumsum((bound * stands_for)[::-1])[::-1]
    return n[from_n_on < _LOST].min(initial=np.inf)
