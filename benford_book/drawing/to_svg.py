"""Draw a panel as HTML and SVG, for explorer.css to lay out.

The marks stretch to whatever room the panel gets. Text and the widths of lines do not, so a small
panel is as legible as a large one. They follow the size of the font, which a slide makes larger.
"""

import html
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from benford_lib._for_book import Array

from . import ticks
from .marks import INK, Axes, Band, Bars, Line, Mark, Note, Panel, Points, Span
from .paths import polyline

WIDTH, HEIGHT = 2400, 1500  # marks have whole coordinates in this box, which compress well
_FONT = 12  # the usual size of a label in pixels, at which the lengths below are measured
_WIDTHS = {"narrow": 125, "usual": 180, "wide": 270}  # of a plot in pixels, as in explorer.css
# The marks overhang the axes a little, so that a line along an edge keeps its whole width.
_MARKS = (
    '<svg class="explorer-marks" x="-2%" y="-3%" width="104%" height="106%" '
    f'viewBox="{-0.02 * WIDTH:g} {-0.03 * HEIGHT:g} {1.04 * WIDTH:g} {1.06 * HEIGHT:g}" '
    'preserveAspectRatio="none">'
)


def fragments(panel: Panel) -> list[str]:
    """The panel's HTML, cut so that whatever two frames share is an equal fragment."""
    notes = [_note(mark, panel.axes) for mark in panel.marks if isinstance(mark, Note)]
    keys = "".join(_key(mark) for mark in panel.marks if mark.label)
    return [
        f'<div class="explorer-panel"><div class="explorer-panel-title">{html.escape(panel.title)}',
        _opening(panel.axes),
        *(_path(mark, panel.axes) for mark in panel.marks if not isinstance(mark, Note)),
        f"</svg>{''.join(notes)}",
        f'</svg></div><div class="explorer-legend">{keys}</div></div>',
    ]


def _fraction(values: ArrayLike, span: Span, log: bool) -> Array:
    values = np.atleast_1d(np.asarray(values, float))
    if log:
        values, span = np.log(np.maximum(values, 1e-300)), (np.log(span[0]), np.log(span[1]))
    return np.clip((values - span[0]) / (span[1] - span[0]), -100, 100)


def across(x: ArrayLike, axes: Axes) -> Array:
    """How far each x is from the left of the axes, as a fraction of their width."""
    return _fraction(x, axes.xlim, axes.xlog)


def _down(y: ArrayLike, axes: Axes) -> Array:
    return 1 - _fraction(y, axes.ylim, axes.ylog)


def _percent(fraction: Array) -> str:
    return f"{round(100 * fraction.item(), 2) + 0:g}%"


def _em(pixels: float) -> str:
    return f"{pixels / _FONT:.3g}em"


def _x_ticks(axes: Axes) -> str:
    """The ticks for every width. Each has the classes of the widths at which it shows."""
    classes: dict[float, list[str]] = {}
    for name, pixels in _WIDTHS.items():
        for value in ticks.across(axes, pixels):
            classes.setdefault(float(f"{value:.12g}"), []).append(name)
    return "".join(_x_tick(value, names, axes) for value, names in sorted(classes.items()))


def _x_tick(value: float, classes: list[str], axes: Axes) -> str:
    fraction, label = across(value, axes), ticks.label(value)
    at = _percent(fraction)
    # A long label at the far end would reach past the panel's margin.
    overhang = round(4 * len(label) - 14 - _WIDTHS["narrow"] * (1 - fraction.item()))
    return (
        f'<g class="{" ".join(classes)}"><line x1="{at}" x2="{at}" y2="100%"/>'
        f'<text x="{at}" dx="{_em(-max(overhang, 0))}" y="100%" dy="{_em(16)}">{label}</text></g>'
    )


