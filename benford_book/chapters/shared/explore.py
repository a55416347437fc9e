"""An explorer of the reader's own: any family of seeds or variables, with its controls."""

import inspect
import warnings
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from benford_book.drawing import views
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider
from benford_book.explorer_engine.abbreviations import control_for
from benford_lib import Seed, Variable
from benford_lib._for_book import real

from .failure import failure, reason
from .specimen import Specimen, window_for

_DRAWS = 2000  # enough to choose the axes
_ALT = (
    "Panels show the seed H or the wrapped density, the densities g and f, and the first digits "
    "beside Benford's law, at the chosen setting. A setting that gives no seed shows the reason."
)


def explore(family: Callable[..., Any], /, *, base: Any = 10, **ranges: Any) -> Explorer:
    """Make an explorer for a family of seeds or variables, as ``ipywidgets.interact`` would.

    Parameters
    ----------
    family : callable
        A function of the parameters that returns a `Seed`, a plain function H of y, or a
        `Variable`. Where it gives no seed, or raises an error, the explorer shows the reason.
    base : float, or a range like the others
        The base in which a seed becomes a variable and digits are read. It is passed on to a
        `family` that has a parameter of this name.
    **ranges
        One for each parameter. ``(low, high)`` or ``(low, high, step)`` makes a slider, and so do
        a ``range`` and an array. A list or a dict makes a menu. A number v makes a slider from -v
        to 3v. A control starts at the parameter's default, if that is one of its settings, and
        has at most 1,001 settings.

    Examples
    --------
    >>> from benford_lib import seeds
    >>> ramps = explore(lambda r: seeds.linear(r), r=(0.5, 3, 0.1))
    >>> print(ramps.readout(r=2))
    A seed, and increasing. Its g reaches 1. First digit 1: 0.3010, where Benford's law has 0.3010.
    >>> explore(seeds.whittaker().scale, p=(1, 2, 0.5)).readout(p=1.5)[:10]
    'Not a seed'
    """
    if isinstance(family, Seed) or not callable(family):
        raise TypeError(
            "the family must be a function of the parameters, such as lambda r: seeds.linear(r), "
            f"not {family!r:.40}. For one seed, use explorers.workbench"
        )
    signature = inspect.signature(family)
    if np.isscalar(base):
        real("base", base, above=1)
    else:
        ranges["base"] = base
    if not ranges:
        raise TypeError("give a range for at least one parameter, as in r=(0.5, 3, 0.1)")

    def arguments(settings: dict[str, Any]) -> dict[str, Any]:
        given = {"base": base, **settings}
        if "base" not in signature.parameters:
            del given["base"]
        return given

    try:
        signature.bind(**arguments(ranges))
    except TypeError as fault:
        raise TypeError(
            f"the ranges must match the family's parameters ({', '.join(signature.parameters)}): "
            f"{fault}. A family returns its seed, as in lambda r: lambda y: H(r * y)"
        ) from None
    defaults = {name: parameter.default for name, parameter in signature.parameters.items()}
    controls = {name: control_for(name, spec, defaults.get(name)) for name, spec in ranges.items()}
    start = {name: control.values[control.start] for name, control in controls.items()}

    def examine(settings: dict[str, Any]) -> Specimen | Frame:
        """The member of the family at these settings, or a frame that says why there is none."""
        member = None
        try:
            member = family(**arguments(settings))
            chosen = real("base", settings.get("base", base), above=1)
            return Specimen(_as_subject(member), chosen, _DRAWS)
        except Exception as fault:  # a reader's function may raise anything
            return failure(member, fault, 4) if callable(member) else Frame([], reason(fault))

    menus = {name: control for name, control in controls.items() if isinstance(control, Menu)}

    @lru_cache(maxsize=16)
    def extremes(*choices: int) -> list[Specimen]:
        """The members at the ends of each slider, whose axes are likely to suit those between."""
        chosen = {name: menus[name].values[i] for name, i in zip(menus, choices, strict=True)}
        ends = [
            examine({**start, **chosen, name: control.values[end]})
            for name, control in controls.items()
            for end in (0, -1)
            if isinstance(control, Slider)
        ]
        return [found for found in ends if isinstance(found, Specimen)]

    def draw(**settings: Any) -> Frame:
        with warnings.catch_warnings(record=True) as caught:
            # A slider's warnings would go to a log, where no reader looks.
            warnings.simplefilter("always", UserWarning)
            others = extremes(*(_choice(menu, settings[name]) for name, menu in menus.items()))
            caught.clear()
            found = examine(settings)
            try:
                frame = _frame(found, others) if isinstance(found, Specimen) else found
            except ValueError as fault:
                frame = Frame([], reason(fault))
        doubts = [f" Warning: {str(warning.message).rstrip('.')}." for warning in caught[:1]]
        return Frame(frame.panels, frame.readout + "".join(doubts))

    return Explorer("Your own explorer", _ALT, draw, **controls)


def _choice(menu: Menu, value: Any) -> int:
    """Found by identity, because a reader's values need not be comparable."""
    return next(i for i, option in enumerate(menu.values) if option is value)


def _as_subject(member: Any) -> Seed | Variable:
    if isinstance(member, Variable):
        return member
    if callable(member):
        return Seed(member)
    raise TypeError(
        f"the family must return a seed, a function of y or a variable, not {member!r:.40}. "
        "A SciPy distribution goes in seeds.from_scipy or bl.from_scipy"
    )


def _frame(specimen: Specimen, others: list[Specimen]) -> Frame:
    kin = [specimen, *(other for other in others if other.origin == specimen.origin)]
    if np.ptp([each.span for each in kin]) > 4 * np.ptp(specimen.span):
        kin = [specimen]
    window, base = window_for(kin), specimen.base
    panels = [specimen.log_density(window), specimen.density(window)]
    if specimen.H is not None:
        panels.insert(0, specimen.seed(window))
        words = specimen.verdict(window)
    else:
        panels.insert(1, views.fitted(views.wrapped(specimen.Y)))
        words = f"Benford in base {base:g}."
        if not specimen.X.is_benford(base):
            words = f"Not Benford in base {base:g}: its deviation is "
            words += f"{specimen.X.deviation(base):.2g}."
    if specimen.has_digits:
        shares, law = specimen.digit_probabilities(), np.log(2) / np.log(base)
        panels.append(views.fitted(views.digits(shares, int(base))))
        words += f" First digit 1: {shares[0]:.4f}, where Benford's law has {law:.4f}."
    elif specimen.H is not None:
        panels.append(views.wrapped(specimen.Y))
    return Frame(panels, words)
