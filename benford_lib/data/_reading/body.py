"""One pass down a column, which keeps its numbers and accounts for every other cell.

Each row's cell is taken or skipped at once. A number whose row reads like a total or a footer is
taken too, but remembered, and is judged at the end, when all the numbers are known.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import footer, totals
from .cells import (
    CREDITS,
    DEBITS,
    UNCALCULATED,
    has_digits,
    has_flags,
    is_ledger,
    is_number,
    kind,
    mark_of,
    parse,
)
from .decimal_mark import DecimalMark
from .grid import ONE_COLUMN, Row, Run
from .later_headers import Headers
from .nominees import nominate
from .sieve import sieve
from .sources import Sources, largest
from .table import Table, listed, rows
from .values import Values

_LONGEST_FOOTER = 10  # rows. More are data, in a table that has "Mean" or "Count" as a category.
_MOST_NAMED = 8  # rows in one warning about totals

# Most cells that are skipped are only counted. These may have been data, or were read on a guess.
_SKIPPED = "skipped {rows} as {reason!r}, such as {example}"
_WARNINGS = {
    "text": _SKIPPED,
    "date": _SKIPPED,
    "misaligned row": f"{_SKIPPED}: check separator= and header=",
    "other decimal mark": f"{_SKIPPED}: check decimal=",
    "number in the footer": f"{_SKIPPED}: pass totals='keep' to read such rows",
    "another table": f"{_SKIPPED}, under a header that lacks the column: check header=",
    "number in a comment": "skipped {rows} with a number as a comment, such as {example}: pass "
    "comment='' to read such lines, or comment='#' or '//' to confirm",
    "different header": "skipped {rows} as a different header, and read on: pass "
    "header={example.line} to start there",
    "joined": "in {rows}, such as line {example.line}, quotation marks join lines that could be "
    "rows of their own: remove the marks if they are stray",
    "marked": "stripped a flag, a footnote mark or a second figure from {rows}, such as {example}, "
    "and kept each first number (as a negative one, if the mark says debit)",
    "kept": "kept {rows} that may be a total or a summary, such as {named}: pass leave_out= to "
    "skip some, totals='drop' to skip every row so labelled, or totals='keep' to confirm",
    "dropped": "skipped {rows} as a total on weak evidence, such as {named}: pass totals='keep' "
    "if it is data, or totals='drop' to confirm",
    "stray": "kept {rows} under the last total, such as {named}: pass leave_out= to skip any that "
    "is not data",
    "sum": "kept {rows} at one end of the column ({named}), though it is the sum of "
    "the rest: pass totals='drop' if it is a total, or totals='keep' to confirm",
}


class Entry(NamedTuple):
    """A cell of the column, its row's `name`, and any words that read like a total or a footer."""

    line: int
    cell: str
    name: str = ""
    labels: totals.Labels = frozenset()
    footer: str = ""

    def __str__(self) -> str:
        return f"{self.name or self.cell!r:.60} on line {self.line}"


