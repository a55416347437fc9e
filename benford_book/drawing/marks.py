"""What a picture is made of: a panel, and the marks on it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from benford_lib._for_book import Array

# Okabe and Ito's colours, which stay distinct for colour-blind readers.
COLORS = {
    "H": "#0072B2",
    "H(y-1)": "#E69F00",
    "g": "#009E73",
    "f": "#D55E00",
    "wrapped": "#CC79A7",
    "digits": "#56B4E9",
    "reference": "#7F7F7F",
}
WARNING = "#E0204A"
INK = "#000000"  # follows the colour of the text in a page, so it turns light in dark mode
_STRATA = ("#44AA99", "#DDCC77", "#88CCEE", "#CC6677", "#999933", "#AA4499", "#6699CC")

Span = tuple[float, float]


def stratum_color(k: int) -> str:
    """The colour of stratum k, and of the piece of g over [k, k + 1)."""
    return _STRATA[k % len(_STRATA)]


@dataclass(frozen=True)
class Mark:
    """Data in a colour. A mark with a label gets a line in the legend."""

    x: ArrayLike
    y: ArrayLike
    color: str = COLORS["reference"]
    label: str = ""


@dataclass(frozen=True)
class Line(Mark):
    """A NaN breaks the line."""

    dashed: bool = False
    width: float = 2


@dataclass(frozen=True)
class Band(Mark):
    """The region between `bottom` and y."""

    bottom: ArrayLike = 0
    opacity: float = 0.6


@dataclass(frozen=True)
class Bars(Mark):
    width: float = 0.8


@dataclass(frozen=True)
class Points(Mark):
    size: float = 6


@dataclass(frozen=True)
class Note(Mark):
    """Text centred on one point, in the colour of the page's text."""

    text: str = ""


@dataclass(frozen=True)
class Axes:
    """Everything about a panel that needs no redrawing when a control moves."""

    xlabel: str
    ylabel: str
    xlim: Span
    ylim: Span = (0, 1.05)  # room for a curve that reaches 1
    xlog: bool = False
    ylog: bool = False
    xticks: tuple[float, ...] | None = None
    to_scale: bool = False  # a unit is as long on both axes, so that a circle looks round
    hidden: bool = False  # for a diagram, whose coordinates mean nothing to the reader


@dataclass(frozen=True)
class Panel:
    title: str
    axes: Axes
    marks: Sequence[Mark]

    def plus(self, *marks: Mark) -> "Panel":
        return replace(self, marks=(*self.marks, *marks))

    def over(self, mark: Mark) -> "Panel":
        """The panel with this mark behind the others."""
        return replace(self, marks=(mark, *self.marks))

    def with_axes(self, **changes: Any) -> "Panel":
        return replace(self, axes=replace(self.axes, **changes))

    def titled(self, title: str) -> "Panel":
        return replace(self, title=title)


def grid(span: Span, breakpoints: ArrayLike = (), points: int = 241, log: bool = False) -> Array:
    """Points across a span, with one just each side of a breakpoint so that jumps stand upright."""
    ends = np.r_[span, np.ravel(breakpoints)]
    nudge = 1e-9 * (np.abs(ends) if log else np.maximum(np.abs(ends), 1))
    even = (np.geomspace if log else np.linspace)(*span, points)
    # A point on a jump itself would show one side or the other at the whim of rounding.
    on_a_jump = np.searchsorted(np.sort(ends - nudge), even) > np.searchsorted(
        np.sort(ends + nudge), even
    )
    x = np.unique(np.r_[even[~on_a_jump], ends - nudge, ends + nudge])
    return x[(x > span[0]) & (x < span[1])]


def trace(
    function: Callable[[Array], Any],
    span: Span,
    breakpoints: ArrayLike = (),
    points: int = 241,
    log: bool = False,
) -> tuple[Array, Array]:
    """The graph of a function, with extra points wherever it leaps without a breakpoint.

    The function may return several curves, one to a row.
    """
    x = grid(span, breakpoints, points, log)
    y = np.asarray(function(x), float)
    for _ in range(2):
        leaps = np.abs(np.diff(np.atleast_2d(y))).max(axis=0) > 0.08 * np.ptp(y) + 1e-6
        leaps &= np.diff(x) > 1e-6 * np.abs(x[1:]) + 1e-8
        if not 0 < leaps.sum() <= 40:
            break
        extra = np.linspace(x[:-1][leaps], x[1:][leaps], 12)[1:-1].ravel()
        order = np.argsort(np.r_[x, extra])
        x, y = np.r_[x, extra][order], np.hstack([y, function(extra)])[..., order]
    return x, y


def uprights(at: Iterable[float], span: Span, label: str = "") -> Line:
    """Thin dashed vertical lines, as one mark."""
    x = np.repeat(np.fromiter(at, float), 3)
    return Line(x, np.tile([*span, np.nan], len(x) // 3), label=label, dashed=True, width=1)


def subscript(k: int) -> str:
    return str(k).translate(str.maketrans("-0123456789", "₋₀₁₂₃₄₅₆₇₈₉"))
