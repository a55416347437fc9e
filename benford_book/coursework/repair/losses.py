"""Say why each failed test failed, and which error in the student's code lies behind it.

Many errors cost nothing, since the rest of their cell still runs. So an error is blamed for a
failed test in this order:

1. its statement was to set or change a name that the test depends on;
2. its statement could have set any name, as `%run` and `import *` can;
3. it is in that question's own cells.
"""

import re
from dataclasses import dataclass

from .code import analyse, reached
from .running import Failure, Outcome

_LONGEST_MESSAGE = 200  # characters, so that a note fits a cell of a spreadsheet
_LONGEST_QUOTATION = 80
_BLANK = "NotImplementedError"  # the hand-out's placeholder, and so no error of the student's


@dataclass
class Loss:
    failure: Failure  # of the test
    cause: Failure | None  # the first error in the student's code that may explain it

    @property
    def is_blank(self) -> bool:
        return self.failure.name == _BLANK

    @property
    def is_error(self) -> bool:
        """Whether code broke, rather than gave a wrong answer or none."""
        return bool(self.cause) or self.failure.name not in ("AssertionError", _BLANK)

    def __str__(self) -> str:
        said = _brief(describe(self.failure), _LONGEST_MESSAGE)
        return f"{said} (before that, {located(self.cause)})" if self.cause else said


def losses(outcomes: list[Outcome]) -> dict[str, Loss]:
    """The failed tests, by label."""
    steps = [outcome.step for outcome in outcomes]
    own_code = [analyse(step.text) for step in steps if step.role == "own"]
    given = {name for step in steps if step.role == "setup" for name in analyse(step.text).defines}
    found: dict[str, Loss] = {}
    errors: list[Failure] = []
    recent = 0  # the errors from here on came after the previous test
    for outcome in outcomes:
        step = outcome.step
        if not step.is_test:
            errors += errors_in(outcome)
            continue
        if outcome.failures:
            needed = reached(analyse(step.text).uses, own_code)
            suspects = [error for error in errors if _touches(error, needed, given)]
            suspects += [error for error in errors if analyse(error.statement).has_unknown_effect]
            suspects += errors[recent:] if step.role == "test" else []
            found[step.label] = Loss(outcome.failures[0], next(iter(suspects), None))
        else:
            found.pop(step.label, None)
        recent = len(errors)
    return found


def errors_in(outcome: Outcome) -> list[Failure]:
    """The statements that failed, other than blanks."""
    return [failure for failure in outcome.failures if failure.name != _BLANK]


def _touches(error: Failure, needed: set[str], given: set[str]) -> bool:
    """Whether the statement was to set one of the needed names, or to change one in place."""
    code = analyse(error.statement)
    changed = set(re.findall(r"^\s*(\w+)[.\[]", error.statement, re.M)) - given
    return bool((code.defines | changed) & needed)


def which_test(failure: Failure) -> str:
    """Words to follow "failed"."""
    return {True: "a hidden test", False: "a visible test", None: "a test"}[failure.in_hidden_test]


def describe(failure: Failure) -> str:
    """The error's message. A test's source is left out, since part of it is hidden."""
    message = failure.message.strip()
    if failure.name == "AssertionError":
        return message or "A test's assertion failed."
    if failure.name == _BLANK and not message:
        return "It needs an answer that still has its `raise NotImplementedError()`."
    return ": ".join(filter(None, [failure.name, message]))


def located(failure: Failure) -> str:
    """The error, with the first line of its statement, or the line that Python could not read."""
    lines = failure.statement.split("\n")
    # A SyntaxError's message ends with a made-up file's name, and a line.
    message, *number = re.split(r" \([^()]*, line (\d+)\)$", describe(failure))
    lines = lines[int(number[0]) - 1 :] if number else lines
    line = next((line for line in lines if line.strip()[:1] not in "#"), "")
    return f"`{_brief(line, _LONGEST_QUOTATION)}` gave {_brief(message, _LONGEST_MESSAGE)}"


def _brief(text: str, width: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= width else f"{text[:width]}..."
