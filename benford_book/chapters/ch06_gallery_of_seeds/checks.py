"""Checks for the exercises of chapter 6."""

from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import as_seed
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import (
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
def box_in_three_pieces(answer: Any) -> str:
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
    require(len(starts) == 3, f"g should have 3 pieces, not {len(starts)}; they start at {listed}")
    return f"Its g is 1 on three separate intervals, which start at y = {listed}."
