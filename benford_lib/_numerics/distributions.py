"""One face for SciPy's two kinds of distribution object, the frozen and the new."""

from typing import Any

import numpy as np

from .._input.arguments import Array
from .accuracy import warn_if_inaccurate

MAX_ATOMS = 2**20


class Distribution:
    def __init__(self, dist: Any) -> None:
        if not all(hasattr(dist, method) for method in ("cdf", "support", "median")):
            raise TypeError(
                f"dist must be a SciPy distribution such as stats.norm(), not {type(dist).__name__}"
            )
        if getattr(dist, "numargs", 0):
            raise TypeError(
                f"give the distribution its parameters: stats.{dist.name}({dist.shapes})"
            )
        if np.ndim(median := dist.median()) != 0 or np.isnan(median):
            raise ValueError("the distribution's parameters must be single, valid numbers")
        self._dist, self._median, self._frozen = dist, float(median), hasattr(dist, "sf")
        self.low, self.high = (float(end) for end in dist.support())
        # The new kind has a pmf even if it is continuous, and SciPy exports no class to test for.
        kinds = [kind.__name__ for kind in type(dist).__mro__]
        self.discrete = hasattr(dist, "pmf") if self._frozen else "DiscreteDistribution" in kinds
        # A subclass that defines only a pdf gets its cdf from a rough quadrature.
        own_cdf = getattr(getattr(dist, "dist", dist), "_cdf", None)
        self.has_cdf = getattr(own_cdf, "__qualname__", "") != "rv_continuous._cdf"
        self.name = str(dist)
        if self._frozen:
            values = [f"{value}" for value in getattr(dist, "args", ())]
            values += [f"{key}={value}" for key, value in getattr(dist, "kwds", {}).items()]
            self.name = f"{getattr(dist, 'dist', dist).name or 'distribution'}({', '.join(values)})"

    def _call(self, frozen_name: str, new_name: str, x: Array) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray(getattr(self._dist, frozen_name if self._frozen else new_name)(x))

    def pdf(self, x: Array) -> Array:
        return np.nan_to_num(self._call("pdf", "pdf", x), posinf=0)

    def cdf(self, x: Array) -> Array:
        values = self._call("cdf", "cdf", x)
        return np.where(np.isnan(values), x > self._median, values)

    def tail(self, x: Array) -> Array:
        values = self._call("sf", "ccdf", x)
        return np.where(np.isnan(values), x < self._median, values)

    def quantiles(self, p: Array) -> Array:
        """The points with probability p below them, and those with p above."""
        return np.r_[self._call("ppf", "icdf", p), self._call("isf", "iccdf", p)]

    def draw(self, size: int, rng: np.random.Generator) -> Array:
        if self._frozen:
            return self._dist.rvs(size=size, random_state=rng)
        return self._dist.sample(size, rng=rng)

    def mean(self) -> float:
        with np.errstate(all="ignore"):
            return float(self._dist.mean())

    def _listed(self) -> bool:
        return hasattr(getattr(self._dist, "dist", self._dist), "xk")

    def ends_of_atoms(self, kept: Array) -> tuple[float, float]:
        """The ends of a discrete distribution, given the values that `atoms` kept."""
        if self._listed() or len(kept) == 1 and np.isfinite(self.high - self.low):
            return kept[0], kept[-1]
        return self.low, self.high

    def log_mean_exp(self, s: float) -> float:
        """ln E exp(s Z) for a discrete Z, to which the rarest values may contribute most."""
        if self._listed():
            values, sizes = self.atoms()
            return np.logaddexp.reduce(s * values + np.log(sizes))
        for reach in (2**12, MAX_ATOMS):
            points = np.arange(-reach, reach + 1, dtype=float) + self._median
            terms = s * points + self._call("logpmf", "logpmf", points)
            # A pmf that has underflowed ends the sum as abruptly as the end of the window does.
            seen = np.flatnonzero(np.isfinite(terms))[[0, -1]]
            open_ended = (
                (points[seen] > self.low) & (points[seen] < self.high) & (len(set(seen)) > 1)
            )
            if not np.any(open_ended & (terms[seen] > terms.max() - 40)):
                return np.logaddexp.reduce(terms)
        return np.inf

    def atoms(self) -> tuple[Array, Array]:
        """The values of a discrete distribution, and their probabilities."""
        if self._listed():
            listed = getattr(self._dist, "dist", self._dist)
            return (listed.xk + (self.low - listed.xk[0]))[listed.pk > 0], listed.pk[listed.pk > 0]
        reach = 32
        while True:
            points = self._median + np.arange(-reach, reach + 1)
            sizes = self._dist.pmf(points)
            if max(sizes[0], sizes[-1]) < 1e-20 and sizes.sum() > 0.999 or 2 * reach >= MAX_ATOMS:
                break
            reach *= 4 if 8 * reach <= MAX_ATOMS else 2
        if (lost := 1 - sizes.sum()) > 1e-3:
            raise ValueError(f"the distribution spreads over more than {MAX_ATOMS:,} values")
        warn_if_inaccurate(lost, f"only the {MAX_ATOMS:,} values around the median are used")
        return points[sizes > 1e-20], sizes[sizes > 1e-20] / sizes.sum()
