"""The law of Y = ln X, for an X given by its density f or by a SciPy distribution.

In base e, (2.7) read backwards is g(y) = x f(x) at x = exp(y). That gives a `Density`, once two
things are settled:

- Where the mass is. SciPy gives its quantiles. A user's f is tried on a coarse grid, and then
  scanned finely wherever it was large.
- What lies beyond |y| = 700, where x is no float. That matters only if f falls like a power of x
  so slowly that mass is left there. It is taken to go on as the same power, and any change that the
  power was still showing is counted as error.
"""

from typing import Any

import numpy as np

from ..._input.user_functions import Vectorised
from ..._types import Array, Formula, Function
from ..accuracy import ACCURACY
from ..distributions import Distribution
from ..fitting import FINE_UNIT
from ..logarithms import LN_LARGEST, RELATIVE_ROUNDING
from .density import Density, as_density

# f is read for |y| up to this, which leaves its formula a little room before overflow.
_REACH = 700.0
# The power of x is measured across the last two stretches of this length.
_STRETCH = 14
# g is continued beyond the reach only if it is higher than this there, and falls by more than
# rounding across a stretch.
_HEIGHT_THAT_MATTERS, _A_FALL = 1e-20, 1.000001
# Edges for a table of the continued g, in units over which it falls by e: it ends at 2e-16.
_DECAY_EDGES = np.linspace(0, 36, 10)

# The search for a user's mass: its sizes are choices. Within the usual range of y it is finer.
_USUAL = 32
_COARSE_GRID = np.append(np.arange(-_REACH, _REACH, 4), np.arange(-_USUAL, _USUAL, 0.25))
_WORTH_SCANNING, _MOST_UNITS = 1e-8, 48  # a height of g, and how many units of y are scanned
_SCANNED_IN_X = np.arange(1, 100)  # in these units of x, a scan in x is finer than one in ln x
_LAST_SCAN = 2**19  # points, if the first scan does not find all the mass
# A formula that fails between these, and not by overflow or at a breakpoint, is at fault.
_ORDINARY_X = 1e-2, 1e2
# A normalising constant that was typed to six or seven digits earns a warning, not a refusal.
_ROUNDED_CONSTANT = 1e-6
# Beside a pole, f is read at this many times the distance that floats can reach.
_FURTHER = 1000

# The tail probabilities at which a SciPy distribution's table has its first edges.
_TAILS = np.array([1e-15, 1e-11, 1e-8, 1e-5, 1e-3, 0.03, 0.2, 0.5])
_MASS_OFF_THE_MESH = 1e-13  # what `Law.mesh` may leave out
_ROUNDING_OF_LOG = 2e-15  # the relative error of a y that was meant to be an end of the support


def _exp(y: Array) -> Array:
    return np.exp(np.minimum(y, LN_LARGEST))


def _ln(x: Any) -> Array:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.log(x)


class _LogDensity:
    """g, for an f with these breakpoints, from one end of its support to the other."""

    def __init__(self, f: Function, breakpoints: Array) -> None:
        logs = _ln(breakpoints)
        self._f = f
        self.bounds = logs[0], logs[-1]
        self.reach = np.clip(self.bounds, -_REACH, _REACH)
        self.corners = logs[np.isfinite(logs)]
        self.continued: list[tuple[float, float, float]] = []  # from where, g there, rate of decay
        self.far_edges: list[float] = []
        self.error = 0.0
        for outwards in np.sign(logs[np.isinf(logs)]):
            y = outwards * (_REACH - _STRETCH * np.array([2, 1, 0]))
            first, middle, last = np.exp(y) * f(np.exp(y))
            if first > 0 and last > _HEIGHT_THAT_MATTERS and middle > _A_FALL * last:
                earlier_rate, rate = np.log([first / middle, middle / last]) / _STRETCH
                self.continued.append((y[-1], last, rate))
                self.far_edges.extend(y[-1] + outwards * _DECAY_EDGES / rate)
                # The mass left is last / rate. It lies across 1 / rate units, over which the rate
                # may go on changing as it did between the two stretches.
                change = abs(earlier_rate / rate - 1) / (_STRETCH * rate)
                self.error += last / rate * min(1, change)

    def __call__(self, y: Array) -> Array:
        x = _exp(y)
        values = x * self._f(x) * (y <= LN_LARGEST)
        for start, height, rate in self.continued:
            far = y / start > 1
            values[far] = height * np.exp(-rate * np.abs(y[far] - start))
        return values

    def law(self, edges: Array, **known: Any) -> Density:
        law = Density(self, np.append(edges, self.far_edges), self.corners, self.bounds, **known)
        law.closed_above = True  # as SciPy's densities are, and a user's
        return law


def safe_pdf(f: Formula, breakpoints: Array) -> Function:
    """A user's f as a function of arrays, which is 0 outside its support."""
    # The trial spans a few units of ln x, as near to x = 1 as the support allows.
    low, high = np.clip(_ln(breakpoints[[0, -1]]), -_REACH, _REACH)
    start = max(low, min(high, 0) - 1)
    trial = np.linspace(start, min(high, start + 8), 39)[1:-1]
    formula = Vectorised(f, "f", np.exp(trial))

    def pdf(x: Array) -> Array:
        values = np.zeros_like(x)
        inside = (x >= breakpoints[0]) & (x <= breakpoints[-1]) & (x > 0) & (x < np.inf)
        values[inside] = formula(x[inside])
        # A formula may overflow far out, or fail at a pole. The check of its mass covers both.
        # Elsewhere it may fail at a single point, as sin(x - 1) / (x - 1) does, but no more.
        suspect = ~np.isfinite(values) & (x > _ORDINARY_X[0]) & (x < _ORDINARY_X[1])
        for i in np.flatnonzero(suspect)[:1]:
            at_breakpoint = np.any(np.abs(x[i] - breakpoints) < RELATIVE_ROUNDING * breakpoints)
            if not at_breakpoint and not formula.overflows_at(x[i]):
                beside = formula(x[[i]] * (1 + RELATIVE_ROUNDING))
                values[[i]] = as_density(beside, formula, "x", x[[i]])
        return as_density(np.where(np.isfinite(values), values, 0), formula, "x", x)

    return pdf


