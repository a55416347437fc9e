from decimal import Decimal
from fractions import Fraction

import numpy as np

LAW = np.log10(1 + 1 / np.arange(1, 10))
EVENLY_WRAPPED = 10 ** ((np.arange(1000) + 0.5) / 1000)


def simulated(share, samples):
    def cut_off(n):
        counts = np.random.default_rng(n).multinomial(n, LAW, samples)
        return np.quantile(np.abs(counts / n - LAW).mean(axis=1), 1 - share)

    return cut_off


RIGHT = [
    ("12.1", lambda counts: np.sum(counts**2 / LAW) / counts.sum() - counts.sum()),
    ("12.3", 0.0035),
    ("12.4", [30_000_000, 17_600_000, 12_500_000, *np.round(1e8 * LAW[3:])]),
    ("12.6", np.floor(EVENLY_WRAPPED) + 0.95),
    ("12.7", lambda n: 0.355 / np.sqrt(n)),
    ("12.1", lambda counts: Fraction(sum((counts - sum(counts) * LAW) ** 2 / LAW) / sum(counts))),
    ("12.3", Fraction(1, 4)),
    ("12.4", {d: int(10**25 * (p + 1e-9 * (d - 5))) for d, p in enumerate(LAW, 1)}),
    ("12.6", [int(s) * 10**400 for s in EVENLY_WRAPPED]),
    ("12.6", tuple(Decimal(int(s)) / 10 for s in EVENLY_WRAPPED)),
    ("12.7", simulated(0.05, 500)),
]
WRONG = [
    ("12.1", lambda counts: np.sum((counts / counts.sum() - LAW) ** 2 / LAW), "chi-square is"),
    ("12.1", lambda counts: np.sum((counts - 100 * LAW) ** 2 / (100 * LAW)), r"counts \[50"),
    ("12.3", 0.001, "MAD is 0.0072"),
    ("12.3", 2.5, "should lie between"),
    ("12.4", [1000] * 9, "not below 0.001"),
    ("12.4", np.round(1e6 * LAW), "p-value is 1"),
    ("12.4", LAW, "whole numbers"),
    ("12.4", [1, 2, 3], "nine counts"),
    ("12.6", EVENLY_WRAPPED, "second digits have"),
    ("12.6", np.full(1000, 15), "first digits have"),
    ("12.6", [1, 2, 3], "1,000 values"),
    ("12.6", ["1.5"] * 1000, "should be a number, not '1.5'"),
    ("12.6", np.full(1000, "1.5"), "should be a number, not '1.5'"),
    ("12.7", lambda n: 0.015 + 0 * n, "at n = 100"),
    ("12.7", lambda n: 0.235 / np.sqrt(n), "not between"),
    ("12.7", lambda n: 3.55 / n, "at n = 700"),
    ("12.7", simulated(0.1, 5000), "not between"),
    ("12.7", simulated(0.02, 5000), "not between"),
]
