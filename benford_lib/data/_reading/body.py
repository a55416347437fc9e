"""Which cells under a header are data, and which are gaps, notes, totals or further headers."""

import math
import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import totals as _totals
from .decimal_mark import DecimalMark
from .grid import ONE_COLUMN, Row, Run, comment_marks
from .header import normal
from .layout import Table, listed
from .numbers import Cell, is_debit, is_number, is_year, kind, note, parse
from .sieve import CURRENCIES, sieve
from .values import Values
from .workbook import UNCALCULATED

_FOOTNOTE = re.compile(
    r"(average|mean|median|min(imum)?|max(imum)?|count|rows|records|page|sources?|notes?"
    r"|generated|printed|exported)\b",
    re.IGNORECASE,
)
# These cells may be data that was lost, so counting them is not enough.
_WORRYING = {"text", "date", "misaligned row", "other decimal mark", "number in the footer"}
_WORRYING |= {"another table"}
_KEPT = "may be a total, but was kept as data: remove its row if it is one"


class Entry(NamedTuple):
    """A cell of the column, with the labels of its row that read like a footnote or a total."""

    line: int
    cell: Cell
    reason: str
    footnote: str = ""
    totals: _totals.Labels = ()

    def __str__(self) -> str:
        return f"{self.cell!r:.40} on line {self.line}"


