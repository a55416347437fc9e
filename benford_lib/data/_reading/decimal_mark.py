"""Deciding whether a column's decimal mark is a point or a comma.

A cell such as 0,07 or 1,234,567 *proves* the mark, since it has only one reading. A cell such as
1,234 is *doubtful*: it has two. The column is read with a point until a cell proves otherwise. If
none proves anything, the other columns are asked, and failing them the reader.
"""

import re

from .cells import Stored, is_number, kind, mark_of, parse
from .grid import Run
from .sieve import CURRENCIES
from .table import Table

# In a run of plain numbers: the first with a point, with a comma, and with a mark beyond doubt.
_TELLING = (r"(?m)^.*\..*", r"(?m)^.*,.*", r"(?m)^(?=.*[.,])(?!-?[1-9]\d{0,2}[.,]\d{3}$).+")
# A month (01.2024, 2024.01) or an item in a list (1.) has a point that is no decimal mark.
_NOT_AN_AMOUNT = re.compile(r"0\d.*|1[0-2]\.(19|20)\d\d|(19|20)\d\d\.(0[1-9]|1[0-2])|.*\.")


def _proved_by(cell: str) -> str | None:
    marks = [mark for mark in ".," if parse(cell, mark)]
    return marks[0] if len(marks) == 1 else None


def _is_doubtful(cell: str) -> bool:
    return parse(cell, ".") != parse(cell, ",")


class DecimalMark:
    """The `mark` in use, and a `doubtful` cell, with its line, that was read before any proof."""

    def __init__(self, given: str | None) -> None:
        self.mark = given or "."
        self.doubtful: tuple[str, int] | None = None
        self._given = given
        self._proof = ""
        self._only_footnoted = True  # whether every doubtful cell has a footnote

    def weigh(self, cell: str, line: int) -> None:
        """Take one cell into account."""
        if self._given or isinstance(cell, Stored):
            return
        if self._proof:
            if not parse(cell, self.mark):
                raise ValueError(
                    f"the column mixes decimal points and decimal commas ({self._proof}, and "
                    f"{cell!r:.40} on line {line}): pass decimal='.' or decimal=',' to read one "
                    "kind and skip the other"
                )
        elif mark := _proved_by(cell):
            self.mark, self._proof = mark, f"{cell!r:.40} on line {line}"
        elif _is_doubtful(cell):
            self._only_footnoted &= bool(mark_of(cell))
            # A comma is the greater doubt, because `settle` can sometimes trust a point.
            if self.doubtful is None or ("," in cell and "," not in self.doubtful[0]):
                self.doubtful = cell, line

    def literals(self, run: Run) -> str:
        """Weigh the cells of a run, which all suit the mark, and return a literal to a line."""
        text = "\n".join(run.cells).lower()
        for sign in f' "{CURRENCIES}':
            text = text.replace(sign, "")
        if not (self._given or self._proof) and ("." in text or "," in text):
            for pattern in _TELLING:
                if found := re.search(pattern, text):
                    self.weigh(found[0], run.line + text.count("\n", 0, found.start()))
        thousands = "," if self.mark == "." else "."
        return text.replace(thousands, "").replace(",", ".")

    def settle(self, table: Table, position: int) -> list[str]:
        """Choose the mark if no cell proved one, and return the warnings that the choice needs."""
        if self._proof or self.doubtful is None:
            return []
        cell, line = self.doubtful
        seen, unseen = (",", ".") if "," in cell else (".", ",")
        certain = [c for c in table.column(position) if is_number(c) and not _is_doubtful(c)]
        among_whole_numbers = bool(certain) and "." not in "".join(certain)
        elsewhere = _proved_elsewhere(table)
        if len(elsewhere) == 1:
            self.mark = elsewhere.pop()
            # Coordinates have decimal points even where 4.182 and 917 are both counts.
            is_sure = self.mark != seen or not among_whole_numbers
        elif self._only_footnoted and among_whole_numbers:
            # A footnote turns a number into text, which keeps the grouping that was on screen.
            self.mark, is_sure = unseen, False
        elif table.separator == "," and seen == ".":
            is_sure = True  # where the comma is the decimal mark, files are not separated by it
        else:
            raise ValueError(
                f"the column is ambiguous: the mark in {cell!r:.40} on line {line} may be a "
                f"thousands separator or a decimal mark. Pass decimal='.' to read "
                f"{parse(cell, '.')}, or decimal=',' to read {parse(cell, ',')}"
            )
        reading = f"{cell!r:.40} on line {line} was read as {parse(cell, self.mark)}"
        return [] if is_sure else [f"{reading}: pass decimal= to confirm or change that"]


def _proved_elsewhere(table: Table) -> set[str]:
    """Return the marks that the table's columns prove, leaving out any of dates or codes."""
    marks: set[str] = set()
    for position in table.numeric:
        cells = [cell for cell in table.column(position) if not isinstance(cell, Stored)]
        numbers = list(filter(is_number, cells))
        if "date" not in map(kind, cells) and not all(map(_NOT_AN_AMOUNT.fullmatch, numbers)):
            marks.update(filter(None, map(_proved_by, numbers)))
    return marks
