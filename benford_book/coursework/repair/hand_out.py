"""The cells that a student was given, and how to tell them when their labels are lost.

A cell's *label* is its nbgrader id, such as `answer-1a`, and its *part* is the question's number.
Without a label, prose is recognised by its *phrases*: every run of three words in it.
"""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from .code import Code, analyse

# The student fills in an "answer" with code, and a "proof" with prose. An "aside" is code that
# marking does not run, such as the call of `check_hand_in`.
Role = Literal["text", "setup", "answer", "test", "proof", "aside"]


@dataclass(eq=False)
class Given:
    """A cell of the hand-out."""

    label: str
    role: Role
    text: str
    points: float = 0.0
    # For a code answer that is marked by hand, and for its question: that answer. Whatever the
    # student puts directly below either cell is shown to the marker.
    starts_hand_marked: "Given | None" = field(default=None, repr=False)

    @cached_property
    def code(self) -> Code:
        return analyse(self.text)

    @property
    def part(self) -> str:
        """The question's number, such as 1a."""
        return re.sub(r"^(answer|test|question)[-_]", "", self.label)


class HandOut:
    def __init__(self, cells: list[Given], data_files: tuple[str, ...] = ()) -> None:
        self.cells, self.data_files = cells, data_files
        self.by_label = {cell.label: cell for cell in cells}
        self.tests = self.having("test")
        # Each proof, with its question.
        self.proofs = {proof: self.before(proof, "text") for proof in self.having("proof")}
        tested = {name for test in self.tests for name in test.code.uses}
        # What each answer has to define.
        self.names = {
            cell: cell.code.defines & tested or cell.code.defines for cell in self.having("answer")
        }
        self.asked = {name for names in self.names.values() for name in names}
        self._phrases = {cell: phrases(cell.text) for cell in self.having("text")}

    def having(self, role: Role) -> list[Given]:
        return [cell for cell in self.cells if cell.role == role]

    def test_of(self, answer: Given) -> Given | None:
        later = self.cells[self.cells.index(answer) :]
        return next((cell for cell in later if cell.role == "test"), None)

    def before(self, given: Given, role: Role) -> Given | None:
        """The nearest earlier cell with that role."""
        earlier = reversed(self.cells[: self.cells.index(given)])
        return next((cell for cell in earlier if cell.role == role), None)

    def texts_in(self, text: str) -> list[Given]:
        """The hand-out's text cells that `text` repeats, even if an edition has reworded them."""
        found, is_title = phrases(text), text.startswith("# ")
        return [
            cell
            for cell, own in self._phrases.items()
            if mostly_in(own, found)
            or (is_title and text.partition("\n")[0] == cell.text.partition("\n")[0])
        ]


def mostly_in(part: set[Any], whole: set[Any]) -> bool:
    return len(part & whole) > len(part) / 2


def phrases(text: str) -> set[tuple[str, ...]]:
    words = re.findall(r"\w+", text.lower())
    return set(zip(words, words[1:], words[2:], strict=False)) or {tuple(words)}
