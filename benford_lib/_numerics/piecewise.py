"""A *table*: polynomial pieces that stand in for a function, so that its integrals have formulas.

`fitting.py` makes tables. Each piece is a sum c_0 P_0 + ... + c_12 P_12 of Legendre polynomials,
stretched from [-1, 1] to the piece. They are used because they make a piece easy to read:

- P_0 is 1 and the others integrate to 0, so c_0 is the mean height of the piece;
- none exceeds 1 in size, so |c_n| bounds what the term n adds;
- their Fourier transforms are known (`fourier.py`).
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import comb

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from .._types import Array, ComplexArray
from .accuracy import warn_if_inaccurate
from .fourier import piece_transform, point_transform
from .quadrature import DEGREE
from .search import solve

# A term that moves no integral by more than this is left out. All twelve together would move it
# by about a thousandth of the promised 1e-9.
_NEGLIGIBLE_TERM = 1e-13
# A few times the rounding of 1, so a cdf hardly shows whether this much mass is there.
_NEGLIGIBLE_MASS = 1e-15
# Dropping a last coefficient of relative size d moves the roots by about d. Keeping it means
# dividing by it, which can move them by 1e-16 / d. This is where the two are equal.
_TOO_SMALL_TO_LEAD = 1e-8

TERMS = DEGREE + 1
_ORDERS = np.arange(TERMS)
# Row n holds P_n at even steps across a piece, two for each degree: enough to see its rises.
_ACROSS_A_PIECE = legendre.legvander(np.linspace(-1, 1, 2 * DEGREE + 1), DEGREE).T
# Row k holds the coefficient of s**k in each P_n(2 s - 1), where s runs from 0 to 1.
_LEGENDRE_TO_POWERS = np.array(
    [[(-1) ** (n + k) * comb(n, k) * comb(n + k, n) for n in range(TERMS)] for k in range(TERMS)]
)


@dataclass(frozen=True)
class Piecewise:
    """A function p that is 0 outside its edges, and a polynomial between each edge and the next."""

    edges: Array
    coefficients: NDArray  # row i holds the c_n of the piece from edges[i] to edges[i + 1]
    errors: Array  # of the integral over each piece
    error: float  # of the integrals that the table was made for
    features: Array  # jumps, kinks and spikes found
    deep: bool  # whether it follows the tails, where tiny values must keep their digits
    omitted: tuple[float, ...] = (0, 0)  # about how much mass lies below and above the edges

    @cached_property
    def widths(self) -> Array:
        return np.diff(self.edges)

    @property
    def masses(self) -> Array:
        """The integral over each piece."""
        return self.coefficients[:, 0] * self.widths

    @property
    def mass(self) -> float:
        return float(self.masses.sum())

    @cached_property
    def degree(self) -> int:
        """The highest degree that matters. Step densities need few, and are quick to convolve."""
        matters = self.widths @ np.abs(self.coefficients) > _NEGLIGIBLE_TERM
        return int(_ORDERS[matters | self.deep].max(initial=0))

    # Values and integrals

    def __call__(self, x: Array) -> Array:
        outside = (x < self.edges[0]) | (x > self.edges[-1])
        return np.where(outside, 0.0, self._evaluate(self._powers, x))

    def integral(self, x: Array) -> Array:
        """The integral from the first edge to x."""
        return self._evaluate(self._powers_of_integral, x)

    def _evaluate(self, powers: Array, x: Array) -> Array:
        """Horner's rule, with the coefficients of the piece that holds each x."""
        x = np.clip(x, self.edges[0], self.edges[-1])
        piece = np.searchsorted(self.edges[1:-1], x, side="right")
        s = (x - self.edges[piece]) / self.widths[piece]
        values = powers[-1][piece]
        for row in powers[-2::-1]:
            values *= s
            values += row[piece]
        return values

    @cached_property
    def _powers(self) -> Array:
        """Row k holds each piece's coefficient of s**k, where s runs from 0 to 1 across it.

        In this form an integral over the very start of a piece keeps its digits, however small.
        """
        used = self.degree + 1
        return _LEGENDRE_TO_POWERS[:used, :used] @ self.coefficients.T[:used]

    @cached_property
    def _powers_of_integral(self) -> Array:
        """s**k integrates to s**(k + 1) / (k + 1), and the constant is the earlier pieces' mass."""
        k = _ORDERS[: self.degree + 1, None]
        earlier = np.append(0, np.cumsum(self.masses[:-1]))
        return np.vstack([earlier, self._powers * self.widths / (k + 1)])

    def tail(self, x: Array, upper: bool) -> Array:
        """The integral below x or above it, added up from the far end to keep its digits."""
        return self.mirrored.integral(-x) if upper else self.integral(x)

    def tail_error(self, x: Array, upper: bool) -> Array:
        """What lies beyond the table on that side, and the errors of the pieces as far as x."""
        if upper:
            return self.mirrored.tail_error(-x, upper=False)
        totals = np.cumsum(np.append(self.omitted[0], self.errors))
        pieces_begun = np.searchsorted(self.edges[:-1], x)
        return totals[pieces_begun]

    # Solving

    def quantiles(self, p: Array) -> Array:
        """Where the integral reaches the shares p of the whole."""
        return solve(self.integral, p * self.mass, self.edges)

    def points_at_height(self, height: float) -> Array:
        """Where p crosses `height` inside a piece: the roots of p - height."""
        shifted = self.coefficients - height * (_ORDERS == 0)
        sizes = np.abs(shifted)
        # A piece strays from its mean by no more than its other coefficients add up to.
        swing = sizes[:, 1:].sum(axis=1)
        points: list[float] = []
        for piece in np.flatnonzero(swing > sizes[:, 0] + _NEGLIGIBLE_TERM):
            series = legendre.legtrim(shifted[piece], _TOO_SMALL_TO_LEAD * swing[piece])
            roots = legendre.legroots(series)
            roots = roots[np.isreal(roots) & (np.abs(roots) < 1)].real
            points.extend(self.edges[piece] + self.widths[piece] * (roots + 1) / 2)
        return np.array(points)

    # Fourier transforms

    def transform(self, t: Array) -> ComplexArray:
        """The integral of p(x) exp(-2 pi i t x) dx."""
        return piece_transform(self.edges, self.coefficients * self.widths[:, None], t)

    def transform_of_increments(self, t: Array) -> ComplexArray:
        """The integral of exp(-2 pi i t x) dp(x), for a function that climbs from 0 to 1.

        It climbs by its slopes inside the pieces, and by its jumps at the edges.
        """
        starts = legendre.legval(-1, self.coefficients.T)
        ends = legendre.legval(1, self.coefficients.T)
        jumps = np.append(starts, 1) - np.append(0, ends)
        slopes_times_widths = 2 * legendre.legder(self.coefficients, axis=1)  # [-1, 1] is 2 wide
        by_slopes = piece_transform(self.edges, slopes_times_widths, t)
        return by_slopes + point_transform(self.edges, jumps, t)

    def transform_bound(self, t: Array) -> Array:
        """A bound on the size of a density's transform, for t > 0.

        Integrating by parts gives the bound V / (2 pi t), where V is the total of the density's
        rises and falls. A tall spike spoils that. So the density is cut off at some height, and
        what lies above counts by its mass instead. Any height gives a bound: a few are tried.
        """
        values = self.coefficients @ _ACROSS_A_PIECE
        heights = np.append(values.max(), 4 ** np.arange(8))[:, None]  # a row for each
        mass_above = (values.max(axis=1) > heights) @ np.abs(self.masses)
        cut_off = np.minimum(values.ravel(), heights)
        variation = np.abs(np.diff(cut_off, prepend=0, append=0)).sum(axis=1)
        bounds = mass_above + variation / (2 * np.pi * t[:, None])
        return bounds.min(axis=1, initial=1)

    # Other tables from this one

    def scaled(self, scale: float) -> "Piecewise":
        """If this is the density of Y, the density of scale * Y."""
        way = 1 if scale > 0 else -1  # a negative scale reverses the order of everything
        edges = scale * self.edges[::way]
        coefficients = self.coefficients[::way] * way**_ORDERS / abs(scale)  # P_n(-x) = ±P_n(x)
        kept = np.diff(edges) > 0  # rounding may close a tiny piece
        return replace(
            self,
            edges=np.unique(edges),
            coefficients=coefficients[kept],
            errors=self.errors[::way][kept],
            features=scale * self.features[::way],
            omitted=self.omitted[::way],
        )

    @cached_property
    def mirrored(self) -> "Piecewise":
        return self.scaled(-1)

    def trimmed(self) -> "Piecewise":
        """Without the pieces at either end that together hold next to no mass."""
        masses = np.abs(self.masses)
        first = np.argmax(np.cumsum(masses) > _NEGLIGIBLE_MASS)
        after = len(masses) - np.argmax(np.cumsum(masses[::-1]) > _NEGLIGIBLE_MASS)
        return replace(
            self,
            edges=self.edges[first : after + 1],
            coefficients=self.coefficients[first:after],
            errors=self.errors[first:after],
        )

    def with_mass_error(self, inherited: float = 0) -> "Piecewise":
        """For a density: count any mass that it lacks as error, with that of what it came from."""
        return replace(self, error=self.error + abs(self.mass - 1) + inherited)

    def checked(self) -> "Piecewise":
        """This table, after a warning if its error breaks the promise of accuracy."""
        warn_if_inaccurate(self.error, "a function is too rough, or too far out, to resolve")
        return self
