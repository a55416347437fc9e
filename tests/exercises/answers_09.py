import numpy as np

from benford_lib import from_seed, seeds


def arch(y):
    return 2 / 3 * np.sin(np.pi * np.clip(y, 0, 3) / 3) ** 2


def box(base):
    return from_seed(seeds.step(), base)


RIGHT = [
    ("9.2", seeds.step().shift(np.log10(2) + 0.75)),
    ("9.3", lambda y: 1 if y >= 2 else arch(y) + arch(y - 1)),
    ("9.5", 1000 / (box(15) * box(6) * box(10))),
    ("9.2", lambda y: min(max(y - np.log10(2), 0), 1) ** 3),
    ("9.3", lambda y: sum(arch(y - k) for k in range(int(y) + 1))),
    ("9.5", box(6) * box(10) * box(15) * from_seed(seeds.sine_squared(), 1.03)),
]
WRONG = [
    # The library takes a factor to be flat in its own base. This one has only nearly that base.
    ("9.5", box(6) ** 0.999 * box(10) * box(15), "in base 6:"),
    ("9.2", seeds.linear(1).shift(np.log10(2)), "is 0.5 at x = 20"),
    ("9.2", lambda y: np.clip(y, 0, 1) ** 3, r"P\(X < 2\) is"),
    ("9.3", arch, "where it should be 0"),
    ("9.3", seeds.sine_squared(2), "where it should be"),
    ("9.5", box(900), "in base 6:"),
    ("9.5", box(6) * box(10), "in base 15:"),
    ("9.5", box(6) * box(100) * box(15), r"P\(X > 1000\)"),
    ("9.2", seeds.normal(np.log10(2) + 0.75, 0.03), "very seldom outside"),
    ("9.3", lambda y: sum(arch(y - k) for k in range(10)), "where it should be"),
    ("9.5", box(6) * box(10) * box(15) * from_seed(seeds.normal(20), 1.002), "very seldom outside"),
]
