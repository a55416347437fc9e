"""The law with density g(y) = H(y) - H(y - 1), for any seed H."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..._input.arguments import Array, Function
from ..accuracy import warn_if_inaccurate
from ..darts import Dartboard
from ..fitting import Scan, fit, fit_scanned
from ..fourier import turn
from ..piecewise import Piecewise
from ..quadrature import convolve, gauss
from ..search import first_success, last_point
from .base import Estimate, Law

Ends = tuple[float, float]
Draw = Callable[[int, np.random.Generator], Array]
# A seed that is not increasing may touch its limit at some places in a unit interval only.
_ACROSS_A_UNIT = np.array([0.0, 0.21875, 0.5, 0.84375])
_GRADED = np.r_[0, 4.0 ** np.arange(-12, 1)]


def box_transform(t: Array) -> NDArray:
    """E exp(-2 pi i t U), for U uniform on [0, 1)."""
    return turn(t / 2) * np.sinc(t)


class Seeded(Law):
    """Only H is needed. The rest, where it is known, makes the law quicker or more exact.

    Parameters
    ----------
    corners
        Where H jumps or kinks.
    complement
        An exact 1 - H.
    draw
        Samples a Z whose cdf is H.
    ends
        Gives the points outside which H is 0 and 1.
    hints
        Gives places where H has features that a fit might miss.
    scan
        Gives H on a fine grid, which a fit must agree with.
    """

    telescopes = True

    def __init__(
        self,
        H: Function,
        corners: ArrayLike = (),
        complement: Function | None = None,
        draw: Draw | None = None,
        ends: Callable[[], Ends] = lambda: (-np.inf, np.inf),
        hints: Callable[[], Array] = lambda: np.zeros(0),
        scan: Callable[[], Scan] | None = None,
    ) -> None:
        self.H, self.complement, self.draw = H, complement, draw
        self.increasing = draw is not None
        self._ends, self._hints, self._scan = ends, hints, scan
        self.corners = np.unique(np.asarray(corners, float))

    def seed(self, y: Array) -> Array:
        return self.H(y)

    def pdf(self, y: Array) -> Array:
        lower = self.H(y - 1)
        g = self.H(y) - lower
        if self.complement is not None and (near_one := lower > 0.999).any():
            # Subtracting two numbers close to 1 would lose the digits.
            g[near_one] = self.complement(y[near_one] - 1) - self.complement(y[near_one])
        return np.maximum(g, 0)

    def cdf(self, y: Array) -> Array:
        """The integral of H over [y - 1, y]: two part pieces, and the whole ones between."""
        warn_if_inaccurate(self.mesh_error, "the seed is too rough, or too far out, to resolve")
        edges = self.seed_mesh
        first, last = np.searchsorted(edges, y - 1), np.searchsorted(edges, y) - 1
        straddles = first <= last
        first, last = np.where(straddles, first, 0), np.where(straddles, last, 0)
        area = (
            gauss(self.H, y - 1, np.where(straddles, edges[first], y))
            + (self._areas[last] - self._areas[first])
            + gauss(self.H, np.where(straddles, edges[last], y), y)
        )
        return np.where(np.abs(y) < 2.0**52, area, self.H(y))

    def gap(self, y: Array, upper: bool) -> Array:
        """How far H is from its limit on the right if `upper`, or else from that on the left."""
        if not upper:
            return self.H(y)
        return 1 - self.H(y) if self.complement is None else self.complement(y)

    def _small_tail(self, y: Array, upper: bool, depth: float) -> Estimate:
        if len(self.seed_mesh) > 4000:  # too rough to be worth a closer look
            return y, np.full_like(y, np.inf)
        # A thin tail has nearly all of its area at one end of [y - 1, y].
        graded = 1 - _GRADED[::-1] if upper else _GRADED
        area = convolve(np.ones_like, graded, lambda v: self.gap(v, upper), self.seed_mesh, y)
        return area, 1e-13 * area + self._floors[upper]

    def rounding_error(self, y: Array) -> Array:
        below = self.H(y)
        exact = (self.H(y - 1) > 0.999) & (self.complement is not None)
        rounding = 2e-16 * np.where(exact, self.gap(y - 1, upper=True), below)
        return rounding + np.where(below > 0.5, *self._floors[::-1])

    @cached_property
    def _floors(self) -> tuple[float, float]:
        """The last values of the two tails before they round to 0."""

        def floor(upper: bool) -> float:
            if np.isfinite(self.ends[upper]):
                return 1e-16 if upper and self.complement is None else 0
            rungs = self._middle + (1 if upper else -1) * np.r_[0, 2.0 ** np.arange(330)]
            if not (positive := self.gap(rungs, upper) > 0)[0] or positive.all():
                return 0
            inside, outside = rungs[np.argmin(positive) + np.array([-1, 0])]
            last = last_point(lambda y: self.gap(y, upper) > 0, inside, outside)
            return min(self.gap(np.array([last]), upper)[0], 1e-15)

        return floor(False), floor(True)

    def transform(self, t: Array) -> NDArray:
        return self._table.checked().transform_of_increments(t) * box_transform(t)

    def sample(self, size: int, rng: np.random.Generator) -> Array:
        if self.draw is None:
            return self.dartboard.throw(size, rng)
        return self.draw(size, rng) + rng.random(size)

    @cached_property
    def dartboard(self) -> Dartboard:
        return Dartboard(self.H)

    def stretched(self, p: float) -> "Seeded":
        """The law of the seed H(p y)."""
        complement, draw = self.complement, self.draw

        def inner(y: Array) -> Array:
            return p * np.clip(y, -1e200, 1e200)

        return Seeded(
            lambda y: self.H(inner(y)),
            self.corners / p,
            complement=None if complement is None else lambda y: complement(inner(y)),
            draw=None if draw is None else lambda size, rng: draw(size, rng) / p,
            ends=lambda: (self.ends[0] / p, self.ends[1] / p),
            hints=lambda: self.hints / p,
        )

    @cached_property
    def ends(self) -> Ends:
        return self._ends()

    @property
    def support(self) -> Ends:
        return self.ends[0], self.ends[1] + 1

    @cached_property
    def hints(self) -> Array:
        return self._hints() if self._scan is None else self._table.features

    @cached_property
    def _middle(self) -> float:
        return first_success(lambda y: self.H(y) >= 0.5, np.zeros(1), within=2.0**-10)[0]

    def _ladder(self, middle: float, direction: int) -> Array:
        """Points at doubling distances from the middle, out to where H has reached its limit."""
        rungs = []
        for distance in 2.0 ** np.arange(330):
            rungs.append(middle + direction * distance)
            gaps = self.H(rungs[-1] + direction * _ACROSS_A_UNIT) - (direction > 0)
            if np.abs(gaps).max() < 1e-14:
                break
        return np.array(rungs)

    @cached_property
    def _table(self) -> Piecewise:
        edges = np.r_[self.corners, self._hints()]
        if self._scan is None and np.isfinite(self.ends).all():
            return fit(self.H, np.r_[edges, self.support], window=1)
        middle = self._middle
        edges = np.r_[edges, self._ladder(middle, -1), middle, self._ladder(middle, 1)]
        if self._scan is None:
            return fit(self.H, edges, window=1)
        scan = self._scan()
        return fit_scanned(
            self.H, np.r_[edges, np.floor(scan[0][[0, -1]]) + [0, 1]], scan, window=1
        )

    @property
    def seed_mesh(self) -> Array:
        """Points between which H is as good as polynomial."""
        return self._table.edges

    @cached_property
    def _areas(self) -> Array:
        """Running integrals of H. Pieces too long to lie inside [y - 1, y] are left out."""
        start, stop = self.seed_mesh[:-1], self.seed_mesh[1:]
        return np.r_[0, np.cumsum(gauss(self.H, start, stop) * (stop - start <= 1))]

    @cached_property
    def mesh(self) -> Array:
        # A feature of H recurs in g one unit later. An edge between two long pieces is no feature.
        edges, short = self.seed_mesh, np.diff(self.seed_mesh) < 64
        near_features = edges[np.r_[short, False] | np.r_[False, short]]
        return np.unique(np.r_[edges, near_features + 1, self.breakpoints])

    @cached_property
    def features(self) -> Array:
        found = np.r_[self._table.features, self._hints()]
        return np.union1d(self.breakpoints, np.r_[found, found + 1])

    @property
    def breakpoints(self) -> Array:
        return np.union1d(self.corners, self.corners + 1)

    @property
    def mesh_error(self) -> float:
        return self._table.error