class Body:
    """The reader of one column.

    Afterwards, `skipped` counts the other cells by their reason, and `largest` has the line, the
    label and the value of the largest numbers.
    """

    def __init__(
        self,
        table: Table,
        position: int,
        decimal: DecimalMark,
        totals_choice: str | None,
        unwanted: set[int | str],
    ) -> None:
        self.skipped: Counter[str] = Counter()
        self.largest: tuple[tuple[int, str, Any], ...] = ()
        self._table, self._decimal, self._choice = table, decimal, totals_choice
        self._headers = Headers(table, position)
        self._label_columns = table.label_columns(position)
        self._values = Values()
        self._sources = Sources()
        self._labelled: dict[int, Entry] = {}  # by the index of the value
        self._nominees: set[totals.Label] = set()
        self._unwanted, self._unseen = unwanted, set(unwanted)  # lines, and the texts of cells
        self._left_out: set[int] = set()  # the indices of their values
        self._gaps: set[int] = set()  # the indices of values that follow a blank row
        self._doubts = defaultdict[str, list[Entry]](list)  # by the keys of _WARNINGS
        cells = {cell for row in table.sample for cell in row.cells}
        self._is_ledger, self._has_flags = is_ledger(cells), has_flags(cells)

    def read(self, reached: Callable[[int], None]) -> NDArray:
        """Return the column's numbers, and call `reached` with the number of each line."""
        self._walk(reached)
        if self._unseen:
            raise ValueError(
                f"leave_out= has {listed(sorted(self._unseen, key=str))}, but that is neither the "
                "line of a row under the header, nor the exact text of one of its cells"
            )
        with np.errstate(all="ignore"):  # sums may be zero, or too large for a float
            dropped = [] if self._choice == "keep" else self._find_totals()
            values = self._values.array()
        left_out = self._left_out.difference(dropped)
        self.skipped += Counter({"left out": len(left_out)})
        dropped += left_out
        entries = {i: self._entry(i) for i in largest(self._values.floats(), dropped)}
        self.largest = tuple((e.line, e.name, values.item(i)) for i, e in entries.items())
        return np.delete(values, dropped)

    def warnings(self) -> list[str]:
        """Describe each kind of doubt, with the number of rows that it concerns and the first."""
        return [
            _WARNINGS[reason].format(
                rows=rows(len(entries)),
                reason=reason,
                example=entries[0],
                named=", ".join(map(str, entries[:_MOST_NAMED])),
            )
            for reason, entries in self._doubts.items()
        ]

    def _walk(self, reached: Callable[[int], None]) -> None:
        headers, splitter, sample = self._headers, self._table.splitter, self._table.sample
        blanks, after_gap, sieved_for = 0, False, None
        if splitter:
            splitter.unsieved = {line for line in self._unwanted if isinstance(line, int)}
        for row in self._table.body:
            reached(row.line)
            size = len(self._values)
            if row.cells and blanks:
                self.skipped["empty"] += blanks
                blanks = 0
            if isinstance(row, Run):
                self._sources.add(size, row, self._values.extend(self._decimal.literals(row)))
            elif row.cells:
                self._take(row, after_gap)
            elif headers.width == 1 and size:
                blanks += 1  # in a plain list, a blank line between two values is an empty cell
            if headers.conflict and len(self._values) > size:  # with no numbers, it was a glossary
                raise ValueError(headers.conflict)
            if after_gap := not any(row.cells):
                self._gaps.add(size)
            if sample and row is sample[-1] and self._choice != "keep":
                self._nominate()
                sieved_for = None
            layout = headers.position, headers.width, self._decimal.mark
            if splitter and layout != sieved_for:
                labels = {text for _, text in self._nominees}
                labels |= {text for text in self._unwanted if isinstance(text, str)}
                splitter.sieve, sieved_for = sieve(self._table, *layout, labels), layout

    def _take(self, row: Row, after_gap: bool) -> None:
        cell, index = self._cell(row), len(self._values)
        entry = Entry(row.line, cell, footer=footer.label(row))
        reason = self._reason(row, cell, after_gap)
        is_unwanted = self._unwanted and self._unwanted.intersection([row.line, *row.cells])
        if is_unwanted:
            self._unseen -= is_unwanted
        if row.joins_rows:
            self._doubts["joined"].append(entry)
        if reason == "number":
            self._decimal.weigh(cell, row.line)
            if literal := parse(cell, self._decimal.mark):
                size = self._values.extend(literal)
                if is_unwanted:
                    self._left_out.add(index)
                elif mark_of(cell):
                    self._doubts["marked"].append(entry)
                # A row that may be dropped must not crowd out the largest of those that stay.
                may_go = self._suspect(index, row, entry.footer) or is_unwanted
                return self._sources.add(index, row, -1 if may_go else size)
            reason = "other decimal mark"
        elif reason == "comment":
            is_record = row.width >= self._headers.width and is_number(cell.lstrip("#/ "))
            if is_record and self._table.options.comment is None:
                self._doubts["number in a comment"].append(entry)
        elif entry.footer and (cell == "" or " " in entry.footer):  # a lone word may be a value
            reason = "footer"
        self._skip(entry, "left out" if is_unwanted else reason)

    def _suspect(self, index: int, row: Row, footer_words: str = "") -> bool:
        """Remember a value's row if it reads like a total or a footer, and say whether it does."""
        labels = totals.labels(row.cells)
        if self._nominees and not labels:
            labels = frozenset((j, text) for j, text in self._nominees if row.at(j) == text)
        if labels or footer_words:
            self._labelled[index] = Entry(
                row.line, self._cell(row), self._name(row), labels, footer_words
            )
        return index in self._labelled

    def _nominate(self) -> None:
        """At the end of the sample, suspect the labels that add up, and then their own totals."""
        first, values = self._sources.first, self._values.floats().tolist()
        while True:
            plain = [(row, values[i]) for i, row in first.items() if i not in self._labelled]
            found = nominate(plain, self._label_columns)
            found |= nominate(plain[::-1], self._label_columns)  # totals above their rows
            if not found:
                return
            self._nominees |= found
            for i in first.keys() - self._labelled:
                self._suspect(i, first[i])

    def _name(self, row: Row) -> str:
        return ", ".join(filter(None, map(row.at, self._label_columns)))

    def _entry(self, index: int) -> Entry:
        if index in self._labelled:
            return self._labelled[index]
        row = self._sources.row(index)
        return Entry(row.line, self._cell(row), self._name(row))

    def _cell(self, row: Row) -> str:
        return row.at(self._headers.position or 0)

    def _doubt(self, reason: str, indices: Iterable[int]) -> None:
        """Note values for a warning, except any that the reader has left out."""
        for i in indices:
            if i not in self._left_out:
                self._doubts[reason].append(self._entry(i))

    def _reason(self, row: Row, cell: str, after_gap: bool) -> str:
        """Return "number", or the reason why the row has to be skipped."""
        headers = self._headers
        if headers.is_copy(row):
            return "repeated header"
        if row.is_comment:
            return "comment"
        if headers.is_different(row, after_gap):
            return "different header"
        if headers.position is None:
            return "another table"
        if cell == UNCALCULATED:
            raise ValueError(
                f"row {row.line} has a formula with no saved value: open the workbook in a "
                "spreadsheet program and save it, so that its formulas are calculated"
            )
        if self._is_misaligned(row, headers.position):
            return "misaligned row"
        # A mark that may be a unit is believed if the table has others of its kind.
        is_believed = self._is_ledger if mark_of(cell) in DEBITS | CREDITS else self._has_flags
        return "number" if is_believed and has_digits(cell) else kind(cell)

    def _is_misaligned(self, row: Row, position: int) -> bool:
        """Say whether a stray separator may have cut the cell in two, or moved another into it."""
        separator, width = self._table.separator, self._headers.width
        if separator in (None, ONE_COLUMN) or row.width == width:
            return False
        if separator == " " or any(row.cells[width:]):
            return True
        # The extra cells are empty. That is harmless unless a comma has cut 1,234 in two.
        too_long = row.width > max(width, self._table.usual_width)
        return too_long and separator == "," and row.at(position + 1)[:1].isdigit()

    def _find_footer(self, values: NDArray) -> list[int]:
        """Return the indices of the last values, if they only describe the others."""
        end = len(values)  # of the plain data
        while end - 1 in self._labelled and end > 1:
            end -= 1
        last = {i: self._labelled[i] for i in range(end, len(values))}
        found = [i for i, entry in last.items() if entry.footer and not entry.labels]
        if len(found) > _LONGEST_FOOTER:
            return []
        # One proof serves for them all: a blank row, a total among them, or a number that fits.
        is_footer = self._choice == "drop" or any(
            i in self._gaps
            or totals.is_bare(entry.labels)
            or (entry.footer and footer.describes(entry.footer, values[i], values[:end]))
            for i, entry in last.items()
        )
        for i in found:
            if is_footer:
                self._skip(last[i], "total" if self._choice else "number in the footer")
            else:
                self._doubt("kept", [i])
        return found if is_footer else []

    def _find_totals(self) -> list[int]:
        """Return the indices of the values that are totals, or in the footer."""
        values, drop = self._values.floats(), self._choice == "drop"
        in_footer = self._find_footer(values)
        values[in_footer] = 0  # so that they are in no sum
        while len(values) - 1 in in_footer:
            values = values[:-1]
        labelled = {i: entry.labels for i, entry in sorted(self._labelled.items())}
        suspects = totals.suspects(labelled, len(values), drop)
        dropped = list(suspects)
        if suspects and not drop:
            dropped, doubtful = totals.Search(values, suspects, list(self._gaps)).verdict()
            for reason, indices in doubtful.items():
                self._doubt(reason, indices)
        if drop:
            dropped += totals.unlabelled(values, dropped)
        else:
            self._doubt("sum", totals.unlabelled(values, dropped))
        self.skipped += Counter(total=len(dropped))
        return dropped + in_footer

    def _skip(self, entry: Entry, reason: str) -> None:
        self.skipped[reason] += 1
        if reason in _WARNINGS:
            self._doubts[reason].append(entry)
