import math
from fractions import Fraction

import numpy as np
from scipy import stats
from scipy.special import ndtr

from benford_lib import from_seed, seeds


def by_the_series(y):
    """(4.4) as it stands, which is slow far out."""
    return sum(t**2 if t < 1 else max(1 - (t - 1) ** 2, 0) for t in np.arange(y % 1, y + 0.5))


def infinitely_smooth(y):
    """Its area up to 1 is 1/4, by symmetry, and it meets 0 and 1 with every derivative 0."""
    t = (y - 0.5) * 2
    return float(t >= 1) if not 0 < t < 1 else 0.5 + math.tanh(1 / (1 - t) - 1 / t) / 2


def sawtooth(height):
    """It climbs to the height, and drops to 0 at a place that no grid holds."""
    return lambda y: 1 if y >= 1 else height * y * math.e if 0 < y < 1 / math.e else 0


def parabola(y):
    return min(max(y, 0), 2) ** 2 / 4


def rise(y):
    return parabola(y) - parabola(y - 1)


RIGHT = [
    ("4.2", stats.beta(2, 1).cdf),
    ("4.3", seeds.step((0.75,), (1,))),
    ("4.3", lambda y: min(max(y, 0), 1) ** 3),
    ("4.5", lambda y: stats.norm.cdf(y + 2 * np.sin(2 * np.pi * y))),
    ("4.5", lambda y: 0 if y < 0 else 1 - 0.8 * y if y < 1 else 1),
    ("4.2", by_the_series),
    ("4.2", lambda y: Fraction(min(max(y, 0), 1)) ** 2),
    ("4.3", lambda y: 0.1 <= y < 0.2 or y >= 0.85),
    ("4.3", infinitely_smooth),
    ("4.3", seeds.sine_squared(0.001).shift(0.7495)),
    ("4.5", sawtooth(0.5)),
    ("4.5", lambda y: y >= 0 and not 0.3 < y < 0.3001),
    ("4.5", lambda y: np.where(y < 1, np.sin(37 * np.clip(y, 0, 1)) ** 2 / 2, 1)),
    ("4.7", rise),
    ("4.7", from_seed(parabola).log(10).pdf),
]
WRONG = [
    # Its sum telescopes and its area is right, but g is negative on a thin interval.
    ("4.3", lambda y: y >= 0.75 and not 1.8 < y < 1.802, "unit interval increasing"),
    ("4.2", lambda y: y**2, r"must lie in \[0, 1\]"),
    ("4.2", seeds.linear(1), r"H\(y\) - H\(y - 1\) is"),
    ("4.3", seeds.normal(1, 0.5), r"P\(X < 1\) is"),
    ("4.3", seeds.linear(1 / 3), r"P\(X > 1000\) is 0.167"),
    ("4.3", seeds.linear(1), "is 0.5 at x = 10, where it should be 0.25"),
    ("4.3", lambda y: np.clip(y / 2, 0, 0.9), "must tend to 1"),
    ("4.5", seeds.normal(), "largest fall on .* is 0,"),
    ("4.5", seeds.whittaker(), "less than 1/2"),
    ("4.5", lambda y: float(0 <= y < 1 or y >= 2), "unit interval increasing"),
    ("4.2", lambda y: by_the_series(y) * (y < 50), r"H\(y\) is 0 at y = 5"),
    ("4.2", lambda y: np.clip(y, 0, 1) ** 2 * (1 - (0.42 < y < 0.422)), "at y = 0.42"),
    ("4.3", seeds.normal(0.75, 0.005), "very seldom outside"),
    ("4.3", lambda y: ndtr((y - 0.75) / 0.04), "very seldom outside"),
    ("4.3", seeds.step((0.75, 9), (1 - 1e-10, 1e-10)), "very seldom outside"),
    ("4.3", from_seed(seeds.linear(0.5)), "is a variable"),
    ("4.5", sawtooth(0.49999), "is 0.49999, less"),
    ("4.5", lambda y: sawtooth(1)(y - 4.7), r"on \[-5, 5\] is 0,"),
    ("4.7", parabola, "the seed itself"),
    ("4.7", lambda y: y / 2 if 0 <= y < 2 else 0, "the slope of H"),
    ("4.7", lambda y: rise(y + 1), "looks one unit back"),
    ("4.7", lambda y: -rise(y), "the other way round"),
    ("4.7", lambda y: rise(y) if y < 2 else 0, "one unit longer"),
    ("4.7", lambda y: y**2 / 4 - (y - 1) ** 2 / 4, "H is 0 before"),
    ("4.7", lambda y: y**2 / 4 if y < 1 else rise(y), "0 everywhere else"),
    ("4.7", lambda y: 0.25 if 1 <= y < 2 else rise(y), "is 0.25 at y = 1.9.*should be 0.75"),
]
