"""Short SVG path data for a curve of many points."""

from functools import lru_cache
from typing import Any

import numpy as np

from benford_lib._for_book import Array

_TOLERANCE = 1.0  # in the units of the path, which are about a tenth of a pixel


def polyline(points: Array) -> str:
    """Relative steps through (x, y) rows, less those that straight lines make needless.

    A NaN lifts the pen.
    """
    return _polyline(np.ascontiguousarray(points, float).tobytes())


@lru_cache(maxsize=64)  # most of a frame's curves are those of the frame before
def _polyline(packed: bytes) -> str:
    z = np.frombuffer(packed, complex)
    drawn = np.r_[False, np.isfinite(z), False]
    starts, ends = ~drawn[:-2][drawn[1:-1]], ~drawn[2:][drawn[1:-1]]
    z = z[drawn[1:-1]]
    if not len(z):
        return ""
    needed = _needed(z, starts | ends)
    points = np.round(np.column_stack([z.real, z.imag])[needed]).astype(int)
    runs = np.split(points, np.flatnonzero(starts[needed])[1:])
    return "".join(
        f"M{run[0, 0]} {run[0, 1]}l{' '.join(map(str, (run[1:] - run[:-1]).ravel().tolist()))}"
        for run in runs
        if len(run) > 1
    ).replace(" -", "-")


def _needed(z: Any, kept: Any) -> Any:
    """Douglas and Peucker's method, splitting every chord that strays too far in one pass."""
    while True:
        corners, chord = kept.nonzero()[0], kept.cumsum() - 1
        start = z[corners][chord]
        along = z[corners.take(chord + 1, mode="clip")] - start
        offset = z - start
        reached = (offset * along.conj()).real / (abs(along) ** 2 + 1e-30)
        stray = abs(offset - along * np.minimum(np.maximum(reached, 0), 1))
        worst = np.maximum.reduceat(stray, corners)[chord]
        farthest = ((stray == worst) & (stray > _TOLERANCE)).nonzero()[0]
        if not len(farthest):
            return kept
        # Points in a row may tie, and one for each chord is enough.
        kept[farthest[chord[farthest] != np.append(chord[farthest[1:]], -1)]] = True
