"""The panels of the hand-shaped seed, with one curve in each for every handle.

A seed through the handles is a sum of ramps, one from each handle to the next. Raising a handle
steepens the ramp before it and flattens the one after, so its curve is the difference of theirs.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from benford_lib import Seed, Variable, benford_probabilities, fractional_part, from_seed, seeds
from benford_lib._for_book import Array

from ..drawing import views
from ..drawing.marks import (
    COLORS,
    WARNING,
    Axes,
    Band,
    Line,
    Mark,
    Points,
    stratum_color,
    subscript,
)
from ._engine.sums import Moving, MovingPanel
from ._integrated import integrated_digits

# Four steps make one factor of 7, so that some shapes are Benford in base 7 too (chapter 7).
KNOTS = np.log10(7) / 4 * np.arange(13)
KNOTS_IN_PYTHON = "np.log10(7) / 4 * np.arange(13)"
BASES = (10, 7, 5, 16)

_STRATA = range(4)
_CORNERS = np.union1d(KNOTS, KNOTS + 1)
_F_TOPS = (0.002, 0.003, 0.005, 0.008, 0.012, 0.02, 0.03, 0.045, 0.06, 0.09, 0.13, 0.2, 0.3)


def _negative(x: Array, y: str, bottom: str | None = None, label: str = "") -> Moving:
    return Moving(Band(x, 0, WARNING, label, opacity=0.9), y, bottom, shortfall=True)


class Panels:
    """The weights of the `curves` are the heights of the handles, and then 1 for the last knot."""

    def __init__(self, words: dict[str, str]) -> None:
        self._words = words
        ramps = [seeds.linear(1 / KNOTS[1]).shift(knot) for knot in KNOTS[:-1]]
        self._ramps = [(ramp, from_seed(ramp)) for ramp in ramps]
        self.curves: dict[str, Array] = {}  # for each name, one row of heights for each weight
        self.y = np.r_[-0.1, _CORNERS[KNOTS[-1] >= _CORNERS], KNOTS[-1] + 0.1]
        shared = [self._seed(), self._log_density(), self._strata(), self._density()]
        self.by_base = {base: [*shared, self._digits(base)] for base in BASES}

    def _add(self, name: str, curve: Callable[[Seed, Variable], ArrayLike]) -> str:
        of_ramps = np.array([curve(ramp, X) for ramp, X in self._ramps])
        self.curves[name] = -np.diff(of_ramps, axis=0, append=0)
        return name

    def _seed(self) -> MovingPanel:
        y = np.union1d(self.y, np.linspace(self.y[0], self.y[-1], 101))
        self._add("H at corners", lambda H, _: H(self.y))
        self._add("copy at corners", lambda H, _: H(self.y - 1))
        now, before = self._add("H", lambda H, _: H(y)), self._add("copy", lambda H, _: H(y - 1))
        handles = self._add("handles", lambda H, _: H(KNOTS[1:-1]))
        marks = (
            Moving(Band(y, 0, COLORS["g"], "the gap, g", opacity=0.16), now, before),
            _negative(y, now, before),
            Moving(Line(self.y, 0, COLORS["H(y-1)"], "H(y − 1)", dashed=True), "copy at corners"),
            Moving(Line(self.y, 0, COLORS["H"], "H(y)", width=3), "H at corners"),
            Moving(Points(KNOTS[1:-1], 0, COLORS["H"], size=10), handles),
        )
        axes = Axes("y", "H", (y[0], y[-1]), (0, 1))
        return MovingPanel(self._words["seed title"], [axes], marks)

    def _log_density(self) -> MovingPanel:
        y = np.union1d(_CORNERS, np.linspace(0, 4, 161))
        g = self._add("g", lambda _, X: X.log(10).pdf(y))

        def piece(k: int) -> Moving:
            within = (y >= k) & (y <= k + 1)
            self.curves[f"piece {k}"] = self.curves[g][:, within]
            return Moving(Band(y[within], 0, stratum_color(k)), f"piece {k}")

        marks: list[Mark | Moving] = [
            *map(piece, _STRATA),
            Line((0, 4), (0, 0), width=1),
            Moving(Line(y, 0, COLORS["g"], "g(y)", width=2.5), g),
            _negative(y, g, label="negative"),
        ]
        axes = [Axes("y", "g(y)", (0, 4), (low, 1)) for low in (-0.15, -0.5, -1)]
        return MovingPanel("The density g of Y", axes, marks)

    def _strata(self) -> MovingPanel:
        u = np.union1d(fractional_part(KNOTS), np.linspace(0, 1, 41))

        def top(k: int) -> str:
            ks = np.arange(k + 1)[:, None]
            return self._add(f"top {k}", lambda _, X: X.log(10).generator(ks, u).sum(axis=0))

        tops = [top(k) for k in _STRATA]
        bands = [
            Moving(Band(u, 0, stratum_color(k), f"g{subscript(k)}"), tops[k], bottom)
            for k, bottom in zip(_STRATA, [None, *tops[:-1]], strict=True)
        ]
        overlaps = [_negative(u, band.y, band.bottom) for band in bands[1:-1]]
        axes = Axes("u", "stacked height", views.UNIT, views.UNIT)
        return MovingPanel("The strata", [axes], bands + overlaps)

    def _density(self) -> MovingPanel:
        x = 10 ** np.union1d(_CORNERS[_CORNERS < 3], np.linspace(0, 3, 121))
        f = self._add("f", lambda _, X: X.pdf(x))
        marks = (
            Moving(Band(x, 0, COLORS["f"], opacity=0.16), f),
            Moving(Line(x, 0, COLORS["f"], "f(x)", width=2.5), f),
            _negative(x, f),
        )
        across = self._words["f axis"]
        axes = [Axes(across, "f(x)", (1, 1000), (-top / 10, top), xlog=True) for top in _F_TOPS]
        return MovingPanel(self._words["f title"], axes, marks)

    def _digits(self, base: int) -> MovingPanel:
        ks = range(int(_CORNERS[-1] / np.log10(base)) + 1)
        shares = self._add(f"digits {base}", lambda _, X: integrated_digits(X.log(base), ks, base))
        law = benford_probabilities(base=base)
        panel = views.digits(law, base)
        bars, dots = panel.marks
        axes = replace(panel.axes, ylim=(0, round(1.3 * law[0], 2)))
        title = panel.title.replace("First digits", self._words["digits title"])
        return MovingPanel(title, [axes], (Moving(bars, shares), dots))
