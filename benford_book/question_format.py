"""The rules for writing a question, which the site and the reader's notebooks share.

A question is a box of class `question`. It ends with a list of options, each with its reply:

    - [ ] A wrong option
      - Why a student might choose it, and where to look again.
    - [x] The right option
      - Why it is right.

Two or more right options make it a question with *several* answers. With the class `number`, the
reader types a number: the options are the key, likely wrong results, and "anything else".
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from string import ascii_lowercase
from typing import Generic, TypeVar

ANYTHING_ELSE = "anything else"
SEVERAL = "Choose all that are right."
NEEDS_A_REPLY = "each option of a question needs one reply, as a list item under it"
# questions.js accepts a number within 0.6% of an option, so two must be twice that apart.
_LEAST_GAP = 0.012

Markup = TypeVar("Markup")


class MalformedQuestion(ValueError):
    """A question that could not be answered as it is written."""


@dataclass(frozen=True)
class Option(Generic[Markup]):
    is_right: bool
    text: str  # the words without their markup
    words: Markup
    reply: Markup


def split_tick(line: str) -> tuple[bool, str]:
    """Whether an option's line is marked as right, and the rest of the line."""
    if not line.startswith(("[x] ", "[ ] ")):
        raise MalformedQuestion(f"an option must start with [x] or [ ], unlike {line!r}")
    return line.startswith("[x]"), line.removeprefix("[x] ").removeprefix("[ ] ")


def letter(place: int) -> str:
    return f"({ascii_lowercase[place]})"


def number_of(option: Option[Markup]) -> float:
    """NaN for "anything else", which equals no number."""
    if option.text == ANYTHING_ELSE and not option.is_right:
        return math.nan
    try:
        return float(Fraction(option.text))
    except ValueError:
        raise MalformedQuestion(f"write {option.text!r} as a decimal or a fraction") from None


def kind_of(options: Sequence[Option[Markup]], classes: Sequence[str]) -> str:
    """One of "choice", "several" and "number". Raises if the options do not suit it."""
    right = sum(option.is_right for option in options)
    texts = {option.text for option in options}
    if not right or len(texts) < len(options):
        raise MalformedQuestion("a question needs options that differ, and one marked [x]")
    if "number" not in classes:
        return "choice" if right == 1 else "several"
    if right > 1 or ANYTHING_ELSE not in texts:
        raise MalformedQuestion(f'a numerical question needs one key, and "{ANYTHING_ELSE}"')
    numbers = sorted(number for number in map(number_of, options) if not math.isnan(number))
    for low, high in zip(numbers, numbers[1:], strict=False):
        if math.isclose(low, high, rel_tol=_LEAST_GAP):
            raise MalformedQuestion(f"{low} and {high} cannot be told apart once they are rounded")
    return "number"


def replies(options: Sequence[Option[Markup]], kind: str) -> list[tuple[str, Option[Markup]]]:
    """The options, the right ones first, each with the words that lead in to its reply."""

    def lead(place: int, option: Option[Markup]) -> str:
        if kind != "number":
            return f"{letter(place)} is {'right' if option.is_right else 'not right'}."
        number = option.text.replace("-", "−")
        return f"The answer is {number}." if option.is_right else f"If you got {number}:"

    led = [(lead(place, option), option) for place, option in enumerate(options)]
    return sorted(led, key=lambda pair: not pair[1].is_right)
