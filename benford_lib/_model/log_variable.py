"""The logarithm Y of a positive random variable, and its wrapping around the circle."""

import html
import math
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from .._input.arguments import elementwise, reals, whole
from .._input.faults import told_apart
from .._numerics.accuracy import ACCURACY
from .._numerics.combination import Combination
from .._types import Array
from .seed import Seed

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

    def __init__(self, Y: Combination, name: str) -> None:
        self._combination, self._name = Y, name

    @property
    def _Y(self) -> Combination:
        return self._combination.checked()

    @property
    def breakpoints(self) -> Array:
        """The known jumps and kinks of g, in order."""
        return self._Y.breakpoints

    def pdf(self, y: ArrayLike) -> Any:
        """The density g(y). For a seed's variable in its own base it is H(y) - H(y - 1), (4.2)."""
        return elementwise(self._Y.pdf, "y", y)

    def cdf(self, y: ArrayLike) -> Any:
        """P(Y <= y)."""
        return elementwise(self._Y.cdf, "y", y)

    def ccdf(self, y: ArrayLike) -> Any:
        """P(Y > y)."""
        return elementwise(self._Y.ccdf, "y", y)

    def support(self) -> tuple[float, float]:
        """The least and greatest values of Y, which may be infinite."""
        low, high = self.icdf([0, 1]).tolist()
        return low, high

    def median(self) -> float:
        """The least y with P(Y <= y) >= 1/2."""
        return self.icdf(0.5)

    def mean(self) -> float:
        """E Y, which may be infinite. It raises ValueError if there is none."""
        if math.isnan(mean := self._Y.mean()):
            raise ValueError(f"{self._name} has no mean: its tails are too heavy on both sides")
        return mean

    def icdf(self, p: ArrayLike) -> Any:
        """The least y with P(Y <= y) >= p, for p in [0, 1]."""
        return elementwise(self._Y.icdf, "p", within_unit("p", p))

    def sample(self, size: int | tuple[int, ...], *, rng: Rng = None) -> Array:
        """An array of independent draws. ``rng`` is an integer or a NumPy Generator."""
        shape = [whole("size", n, least=0) for n in (size if isinstance(size, tuple) else [size])]
        return self._Y.sample(math.prod(shape), np.random.default_rng(rng)).reshape(shape)

    def generator(self, k: ArrayLike, u: ArrayLike) -> Any:
        """g_k(u) = g(k + u), equation (3.2), for whole k and u in [0, 1]. The two broadcast."""
        k = reals("k", k)
        if not np.all(np.isfinite(k) & (k == np.floor(k))):
            raise ValueError(f"k must be a whole number, not {k}")
        return self.pdf(k + within_unit("u", u))

    def wrapped_pdf(self, u: ArrayLike) -> Any:
        """The density of <Y>: the sum of g(k + u) over all whole k, equation (2.8).

        It is 0 outside [0, 1]. At u = 1 it repeats its value at 0, the same point of the circle.
        """
        return elementwise(lambda u: self._Y.wrapped_pdf(u) * (u >= 0) * (u <= 1), "u", u)

    def wrapped_cdf(self, u: ArrayLike) -> Any:
        """P(<Y> <= u), the integral of `wrapped_pdf` from 0 to u."""
        return elementwise(lambda u: self._Y.wrapped_cdf(np.clip(u, 0, 1)), "u", u)

    def fourier(self, n: ArrayLike) -> Any:
        """E exp(-2 pi i n Y), for real n. At whole n, a Fourier coefficient of `wrapped_pdf`."""
        if np.isinf(reals("n", n)).any():
            raise ValueError("n must be finite")
        return elementwise(self._Y.transform, "n", n)

    def seed(self) -> Seed:
        """The seed H(y) = g(y) + g(y - 1) + ..., equation (4.4).

        Raises ValueError unless Y is uniform modulo 1.
        """
        if (deviation := self._Y.deviation()) > ACCURACY:
            raise ValueError(
                f"{self._name} has no seed, because it is not uniform modulo 1: "
                f"its deviation is {deviation:.3g}"
            )
        return Seed._of(self._Y.seeded(), f"of {self._name}", self._Y.offset)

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


def within_unit(name: str, values: ArrayLike) -> Array:
    array = reals(name, values)
    if (outside := (array < 0) | (array > 1)).any():
        raise ValueError(
            f"{name} must lie in [0, 1], not {told_apart(array[outside].flat[0], 1)[0]}"
        )
    return array
