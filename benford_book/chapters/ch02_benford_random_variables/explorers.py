"""The explorers of chapter 2."""

from functools import cache

import numpy as np

from benford_book.drawing import views
from benford_book.drawing.marks import (
    COLORS,
    Axes,
    Band,
    Line,
    Panel,
    grid,
    stratum_color,
    trace,
    uprights,
)
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider, steps
from benford_lib import LogVariable, from_scipy, from_seed, seeds


def wrapping() -> Explorer:
    """Wrap a density g around the unit interval, from left to right (chapter 2)."""
    from scipy import stats

    span, ks = (-3, 2), range(-3, 2)
    variables = {
        "Example 2.3": from_seed(seeds.berger_hill()),
        "Example 2.2": from_seed(seeds.step((-2, -1, 1), (0.2, 0.5, 0.3))),
        "X uniform on [1, 100]": from_scipy(stats.uniform(1, 99)),
        "X exponential, mean 10": from_scipy(stats.expon(scale=10)),
    }

    @cache
    def top_for(Y: LogVariable) -> float:
        return views.headroom(1.1 * Y.generator(np.c_[ks], grid(views.UNIT)).sum(axis=0).max())

    def draw(Y: LogVariable, cut: float) -> Frame:
        top = top_for(Y)
        wound = [
            Band(*trace(Y.pdf, (k, min(k + 1, cut)), points=41), stratum_color(k))
            for k in ks
            if k < cut
        ]
        line = views.log_density(Y, span, top).plus(*wound, uprights([cut], (0, top)))

        u = grid(views.UNIT, [cut % 1], 81)
        k = np.array(ks)[:, None]
        stack = views.stacked(Y.generator(k, u) * (k + u < cut))
        marks = (
            *views.layers(u, ks, stack),
            Line(u, stack[-1], COLORS["wrapped"], "total", width=2.5),
            Line(views.UNIT, (1, 1), dashed=True, width=1),
        )
        axes = Axes("u", "stacked height", views.UNIT, (0, top))
        return Frame(
            [line, Panel("The pieces, stacked over [0, 1)", axes, marks)],
            f"{Y.cdf(cut):.1%} of the probability is wrapped. "
            f"The total lies between {stack[-1].min():.2f} and {stack[-1].max():.2f}.",
        )

    return Explorer(
        "Wrapping a density",
        "One panel shows a density g, shaded up to a moving cut, with a colour for each unit "
        "interval. The other stacks the shaded pieces over the interval from 0 to 1. For a Benford "
        "variable the finished stack is flat at height 1.",
        draw,
        Y=Menu("Density", {name: X.log(10) for name, X in variables.items()}),
        cut=Slider("Wrap up to y", steps(*span, 0.1), start=1.3, is_time=True),
    )


def lognormal() -> Explorer:
    """Widen a lognormal and watch its wrapped density flatten (chapter 2)."""
    from scipy import stats

    def draw(mu: float, sigma: float) -> Frame:
        X = from_scipy(stats.lognorm(sigma * np.log(10), scale=10**mu))
        Y, shares = X.log(10), X.digit_probabilities()
        return Frame(
            [
                views.fitted(views.shaded(Y, (-2, 3), range(-2, 3))),
                views.wrapped(Y, top=4.2),
                views.digits(shares, top=0.9),
            ],
            f"Deviation in base 10: {X.deviation(10):.2g}. "
            f"First digit 1: {shares[0]:.4f}, where Benford's law has {np.log10(2):.4f}.",
        )

    return Explorer(
        "A lognormal, narrow and wide",
        "A normal density g, its wrapped density, and the first digits beside Benford's law. As g "
        "widens, the wrapped density flattens and the digits approach the law.",
        draw,
        sigma=Slider("Spread σ", steps(0.1, 0.8, 0.025), start=0.15),
        mu=Slider("Centre μ", steps(0, 1, 0.125), start=0.5),
    )
