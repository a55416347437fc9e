"""A law given by its density."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..._input.arguments import Array, Function
from ..accuracy import warn_if_inaccurate
from ..ends import true_end
from ..fitting import Scan, fit, fit_scanned
from ..piecewise import Piecewise
from .base import Law
from .seeded import Draw
from .unit_sums import summed_seed


class Density(Law):
    """`g` may jump or kink at `corners`; `edges` span its mass and show where to look for it.

    It is 0 outside `bounds`. Narrow features are found by the exact `cdf`, or else by the `scan`.
    """

    def __init__(
        self,
        g: Function,
        edges: Array,
        corners: Array,
        bounds: tuple[float, float],
        scan: Scan | None = None,
        cdf: Function | None = None,
        draw: Draw | None = None,
    ) -> None:
        self._g, self._edges, self._corners, self._bounds = g, edges, corners, bounds
        self._scan, self._cdf, self._draw = scan, cdf, draw
        self.doubt = 0.0  # about mass that g itself can only guess at

    def _tabulate(self, depth: float | None) -> Piecewise:
        if depth is not None:
            return super()._tabulate(depth)
        if self._scan is None:
            whole = fit(self._g, self._edges, integral=self._cdf)
        else:
            whole = fit_scanned(self._g, self._edges, self._scan)
        return whole.trimmed().with_mass_error(self.doubt)

    def _checked_table(self) -> Piecewise:
        warn_if_inaccurate(self.mesh_error, "the density could not be integrated more exactly")
        return self.table()

    def pdf(self, y: Array) -> Array:
        return self._g(y)

    def cdf(self, y: Array) -> Array:
        if self._cdf is None:
            return self._checked_table().integral(y)
        warn_if_inaccurate(self.doubt, "part of the distribution lies beyond the range of floats")
        return self._cdf(y)

    def seed(self, y: Array) -> Array:
        return summed_seed(self, y)

    def transform(self, t: Array) -> NDArray:
        return self._checked_table().transform(t)

    def sample(self, size: int, rng: np.random.Generator) -> Array:
        if self._draw is not None:
            return self._draw(size, rng)
        return self._checked_table().quantiles(rng.random(size))

    @cached_property
    def support(self) -> tuple[float, float]:
        if self._scan is None:
            return self._bounds
        marks = np.union1d(self._edges, self.mesh)
        y = np.union1d(np.linspace(marks[:-1], marks[1:], 9)[1:-1], self._scan[0])

        def end(way: int) -> float:
            bound, outwards = self._bounds[way > 0], y[::way]
            if self._g(outwards[-1:])[0] > 0:
                return bound
            found = true_end(self._g, outwards, self._corners)
            return found if way * found < way * bound else bound

        return end(-1), end(1)

    @property
    def mesh(self) -> Array:
        return self.table().edges

    @cached_property
    def features(self) -> Array:
        middle = self.mesh[np.argmax(self.table().integral(self.mesh) >= 0.5)]
        return np.union1d(self._corners, np.r_[self.table().features, middle])

    @property
    def breakpoints(self) -> Array:
        return self._corners

    @property
    def mesh_error(self) -> float:
        return self.table().error

    @property
    def cdf_error(self) -> float:
        return self.mesh_error if self._cdf is None else self.doubt
