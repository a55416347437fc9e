"""Seeds whose laws have exact formulas, which replace the general methods of `Seeded`.

Where H is the cdf of Z, Y = Z + U. So the transform of Y is that of Z times that of the *box* U,
E exp(s Y) is such a product too, and E Y = E Z + 1/2.
"""

import numpy as np

from ..._types import Array, ComplexArray, Estimate
from ..accuracy import ROUNDING
from ..ends import certain
from ..fourier import point_transform, turn
from .base import Law
from .seeded import Seeded, box_transform, log_mean_exp_of_box

# Beyond 40 sigma the normal cdf is 0 or 1 in floats, and beyond t = 10 / sigma its transform is 0.
# Arguments are cut there, so that they cannot overflow.
_LAST_SIGMA, _LAST_FREQUENCY = 40, 10
# The Cantor variable is the sum of 0 or 2 times each of these, by the toss of a coin. The first
# that is left out is 2e-29.
_THIRDS = 3.0 ** -np.arange(1, 60)
# The Cantor function takes a binary digit from each ternary digit of y, and a float holds 53.
_CANTOR_DIGITS = 57


class Steps(Seeded):
    """Jumps of the given sizes at the given points, which are distinct and in order."""

    rounding_error = Law.rounding_error  # none

    def __init__(self, points: Array, sizes: Array) -> None:
        self.sizes = sizes
        # H and 1 - H on each step. Each is summed from its small end, and so keeps its digits.
        below = np.hstack([0, np.minimum(np.cumsum(sizes[:-1]), 1), 1])
        above = np.append(np.cumsum(sizes[::-1])[::-1], 0)
        super().__init__(
            lambda y: below[np.searchsorted(points, y, side="right")],
            points,
            complement=lambda y: above[np.searchsorted(points, y, side="right")],
            draw=lambda size, rng: rng.choice(points, size, p=sizes),
        )
        self.ends = certain(*points[sizes > 0][[0, -1]])
        # Between its jumps H is constant, so there is nothing to fit.
        self.seed_mesh, self.mesh_error, self.features = points, 0.0, self.breakpoints

    def transform(self, t: Array) -> ComplexArray:
        return point_transform(self.corners, self.sizes, t) * box_transform(t)

    def mean(self) -> float:
        return self.corners @ self.sizes + 0.5

    def log_mean_exp(self, s: float) -> float:
        taken = self.sizes > 0
        terms = s * self.corners[taken] + np.log(self.sizes[taken])
        return np.logaddexp.reduce(terms) + log_mean_exp_of_box(s)


class Normal(Seeded):
    """H(y) = Phi(y / sigma)."""

    def __init__(self, sigma: float) -> None:
        from scipy import special

        self.sigma, reach = sigma, _LAST_SIGMA * sigma
        super().__init__(
            lambda y: special.ndtr(np.clip(y, -reach, reach) / sigma),
            complement=lambda y: self.H(-y),
            draw=lambda size, rng: rng.normal(0, sigma, size),
        )

    def transform(self, t: Array) -> ComplexArray:
        spread = np.minimum(np.abs(t), _LAST_FREQUENCY / self.sigma) * self.sigma
        return np.exp(-2 * (np.pi * spread) ** 2) * box_transform(t)

    def mean(self) -> float:
        return 0.5

    def log_mean_exp(self, s: float) -> float:
        return (s * self.sigma) ** 2 / 2 + log_mean_exp_of_box(s)

    def stretched(self, p: float) -> Seeded:
        return Normal(self.sigma / p)


class _ExactCdf(Seeded):
    """A seed that no table resolves, but whose g and cdf have formulas."""

    cdf_error = 0.0
    rounding_error = Law.rounding_error  # none

    def _small_tail(self, y: Array, upper: bool, depth: float) -> Estimate:
        return 1 - self.cdf(y) if upper else self.cdf(y), np.full_like(y, ROUNDING)


class Cantor(_ExactCdf):
    """The Cantor function, which no polynomial fits, but which repeats itself in thirds."""

    def __init__(self) -> None:
        super().__init__(lambda y: self._value_and_area(y)[0], (0, 1))

    @staticmethod
    def _value_and_area(y: Array) -> tuple[Array, Array]:
        """H(y), and the integral of H up to y, from one ternary digit of y at a time.

        Each round looks at a small copy of H, of this height and width, at the share x of the way
        across. Its middle third is flat, and its outer thirds are copies of half the height.
        """
        value, area = np.where(y >= 1, 1.0, 0.0), np.where(y >= 1, y - 0.5, 0.0)
        todo = np.flatnonzero((y > 0) & (y < 1))
        x, height, width = y[todo], 1.0, 1.0
        for _ in range(_CANTOR_DIGITS):
            digit = np.minimum(np.floor(3 * x), 2)
            # Past the first third, whose area is 1/12, H stands on a ledge of height 1/2.
            value[todo] += (digit > 0) * height / 2
            area[todo] += (digit > 0) * height * width * (x / 2 - 1 / 12)
            in_a_copy = digit != 1
            todo, x = todo[in_a_copy], (3 * x - digit)[in_a_copy]
            height, width = height / 2, width / 3
            if not len(todo):
                break
        return value, area

    def cdf(self, y: Array) -> Array:
        y = np.clip(y, 0, 2)
        return self._value_and_area(y)[1] - self._value_and_area(y - 1)[1]

    def transform(self, t: Array) -> ComplexArray:
        cosines = np.cos(2 * np.pi * np.outer(t, _THIRDS))
        return turn(t / 2) * cosines.prod(axis=1) * box_transform(t)

    def mean(self) -> float:
        return 1.0

    def log_mean_exp(self, s: float) -> float:
        return np.sum(np.logaddexp(0, 2 * s * _THIRDS) - np.log(2)) + log_mean_exp_of_box(s)


class Whittaker(_ExactCdf):
    """Equations (6.1) and (6.2), rearranged to have no 0/0."""

    bandwidth = 1.0

    def __init__(self) -> None:
        super().__init__(self._seed)

    @staticmethod
    def _seed(y: Array) -> Array:
        from scipy import special

        # The sum of g(|y| + 1), g(|y| + 2) and so on. All its terms share one sine.
        sine = np.sin(np.pi * (y - np.round(y)))
        beyond = (sine / np.pi) ** 2 * special.polygamma(1, 1 + abs(y))
        return np.where(y >= 0, 1 - beyond, np.sinc(y) ** 2 + beyond)

    def pdf(self, y: Array) -> Array:
        return np.sinc(y) ** 2

    def cdf(self, y: Array) -> Array:
        from scipy import special

        return 0.5 + special.sici(2 * np.pi * y)[0] / np.pi - y * np.sinc(y) ** 2

    def transform(self, t: Array) -> ComplexArray:
        return np.maximum(0, 1 - np.abs(t)) + 0j

    def mean(self) -> float:
        return np.nan

    def log_mean_exp(self, s: float) -> float:
        return np.inf
