import bisect
import math
from decimal import Decimal

import numpy as np

import benford_lib as bl


def by_darts(n, rng):
    u, v = rng.random((2, n))
    return np.floor(-np.log1p(-v) - u) + 1 + u


def by_bisect(H, u, v):
    ks = range(-(2**30), 2**30)
    return ks[bisect.bisect_right(ks, v, key=lambda k: H(k + u))]


def by_walking(H, u, v):
    k = 0
    while H(k + u) <= v:
        k += 1
    while H(k - 1 + u) > v:
        k -= 1
    return k


def from_text(x):
    return int((repr(x).split("e")[0].replace(".", "").lstrip("0") + "0")[:2])


def right_draws(n, rng):
    return rng.exponential(size=n) + rng.random(n)


def evenly(n, rng):
    y = np.linspace(0, 20, 20_001)
    cdf = np.where(y < 1, y - 1 + np.exp(-y), 1 - (np.e - 1) * np.exp(-y))
    return np.interp((rng.permutation(n) + rng.random(n)) / n, cdf, y)


def within(reach):
    ks = range(-reach, reach + 1)
    return lambda H, u, v: ks[0] + bisect.bisect_left(ks, v, key=lambda k: H(k + u))


RIGHT = [
    ("10.2", by_darts),
    ("10.3", lambda y: [10 ** (y % 1), y // 1]),
    ("10.6", from_text),
    ("10.6", lambda x: bl.leading_digits(x, 2)),
    ("10.7", by_bisect),
    ("10.2", lambda n, rng: [rng.random() - math.log(1 - rng.random()) for _ in range(n)]),
    ("10.2", lambda n, rng: right_draws(n, rng).astype(np.float32)),
    ("10.3", lambda y: (10 ** Decimal(y % 1), np.floor(y))),
    ("10.6", lambda x: np.uint8(np.format_float_scientific(x, min_digits=1)[:3:2])),
    ("10.7", within(2_000_000)),
]
WRONG = [
    ("10.2", lambda n, rng: rng.exponential(size=n), "share of draws"),
    ("10.2", lambda n, rng: rng.exponential(size=n) + 0.5, "at y = 0.5"),
    ("10.2", lambda n, rng: rng.exponential(size=n) + rng.random(), "share of draws"),
    ("10.2", lambda n, rng: (u := rng.random(n)) - np.log1p(-u), "share of draws"),
    ("10.2", lambda n, rng: rng.exponential() + rng.random(), "it gave 1"),
    ("10.3", lambda y: (10 ** (y - int(y)), int(y)), "at y = -0.25"),
    ("10.3", lambda y: (10**y / 10.0 ** math.floor(y), math.floor(y)), "overflows"),
    ("10.3", lambda y: (10 ** (y % 1), round(y)), "at y = -0.25, where it should be -0.25"),
    ("10.3", lambda y: 10 ** (y % 1), "a pair"),
    ("10.6", lambda x: int(100 * x), "28 for 0.29"),
    ("10.6", lambda x: int(f"{x:.10e}".replace(".", "")[:2]), "999.9999999999999"),
    ("10.6", lambda x: int((str(x).replace(".", "").lstrip("0") + "0")[:2]), "fails for 1e-06"),
    ("10.7", by_walking, "more than 100 values"),
    ("10.7", lambda H, u, v: by_bisect(H, u, v) - 1, "puts the dart"),
    ("10.7", lambda H, u, v: by_bisect(H, u, v) + u, "should be whole"),
    ("10.2", lambda n, rng: np.sort(right_draws(n, rng)), "not independent"),
    ("10.2", evenly, "too evenly"),
    ("10.2", lambda n, rng: np.minimum(right_draws(n, rng), 6), "share of draws"),
    ("10.2", lambda n, rng: right_draws(n, rng) - 0.003, "share of draws"),
    (
        "10.2",
        lambda n, rng: np.floor(100 * right_draws(n, rng)) / 100 + 0.005,
        "many draws are equal",
    ),
    ("10.2", lambda n, rng: right_draws(n, np.random.default_rng(0)), "come from rng"),
    ("10.3", lambda y: (10 ** round(y % 1, 4), math.floor(y)), "at y = 2.99999"),
    ("10.6", lambda x: from_text(float(f"{x:.16g}")), "which starts with"),
    ("10.7", within(2**20), "puts the dart"),
]
