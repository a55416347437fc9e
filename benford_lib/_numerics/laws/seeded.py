"""The law with density g(y) = H(y) - H(y - 1), equation (4.2), for any seed H.

The rest is worked out from H itself, which avoids the rounding of that subtraction:

- The cdf of Y is the integral of H over [y - 1, y]. H is fitted once with polynomial pieces, whose
  edges are the `seed_mesh`. Between those, Gauss quadrature of H itself is exact to rounding.
- If H is the cdf of some Z, then Y = Z + U with U uniform on [0, 1). That gives the draws, and the
  transform as a product. The product holds for any other seed too, whose draws come from darts.
"""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..._input.arguments import FAR
from ..._types import Array, ComplexArray, Draw, Estimate, Function, Sides
from ..accuracy import ROUNDING, warn_if_inaccurate
from ..darts import Dartboard
from ..ends import certain
from ..fitting import fit
from ..fourier import turn
from ..piecewise import Piecewise
from ..quadrature import convolve, gauss
from ..search import first_success, last_point
from .base import Law

# Distances from 1 to 1e99, for walking out along a tail.
DOUBLINGS = 2.0 ** np.arange(330)
# A table of H ends where H is this near to its limit, so it leaves out as little probability.
_AT_ITS_LIMIT = 1e-14
# A seed that is not increasing may touch its limit at some places in a unit interval only.
# So it is read at four, which are uneven in order to fit no simple period.
_UNEVEN_PLACES = np.array([0, 7, 16, 27]) / 32
# Above this, subtracting two values of H would lose three digits or more.
_NEAR_ONE = 0.999
# From here on y - 1 is y, or nearly, and the average of H over [y - 1, y] is H(y).
_NO_FRACTIONS = 2.0**52
# A thin tail has nearly all of its area at one end of [y - 1, y]. These cuts crowd towards 0.
_CROWDED = np.append(0, 4.0 ** np.arange(-12, 1))
_QUADRATURE_ERROR = 1e-13  # relative, on those cuts
# With more pieces than this, a closer look at a tail would take seconds for each point.
_TOO_ROUGH = 4000
# Rounding alone does not make a tail vanish from a height above this.
_HIGHEST_LOSS = 1e-15
# A piece this long is part of a smooth tail, which looks the same one unit later, so g needs no
# edges of its own there. The length is a choice by trial.
_LONG_PIECE = 64


def box_transform(t: Array) -> ComplexArray:
    """E exp(-2 pi i t U), for U uniform on [0, 1)."""
    return turn(t / 2) * np.sinc(t)


def log_mean_exp_of_box(s: float) -> float:
    """ln E exp(s U), which is the logarithm of (exp(s) - 1) / s, for s other than 0."""
    return max(s, 0) + np.log(-np.expm1(-abs(s)) / abs(s))


