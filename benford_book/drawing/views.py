"""The book's standard panels: H, g, the strata, g~, f, the digits and histograms.

`top` is the highest value that the vertical axis must show. Left out, it fits the curve; an
explorer fixes it, so that the axes hold still while a control moves.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from benford_lib import LogVariable, Seed, Variable, benford_probabilities, fractional_part
from benford_lib._for_book import Array

from .marks import (
    COLORS,
    INK,
    Axes,
    Band,
    Bars,
    Line,
    Mark,
    Note,
    Panel,
    Points,
    Span,
    stratum_color,
    subscript,
    trace,
)

UNIT = (0.0, 1.0)
UNIFORM = Line(UNIT, (1, 1), label="uniform", dashed=True, width=1)


def _height(top: float | None, values: ArrayLike) -> Span:
    return 0.0, top or 1.1 * float(np.max(values)) or 1.0


def headroom(peak: float) -> float:
    """A round `top` for a curve whose height varies too much for one fixed axis."""
    if not 0 < peak < np.inf:
        return 1.0
    unit = 10.0 ** np.floor(np.log10(peak) - 1e-9)
    rung = next(rung for rung in (1.5, 2, 3, 4, 6, 8, 10) if peak <= rung * unit * (1 + 1e-6))
    return float(f"{1.05 * rung * unit:.3g}")


def fitted(panel: Panel, least: float = 0) -> Panel:
    """The panel with round `headroom` above its tallest mark."""
    top = headroom(max(least, *(np.nanmax(np.asarray(mark.y)) for mark in panel.marks)))
    return panel.with_axes(ylim=(0, top))


def seed(H: Seed, span: Span, shifted: bool = True) -> Panel:
    marks = [Line(*trace(H, span, H.breakpoints), COLORS["H"], "H(y)")]
    if shifted:
        graph = trace(lambda y: H(y - 1), span, H.breakpoints + 1)
        marks.append(Line(*graph, COLORS["H(y-1)"], "H(y − 1)", dashed=True))
    return Panel("The seed H", Axes("y", "H", span), marks)


def log_density(Y: LogVariable, span: Span, top: float | None = None) -> Panel:
    y, g = trace(Y.pdf, span, Y.breakpoints)
    axes = Axes("y", "g(y)", span, _height(top, g))
    return Panel("The density g of Y", axes, (Line(y, g, COLORS["g"], "g(y)"),))


def pieces(Y: LogVariable, ks: Iterable[int]) -> list[Mark]:
    """The area under g over each [k, k + 1), in the colour of stratum k."""
    return [Band(*trace(Y.pdf, (k, k + 1), Y.breakpoints, 61), stratum_color(k)) for k in ks]


def shaded(Y: LogVariable, span: Span, ks: Iterable[int], top: float | None = 1.05) -> Panel:
    """g, with its `pieces`. In a seed's own base g is at most 1, so the usual `top` holds it."""
    return log_density(Y, span, top).plus(*pieces(Y, ks))


def density(X: Variable, span: Span, top: float | None = None, log: bool = False) -> Panel:
    x, f = trace(X.pdf, span, X.breakpoints, 401, log)
    axes = Axes("x", "f(x)", span, _height(top, f), xlog=log)
    return Panel("The density f of X", axes, (Line(x, f, COLORS["f"], "f(x)"),))


def wrapped(Y: LogVariable, top: float | None = None) -> Panel:
    return wrapped_graph(*trace(Y.wrapped_pdf, UNIT, fractional_part(Y.breakpoints), 121), top)


def wrapped_graph(u: Array, values: Array, top: float | None = None) -> Panel:
    """The same panel, for values that do not come from the library."""
    marks = Line(u, values, COLORS["wrapped"], "g̃(u)", width=2.5), UNIFORM
    axes = Axes("u", "wrapped density", UNIT, _height(top, np.r_[values, 1.5]))
    return Panel("The wrapped density g̃", axes, marks)


