"""The panels of the hand-shaped seed, with one curve in each for every handle.

A seed through the handles is a sum of ramps, one from each handle to the next. Raising a handle
steepens the ramp before it and flattens the one after, so its curve is the difference of theirs.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from benford_book.drawing import views
from benford_book.drawing.marks import COLORS, Axes, Band, Line, Points, stratum_color, subscript
from benford_book.explorer_engine.sums import MovingPanel, Shortfall
from benford_lib import benford_probabilities, fractional_part, from_seed, seeds
from benford_lib._for_book import Array

from ..shared.integrated import integrated_digits

# Four steps make one factor of 7, so that some shapes are Benford in base 7 too (chapter 7).
KNOTS = np.log10(7) / 4 * np.arange(13)
KNOTS_IN_PYTHON = "np.log10(7) / 4 * np.arange(13)"
BASES = (10, 7, 5, 16)

_STRATA = range(4)
_CORNERS = np.union1d(KNOTS, KNOTS + 1)
CORNERS_OF_H = np.r_[-0.1, _CORNERS[KNOTS[-1] >= _CORNERS], KNOTS[-1] + 0.1]
SIZES = 10 ** np.union1d(_CORNERS[_CORNERS < 3], np.linspace(0, 3, 121))  # at which f is drawn
_F_TOPS = (0.002, 0.003, 0.005, 0.008, 0.012, 0.02, 0.03, 0.045, 0.06, 0.09, 0.13, 0.2, 0.3)


class Panels:
    """The weights of the curves are the heights of the handles, and then 1 for the last knot."""

    def __init__(self, words: dict[str, str]) -> None:
        self._words = words
        self._ramps = [seeds.linear(1 / KNOTS[1]).shift(knot) for knot in KNOTS[:-1]]
        self._variables = [from_seed(ramp) for ramp in self._ramps]
        self.falls = self._H(CORNERS_OF_H - 1) - self._H(CORNERS_OF_H)
        self.f = _by_handle([X.pdf(SIZES) for X in self._variables])
        # Y is a uniform point of a ramp, plus a uniform point of [0, 1).
        self.means = _by_handle(KNOTS[:-1] + KNOTS[1] / 2 + 1 / 2)
        self.shared = [self._seed(), self._log_density(), self._strata(), self._density()]
        self.digits = {base: self._digits(base) for base in BASES}

    def _H(self, y: Array) -> Array:
        return _by_handle([ramp(y) for ramp in self._ramps])

    def _g(self, y: Array) -> Array:
        return _by_handle([X.log(10).pdf(y) for X in self._variables])

    def _seed(self) -> MovingPanel:
        H, corners, handles = self._H, CORNERS_OF_H, KNOTS[1:-1]
        span = corners[0], corners[-1]
        y = np.union1d(corners, np.linspace(*span, 101))
        marks = (
            Band(y, H(y), COLORS["g"], "the gap, g", bottom=H(y - 1), opacity=0.16),
            Shortfall(y, H(y), bottom=H(y - 1)),
            Line(corners, H(corners - 1), COLORS["H(y-1)"], "H(y − 1)", dashed=True),
            Line(corners, H(corners), COLORS["H"], "H(y)", width=3),
            Points(handles, H(handles), COLORS["H"], size=10),
        )
        return MovingPanel(self._words["seed title"], [Axes("y", "H", span, (0, 1))], marks)

    def _log_density(self) -> MovingPanel:
        y = np.union1d(_CORNERS, np.linspace(0, 4, 161))
        g = self._g(y)

        def piece(k: int) -> Band:
            within = (y >= k) & (y <= k + 1)
            return Band(y[within], g[:, within], stratum_color(k))

        marks = (
            *map(piece, _STRATA),
            Line((0, 4), (0, 0), width=1),
            Line(y, g, COLORS["g"], "g(y)", width=2.5),
            Shortfall(y, g, label="negative"),
        )
        axes = [Axes("y", "g(y)", (0, 4), (low, 1)) for low in (-0.15, -0.5, -1)]
        return MovingPanel("The density g of Y", axes, marks)

    def _strata(self) -> MovingPanel:
        u = np.union1d(fractional_part(KNOTS), np.linspace(0, 1, 41))
        edges = views.stacked(np.array([self._g(k + u) for k in _STRATA]))
        bands = [
            Band(u, edges[k + 1], stratum_color(k), f"g{subscript(k)}", bottom=edges[k])
            for k in _STRATA
        ]
        overlaps = [Shortfall(u, band.y, bottom=band.bottom) for band in bands[1:-1]]
        axes = Axes("u", "stacked height", views.UNIT, views.UNIT)
        return MovingPanel("The strata", [axes], bands + overlaps)

    def _density(self) -> MovingPanel:
        x, f = SIZES, self.f
        marks = (
            Band(x, f, COLORS["f"], opacity=0.16),
            Line(x, f, COLORS["f"], "f(x)", width=2.5),
            Shortfall(x, f),
        )
        across = self._words["f axis"]
        axes = [Axes(across, "f(x)", (1, 1000), (-top / 10, top), xlog=True) for top in _F_TOPS]
        return MovingPanel(self._words["f title"], axes, marks)

    def _digits(self, base: int) -> MovingPanel:
        ks = range(int(_CORNERS[-1] / np.log10(base)) + 1)
        shares = _by_handle([integrated_digits(X.log(base), ks, base) for X in self._variables])
        law = benford_probabilities(base=base)
        panel = views.digits(law, base, top=round(1.3 * law[0], 2))
        bars, dots = panel.marks
        title = panel.title.replace("First digits", self._words["digits title"])
        return MovingPanel(title, [panel.axes], (replace(bars, y=shares), dots))


def _by_handle(of_ramps: ArrayLike) -> Array:
    return -np.diff(of_ramps, axis=0, append=0)
