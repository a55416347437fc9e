"""One face for SciPy's two kinds of distribution object, the frozen and the new.

The library asks about points far outside a distribution's mass, where some of SciPy's formulas give
NaN, overflow, or collapse: a cdf that is found by quadrature misses the mass and drops back to 0.
So each endless tail is walked once, outwards, for as long as it behaves like a tail. Beyond that
point SciPy is not asked, and the tail is taken to be 0.
"""

import warnings
from functools import cached_property
from typing import Any

import numpy as np

from .._types import Array, Mask
from .accuracy import ACCURACY, warn_if_inaccurate
from .watch import Watch

MAX_ATOMS = 2**20  # values of a discrete distribution; more would take too long to wrap
# A rarer value makes no step in a seed, since it could not change H by a float's last digit.
_RAREST = 1e-20
_MOST_MASS_LOST = 1e-3  # beyond those values, before the distribution is refused
# The walk along a tail, in multiples of the distance from the median to the quartile. It is made in
# ever longer legs, so that a slow cdf with a thin tail is asked little.
_LEGS = np.split(2.0 ** np.arange(1000), [8, 16, 64])
# A cdf and a tail that add up to 1 no better than this have collapsed. Quadrature errs by 1e-8.
_COLLAPSED = 1e-6
# The methods of the new kind, by their names in the frozen kind, where the two differ.
_NEW_NAMES = {"sf": "ccdf", "ppf": "icdf", "isf": "iccdf"}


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
        median = dist.median()
        if np.ndim(median) != 0 or np.isnan(median):
            raise ValueError("the distribution's parameters must be single, valid numbers")
        self._dist, self.median, self._frozen = dist, float(median), hasattr(dist, "sf")
        self._family = getattr(dist, "dist", dist)
        self.low, self.high = (float(end) for end in dist.support())
        # The new kind has a pmf even if it is continuous, and SciPy exports no class to test for.
        kinds = [kind.__name__ for kind in type(dist).__mro__]
        self.discrete = hasattr(dist, "pmf") if self._frozen else "DiscreteDistribution" in kinds
        self.listed = hasattr(self._family, "xk")  # a discrete one that was given its values
        self.name = str(dist)
        if self._frozen:
            values = [f"{value}" for value in getattr(dist, "args", ())]
            values += [f"{key}={value}" for key, value in getattr(dist, "kwds", {}).items()]
            self.name = f"{self._family.name or 'distribution'}({', '.join(values)})"

    def has_formula(self, method: str) -> bool:
        """Whether "pdf" or "cdf" is its own. If not, SciPy gets it roughly from the other."""
        function = getattr(self._family, f"_{method}", None)
        return getattr(function, "__qualname__", "") != f"rv_continuous._{method}"

    def _call(self, method: str, x: Array) -> Array:
        """A method, by its name in the frozen kind. It is NaN where it overflows."""
        name = method if self._frozen else _NEW_NAMES.get(method, method)
        try:
            with np.errstate(all="ignore"):
                return np.asarray(getattr(self._dist, name)(x), float)
        except OverflowError:
            if len(x) == 1:
                return np.array([np.nan])
            return np.hstack([self._call(method, half) for half in np.array_split(x, 2)])

    def probe(self, method: str, x: Array) -> Array:
        """The same, at points so far out that SciPy's complaints are of no concern to the user."""
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return self._call(method, x)

    def pdf(self, x: Array) -> Array:
        return np.nan_to_num(self._call("pdf", x), posinf=0)

    def cdf(self, x: Array) -> Array:
        return self._probability("cdf", x, limits=x > self.median)

    def tail(self, x: Array) -> Array:
        return self._probability("sf", x, limits=x < self.median)

    def _probability(self, method: str, x: Array, limits: Mask) -> Array:
        (low, lost_below), (high, lost_above) = self._sound_range
        lost = lost_below * (x < low) + lost_above * (x > high)
        warn_if_inaccurate(lost, "SciPy's cdf breaks down so far out")
        values, sound = np.full_like(x, np.nan), (x >= low) & (x <= high)
        values[sound] = self._call(method, x[sound])
        return np.where(np.isnan(values), limits, np.clip(values, 0, 1))

    @cached_property
    def _sound_range(self) -> list[tuple[float, float]]:
        return [self._walk(upper) for upper in (False, True)]

    @np.errstate(over="ignore")
    def _walk(self, upper: bool) -> tuple[float, float]:
        """The last point at which a tail can be believed, and the probability left there."""
        end = self.high if upper else self.low
        previous, previous_tail = self.median, 1.0
        for leg in _LEGS if np.isinf(end) else ():
            path = self.median + leg * (self._quartiles[int(upper)] - self.median)
            below, above = self.probe("cdf", path), self.probe("sf", path)
            for x, tail, total in zip(path, above if upper else below, below + above, strict=True):
                if tail < -_COLLAPSED:  # as for stats.vonmises, which goes round and round
                    raise ValueError(f"the cdf of {self.name} leaves [0, 1], at {x:g}")
                if not tail > 0:
                    return x, 0
                if tail > previous_tail * (1 + ACCURACY) or abs(total - 1) > _COLLAPSED:
                    return previous, previous_tail
                previous, previous_tail = x, tail
        return end, 0

    def quantiles(self, p: Array) -> Array:
        """The points with probability p below them, and those with p above."""
        return np.append(self.probe("ppf", p), self.probe("isf", p))

    @cached_property
    def _quartiles(self) -> Array:
        return self.quantiles(np.array([0.25]))

    def watch(self) -> Watch:
        """A distribution can be altered, and one of the user's own can depend on a global name."""
        if self.discrete:  # its cdf may be a sum, far too long to walk along
            return Watch(self._dist.pmf, np.array([self.median, self.median + 1]))
        return Watch(self.cdf, np.append(self._quartiles, self.median))

    def draw(self, size: int, rng: np.random.Generator) -> Array:
        if self._frozen:
            return self._dist.rvs(size=size, random_state=rng)
        return self._dist.sample(size, rng=rng)

    @np.errstate(all="ignore")
    def mean(self) -> float:
        return float(self._dist.mean())

    def atoms(self) -> tuple[Array, Array]:
        """The values of a discrete distribution, and their probabilities."""
        if self.listed:
            values, sizes = self._family.xk, self._family.pk
            moved = values + (self.low - values[0])  # by its loc
            return moved[sizes > 0], sizes[sizes > 0]
        # Widen a window around the median until the values at both its ends are too rare to keep.
        for reach in np.append(4 ** np.arange(3, 10), MAX_ATOMS // 2):
            points = self.median + np.arange(-reach, reach + 1)
            sizes = self._dist.pmf(points)
            lost = 1 - sizes.sum()
            if max(sizes[0], sizes[-1]) < _RAREST and lost < _MOST_MASS_LOST:
                break
        if lost > _MOST_MASS_LOST:
            raise ValueError(f"the distribution spreads over more than {MAX_ATOMS:,} values")
        warn_if_inaccurate(lost, f"only the {MAX_ATOMS:,} values around the median are used")
        kept = sizes > _RAREST
        return points[kept], sizes[kept] / sizes.sum()