@lru_cache(maxsize=512)
def _opening(axes: Axes) -> str:
    widest = max(3, *(len(ticks.label(value)) for value in ticks.upward(axes)))
    margin = 11 if axes.hidden else 7 * widest + 19
    ratio = np.ptp(axes.xlim) / np.ptp(axes.ylim)
    classes = "explorer-plot explorer-to-scale" if axes.to_scale else "explorer-plot"
    shape = f";--ratio:{ratio:.4g}" if axes.to_scale else ""
    return (
        f'</div><div class="{classes}" style="--margin:{_em(margin)}{shape}">'
        f"<svg>{'' if axes.hidden else _axes(axes, margin)}{_MARKS}"
    )


def _axes(axes: Axes, margin: float) -> str:
    y_ticks = "".join(
        f'<g><line y1="{at}" y2="{at}" x2="100%"/>'
        f'<text x="{_em(-5)}" y="{at}" dy="{_em(4)}">{ticks.label(value)}</text></g>'
        for value in ticks.upward(axes)
        for at in [_percent(_down(value, axes))]
    )
    return (
        f'<g class="explorer-x">{_x_ticks(axes)}</g><g class="explorer-y">{y_ticks}</g>'
        '<line class="explorer-axis" y2="100%"/>'
        '<line class="explorer-axis" y1="100%" y2="100%" x2="100%"/>'
        f'<text x="50%" y="100%" dy="{_em(30)}">{html.escape(axes.xlabel)}</text>'
        f'<svg y="50%"><text transform="rotate(-90)" y="{_em(10 - margin)}">'
        f"{html.escape(axes.ylabel)}</text></svg>"
    )


def _note(note: Note, axes: Axes) -> str:
    x, y = _percent(across(note.x, axes)), _percent(_down(note.y, axes))
    return f'<text x="{x}" y="{y}" dy="{_em(3)}">{html.escape(note.text)}</text>'


def _points(x: ArrayLike, y: ArrayLike, axes: Axes) -> Array:
    return np.column_stack(np.broadcast_arrays(WIDTH * across(x, axes), HEIGHT * _down(y, axes)))


def _whole(points: Array) -> Array:
    return np.round(points).astype(int)


def _style(mark: Mark) -> str:
    color = "currentColor" if mark.color == INK else mark.color
    match mark:
        case Line():
            dashes = f' stroke-dasharray="{_em(5)} {_em(3.5)}"' if mark.dashed else ""
            return f'fill="none" stroke="{color}" stroke-width="{_em(mark.width)}"{dashes}'
        case Points():
            return f'stroke="{color}" stroke-width="{_em(mark.size)}" stroke-linecap="round"'
        case Band():
            return f'fill="{color}" fill-opacity="{mark.opacity:g}"'
    return f'fill="{color}"'


def _path(mark: Mark, axes: Axes) -> str:
    points = _points(mark.x, mark.y, axes)
    match mark:
        case Band():
            data = polyline(np.concatenate([points, _points(mark.x, mark.bottom, axes)[::-1]]))
        case Bars():
            left = _whole(_points(np.subtract(mark.x, mark.width / 2), mark.y, axes))
            right = _whole(_points(np.add(mark.x, mark.width / 2), 0, axes))
            corners = np.c_[left, right].tolist()
            data = "".join(f"M{x0} {y0}V{y1}H{x1}V{y0}z" for x0, y1, x1, y0 in corners)
        case Points():
            # Some browsers leave out a line of no length, if its width does not scale.
            data = "".join(f"M{x} {y}h1" for x, y in _whole(points).tolist())
        case _:
            data = polyline(points)
    return f'<path data-label="{html.escape(mark.label)}" {_style(mark)} d="{data}"/>'


def _key(mark: Mark) -> str:
    width, shape = (16, "M0 5h16") if isinstance(mark, Line) else (10, "M0 0h10v10H0z")
    if isinstance(mark, Points):
        shape = "M5 5h.1"
    box = f'width="{width}" height="10" viewBox="0 0 {width} 10" font-size="{_FONT}"'
    swatch = f'<svg {box} aria-hidden="true"><path {_style(mark)} d="{shape}"/></svg>'
    return f"<span>{swatch}{html.escape(mark.label)}</span>"
