"""A law multiplied by a constant: a power of a variable, or its logarithm in another base."""

import numpy as np
from numpy.typing import NDArray

from ..._input.arguments import Array
from ..piecewise import Piecewise
from .base import Estimate, Law
from .unit_sums import summed_seed


class Scaled(Law):
    """The law of scale * Y, equation (5.3) with p = 1 / scale."""

    def __init__(self, law: Law, scale: float) -> None:
        self.law, self.scale = law, scale
        self.bandwidth = law.bandwidth / abs(scale)
        self.telescopes = law.telescopes and scale.is_integer() and abs(scale) <= 1000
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

    def _tabulate(self, depth: float | None) -> Piecewise:
        return self.law.table(depth).scaled(self.scale)

    def transform(self, t: Array) -> NDArray:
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
        # The terms of (4.4) fall into |scale| telescopes.
        starts = (y[:, None] - np.arange(abs(self.scale))) / self.scale
        sums = (
            self.law.seed(starts.ravel())
            if self.scale > 0
            else 1 - self.law.seed(starts.ravel() - 1)
        )
        return sums.reshape(starts.shape).mean(axis=1)

    @property
    def support(self) -> tuple[float, float]:
        low, high = sorted(self.scale * end for end in self.law.support)
        return low, high

    @property
    def mesh(self) -> Array:
        return np.sort(self.scale * self.law.mesh)

    @property
    def features(self) -> Array:
        return np.sort(self.scale * self.law.features)

    @property
    def breakpoints(self) -> Array:
        return np.sort(self.scale * self.law.breakpoints)

    @property
    def mesh_error(self) -> float:
        return self.law.mesh_error

    @property
    def cdf_error(self) -> float:
        return self.law.cdf_error
