"""The logarithm Y of a positive random variable, and its wrapping around the circle."""

import html
import math
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from .._input.arguments import Array, elementwise, reals, whole
from .._input.faults import told_apart
from .._numerics.accuracy import ACCURACY, warn_if_inaccurate
from .._numerics.fourier import turn
from .._numerics.laws.base import DEPTHS, Estimate, Law
from .._numerics.laws.seeded import Seeded
from .._numerics.laws.wrapping import Wrapping, wrapping_of
from .._numerics.quantiles import quantiles
from ..digits import fractional_part
from .seed import Seed

FLAT_CDF = "the cdf is so flat there that rounding moves the quantile"
Rng = int | np.random.Generator | None


class LogVariable:
    """Y = log_b X, with density g. It comes from `Variable.log`.

    Examples
    --------
    >>> from benford_lib import from_seed, seeds
    >>> Y = from_seed(seeds.linear(1)).log(base=10)
    >>> Y.pdf([0.5, 1, 1.5])
    array([0.5, 1. , 0.5])
    >>> Y.generator(0, 0.25), Y.generator(1, 0.25), Y.wrapped_pdf(0.25)
    (0.25, 0.75, 1.0)
    """

    def __init__(self, law: Law, shift: Fraction, name: str) -> None:
        self._law, self._name = law, name
        # Only the fractional part matters on the circle, and it is taken before any rounding.
        self._shift, self._rotation = float(shift), float(shift % 1) % 1
        self._whole_shift = float(round(shift - Fraction(self._rotation)))

    @property
    def breakpoints(self) -> Array:
        """The known jumps and kinks of g, in order."""
        return self._law.breakpoints + self._shift

    def pdf(self, y: ArrayLike) -> Any:
        """The density g(y)."""
        return elementwise(lambda y: self._law.pdf(y - self._shift), "y", y)

    def cdf(self, y: ArrayLike) -> Any:
        """P(Y <= y)."""
        return elementwise(lambda y: np.clip(self._law.cdf(y - self._shift), 0, 1), "y", y)

    def ccdf(self, y: ArrayLike) -> Any:
        """P(Y > y)."""

        def beyond(y: Array) -> Array:
            allowed = np.full_like(y, self._law.negligible)
            return self._sharpened(lambda y, depth: self._law.tail(y, True, depth), y, allowed)[0]

        return elementwise(beyond, "y", y)

    def _sharpened(
        self, estimate: Callable[[Array, float], Estimate], y: Array, allowed: Array
    ) -> Estimate:
        """Values and errors, followed into the tails until the errors are `allowed` or slight."""
        values, errors, todo = np.zeros_like(y), np.zeros_like(y), np.arange(len(y))
        for depth in DEPTHS:
            values[todo], errors[todo] = estimate(y[todo] - self._shift, depth)
            wanting = (errors > allowed + 1e-9 * values) & (errors < 1e6 * depth)
            if not len(todo := todo[wanting[todo]]):
                break
        return values, errors

    def support(self) -> tuple[float, float]:
        """The least and greatest values of Y, which may be infinite."""
        low, high = self._law.support
        return float(low + self._shift), float(high + self._shift)

    def median(self) -> float:
        """The least y with P(Y <= y) >= 1/2."""
        return self.icdf(0.5)

    def mean(self) -> float:
        """E Y, which may be infinite. It raises ValueError if there is none."""
        if math.isnan(mean := float(self._law.mean())):
            raise ValueError(f"{self._name} has no mean: its tails are too heavy on both sides")
        return mean + self._shift

    def _log_mean_exp(self, s: float) -> float:
        return self._law.log_mean_exp(s) + s * self._shift

    def icdf(self, p: ArrayLike) -> Any:
        """The least y with P(Y <= y) >= p, for p in [0, 1]."""

        def least(p: Array) -> Array:
            y, errors = self._quantiles(p)
            warn_if_inaccurate(np.max(errors / np.maximum(1, np.abs(y)), initial=0), FLAT_CDF)
            return y

        return elementwise(least, "p", p)

    def _quantiles(self, p: Array) -> Estimate:
        y, errors = quantiles(self._law, _require_within_unit("p", p))
        return y + self._shift, errors

    def _sharp_pdf(self, y: Array, allowed: Array) -> Estimate:
        """g and its error, at a y that has been rounded, where an error up to `allowed` will do."""
        # Rounding must not choose the side of a jump. Take the right, as g itself does.
        corners = np.r_[-np.inf, self.breakpoints, np.inf]
        nudge = 4e-15 * (1 + abs(self._shift) + np.abs(y))
        nearest = corners[np.searchsorted(corners, y - nudge)]
        on_one = (nearest <= y + nudge) & ((y != nearest) | (y % 1 != 0) | (self._rotation != 0))
        if on_one.any():
            at_top = self._law.closed_above & (y + nudge >= self.support()[1])
            y = np.where(on_one, nearest + np.where(at_top, -nudge, nudge), y)
        values, errors = self._law.pdf(y - self._shift), np.zeros_like(y)
        if (small := (values < 1e-4) & (allowed < 1e-13)).any():
            small &= (y > self.support()[0]) & (y < self.support()[1])
        if small.any():
            values[small], errors[small] = self._sharpened(
                self._law.density, y[small], allowed[small]
            )
        return values, errors

    def sample(self, size: int | tuple[int, ...], *, rng: Rng = None) -> Array:
        """An array of independent draws. ``rng`` is an integer or a NumPy Generator."""
        shape = [whole("size", n, least=0) for n in (size if isinstance(size, tuple) else [size])]
        draws = self._law.sample(math.prod(shape), np.random.default_rng(rng))
        if self._shift:
            draws += self._shift
        return draws.reshape(shape)

    def generator(self, k: ArrayLike, u: ArrayLike) -> Any:
        """g_k(u) = g(k + u), equation (3.2), for whole k and u in [0, 1]. The two broadcast."""
        k = reals("k", k)
        if not np.all(np.isfinite(k) & (k == np.floor(k))):
            raise ValueError(f"k must be a whole number, not {k}")
        return self.pdf(k + _require_within_unit("u", u))

    @cached_property
    def _wrapping(self) -> Wrapping:
        return wrapping_of(self._law)

    def wrapped_pdf(self, u: ArrayLike) -> Any:
        """The density of the fractional part of Y, equation (2.8). It is 0 outside [0, 1].

        At u = 1 it repeats its value at 0, which is the same point of the circle.
        """

        def density(u: Array) -> Array:
            v = fractional_part(u - self._rotation)
            # On a jump, rounding would choose a side for each term separately. Take the right.
            jumps = np.round(self._law.breakpoints % 1, 12) % 1
            v = np.where(np.isin(np.round(v, 12) % 1, jumps), v + 2e-12, v)
            values = self._wrapping.pdf(v % 1)
            return np.where((u >= 0) & (u <= 1), np.maximum(values, 0), 0.0)

        return elementwise(density, "u", u)

    def wrapped_cdf(self, u: ArrayLike) -> Any:
        """P(<Y> <= u), the integral of `wrapped_pdf` from 0 to u."""

        def probability(u: Array) -> Array:
            u = np.clip(u, 0, 1)
            # The gap between the unrotated wrapped cdf and the uniform one has period 1.
            v = (np.r_[0, u] - self._rotation) % 1
            excess = self._wrapping.cdf(v) - v
            return np.clip(u + excess[1:] - excess[0], 0, 1)

        return elementwise(probability, "u", u)

    def _deviation(self) -> float:
        return self._wrapping.deviation(-self._rotation % 1)

    def fourier(self, n: ArrayLike) -> Any:
        """E exp(-2 pi i n Y), for real n. At whole n, a Fourier coefficient of `wrapped_pdf`."""
        if np.isinf(reals("n", n)).any():
            raise ValueError("n must be finite")

        def transform(n: Array) -> Any:
            cycles = (n - np.round(n)) * self._whole_shift + n * self._rotation
            return self._law.transform(n) * turn(cycles)

        return elementwise(transform, "n", n)

    def seed(self) -> Seed:
        """The seed H(y) = g(y) + g(y - 1) + ..., equation (4.4).

        Raises ValueError unless Y is uniform modulo 1.
        """
        if (deviation := self._deviation()) > ACCURACY:
            raise ValueError(
                f"{self._name} has no seed, because it is not uniform modulo 1: "
                f"its deviation is {deviation:.3g}"
            )
        law = self._law
        if not isinstance(law, Seeded):
            law = Seeded(
                lambda y: np.clip(self._law.seed(y), 0, 1),
                law.breakpoints,
                ends=lambda: (self._law.support[0], self._law.support[1] - 1),
                hints=lambda: self._law.features,
            )
        return Seed._of(law, f"of {self._name}", self._shift)

    def __add__(self, other: object) -> NoReturn:
        raise TypeError(
            "do arithmetic on the variables, and then take logarithms: (X * W).log(b) adds two "
            "of them, (c * X).log(b) adds a constant, and (X ** p).log(b) multiplies by p"
        )

    __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __add__

    def __repr__(self) -> str:
        return f"<LogVariable {self._name}>"

    def _repr_html_(self) -> str:
        return f"Random variable <code>{html.escape(self._name)}</code>"


def _require_within_unit(name: str, values: ArrayLike) -> Array:
    array = reals(name, values)
    if (outside := (array < 0) | (array > 1)).any():
        raise ValueError(
            f"{name} must lie in [0, 1], not {told_apart(array[outside].flat[0], 1)[0]}"
        )
    return array
