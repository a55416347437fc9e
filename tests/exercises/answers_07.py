from fractions import Fraction

import numpy as np

from benford_lib import from_seed, seeds

RAMP = seeds.linear(1 / np.log10(7))


def box(base):
    return from_seed(seeds.step(), base)


def trapezoid(top):
    return lambda y: np.select([y < 0, y < 0.4, y < 1, y < 1.4], [0, 2.5 * y, top, 3.5 - 2.5 * y])


RIGHT = [
    ("7.1", 1 / np.log10(256)),
    ("7.3", [15, 6.0]),
    ("7.5", box(8) * box(9)),
    ("7.7", lambda y: (RAMP(y + 0.3) + RAMP(y - 2.6)) / 2),
    ("7.1", 1 / (500 * np.log10(16))),
    ("7.3", {Fraction(15), np.int8(6)}),
    ("7.5", 72 / from_seed(lambda y: min(max(y / np.log(8) * np.log(9), 0), 1), base=9)),
    ("7.7", seeds.mixture([RAMP.shift(-1000), RAMP.shift(1000)], [0.5, 0.5])),
    ("7.8", lambda y: np.interp(y, [0, 0.4, 1, 1.4], [0, 1, 1, 0])),
    ("7.8", lambda y: 2.5 * max(min(y, 0.4, 1.4 - y), 0)),
]
WRONG = [
    ("7.1", np.log10(16), r"second base 6.76.*See \(7.8\)"),
    ("7.1", 0.83, "If you rounded"),
    ("7.1", -1, "a positive slope"),
    ("7.3", (12, 30), "in base 12"),
    ("7.3", (6, 6), "two different bases"),
    ("7.3", 6, "a pair"),
    ("7.5", box(2) * box(3), "in base 8"),
    ("7.5", 2 * box(8) * box(9), r"P\(X > 72\)"),
    ("7.7", RAMP, "should be 0.5"),
    ("7.7", RAMP.shift(1), "between 70 and 100"),
    ("7.7", seeds.step((0, 2), (0.5, 0.5)), "in base 7"),
    ("7.1", 1.234e-6, "not 16 or a power"),
    ("7.1", 1e9, "not 16 or a power"),
    ("7.3", (6, 6 + 1e-12), "two different bases"),
    ("7.7", seeds.mixture([RAMP, RAMP.shift(2)], [0.50001, 0.49999]), "is 0.50001 at"),
    ("7.8", seeds.linear(2.5), "the ramp H itself"),
    ("7.8", lambda y: 2.5 if 0 <= y < 0.4 else 0, "the slope of H"),
    ("7.8", lambda y: np.interp(y, [0, 1, 2.5, 3.5], [0, 0.4, 0.4, 0]), "should be its slope"),
    ("7.8", trapezoid(top=2.5), "only when r < 1"),
    ("7.8", trapezoid(top=0.4), "where it should be 1"),
    ("7.8", lambda y: 2.5 * min(y, 0.4, 1.4 - y), "where it should be 0"),
]
