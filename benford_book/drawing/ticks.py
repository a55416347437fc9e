"""Round numbers along an axis, and their labels."""

import math
from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from .marks import Axes, Span

_CHARACTER, _GAP = 7, 5  # in pixels: the width of a digit, and the least space between labels


def label(value: float) -> str:
    if value == 0 or 1e-3 <= abs(value) < 1e5:
        text = f"{value + 0:.10g}"
    else:
        mantissa, power = f"{value:.9e}".split("e")
        text = f"{float(mantissa):.10g}e{int(power)}"
    return text.replace("-", "−")


def round_steps(least: float) -> Iterator[float]:
    """1, 2 and 5 times the powers of ten, from `least` up."""
    first = math.floor(math.log10(least))
    steps = (factor * 10.0**power for power in range(first, first + 3) for factor in (1, 2, 5))
    return (step for step in steps if step >= least * (1 - 1e-9))


def _multiples(step: float, span: Span) -> list[float]:
    first, last = math.ceil(span[0] / step - 1e-9), math.floor(span[1] / step + 1e-9)
    return [n * step for n in range(first, last + 1)]


def _choices(span: Span, log: bool) -> Iterator[list[float]]:
    """Sets of ticks, from the finest that an axis ever needs to the coarsest."""
    if log and span[1] >= 20 * span[0]:
        powers = math.log10(span[0]), math.log10(span[1])
        if len(_multiples(1, powers)) < 2:
            yield [x for x in round_steps(span[0]) if x <= span[1]]
        for stride in round_steps(max(1, (powers[1] - powers[0]) / 7)):
            yield [10.0**power for power in _multiples(stride, powers)]
    else:
        for step in round_steps((span[1] - span[0]) / 7):
            yield _multiples(step, span)


def _fit(ticks: Sequence[float], pixels: float) -> bool:
    """Whether the labels have room side by side along this length."""
    widths = [_CHARACTER * len(label(tick)) for tick in ticks]
    return all(len(ticks) * ((a + b) / 2 + _GAP) <= pixels for a, b in pairwise(widths))


def across(axes: Axes, pixels: float) -> Sequence[float]:
    """Ticks for the horizontal axis, when it is this long."""
    choices: Iterator[Sequence[float]] = _choices(axes.xlim, axes.xlog)
    if given := axes.xticks:
        choices = (given[::stride] for stride in count(1))
    ticks = next(choices)
    while len(ticks) > 2 and not _fit(ticks, pixels):
        fewer = next(choices, ())
        ticks = fewer if len(fewer) >= 2 else (ticks[0], ticks[-1])
    return ticks


def upward(axes: Axes) -> Sequence[float]:
    return next(ticks for ticks in _choices(axes.ylim, axes.ylog) if len(ticks) <= 5)
