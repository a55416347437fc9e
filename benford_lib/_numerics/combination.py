"""The logarithm of any variable: a constant, plus multiples of independent terms.

Multiplying variables adds their logarithms, and a power or a change of base multiplies them by a
number. So every Y in the library is

    shift + weight_1 * Y_1 + ... + weight_n * Y_n,

where each Y_i has one of the laws in `laws/`. The shift and the weights are exact fractions, and
nothing is computed until a result is asked for. The law of Y - shift then does the work. This
module adds the shift, and sees that rounding neither picks the wrong side of a jump nor swamps a
tiny value.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from .._types import Array, ComplexArray, Estimate
from .accuracy import ACCURACY, warn_if_inaccurate
from .fourier import turn
from .laws.base import DEPTHS, Law
from .laws.scaled import Scaled
from .laws.seeded import Recovered, Seeded
from .laws.sums import sum_of
from .laws.wrapping import Wrapping, wrapping_of
from .logarithms import LN_LEAST, whole_if_rounded
from .quantiles import quantiles
from .watch import Watch

_FLAT_CDF = "the cdf is so flat there that rounding moves the quantile"
# How far a logarithm, less the shift, can be from its true value, relatively: 18 roundings.
_ROUNDING_OF_Y = 4e-15
# On the circle, a point is on a jump if the two agree to this many decimals.
_DECIMALS_OF_U = 12
# The absolute error of `Law.pdf` is up to this, which is `ACCURACY` times a g of `_SMALL_PDF`.
_PDF_ERROR, _SMALL_PDF = 1e-13, 1e-4
# An error this many times the depth is not due to the depth, so going deeper would not cure it.
_NOT_DUE_TO_DEPTH = 1e6
# An error in ln x is cut to this, so that its exponential cannot overflow.
_LARGEST_ERROR = 99


@dataclass(frozen=True)
class Combination:
    """`terms` pairs each law with its weight. The methods take and give flat arrays."""

    terms: tuple[tuple[Law, Fraction], ...]
    shift: Fraction

    @staticmethod
    def of(law: Law, shift: float = 0) -> "Combination":
        return Combination(((law, Fraction(1)),), Fraction(shift))

    def __add__(self, other: "Combination") -> "Combination":
        return Combination(self.terms + other.terms, self.shift + other.shift)

    def __mul__(self, factor: Fraction) -> "Combination":
        if factor == 1:  # keep what has been computed
            return self
        terms = tuple((law, weight * factor) for law, weight in self.terms)
        return Combination(terms, self.shift * factor)

    @cached_property
    def law(self) -> Law:
        """The law of Y - shift."""
        scaled = {}  # equal terms share one law, and so its tables
        for law, weight in set(self.terms):
            scale = whole_if_rounded(weight)
            scaled[law, weight] = law if scale == 1 else Scaled(law, scale)
        return sum_of(*(scaled[term] for term in self.terms))

    @cached_property
    def offset(self) -> float:
        """The shift, as a float."""
        return float(self.shift)

    @cached_property
    def _watches(self) -> tuple[Watch, ...]:
        return tuple({watch for law, _ in self.terms for watch in law.watches})

    def checked(self) -> "Combination":
        """This object, unless a user's function that it depends on has changed."""
        for watch in self._watches:
            watch.check()
        return self

    # On the line

    @property
    def breakpoints(self) -> Array:
        return self.law.breakpoints + self.offset

    def pdf(self, y: Array) -> Array:
        return self.law.pdf(y - self.offset)

    def cdf(self, y: Array) -> Array:
        return np.clip(self.law.cdf(y - self.offset), 0, 1)

    def ccdf(self, y: Array) -> Array:
        allowed = np.full_like(y, self.law.negligible)
        return self._deepened(lambda y, depth: self.law.tail(y, True, depth), y, allowed)[0]

    def pdf_over(self, y: Array, divisor: Array) -> Array:
        """g(y) / divisor, where y is a rounded logarithm and the divisor may be tiny."""
        y = self._beside_jumps(y)
        g, errors = self.pdf(y), np.zeros_like(y)
        allowed = ACCURACY / 10 * divisor
        needs_digits = (g < _SMALL_PDF) & (allowed < _PDF_ERROR)
        if needs_digits.any():  # the support is slow to find
            low, high = np.add(self.law.support, self.offset)
            needs_digits &= (y > low) & (y < high)
        if needs_digits.any():
            g[needs_digits], errors[needs_digits] = self._deepened(
                self.law.density, y[needs_digits], allowed[needs_digits]
            )
        relative_errors = errors / np.maximum(g, divisor)
        warn_if_inaccurate(relative_errors, "so near 0, dividing by x magnifies the rounding in g")
        return g / divisor

    def _beside_jumps(self, y: Array) -> Array:
        """Move each y that is within rounding of a breakpoint to its right, where g is taken."""
        nudge = _ROUNDING_OF_Y * (1 + abs(self.offset) + np.abs(y))
        corners = np.append(self.breakpoints, np.inf)
        nearest = corners[np.searchsorted(corners, y - nudge)]
        unrounded = (y == nearest) & (y % 1 == 0) & (self._rotation == 0)
        on_a_corner = (nearest <= y + nudge) & ~unrounded
        if not on_a_corner.any():
            return y
        at_closed_top = self.law.closed_above & (y + nudge >= self.law.support[1] + self.offset)
        return np.where(on_a_corner, nearest + np.where(at_closed_top, -nudge, nudge), y)

    def _deepened(
        self, estimate: Callable[[Array, float], Estimate], y: Array, allowed: Array
    ) -> Estimate:
        """Try each depth in turn, until the errors are `allowed` or slight beside the values."""
        values, errors = np.zeros_like(y), np.zeros_like(y)
        todo = np.full(len(y), True)
        for depth in DEPTHS:
            values[todo], errors[todo] = estimate(y[todo] - self.offset, depth)
            todo &= errors > allowed + ACCURACY * values
            todo &= errors < _NOT_DUE_TO_DEPTH * depth
            if not todo.any():
                break
        return values, errors

    def icdf(self, p: Array) -> Array:
        y, errors = quantiles(self.law, p)
        y = y + self.offset
        warn_if_inaccurate(errors / np.maximum(1, np.abs(y)), _FLAT_CDF)
        return y

    def icdf_as_exponent(self, p: Array, base: float) -> Array:
        """The same quantiles y, but any warning is about the error of x = base ** y."""
        y, errors = quantiles(self.law, p)
        y = y + self.offset
        ln_x, errors = y * np.log(base), errors * np.log(base)
        errors[np.abs(ln_x) - errors > -LN_LEAST] = 0  # x is 0 or inf as a float, come what may
        relative_errors = np.expm1(np.minimum(errors, _LARGEST_ERROR))
        # The promise is of an absolute error where x < 1.
        warn_if_inaccurate(relative_errors * np.exp(np.minimum(ln_x, 0)), _FLAT_CDF)
        return y

    def mean(self) -> float:
        return float(self.law.mean()) + self.offset

    def log_mean_exp(self, s: float) -> float:
        return self.law.log_mean_exp(s) + s * self.offset

    def sample(self, size: int, rng: np.random.Generator) -> Array:
        return self.law.sample(size, rng) + self.offset

    def seeded(self) -> Seeded:
        """The law of Y - shift in terms of its seed, for a Y that is uniform modulo 1."""
        if isinstance(self.law, Seeded):
            return self.law
        seeded = Recovered(self.law)
        seeded.watches = self._watches
        return seeded

    # On the circle

    @cached_property
    def _rotation(self) -> float:
        """The fractional part of the shift, which is all that the circle sees of it."""
        return float(self.shift % 1) % 1  # the float may have been rounded up to 1

    @cached_property
    def _wrapping(self) -> Wrapping:
        return wrapping_of(self.law)

    def wrapped_pdf(self, u: Array) -> Array:
        v = (u - self._rotation) % 1
        # On a jump, rounding would choose a side for each term of (2.8) separately. Take the right.
        jumps = np.round(self.law.breakpoints % 1, _DECIMALS_OF_U) % 1
        on_a_jump = np.isin(np.round(v, _DECIMALS_OF_U) % 1, jumps)
        v = v + on_a_jump * 2 * 10.0**-_DECIMALS_OF_U
        return np.maximum(self._wrapping.pdf(v % 1), 0)

    def wrapped_cdf(self, u: Array) -> Array:
        # The excess of the wrapped cdf over the uniform one has period 1, so it can be rotated.
        v = (np.append(0, u) - self._rotation) % 1
        excess = self._wrapping.cdf(v) - v
        return np.clip(u + excess[1:] - excess[0], 0, 1)

    def deviation(self) -> float:
        return self._wrapping.deviation(origin=-self._rotation % 1)

    def transform(self, t: Array) -> ComplexArray:
        # The shift turns the transform by t * shift cycles. Whole turns are never formed.
        whole_shift = float(round(self.shift - Fraction(self._rotation)))
        cycles = (t - np.round(t)) * whole_shift + t * self._rotation
        return self.law.transform(t) * turn(cycles)
