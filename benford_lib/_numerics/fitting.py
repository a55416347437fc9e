"""Fit a table of polynomial pieces to a function that may jump, kink or have very long tails.

On each piece, take the polynomial of degree 12 through 13 values of the function. Where the
function is smooth its Legendre coefficients fall quickly, so the size of the last few, the
*misfit*, estimates how far off the polynomial is. A piece that fits is kept, and any other is
halved and tried again. Pieces end up short near a kink and very long in a smooth tail, which is how
one method serves ramps and the Cauchy seed alike.

Thirteen values can miss a narrow spike altogether. There are two guards: `fit` can be given the
function's exact integral, and `fit_scanned` checks the table against many more values.

The tolerances all serve the promise that a result is right to 1e-9. A fit never fails: whatever it
cannot resolve is recorded as the table's error, and becomes a warning when the table is used.
"""

from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np
from numpy.polynomial import legendre

from .._input.jumps import jumps_between
from .._types import Array, Function, Scan
from .piecewise import TERMS, Piecewise
from .quadrature import DEGREE, on_rows

# A limit on the wait, chosen by trial. A jump takes one edge, and a kink about twenty pieces.
MAX_PIECES = 8192
# Allowed in the integral over one piece. MAX_PIECES such errors add up to less than 1e-10.
_PIECE_ERROR = 1e-14
# The relative error expected of a function's values. One rounding is 1e-16, but a long formula or a
# special function may lose hundreds of times that, and halving does not cure it.
_VALUE_NOISE = 1e-13
# How far a piece's mass may be from the exact one, or in a tail its misfit from 0 as a share of its
# height. It is a hundredth of the promise, and a hundred times the noise.
_AGREEMENT = 1e-11
# A computed argument, or value, may be off by a few times its estimated error.
_A_FEW = 4
# In a tail, a piece is halved if its values span more than this factor. Its error follows its
# largest value, and would swamp the digits of its smallest.
_WIDEST_RANGE = 1e3
# Next to a true 0 of the function that would go on for ever. This end to it was found by trial.
_NARROWEST_IN_A_TAIL = 1e-11
# A smooth function is mostly fitted after this many halvings, so what is left may well hold a jump.
# Cutting right at it saves the 40 or so that it would take to close in. The number is by trial.
_HALVINGS_PER_SEARCH = 6

# Chebyshev's points in [-1, 1]. They crowd towards the ends, where a polynomial through evenly
# spaced points would swing wildly.
_NODES = -np.cos(np.linspace(0, np.pi, TERMS))
_VALUES_TO_LEGENDRE = np.linalg.inv(legendre.legvander(_NODES, DEGREE)).T

# A fit across one unit starts from four pieces, to see more than one piece would.
QUARTERS = np.linspace(0, 1, 5)
# The points of a scan within one unit. Anything 0.001 wide holds one of them. They are moved along
# by 391 / 1024 of a step, near the golden section, so that none is a round number, where functions
# often jump. Each has only 20 binary digits, so adding a whole number to it is exact.
FINE_UNIT = (np.arange(1024) + 391 / 1024) / 1024
# A table has missed something if it is this far from a scanned value, a tenth of the promise...
_SCAN_GAP = 1e-10
# ...and this many times the piece's misfit, which is only an estimate. The factor is by trial.
_BEYOND_THE_MISFIT = 30
_MOST_REFITS = 8  # a limit on the wait; what is still missed after them counts as error


