"""Deciding whether a column's decimal mark is a point or a comma."""

import re

from .layout import Table
from .numbers import Cell, is_number, kind, note, parse

_DOUBTFUL = r"-?[1-9]\d{0,2}[.,]\d{3}"
_TELLING = re.compile(rf"^(?=.*[.,])(?!{_DOUBTFUL}$).+", re.MULTILINE)
_SHORT_DATE = re.compile(r"0\d.*|1[0-2]\.(19|20)\d\d|(19|20)\d\d\.(0[1-9]|1[0-2])|.*\.")


def _proved_by(cell: Cell) -> str | None:
    marks = [mark for mark in ".," if parse(cell, mark)]
    return marks[0] if len(marks) == 1 else None


class DecimalMark:
    """The evidence so far, and the `current` mark: a point, until a cell proves otherwise."""

    def __init__(self, given: str | None) -> None:
        self.current, self.is_known = given or ".", given is not None
        self.guessed = False  # whether a doubtful cell was read before the mark was known
        self._given = given
        self._proof = ""
        self._doubt: tuple[str, int] | None = None
        self._only_notes = True

    def weigh(self, cell: Cell, line: int) -> None:
        """Take one cell into account."""
        if self._given or not isinstance(cell, str):
            return
        if self.is_known:
            if not parse(cell, self.current):
                proofs = [self._proof, f"{cell!r:.40} on line {line}"]
                point, comma = proofs if self.current == "." else reversed(proofs)
                raise ValueError(
                    f"the column mixes decimal points ({point}) and decimal commas ({comma}): "
                    "pass decimal='.' or decimal=',' to read one kind and skip the other"
                )
        elif mark := _proved_by(cell):
            self.current, self.is_known, self._proof = mark, True, f"{cell!r:.40} on line {line}"
        elif parse(cell, ".") != parse(cell, ","):
            self.guessed = True
            self._only_notes &= bool(note(cell))
            if self._doubt is None or ("," in cell and "," not in self._doubt[0]):
                self._doubt = cell, line

    def weigh_run(self, text: str, line: int) -> None:
        """Take into account cells that suit the current mark, one to a line."""
        if self.is_known or not ("." in text or "," in text):
            return
        for found in (re.search(r"(?m)^.*\..*", text), re.search("(?m)^.*,.*", text)):
            if found:
                self.weigh(found[0], line + text.count("\n", 0, found.start()))
        if found := _TELLING.search(text):
            self.weigh(found[0], line + text.count("\n", 0, found.start()))

    def settle(self, table: Table, position: int) -> list[str]:
        """Choose the mark if no cell proved one, and return the warnings that the choice needs."""
        if self.is_known or self._doubt is None:
            return []
        cell, line = self._doubt
        seen, unseen = (",", ".") if "," in cell else (".", ",")
        own = [row.at(position) for row in table.sample if is_number(row.at(position))]
        plain = [str(other) for other in own if parse(other, ".") == parse(other, ",")]
        among_whole = bool(plain) and all(re.fullmatch(r"[^.]*", other) for other in plain)
        elsewhere = _proved_elsewhere(table, position)
        if len(elsewhere) == 1:
            self.current = elsewhere.pop()
            # Coordinates have decimal points even where 4.182 and 917 are both counts.
            is_sure = self.current != seen or not among_whole
        elif self._only_notes and among_whole:  # a footnote turns a formatted number into text
            self.current, is_sure = unseen, False
        elif table.separator == "," and seen == ".":
            is_sure = True
        else:
            raise ValueError(
                f"the column is ambiguous: the mark in {cell!r:.40} on line {line} may be a "
                f"thousands separator or a decimal mark. Pass decimal='.' to read "
                f"{parse(cell, '.')}, or decimal=',' to read {parse(cell, ',')}"
            )
        reading = f"{cell!r:.40} on line {line} was read as {parse(cell, self.current)}"
        return [] if is_sure else [f"{reading}: pass decimal= to confirm or change that"]


def _proved_elsewhere(table: Table, position: int) -> set[str]:
    """Return the marks that other columns prove, leaving out any that hold dates or codes."""
    marks: set[str | None] = set()
    for j in set(table.numeric) - {position}:
        cells = [str(row.at(j)) for row in table.sample if isinstance(row.at(j), str)]
        numbers = list(filter(is_number, cells))
        if "date" not in map(kind, cells) and not all(map(_SHORT_DATE.fullmatch, numbers)):
            marks.update(map(_proved_by, numbers))
    return {mark for mark in marks if mark}
