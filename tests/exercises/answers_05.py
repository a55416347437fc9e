import numpy as np
from scipy import stats

from benford_lib import from_seed, seeds


def by_the_series(H0, m):
    X = from_seed(H0, base=10)
    return X.log(10 ** (1 / m)).seed()


def parabola(y):
    return min(max(y, 0), 1) ** 2


RIGHT = [
    ("5.1", seeds.normal(np.log10(42) - 0.5, 2)),
    ("5.4", from_seed(seeds.step((0, 1), (0.5, 0.5))) * 3),
    ("5.6", by_the_series),
    ("5.1", seeds.step((-900, 900), (0.5, 0.5))),
    ("5.1", seeds.whittaker().shift(np.log10(42))),
    ("5.1", lambda y: y > np.log10(4.2) + 0.5),
    ("5.4", stats.loguniform(1, 100)),
    ("5.4", 1e-200 / from_seed(seeds.normal(0, 0.5), base=100)),
    ("5.6", lambda H0, m: lambda y: np.mean([H0((y - j) / m) for j in range(m)])),
    ("5.6", lambda H0, m: seeds.mixture([H0.scale(1 / m).shift(j) for j in range(m)], [1 / m] * m)),
    ("5.9", lambda y: parabola(2 * y) - parabola(2 * y - 2)),
    ("5.9", from_seed(seeds.linear(1).compose(lambda y: y * abs(y)).scale(2)).log(10).pdf),
]
WRONG = [
    ("5.1", seeds.normal().shift(1.123), "If you rounded"),
    ("5.1", from_seed(seeds.step()), "give the seed"),
    ("5.1", seeds.normal(np.log10(42)), "should be 0.5"),
    ("5.1", seeds.step().shift(42), r"P\(X < x\) is 0 at x = 42"),
    ("5.4", from_seed(seeds.step()), "in base 100:"),
    ("5.4", from_seed(seeds.step(), base=10**6), "base 1000 as well"),
    ("5.4", seeds.step(), "should be a variable"),
    ("5.6", lambda H0, m: H0.scale(1 / m), "m = 2, g is"),
    ("5.6", lambda H0, m: lambda y: H0(y / m) / m, "g is"),
    ("5.6", lambda H0, m: lambda y: (H0(y / 2) + H0((y - 1) / 2)) / 2, "m = 3, g is"),
    ("5.1", seeds.normal(0, 1e6), r"is 0.5000004 at"),
    ("5.6", lambda H0, m: lambda y: 0.1 + sum(H0((y - j) / m) for j in range(m)) / m, "H is"),
    ("5.6", lambda H0, m: lambda y: sum(H0((y - j) / m) for j in (0, 1, 2)[:m]) / m, "m = 7"),
    ("5.9", lambda y: parabola(2 * y), "the new seed"),
    ("5.9", lambda y: parabola(2 * y) - parabola(2 * y - 1), "the whole of y - 1"),
    ("5.9", lambda y: 2 * (parabola(2 * y) - parabola(2 * y - 1)), "the scaled density"),
    ("5.9", lambda y: parabola(y / 2) - parabola(y / 2 - 1 / 2), "stretches the seed"),
    ("5.9", lambda y: 4 * y**2 - 4 * (y - 1) ** 2, "where it should be 0"),
]
