"""A *law* is the distribution of a real random variable Y with density g. This is what each can do.

A law works on flat arrays of floats, and leaves shapes and the checking of arguments to `_model`.
Each kind of law gives g, the cdf and a few more in its own way. From those, this class works out
tails, tables and means. Four words are used throughout:

table
    g as polynomial pieces (a `Piecewise`), whose integrals have closed forms.
mesh
    Points between which g is as good as polynomial, such as the edges of its table.
features
    The few points where g jumps, kinks or spikes. Any table made from g needs edges there.
depth
    An ordinary table has a small absolute error, which swamps a tail. A *deep* one is fitted to a
    small relative error instead, out to where its pieces hold only this much probability.
"""

from abc import ABC, abstractmethod
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from ..._types import Array, ComplexArray, Estimate, Function, Sides
from ..accuracy import CDF_ROUNDING
from ..fitting import fit
from ..means import Tails
from ..piecewise import Piecewise
from ..search import solve
from ..watch import Watch

# The depths that are tried in turn, at growing cost. The last nears the least float.
DEPTHS = (1e-35, 1e-100, 1e-300)
# A table with a depth reaches beyond the mesh by these distances, up to eight million.
_BEYOND_THE_MESH = 2.0 ** np.arange(-2, 24)


class Law(ABC):
    """`pdf` and `cdf` have small absolute errors. `density` and `tail` keep tiny values' digits."""

    bandwidth = np.inf  # transform(t) is 0 wherever |t| is at least this
    telescopes = False  # whether sums of g with unit steps collapse, as in Proposition 4.1
    negligible = 0.0  # a tail probability too small to be worth the work of its digits
    closed_above = False  # whether g has its value from the left at the top of the support
    small_tail = 1e-3  # a probability below this has lost digits to the rounding of the cdf
    watches: tuple[Watch, ...] = ()  # on the user's functions that it depends on
    twin: "Law | None" = None  # the same law in another form, which knows its means better

    @abstractmethod
    def pdf(self, y: Array) -> Array: ...

    @abstractmethod
    def cdf(self, y: Array) -> Array: ...

    @abstractmethod
    def transform(self, t: Array) -> ComplexArray:
        """E exp(-2 pi i t Y)."""

    @abstractmethod
    def seed(self, y: Array) -> Array:
        """g(y) + g(y - 1) + g(y - 2) + ..., equation (4.4)."""

    @abstractmethod
    def sample(self, size: int, rng: np.random.Generator) -> Array: ...

    @property
    @abstractmethod
    def table(self) -> Piecewise: ...

    @property
    @abstractmethod
    def features(self) -> Array: ...

    @property
    @abstractmethod
    def breakpoints(self) -> Array:
        """The jumps and kinks that are known without fitting a table."""

    @property
    @abstractmethod
    def extent(self) -> Array:
        """The ends of the support in one row, and how far the mass is seen to reach in a second.

        The rows differ only where floats cannot tell how a user's function ends: see `ends.py`.
        """

    @property
    def support(self) -> Sides:
        low, high = self.extent[0]
        return low, high

    @cached_property
    def mesh(self) -> Array:
        """It spans all but about 1e-13 of the mass."""
        return self.table.edges

    @cached_property
    def mesh_error(self) -> float:
        """The error to expect of an integral taken over the mesh."""
        return self.table.error

    @cached_property
    def cdf_error(self) -> float:
        return self.mesh_error

    def rounding_error(self, y: Array) -> Array:
        """The error that rounding leaves in g, where that is more than its last digit."""
        return np.zeros_like(y)

    def density(self, y: Array, depth: float) -> Estimate:
        return self.pdf(y), self.rounding_error(y)

    def tail(self, y: Array, upper: bool, depth: float) -> Estimate:
        """P(Y > y) if `upper`, or else P(Y <= y)."""
        values = np.clip(1 - self.cdf(y) if upper else self.cdf(y), 0, 1)
        errors = np.full_like(y, CDF_ROUNDING + self.cdf_error)
        small = values < self.small_tail
        if small.any():  # the support is slow to find
            low, high = self.support
            outside = small & (y >= high if upper else y <= low)
            values[outside] = errors[outside] = 0
            small &= ~outside
        if small.any():
            found, found_errors = self._small_tail(y[small], upper, depth)
            better = found_errors < errors[small]
            improved = np.flatnonzero(small)[better]
            values[improved], errors[improved] = found[better], found_errors[better]
        return np.maximum(values, 0), errors

    def _small_tail(self, y: Array, upper: bool, depth: float) -> Estimate:
        table = self.deep_table(depth)
        return table.tail(y, upper), table.tail_error(y, upper) + depth

    def deep_table(self, depth: float) -> Piecewise:
        if depth not in self._deep_tables:
            self._deep_tables[depth] = self._tabulate_deep(depth)
        return self._deep_tables[depth]

    @cached_property
    def _deep_tables(self) -> dict[float, Piecewise]:
        return {}

    def _tabulate_deep(self, depth: float) -> Piecewise:
        return self._fit_tails(self.pdf, depth, rounding_error=self.rounding_error)

    def _fit_tails(self, g: Function, depth: float, **options: Any) -> Piecewise:
        mesh = self.mesh
        edges = np.hstack([mesh[0] - _BEYOND_THE_MESH, mesh, mesh[-1] + _BEYOND_THE_MESH])
        edges = np.clip(edges, *self.support)
        table = fit(g, edges, depth=depth, **options)
        # If g goes on and falls like y ** -1.5 or faster, the mass left out is at most about twice
        # its last height times the span of the table.
        last_heights = np.abs(table.coefficients[[0, -1], 0]) * np.isinf(self.support)
        return replace(table, omitted=tuple(2 * last_heights * np.ptp(edges)))

    def _tails(self) -> Tails:
        median = float(solve(self.cdf, np.array([0.5]))[0])
        return Tails(median, self.support, self.mesh, partial(self.tail, depth=DEPTHS[0]))

    def mean(self) -> float:
        """E Y, which is NaN if both tails make it infinite."""
        return (self.twin or self._tails()).mean()

    def log_mean_exp(self, s: float) -> float:
        """ln E exp(s Y), for s other than 0."""
        return (self.twin or self._tails()).log_mean_exp(s)
