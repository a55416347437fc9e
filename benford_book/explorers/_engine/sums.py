"""Panels whose curves are weighted sums, so that a page can redraw them with no Python."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from benford_book.drawing import to_svg
from benford_book.drawing.marks import Axes, Band, Bars, Mark, Panel
from benford_lib._for_book import Array

ROUNDING = 1e-9


@dataclass(frozen=True)
class Moving:
    """A mark that takes its y, and for a band its bottom, from the curves of these names.

    A `shortfall` shows only where y is below the bottom.
    """

    mark: Mark
    y: str
    bottom: str | None = None
    shortfall: bool = False

    def at(self, sums: Mapping[str, Array]) -> Mark:
        y = sums[self.y]
        if not isinstance(self.mark, Band):
            return replace(self.mark, y=y)
        bottom = sums[self.bottom] if self.bottom else 0 * y
        return replace(self.mark, y=np.minimum(y, bottom) if self.shortfall else y, bottom=bottom)


@dataclass(frozen=True)
class MovingPanel:
    """It is drawn on the first of its `axes` that holds every curve."""

    title: str
    axes: Sequence[Axes]
    marks: Sequence[Mark | Moving]

    def at(self, sums: Mapping[str, Array]) -> Panel:
        y = np.concatenate([sums[mark.y] for mark in self.marks if isinstance(mark, Moving)])
        low, high = y.min() + ROUNDING, y.max() - ROUNDING
        roomy = (axes for axes in self.axes if axes.ylim[0] <= low and high <= axes.ylim[1])
        pairs = [(m, m.at(sums) if isinstance(m, Moving) else m) for m in self.marks]
        shown = tuple(mark for source, mark in pairs if not _is_idle(source, mark))
        return Panel(self.title, next(roomy, self.axes[-1]), shown)

    def for_script(self) -> dict[str, Any]:
        """What shaping.js needs: the panel on each of its axes, and how to fill in its paths."""
        blank = tuple(m.mark if isinstance(m, Moving) else m for m in self.marks)
        drawings = [to_svg.fragments(Panel(self.title, axes, blank)) for axes in self.axes]
        return {
            "axes": [
                {"ylim": axes.ylim, "html": "".join(fragments)}
                for axes, fragments in zip(self.axes, drawings, strict=True)
            ],
            "paths": [self._recipe(m) if isinstance(m, Moving) else None for m in self.marks],
        }

    def _recipe(self, moving: Moving) -> dict[str, Any]:
        mark, x = moving.mark, np.asarray(moving.mark.x, float)
        if isinstance(mark, Bars):
            x = np.c_[x - mark.width / 2, x + mark.width / 2]
        return {
            "kind": type(mark).__name__,
            "x": np.round(to_svg.WIDTH * to_svg.across(x, self.axes[0])).astype(int).tolist(),
            "y": moving.y,
            "bottom": moving.bottom,
            "shortfall": moving.shortfall,
        }


def _is_idle(source: Mark | Moving, mark: Mark) -> bool:
    if isinstance(source, Moving) and source.shortfall and isinstance(mark, Band):
        return bool(np.subtract(mark.bottom, mark.y).max() <= ROUNDING)
    return False
