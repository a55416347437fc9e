"""Seeds that are the cdf of a SciPy distribution Z.

Y = Z + U, so the support and the means come from Z, which knows its ends and the logarithm of its
density far beyond where H has been rounded to 0 or 1.
"""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from ..._types import Array, Estimate, Sides
from ..accuracy import ROUNDING
from ..distributions import MAX_ATOMS, Distribution
from ..ends import certain, find_end
from ..logarithms import LN_LARGEST
from ..means import Rest, Tails, follow, part_that_matters
from .closed_forms import Normal, Steps
from .seeded import Seeded, log_mean_exp_of_box


class Continuous(Seeded):
    def __init__(self, Z: Distribution) -> None:
        self._Z = Z
        super().__init__(Z.cdf, (Z.low, Z.high), Z.tail, Z.draw)

    def _tail_of_Z(self, z: Array, upper: bool) -> Estimate:
        return self.gap(z, upper), np.full_like(z, ROUNDING)

    def _tails(self) -> Tails:
        Z, mesh = self._Z, self.seed_mesh
        tails = Tails(Z.median, (Z.low, Z.high), mesh, self._tail_of_Z)
        if not Z.has_formula("pdf"):
            return tails

        def end(path: Array, bound: float) -> float:
            """A density may stop short of the support that SciPy states, as pearson3's does."""
            stops = np.isinf(bound) and Z.pdf(path[-1:])[0] == 0
            return find_end(Z.pdf, path, self.corners)[0] if stops else bound

        support = end(mesh[::-1], Z.low), end(mesh, Z.high)
        return replace(tails, support=support, log_pdf=partial(Z.probe, "logpdf"), trusted=True)

    def mean(self) -> float:
        return super().mean() + 0.5

    def log_mean_exp(self, s: float) -> float:
        return super().log_mean_exp(s) + log_mean_exp_of_box(s)


class Counts(Steps):
    """The cdf of Z - origin for a discrete Z. Its rarest values make no steps, but move means."""

    def __init__(self, points: Array, sizes: Array, Z: Distribution, origin: float) -> None:
        super().__init__(points, sizes)
        self._Z, self._origin = Z, origin
        # SciPy gives binom(5, 0) the support 0 to 5, although it has but one value.
        if len(points) > 1 or np.isinf(Z.high - Z.low):
            self.ends = certain(Z.low, Z.high) - origin

    @cached_property
    def lost_tails(self) -> Sides:
        was_cut = self.ends[0] != self.corners[[0, -1]]
        return tuple(was_cut * self.sizes[[0, -1]])

    def rounding_error(self, y: Array) -> Array:
        lost_below, lost_above = self.lost_tails
        return lost_below * (y < self.corners[0] + 1) + lost_above * (y > self.corners[-1])

    def mean(self) -> float:
        return self._Z.mean() - self._origin + 0.5

    def log_mean_exp(self, s: float) -> float:
        """The sum over all values, counted in steps t from the first one on the other side."""
        upper, outwards, rate = s > 0, np.sign(s), abs(s)
        first = self.corners[0 if upper else -1]
        end = abs(self.ends[0, int(upper)] - first)

        def log_pmf(t: Array) -> Array:
            return self._Z.probe("logpmf", self._origin + first + outwards * np.floor(t))

        def log_term(t: Array) -> Array:
            return rate * t + log_pmf(t)

        reach = 2 * MAX_ATOMS
        rest = Rest(end) if end < reach else follow(log_pmf, rate, 0, reach, trusted=True)
        if rest is None:
            return np.inf
        last = part_that_matters(log_term, 0, rest.start, np.abs(self.corners - first))[-1]
        log_sum = np.logaddexp.reduce(log_term(np.arange(np.floor(last) + 1)))
        # The rest is the series that follows that last term, where `Rest` has an integral.
        t = np.floor([rest.start])
        if rest.counted:
            rest = replace(rest, height=log_term(t)[0], rate=np.expm1(min(rest.rate, LN_LARGEST)))
        return s * first + rest.added_to(log_sum) + log_mean_exp_of_box(s)


def law_behind(H: Any) -> Seeded | None:
    """The law of H, if it is scipy.special.ndtr or the cdf method of a continuous distribution."""
    if isinstance(H, np.ufunc) and H.__name__ == "ndtr":
        return Normal(1)
    owner = getattr(H, "__self__", None)
    if type(owner).__module__.startswith("scipy.stats") and H.__name__ == "cdf":
        with suppress(TypeError, ValueError):  # a multivariate one, say, is just a function
            Z = Distribution(owner)
            return None if Z.discrete else Continuous(Z)
    return None
