"""Running a check.

A check is a function of the student's answer. It raises ValueError or TypeError, in words that
say what fails and where, or returns a sentence on what it confirmed.
"""

import dis
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

Checker = Callable[[Any], str]
CHECKERS: dict[str, Checker] = {}
_NO_WORK = {"RESUME", "NOP", "RETURN_VALUE"}


def checks(exercise: str) -> Callable[[Checker], Checker]:
    """Register a function as the check of an exercise."""
    return lambda checker: CHECKERS.setdefault(exercise, checker)


@dataclass(frozen=True)
class Verdict:
    """What `check` found. It is true if the answer is right."""

    right: bool
    message: str
    _confirmed: str = ""

    def __bool__(self) -> bool:
        return self.right

    def _ipython_display_(self) -> None:
        # `check` has printed the message. What it confirmed may give the answer away, so that
        # shows under a student's cell, which ends with the verdict, and not under a solution's.
        print(self._confirmed, end="")


def check(exercise: str, answer: Any) -> Verdict:
    """Check an answer to a coding exercise, and print what was found.

    It tests the property that the exercise asks for, so any right answer passes. A wrong or
    missing answer never stops the notebook.

    Examples
    --------
    >>> verdict = check("2.1", ...)
    Exercise 2.1: not answered yet.
    >>> bool(verdict)
    False
    """
    if not isinstance(exercise, str):
        raise TypeError(
            f'name the exercise in quotes, as in check("4.3", answer), not {exercise!r}'
        )
    if exercise not in CHECKERS:
        chapter = exercise.split(".")[0]
        known = [name for name in CHECKERS if name.split(".")[0] == chapter] or list(CHECKERS)
        raise ValueError(f"exercise {exercise} has no check. These have one: {', '.join(known)}")
    confirmed = ""
    try:
        if _is_blank(answer):
            raise NotImplementedError
        with np.errstate(all="ignore"):  # an answer may overflow harmlessly where it is probed
            right, found, confirmed = True, "right.", CHECKERS[exercise](answer)
    except NotImplementedError:
        right, found = False, "not answered yet."
    except (ValueError, TypeError) as fault:
        right, found = False, f"not right yet: {str(fault).rstrip('.')}."
    except Exception as fault:  # the student's code may raise anything
        right, found = False, f"not right yet: it raised {type(fault).__name__}: {fault}."
    verdict = Verdict(right, f"Exercise {exercise}: {found}", confirmed)
    print(verdict.message)
    return verdict


def _is_blank(answer: Any) -> bool:
    """Whether the `...` of the starter cell is still there: as a value, or as a function's body."""
    if isinstance(answer, dict):
        answer = list(answer.values())
    if isinstance(answer, tuple | list | set):
        return any(map(_is_blank, answer))
    if inspect.isfunction(answer):
        body = [op for op in dis.get_instructions(answer) if op.opname not in _NO_WORK]
        return all("CONST" in op.opname and _is_placeholder(op.argval) for op in body)
    return _is_placeholder(answer)


def _is_placeholder(value: Any) -> bool:
    return value is None or value is ...


def require(condition: Any, fault: str) -> None:
    if not condition:
        raise ValueError(fault)
