"""The explorer of chapter 9."""

from collections.abc import Callable
from functools import cache
from typing import Any

from benford_lib import Seed, seeds
from benford_lib._for_book import real

from ._engine import Explorer, Frame, Menu, Slider
from ._seeds import OwnSeed, cauchy
from ._specimen import Specimen, Window, window_for
from ._workbench_failure import failure
from ._workbench_sample import SAMPLE_SIZES, six_panels

_TITLE = "The workbench"
_ALT = (
    "Six panels follow a seed through the construction: H, the density g, the strata, the density "
    "f, a histogram of a sample, and its first digits beside Benford's law. A function that is "
    "not a seed is drawn with the place where it fails."
)
_PARAMETERS = (0.25, 0.5, 0.75, 1, 1.5, 2)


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
    size = Slider("Sample size", SAMPLE_SIZES, start=1000)
    if H is None:
        return _with_a_menu(base, size)
    if not callable(H):
        raise TypeError(
            f"H must be a function, such as stats.norm.cdf or seeds.normal(), not {H!r:.40}"
        )
    try:
        specimen = Specimen(Seed(H), base, max(SAMPLE_SIZES))
    except Exception as fault:  # a student's function may raise anything
        return _failed(H, fault)
    window = window_for([specimen])
    return Explorer(_TITLE, _ALT, lambda size: six_panels(specimen, window, size), size=size)


def _failed(H: Callable[[Any], Any], fault: Exception) -> Explorer:
    reach = Slider("Show y within", (2, 4, 16, 64), start=4, show="±{:g}")
    return Explorer(_TITLE, _ALT, lambda reach: failure(H, fault, reach), reach=reach)


def _with_a_menu(base: float, size: Slider) -> Explorer:
    whittaker = seeds.whittaker()
    families: dict[str, Callable[[float], Any]] = {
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
    def examined(family: str) -> dict[float, Specimen | ValueError]:
        found: dict[float, Specimen | ValueError] = {}
        for t in _PARAMETERS:
            H = families[family](t)
            try:
                found[t] = Specimen(Seed(H), base, max(SAMPLE_SIZES))
            except ValueError as fault:
                found[t] = fault
        return found

    @cache
    def window(family: str) -> Window:
        """One window for the whole family, so that the y axis holds still while t moves."""
        return window_for([s for s in examined(family).values() if isinstance(s, Specimen)])

    def draw(family: str, t: float, size: int) -> Frame:
        found = examined(family)[t]
        if isinstance(found, ValueError):
            return failure(families[family](t), found, reach=4, centre=0)
        return six_panels(found, window(family), size)

    return Explorer(
        _TITLE,
        _ALT,
        draw,
        family=Menu("Seed", {name: name for name in families}),
        t=Slider("Parameter t", _PARAMETERS, start=1.5),
        size=size,
    )
