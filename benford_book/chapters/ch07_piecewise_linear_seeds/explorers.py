"""The explorers of chapter 7."""

import numpy as np

from benford_book.drawing import views, words
from benford_book.drawing.marks import COLORS, Axes, Band, Line, Panel, Points, grid, trace
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider, steps
from benford_lib import from_seed, seeds

from ..shared.integrated import summed_strata


def trapezoid() -> Explorer:
    """Change the slope of the ramp and watch its density (chapter 7)."""
    span = (-0.5, 4)

    def draw(r: float) -> Frame:
        H, s = seeds.linear(r), 1 / r
        Y = from_seed(H).log(10)
        y = grid(span, Y.breakpoints, 2)
        gap = Band(y, H(y), COLORS["g"], bottom=H(y - 1))
        top = "is a point" if r == 1 else f"runs from y = {min(1, s):.3g} to {max(1, s):.3g}"
        return Frame(
            [
                views.seed(H, span).over(gap),
                views.shaded(Y, span, range(4)),
            ],
            f"The ramp has length s = {s:.3g}. The top of g {top}, at height {Y.pdf(1):.3g}.",
        )

    return Explorer(
        "A ramp and its trapezoid",
        "One panel shows a ramp H and its copy one unit to the right, with the gap shaded. The "
        "other shows the height of that gap, a trapezoid that becomes a triangle at slope 1.",
        draw,
        r=Slider("Slope r", steps(0.35, 3, 0.05), start=0.5),
    )


def second_base() -> Explorer:
    """Search for another base in which an 8-Benford ramp variable is Benford (chapter 7)."""
    span = (0, 4.1)

    def draw(s: float, c: float) -> Frame:
        Y = from_seed(seeds.linear(1 / s), base=8).log(c)
        u, wrapped = summed_strata(Y, 21)
        departure = Band(u, wrapped, COLORS["wrapped"], bottom=1)
        magnified = views.wrapped_graph(u, wrapped).with_axes(ylabel="g̃(u)", ylim=(0.6, 1.4))
        density = views.shaded(Y, span, range(4), top=1.4)
        gap = np.abs(wrapped - 1).max()
        verdict = (
            f"Flat: X is Benford in base {c:g}."
            if gap < 1e-9
            else f"Not flat in base {c:g}: g̃ strays from 1 by up to {gap:.4f}."
        )
        return Frame(
            [
                density.titled(f"The density of log X in base {c:g}"),
                magnified.over(departure).titled("Wrapped, and magnified"),
            ],
            f"{verdict} The trapezoid's corners are at y = {words.listed(Y.breakpoints)}.",
        )

    return Explorer(
        "Find the second base",
        "The trapezoidal density of log X in a chosen base, and its wrapped density. The trapezoid "
        "narrows as the base grows, and the wrapped density is flat at only a few bases.",
        draw,
        s=Menu("Ramp", {"length s = 5/3": 5 / 3, "length s = 4/3": 4 / 3}),
        c=Slider("Base c", steps(4, 40, 0.5), start=13),
    )


def two_bases() -> Explorer:
    """Choose two bases, and get a density that is Benford in both (chapter 7)."""

    def draw(a: int, b: int) -> Frame:
        r = np.log(b) / np.log(a)
        H = seeds.linear(r)
        X = from_seed(H, base=b)
        ramps = (
            Line(*trace(H, (-0.3, 2.5), H.breakpoints, 2), COLORS["H"], "in base b"),
            Line((-0.3, 0, r, 2.5), (0, 0, 1, 1), COLORS["H"], "in base a", dashed=True),
        )
        kinks = np.unique([1, a, b, a * b])
        density = views.fitted(views.density(X, (0.8, 160), log=True))
        return Frame(
            [
                density.plus(Points(kinks, X.pdf(kinks), COLORS["f"], "kinks")),
                Panel("Its two seeds", Axes("y", "H", (-0.3, 2.5)), ramps),
                views.strata(X.log(a), range(4), top=1).titled(f"The strata in base a = {a}"),
                views.strata(X.log(b), range(4), top=1).titled(f"The strata in base b = {b}"),
            ],
            f"r = {r:.3f} and s = {1 / r:.3f}. The kinks of f are at {', '.join(map(str, kinks))}. "
            f"Its heights there are {words.listed(X.pdf(kinks), '.3f')}.",
        )

    return Explorer(
        "Any two bases",
        "A density f built for two chosen bases, its ramp seed in each base, and its strata in "
        "each base. Whichever bases are chosen, both sets of strata fill the unit square exactly.",
        draw,
        a=Slider("Base a", range(3, 13), start=3),
        b=Slider("Base b", range(3, 13), start=10),
    )
