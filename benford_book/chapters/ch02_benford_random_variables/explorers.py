"""The explorers of chapter 2."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from benford_book.drawing import views
from benford_book.drawing.marks import (
    COLORS,
    INK,
    Axes,
    Band,
    Line,
    Mark,
    Note,
    Panel,
    Points,
    grid,
    stratum_color,
    trace,
    uprights,
)
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider, steps
from benford_lib import LogVariable, from_scipy, from_seed, leading_digits, seeds
from benford_lib._for_book import Array

_DIGITS = range(1, 10)
_DECADES = range(-1, 3)
_FACE = Axes("across", "up", (-1.95, 1.95), (-1.5, 1.5), to_scale=True, hidden=True)
_ROWS = Axes("fractional part u", "decade k", (-0.07, 1.07), (-1.75, 2.75))
_INNER, _OUTER = 0.8, 1.24  # the radii of the ring of sectors
_GAP = 0.002  # of a turn, left blank at each end of a sector
_QUARTERS = (
    Note(0, 1.4, text="u = 0"),
    Note(1.55, 0.1, text="0.25"),
    Note(0, -1.39, text="0.5"),
    Note(-1.55, 0.1, text="0.75"),
)


def _on_dial(u: ArrayLike, radius: ArrayLike) -> tuple[Array, Array]:
    """The point that is u of a turn clockwise from the top, at this distance from the centre."""
    angle = 2 * np.pi * np.asarray(u, float)
    return np.multiply(radius, np.sin(angle)), np.multiply(radius, np.cos(angle))


def _sector(digit: int) -> Array:
    return np.linspace(np.log10(digit) + _GAP, np.log10(digit + 1) - _GAP, 25)


def _shaded(x: ArrayLike, y: ArrayLike, bottom: float, is_lit: bool, is_named: bool = True) -> Band:
    """A digit's share of the circle or of a row, which is lit if the product starts with it."""
    label = "first digit" if is_lit and is_named else ""
    return Band(x, y, COLORS["digits"], label, bottom, opacity=0.95 if is_lit else 0.3)


def _face(start: float, end: float, first: int) -> Panel:
    """The dial, with a hand that has turned from the logarithm `start` to the logarithm `end`."""
    marks: list[Mark] = []
    for digit in _DIGITS:
        u = _sector(digit)
        # A band whose top is a closed outline fills the inside of that outline.
        radii = np.repeat([_OUTER, _INNER, _OUTER], [len(u), len(u), 1])
        x, y = _on_dial(np.r_[u, u[::-1], u[0]], radii)
        marks.append(_shaded(x, y, y[0], is_lit=digit == first))
        marks.append(Note(*_on_dial(u.mean(), (_INNER + _OUTER) / 2), text=str(digit)))
    marks += _QUARTERS

    # The arc widens as it goes, so that a second turn does not hide the first.
    y = np.linspace(start, end, 90)
    arc = _on_dial(y, 0.42 + 0.16 * (y - start))
    marks += [
        Line(*_on_dial(start, [0, _INNER]), label="start", dashed=True, width=1.5),
        Line(*arc, COLORS["wrapped"], "turn", width=3.5),
        Line(*_on_dial(end, [0, _INNER]), INK, width=2.5),
        Points(0, 0, INK, size=6),
        Points(*_on_dial(end, _INNER), INK, "product", size=10),
    ]
    return Panel("The circle, with its first digits", _FACE, marks)


def _rows(start: float, end: float, first: int) -> Panel:
    """The same move on the line of logarithms, which is drawn with one row for each decade."""
    marks: list[Mark] = []
    for digit in _DIGITS:
        ends = _sector(digit)[[0, -1]]
        marks.append(Note(ends.mean(), -1.52, text=str(digit)))
        for k in _DECADES:
            top, bottom = np.full(2, k + 0.17), k - 0.17
            marks.append(_shaded(ends, top, bottom, is_lit=digit == first, is_named=k == 0))

    decade, u = divmod(end, 1)
    for k in _DECADES:
        if k <= end and start < k + 1:
            marks.append(
                Line(np.clip([start - k, end - k], 0, 1), [k, k], COLORS["wrapped"], width=3.5)
            )
        marks.append(Note(u, k + 0.38, text=f"{10 ** (k + u):g}"))
    marks += [
        Points(start % 1, start // 1, label="start", size=8),
        Points([u] * len(_DECADES), _DECADES, INK, size=5),
        Points(u, decade, INK, "product", size=10),
    ]
    return Panel("The line of logarithms, in rows", _ROWS, marks)


def dial() -> Explorer:
    """Multiply a number, and watch it turn round the circle of first digits (chapter 2)."""

    def draw(x: float, factor: float) -> Frame:
        product = x * factor
        start, end = np.log10(x), np.log10(product)
        first = int(leading_digits(product))
        return Frame(
            [_face(start, end, first), _rows(start, end, first)],
            f"{x:g} is at u = {start % 1:.3f}. Multiplying by {factor:g} turns it through "
            f"{np.log10(factor):.3f} of the circle. "
            f"The product {product:g} lands at u = {end % 1:.3f}, and its first digit is {first}.",
        )

    return Explorer(
        "Multiplying is turning",
        "A dial has nine sectors, which shrink clockwise from the digit 1 to the digit 9. A hand "
        "turns as a number is multiplied. A second panel shows the same move on the line of "
        "logarithms, where numbers with the same digits lie one above another.",
        draw,
        x=Menu("Start at", {f"{x:g}": x for x in (2, 20, 0.2, 1, 45)}),
        factor=Slider("Multiply by", [*steps(1, 10, 0.25), *range(11, 21)], start=3, is_time=True),
    )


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
