"""The explorers of chapter 13."""

from collections.abc import Callable
from functools import cache

import numpy as np

from benford_book.drawing import views
from benford_book.drawing.marks import COLORS, INK, Axes, Line, Panel, Points, trace
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider, steps
from benford_lib._for_book import Array, Function

from ..shared.integrated import deviation_of_series

_LN_10 = np.log(10)
_WAVES = 1024
_U = np.linspace(0, 1, 4 * _WAVES + 1)
# The nth Fourier coefficient of a factor X is the mean of X ** (_POWERS[n] - 1).
_POWERS = 1 - 2j * np.pi * np.arange(_WAVES + 1) / _LN_10

# A density g, as a function of y and of the number of decades that it covers.
Shape = Callable[[Array, float], Array]


def _bell(y: Array, decades: float) -> Array:
    sigma = decades / 6
    return np.exp(-0.5 * (y / sigma) ** 2) / (sigma * np.sqrt(2 * np.pi))


def _rippled_bell(y: Array, decades: float) -> Array:
    area = 1 + np.exp(-2 * (np.pi * decades / 6) ** 2)
    return _bell(y, decades) * (1 + np.cos(2 * np.pi * y)) / area


def _log_of_uniform(y: Array, decades: float) -> Array:
    length = 10 ** (decades / 2) - 10 ** (-decades / 2)
    return np.where(np.abs(y) < decades / 2, _LN_10 * 10.0**y / length, 0)


def spread() -> Explorer:
    """Widen three densities, of which only one comes nearer to the law (chapter 13)."""
    span, top = (-6.5, 6.5), 2.7
    k = np.arange(-12, 12)[:, None]
    middles = (np.arange(2000) + 0.5) / 2000  # every jump falls between two of them

    def draw(shape: Shape, decades: float) -> Frame:
        def wrapped(u: Array) -> Array:
            return shape(k + u, decades).sum(axis=0)

        ends = np.array([-decades, decades]) / 2
        g = Line(*trace(lambda y: shape(y, decades), span, ends, 391), COLORS["g"], "g(y)")
        excess = np.cumsum(wrapped(middles) - 1) / len(middles)
        deviation = np.abs(excess).max()
        ones = np.log10(2) + np.interp(np.log10(2), middles + middles[0], excess)
        return Frame(
            [
                Panel("The density g of Y", Axes("y", "g(y)", span, (0, top)), (g,)),
                views.wrapped_graph(*trace(wrapped, views.UNIT, ends % 1, 81), top),
            ],
            f"Deviation: {'below 0.001' if deviation < 0.001 else f'{deviation:.3f}'}. "
            f"First digit 1: {ones:.1%}, where the law has 30.1%.",
        )

    shapes = {"Rippled bell": _rippled_bell, "X uniform": _log_of_uniform, "Plain bell": _bell}
    return Explorer(
        "Does widening help?",
        "A density g that covers more and more decades, and its wrapped density. A plain bell "
        "wraps flat as it widens. A rippled bell and a uniform X never come near to flat.",
        draw,
        shape=Menu("Shape", shapes),
        decades=Slider("Decades covered", steps(2, 12, 0.25), start=4),
    )


def _uniform_factor(low: float, high: float) -> tuple[Array, Function]:
    """The coefficients and wrapped density of a uniform variable on a part of [1, 10]."""
    coefficients = (high**_POWERS - low**_POWERS) / (_POWERS * (high - low))
    return coefficients, lambda u: (low <= 10**u) * (10**u <= high) * _LN_10 * 10**u / (high - low)


def _exponential_factor() -> tuple[Array, Function]:
    from scipy import special

    def wrapped(u: Array) -> Array:
        x = 10.0 ** (np.arange(-16, 3)[:, None] + u)
        return (_LN_10 * x * np.exp(-x)).sum(axis=0)

    return np.exp(special.loggamma(_POWERS)), wrapped


def many_factors() -> Explorer:
    """Multiply independent copies of a factor, and watch the product near the law (chapter 13)."""
    factors = {
        "Uniform on [1, 3]": _uniform_factor(1, 3),
        "Uniform on [1, 10]": _uniform_factor(1, 10),
        "Exponential": _exponential_factor(),
        "Uniform on [5, 6]": _uniform_factor(5, 6),
    }
    counts = np.arange(1, 31)
    axes = Axes("number of factors n", "log₁₀ deviation", (0, 31), (-8, 0))

    @cache
    def deviations(name: str) -> Array:
        coefficients, wrapped = factors[name]
        # The series for a single factor converges slowly, because of its jumps.
        first = np.abs(np.cumsum(wrapped((_U[1:] + _U[:-1]) / 2) - 1)).max() / (len(_U) - 1)
        return np.r_[first, deviation_of_series(coefficients[1:] ** counts[1:, None])]

    def draw(factor: str, n: int) -> Frame:
        coefficients, wrapped = factors[factor]
        if n == 1:
            u, values = trace(wrapped, views.UNIT, points=129)
        else:
            series = np.fft.irfft(coefficients**n, 4 * _WAVES, norm="forward")
            u, values = _U[::16], np.maximum(np.r_[series[::16], series[0]], 0)
        heights, deviation = np.log10(deviations(factor)), deviations(factor)[n - 1]
        marks = (
            Line(counts, heights, COLORS["wrapped"], "deviation"),
            Points([n], [max(heights[n - 1], axes.ylim[0])], INK, "this product"),
        )
        return Frame(
            [
                views.wrapped_graph(u, values, top=14 if wrapped(_U).max() > 4 else 4),
                Panel("The deviation, factor by factor", axes, marks),
            ],
            f"With {n} factor{'s' * (n > 1)}, the deviation is {deviation:.2g}.",
        )

    return Explorer(
        "One factor after another",
        "The wrapped density of a product of n independent factors, which flattens as n grows, "
        "and the logarithm of its deviation against n, which falls along a nearly straight line.",
        draw,
        factor=Menu("Each factor", {name: name for name in factors}),
        n=Slider("Factors n", counts.tolist(), start=2, is_time=True),
    )
