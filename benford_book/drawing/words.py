"""What a curve looks like, in words, for a reader who cannot see it."""

from collections.abc import Iterable

import numpy as np

from benford_lib import Variable
from benford_lib._for_book import Array

_NUDGE = 1e-6  # the share of x by which we step to each side of a breakpoint
_SLIGHT = 1e-3  # a smaller change of height or slope is put down to that step


def listed(values: Iterable[float], form: str = ".3g") -> str:
    """The numbers as a sentence has them: "1, 2 and 3"."""
    *first, last = (_number(value, form) for value in values)
    return f"{', '.join(first)} and {last}" if first else last


def _number(value: float, form: str) -> str:
    text = format(value + 0, form)
    return (f"{float(text):g}" if "e+" in text else text).replace("-", "−")


def peaks(x: Array, y: Array) -> Array:
    """Each x at which the curve is higher than on both sides."""
    return x[1:-1][(y[1:-1] > y[:-2]) & (y[1:-1] > y[2:])]


def clues(X: Variable, x: Array) -> str:
    """What the eye would take from the graph of the density over these x."""
    if landmarks := _landmarks(X):
        return f"The density {landmarks}."
    f = X.pdf(x)
    turns = {"peaks": peaks(x, f), "dips": peaks(x, -f)}
    clauses = [f" It {verb} at x = {listed(at, '.2g')}." for verb, at in turns.items() if len(at)]
    return f"The density has no jump, kink or end.{''.join(clauses)}"


def _landmarks(X: Variable) -> str:
    x = np.asarray(X.breakpoints)
    far_left, left, right, far_right = (x * X.pdf(x * (1 + n * _NUDGE)) for n in (-2, -1, 1, 2))
    jumps = np.abs(right - left) > _SLIGHT
    bends = np.abs((far_right - right) - (left - far_left)) > _SLIGHT * _NUDGE
    is_inside = (left > 0) & (right > 0)
    kinds = {
        "starts": (left == 0) & (right > 0),
        "jumps": is_inside & jumps,
        "has a kink": is_inside & bends & ~jumps,
        "ends": (left > 0) & (right == 0),
    }
    return "; ".join(f"{verb} at x = {listed(x[at])}" for verb, at in kinds.items() if at.any())
