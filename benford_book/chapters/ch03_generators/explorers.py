"""The explorers of chapter 3."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from benford_book.drawing import views, words
from benford_book.drawing.marks import (
    COLORS,
    Axes,
    Band,
    Line,
    Mark,
    Panel,
    grid,
    stratum_color,
    uprights,
)
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider, steps
from benford_lib import LogVariable, from_generator, from_pdf, from_seed, seeds
from benford_lib._for_book import Array, Function

_MOST_STRATA = 12
_VISIBLE_JUMP = 1e-3


def _waves() -> dict[int, Function]:
    def lower(u: Array) -> Array:
        return 0.3 + 0.2 * np.sin(4 * np.pi * u)

    def upper(u: Array) -> Array:
        return 0.6 + 0.3 * np.abs(2 * u - 1)

    return {0: lower, 1: lambda u: upper(u) - lower(u), 2: lambda u: 1 - upper(u)}


def _stage(time: float) -> str:
    if time == 0:
        return "stacked"
    return "sliding" if time < 1 else "apart" if time == 1 else "falling" if time < 2 else "landed"


def _landed(ks: range, heights: Array) -> str:
    """The shape of the last piece, and whether the pieces meet."""
    start, middle, end = heights[-1, [0, heights.shape[1] // 2, -1]]
    breaks = np.array(ks[1:])[np.abs(heights[1:, 0] - heights[:-1, -1]) > _VISIBLE_JUMP]
    meeting = f"g jumps at y = {words.listed(breaks)}" if len(breaks) else "The pieces meet"
    return f" The last piece goes from {start:.2f} through {middle:.2f} to {end:.2f}. {meeting}."


def unstacking(generator: Mapping[int, Callable[[Any], Any]] | None = None) -> Explorer:
    """Slide the strata apart and let them fall, to make the density g (chapter 3).

    To see a uniform generator of your own, pass it as ``{k: g_k}``, as for `from_generator`.
    Its strata must lie within 12 consecutive values of k.
    """
    if generator is None:
        examples = {
            "Example 3.2": (from_seed(seeds.sine_squared()).log(10), range(3)),
            "Example 3.1": (from_seed(seeds.berger_hill()).log(10), range(2)),
            "A wave and a V": (from_generator(_waves()).log(10), range(3)),
        }
    else:
        Y = from_generator(generator).log(10)
        ks = range(int(min(generator)), int(max(generator)) + 1)
        if len(ks) > _MOST_STRATA:
            raise ValueError(
                f"there is room for {_MOST_STRATA} strata, but k runs from {ks[0]} to {ks[-1]}"
            )
        examples = {"Your generator": (Y, ks)}

    def draw(example: tuple[LogVariable, range], time: float) -> Frame:
        Y, ks = example
        slid, fallen = min(time, 1), max(time - 1, 0)
        u = grid(views.UNIT, points=81)
        heights = Y.generator(np.array(ks)[:, None], u)
        floors = (1 - fallen) * (np.cumsum(heights, axis=0) - heights)
        lefts = ks[0] + slid * np.arange(len(ks))
        marks: list[Mark] = [
            Band(left + u, floor + height, stratum_color(k), bottom=floor)
            for k, left, floor, height in zip(ks, lefts, floors, heights, strict=True)
        ]
        if fallen == 1:
            marks.append(Line(np.add.outer(ks, u).ravel(), heights.ravel(), COLORS["g"], "g(y)"))
        axes = Axes("y", "height", (ks[0], ks[-1] + 1))
        areas = " + ".join(f"{area:.3f}" for area in np.diff(Y.cdf([*ks, ks[-1] + 1])))
        return Frame(
            [views.strata(Y, ks), Panel(f"The same strata, {_stage(time)}", axes, marks)],
            f"Slid {slid:.0%} of the way, fallen {fallen:.0%}. The areas stay {areas}."
            + (_landed(ks, heights) if fallen == 1 else ""),
        )

    return Explorer(
        "Unstacking the strata",
        "One panel shows the unit square cut into strata. In the other, each stratum slides "
        "sideways to its own unit interval and then falls to the axis, forming the density g.",
        draw,
        example=Menu("Generator", examples),
        time=Slider("Slide, then drop", steps(0, 2, 0.05), start=0, is_time=True),
    )


def bend_a_boundary() -> Explorer:
    """Bend the boundary between two strata, or the top of the stack (chapter 3)."""
    digit_edges = uprights(np.log10(np.arange(2, 10)), (0, 1.35), "digit boundaries")

    def draw(lid: bool, bend: float, level: float) -> Frame:
        def f(x: Array) -> Array:
            y = np.log10(x)
            wave = bend * np.sin(2 * np.pi * y)
            boundary, top = (level, 1 + wave) if lid else (level + wave, 1)
            return np.where(y < 1, boundary, top - boundary) / (x * np.log(10))

        X = from_pdf(f, breakpoints=(1, 10, 100))
        Y, shares = X.log(10), X.digit_probabilities()
        g = Y.pdf(grid((0, 2), [1])[1:-1])
        return Frame(
            [
                views.strata(Y, range(2), top=1.35).plus(digit_edges),
                views.shaded(Y, (-0.25, 2.25), range(2)),
                views.density(X, (0.8, 125), top=0.35, log=True),
                views.digits(shares, top=0.4),
            ],
            f"First digit 1: {shares[0]:.4f}, where Benford's law has {np.log10(2):.4f}. "
            f"X is {'' if X.is_benford(10) else 'not '}Benford. "
            f"The strata's thickness, and so g, runs from {g.min():.2f} to {g.max():.2f}, "
            f"and f(2) = {X.pdf(2):.3f}.",
        )

    return Explorer(
        "Bending a boundary",
        "Four panels show two strata, the densities g and f that they give, and the first digits. "
        "Bending the boundary between the strata reshapes g and f but leaves the digits alone. "
        "Bending the top of the stack moves the digits away from Benford's law.",
        draw,
        lid=Menu("What bends", {"the boundary": False, "the lid": True}),
        bend=Slider("Bend", steps(-0.3, 0.3, 0.05), start=0.1),
        level=Slider("Boundary height", steps(0.3, 0.7, 0.1), start=0.5),
    )
