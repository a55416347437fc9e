"""The panels of any seed or variable that a reader brings, on axes chosen to suit it.

Everything is computed from Y = log X, because X itself may be too large for a float.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from benford_book.drawing import views
from benford_book.drawing.marks import (
    COLORS,
    Axes,
    Band,
    Line,
    Mark,
    Panel,
    Span,
    grid,
    stratum_color,
    trace,
)
from benford_lib import Seed, Variable, fractional_part, from_seed
from benford_lib._for_book import Array

from .failure import shifted_label
from .integrated import integrated_digits

_MOST_STRATA = 12
_POWERS_OF_TEN_IN_F = 3.0
_WIDEST = 1e9


@dataclass(frozen=True)
class Window:
    """The range of y, and the height of g, that a whole family shares."""

    span: Span
    g_top: float


class Specimen:
    """A seed or a variable, with a sample of Y.

    One far from 0 is moved back by a whole number, its `origin`, which keeps its digits.
    """

    def __init__(self, subject: Seed | Variable, base: float, size: int) -> None:
        self.base, self.has_digits = base, base in range(3, 37)
        self.X = from_seed(subject, base) if isinstance(subject, Seed) else subject
        middle = np.median(self.X.log(base).sample(101, rng=0))
        self.origin = float(np.floor(middle)) if abs(middle) >= 1000 else 0.0
        # A seed can be moved exactly. A variable is read at an offset instead.
        self.H = subject.shift(-self.origin) if isinstance(subject, Seed) else None
        self._offset = self.origin if self.H is None else 0.0
        self.Y = (self.X if self.H is None else from_seed(self.H, base)).log(base)
        self.draws = self.Y.sample(size, rng=9) - self._offset
        # Points where the probability is, so that no curve can step over a narrow hump.
        self._spots = np.quantile(self.draws, np.linspace(0.005, 0.995, 41), method="nearest")
        self.graph_of_g = cache(self._trace_g)

    @cached_property
    def span(self) -> Span:
        """Nearly all of the sample, or as much as leaves the middle visible if tails are heavy."""
        first, low, high, last = np.quantile(self.draws, [0.001, 0.2, 0.8, 0.999])
        first, last = max(first, low - 2.5 * (high - low)), min(last, high + 2.5 * (high - low))
        margin = 0.05 * (last - first)
        return float(np.floor(first - margin)), float(np.ceil(last + margin))

    @property
    def _seed(self) -> Seed:
        return self.H or self.Y.seed()

    def _trace_g(self, span: Span) -> tuple[Array, Array]:
        corners = np.r_[self.Y.breakpoints - self._offset, self._spots]
        return trace(lambda y: self.Y.pdf(y + self._offset), span, corners)

    def verdict(self, window: Window) -> str:
        # Short runs of points around the spots find a ripple that a wide grid would miss.
        runs = np.add.outer(self._spots, np.arange(-20, 21) / 20)
        falls = np.diff(self._seed(np.union1d(np.linspace(*window.span, 2001), runs))).min() < -1e-9
        verdict = "A seed, though not increasing." if falls else "A seed, and increasing."
        return f"{verdict} Its g reaches {self.graph_of_g(window.span)[1].max():.3g}."

    def digit_probabilities(self) -> Array:
        if self.H is None:
            return self.X.digit_probabilities(base=int(self.base))
        middle = int(np.median(self.draws))
        return integrated_digits(self.Y, range(middle - 20, middle + 20), int(self.base), self.H)

    def seed(self, window: Window) -> Panel:
        return views.seed(self._seed, window.span).with_axes(xlabel=shifted_label(self.origin))

    def log_density(self, window: Window) -> Panel:
        y, g = self.graph_of_g(window.span)
        top = window.g_top
        while 0 < g.max() < top / 4:  # too low to read beside the tallest of its family
            top /= 2.5
        axes = Axes(shifted_label(self.origin), "g(y)", window.span, (0, top))
        return Panel("The density g of Y", axes, (Line(y, g, COLORS["g"], "g(y)"),))

    def strata(self, window: Window) -> Panel:
        H, span = self._seed, window.span
        first, last = (int(end + self.origin) for end in span)
        if last - first <= _MOST_STRATA:
            return views.seed_strata(H.shift(self.origin), range(first, last))
        stride = int(np.ceil((last - first) / (3 * _MOST_STRATA)))
        u = grid(views.UNIT, fractional_part(H.breakpoints[:50]), 61)
        edges = H(np.arange(span[0] - 1, span[1] + stride - 1, stride)[:, None] + u)
        marks: list[Mark] = [
            Band(u, high, stratum_color(i), bottom=low)
            for i, (low, high) in enumerate(zip(edges[:-1], edges[1:], strict=True))
        ]
        marks += [Band(u, edges[0], label="the rest"), Band(u, 1 + 0 * u, bottom=edges[-1])]
        title = "The strata" + (f", {stride:,} to a band" if stride > 1 else "")
        return Panel(title, Axes("u", "stacked height", views.UNIT, views.UNIT), marks)

    def _span_of_f(self, span: Span) -> Span:
        """The factor 1/x flattens all but a few powers of ten, so show those where g is highest."""
        width = _POWERS_OF_TEN_IN_F / np.log10(self.base)
        if span[1] - span[0] <= 1.7 * width:
            return span
        y, g = self.graph_of_g(span)
        highest = y[g >= g.max() * (1 - 1e-9)]
        peak = np.round(highest[len(highest) // 2] / (width / 6)) * width / 6
        return float(peak - width / 2), float(peak + width / 2)

    def density(self, window: Window) -> Panel:
        """The density (2.7), of X / 10**n if X itself is not of a readable size."""
        span = self._span_of_f(window.span)
        n = int(np.floor((span[0] + self.origin) * np.log10(self.base)))
        n = n if abs(n) > 3 else 0
        y, g = self.graph_of_g(span)
        x = 10 ** ((y + self.origin) * np.log10(self.base) - n)
        f = g / (x * np.log(self.base))
        power = "10" + str(n).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        labels = (f"x / {power}", f"f(x) × {power}") if n else ("x", "f(x)")
        ends = float(f"{x[0]:.6g}"), float(f"{x[-1]:.6g}")
        axes = Axes(*labels, ends, (0, views.headroom(f.max())), xlog=ends[1] > 20 * ends[0])
        title = "The density f of X" if span == window.span else "The density f, in part"
        return Panel(title, axes, (Line(x, f, COLORS["f"], "f(x)"),))


def window_for(specimens: Sequence[Specimen]) -> Window:
    """Axes that suit all the specimens, which share an origin."""
    spans = np.array([specimen.span for specimen in specimens])
    span = float(spans.min()), float(spans.max())
    if span[1] - span[0] > _WIDEST:
        raise ValueError(
            f"Y spreads over a range of about {span[1] - span[0]:.0e}, and a panel holds "
            f"{_WIDEST:.0e} at the most. Narrow it, for a seed with H.scale(p)"
        )
    tallest = max(specimen.graph_of_g(span)[1].max() for specimen in specimens)
    return Window(span, views.headroom(tallest))
