"""What goes into an explorer's drawing function, and what comes out."""

import html
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from benford_book.drawing import to_svg
from benford_book.drawing.marks import Panel


def steps(start: float, stop: float, step: float) -> list[float]:
    """start, start + step, ..., stop, without rounding noise."""
    return (np.round(np.arange(start, stop + step / 2, step), 10) + 0).tolist()


class Slider:
    """A choice among numbers. `show` is the format of the one that appears beside the slider.

    A slider that `is_time` gets a play button.
    """

    def __init__(
        self,
        label: str,
        values: Iterable[float],
        start: float,
        show: str = "{:,g}",
        is_time: bool = False,
    ) -> None:
        self.label, self.values, self.is_time = label, list(values), is_time
        self.names = [show.format(value).replace("-", "−") for value in self.values]
        self.start = self.index(start)

    @property
    def interval(self) -> int:
        """Milliseconds between steps when it plays, so that the whole run takes a few seconds."""
        return min(6000 // len(self.values), 700)

    def index(self, value: float) -> int:
        tiny = 1e-12 * min(np.abs(self.values).max(), 1)
        if not (matches := np.isclose(self.values, value, rtol=1e-9, atol=tiny)).any():
            raise ValueError(f"the slider {self.label!r} has no position at {value}")
        return int(np.argmax(matches))


class Menu:
    """A choice among named things, starting at the first."""

    def __init__(self, label: str, options: Mapping[str, Any]) -> None:
        self.label, self.names, self.values = label, list(options), list(options.values())
        self.start = 0

    def index(self, name: object) -> int:
        name = str(name)
        if name not in self.names:
            raise ValueError(f"the menu {self.label!r} has no {name!r}; it has {self.names}")
        return self.names.index(name)


Control = Slider | Menu


@dataclass(frozen=True)
class Frame:
    """What an explorer shows at one setting of its controls."""

    panels: Sequence[Panel]
    readout: str

    def fragments(self) -> list[str]:
        drawn = [fragment for panel in self.panels for fragment in to_svg.fragments(panel)]
        return [f'<div class="explorer-grid" data-panels="{len(self.panels)}">', *drawn, "</div>"]

    def picture_html(self, alt: str) -> str:
        return (
            f'<div class="explorer-panels" role="img" aria-label="{html.escape(alt)}">'
            f"{''.join(self.fragments())}</div>"
        )