def law_of_pdf(f: Function, breakpoints: Array) -> Density:
    g = _LogDensity(f, breakpoints)
    low, high = g.reach
    grid = np.unique(np.clip(np.append(_COARSE_GRID, _ln(breakpoints)), low, high))

    def scanned_at(y: Array) -> Density:
        y = np.unique(y[(y > low) & (y < high)])
        return g.law(grid, scan=(y, g(y)), unseen_error=g.error)

    law = scanned_at(_where_to_scan(g, grid))
    if abs(law.table.mass - 1) < ACCURACY / 10 + law.table.errors.sum():
        return law
    start, stop = g.reach if high - low < 2 * _USUAL else np.clip([-_USUAL, _USUAL], low, high)
    return scanned_at(np.linspace(start, stop, _LAST_SCAN))


def _where_to_scan(g: Function, grid: Array) -> Array:
    """A fine grid, across the units of y in which g is highest."""
    y = np.linspace(grid[:-1], grid[1:], 5)[1:-1].ravel()
    heights = g(y)
    highest_first = np.argsort(-heights)[: np.sum(heights > _WORTH_SCANNING)]
    units = list(dict.fromkeys(np.floor(y[highest_first])))[:_MOST_UNITS]
    units_of_x = _SCANNED_IN_X[np.isin(np.floor(np.log(_SCANNED_IN_X)), units)]
    units_of_y = np.setdiff1d(units, range(4))  # the units of x cover y from 0 to 4
    in_x = np.add.outer(units_of_x, FINE_UNIT)
    return np.append(np.add.outer(units_of_y, FINE_UNIT), np.log(in_x))


def has_unit_mass(law: Density, f: Function, breakpoints: Array) -> bool:
    """Whether f integrates to 1, as far as can be told. The estimate for poles is given leeway."""
    table = law.table
    allowed = _ROUNDED_CONSTANT + table.errors.sum() + 2 * _mass_at_poles(f, breakpoints)
    return abs(table.mass - 1) <= allowed


def _mass_at_poles(f: Function, breakpoints: Array) -> float:
    """About how much mass lies too close to a breakpoint for floats to reach.

    Within a distance d of a pole the mass goes as d ** a, and so equals d f / a. Two readings of
    d f give the power a.
    """
    corners = breakpoints[(breakpoints > 0) & (breakpoints < np.inf)]
    steps = np.outer([-RELATIVE_ROUNDING, RELATIVE_ROUNDING], corners).ravel()
    near, far = (f(np.tile(corners, 2) + d) * np.abs(d) for d in (steps, _FURTHER * steps))
    measurable = (near > 0) & (far > 1.01 * near)  # a is above 0 by more than rounding
    powers = np.log(far[measurable] / near[measurable]) / np.log(_FURTHER)
    return float(np.sum(near[measurable] / powers))


def law_of_distribution(dist: Distribution) -> Density:
    support = np.array([dist.low, dist.high])
    if not dist.has_formula("cdf"):
        return law_of_pdf(dist.pdf, support)
    g = _LogDensity(dist.pdf, support)

    def mass_outside(low: float, high: float) -> float:
        return dist.cdf(np.exp([low]))[0] + dist.tail(np.exp([high]))[0]

    edges = np.append(_ln(dist.quantiles(_TAILS)), g.corners)
    edges = np.clip(edges[~np.isnan(edges)], -_REACH, _REACH)
    if mass_outside(edges.min(), edges.max()) > _MASS_OFF_THE_MESH:  # SciPy's quantiles fell short
        steps = 2.0 ** np.arange(12)  # the last crosses the whole reach
        edges = np.clip(np.hstack([edges.min() - steps, edges, edges.max() + steps]), *g.reach)

    error = g.error
    if np.abs(edges).max() >= _REACH:
        continued_mass = sum(height / rate for _, height, rate in g.continued)
        error += abs(mass_outside(-_REACH, _REACH) - continued_mass)

    def cdf(y: Array) -> Array:
        values = dist.cdf(_exp(y))
        # Rounding must not move a digit's boundary into a pole, which has mass right at the end.
        for limit, end in enumerate(g.bounds):
            if np.isfinite(end):
                values[np.abs(y - end) <= _ROUNDING_OF_LOG * max(1, abs(end))] = limit
        for start, _, rate in g.continued:
            far = y / start > 1
            tail = g(y[far]) / rate
            values[far] = tail if start < 0 else 1 - tail
        return values

    def draw(size: int, rng: np.random.Generator) -> Array:
        return _ln(dist.draw(size, rng))

    # SciPy's own draws would overflow where g is continued.
    law = g.law(edges, exact_cdf=cdf, draw=None if g.continued else draw, unseen_error=error)
    law.from_scipy, law.watches = dist.has_formula("pdf"), (dist.watch(),)
    return law
