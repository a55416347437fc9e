"""The seed that a reader shapes by hand: on the front page, and in chapters 4 and 9."""

import html
from collections.abc import Callable
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from benford_book.drawing import to_svg
from benford_book.drawing.marks import Panel
from benford_book.explorer_engine import Explorer, Frame, Menu, page
from benford_book.explorer_engine.sums import ROUNDING, rounded
from benford_lib import benford_probabilities
from benford_lib._for_book import Array, reals

from .shaping_panels import BASES, CORNERS_OF_H, KNOTS, KNOTS_IN_PYTHON, SIZES, Panels

_SHAPES: dict[str, tuple[float, ...]] = {
    "Two climbs": (0.05, 0.3, 0.42, 0.45, 0.48, 0.74, 0.87, 0.9, 0.92, 0.97, 0.99),
    "A smooth S": (0.02, 0.07, 0.15, 0.25, 0.37, 0.5, 0.63, 0.75, 0.85, 0.93, 0.98),
    "One leap": (0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1),
    "Up and down": (0.12, 0.36, 0.2, 0.14, 0.42, 0.7, 0.56, 0.48, 0.74, 0.96, 0.86),
    "Too deep a dip": (0.15, 0.55, 0.8, 0.75, 0.55, 0.35, 0.3, 0.5, 0.8, 0.92, 0.98),
}
_GIVEN = "The given heights"
_PLACES = [f"{y:.2f}" for y in KNOTS[1:-1]]
_CORNERS = [f"{y:.2f}" for y in CORNERS_OF_H]
_SIZES = [f"{x:.1f}" for x in SIZES]
_PYTHON = f"H = bl.Seed(lambda y: np.interp(y, {KNOTS_IN_PYTHON}, [0, {{heights}}, 1]))"

# The front page has plainer ones. shaping.js fills in the same three verdicts.
_WORDS = {
    "alt": "A seed H with a handle at each of eleven points, and what follows from it: the "
    "density g, its strata, the density f and the first digits. Moving a handle reshapes "
    "every curve, but the digits in base 10 stay on Benford's law.",
    "seed title": "The seed H",
    "f title": "The density f of X",
    "f axis": "x",
    "digits title": "First digits",
    "holds": "A seed. In base {base}, every first digit has exactly its share under Benford's law: "
    "{share}% of the values start with a 1.",
    "fails": "A seed, but X is not Benford in base {base}: the digit {digit} is off by {points} "
    "percentage points.",
    "density": " f peaks at x = {peak}, and X has geometric mean {typical}.",
    "broken": "Not a seed: at y = {y}, H(y) is {fall} below H(y − 1). That breaks condition (4.1) "
    "and makes g negative, which no density can be.",
}


def shape_a_seed() -> Explorer:
    """Drag a seed into any shape, and watch its first digits hold still (chapters 4 and 9).

    The seed joins eleven handles by straight lines. Besides ``shape`` and ``base``, its methods
    take ``heights``: a number in [0, 1] for each handle.

    Examples
    --------
    >>> heights = [0.9] * 5 + [0.2] * 6
    >>> shape_a_seed().readout(heights=heights)[:54]
    'Not a seed: at y = 1.27, H(y) is 0.7 below H(y − 1). T'
    """
    return ShapedSeed(_WORDS)


def _two_figures(value: float) -> str:
    return np.format_float_positional(value, 2, fractional=False, trim="-")


def _line_of_python(heights: ArrayLike) -> str:
    line = _PYTHON.format(heights=", ".join(f"{h:g}" for h in np.ravel(heights)))
    return f"<code>{html.escape(line)}</code>"


