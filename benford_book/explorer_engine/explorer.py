"""An explorer: controls, and a function from their values to a picture."""

import base64
import copy
import itertools
import math
import os
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from benford_book.drawing.marks import Band
from benford_lib._for_book import Array

from . import page
from .controls import Control, Frame

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# The book's Sphinx extension sets this for the kernels that it starts.
BOOK_BUILD = "BENFORD_BOOK_BUILD"
_MOST_RECORDED = 5000


class Explorer:
    """An interactive picture. Leave one as the last line of a notebook cell to show it."""

    def __init__(
        self, title: str, alt: str, draw: Callable[..., Frame], /, **controls: Control
    ) -> None:
        self._title, self._alt, self._draw, self._controls = title, alt, draw, controls

    def plotted(self, label: str, /, **settings: Any) -> tuple[Array, Array]:
        """x and y of the first mark with this label, at the given settings of the controls.

        A slider takes one of its numbers and a menu one of its names; controls that are left out
        stay where they start. For a stratum, y is its thickness.
        """
        marks = [mark for panel in self._frame_with(settings).panels for mark in panel.marks]
        for mark in marks:
            if mark.label == label:
                bottom = mark.bottom if isinstance(mark, Band) else 0
                return np.asarray(mark.x, float), np.subtract(mark.y, bottom, dtype=float)
        labels = [mark.label for mark in marks if mark.label]
        raise ValueError(f"nothing is plotted under the label {label!r}; the labels are {labels}")

    def readout(self, **settings: Any) -> str:
        """The line of text under the picture, at the given settings of the controls."""
        return self._frame_with(settings).readout

    def at(self, **settings: Any) -> Self:
        """A copy of the explorer that opens at the given settings of its controls.

        Examples
        --------
        >>> from benford_book import explorers
        >>> wide = explorers.lognormal().at(sigma=0.5)
        >>> wide.readout() == explorers.lognormal().readout(sigma=0.5)
        True
        """
        moved = copy.copy(self)
        moved._controls = {name: copy.copy(control) for name, control in self._controls.items()}
        for control, start in zip(moved._controls.values(), self._position(settings), strict=True):
            control.start = start
        return moved

    def figure(self, **settings: Any) -> "Figure":
        """The picture at the given settings, as a matplotlib figure with an Axes for each panel."""
        from benford_book.drawing import to_matplotlib

        return to_matplotlib.figure(self._frame_with(settings).panels)

    def _frame_with(self, settings: dict[str, Any]) -> Frame:
        return self._frame(self._position(settings))

    def _position(self, settings: dict[str, Any]) -> list[int]:
        if unknown := settings.keys() - self._controls.keys():
            raise ValueError(f"no control is called {unknown.pop()!r}; try {list(self._controls)}")
        return [
            control.index(settings[name]) if name in settings else control.start
            for name, control in self._controls.items()
        ]

    def _frame(self, position: Sequence[int]) -> Frame:
        pairs = zip(self._controls.items(), position, strict=True)
        return self._draw(**{name: control.values[i] for (name, control), i in pairs})

    def _positions(self) -> Iterator[tuple[int, ...]]:
        """Every setting of the controls, the last control moving fastest."""
        return itertools.product(*(range(len(c.values)) for c in self._controls.values()))

    def _frame_or_fault(self, position: Sequence[int]) -> Frame:
        try:
            return self._frame(position)
        except Exception as error:
            # Jupyter sends a callback's error to a log, and would leave a stale picture up.
            return Frame([], f"This setting cannot be drawn: {error}")

    def _widget(self) -> Any:
        from . import live

        controls, first = list(self._controls.values()), self._frame_with({})
        return live.widget(self._title, self._alt, controls, first, self._frame_or_fault)

    def _markup(self, **parts: str) -> str:
        return page.markup(self._title, self._alt, self._controls, self._frame_with({}), **parts)

    def _recording(self) -> str:
        if (count := math.prod(len(c.values) for c in self._controls.values())) > _MOST_RECORDED:
            raise ValueError(
                f"a built book records every setting of an explorer, {_MOST_RECORDED:,} at the "
                f"most, and this one has {count:,}. Give its sliders longer steps"
            )
        return self._markup(recording=page.recording(map(self._frame, self._positions())))

    def _in_page(self) -> tuple[str, Callable[[Any], Any]]:
        """The HTML for player.js, and the function that answers its requests for frames."""

        def answer(position: Sequence[int]) -> dict[str, str]:
            frame = self._frame_or_fault(position)
            return {"panels": "".join(frame.fragments()), "readout": frame.readout}

        return self._markup(), answer

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        if os.environ.get(BOOK_BUILD):
            return {"text/html": self._recording()}
        view = {"version_major": 2, "version_minor": 0, "model_id": self._widget().model_id}
        return {
            "application/vnd.jupyter.widget-view+json": view,
            "image/png": base64.b64encode(still(self._frame_with({}))).decode(),
        }

    def __repr__(self) -> str:
        return f"<Explorer {self._title}: {self._alt}>"


def still(frame: Frame) -> bytes:
    """The frame as a PNG, for viewers that run neither widgets nor scripts."""
    from benford_book.drawing import to_matplotlib

    return to_matplotlib.png(frame.panels)
