"""Fit polynomial pieces to a function.

Pieces are halved until a polynomial fits each. They end up short near a kink and very long in a
smooth tail, which is how one method serves ramps and the Cauchy seed alike.
"""

from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from .._input.arguments import Array, Function
from .._input.jumps import jumps_between
from .piecewise import Piecewise

MAX_PIECES = 8192
_NODES = -np.cos(np.pi * np.arange(13) / 12)
_VALUES_TO_LEGENDRE = np.linalg.inv(legendre.legvander(_NODES, 12)).T
# Anything 0.001 wide holds one of these points. None is round, and adding k to one is exact.
FINE_UNIT = (np.arange(1024) + 391 / 1024) / 1024
# Points in order, and a function's values there.
Scan = tuple[Array, Array]


def fit(
    function: Function,
    edges: Array,
    *,
    window: float = np.inf,
    magnitude: float = 1,
    max_pieces: int = MAX_PIECES,
    continuous: bool = False,
    integral: Function | None = None,
    rounding_error: Function | None = None,
    depth: float | None = None,
) -> Piecewise:
    """Fit `function` between the first and last of `edges`, where it is allowed to jump.

    Parameters
    ----------
    window
        The error is that of an integral over any stretch of this length.
    magnitude
        How large the numbers are that the function adds its argument to, and so rounds it by.
    continuous
        Whether to skip the search for jumps.
    integral
        An antiderivative. Each piece is made to hold the mass that it gives.
    rounding_error
        The function's own error, which no halving will remove.
    depth
        If given, small values are fitted as well as large ones, down to pieces of this mass.
    """
    given = np.unique(edges)
    start, stop = given[:-1], given[1:]
    kept: list[tuple[Array, NDArray, Array]] = []
    jumps, room = np.zeros(0), max_pieces - len(start)
    for level in count():
        width = stop - start
        rounding = np.spacing(np.maximum(magnitude, np.maximum(-start, stop)))
        # The end nodes sit just inside the piece, on the right side of any jump at an edge.
        inset = np.minimum(4 * rounding, width / 4)[:, None]
        nodes = start[:, None] + width[:, None] * (_NODES + 1) / 2
        nodes = np.clip(nodes, start[:, None] + inset, stop[:, None] - inset)
        values = function(nodes.ravel()).reshape(nodes.shape)
        coefficients = values @ _VALUES_TO_LEGENDRE

        top, spread = np.abs(values).max(axis=1), np.abs(values - values[:, :1]).max(axis=1)
        floor = (
            0 * top
            if rounding_error is None
            else np.maximum(rounding_error(start), rounding_error(stop))
        )
        noise = 1e-13 * top + 4 * rounding * spread / width + 4 * floor
        misfit = np.abs(coefficients[:, -2 if depth else -3 :]).max(axis=1)
        error = misfit * np.minimum(width, window)
        if depth is None:
            split = (error > 1e-14) & (misfit > noise)
        else:
            steep = (values.min(axis=1) < 1e-3 * top) & (top > 1e3 * floor) & (width > 1e-11)
            split = ((misfit > noise + 1e-11 * top) | steep) & (top * width > depth)
            error += floor * np.minimum(width, 1) + np.where(top * width > depth, 0, top * width)
        urgency = error if depth is None else top * width
        if integral is not None:
            ends, where = np.unique(np.r_[start, stop], return_inverse=True)
            mass = np.diff(integral(ends)[where].reshape(2, -1), axis=0)[0]
            missing = np.abs(mass - coefficients[:, 0] * width)
            split |= missing > 1e-11 + 8 * rounding * top
            urgency = np.maximum(error, missing)
            # What cannot be fitted, as at a pole, is spread evenly over its piece.
            coefficients[error > mass, 1:] = 0
            coefficients[:, 0] = np.where(urgency > 1e-11, mass / width, coefficients[:, 0])
            error = np.minimum(np.where(urgency > 1e-11, urgency, error), np.abs(mass))
        split &= width > 8 * rounding
        if split.sum() > max(room, 0) // 2:
            split[np.argsort(np.where(split, -urgency, 0))[max(room, 0) // 2 :]] = False

        kept.append((start[~split], coefficients[~split], error[~split]))
        start, stop = start[split], stop[split]
        if not len(start):
            break
        cuts = start + width[split] / 2
        if level % 6 == 5 and not continuous:
            found = jumps_between(function, start, stop)[0]
            found = np.setdiff1d(found, np.r_[start, stop])
            found = found[np.searchsorted(start, found) > np.searchsorted(stop, found)]
            jumps, cuts = np.r_[jumps, found], np.union1d(cuts, found)
        room -= len(cuts)
        start, stop = np.sort(np.r_[start, cuts]), np.sort(np.r_[cuts, stop])

    starts, coefficients, errors = (np.concatenate(part) for part in zip(*kept, strict=True))
    order = np.argsort(starts)
    stretch = np.unique(np.floor(starts / window), return_inverse=True)[1]
    edges = np.r_[starts[order], given[-1]]
    features = np.setdiff1d(np.r_[jumps, _deepest(edges)], given)
    worst = np.bincount(stretch, errors).max()
    return Piecewise(edges, coefficients[order], errors[order], worst, features, depth is not None)


def _deepest(edges: Array) -> Array:
    """The places where halving went furthest: kinks and spikes."""
    before, width, after = np.lib.stride_tricks.sliding_window_view(
        np.r_[np.inf, np.diff(edges), np.inf], 3
    ).T
    return edges[1:][(width < 0.7 * before) & (width < 1.3 * after) & (width < 1 / 64)]


def fit_scanned(function: Function, edges: Array, scan: Scan, **options: Any) -> Piecewise:
    """A fit that also agrees with a fine scan, and so misses nothing between its own nodes."""
    points, values = scan
    missed = np.zeros(0)
    for _ in range(8):
        table = fit(function, np.r_[edges, missed], **options)
        piece = np.searchsorted(table.edges[1:-1], points)
        misfit = np.abs(table.coefficients[:, -3:]).max(axis=1)
        gaps = np.abs(table.polynomial(points) - values)
        wrong = (gaps > 1e-10 * (1 + values)) & (gaps > 30 * misfit[piece])
        wrong &= (points > table.edges[0]) & (points < table.edges[-1])
        wrong[wrong] = ~np.isin(points[wrong], table.edges)
        if not wrong.any():
            break
        # An edge inside each stretch that was missed makes the next fit look there.
        first, after = np.flatnonzero(np.diff(np.r_[False, wrong, False])).reshape(-1, 2).T
        worst = [a + np.argmax(gaps[a:b]) for a, b in zip(first, after, strict=True)]
        missed = np.union1d(missed, points[worst])
        if len(missed) > MAX_PIECES // 2:
            break
    error = table.error + gaps[wrong].sum() / 1024
    return replace(table, error=error, features=np.union1d(table.features, missed))
