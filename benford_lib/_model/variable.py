"""Positive random variables, with their multiples, powers and products.

A variable is X = b**Y. It keeps the base b and the logarithm Y, and answers each question about X
by asking one about Y.
"""

import html
import math
import numbers
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from .._input.arguments import elementwise, real, reals, whole
from .._numerics.accuracy import ACCURACY, warn
from .._numerics.combination import Combination
from .._numerics.logarithms import LN_LARGEST, exact_log, logarithm, raised, tidied
from .._types import Array, Function
from ..digits import benford_probabilities
from .log_variable import LogVariable, Rng, within_unit


class Variable:
    """A positive random variable X, with density f.

    It comes from `from_seed`, `from_generator`, `from_pdf` or `from_scipy`. Others follow by
    ``c * X`` for c > 0, ``X ** p`` for p other than 0, ``X * W`` and ``X / W``. Factors are
    always independent, so ``X * X`` is the product of two copies, which ``X ** 2`` is not.

    Examples
    --------
    >>> from benford_lib import from_seed, seeds
    >>> X = from_seed(seeds.step(), base=10) * from_seed(seeds.step(), base=7)
    >>> [X.is_benford(base=c) for c in (7, 10, 12)]
    [True, True, False]
    """

    __array_ufunc__ = None  # so that a NumPy number times X is a Variable too

    def __init__(
        self, Y: Combination, base: float, name: str, exact: Mapping[str, Function] | None = None
    ) -> None:
        self._combination, self._base, self._name = Y, base, name
        self._exact = exact or {}  # a pdf or cdf that was given outright
        self._latest_log: dict[float, LogVariable] = {}  # by its base; kept for its tables

    @property
    def _Y(self) -> Combination:
        """Y for computing with. Arithmetic computes nothing, so a long product skips the check."""
        return self._combination.checked()

    def log(self, base: float = 10) -> LogVariable:
        """Y = log X in any base above 1, as in (5.2)."""
        base = real("base", base, above=1)
        if base not in self._latest_log:
            Y = self._Y * exact_log(self._base, base)
            self._latest_log = {base: LogVariable(Y, f"log_{base:g}({self._name})")}
        return self._latest_log[base]

    @property
    def breakpoints(self) -> Array:
        """The known jumps and kinks of f, in order."""
        return raised(self._base, self._Y.breakpoints)

    def pdf(self, x: ArrayLike) -> Any:
        """The density f(x) = g(log_b x) / (x ln b), by (2.7). It is 0 outside the support."""
        Y, b = self._Y, self._base

        def f(x: Array) -> Array:
            values = np.zeros_like(x)
            positive = (x > 0) & (x < np.inf)
            x = x[positive]
            with np.errstate(over="ignore"):
                values[positive] = Y.pdf_over(logarithm(x, b), x * np.log(b))
            return values

        return elementwise(self._exact.get("pdf", f), "x", x, largest=np.inf)

    def cdf(self, x: ArrayLike) -> Any:
        """P(X <= x), which is P(Y <= log_b x)."""
        Y = self._Y
        if "cdf" in self._exact:
            return elementwise(self._exact["cdf"], "x", x, largest=np.inf)
        return elementwise(Y.cdf, "x", logarithm(reals("x", x), self._base))

    def ccdf(self, x: ArrayLike) -> Any:
        """P(X > x), which keeps its digits where 1 - cdf(x) would lose them."""
        return elementwise(self._Y.ccdf, "x", logarithm(reals("x", x), self._base))

    def support(self) -> tuple[float, float]:
        """The least and greatest values of X, which may be 0 and inf.

        It warns if a function of yours fades into rounding, so that floats cannot tell.
        """
        low, high = self.icdf([0, 1]).tolist()
        return low, high

    def median(self) -> float:
        """The least x with P(X <= x) >= 1/2."""
        return self.icdf(0.5)

    def mean(self) -> float:
        """E X, which is inf for a heavy tail.

        If a function of yours has a tail that floats cannot follow, it warns or raises ValueError.
        """
        ln_mean = self._Y.log_mean_exp(math.log(self._base))  # since X = exp(Y ln b)
        if LN_LARGEST < ln_mean < np.inf:
            message = f"the mean is about 10**{ln_mean / math.log(10):.4g}, too large for a float"
            warn(RuntimeWarning(message))
        return math.exp(ln_mean) if ln_mean <= LN_LARGEST else math.inf

    def icdf(self, p: ArrayLike) -> Any:
        """The least x with P(X <= x) >= p, for p in [0, 1]."""

        def least(p: Array) -> Array:
            x = raised(self._base, self._Y.icdf_as_exponent(p, self._base))
            at_an_end = (p == 0) | (p == 1)
            x[at_an_end] = [tidied(end) for end in x[at_an_end].tolist()]
            return x

        return elementwise(least, "p", within_unit("p", p))

    def sample(self, size: int | tuple[int, ...], *, rng: Rng = None) -> Array:
        """An array of independent draws. ``rng`` is an integer or a NumPy Generator.

        It warns if a draw is too large or too small for a float.
        """
        x = LogVariable(self._Y, self._name).sample(size, rng=rng)
        x *= np.log(self._base)
        with np.errstate(over="ignore"):
            np.exp(x, out=x)
        smallest = np.finfo(float).tiny
        if x.size and (x.min() < smallest or x.max() == np.inf):
            message = (
                f"{np.sum((x < smallest) | (x == np.inf))} of {x.size} draws overflowed to inf or "
                f"underflowed towards 0. X.log({self._base:g}).sample(...) gives their logarithms"
            )
            warn(RuntimeWarning(message))
        return x

    def deviation(self, base: float = 10) -> float:
        """The largest gap between P(<log X> <= u) and u: 0 exactly when X is Benford."""
        return self.log(base)._Y.deviation()

    def is_benford(self, base: float = 10, tol: float = ACCURACY) -> bool:
        """Whether the deviation is below ``tol``.

        No computation tells 0 from 1e-20, so True means Benford to within ``tol``.
        """
        return self.deviation(base) < real("tol", tol, above=0)

    def digit_probabilities(self, digits: int = 1, base: int = 10) -> Array:
        """The chance of each block of leading digits, in the order of `benford_probabilities`."""
        count = len(benford_probabilities(digits, base))
        first = whole("base", base) ** (whole("digits", digits) - 1)
        # The digits are d when <log X> lies between the logarithms of d / first and the next.
        bounds = np.log(np.arange(first, first + count + 1) / first) / np.log(base)
        return np.maximum(np.diff(self.log(base).wrapped_cdf(bounds)), 0)

    def __mul__(self, other: "Variable | float") -> "Variable":
        if isinstance(other, Variable):
            Y = self._combination + other._combination * exact_log(other._base, self._base)
            return Variable(Y, self._base, f"{self._name} * {other._name}")
        if not isinstance(other, numbers.Real):
            return NotImplemented
        c = real("a constant factor", other, above=0)
        Y = self._combination + Combination(terms=(), shift=exact_log(c, self._base))
        return Variable(Y, self._base, f"{c:g} * {self._name}")

    __rmul__ = __mul__

    def __pow__(self, power: float) -> "Variable":
        p = real("the power", power)
        if p == 0:
            raise ValueError("the power must not be 0: X ** 0 is constant, and has no density")
        Y = self._combination * Fraction(p)
        return Variable(Y, self._base, f"({self._name}) ** {p:g}")

    def __truediv__(self, other: "Variable | float") -> "Variable":
        divisor = other if isinstance(other, Variable) else real("a divisor", other, above=0)
        return self * divisor**-1

    def __rtruediv__(self, other: float) -> "Variable":
        return self**-1 * other

    def __add__(self, other: object) -> NoReturn:
        raise TypeError(
            "variables cannot be added or subtracted. They can be multiplied and divided, as in "
            "X * W, X / W, 3 * X and X ** 2; to study a sum, add samples: X.sample(n) + W.sample(n)"
        )

    __radd__ = __sub__ = __rsub__ = __add__

    def __repr__(self) -> str:
        return f"<Variable {self._name}>"

    def _repr_html_(self) -> str:
        return f"Positive random variable <code>{html.escape(self._name)}</code>"
