"""The law of the fractional part <Y>, whose density is the sum (2.8), in each way it is found."""

from abc import ABC, abstractmethod
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ..._input.arguments import Array
from ..accuracy import warn_if_inaccurate
from ..fitting import MAX_PIECES, fit
from ..piecewise import Piecewise, turn
from ..quadrature import gauss, in_blocks

if TYPE_CHECKING:
    from .base import Law

MAX_JUMPS = 20_000
MAX_HARMONICS = 2000
# Over a smooth stretch this long, a sum with unit steps equals an integral to 1e-12.
_LONG_STRETCH = 256
# Keeps the worst case to seconds. Accuracy then gives way, and says so.
_TERMS_PER_TABLE = 20_000_000
_QUARTERS = np.linspace(0, 1, 5)


def wrapping_of(law: "Law") -> "Wrapping":
    if law.telescopes:
        return Telescoped(law)
    if law.bandwidth == np.inf:
        return Summed(law)
    if law.bandwidth > MAX_HARMONICS:
        raise ValueError(f"this base is too large: the limit is {MAX_HARMONICS} harmonics")
    return Series(law, law.bandwidth)


class Wrapping(ABC):
    def __init__(self, law: "Law") -> None:
        self.law = law

    @abstractmethod
    def pdf(self, u: Array) -> Array: ...

    def cdf(self, u: Array) -> Array:
        return self.table.vouched().integral(u)

    @cached_property
    def table(self) -> Piecewise:
        """The density on [0, 1], ready to integrate."""
        return with_mass_checked(fit(self.pdf, _QUARTERS, continuous=True))

    @property
    def landmarks(self) -> Array:
        return self.table.features

    def deviation(self, origin: float) -> float:
        """The largest gap from the uniform cdf, if the circle is cut open at `origin`."""
        u = self._turning_points(origin)
        excess = self.table.vouched().integral(u) - u
        return float(np.abs(excess - excess[0]).max())

    def _turning_points(self, origin: float) -> Array:
        return np.r_[origin, self.table.edges, self.table.points_at_height(1)]


def with_mass_checked(table: Piecewise, inherited: float = 0) -> Piecewise:
    """The table of a density, with any mass that it lacks counted as error."""
    return replace(table, error=table.error + abs(table.mass - 1) + inherited)


class Telescoped(Wrapping):
    """The sum collapses to H(+inf) - H(-inf), as in Proposition 4.1."""

    def pdf(self, u: Array) -> Array:
        return self.law.seed(u + 1e200) - self.law.seed(u - 1e200)


