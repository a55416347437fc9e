import math

import numpy as np
from scipy import stats
from scipy.integrate import quad

from benford_lib import from_pdf, from_scipy, from_seed, seeds


def box(base):
    return from_seed(seeds.step(), base)


def rippled(n):
    """Only coefficient n of the wrapped density differs from 0."""
    return from_pdf(lambda x: (1 + np.sin(2 * np.pi * n * np.log10(x))) / (x * np.log(10)), (1, 10))


def blurred(H):
    return box(3) * from_seed(H)


def far_tails(y):
    """Exponential tails that start ten decades out, and a step between them."""
    return (
        0.01 * np.exp(np.minimum(y + 10, 0))
        + 0.98 * (y > 0)
        - 0.01 * np.expm1(-np.maximum(y - 10, 0))
    )


def by_quadrature(y):
    return quad(lambda t: max(2 - abs(t - 2), 0) / 4, 0, y)[0] if 0 < y < 4 else y > 0


TRIANGLE = stats.triang(0.5, 0, 4).cdf
# Its deviation is exactly 0.1, and it has only odd coefficients.
SQUARE_WAVE = from_seed(seeds.step((0, 1), (0.6, 0.4))) ** 0.5
FAR_HUMPS = seeds.mixture([seeds.normal(0, 0.02), seeds.normal(9, 0.02)], [0.95, 0.05])


RIGHT = [
    ("8.2", box(3) * box(10) * from_scipy(stats.lognorm(0.1))),
    ("8.5", from_seed(seeds.linear(1), 9).log(3).cdf),
    ("8.7", (rippled(1), rippled(2))),
    ("8.2", box(3) * box(10) * from_scipy(stats.lognorm(0.02))),
    ("8.2", blurred(seeds.normal(0, 1e-5))),
    ("8.2", blurred(lambda y: (1 + math.erf(y / 0.1)) / 2)),
    ("8.2", blurred(seeds.from_scipy(stats.cauchy(0, 0.01)))),
    ("8.2", blurred(FAR_HUMPS)),
    ("8.7", [SQUARE_WAVE, from_seed(seeds.step((0, 2), (0.5, 0.5))) ** 0.25]),
    ("8.5", by_quadrature),
    ("8.9", np.array([1, 2, 3.5]) / 5),
]
WRONG = [
    ("8.2", box(3) ** 1.0001 * from_seed(seeds.normal(0, 0.1)), "in base 3:"),
    ("8.2", box(3) * box(10), "density is 0"),
    ("8.2", from_seed(seeds.normal(0.24, 1)), "less than 0.9"),
    ("8.2", from_seed(seeds.normal(0.24, 0.3)), "in base 3"),
    ("8.2", box(3) * from_scipy(stats.expon()), "in base 10"),
    ("8.5", stats.triang(0.5, 0, 2).cdf, "at y = "),
    ("8.5", seeds.linear(0.5), "should be"),
    ("8.7", (rippled(1), box(10)), "second factor"),
    ("8.7", (rippled(1), rippled(1)), "in base 10"),
    ("8.7", box(10), "a pair"),
    ("8.2", box(3) * box(10) * from_scipy(stats.uniform(0.5, 1)), "0 below x = 0.5"),
    ("8.2", blurred(seeds.from_scipy(stats.uniform(-0.1, 0.2))), "0 below x = 0.794"),
    ("8.2", box(3) * box(10) * from_scipy(stats.beta(20, 1)), "0 above x = 30"),
    ("8.2", blurred(far_tails), "0 around x = "),
    ("8.5", lambda y: TRIANGLE(y) * (y < 6), "is 0 at y = 6"),
    ("8.5", lambda y: TRIANGLE(y - 1e-4), "should be"),
    ("8.9", (0.4, 0.4, 1), "H_a itself"),
    ("8.9", (0.1, 0.2, 0.35), "these are areas"),
    ("8.9", (0.05, 0.15, 0.325), "upside down"),
    ("8.9", (0.1, 0.3, 0.55), "length 1"),
    ("8.9", (0.4, 0.7, 1), "should end there"),
    ("8.9", (0.2, 0.4, 0.5), "at y = 1.25"),
    ("8.9", (0.2, 0.4), "three heights"),
]