def stacked(heights: Array) -> Array:
    """The boundaries of layers with these thicknesses, one to a row, from the floor up."""
    return np.insert(heights, 0, 0, axis=0).cumsum(axis=0)


def layers(u: Array, ks: Sequence[int], boundaries: Array) -> list[Mark]:
    """Stratum ks[i] between rows i and i + 1 of `boundaries`, named where it is thick enough."""
    bands: list[Mark] = []
    notes: list[Mark] = []
    for k, low, high in zip(ks, boundaries[:-1], boundaries[1:], strict=True):
        if (high - low).max() < 1e-12:
            continue
        name = f"g{subscript(k)}"
        bands.append(Band(u, high, stratum_color(k), name, bottom=low))
        across = np.linspace(0.1, 0.9, 9)[:, None] + [-0.04, 0, 0.04]
        floor, ceiling = np.interp(across, u, low).max(1), np.interp(across, u, high).min(1)
        best = np.argmax(ceiling - floor - 0.05 * np.abs(across[:, 1] - 0.5))
        if ceiling[best] - floor[best] > 0.11:
            notes.append(Note(across[best, 1], (floor[best] + ceiling[best]) / 2, text=name))
    return bands + notes


def strata(Y: LogVariable, ks: Sequence[int], top: float | None = None) -> Panel:
    """The pieces g_k, stacked from 0. They fill the square exactly when Y is uniform modulo 1."""

    def stack(u: Array) -> Array:
        return stacked(Y.generator(np.array(ks)[:, None], u))

    u, boundaries = trace(stack, UNIT, fractional_part(Y.breakpoints), 121)
    axes = Axes("u", "stacked height", UNIT, (0, top or max(1, round(boundaries.max(), 6))))
    return Panel("The strata", axes, layers(u, ks, boundaries))


def seed_strata(H: Seed, ks: range) -> Panel:
    """The strata between the curves H(k + u), with those outside `ks` together in grey."""
    k = np.arange(ks[0] - 1, ks[-1] + 1)[:, None]
    u, boundaries = trace(lambda u: H(k + u), UNIT, fractional_part(H.breakpoints), 121)
    marks = layers(u, ks, boundaries)
    if boundaries[0].max() > 1e-3 or boundaries[-1].min() < 1 - 1e-3:
        marks += [
            Band(u, boundaries[0], label="the rest"),
            Band(u, 1 + 0 * u, bottom=boundaries[-1]),
        ]
    return Panel("The strata", Axes("u", "stacked height", UNIT, UNIT), marks)


def digits(
    shares: ArrayLike, base: int = 10, top: float | None = None, label: str = "probability"
) -> Panel:
    """The shares of the first digits 1, ..., base - 1, beside Benford's law."""
    d, law = np.arange(1, base), benford_probabilities(1, base)
    if np.shape(shares) != law.shape:
        raise ValueError(
            f"base {base} has {base - 1} first digits, but got {np.size(shares)} shares"
        )
    ticks = tuple(range(1, base, 1 + base // 18))
    axes = Axes(
        "first digit", "share", (0.4, base - 0.4), _height(top, np.r_[shares, law]), xticks=ticks
    )
    marks = Bars(d, shares, COLORS["digits"], label), Points(d, law, INK, "Benford's law")
    return Panel("First digits" + (f" in base {base}" if base != 10 else ""), axes, marks)


def histogram(values: Array, span: Span, width: float, label: str, fill: float = 0.9) -> Bars:
    """Each bar's area is its share of all the values, those outside the span included."""
    counts, edges = np.histogram(values, round((span[1] - span[0]) / width), span)
    heights = counts / (len(values) * width)
    return Bars(edges[:-1] + width / 2, heights, COLORS["digits"], label, width=fill * width)


def wrapped_histogram(y: Array, bins: int, top: float) -> Panel:
    marks = (
        histogram(fractional_part(y), UNIT, 1 / bins, "fractional parts"),
        replace(UNIFORM, width=1.5),
    )
    return Panel("Wrapped around [0, 1)", Axes("u", "density", UNIT, (0, top)), marks)
