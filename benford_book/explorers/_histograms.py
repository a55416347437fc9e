"""Histograms on the scale of a density, for the explorers of chapters 9, 10 and 12."""

import numpy as np

from benford_lib import fractional_part
from benford_lib._for_book import Array

from ..drawing.marks import COLORS, Axes, Bars, Line, Panel, Span
from ..drawing.views import UNIT


def histogram(values: Array, span: Span, width: float, label: str, fill: float = 0.9) -> Bars:
    """Each bar's area is its share of all the values, those outside the span included."""
    counts, edges = np.histogram(values, round((span[1] - span[0]) / width), span)
    heights = counts / (len(values) * width)
    return Bars(edges[:-1] + width / 2, heights, COLORS["digits"], label, width=fill * width)


def wrapped_histogram(y: Array, bins: int, top: float) -> Panel:
    marks = (
        histogram(fractional_part(y), UNIT, 1 / bins, "fractional parts"),
        Line(UNIT, (1, 1), label="uniform", dashed=True, width=1.5),
    )
    return Panel("Wrapped around [0, 1)", Axes("u", "density", UNIT, (0, top)), marks)
