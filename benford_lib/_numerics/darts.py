"""Draw from the law of any seed, by throwing darts at the unit square.

The curves v = H(k + u) cut the square into strata, one for each whole k, and the stratum k has the
height g(k + u). So if a uniform dart (U, V) hits the stratum K, then Y = K + U has the density g.
K is the least k with H(k + U) > V, which needs no more of H than (4.1).

A search for K would call H many times. So a table of quantiles first guesses K, two calls of H
check the guess, and only the few darts for which it was wrong are searched for.
"""

import numpy as np

from .._types import Array, Function
from .quadrature import in_blocks
from .search import first_success

# The guess is wrong only for darts near a curve, so neither number affects the result.
_BANDS = 512  # of heights v, each with one quantile
_QUANTILE_ERROR = 1e-6


class Dartboard:
    def __init__(self, H: Function) -> None:
        self._H = H
        levels = (np.arange(_BANDS) + 0.5) / _BANDS
        self.quantiles = first_success(
            lambda y: H(y) >= levels, np.zeros(_BANDS), within=_QUANTILE_ERROR
        )

    def throw(self, size: int, rng: np.random.Generator) -> Array:
        darts = rng.random((2, size)).T
        return in_blocks(self._hits, darts, cost=1)

    def _hits(self, darts: Array) -> Array:
        """K + U for each row (U, V)."""
        H = self._H
        u, v = darts.T
        band = (v * _BANDS).astype(np.intp)
        k = np.ceil(self.quantiles[band] - u)  # the least k that puts k + u past the quantile
        y = k + u

        missed = np.flatnonzero((H(y) <= v) | (H(y - 1) > v))
        u, v = u[missed], v[missed]
        # The test changes its answer only at whole k, and the search then ends on that k.
        y[missed] = u + first_success(lambda k: H(np.floor(k) + u) > v, k[missed], within=1)
        return y
