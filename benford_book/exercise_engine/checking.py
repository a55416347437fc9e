"""Running a check.

A check is a function of the student's answer. It raises ValueError or TypeError, in words that
say what fails and where, or returns a sentence on what it confirmed. An error counts against the
student only if it came through their own code, or if we raised it on purpose.
"""

import contextlib
import dis
import inspect
import io
import re
import sys
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import slips

Checker = Callable[[Any], str | None]
CHECKERS: dict[str, Checker] = {}
_NUMBER = re.compile(r"\d+\.\d+")
_NO_WORK = {"RESUME", "NOP", "RETURN_VALUE"}
_BLANK = "not answered yet."
_PRINTED_LINES, _PRINTED_CHARACTERS = 10, 400


def checks(exercise: str) -> Callable[[Checker], Checker]:
    """Make the function below the check of an exercise, for `check` to call with each answer.

    The function calls `require` for each property that a right answer has, and may return a
    sentence on what it confirmed. Running its cell again replaces it. A number that the book's own
    checks use is refused.

    Examples
    --------
    ::

        @checks("14.1")
        def a_half(answer):
            require(as_number(answer) == 0.5, "twice your number is not 1")
    """
    if not (isinstance(exercise, str) and _NUMBER.fullmatch(exercise)):
        raise ValueError(f'give the exercise\'s number in quotes, as in "14.1", not {exercise!r}')

    def register(checker: Checker) -> Checker:
        if exercise in CHECKERS and _is_the_books(CHECKERS[exercise]):
            raise ValueError(f"the book has a check for exercise {exercise}: choose a new number")
        CHECKERS[exercise] = checker
        return checker

    return register


def _is_the_books(checker: Checker) -> bool:
    return checker.__module__.startswith("benford_book.chapters.")


@dataclass(frozen=True)
class Verdict:
    """What `check` found. It is true if the answer is right."""

    right: bool
    message: str
    _confirmed: str = ""
    _exercise: str = ""
    _judged: bool = True  # false for a blank, and when the check itself failed

    def __bool__(self) -> bool:
        return self.right

    def _ipython_display_(self) -> None:
        # `check` has printed the message. What it confirmed may give the answer away, so that
        # shows under a student's cell, which ends with the verdict, and not under a solution's.
        print(self._confirmed, end="")


def announce(verdict: Verdict) -> None:
    """The built book's page puts a function of its own here."""
    print(verdict.message)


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
        every = sorted(CHECKERS, key=lambda name: tuple(map(int, name.split("."))))
        known = [name for name in every if name.split(".")[0] == chapter] or every
        raise ValueError(f"exercise {exercise} has no check. These have one: {', '.join(known)}")
    right, judged, found, confirmed = False, False, _BLANK, ""
    try:
        if not _is_blank(answer):
            # An answer is called thousands of times, and may overflow harmlessly where probed.
            with contextlib.redirect_stdout(_FirstLines()), np.errstate(all="ignore"):
                confirmed = CHECKERS[exercise](answer) or ""
            right, judged, found = True, True, "right."
    except (Exception, SystemExit) as fault:  # the student's code may raise anything
        with slips.as_ours(CHECKERS[exercise]):
            judged, found = _account_for(fault, answer)
    verdict = Verdict(right, f"Exercise {exercise}: {found}", confirmed, exercise, judged)
    announce(verdict)
    return verdict


def _account_for(fault: BaseException, answer: Any) -> tuple[bool, str]:
    """Whether the fault shows the answer to be wrong, and the words for it."""
    is_theirs = any(slips.is_readers(frame) for frame, _ in traceback.walk_tb(fault.__traceback__))
    # A function with the wrong arguments fails at our call, before any line of its own has run.
    is_miscalled = str(fault).startswith(f"{getattr(answer, '__qualname__', None)}() ")
    if is_theirs and isinstance(fault, NotImplementedError):
        return False, _BLANK
    if _is_refusal(fault):
        reason = f"not right yet: {fault}"
        reason += "" if reason.endswith((".", "?")) else "."
        return True, "\n".join([reason, *slips.readers_lines(fault)])
    if is_theirs or is_miscalled:
        return True, f"not right yet: it raised an error.\n{slips.describe(fault)}"
    return False, (
        f"could not be checked. The check itself failed, with {type(fault).__name__}: {fault}. "
        "If your answer has the form that the exercise asks for, the fault is the book's."
    )


def _is_refusal(fault: BaseException) -> bool:
    """Whether a `raise` of ours made it, and not a slip in our arithmetic."""
    last: Any = fault.__traceback__
    while last.tb_next:
        last = last.tb_next
    is_raised = dis.opname[last.tb_frame.f_code.co_code[last.tb_lasti]] == "RAISE_VARARGS"
    return isinstance(fault, ValueError | TypeError) and slips.is_ours(last.tb_frame) and is_raised


class _FirstLines(io.TextIOBase):
    """Passes on the start of what an answer prints, so that the verdict stays in sight."""

    def __init__(self) -> None:
        self._shown, self._is_cut, self._out = "", False, sys.stdout

    def write(self, text: str) -> int:
        if not self._is_cut:
            lines = (self._shown + text)[:_PRINTED_CHARACTERS].splitlines(keepends=True)
            new = "".join(lines[:_PRINTED_LINES]).removeprefix(self._shown)
            self._shown += new
            self._is_cut = new != text
            self._out.write(new)
            if self._is_cut:
                self._out.write("\n(Your answer printed more than this.)\n")
        return len(text)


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
    """In a check: unless `condition` is true, the answer is wrong, and the student sees `fault`."""
    if not condition:
        raise ValueError(fault)