class Series(Wrapping):
    """A Fourier series, for a law whose transform is 0, or all but 0, from `bandwidth` on."""

    def __init__(self, law: "Law", bandwidth: float) -> None:
        super().__init__(law)
        self._n = np.arange(1, np.ceil(bandwidth), dtype=float)

    @cached_property
    def _terms(self) -> NDArray:
        return self.law.transform(self._n).conj()

    def pdf(self, u: Array) -> Array:
        waves = in_blocks(lambda u: turn(np.outer(u, self._n)) @ self._terms, u, len(self._n))
        return 1 + 2 * waves.real

    @cached_property
    def table(self) -> Piecewise:
        # No peak of the series is narrow enough to hide between the nodes of these pieces.
        edges = np.linspace(0, 1, 5 + len(self._n) // 2)
        return with_mass_checked(fit(self.pdf, edges, continuous=True))


class Summed(Wrapping):
    """Terms are added one by one where g is rough, and by Euler-Maclaurin where it is smooth."""

    def pdf(self, u: Array) -> Array:
        return self._sum_up_to(u, np.full_like(u, np.inf)) + 1

    def seed(self, y: Array) -> Array:
        """g(y) + g(y - 1) + g(y - 2) + ..., equation (4.4)."""
        return self._sum_up_to(y - np.floor(y), np.floor(y)) + self._smooth_sum(y)

    def cdf(self, u: Array) -> Array:
        if len(u) * len(self._cells) > 5000 and self.table.error < 1e-11:
            return self.table.integral(u)
        return self._summed_cdf(u)

    def _summed_cdf(self, u: Array) -> Array:
        """From the law's own cdf, so that no mass is lost however narrow its peak."""
        cells = self._cells
        starts, stops = self.law.cdf(cells), self.law.cdf(cells + 1)
        warn_if_inaccurate(
            np.sum((stops - starts) * np.spacing(np.abs(cells))), "the variable is far out"
        )

        def block(u: Array) -> Array:
            rough = self.law.cdf((cells + u[:, None]).ravel()).reshape(len(u), -1) - starts
            share = gauss(lambda v: self._smooth_share(v[:, None], np.inf), 0 * u, u, degree=5)
            return rough.sum(axis=1) + u - share

        return in_blocks(block, u, cost=26 * len(cells))

    @cached_property
    def landmarks(self) -> Array:
        return np.union1d(self.law.landmarks % 1, self.table.features)

    @cached_property
    def table(self) -> Piecewise:
        room = int(np.clip(_TERMS_PER_TABLE // (13 * len(self._cells) + 1), 8, MAX_PIECES))
        stride = 1 + len(self.law.landmarks) // room
        edges = np.r_[_QUARTERS, self.law.landmarks[::stride] % 1]
        size = np.abs(self._cells).max(initial=1)
        if stride == 1:
            table = with_mass_checked(fit(self.pdf, edges, max_pieces=room, size=size))
            if abs(table.mass - 1) < 1e-11:
                return table
        return fit(self.pdf, edges, max_pieces=room, size=size, integral=self._summed_cdf)

    def deviation(self, origin: float) -> float:
        table = self.table
        if table.error < 1e-10:
            return super().deviation(origin)
        u = self._turning_points(origin)
        excess = self._summed_cdf(u) - u
        gaps = np.abs(excess - excess[0])
        # A piece that fits badly matters only if the largest gap could lie inside it.
        at_edges = gaps[1 : len(table.edges) + 1]
        possible = np.maximum(at_edges[:-1], at_edges[1:]) + np.minimum(table.errors, table.widths)
        warn_if_inaccurate(possible.max() - gaps.max(), "the density is too rough to resolve")
        return float(gaps.max())

    @cached_property
    def _cells(self) -> Array:
        """The whole numbers k near which g changes too fast for a sum to pass as an integral."""
        mesh, landmarks = self.law.mesh, self.law.landmarks
        if len(landmarks) > MAX_JUMPS:
            raise ValueError(f"too many jumps to wrap in this base: the limit is {MAX_JUMPS:,}")
        short = np.diff(mesh) < _LONG_STRETCH
        starts, stops = np.r_[mesh[:-1][short], landmarks], np.r_[mesh[1:][short], landmarks]
        spans = np.unique(np.floor(np.c_[starts, stops]), axis=0)
        return np.unique(np.concatenate([[], *(np.arange(a - 2, b + 3) for a, b in spans)]))

    @cached_property
    def _runs(self) -> Array:
        """The cell before each run of rough cells, and its last cell."""
        cells = self._cells
        return np.stack([np.setdiff1d(cells - 1, cells), np.setdiff1d(cells, cells - 1)])

    def _smooth_sum(self, y: Array) -> Array:
        """What (4.4) would be if g were smooth all the way to y."""
        return self.law.cdf(y + 0.5) - (self.law.pdf(y + 1) - self.law.pdf(y)) / 24

    def _smooth_share(self, u: Array, last: Array | float) -> Array:
        """The part of `_smooth_sum` that comes from the rough cells k <= last."""
        ends = np.minimum(self._runs[:, None], last) + u
        before, after = self._smooth_sum(ends.ravel()).reshape(ends.shape).sum(axis=2)
        return after - before

    def _sum_up_to(self, u: Array, last: Array) -> Array:
        """The sum of g(k + u) over the rough cells k <= last, less their smooth share."""
        cells = self._cells

        def block(pairs: Array) -> Array:
            u, last = pairs[:, :1], pairs[:, 1:]
            terms = self.law.pdf((cells + u).ravel()).reshape(len(u), -1) * (cells <= last)
            return terms.sum(axis=1) - self._smooth_share(u, last)

        return in_blocks(block, np.c_[u, last], cost=len(cells))
