"""A function stood in for by polynomial pieces, so that its integrals have closed forms."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from math import comb

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from .._input.arguments import Array, Function
from .accuracy import warn_if_inaccurate
from .fourier import piece_transform, point_transform
from .quadrature import convolve
from .search import crossing

DEGREE = 12
TERMS = DEGREE + 1
_ORDERS = np.arange(TERMS)
_ACROSS_A_PIECE = legendre.legvander(np.linspace(-1, 1, 25), _ORDERS[-1]).T
_LEGENDRE_TO_POWERS = np.array(
    [[(-1) ** (n + k) * comb(n, k) * comb(n + k, n) for k in range(13)] for n in range(13)], float
)


@dataclass(frozen=True)
class Piecewise:
    """Piece i spans edges[i] to edges[i + 1], and has the Legendre coefficients in row i."""

    edges: Array
    coefficients: NDArray
    errors: Array  # of the integral over each piece
    error: float  # of the integrals that the table was made for
    features: Array = field(default_factory=lambda: np.zeros(0))  # jumps, kinks and spikes found
    deep: bool = False  # whether tiny values are fitted as closely as large ones
    omitted: tuple[float, ...] = (0, 0)  # about how much mass lies below and above the edges

    @cached_property
    def degree(self) -> int:
        """The highest degree that matters. Step densities need few, and are quick to convolve."""
        matters = np.abs(self.coefficients).T @ self.widths > 1e-13
        return int(np.max(_ORDERS * (matters | self.deep)))

    @cached_property
    def _powers(self) -> Array:
        """Row n holds each piece's coefficient of s**n, where s runs from 0 to 1 across it."""
        used = slice(self.degree + 1)
        return _LEGENDRE_TO_POWERS[used, used].T @ self.coefficients[:, used].T

    @cached_property
    def _powers_of_integral(self) -> Array:
        """The same for the integral from the first edge."""
        powers = np.zeros((self.degree + 2, len(self.widths)))
        powers[1:] = self._powers * self.widths / np.arange(1, self.degree + 2)[:, None]
        masses = powers.sum(axis=0)
        powers[0, 1:] = np.cumsum(masses[:-1])
        return powers

    def _evaluate(self, powers: Array, x: Array) -> Array:
        """Horner's rule, with the coefficients of the piece that holds each x."""
        piece = np.searchsorted(self.edges[1:-1], x, side="right")
        s = (x - self.edges[piece]) / self.widths[piece]
        values = powers[-1][piece]
        for row in powers[-2::-1]:
            values *= s
            values += row[piece]
        return values

    def polynomial(self, x: Array) -> Array:
        """The value at x, which should lie between the first edge and the last."""
        return self._evaluate(self._powers, x)

    def points_at_height(self, height: float) -> Array:
        """Points that include all those at which a piece crosses `height`."""
        shifted = self.coefficients - height * (_ORDERS == 0)
        # No Legendre polynomial exceeds 1 in size, so the other pieces stay on one side.
        may_cross = np.abs(shifted[:, 0]) < np.abs(shifted[:, 1:]).sum(axis=1)
        points: list[float] = []
        for piece in np.flatnonzero(may_cross):
            roots = legendre.legroots(legendre.legtrim(shifted[piece], 1e-13)).real
            inside = roots[np.abs(roots) < 1]
            points.extend(self.edges[piece] + self.widths[piece] * (inside + 1) / 2)
        return np.array(points)

    @cached_property
    def widths(self) -> Array:
        return np.diff(self.edges)

    @property
    def mass(self) -> float:
        return float(self.coefficients[:, 0].real @ self.widths)

    @cached_property
    def mirrored(self) -> "Piecewise":
        return self.scaled(-1)

    def transform_bound(self, t: Array) -> Array:
        """A bound on the size of a density's transform, for t > 0.

        What lies above a height counts by its mass, and the rest by its rises and falls / (2 pi t).
        """
        values = self.coefficients @ _ACROSS_A_PIECE
        heights = np.r_[values.max(), 4.0 ** np.arange(8)][:, None]
        above = (values.max(axis=1) > heights) @ np.abs(self.coefficients[:, 0] * self.widths)
        variation = np.abs(np.diff(np.minimum(np.r_[0, values.ravel(), 0], heights))).sum(axis=1)
        return np.min(above + variation / (2 * np.pi * t[:, None]), axis=1, initial=1)

    def trimmed(self) -> "Piecewise":
        """Without the pieces at either end that together hold next to no mass."""
        masses = np.abs(self.coefficients[:, 0]) * self.widths
        first = int(np.argmax(np.cumsum(masses) > 1e-15))
        after = len(masses) - int(np.argmax(np.cumsum(masses[::-1]) > 1e-15))
        kept = slice(first, after)
        return replace(
            self,
            edges=self.edges[first : after + 1],
            coefficients=self.coefficients[kept],
            errors=self.errors[kept],
        )

    def scaled(self, scale: float) -> "Piecewise":
        """If this is the density of Y, the density of scale * Y."""
        way = 1 if scale > 0 else -1
        edges = scale * self.edges[::way]
        kept = np.diff(edges) > 0  # rounding may close a tiny piece
        return Piecewise(
            np.r_[edges[:-1][kept], edges[-1]],
            (self.coefficients[::way] * way**_ORDERS / abs(scale))[kept],
            self.errors[::way][kept],
            self.error,
            scale * self.features[::way],
            self.deep,
            self.omitted[::way],
        )

    def __call__(self, x: Array) -> Array:
        inside = np.clip(x, self.edges[0], self.edges[-1])
        return np.where(inside == x, self.polynomial(inside), 0.0)

    def integral(self, x: Array) -> Array:
        """The integral from the first edge to x."""
        return self._evaluate(self._powers_of_integral, np.clip(x, self.edges[0], self.edges[-1]))

    def tail(self, x: Array, upper: bool) -> Array:
        """The integral below x or above it, added up from the far end to keep its digits."""
        return self.mirrored.integral(-x) if upper else self.integral(x)

    def tail_error(self, x: Array, upper: bool) -> Array:
        if upper:
            return self.mirrored.tail_error(-x, upper=False)
        return np.cumsum(np.r_[self.omitted[0], self.errors])[np.searchsorted(self.edges[:-1], x)]

    def quantiles(self, p: Array) -> Array:
        """Where the integral reaches the shares p of the whole."""
        below = np.maximum.accumulate(self.integral(self.edges[1:-1]))
        piece = np.searchsorted(below, p * self.mass)
        return crossing(self.integral, p * self.mass, self.edges[piece], self.edges[piece + 1])

    def transform(self, t: Array) -> NDArray:
        """The integral of p(x) exp(-2 pi i t x) dx."""
        return piece_transform(self.edges, self.coefficients * self.widths[:, None], t)

    def transform_of_increments(self, t: Array) -> NDArray:
        """The integral of exp(-2 pi i t x) dp(x), for a function that climbs from 0 to 1."""
        starts, ends = self.coefficients @ (-1.0) ** _ORDERS, self.coefficients.sum(axis=1)
        jumps = np.r_[starts, 1] - np.r_[0, ends]
        slopes = 2 * legendre.legder(self.coefficients, axis=1)
        return piece_transform(self.edges, slopes, t) + point_transform(self.edges, jumps, t)

    def convolve(self, function: Function, mesh: Array, y: Array, degree: int = DEGREE) -> Array:
        """The integral of p(v) function(y - v), where that has this degree between `mesh`."""
        return convolve(self.polynomial, self.edges, function, mesh, y, self.degree + degree)

    def with_mass_error(self, inherited: float = 0) -> "Piecewise":
        """The table of a density, with any mass that it lacks counted as error."""
        return replace(self, error=self.error + abs(self.mass - 1) + inherited)

    def checked(self) -> "Piecewise":
        """This object, after a warning if it fits badly."""
        warn_if_inaccurate(self.error, "a function is too rough, or too far out, to resolve")
        return self
