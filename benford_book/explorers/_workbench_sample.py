"""The workbench's six panels for a seed: four curves, a sample, and the sample's digits."""

from functools import lru_cache

import numpy as np

from benford_lib import fractional_part
from benford_lib._for_book import Array

from ..drawing import views
from ..drawing.marks import Axes, Panel
from ._engine import Frame
from ._specimen import Specimen, Window

SAMPLE_SIZES = (100, 1000, 10_000)
_READABLE = 1e12  # a float this large has only four decimal places left for its fractional part


def six_panels(specimen: Specimen, window: Window, size: int) -> Frame:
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
