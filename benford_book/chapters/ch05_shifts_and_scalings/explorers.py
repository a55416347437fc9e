"""The explorers of chapter 5."""

from dataclasses import replace

import numpy as np

from benford_book.drawing import views, words
from benford_book.drawing.marks import COLORS, INK, WARNING, Axes, Band, Line, Panel, Points, trace
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider, steps
from benford_lib import Seed, from_seed, seeds

from ..shared.integrated import integrated_digits


def _seed_menu() -> Menu:
    options = {
        "sin², length 1": seeds.sine_squared(1),
        "One step": seeds.step(),
        "Example 4.2": seeds.berger_hill(),
    }
    return Menu("Seed", options)


def shifting() -> Explorer:
    """Shift a seed, which multiplies its variable by a constant (chapter 5)."""
    span, x_span = (-0.25, 3.25), (0.5, 1000)

    def draw(H: Seed, q: float) -> Frame:
        shifted = H.shift(q)
        X = from_seed(shifted)
        Y, unshifted = X.log(10), from_seed(H)
        x, f = trace(unshifted.pdf, x_span, unshifted.breakpoints, log=True)
        areas = np.diff(Y.cdf(np.arange(4)))
        before = Line(x, f, label="f at q = 0", width=1)
        return Frame(
            [
                views.seed(shifted, span).titled("The shifted seed"),
                views.shaded(Y, span, range(3), top=1.1),
                views.seed_strata(shifted, range(3)),
                views.density(X, x_span, top=1.1 * f.max(), log=True).plus(before),
            ],
            f"X is multiplied by c = {10**q:.3g}. Its median is {X.icdf(0.5):.3g}, and it starts "
            f"with a 1 with probability {integrated_digits(Y, range(4))[0]:.4f}. "
            f"The strata 0, 1 and 2 have the areas {words.listed(areas, '.2f')}.",
        )

    return Explorer(
        "Shifting a seed",
        "Four panels show a shifted seed, its density g, its strata and its density f in base 10. "
        "The seed and g slide right, f moves right and sinks, and the strata fill the square.",
        draw,
        H=_seed_menu(),
        q=Slider("Shift q", steps(0, 1, 0.05), start=0.3),
    )


def scaling() -> Explorer:
    """Compare scaling a seed with scaling its density, which changes the base (chapter 5)."""
    span = (-0.5, 6.5)

    def draw(H: Seed, p: float) -> Frame:
        X0, X1 = from_seed(H), from_seed(H.scale(p))
        panels, verdicts, top = [], [], views.headroom(max(p, 2))
        for Y, name, title in (
            (X1.log(10), "g₁(y)", "Scale the seed"),
            (X0.log(10**p), "p g₀(py)", "Scale the density"),
        ):
            curve = Line(*trace(Y.pdf, span, Y.breakpoints), COLORS["g"], name)
            axes = Axes("y", "density", span, (0, top))
            stack = views.strata(Y, range(8), top)
            # Here g₀ and g₁ name whole densities, so the strata go without their labels.
            bands = [replace(mark, label="") for mark in stack.marks if isinstance(mark, Band)]
            flat = Line(views.UNIT, (1, 1), INK, "height 1", dashed=True, width=1)
            panels += [
                Panel(f"{title}: {name}", axes, (*views.pieces(Y, range(6)), curve)),
                Panel(f"The pieces of {name}, stacked", stack.axes, (*bands, flat)),
            ]
            is_flat = np.abs(np.subtract(bands[-1].y, 1)).max() < 1e-8
            verdicts.append("flat" if is_flat else "not flat")
        if verdicts[1] != "flat":
            verdicts[1] += f": its deviation is {X0.deviation(10**p):.2g}"
        elif verdicts[0] == "flat":
            verdicts[1] += " too"
        return Frame(
            panels,
            f"The stack of g₁ is {verdicts[0]}. That of p g₀(py), which is X₀ read in base "
            f"{10**p:.4g}, is {verdicts[1]}.",
        )

    return Explorer(
        "Two ways to scale",
        "The density of a scaled seed and the scaled density of the original seed, each beside its "
        "stacked pieces. The first stack is flat for every p, the second only for special p.",
        draw,
        H=_seed_menu(),
        p=Slider(
            "Scale p",
            sorted([1 / 3, *steps(0.4, 1, 0.05), *steps(1.1, 2, 0.1), 2.25, 2.5, 2.75, 3]),
            start=1.5,
            show="{:.3g}",
        ),
    )


def scaling_whittaker() -> Explorer:
    """Scale a seed that is not increasing, and watch (4.1) fail (chapter 5)."""
    span, H = (-2, 4), seeds.whittaker()

    def draw(p: float) -> Frame:
        curves = (
            Line(*trace(lambda y: H(p * y), span), COLORS["H"], "H(py)"),
            Line(*trace(lambda y: H(p * y - p), span), COLORS["H(y-1)"], "H(py − p)", dashed=True),
        )
        y, gap = trace(lambda y: H(p * y) - H(p * y - p), span, points=601)
        marks = (
            Band(y, np.minimum(gap, 0), WARNING, "negative"),
            Line(span, (0, 0), width=1),
            Line(y, gap, COLORS["g"], "difference"),
            Points([y[gap.argmin()]], [gap.min()], INK, "lowest"),
        )
        verdict = (
            f"The difference falls to {gap.min():.3f} at y = {y[gap.argmin()]:.2f}: not a seed."
            if gap.min() < -1e-12
            else "The difference is never negative: H(py) is a seed."
        )
        return Frame(
            [
                Panel("Whittaker's seed, scaled", Axes("y", "H", span), curves),
                Panel(
                    "Their difference, close to 0",
                    Axes("y", "H(py) − H(py − p)", span, (-0.15, 0.15)),
                    marks,
                ),
            ],
            verdict.replace("-", "−"),
        )

    return Explorer(
        "Scaling a seed that ripples",
        "Whittaker's seed with its argument scaled by p, the same curve moved right by 1, and a "
        "magnified view of their difference, which dips below zero unless p is a whole number.",
        draw,
        p=Slider("Scale p", steps(0.5, 3, 0.1), start=1.5),
    )
