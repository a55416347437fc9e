"""What every law can do."""

from abc import ABC, abstractmethod
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._input.arguments import Array, Function
from ..fitting import fit
from ..means import Survival, log_weighted_tail
from ..piecewise import Piecewise
from ..search import solve

# Tails are followed down to these probabilities in turn, each costing more than the last.
DEPTHS = (1e-35, 1e-100, 1e-300)
Estimate = tuple[Array, Array]  # values, and their errors


class Law(ABC):
    """The distribution of a real random variable Y with density g.

    `pdf` and `cdf` have small absolute errors. `density` and `tail` are slower, and keep the digits
    of tiny values too.
    """

    bandwidth = np.inf  # transform(t) is 0 wherever |t| is at least this
    telescopes = False  # whether sums of g with unit steps collapse, as in Proposition 4.1
    negligible = 0.0  # a tail probability too small to be worth the work of its digits
    closed_above = False  # whether g has its value from the left at the top of the support

    @abstractmethod
    def pdf(self, y: Array) -> Array: ...

    @abstractmethod
    def cdf(self, y: Array) -> Array: ...

    @abstractmethod
    def transform(self, t: Array) -> NDArray:
        """E exp(-2 pi i t Y)."""

    @abstractmethod
    def seed(self, y: Array) -> Array:
        """g(y) + g(y - 1) + g(y - 2) + ..., equation (4.4)."""

    @abstractmethod
    def sample(self, size: int, rng: np.random.Generator) -> Array: ...

    @property
    @abstractmethod
    def support(self) -> tuple[float, float]:
        """The ends of the support, infinite where none is known."""

    @property
    @abstractmethod
    def mesh(self) -> Array:
        """Points that span all but 1e-13 of the mass, between which g is as good as polynomial."""

    @property
    @abstractmethod
    def features(self) -> Array:
        """The few points where g jumps, kinks or spikes."""

    @property
    @abstractmethod
    def breakpoints(self) -> Array:
        """The jumps and kinks that are known without searching."""

    @property
    def mesh_error(self) -> float:
        """The error to expect of an integral taken over the mesh."""
        return 0.0

    @property
    def cdf_error(self) -> float:
        return self.mesh_error

    def rounding_error(self, y: Array) -> Array:
        """The error that rounding leaves in g."""
        return np.zeros_like(y)

    def density(self, y: Array, depth: float) -> Estimate:
        return self.pdf(y), self.rounding_error(y)

    def tail(self, y: Array, upper: bool, depth: float) -> Estimate:
        """P(Y > y) if `upper`, or else P(Y <= y)."""
        values = np.clip(1 - self.cdf(y) if upper else self.cdf(y), 0, 1)
        errors = np.full_like(y, 2e-15 + self.cdf_error)
        if len(small := np.flatnonzero(values < 1e-3)):
            outside = y[small] >= self.support[1] if upper else y[small] <= self.support[0]
            values[small[outside]] = errors[small[outside]] = 0
            if len(small := small[~outside]):
                found, error = self._small_tail(y[small], upper, depth)
                better = error < errors[small]
                values[small[better]], errors[small[better]] = found[better], error[better]
        return np.maximum(values, 0), errors

    def _small_tail(self, y: Array, upper: bool, depth: float) -> Estimate:
        table = self.table(depth)
        return table.tail(y, upper), table.tail_error(y, upper) + depth

    def table(self, depth: float | None = None) -> Piecewise:
        """The density g as polynomial pieces, which follow its tails down to `depth` if given."""
        if depth not in self._tables:
            self._tables[depth] = self._tabulate(depth)
        return self._tables[depth]

    @cached_property
    def _tables(self) -> dict[float | None, Piecewise]:
        return {}

    def _tabulate(self, depth: float | None) -> Piecewise:
        if depth is None:
            return fit(self.pdf, self.mesh)
        return self._fit_tails(self.pdf, depth, rounding_error=self.rounding_error)

    def _fit_tails(self, g: Function, depth: float, **options: Any) -> Piecewise:
        mesh, steps = self.mesh, 2.0 ** np.arange(-2, 24)
        edges = np.clip(np.r_[mesh[0] - steps, mesh, mesh[-1] + steps], *self.support)
        table = fit(g, edges, depth=depth, **options)
        heights = np.abs(table.coefficients[[0, -1], 0]) * np.isinf(self.support)
        return replace(table, omitted=tuple(2 * heights * np.ptp(edges)))

    @cached_property
    def median(self) -> float:
        return float(solve(self.cdf, np.array([0.5]))[0])

    def _survival(self, way: int) -> Survival:
        """The chance that way * (Y - median) exceeds t."""
        return lambda t, depth: self.tail(self.median + way * t, way > 0, depth)

    def _beyond_median(self, way: int) -> tuple[float, Array]:
        """The end of the support and the mesh, as values of way * (Y - median)."""
        return way * (self.support[way > 0] - self.median), way * (self.mesh - self.median)

    def mean(self) -> float:
        """E Y, which is NaN if both tails make it infinite."""

        def half(way: int) -> float:
            # In t = ln(1 + distance), a tail that falls as a power falls exponentially.
            survival, (end, mesh) = self._survival(way), self._beyond_median(way)
            stretched: Survival = lambda t, depth: survival(np.expm1(np.minimum(t, 400)), depth)  # noqa: E731
            knots = np.log1p(mesh[mesh > 0])
            return float(np.exp(log_weighted_tail(stretched, 1, 0, np.log1p(end), knots)))

        return self.median + half(1) - half(-1)

    def log_mean_exp(self, s: float) -> float:
        """ln E exp(s Y), for s other than 0."""
        way, rate = (1 if s > 0 else -1), abs(s)
        end, mesh = self._beyond_median(way)
        start = max(mesh.min(), -50 / rate)
        integral = log_weighted_tail(self._survival(way), rate, start, end, mesh)
        return s * self.median + np.logaddexp(rate * start, np.log(rate) + integral)