class ShapedSeed(Explorer):
    def __init__(self, words: dict[str, str]) -> None:
        self._words, self._panels = words, Panels(words)
        super().__init__(
            "Shape a seed by hand",
            words["alt"],
            self._picture,
            shape=Menu("Start from", _SHAPES),
            base=Menu("Base", {str(base): base for base in BASES}),
        )

    def _picture(self, shape: ArrayLike, base: int) -> Frame:
        weights = np.append(shape, 1)
        panels = [panel.at(weights) for panel in (*self._panels.shared, self._panels.digits[base])]
        return Frame(panels, self._verdict(weights, panels[-1], base))

    def _verdict(self, weights: Array, digits: Panel, base: int) -> str:
        falls = weights @ self._panels.falls
        if falls.max() > ROUNDING:
            y = _CORNERS[np.argmax(falls > falls.max() - ROUNDING)]
            return self._words["broken"].format(y=y, fall=_two_figures(falls.max()))
        return self._of_digits(digits, base) + self._of_density(weights)

    @cached_property
    def _rounded_f(self) -> Array:
        """As the script has it, so that both break a tie for the peak alike."""
        return np.array(rounded(self._panels.f))

    def _of_density(self, weights: Array) -> str:
        f = weights @ self._rounded_f
        typical = 10 ** (weights @ self._panels.means)
        peak = _SIZES[np.argmax(f > f.max() - ROUNDING)]
        return self._words["density"].format(peak=peak, typical=f"{typical:.1f}")

    def _of_digits(self, digits: Panel, base: int) -> str:
        shares, law = (np.asarray(mark.y) for mark in digits.marks)
        gaps = np.abs(shares - law)
        if gaps.max() < ROUNDING:
            return self._words["holds"].format(base=base, share=f"{100 * shares[0]:.3f}")
        digit, points = 1 + np.argmax(gaps > gaps.max() - ROUNDING), _two_figures(100 * gaps.max())
        return self._words["fails"].format(base=base, digit=digit, points=points)

    def _frame_with(self, settings: dict[str, Any]) -> Frame:
        if "heights" in settings:
            return self.at(**settings)._frame_with({})
        return super()._frame_with(settings)

    def at(self, **settings: Any) -> Self:
        if "heights" not in settings:
            return super().at(**settings)
        if "shape" in settings:
            raise ValueError("give a shape or its heights, not both")
        others = dict(settings)
        heights = reals("heights", others.pop("heights"))
        if heights.shape != (len(_PLACES),) or not np.all((heights >= 0) & (heights <= 1)):
            raise ValueError(f"heights must be {len(_PLACES)} numbers in [0, 1], not {heights}")
        moved = super().at(**others)
        shapes = moved._controls["shape"] = Menu(
            "Start from", _SHAPES | {_GIVEN: tuple(heights.tolist())}
        )
        shapes.start = shapes.index(_GIVEN)
        return moved

    def _recording(self) -> str:
        shapes = self._controls["shape"]
        plan = {
            "width": to_svg.WIDTH,
            "height": to_svg.HEIGHT,
            "rounding": ROUNDING,
            "words": self._words,
            "python": _PYTHON,
            "shapes": shapes.values,
            "places": _PLACES,
            "corners": _CORNERS,
            "falls": rounded(self._panels.falls),
            "sizes": _SIZES,
            "f": rounded(self._panels.f),
            "means": self._panels.means.tolist(),
            "panels": [panel.for_script() for panel in self._panels.shared],
            "bases": [
                {
                    "base": base,
                    "law": benford_probabilities(base=base).tolist(),
                    "panel": panel.for_script(),
                }
                for base, panel in self._panels.digits.items()
            ],
        }
        footer = (
            f'<div class="explorer-python">{_line_of_python(shapes.values[shapes.start])}'
            '<button type="button" class="explorer-copy" disabled>Copy</button></div>'
        )
        return self._markup(footer=footer, shaping=page.pack(plan))

    def _in_page(self) -> tuple[str, Callable[[Any], Any]]:
        return self._recording(), super()._in_page()[1]

    def _widget(self) -> Any:
        import ipywidgets

        from benford_book.explorer_engine import live

        shape, base = map(live.chooser, self._controls.values())
        shapes: list[Any] = self._controls["shape"].values
        start = shapes[shape.index]
        handles = [live.upright_slider(y, h) for y, h in zip(_PLACES, start, strict=True)]
        screen, python = live.Screen(self._alt, self._frame_with({})), ipywidgets.HTML()

        def heights() -> tuple[float, ...]:
            return tuple(round(handle.value, 2) for handle in handles)

        def redraw(_: Any = None) -> None:
            screen.show(self._picture(heights(), BASES[base.index]))
            python.value = f'<div class="explorer-python">{_line_of_python(heights())}</div>'

        def move(_: Any) -> None:
            # With no shape chosen, the one that the reader started from can be chosen again.
            shape.index = shapes.index(heights()) if heights() in shapes else None
            redraw()

        def start_again(_: Any) -> None:
            if shape.index is not None:
                for handle, height in zip(handles, shapes[shape.index], strict=True):
                    handle.unobserve(move, "value")
                    handle.value = height
                    handle.observe(move, "value")
                redraw()

        for handle in handles:
            handle.observe(move, "value")
        shape.observe(start_again, "index")
        base.observe(redraw, "index")
        redraw()
        shape.layout.width, base.layout.width = "16em", "9em"
        menus = ipywidgets.HBox([shape, base])
        row = ipywidgets.HBox([ipywidgets.Label("H at y =", layout={"width": "9.5%"}), *handles])
        return live.box(self._title, menus, row, screen.picture, screen.readout, python)
