"""A law multiplied by a constant: a power of a variable, or its logarithm in another base.

Each result is the original law's, with its argument or its value rescaled. A negative scale swaps
the two tails. Only (4.4) needs thought, since unit steps of scale * Y are not unit steps of Y.
"""

from functools import cached_property

import numpy as np

from ..._types import Array, ComplexArray, Estimate
from ..piecewise import Piecewise
from .base import Law
from .unit_sums import summed_seed

# Each telescope costs a call of H for every point. Past this many, summing g is quicker.
_MOST_TELESCOPES = 1000


class Scaled(Law):
    """The law of scale * Y, equation (5.3) with p = 1 / scale."""

    def __init__(self, law: Law, scale: float) -> None:
        self.law, self.scale = law, scale
        self.bandwidth = law.bandwidth / abs(scale)
        self.telescopes = law.telescopes and scale.is_integer() and abs(scale) <= _MOST_TELESCOPES
        self.closed_above = law.closed_above or scale < 0

    def pdf(self, y: Array) -> Array:
        return self.law.pdf(y / self.scale) / abs(self.scale)

    def cdf(self, y: Array) -> Array:
        below = self.law.cdf(y / self.scale)
        return below if self.scale > 0 else 1 - below

    def density(self, y: Array, depth: float) -> Estimate:
        values, errors = self.law.density(y / self.scale, depth)
        return values / abs(self.scale), errors / abs(self.scale)

    def tail(self, y: Array, upper: bool, depth: float) -> Estimate:
        return self.law.tail(y / self.scale, upper == (self.scale > 0), depth)

    @cached_property
    def table(self) -> Piecewise:
        return self.law.table.scaled(self.scale)

    def _tabulate_deep(self, depth: float) -> Piecewise:
        return self.law.deep_table(depth).scaled(self.scale)

    def transform(self, t: Array) -> ComplexArray:
        return self.law.transform(t * self.scale)

    def sample(self, size: int, rng: np.random.Generator) -> Array:
        return self.scale * self.law.sample(size, rng)

    def mean(self) -> float:
        return self.scale * self.law.mean()

    def log_mean_exp(self, s: float) -> float:
        return self.law.log_mean_exp(s * self.scale)

    def seed(self, y: Array) -> Array:
        if not self.telescopes:
            return summed_seed(self, y)
        # With a whole scale m, every |m|-th term of (4.4) is one unit of Y on. So the terms fall
        # into |m| telescopes, each of which collapses to a value of H, or of 1 - H if m < 0.
        starts = (y[:, None] - np.arange(abs(self.scale))) / self.scale
        if self.scale > 0:
            sums = self.law.seed(starts.ravel())
        else:
            sums = 1 - self.law.seed(starts.ravel() - 1)
        return sums.reshape(starts.shape).mean(axis=1)

    @cached_property
    def extent(self) -> Array:
        return np.sort(self.scale * self.law.extent)

    @cached_property
    def mesh(self) -> Array:
        return np.sort(self.scale * self.law.mesh)

    @cached_property
    def features(self) -> Array:
        return np.sort(self.scale * self.law.features)

    @cached_property
    def breakpoints(self) -> Array:
        return np.sort(self.scale * self.law.breakpoints)

    @cached_property
    def mesh_error(self) -> float:
        return self.law.mesh_error

    @cached_property
    def cdf_error(self) -> float:
        return self.law.cdf_error
