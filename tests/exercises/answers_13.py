import decimal
import math

import numpy as np

from benford_lib.data import load

POPULATIONS = np.array([x for x in load("countries")["population"] if x])
DECADES = np.array([10.0 ** (len(str(x)) - 1) for x in POPULATIONS])


def spread_over_scales(Z):
    """The standard deviation of the share of 1s, by trying evenly spaced scales."""
    values = np.outer(10 ** ((np.arange(20_000) + 0.5) / 20_000), Z)
    return np.mean(values / 10 ** np.floor(np.log10(values)) < 2, axis=1).std()


def fibonacci_start(j):
    """The first four digits, by the doubling rules and so without the golden ratio."""
    with decimal.localcontext(prec=60, Emax=decimal.MAX_EMAX):
        a, b = decimal.Decimal(0), decimal.Decimal(1)
        for bit in f"{j:b}":
            a, b = a * (2 * b - a), a * a + b * b
            a, b = (b, a + b) if bit == "1" else (a, b)
        return "".join(map(str, a.as_tuple().digits[:4]))


RIGHT = [
    ("13.1", ["E", "a", "c"]),
    ("13.1", "(a), (c) and (e)"),
    ("13.2", np.ceil(np.log(0.001) / np.log(1 - np.log(10) / 9))),
    ("13.3", 1.9e6),
    ("13.3", 2 * 10**30),
    ("13.4", lambda y: 0.5 if y % 1 > 0.96 else 0),
    ("13.4", lambda y: (y % 1 >= np.log10(9)) * 0.018 / np.log10(10 / 9) + 0.002),
    ("13.4", lambda y: 0.437 * (str(10**y)[0] == "9")),
    ("13.4", lambda y: 0.45 * (y % 1 > 0.96) + 0.1 / 0.3 * (20.2 < y < 20.5)),
    ("13.4", lambda y: 0.45 * (y % 1 > 0.96) + 0.002 / 0.37 * (0.123 < y % 1 < 0.493)),
    ("13.5", next(j for j in range(5_000_001_400, 10**10) if fibonacci_start(j) == "2020")),
    ("13.6", {7, 0.7 * math.sqrt(10)}),
    ("13.6", np.array([10**2.5, 100])),
    ("13.8", DECADES * (4 + (POPULATIONS / DECADES - 1) / 2)),
    ("13.8", [float(f"9.{x}e{len(str(x)) - 1}") for x in POPULATIONS]),
    ("13.9", [10 ** (k / 7) for k in (3, 5, 6)]),
    ("13.9", {10 ** (k / 7) for k in (1, 2, 4)}),
    ("13.10", [2**j for j in range(10)]),
    ("13.10", np.geomspace(1, 1000, 10, endpoint=False)),
]
WRONG = [
    ("13.1", "ac", r"look again at \(e\)"),
    ("13.1", "acde", r"look again at \(d\)"),
    ("13.1", [1, 3, 5], "letters a to e"),
    ("13.2", 23, "still 0.0011"),
    ("13.2", 25, "before n = 25"),
    ("13.2", 23.4, "should be whole"),
    ("13.3", 199, "more than a million"),
    ("13.3", 9_999_999, "only 1,111,111"),
    ("13.4", lambda y: (y % 1 >= np.log10(9)) * 0.0178 / np.log10(10 / 9) + 0.0022, "0.895"),
    ("13.4", lambda y: 0.02, "probability 0.046"),
    ("13.4", lambda y: (y > 49.96) * 25, "above 1/2"),
    ("13.4", lambda y: (y % 1 > 0.96) * 0.25, "integrate to 1"),
    ("13.5", 10**12, f"starts with {fibonacci_start(10**12)}"),
    ("13.5", 4180, "more than a billion"),
    ("13.6", (2, 20), "same significand"),
    ("13.6", (2, 3), "three significands: 4, 6, 9"),
    ("13.6", (1, 3.162), "If you rounded"),
    ("13.6", (1, 2, 3), "2 values, not 3"),
    ("13.8", POPULATIONS, "starts with 1, 2 or 3"),
    ("13.8", 4 * POPULATIONS, "in another decade"),
    ("13.8", 5 * DECADES, "or a tie"),
    ("13.8", DECADES * (9.9 - POPULATIONS / DECADES / 2), "another rank"),
    ("13.8", load("countries")["population"], "248 values, not 252"),
    ("13.9", [1, 10 ** (1 / 3), 10 ** (2 / 3)], "ends excluded"),
    ("13.9", [1 / 7, 2 / 7, 4 / 7], "between 1 and 10"),
    ("13.9", [10 ** (k / 3) for k in (1, 2, 1)], "differ from one another"),
    ("13.9", [10 ** (k / 6) for k in (1, 2, 4)], "none of the squares has the significand 1.4677"),
    ("13.9", [2, 4, 1.6], "none of the squares has the significand 2"),
    ("13.9", [2, -4, 16], "positive"),
    ("13.10", [7] * 10, f"deviation of {math.sqrt(math.log10(2) * math.log10(5)):.3f}"),
    ("13.10", range(1, 11), f"deviation of {spread_over_scales(np.arange(1, 11)):.3f}"),
    ("13.10", 10.0 ** np.arange(10), "deviation of 0.459"),
]
