"""The workbench's picture of a function that is not a seed."""

import numbers
from collections.abc import Callable
from typing import Any

import numpy as np

from benford_book.drawing.marks import (
    COLORS,
    INK,
    WARNING,
    Axes,
    Band,
    Line,
    Mark,
    Panel,
    Points,
    Span,
)
from benford_book.explorer_engine import Frame
from benford_lib._for_book import Array, FunctionError

_TALLEST = 3.0  # values further from 0 run off the picture, so that [0, 1] stays visible
_FARTHEST = 1e9  # a limit is found wanting much further out, where there is nothing to see


def failure(
    H: Callable[[Any], Any], fault: Exception, reach: float, centre: float | None = None
) -> Frame:
    """H and H(y) - H(y - 1) within `reach` of the y that `fault` names, with the fault in words."""
    culprit = np.zeros(0)
    if isinstance(fault, FunctionError) and fault.broken != "limit" and abs(fault.y) < _FARTHEST:
        culprit = np.array([fault.y])
    if centre is None:
        centre = float(np.round(culprit[0])) if len(culprit) else 0.0
    origin = centre if abs(centre) >= 1000 else 0.0
    span = (centre - origin - reach, centre - origin + reach)

    y = np.union1d(np.linspace(*span, 401), culprit - origin)
    now, before = _values(H, y + origin), _values(H, y + origin - 1)
    gap, defined = now - before, ~np.isnan(now)
    marked = np.isin(y, culprit - origin)
    in_range = np.nan_to_num(np.clip(now, 0, 1))
    of_H: list[Mark] = [
        Line([*span, np.nan, *span], [0, 0, np.nan, 1, 1], label="0 and 1", width=1),
        Line(y, now, COLORS["H"], "H(y)"),
        Line(y, before, COLORS["H(y-1)"], "H(y − 1)", dashed=True),
    ]
    if np.any(np.abs(now - in_range) > 1e-12):
        of_H.append(Band(y, np.nan_to_num(now), WARNING, "outside [0, 1]", bottom=in_range))
    if len(missing := y[~defined][::8]):
        of_H.append(Points(missing, 0.5 + 0 * missing, WARNING, "no value"))
    if (marked & defined).any():
        of_H.append(Points(y[marked], now[marked], INK, "fails here"))

    of_gap: list[Mark] = [Line(span, (0, 0), width=1), Line(y, gap, COLORS["g"], "H(y) − H(y − 1)")]
    if np.any(gap < -1e-12):
        of_gap.append(Band(y, np.nan_to_num(np.minimum(gap, 0)), WARNING, "negative"))

    xlabel = shifted_label(origin)
    left = Panel("The function", Axes(xlabel, "H", span, _limits(now, 1)), of_H)
    right = Panel("What g would be", Axes(xlabel, "difference", span, _limits(gap, 0)), of_gap)
    return Frame([left, right], reason(fault))


def reason(fault: Exception) -> str:
    """Why there is no seed to show, as a sentence."""
    message = str(fault).rstrip(".")
    if isinstance(fault, FunctionError) and message.startswith("not a seed"):
        return f"N{message[1:]}."
    return f"No verdict: {type(fault).__name__}: {message}."


def shifted_label(origin: float) -> str:
    """The name of a horizontal axis whose 0 is at y = origin."""
    return f"y {'−' if origin > 0 else '+'} {abs(origin):,.0f}" if origin else "y"


def _values(H: Callable[[Any], Any], y: Array) -> Array:
    """H one number at a time, with NaN wherever it has no finite value."""

    def value(at: float) -> float:
        try:
            found = np.asarray(H(at)).item()
            return float(found) if isinstance(found, numbers.Real) else np.nan
        except Exception:  # the read-out reports the fault; the picture shows where it bites
            return np.nan

    with np.errstate(all="ignore"):
        values = np.array([value(at) for at in y.tolist()])
    return np.where(np.isfinite(values), np.clip(values, -1e6, 1e6), np.nan)


def _limits(values: Array, reaching: float) -> Span:
    """A range that holds 0, `reaching` and the values, rounded outwards to quarters."""
    shown = np.clip(np.r_[values[~np.isnan(values)], 0, reaching], -_TALLEST, _TALLEST)
    return float(np.floor(4 * shown.min() - 0.01) / 4), float(np.ceil(4 * shown.max() + 0.01) / 4)
