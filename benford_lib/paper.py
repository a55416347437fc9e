"""Frank A. Benford's *Construction of Benford Random Variables*, in one file.

Each function is one of the paper's constructions, and carries its number. The letters are the
paper's: X has density f, Y = log_b X has density g, and H is a seed function. Each of f, g and H
is a plain function from one number to another.

Nothing here checks its input or guards against rounding. Sums over all the integers stop at
`reach`, and integrals use the midpoint rule. The rest of the library does without these shortcuts.
"""

from collections.abc import Callable, Mapping
from itertools import accumulate
from math import ceil, floor, log, pi, sin

Function = Callable[[float], float]

REACH = 30  # enough for a g that is all but 0 outside [-30, 30], but not for a heavy tail
STEPS = 1000  # the error of an integral is about 1 / STEPS at a jump, and its square otherwise


def integral(function: Function, start: float, stop: float, steps: int = STEPS) -> float:
    """The midpoint rule."""
    width = (stop - start) / steps
    return width * sum(function(start + (i + 0.5) * width) for i in range(steps))


# Section 2: Benford random variables


def significand(x: float, b: float) -> float:
    """(2.1) and (2.6): x without its power of b, which leaves a number in [1, b)."""
    return x / b ** floor(log(x, b))


def benford_cdf(s: float, b: float) -> float:
    """(2.2): the chance that a b-Benford variable has a significand of at most s."""
    return log(s, b)


def fractional_part(y: float) -> float:
    """(2.3): <y>, which is in [0, 1) even if y is negative."""
    return y - floor(y)


def g_from_f(f: Function, b: float) -> Function:
    """(2.7): the density of Y = log_b X."""
    return lambda y: log(b) * b**y * f(b**y)


def f_from_g(g: Function, b: float) -> Function:
    """(2.7), the other way: the density of X = b**Y."""
    return lambda x: g(log(x, b)) / (x * log(b)) if x > 0 else 0


def wrapped(g: Function, reach: int = REACH) -> Function:
    """(2.8): the density of <Y> on [0, 1). X is Benford exactly when this is 1."""
    return lambda u: sum(g(k + u) for k in range(-reach, reach + 1))


def deviation(g: Function, reach: int = REACH, steps: int = STEPS) -> float:
    """The largest gap between P(<Y> <= u) and u. This measure of (2.2) is the book's addition."""
    density = wrapped(g, reach)
    midpoints = [(i + 0.5) / steps for i in range(steps)]
    gaps = accumulate((density(u) - 1) / steps for u in midpoints)
    return max(abs(gap) for gap in gaps)


def decades(alpha: Mapping[int, float], b: float) -> Function:
    """(2.10): an f that is a multiple of 1/x on each [b**k, b**(k + 1)), with chance alpha[k]."""
    return lambda x: alpha.get(floor(log(x, b)), 0) / (x * log(b)) if x > 0 else 0


# Section 3: generators


def stratum(g: Function, k: int) -> Function:
    """(3.2): g_k, the part of g over [k, k + 1), moved to [0, 1)."""
    return lambda u: g(k + u)


def g_from_generator(strata: Mapping[int, Function]) -> Function:
    """(3.3): the strata {k: g_k}, laid end to end. Those left out are 0."""
    return lambda y: strata[floor(y)](fractional_part(y)) if floor(y) in strata else 0


# Section 4: seed functions


def g_from_seed(H: Function) -> Function:
    """(4.2). In (2.8) these differences telescope to 1, which is Proposition 4.1."""
    return lambda y: H(y) - H(y - 1)


def cdf_from_seed(H: Function, b: float) -> Function:
    """P(X <= x). The integral of (4.2) up to y = log_b x leaves that of H over [y - 1, y]."""
    return lambda x: integral(H, log(x, b) - 1, log(x, b)) if x > 0 else 0


def seed_from_g(g: Function, reach: int = REACH) -> Function:
    """(4.4): H(y) = g(y) + g(y - 1) + g(y - 2) + ..., as far down as -reach."""
    return lambda y: sum(g(y - lag) for lag in range(floor(y) + reach + 1))


# Section 5: shifts and scalings


def bent(H: Function, phi: Function) -> Function:
    """Proposition 5.1: a new seed, if H and phi are increasing and phi is unbounded both ways."""
    return lambda y: H(phi(y))


def scaled_and_shifted(H: Function, p: float, q: float) -> Function:
    """H(py - q). With p = 1 it multiplies X by b**q, and with q = 0 its g is (5.1)."""
    return bent(H, lambda y: p * y - q)


def change_of_base(g: Function, b: float, a: float) -> Function:
    """(5.3) and (7.7): the density of log_a X, from the density g of log_b X."""
    p = log(a) / log(b)
    return lambda y: p * g(p * y)


# Section 6: examples of seeds


def step_seed(jumps: Mapping[float, float]) -> Function:
    """The first kind in section 6: a staircase, from {place of a jump: its size}."""
    return lambda y: sum(size for place, size in jumps.items() if y >= place)


def sine_squared_seed(length: float) -> Function:
    """The third kind: a smooth climb over [0, length]. Length 2 gives (4.5)."""
    return lambda y: sin(pi / 2 * min(max(y / length, 0), 1)) ** 2


def switch_seed(F: Function) -> Function:
    """The fourth kind: the cdf F, run backwards between each two whole numbers."""
    return lambda y: F(floor(y) + ceil(y) - y)


def whittaker_g(y: float) -> float:
    """(6.1), with 1 - cos 2t written as 2 sin^2 t. Its sum (4.4) is the seed (6.2)."""
    return (sin(pi * y) / (pi * y)) ** 2 if y != 0 else 1


# Section 7: piecewise linear seeds


def linear_seed(r: float) -> Function:
    """(7.1): a ramp of slope r from 0 up to 1."""
    return lambda y: min(max(r * y, 0), 1)


def second_base(b: float, r: float) -> float:
    """(7.8): a base besides b in which the ramp's variable is Benford."""
    return b ** (1 / r)


# Section 8: products


def f_of_product(f_a: Function, f_b: Function, start: float, stop: float) -> Function:
    """(8.1): the density of X_a X_b, for independent factors, with X_a in [start, stop]."""
    return lambda x: integral(lambda xi: f_a(xi) * f_b(x / xi) / xi, start, stop)


def g_of_product(g_a: Function, g_b: Function, rho: float, start: float, stop: float) -> Function:
    """(8.12): the density of log_a(X_a X_b), for rho = ln b / ln a, with Y_a in [start, stop]."""
    return lambda y: integral(lambda xi: g_a(xi) * g_b((y - xi) / rho) / rho, start, stop)
