import math
from decimal import Decimal
from fractions import Fraction

import numpy as np

LAMBDA = 1 / math.log(10)

RIGHT = [
    ("2.1", Fraction(505, 128)),
    ("2.4", lambda u: math.exp(u / LAMBDA) / (9 * LAMBDA)),
    ("2.5", lambda x: LAMBDA / x - (0.005 if x < 40 else 0)),
    ("2.1", Decimal(2020) / 512),
    ("2.1", 8 ** (math.log(2020, 8) % 1)),
    ("2.4", lambda u: Decimal(10).ln() * 10 ** Decimal(u) / 9 if 0 < u < 1 else 0),
    ("2.4", lambda u: np.sum([10 ** (u + k) for k in (0, 1)]) / (99 * LAMBDA)),
    ("2.5", lambda x: np.piecewise(x, [x <= 40], [-0.005, 0]) + LAMBDA / x),
    ("2.7", lambda y: np.where((y > 1) & (y <= 3), np.log(4) * 2 ** (2 * y) / 60, 0)),
    ("2.7", lambda y: math.log(2) * 2**y * (2**y / 30 if 2 <= 2**y < 8 else 0)),
]
WRONG = [
    ("2.1", 2.02, "not a power of 8"),
    ("2.1", 2020 / 64, r"lies in \[1, 8\)"),
    ("2.4", lambda u: 1, "at u = 0.99"),
    ("2.4", lambda u: np.log(10) * 10**u / 99, "should be"),
    ("2.5", lambda x: LAMBDA / x, "stack .* should be 1"),
    ("2.5", lambda x: 1 - x / (200 * LAMBDA) * (x < 40), "stack .* should be 1"),  # g, not f
    ("2.5", lambda x: LAMBDA / x - 0.005 * (x < 39.9), "at u = 0.60"),
    ("2.5", lambda x: LAMBDA / x - 0.05 * (x < 40), "never negative"),
    ("2.5", lambda x: 0.85 / 90, "at u = "),
    ("2.1", 3.744, "digits in base 8"),
    ("2.1", 3.945313, "not a power of 8. If you rounded"),
    ("2.4", lambda u: 0.2558 * 10**u, "If you rounded"),
    ("2.4", lambda u: (u < 0.995) * 10**u / (9 * LAMBDA), "is 0 at u = 0.99"),
    ("2.5", lambda x: LAMBDA / x - 0.005 * (x < 39.999), "at u = 0.602"),
    ("2.7", lambda y: 2**y / 30 * (1 <= y < 3), "chain rule"),
    ("2.7", lambda y: 4**y / 30 * (1 <= y < 3), "a factor is missing"),
    ("2.7", lambda y: np.log(10) * 4**y / 30 * (1 <= y < 3), "the base here is 2"),
    ("2.7", lambda y: np.log(2) * 4**y / 30 * (2 <= y < 8), "into a range of y"),
    ("2.7", lambda y: np.log(2) * 4**y / 30, "must be 0"),
    ("2.7", lambda y: np.log(2) * 4**y / 30 * (2 <= y < 3), "is 0 at y = 1.99"),
    ("2.7", lambda y: 0.6931 * 4**y / 30 * (1 <= y < 3), "If you rounded"),
]
