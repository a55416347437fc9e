"""A law given by its density g.

g is fitted with a table of polynomial pieces, whose integrals give the cdf, the transform and the
draws. An exact cdf or sampler is used instead where there is one. The table's mass should be 1, and
whatever it lacks is counted as error.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..._input.faults import FunctionError
from ..._input.user_functions import Vectorised
from ..._types import Array, ComplexArray, Draw, Function, Scan, Sides
from ..accuracy import warn_if_inaccurate
from ..ends import certain, find_end
from ..fitting import fit, fit_scanned
from ..means import Tails
from ..piecewise import Piecewise
from ..watch import watch
from .base import Law
from .unit_sums import summed_seed

# A formula such as 1 - g_0(u) may be rounded to just below 0, but not further than this.
_LEAST_DENSITY = -1e-10


@dataclass(eq=False)
class Density(Law):
    g: Function
    edges: Array  # points that span the mass of g, and show where to look for it
    corners: Array  # where g is known to jump or kink
    bounds: Sides  # g is 0 outside these
    # One or other of these two keeps the table from missing a narrow feature.
    scan: Scan | None = None
    exact_cdf: Function | None = None
    draw: Draw | None = None
    unseen_error: float = 0  # in the mass that lies beyond the range of floats
    from_scipy: bool = False  # whether the formula for g is SciPy's, and so trusted in the tails

    def __post_init__(self) -> None:
        if self.scan is not None:  # only a user's function is scanned
            self.watches = (watch(self.g, self.scan, np.unique(self.edges)),)

    @cached_property
    def table(self) -> Piecewise:
        if self.scan is None:
            whole = fit(self.g, self.edges, integral=self.exact_cdf)
        else:
            whole = fit_scanned(self.g, self.edges, self.scan)
        return whole.trimmed().with_mass_error(self.unseen_error)

    def _checked_table(self) -> Piecewise:
        warn_if_inaccurate(self.mesh_error, "the density could not be integrated more exactly")
        return self.table

    def pdf(self, y: Array) -> Array:
        return self.g(y)

    def cdf(self, y: Array) -> Array:
        if self.exact_cdf is None:
            return self._checked_table().integral(y)
        warn_if_inaccurate(
            self.cdf_error, "part of the distribution lies beyond the range of floats"
        )
        return self.exact_cdf(y)

    def seed(self, y: Array) -> Array:
        return summed_seed(self, y)

    def transform(self, t: Array) -> ComplexArray:
        return self._checked_table().transform(t)

    def sample(self, size: int, rng: np.random.Generator) -> Array:
        if self.draw is not None:
            return self.draw(size, rng)
        return self._checked_table().quantiles(rng.random(size))

    @cached_property
    def extent(self) -> Array:
        if self.scan is None:
            return certain(*self.bounds)
        # A user's g may stop short of its bounds. Look at the scan, and inside every piece.
        edges = np.union1d(self.edges, self.mesh)
        y = np.union1d(np.linspace(edges[:-1], edges[1:], 9)[1:-1], self.scan[0])

        def end(path: Array, bound: float) -> tuple[float, float]:
            if self.g(path[-1:])[0] == 0:
                found, seen = find_end(self.g, path, self.corners)
                if self.bounds[0] < found < self.bounds[1]:
                    return found, seen
            return bound, bound  # if g only fades, the user has said where it ends

        return np.column_stack([end(y[::-1], self.bounds[0]), end(y, self.bounds[1])])

    def _tails(self) -> Tails:
        tails = super()._tails()
        return replace(tails, log_pdf=lambda y: np.log(self.g(y)), trusted=self.from_scipy)

    @cached_property
    def features(self) -> Array:
        # The median counts as one, since a narrow peak with no kink must still be found.
        median = self.mesh[np.argmax(self.table.integral(self.mesh) >= 0.5)]
        return np.union1d(self.corners, np.append(self.table.features, median))

    @property
    def breakpoints(self) -> Array:
        return self.corners

    @cached_property
    def cdf_error(self) -> float:
        return self.mesh_error if self.exact_cdf is None else self.unseen_error


def as_density(values: Array, formula: Vectorised, variable: str, at: Array) -> Array:
    """The values that a user's formula gave `at` some points, if a density can have them."""
    bad = ~(np.isfinite(values) & (values >= _LEAST_DENSITY))
    if bad.any():
        i = np.argmax(bad)
        formula(at[[i]], strict=True)  # if it has no value there, this says why
        raise FunctionError(
            f"{formula.name}({variable}) must be a number that is not negative, but it is "
            f"{values[i]:.6g} at {variable} = {at[i]:.6g}",
            at[i],
            "range",
        )
    return np.maximum(values, 0)