def fit(
    function: Function,
    edges: Array,
    *,
    window: float = np.inf,
    magnitude: float = 1,
    max_pieces: int = MAX_PIECES,
    integral: Function | None = None,
    rounding_error: Function = np.zeros_like,
    depth: float | None = None,
) -> Piecewise:
    """Fit `function` from the least of `edges` to the greatest. It may jump at any of them.

    Parameters
    ----------
    window
        The longest stretch that the table will be integrated over. Its error is that of such an
        integral. For a seed this is 1.
    magnitude
        The size of any number that the function adds its argument to, as in g(k + u). The larger
        that is, the more coarsely the argument is rounded.
    max_pieces
        Halving stops at about this many pieces.
    integral
        An exact antiderivative of a density. Each piece is made to hold the mass that it gives.
    rounding_error
        The function's own error, which no halving will remove.
    depth
        For tails. Small values are then fitted to as many digits as large ones, as far out as
        pieces that hold this mass.
    """
    given = np.unique(edges)
    start, stop = given[:-1], given[1:]  # the pieces that are still to be fitted
    pieces = len(start)
    kept: list[tuple[Array, Array, Array]] = []
    jumps = np.zeros(0)

    for halvings in count(1):
        # 1. Interpolate. The end nodes sit just inside the piece, clear of any jump at its edges.
        width = stop - start
        resolution = _A_FEW * np.spacing(np.maximum(magnitude, np.maximum(-start, stop)))
        values = on_rows(function, _nodes(start, stop, inset=np.minimum(resolution, width / 4)))
        coefficients = values @ _VALUES_TO_LEGENDRE

        # 2. Work out the misfit that rounding alone would cause, in the values and the argument.
        height = np.abs(values).max(axis=1)
        slope = np.abs(values - values[:, :1]).max(axis=1) / width
        own_error = np.maximum(rounding_error(start), rounding_error(stop))
        noise = _VALUE_NOISE * height + _A_FEW * own_error + resolution * slope

        # 3. Halve a piece if its misfit is more than noise, and large enough to matter.
        misfit = _misfit(coefficients, last=2 if depth else 3)
        error = misfit * np.minimum(width, window)
        if depth is None:
            split = (misfit > noise) & (error > _PIECE_ERROR)
            urgency = error
        else:
            rough = misfit > noise + _AGREEMENT * height
            # Values below the function's own error have no digits to keep.
            steep = np.maximum(values.min(axis=1), own_error) < height / _WIDEST_RANGE
            urgency = height * width  # the most mass that the piece can hold
            split = (rough | (steep & (width > _NARROWEST_IN_A_TAIL))) & (urgency > depth)
            # A piece beyond the depth is not fitted, so all of it counts as error.
            error += own_error * np.minimum(width, 1) + np.where(urgency > depth, 0, urgency)

        # 4. Halve it too if it does not hold the mass that it should.
        if integral is not None:
            ends = np.union1d(start, stop)
            mass = np.diff(integral(ends))[np.searchsorted(ends, start)]
            missing = np.abs(mass - coefficients[:, 0] * width)
            split |= missing > _AGREEMENT + 2 * resolution * height  # the nodes leave out both ends
            urgency = np.maximum(error, missing)
            # If it is kept all the same, as at a pole, it is given the right mass. That is spread
            # evenly if the polynomial is worthless, and no more than all of it can be misplaced.
            wrong = urgency > _AGREEMENT
            coefficients[wrong, 0] = (mass / width)[wrong]
            coefficients[error > mass, 1:] = 0
            error = np.minimum(np.where(wrong, urgency, error), np.abs(mass))

        # 5. Halving ends at the resolution of floats. Each round may use half of the room that is
        # left, for the most urgent pieces, so that the worst places can be followed further.
        split &= width > 2 * resolution
        allowed = max(max_pieces - pieces, 0) // 2
        by_urgency = np.argsort(np.where(split, -urgency, np.inf))
        split[by_urgency[allowed:]] = False
        kept.append((start[~split], coefficients[~split], error[~split]))
        if not split.any():
            break

        # 6. Cut the others in the middle, and now and then at any jumps in them.
        start, stop = start[split], stop[split]
        cuts = start + (stop - start) / 2
        if halvings % _HALVINGS_PER_SEARCH == 0:
            found = jumps_between(function, start, stop)[0]
            begun, ended = np.searchsorted(start, found), np.searchsorted(stop, found, "right")
            found = found[begun > ended]  # strictly inside a piece
            jumps, cuts = np.append(jumps, found), np.union1d(cuts, found)
        pieces += len(cuts)
        start, stop = np.union1d(start, cuts), np.union1d(cuts, stop)

    starts, coefficients, errors = map(np.concatenate, zip(*kept, strict=True))
    order = np.argsort(starts)
    edges = np.append(starts[order], given[-1])
    features = np.setdiff1d(np.append(jumps, _most_halved(edges)), given)
    _, window_of_piece = np.unique(np.floor(starts / window), return_inverse=True)
    worst = np.bincount(window_of_piece, errors).max()
    return Piecewise(edges, coefficients[order], errors[order], worst, features, depth is not None)


def _nodes(start: Array, stop: Array, inset: Array) -> Array:
    """A row of Chebyshev's points for each piece, none of them within `inset` of its edges."""
    nodes = start + np.outer(_NODES + 1, stop - start) / 2
    return np.clip(nodes, start + inset, stop - inset).T


def _misfit(coefficients: Array, last: int = 3) -> Array:
    """The size of each piece's last coefficients.

    One would not do, since symmetry can make every other one 0, and three are safer than two. In a
    tail, where every piece must be good to 11 digits, two save halving.
    """
    return np.abs(coefficients[:, -last:]).max(axis=1)


def _most_halved(edges: Array) -> Array:
    """The places where halving went furthest: kinks and spikes.

    Each is the right edge of a piece that is shorter than the one before, and no longer than the
    next. Halving makes widths differ by factors of 2, so 0.7 and 1.3 tell "equal" from "half" and
    "double" despite rounding. A piece over 1/64 wide is taken for a mere bend: a choice by trial.
    """
    width = np.diff(edges)
    before = np.append(np.inf, width[:-1])
    after = np.append(width[1:], np.inf)
    return edges[1:][(width < 0.7 * before) & (width < 1.3 * after) & (width < 1 / 64)]


def fit_scanned(function: Function, edges: Array, scan: Scan, **options: Any) -> Piecewise:
    """A fit that also agrees with a fine scan, and so misses nothing between its own nodes."""
    points, values = scan
    missed = np.zeros(0)
    for _ in range(_MOST_REFITS):
        table = fit(function, np.append(edges, missed), **options)
        piece = np.searchsorted(table.edges[1:-1], points)
        # On an edge the function may jump, and either side's value will do.
        inside = (table.edges[piece] < points) & (points < table.edges[piece + 1])
        expected = _BEYOND_THE_MISFIT * _misfit(table.coefficients)[piece]
        gaps = np.abs(table(points) - values)
        wrong = inside & (gaps > expected) & (gaps > _SCAN_GAP * (1 + values))
        if not wrong.any():
            break
        # An edge at the worst point of each run of wrong ones makes the next fit look there.
        runs = np.flatnonzero(np.diff(wrong, prepend=False, append=False)).reshape(-1, 2)
        worst = [first + np.argmax(gaps[first:after]) for first, after in runs]
        missed = np.union1d(missed, points[worst])
        if len(missed) > MAX_PIECES // 2:  # more edges would leave no room to halve
            break
    unfitted_area = gaps[wrong].sum() / len(FINE_UNIT)
    features = np.union1d(table.features, missed)
    return replace(table, error=table.error + unfitted_area, features=features)