class Seeded(Law):
    """Only H is needed. The rest, where it is known, makes the law quicker or more exact.

    Parameters
    ----------
    corners
        Where H jumps or kinks. The first and last are its `ends`, unless a subclass finds those in
        another way. So they may be infinite.
    complement
        An exact 1 - H.
    draw
        Samples a Z whose cdf is H.
    """

    telescopes = True
    small_tail = 0.1  # its method is cheap, and a heavy tail needs it early

    def __init__(
        self,
        H: Function,
        corners: ArrayLike = (-np.inf, np.inf),
        complement: Function | None = None,
        draw: Draw | None = None,
    ) -> None:
        self.H, self.complement, self.draw = H, complement, draw
        self.increasing = draw is not None
        self._points = np.unique(np.asarray(corners, float))
        self.corners = self._points[np.isfinite(self._points)]

    def pdf(self, y: Array) -> Array:
        before = self.H(y - 1)
        g = self.H(y) - before
        near_one = before > _NEAR_ONE
        if self.complement is not None and near_one.any():
            g[near_one] = self.complement(y[near_one] - 1) - self.complement(y[near_one])
        return np.maximum(g, 0)

    def cdf(self, y: Array) -> Array:
        """The integral of H over [y - 1, y]: two part pieces, and the whole ones between."""
        warn_if_inaccurate(self.mesh_error, "the seed is too rough, or too far out, to resolve")
        edges = self.seed_mesh
        # The first and last edges inside [y - 1, y]. If there are none, one edge stands for both.
        # Clipping moves it to an end of the interval, so that one part is all of it.
        first = np.searchsorted(edges[:-1], y - 1)
        last = np.maximum(np.searchsorted(edges, y) - 1, first)
        start, stop = np.clip(edges[[first, last]], y - 1, y)
        whole_pieces = self._running_areas[last] - self._running_areas[first]
        area = gauss(self.H, y - 1, start) + whole_pieces + gauss(self.H, stop, y)
        return np.where(np.abs(y) < _NO_FRACTIONS, area, self.H(y))

    @cached_property
    def _running_areas(self) -> Array:
        """The integral of H up to each edge, less the pieces too long to lie in [y - 1, y]."""
        start, stop = self.seed_mesh[:-1], self.seed_mesh[1:]
        areas = gauss(self.H, start, stop) * (stop - start <= 1)
        return np.append(0, np.cumsum(areas))

    def seed(self, y: Array) -> Array:
        return self.H(y)

    def transform(self, t: Array) -> ComplexArray:
        return self._seed_table.checked().transform_of_increments(t) * box_transform(t)

    def sample(self, size: int, rng: np.random.Generator) -> Array:
        if self.draw is None:
            return self._dartboard.throw(size, rng)
        return self.draw(size, rng) + rng.random(size)

    @cached_property
    def _dartboard(self) -> Dartboard:
        return Dartboard(self.H)

    def stretched(self, p: float) -> "Seeded":
        """The law of the seed H(p y)."""
        return Stretched(self, p)

    # The tails

    @cached_property
    def ends(self) -> Array:
        """The points outside which H is 0 and 1, in the form of `extent`."""
        return certain(*self._points[[0, -1]])

    @cached_property
    def extent(self) -> Array:
        return self.ends + [0, 1]

    def gap(self, y: Array, upper: bool) -> Array:
        """How far H is from its limit on the right if `upper`, or else from that on the left."""
        if not upper:
            return self.H(y)
        return 1 - self.H(y) if self.complement is None else self.complement(y)

    def _small_tail(self, y: Array, upper: bool, depth: float) -> Estimate:
        """The integral of the gap over [y - 1, y]."""
        if len(self.seed_mesh) > _TOO_ROUGH:
            return y, np.full_like(y, np.inf)
        cuts = 1 - _CROWDED[::-1] if upper else _CROWDED
        area = convolve(np.ones_like, cuts, lambda v: self.gap(v, upper), self.seed_mesh, y)
        return area, _QUADRATURE_ERROR * area + self.lost_tails[upper]

    def rounding_error(self, y: Array) -> Array:
        # g is the difference of two numbers, and keeps the rounding of the larger.
        H = self.H(y)
        by_complement = (self.H(y - 1) > _NEAR_ONE) & (self.complement is not None)
        larger = np.where(by_complement, self.gap(y - 1, upper=True), H)
        lost_below, lost_above = self.lost_tails
        return ROUNDING * larger + np.where(H > 0.5, lost_above, lost_below)

    @cached_property
    def lost_tails(self) -> Sides:
        """On each side, the last gap before it rounds to 0. That much may be lost further out."""

        def last_gap(upper: bool) -> float:
            if np.isfinite(self.support[upper]):
                return ROUNDING / 2 if upper and self.complement is None else 0
            path = self.middle + (1 if upper else -1) * np.append(0, DOUBLINGS)
            open_gap = self.gap(path, upper) > 0
            closed = np.argmin(open_gap)
            if closed == 0:  # it is closed from the start, or never closes
                return 0
            last = last_point(lambda y: self.gap(y, upper) > 0, path[closed - 1], path[closed])
            return min(self.gap(np.array([last]), upper)[0], _HIGHEST_LOSS)

        return last_gap(False), last_gap(True)

    # The table of H

    @cached_property
    def middle(self) -> float:
        """Where H reaches 1/2, to within 0.001."""
        return first_success(lambda y: self.H(y) >= 0.5, np.zeros(1), within=2.0**-10)[0]

    @cached_property
    def features_of_H(self) -> Array:
        """The narrow ones, which a fit might miss."""
        return np.zeros(0)

    def _between_limits(self) -> Array:
        """Points at doubling distances from the middle, out to where H has reached its limits."""
        points = [self.middle]
        for limit, outwards in enumerate([-1, 1]):
            for y in self.middle + outwards * DOUBLINGS:
                points.append(y)
                if np.abs(self.H(y + outwards * _UNEVEN_PLACES) - limit).max() < _AT_ITS_LIMIT:
                    break
        return np.array(points)

    @cached_property
    def _seed_table(self) -> Piecewise:
        span = self.support if np.isfinite(self.support).all() else self._between_limits()
        # The cdf integrates H across one unit, so that is the window in which errors add up.
        return fit(self.H, np.hstack([self.corners, self.features_of_H, span]), window=1)

    @cached_property
    def seed_mesh(self) -> Array:
        """Points between which H is as good as polynomial."""
        return self._seed_table.edges

    @cached_property
    def mesh_error(self) -> float:
        return self._seed_table.error

    # By (4.2), whatever H has at y, g has at y and at y + 1.

    @cached_property
    def breakpoints(self) -> Array:
        return np.union1d(self.corners, self.corners + 1)

    @cached_property
    def features(self) -> Array:
        of_H = np.hstack([self.corners, self._seed_table.features, self.features_of_H])
        return np.union1d(of_H, of_H + 1)

    @cached_property
    def table(self) -> Piecewise:
        return fit(self.pdf, self.mesh)

    @cached_property
    def mesh(self) -> Array:
        edges = self.seed_mesh
        short = np.diff(edges) < _LONG_PIECE
        of_short_pieces = np.append(edges[:-1][short], edges[1:][short])
        return np.unique(np.hstack([edges, of_short_pieces + 1, self.breakpoints]))


