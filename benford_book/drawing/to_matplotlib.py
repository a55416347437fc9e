"""Draw a panel on matplotlib Axes."""

import io
from collections.abc import Sequence

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes as MatplotlibAxes
from matplotlib.figure import Figure

from .marks import Axes, Band, Bars, Line, Mark, Note, Panel, Points


def _set_up(ax: MatplotlibAxes, axes: Axes) -> None:
    ax.set(xscale="log" if axes.xlog else "linear", yscale="log" if axes.ylog else "linear")
    ax.set(xlabel=axes.xlabel, ylabel=axes.ylabel, xlim=axes.xlim, ylim=axes.ylim)
    for axis, log in ((ax.xaxis, axes.xlog), (ax.yaxis, axes.ylog)):
        if log:
            axis.set_major_locator(ticker.LogLocator(numticks=7))
            axis.set_major_formatter(lambda value, _: f"{value:g}".replace("e-0", "e-"))
            axis.set_minor_locator(ticker.NullLocator())
        else:
            axis.set_major_locator(ticker.MaxNLocator(6, steps=[1, 2, 5, 10]))
    if axes.xticks is not None:
        ax.set_xticks(axes.xticks, [f"{tick:g}".replace("-", "−") for tick in axes.xticks])
    if axes.to_scale:
        ax.set_aspect("equal")
    if axes.hidden:
        ax.set_axis_off()
    ax.spines[["top", "right"]].set_visible(False)
    # Standing off, the axes do not hide a curve that runs along 0.
    ax.spines[["left", "bottom"]].set_position(("outward", 4))


def draw(ax: MatplotlibAxes, panel: Panel) -> MatplotlibAxes:
    _set_up(ax, panel.axes)
    for mark in panel.marks:
        _draw_mark(ax, mark, panel.axes)
    if len(labels := ax.get_legend_handles_labels()[1]) > 1:
        if any(isinstance(mark, Band) and mark.label for mark in panel.marks):
            ax.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, reverse=True)
        else:
            ax.legend(frameon=False, ncols=1 + len(labels) // 6)
    return ax


def figure(panels: Sequence[Panel]) -> Figure:
    columns, rows = 1 + (len(panels) > 1), max((len(panels) + 1) // 2, 1)
    whole = _ShownFigure(figsize=(4.4 * columns, 2.9 * rows), dpi=90, layout="constrained")
    for i, panel in enumerate(panels):
        ax = draw(whole.add_subplot(rows, columns, i + 1), panel)
        ax.set_title(panel.title, parse_math=False)
    return whole


def png(panels: Sequence[Panel]) -> bytes:
    return _png_of(figure(panels))


def _png_of(whole: Figure) -> bytes:
    whole.savefig(buffer := io.BytesIO(), format="png")
    return buffer.getvalue()


class _ShownFigure(Figure):
    """A notebook shows a plain Figure only once pyplot has drawn something."""

    _repr_png_ = _png_of


def _draw_mark(ax: MatplotlibAxes, mark: Mark, axes: Axes) -> None:
    x, y, color, label = np.asarray(mark.x), np.asarray(mark.y), mark.color, mark.label or None
    match mark:
        case Line():
            inside = not np.any((y > axes.ylim[1]) | (y < axes.ylim[0]))
            inside &= not np.any((x > axes.xlim[1]) | (x < axes.xlim[0]))
            style = "--" if mark.dashed else "-"
            ax.plot(x, y, style, color=color, label=label, lw=mark.width, clip_on=not inside)
        case Band():
            ax.fill_between(x, mark.bottom, y, color=color, label=label, alpha=mark.opacity, lw=0)
        case Bars():
            ax.bar(x, y, mark.width, color=color, label=label)
        case Points():
            ax.plot(x, y, "o", color=color, label=label, markersize=mark.size, markeredgewidth=0)
        case Note():
            ax.text(float(x), float(y), mark.text, ha="center", va="center", parse_math=False)
