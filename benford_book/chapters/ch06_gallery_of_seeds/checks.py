"""Checks for the exercises of chapter 6."""

from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import as_seed, evaluate
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import (
    along_the_line,
    probes,
    require_close,
    require_continuous,
    require_seed_of,
)


@checks("6.1")
def staircase_from_its_density(answer: Any) -> str:
    corners, levels = (0, 0.5, 1.25), np.array([0, 0.1, 0.5, 1])
    require_seed_of(answer, lambda y: levels[np.searchsorted(corners, y)], corners)
    return "Its density has the five heights in the table, and is 0 elsewhere."


@checks("6.4")
def two_humps(answer: Any) -> str:
    H, y = as_seed(answer), np.array([0, 1.5, 3])
    require_close("g(y)", H(y) - H(y - 1), [0.5, 0, 0.5], y, "y")
    # The breakpoints include the jumps that the library has found, however far out.
    flanks = np.add.outer(H.breakpoints, (-1e-4, 1e-4))
    require_continuous("H", H, np.union1d(probes(-2, 4), flanks))
    return "It is a continuous seed, and g is 0.5, 0 and 0.5 at y = 0, 1.5 and 3."


@checks("6.6")
def box_in_three_parts(answer: Any) -> str:
    H = as_seed(answer)
    # One row for each unit of y, so that a row less the one before it is g.
    y = np.arange(-1, 5)[:, None] + probes(0, 1, H.breakpoints % 1)
    values = H(y)
    require_close("H(y), which must be 0 or 1,", values, np.round(values), y, "y")
    # By (4.1), a seed that is at a limit for a whole unit stays there.
    require_close("H(y), for g to be 0 left of 0,", values[0], 0, y[0], "y")
    require_close("H(y), for g to be 0 right of 5,", values[-1], 1, y[-1], "y")
    g = np.diff(np.round(values), axis=0).ravel()
    starts = y[1:].ravel()[np.diff(g, prepend=0) > 0]
    listed = ", ".join(f"{round(start, 4):g}" for start in starts[:6])
    require(len(starts) == 3, f"g should have 3 parts, not {len(starts)}; they start at {listed}")
    return f"Its g is 1 on three separate intervals, which start at y = {listed}."


@checks("6.9")
def density_of_a_jump_and_a_slope(answer: Any) -> str:
    def H(y: Any) -> Any:
        return (y >= 0) * np.minimum((1 + y) / 4, 1)

    y = along_the_line(answer, (0, 1, 3, 4))
    g = evaluate(answer, "g", y)
    mistakes = {
        "this is the seed H itself: subtract H(y - 1)": H(y),
        "this is the slope of H, but g is its rise over a whole unit": ((y > 0) & (y < 3)) / 4,
        "this is H(y + 1) - H(y), but (4.2) looks one unit back": H(y + 1) - H(y),
        "g does not end at y = 3, since H(y - 1) is still climbing": (H(y) - H(y - 1)) * (y < 3),
    }
    for message, mistaken in mistakes.items():
        require(not np.allclose(g, mistaken), message)
    require_close("g(y)", g, H(y) - H(y - 1), y, "y")
    return "It is H(y) - H(y - 1) on all three ranges, and 0 elsewhere."
