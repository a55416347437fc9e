"""The explorer of chapter 9."""

from collections.abc import Callable
from functools import cache, lru_cache, partial
from typing import Any

import numpy as np

from benford_book.drawing import views
from benford_book.drawing.marks import Axes, Panel
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider
from benford_lib import Seed, fractional_part, seeds
from benford_lib._for_book import Array, real

from ..shared.failure import failure
from ..shared.menu_seeds import OwnSeed, cauchy
from ..shared.specimen import Specimen, Window, window_for

_Family = Callable[[float], Any]

_TITLE = "The workbench"
_ALT = (
    "Six panels follow a seed through the construction: H, the density g, the strata, the density "
    "f, a histogram of a sample, and its first digits beside Benford's law. A function that is "
    "not a seed is drawn with the place where it fails."
)
_PARAMETERS = (0.25, 0.5, 0.75, 1, 1.5, 2)
_SAMPLE_SIZES = (100, 1000, 10_000)
_READABLE = 1e12  # a float this large has only four decimal places left for its fractional part


def workbench(H: OwnSeed = None, base: float = 10) -> Explorer:
    """Test a function as a seed, and follow it all the way to a sample's digits (chapter 9).

    Parameters
    ----------
    H : Seed or callable, optional
        Any function of one number. If it is no seed, the explorer says why and draws the failure.
        Left out, there is a menu of seeds with a parameter.
    base : float
        Any number above 1. First digits are shown for the whole bases 3 to 36, and the fractional
        parts of the logarithms for any other.

    Examples
    --------
    >>> workbench(lambda y: min(max(y, 0), 1)).readout()[:23]
    'A seed, and increasing.'
    >>> workbench(lambda y: y).readout()[:42]
    'Not a seed: its values must lie in [0, 1],'
    """
    base = real("base", base, above=1)
    size = Slider("Sample size", _SAMPLE_SIZES, start=1000)
    if H is None:
        return _with_a_menu(base, size)
    if not callable(H):
        raise TypeError(
            f"H must be a function, such as stats.norm.cdf or seeds.normal(), not {H!r:.40}"
        )
    found = _examine(H, base)
    if isinstance(found, Exception):
        reach = Slider("Show y within", (2, 4, 16, 64), start=4, show="±{:g}")
        return Explorer(_TITLE, _ALT, partial(failure, H, found), reach=reach)
    return Explorer(_TITLE, _ALT, partial(_six_panels, found, window_for([found])), size=size)


def _examine(H: Any, base: float) -> Specimen | Exception:
    try:
        return Specimen(Seed(H), base, max(_SAMPLE_SIZES))
    except Exception as fault:  # a student's function may raise anything
        return fault


def _with_a_menu(base: float, size: Slider) -> Explorer:
    whittaker = seeds.whittaker()
    families: dict[str, _Family] = {
        "sin², length t": seeds.sine_squared,
        "Ramp, length t": lambda t: seeds.linear(1 / t),
        "Two steps, t apart": lambda t: seeds.step((0, t), (0.5, 0.5)),
        "Poisson, mean t": seeds.poisson,
        "Normal, σ = t": lambda t: seeds.normal(0, t),
        "Cauchy, scale t": cauchy,
        "Cantor, length t": lambda t: seeds.cantor().scale(1 / t),
        "Whittaker's H(ty)": lambda t: lambda y: whittaker(t * y),
    }

    @cache
    def examined(family: _Family) -> dict[float, Specimen | Exception]:
        return {t: _examine(family(t), base) for t in _PARAMETERS}

    def draw(family: _Family, t: float, size: int) -> Frame:
        found = examined(family)[t]
        if isinstance(found, Exception):
            return failure(family(t), found, reach=4, centre=0)
        # One window for the whole family, so that the y axis holds still while t moves.
        window = window_for([s for s in examined(family).values() if isinstance(s, Specimen)])
        return _six_panels(found, window, size)

    return Explorer(
        _TITLE,
        _ALT,
        draw,
        family=Menu("Seed", families),
        t=Slider("Parameter t", _PARAMETERS, start=1.5),
        size=size,
    )


def _six_panels(specimen: Specimen, window: Window, size: int) -> Frame:
    curves, verdict = _curves(specimen, window)
    draws, span = specimen.draws[:size], window.span
    readable = draws[np.abs(draws) < _READABLE]
    digits, found = _digits(specimen, fractional_part(readable))
    notes = [verdict, f"In {size:,} draws, {found}"]
    if beyond := np.sum((draws < span[0]) | (draws > span[1])):
        notes.append(f"Beyond the ends of the histogram: {beyond:,} of them.")
    if lost := size - len(readable):
        notes.append(f"Too far out for a float to hold their digits, and left out: {lost:,}.")
    return Frame([*curves, _histogram(draws, curves[1]), digits], " ".join(notes))


@lru_cache(maxsize=4)
def _curves(specimen: Specimen, window: Window) -> tuple[list[Panel], str]:
    views_of_it = specimen.seed, specimen.log_density, specimen.strata, specimen.density
    return [view(window) for view in views_of_it], specimen.verdict(window)


def _histogram(draws: Array, of_g: Panel) -> Panel:
    units = int(np.ptp(of_g.axes.xlim))
    bins = units * (36 // units) or 48  # where there is room, bars end at the whole numbers
    bars = views.histogram(draws, of_g.axes.xlim, units / bins, "draws of Y", fill=1)
    # A bar of a small sample may stand well above g.
    taller = of_g.with_axes(ylabel="density", ylim=(0, 1.5 * of_g.axes.ylim[1]))
    return taller.over(bars).titled("A sample of Y = log X")


def _digits(specimen: Specimen, u: Array) -> tuple[Panel, str]:
    if specimen.has_digits:
        base = int(specimen.base)
        bounds = np.log(np.arange(1, base + 1)) / np.log(base)
        shares = np.histogram(u, bounds)[0] / len(u)
        panel = views.digits(shares, base, top=min(1, 1.7 * bounds[1]), label="sample")
        return panel, f"{shares[0]:.1%} start with a 1, where the law has {bounds[1]:.1%}."
    marks = views.histogram(u, views.UNIT, 0.1, "sample"), views.UNIFORM
    panel = Panel("Fractional parts of Y", Axes("u", "density", views.UNIT, (0, 2)), marks)
    return panel, f"{np.mean(u < 0.5):.1%} have ⟨Y⟩ below ½, where the law has 50%."
