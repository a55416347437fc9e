"""Panels whose curves are weighted sums, so that a page can redraw them with no Python.

A mark moves if its y is a table, with one curve to a row and one row for each weight. The bottom
of a moving band is such a table too, or 0.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from benford_book.drawing import to_svg
from benford_book.drawing.marks import WARNING, Axes, Band, Bars, Mark, Panel
from benford_lib._for_book import Array

ROUNDING = 1e-9


@dataclass(frozen=True)
class Shortfall(Band):
    """A band that shows only where y is below the bottom."""

    color: str = WARNING
    opacity: float = 0.9


@dataclass(frozen=True)
class MovingPanel:
    """It is drawn on the first of its `axes` that holds every curve."""

    title: str
    axes: Sequence[Axes]
    marks: Sequence[Mark]

    def at(self, weights: Array) -> Panel:
        y = np.concatenate([np.dot(weights, mark.y) for mark in self.marks if _moves(mark)])
        low, high = y.min() + ROUNDING, y.max() - ROUNDING
        roomy = (axes for axes in self.axes if axes.ylim[0] <= low and high <= axes.ylim[1])
        marks = [_weighted(mark, weights) for mark in self.marks]
        shown = [mark for mark in marks if not _is_idle(mark)]
        return Panel(self.title, next(roomy, self.axes[-1]), shown)

    def for_script(self) -> dict[str, Any]:
        """What shaping.js needs: the panel on each of its axes, and how to fill in its paths."""
        blank = [_weighted(mark, np.zeros(np.shape(mark.y)[0])) for mark in self.marks]
        drawings = [
            {"ylim": axes.ylim, "html": "".join(to_svg.fragments(Panel(self.title, axes, blank)))}
            for axes in self.axes
        ]
        paths = [self._recipe(mark) if _moves(mark) else None for mark in self.marks]
        return {"axes": drawings, "paths": paths}

    def _recipe(self, mark: Mark) -> dict[str, Any]:
        x = np.asarray(mark.x, float)
        if isinstance(mark, Bars):
            x = np.c_[x - mark.width / 2, x + mark.width / 2]
        return {
            "kind": type(mark).__name__,
            "x": np.round(to_svg.WIDTH * to_svg.across(x, self.axes[0])).astype(int).tolist(),
            "y": rounded(mark.y),
            "bottom": rounded(_bottom(mark)),
        }


def rounded(table: ArrayLike) -> Any:
    """The verdict rests on the short curves. The long ones are only drawn."""
    rows = np.asarray(table)
    return rows.round(13 if rows.shape[1] < 30 else 6).tolist()


def _moves(mark: Mark) -> bool:
    return np.ndim(mark.y) == 2


def _bottom(mark: Mark) -> Array:
    return np.zeros_like(mark.y) + getattr(mark, "bottom", 0)


def _weighted(mark: Mark, weights: Array) -> Mark:
    if not _moves(mark):
        return mark
    y, bottom = np.dot(weights, mark.y), np.dot(weights, _bottom(mark))
    if isinstance(mark, Shortfall):
        y = np.minimum(y, bottom)
    return replace(mark, y=y, bottom=bottom) if isinstance(mark, Band) else replace(mark, y=y)


def _is_idle(mark: Mark) -> bool:
    return isinstance(mark, Shortfall) and np.subtract(mark.bottom, mark.y).max() <= ROUNDING
