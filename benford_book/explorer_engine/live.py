"""An explorer in a running kernel: stock ipywidgets, version 7 or 8, that call the library."""

import html
from collections.abc import Callable, Sequence
from importlib.resources import files
from typing import Any

import ipywidgets

from .controls import Control, Frame, Menu


def widget(
    title: str,
    alt: str,
    controls: Sequence[Control],
    first: Frame,
    frame_at: Callable[[list[int]], Frame],
) -> ipywidgets.VBox:
    inputs = [chooser(control) for control in controls]
    screen = Screen(alt, first)
    for field in inputs:
        field.observe(lambda _: screen.show(frame_at([each.index for each in inputs])), "index")
    return box(title, *map(_with_play, controls, inputs), screen.picture, screen.readout)


class Screen:
    """The two widgets that show a frame."""

    def __init__(self, alt: str, first: Frame) -> None:
        self.alt, self.picture, self.readout = alt, ipywidgets.HTML(), ipywidgets.HTML()
        self.show(first)

    def show(self, frame: Frame) -> None:
        self.picture.value = frame.picture_html(self.alt)
        self.readout.value = f'<div class="explorer-readout">{html.escape(frame.readout)}</div>'


def box(title: str, *children: Any) -> ipywidgets.VBox:
    style = files(__package__).joinpath("static", "explorer.css").read_text(encoding="utf-8")
    heading = f'<style>{style}</style><div class="explorer-title">{html.escape(title)}</div>'
    whole = ipywidgets.VBox([ipywidgets.HTML(heading), *children])
    return whole.add_class("explorer").add_class("explorer-live")


def chooser(control: Control) -> Any:
    kind = ipywidgets.Dropdown if isinstance(control, Menu) else ipywidgets.SelectionSlider
    return kind(
        options=[(name, i) for i, name in enumerate(control.names)],
        value=control.start,
        description=control.label,
        style={"description_width": "initial"},
        layout={"width": "32em", "max_width": "98%"},
    )


def _with_play(control: Control, field: Any) -> Any:
    if isinstance(control, Menu) or not control.is_time:
        return field
    # A kernel needs longer for a frame than a recording does.
    interval = max(control.interval, 200)
    play = ipywidgets.Play(control.start, min=0, max=len(control.names) - 1, interval=interval)
    ipywidgets.jslink((play, "value"), (field, "index"))
    return ipywidgets.HBox([field, play], layout={"flex_flow": "row wrap"})


def upright_slider(label: str, start: float) -> ipywidgets.FloatSlider:
    """A height between 0 and 1, about as wide as the step between two handles."""
    return ipywidgets.FloatSlider(
        start,
        min=0,
        max=1,
        step=0.01,
        description=label,
        orientation="vertical",
        readout=False,
        layout={"height": "130px", "width": "4.6%", "min_width": "30px", "margin": "0"},
    )
