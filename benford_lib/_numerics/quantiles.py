"""Invert the cdf of a law, across its gaps and far into its tails.

A root finder solves cdf(y) = p. An error e in the cdf moves that root by e / g(y), so the answer is
good wherever the density g is not small. Two cases are left:

- In a tail, the root is found again from the logarithm of the tail probability, which keeps its
  digits when the cdf is all but 0 or 1.
- In a gap of the support, the cdf rests at p and every y is a root. The quantile is the first.
"""

import numpy as np

from .._types import Array, Estimate
from .accuracy import ACCURACY, CDF_ROUNDING, warn_if_inaccurate
from .ends import find_end
from .laws.base import DEPTHS, Law
from .search import solve

# g is read this far to each side of a root, relatively, in case the root is on a jump.
_EITHER_SIDE = np.array([-1e-12, 1e-12])
# An error in y is an error in ln x, times ln(base). A third of the promise allows for base 20.
_GOOD_ENOUGH = 3e-10
# Beyond about this |y| the promise is relative, as x = base ** y is leaving the range of floats.
_LARGE_Y = 100
# A tail probability below this is a tail, and worth the work of its own method.
_TAIL = 0.1
# A root where g is lower than this may be at the edge of a gap. A false alarm only costs time.
_LOW_PDF = 1e-6
# A g that is no higher than the rounding of H(y) - H(y - 1) is taken for 0.
_NO_PDF = 1e-15
# The cdf rests at p if it comes within its own error of p, but never if it is further than this.
_RESTING = 1e-11
# A tail is followed to a depth that leaves the probability sought this many times larger.
_DEPTH_TO_SPARE = 1e14
# Stands for 0 in a divisor or a logarithm.
_TINY = 1e-322


def quantiles(law: Law, p: Array) -> Estimate:
    """The least y with P(Y <= y) >= p, and an estimate of its error."""
    y, errors = np.zeros_like(p), np.zeros_like(p)
    inside = (p > 0) & (p < 1)
    if not inside.all():
        y[~inside] = _ends(law, p[~inside])
    if inside.any():
        y[inside], errors[inside] = _within(law, p[inside])
    return y, errors


def _ends(law: Law, p: Array) -> Array:
    """The quantiles for p = 0 and p = 1, after a warning if they are not certain."""
    ends, seen = law.extent[:, p.astype(int)]
    unsure = ends != seen
    warn_if_inaccurate(
        np.abs(ends[unsure] - seen[unsure]) / np.maximum(1, np.abs(seen[unsure])),
        "your function fades into rounding, so floats cannot tell where the support ends. "
        "A built-in seed, or a SciPy distribution, knows its ends",
    )
    return ends


def _within(law: Law, p: Array) -> Estimate:
    tail = np.minimum(p, 1 - p)
    cdf_error = CDF_ROUNDING + law.cdf_error
    y, errors = np.zeros_like(p), np.full_like(p, np.inf)

    bulk = tail > ACCURACY
    y[bulk] = solve(law.cdf, p[bulk])
    beside = y[bulk] + np.outer(_EITHER_SIDE, np.maximum(1, np.abs(y[bulk])))
    slopes = law.pdf(beside.ravel()).reshape(2, -1)
    with np.errstate(divide="ignore", over="ignore"):
        errors[bulk] = cdf_error / slopes.max(axis=0)
    too_rough = errors > _GOOD_ENOUGH * np.maximum(1, np.abs(y) / _LARGE_Y)

    for level in np.unique(p[bulk][slopes.min(axis=0) < _LOW_PDF]):
        if gap := _start_of_gap(law, level, min(cdf_error, _RESTING)):
            y[p == level], errors[p == level] = gap
            too_rough &= p != level

    for upper in (False, True):
        todo = too_rough & (tail < _TAIL) & ((p > 0.5) == upper)
        if todo.any():
            y[todo], errors[todo] = _in_tail(law, tail[todo], upper)
    return y, errors


def _in_tail(law: Law, tail: Array, upper: bool) -> Estimate:
    """The points beyond which lie these probabilities."""
    inwards = -1 if upper else 1
    depth = next((depth for depth in DEPTHS if tail.min() > _DEPTH_TO_SPARE * depth), DEPTHS[-1])

    def log_tail(v: Array) -> Array:  # it rises with v = inwards * y, as `solve` needs
        return np.log(np.maximum(law.tail(inwards * v, upper, depth)[0], _TINY))

    def point_with(tail: Array) -> Array:
        return inwards * solve(log_tail, np.log(tail))

    y, errors = point_with(tail), np.zeros_like(tail)
    noise = law.tail(y, upper, depth)[1]
    lost = noise >= tail / 2
    rough = (noise > ACCURACY / 10 * tail) & ~lost
    # The quantile may be as far out as that of a probability smaller by the noise.
    errors[rough] = np.abs(point_with((tail - noise)[rough]) - y[rough])
    if lost.any():
        # It is somewhere between where the tail stands clear of the noise and the end. If there
        # is no end, ten times y is a way of saying that no digit can be trusted.
        last_clear = point_with(np.minimum(3 * noise[lost], 0.5))
        to_the_end = np.abs(last_clear - law.support[upper])
        errors[lost] = np.minimum(to_the_end, 10 * np.maximum(1, np.abs(y[lost])))
    return y, errors


def _start_of_gap(law: Law, p: float, noise: float) -> tuple[float, float] | None:
    """If the cdf rests at p, give or take the noise: where it starts to, and the error of that."""
    low, high = solve(law.cdf, np.array([p - noise, p + noise]))
    middle = (low + high) / 2
    if law.pdf(np.array([middle]))[0] > _NO_PDF:
        return None
    approach = low - 2.0 ** np.arange(5, -40, -1)  # from 32 units before the gap, by halves
    start, seen = find_end(law.pdf, np.append(approach, middle), law.breakpoints)
    # If g only fades away, the gap may be no gap at all.
    return (start, abs(start - seen)) if start <= high else (middle, high - middle)