class Stretched(Seeded):
    """H(p y), which is the cdf of Z / p if H is that of Z. The formulas hold for any seed.

    The ends and the means come from the first law, so that what it knows exactly, such as the rare
    values of a count, is not lost.
    """

    def __init__(self, law: Seeded, p: float) -> None:
        self._law, self._p, self.watches = law, p, law.watches
        complement, draw = law.complement, law.draw

        def inner(y: Array) -> Array:
            return p * np.clip(y, -FAR, FAR)

        super().__init__(
            lambda y: law.H(inner(y)),
            law.corners / p,
            complement=None if complement is None else lambda y: complement(inner(y)),
            draw=None if draw is None else lambda size, rng: draw(size, rng) / p,
        )

    @cached_property
    def ends(self) -> Array:
        return self._law.ends / self._p

    @cached_property
    def features_of_H(self) -> Array:
        return self._law.features_of_H / self._p

    @property
    def lost_tails(self) -> Sides:
        return self._law.lost_tails

    def mean(self) -> float:
        return (self._law.mean() - 0.5) / self._p + 0.5

    def log_mean_exp(self, s: float) -> float:
        of_Z = self._law.log_mean_exp(s / self._p) - log_mean_exp_of_box(s / self._p)
        return of_Z + log_mean_exp_of_box(s)


class Recovered(Seeded):
    """A law that is uniform modulo 1, in terms of the seed that (4.4) recovers from it."""

    twin: Law

    def __init__(self, law: Law) -> None:
        super().__init__(lambda y: np.clip(law.seed(y), 0, 1), law.breakpoints)
        self.twin = law

    @cached_property
    def ends(self) -> Array:
        return self.twin.extent - [0, 1]

    @cached_property
    def features_of_H(self) -> Array:
        return self.twin.features
