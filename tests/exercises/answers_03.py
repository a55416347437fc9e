import math

import numpy as np

import benford_lib as bl


def two_strata(boundary):
    return {0: boundary, 1: lambda u: 1 - boundary(u)}


def three_strata(lower, upper):
    return {0: lower, 1: lambda u: upper(u) - lower(u), 2: lambda u: 1 - upper(u)}


def ease(u):
    return math.sin(math.pi * u / 2) ** 2


def sloping_within_each_digit(u):
    d = math.floor(10**u)
    return d / 10 + 0.1 * (u - math.log10(d * (d + 1)) / 2)


def by_digit(x):
    share = np.where(x < 10, np.floor(x) / 10, 1 - np.floor(x / 10) / 10)
    return share / (x * math.log(10))


def with_a_notch(u):
    return 0.4 * u + 0.02 * ((0.2 < u < 0.4) - (0.6 < u < 0.8))


def unstacked(upper_piece, start=2):
    return lambda y: y**2 if 0 <= y < 1 else upper_piece(y) if start <= y < start + 1 else 0


RIGHT = [
    ("3.2", lambda u: 0.75 - (u - 0.5) ** 2),
    ("3.4", three_strata(lambda u: 0.4 * ease(u), lambda u: 0.4 + 0.6 * ease(u))),
    ("3.4", three_strata(lambda u: 0.3 * u**0.5, lambda u: 0.3 + 0.7 * u**0.75)),
    ("3.5", two_strata(sloping_within_each_digit)),
    ("3.2", lambda u: 0.5 + u * (1 - u) if 0 < u < 1 else 0),
    ("3.4", three_strata(lambda u: 0.22 * u**0.1, lambda u: 0.22 + 0.78 * u**0.625)),
    ("3.4", [lambda u: 0.4 * u, lambda u: 0.4 + 0.2 * u, lambda u: 0.6 - 0.6 * u, lambda u: 0]),
    ("3.5", two_strata(lambda u: math.ceil(10**u - 1) / 10)),
    ("3.5", bl.from_pdf(by_digit, [*range(1, 10), *range(10, 101, 10)])),
    ("3.8", unstacked(lambda y: (y - 1) * (3 - y))),
    ("3.8", bl.from_generator({0: lambda u: u**2, 2: lambda u: 1 - u**2}).log(10).pdf),
]
WRONG = [
    ("3.2", lambda u: 1 - u**2 / 2, "is 1.5 at u = 1e-07"),
    ("3.2", lambda u: 2 * u * (1 - u), "is 0.5 at u = "),
    ("3.4", {0: lambda u: 0.2, 1: lambda u: 0.5, 2: lambda u: 0.3}, "g jumps by 0.3"),
    ("3.4", three_strata(with_a_notch, lambda u: 0.4 + 0.6 * u), "g jumps by 0.02"),
    ("3.4", three_strata(lambda u: u / 2, lambda u: (1 + u) / 2), "the area of g_k"),
    ("3.4", {0: lambda u: 0.4 * u, 1: lambda u: 0.5, 2: lambda u: 0.6 * (1 - u)}, "not uniform"),
    ("3.5", two_strata(lambda u: 10**u / 10), r"first digit d\) is"),
    ("3.5", two_strata(lambda u: np.floor(10 * u) / 10), "at d = "),
    ("3.5", {0: lambda u: u, 2: lambda u: 1 - u}, r"P\(X > 100\) is 0.5"),
    ("3.2", lambda u: 0.5 + u - u**2 + (0.503 < u < 0.5031), "is 2 at u = 0.503"),
    ("3.4", three_strata(lambda u: 0.3998 * u + 1e-4, lambda u: 0.4 + 0.6 * u), "jumps by 0.0001"),
    ("3.5", bl.from_pdf(lambda x: 1 / 99, (1, 100)), "not Benford in base 10"),
    ("3.8", unstacked(lambda y: 1 - y**2), "put u = y - 2"),
    ("3.8", unstacked(lambda y: 1), "the stratum's thickness"),
    ("3.8", unstacked(lambda y: 1 - (y - 1) ** 2, start=1), "Stratum k belongs over"),
    ("3.8", lambda y: y**2 if y < 1 else max(1 - (y - 2) ** 2, 0), "where it should be 0"),
]
