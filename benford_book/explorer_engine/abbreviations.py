"""Controls from the shorthand of ipywidgets.interact: (low, high, step), a list, a dict."""

import math
import numbers
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from benford_book.drawing.ticks import round_steps
from benford_lib._for_book import real

from .controls import Control, Menu, Slider

_MOST = 1001


def control_for(name: str, shorthand: Any, default: Any) -> Control:
    if isinstance(shorthand, bool):
        shorthand, default = [False, True], shorthand
    if isinstance(shorthand, numbers.Real):
        real(name, default := shorthand)
        shorthand = tuple(sorted((-default, 3 * default or 1 + default)))
    if isinstance(shorthand, tuple) and all(isinstance(v, numbers.Real) for v in shorthand):
        return _slider(name, _positions(name, shorthand), default)
    if not isinstance(shorthand, range | np.ndarray | list | tuple | Mapping):
        raise TypeError(f"{name} needs (low, high, step), a list or a dict, not {shorthand!r:.40}")
    _require_count(name, len(shorthand))
    if isinstance(shorthand, range | np.ndarray):
        values = np.asarray(shorthand).tolist()
        for value in values:
            real(f"each value of {name}", value)
        return _slider(name, values, default)
    return _menu(name, shorthand, default)


def _require_count(name: str, count: float) -> None:
    if not 1 <= count <= _MOST:
        raise ValueError(f"{name} may have 1 to {_MOST:,} settings, but it has {count:,.0f}")


def _positions(name: str, ends: tuple[Any, ...]) -> list[float]:
    if len(ends) not in (2, 3):
        raise ValueError(
            f"{name} needs (low, high) or (low, high, step), not {ends}. For a menu, use a list"
        )
    low = real(f"the low end of {name}", ends[0])
    width = real(f"the high end of {name}", ends[1], above=low) - low
    whole = all(isinstance(end, numbers.Integral) for end in ends)
    usual = 1 if whole else next(round_steps(width / 50))
    step = real(f"the step of {name}", ends[2], above=0) if len(ends) == 3 else usual
    if step > width * (1 + 1e-9):
        raise ValueError(f"the step of {name}, {step:g}, is longer than its range {ends[:2]}")
    _require_count(name, count := np.floor(width / step + 1e-9) + 1)
    places = 12 - math.floor(math.log10(step))
    values = [round(low + i * step, places) + 0.0 for i in range(int(count))]
    return [int(value) for value in values] if whole else values


def _slider(name: str, values: list[float], default: Any) -> Slider:
    slider = Slider(name, values, values[(len(values) - 1) // 2], "{:.8g}")
    if isinstance(default, numbers.Real):
        with suppress(ValueError):
            slider.start = slider.index(float(default))
    return slider


def _menu(name: str, options: Any, default: Any) -> Menu:
    if isinstance(options, Mapping):
        named = {str(label): value for label, value in options.items()}
    elif all(isinstance(o, tuple) and len(o) == 2 and isinstance(o[0], str) for o in options):
        named = dict(options)
    else:
        named = {getattr(value, "__name__", str(value)): value for value in options}
    if len(named) < len(options):
        raise ValueError(f"two choices of {name} have the same name. Name them in a dict")
    menu = Menu(name, named)
    plain = isinstance(default, str | numbers.Real)
    for i, value in enumerate(menu.values):
        if value is default or (plain and np.isscalar(value) and value == default):
            menu.start = i
    return menu