class Body:
    """One pass down a column, which keeps its numbers and counts the cells that are `skipped`."""

    def __init__(
        self, table: Table, position: int, mark: DecimalMark, comment: str | None, follow: bool
    ) -> None:
        """With `follow`, the column moves with its name when a later header has it elsewhere."""
        self.skipped: Counter[str] = Counter()
        self._table, self._mark, self._comment, self._follow = table, mark, comment, follow
        self._position: int | None = position  # None under a header that lacks the column
        self._first_position, self._width = position, table.width
        names = [normal(row.at(position)) for row in table.header]
        self._name = next(filter(None, reversed(names)), "")
        self._values = Values()
        self._labelled: dict[int, Entry] = {}
        self._tail: list[Entry] = []  # entries that are the footer, unless data follows them
        self._blanks = self._last_line = 0
        self._examples: dict[str, Entry] = {}
        self._doubts: dict[str, str] = {}  # the first warning of each kind
        self._notes: Counter[str] = Counter()
        hashed = sum(str(row.at(0)).startswith("#") for row in table.sample)
        # A rare "#" may switch a row off. A common one is part of a label, as in "#1001".
        self._hash = ("#",) if comment is None and 2 * hashed <= len(table.sample) else ()

    def read(self, reached: Callable[[int], None]) -> NDArray:
        """Return the column's numbers."""
        self._set_sieve()
        for row in self._table.body:
            reached(row.line)
            if not row.cells:  # in a list, a blank line between values is an empty cell
                self._blanks += self._width == 1 and self._last_line > 0
                continue
            if self._blanks:
                self.skipped["empty"] += self._blanks
            self._blanks, self._last_line = 0, row.line
            if isinstance(row, Run):
                self._take_run(row)
            else:
                self._route(self._entry(row))
        kept = len(self._values.floats)
        for entry in self._tail:
            self._take_at_end(entry)
        return self._without_totals(kept)

    def losses(self) -> list[str]:
        """Describe the skipped cells that may have been data, with an example of each kind."""
        return [
            f"skipped {self.skipped[reason]:,} as {reason!r}, such as {entry}"
            for reason, entry in self._examples.items()
        ]

    def doubts(self) -> list[str]:
        """Describe the guesses that were made about rows and cells."""
        if not self._notes:
            return list(self._doubts.values())
        debit = "; a debit is negative" * any(map(is_debit, self._notes))
        return [
            *self._doubts.values(),
            f"stripped a flag or footnote mark from {self._notes.total():,} of the values "
            f"({listed(self._notes, 80)}), and kept each number{debit}",
        ]

    def _set_sieve(self) -> None:
        table, position = self._table, self._position
        if table.splitter and table.splitter.separator in ",;|\t \n":
            comments = comment_marks(self._comment) + self._hash
            table.splitter.sieve = None
            if position is not None and position < self._width:
                table.splitter.sieve = sieve(
                    table, position, self._width, self._mark.current, comments
                )

    def _entry(self, row: Row) -> Entry:
        if self._is_header(row):
            return Entry(row.line, "", "repeated header")
        if self._position is None:
            cell = next((cell for cell in row.cells if cell != ""), "")
            return Entry(row.line, cell, "another table")
        cell, first = row.at(self._position), str(row.at(0))
        if cell == UNCALCULATED:
            raise ValueError(
                f"row {row.line} has a formula with no saved value: open the workbook in a "
                "spreadsheet program and save it, so that its formulas are calculated"
            )
        reason = kind(cell)
        if row.is_comment or (first.startswith(self._hash) and kind(first) != "missing"):
            self._doubt_comment(row, cell)
        if row.is_comment:
            return Entry(row.line, cell, "comment")
        if _is_misaligned(row, self._table, self._position, self._width):
            reason, cell = "misaligned row", (self._table.separator or "").join(map(str, row.cells))
        return Entry(row.line, cell, reason, _footnote(row), _totals.labels(row))

    def _doubt_comment(self, row: Row, cell: Cell) -> None:
        has_number = is_number(str(cell).lstrip("#/ ") if row.is_comment else cell)
        if self._comment is None and has_number and len(row.cells) >= self._width:
            outcome = "skipped as a comment" if row.is_comment else "read as data"
            self._doubts.setdefault(
                outcome,
                f"line {row.line} starts {row.at(0)!r:.30} and was {outcome}: pass comment='' to "
                f"read such lines, or comment={'//' if str(row.at(0))[0] == '/' else '#'!r} "
                "to skip them",
            )

    def _is_header(self, row: Row) -> bool:
        """Recognise a later header, and move to where it has the column."""
        table, position = self._table, self._position
        here = "" if position is None else row.at(position)
        if not self._name or (is_number(here) and not self._may_be_label(here)):
            return False
        if any(row.cells == upper.cells for upper in table.header[:-1]):
            return True
        is_copy = row.cells == table.header[-1].cells[table.has_row_names :]
        names = [""] * table.has_row_names + list(map(normal, row.cells))
        places = [j for j, name in enumerate(names) if name == self._name]
        over_numbers = not is_number(self._name) and any(j in table.numeric for j in places)
        ends_column = here != "" and len(self._values.floats) > 0
        if not (is_copy or over_numbers or ((places or ends_column) and table.is_like_header(row))):
            return False
        stays = [j for j in (position, self._first_position) if j in places]
        self._move(row, self._first_position if is_copy else [*stays, *places, None][0], is_copy)
        return True

    def _may_be_label(self, cell: Cell) -> bool:
        labels = self._table.labels
        return str(cell) in labels or (is_year(cell) and any(map(is_year, labels)))

    def _move(self, row: Row, position: int | None, is_copy: bool) -> None:
        first = self._table.header[-1]
        if position not in (None, self._first_position) and not self._follow:
            raise ValueError(
                f"the headers on lines {first.line} and {row.line} have {self._name!r:.60} in "
                f"different places: pass header={row.line} to start at the second, or "
                f"header={first.line} to read under both"
            )
        if position is not None and not is_copy:
            self._doubts.setdefault(
                "header",
                f"line {row.line} is a different header, and the column was read under it too: "
                f"pass header={row.line} to start there",
            )
        width = self._table.width if is_copy else len(row.cells) + self._table.has_row_names
        if (position, width) != (self._position, self._width):
            self._position, self._width = position, width
            self._set_sieve()

    def _route(self, entry: Entry) -> None:
        if entry.reason == "number":
            may_end = _is_footer(entry.footnote) or _totals.stands_alone(entry.totals)
        else:
            is_remark = entry.reason == "text" and self._width == 1
            is_remark = is_remark and not any(map(str.isdigit, str(entry.cell)))
            may_end = bool(entry.footnote or entry.totals or is_remark)
        if may_end:
            self._tail.append(entry)
            return
        if entry.reason == "number":
            self._take_tail()
        self._take(entry)

    def _take_tail(self) -> None:
        for entry in self._tail:
            self._take(entry)
        self._tail.clear()

    def _take(self, entry: Entry) -> None:
        if entry.reason != "number":
            return self._skip(entry, entry.reason)
        before = self._mark.current
        self._mark.weigh(entry.cell, entry.line)
        if self._mark.current != before:
            self._set_sieve()
        literal = parse(entry.cell, self._mark.current)
        if literal is None:
            return self._skip(entry, "other decimal mark")
        if entry.totals:
            self._labelled[len(self._values.floats)] = entry
        if mark := note(entry.cell):
            self._notes[mark] += 1
        self._values.extend(literal)
        self._last = entry

    def _take_run(self, run: Run) -> None:
        self._take_tail()
        text = run.text.lower()
        for sign in f' "{CURRENCIES}':
            text = text.replace(sign, "")
        self._mark.weigh_run(text, run.line)
        point = self._mark.current
        self._values.extend(text.replace("," if point == "." else ".", "").replace(",", "."))
        self._last = Entry(run.line + len(run.cells) - 1, run.cells[-1], "number")

    def _take_at_end(self, entry: Entry) -> None:
        fits = not self._mark.is_known or parse(entry.cell, self._mark.current)
        if entry.totals and entry.reason == "number" and fits:
            self._take(entry)
        elif entry.totals:
            self._skip(entry, "total")
        else:
            self._skip(entry, "number in the footer" if entry.reason == "number" else "footer")

    def _skip(self, entry: Entry, reason: str) -> None:
        self.skipped[reason] += 1
        if reason in _WORRYING and entry.line <= self._examples.get(reason, entry).line:
            self._examples[reason] = entry

    def _without_totals(self, footer_start: int) -> NDArray:
        floats, values = np.frombuffer(self._values.floats), self._values.array()
        totals = []
        labels = {i: entry.totals for i, entry in self._labelled.items()}
        for i, verdict in (_totals.judge(floats, labels) if labels else {}).items():
            entry = self._labelled[i]
            if verdict == "data":
                self._doubts.setdefault(verdict, f"{entry} {_KEPT}")
                continue
            totals.append(i)
            self.skipped["total"] += 1
            if verdict == "total" and i < footer_start:
                self._doubts.setdefault(
                    verdict,
                    f"{entry} was skipped as a total, but is not the sum of the rows beside it: "
                    "change its label if it is data",
                )
        if totals:
            ends_in_total = totals[-1] == len(floats) - 1
            floats, values = np.delete(floats, totals), np.delete(values, totals)
            if ends_in_total:
                return values
        with np.errstate(all="ignore"):
            if len(floats) > 3 and floats[-1] and math.isclose(floats[-1], floats[:-1].sum()):
                self._doubts.setdefault("data", f"{self._last} {_KEPT}")
        return values


def _footnote(row: Row) -> str:
    for cell in row.cells[:3]:
        if isinstance(cell, str) and cell[:1].isalpha():
            return normal(cell) if _FOOTNOTE.match(cell) else ""
    return ""


def _is_footer(label: str) -> bool:
    """Say whether the label is just a word such as "Mean", unlike the firm "Page Brothers"."""
    word = label and re.sub(r"\s*(\(.*\))?:?$", "", label)
    return bool(word and (_FOOTNOTE.fullmatch(word) or label.endswith(":")))


def _is_misaligned(row: Row, table: Table, position: int, width: int) -> bool:
    """Say whether a stray separator may have cut the cell in two, or moved another in its place."""
    if table.separator in (None, ONE_COLUMN) or len(row.cells) == width:
        return False
    if table.separator == " " or any(cell != "" for cell in row.cells[width:]):
        return True
    too_long = len(row.cells) > max(width, table.usual_width)
    return too_long and table.separator == "," and str(row.at(position + 1))[:1].isdigit()
