"""Finding a table's header among the titles and notes above its numbers."""

import re
import unicodedata
from itertools import pairwise

from .grid import Row
from .numbers import Cell, is_number, is_year, kind
from .workbook import UNCALCULATED

_MAX_NOTES = 5  # past this many rows with numbers, labels need more evidence to be the header


def normal(name: Cell) -> str:
    """Return a name without the differences of case, spacing and Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", str(name)).casefold().split()).removeprefix("# ")


def _kind(cell: Cell) -> str:
    return "number" if cell == UNCALCULATED else kind(cell)


def is_heading(row: Row) -> bool:
    """Say whether a row has no numbers but years."""
    return all(is_year(cell) or not is_number(cell) for cell in row.cells)


def is_series(row: Row, least: int) -> bool:
    """Say whether a row's numbers are whole and move in steps, as years and ages do."""
    numbers = [str(cell) for cell in row.cells if is_number(cell)]
    if all(map(is_year, numbers)):
        steps = [int(b[:4]) - int(a[:4]) for a, b in pairwise(numbers)]
        if len(steps) < 2:
            return least == 2 and steps in ([1], [-1])
        return (min(steps) >= 0 or max(steps) <= 0) and (len(steps) > 2 or steps[0] == steps[1])
    if len(numbers) < least or not all(re.fullmatch(r"\d{1,9}", number) for number in numbers):
        return False
    sizes = {int(b) - int(a) for a, b in pairwise(numbers)}
    return len(sizes) == 1 and min(sizes) > 0


def find_header(rows: list[Row], name: str | None) -> list[Row]:
    """Return the header among the filled rows: if it can be, one that has `name` over numbers."""
    header = HeaderSearch(rows, numeric_columns(rows), name).run()
    if name is None or (is_number(name) and any(name in map(normal, r.cells) for r in header)):
        return header
    named = [i for i, r in enumerate(rows) if name in map(normal, r.cells) and is_heading(r)]
    for i, end in pairwise([*named, len(rows)]):
        row, numeric = rows[i], numeric_columns(rows[i + 1 : end])
        if any(normal(row.at(j)) == name for j in numeric) and not is_number(name):
            return header if row in header else HeaderSearch(rows[i:], numeric, name).run()
        if row in header and end > i + 1 and len(row.cells) == len(rows[i + 1].cells) - 1:
            break  # the rows have names
    return header


class HeaderSearch:
    """A search down the filled rows for the last run of labels before the numbers begin."""

    def __init__(self, rows: list[Row], numeric: list[int], name: str | None) -> None:
        self.rows, self.numeric, self.name = rows, numeric, name

    def run(self) -> list[Row]:
        header: list[Row] = []
        records = 0
        for i, row in enumerate(self.rows):
            if row.is_comment and not self._comment_may_be_header(i, header):
                continue
            adjoins = bool(header) and header[-1] is self.rows[i - 1] and not _gap(header[-1], row)
            if not self._is_labels(i, header if adjoins else []):
                records += any(_kind(row.at(j)) == "number" for j in self.numeric)
            elif records > _MAX_NOTES and not self._ends_preamble(i, header):
                continue
            elif adjoins and self._continues(header[-1], row):
                header.append(row)
            elif not (header or records) or self._starts_table(i, header, records):
                header, records = [row], 0
        while len(header) > 1 and _is_title(header[0], header[-1]):
            del header[0]
        return header

    def _is_named(self, row: Row) -> bool:
        return self.name is not None and self.name in map(normal, row.cells)

    def _comment_may_be_header(self, i: int, header: list[Row]) -> bool:
        """A comment is the header only as a last resort, when it is as wide as the next row."""
        if i + 1 == len(self.rows) or (header and not header[-1].is_comment):
            return False
        row, below = self.rows[i : i + 2]
        return not below.is_comment and len(row.cells) == len(below.cells)

    def _is_labels(self, i: int, header: list[Row]) -> bool:
        """Say whether a row names the numeric columns, in words or with numbers such as years."""
        row = self.rows[i]
        kinds = {j: _kind(row.at(j)) for j in self.numeric}
        numbers = [j for j in kinds if kinds[j] == "number"]
        if not numbers:
            # "x" marks a missing value, but at the very top it is a name.
            is_x = not header and any(normal(row.at(j)) == "x" for j in kinds)
            return is_x or self._is_named(row) or bool({"text", "date"} & set(kinds.values()))
        years = all(is_year(row.at(j)) for j in numbers)
        if header and _tells_apart(header, numbers, row):
            return years and self._is_named(row)
        if self._is_named(row) or len(row.cells) == 1:
            return self._is_named(row)
        counts_up = [row.at(j) for j in numbers] == [str(k) for k in range(len(numbers))]
        if counts_up and len(numbers) > 1:  # as pandas writes columns that have no names
            return row.at(0) == ""
        return years and not all(is_year(r.at(numbers[0])) for r in self.rows[i + 1 : i + 21])

    def _continues(self, upper: Row, row: Row) -> bool:
        """Under a finished header, a row of units carries it on, but a record does not."""
        if row.at(0) == "" or upper.is_comment:
            return True
        if self.name is not None:
            return not self._is_named(upper)
        return upper.filled < max(row.filled, 2) or not _tells_apart([upper], self.numeric, row)

    def _ends_preamble(self, i: int, header: list[Row]) -> bool:
        """Say whether the many numbers above these labels may be notes, or another table's."""
        row, above, below = self.rows[i], self.rows[:i], self.rows[i + 1 :]
        if row.filled < 2 or not is_heading(row) or not numeric_columns(below[:20]):
            return False
        pairs = all(other.filled <= 2 for other in above) and (row.filled > 2 or not header)
        return self._is_named(row) or pairs or len(below) > len(above)

    def _starts_table(self, i: int, header: list[Row], records: int) -> bool:
        """Say whether labels further down are the real header, and not a stray word in the data."""
        row, above = self.rows[i], self.rows[:i]
        wider = row.filled > max(other.filled for other in above)
        parted = _gap(above[-1], row)
        if any(map(self._is_named, header)):  # only a title that repeats the name gives way
            return not records and (wider or (parted and self._is_named(row)))
        if self._is_named(row):
            return not records or parted or not is_number(self.name or "")
        if not records:
            return wider or parted or header[-1].filled == 1 or above[-1].is_comment
        repeated = any(row.cells == other.cells for other in header)
        widest = row.filled > 1 and all(row.filled >= other.filled for other in above)
        return not repeated and (wider or (widest and parted))


def _is_title(row: Row, last: Row) -> bool:
    """A title fills one cell, and a note such as "Source, ONS" two; neither starts with a blank."""
    return row.is_comment or (row.at(0) != "" and row.filled <= (2 if last.at(0) != "" else 1))


def _tells_apart(header: list[Row], columns: list[int], row: Row) -> bool:
    """Say whether the header above a row already gives each of these columns its own name."""
    width = max(len(above.cells) for above in header)
    if header[-1].filled < row.filled / 2 or (
        header[-1].filled == 1 < row.filled and header[-1].at(0)
    ):
        return False  # it is only a title or a note
    parts = name_parts(header, width)
    names = [tuple(parts[j]) for j in columns if j < width]
    return bool(names) and all(names) and len(set(names)) == len(names)


def _gap(upper: Row, lower: Row) -> bool:
    """Say whether a blank line parts two successive filled rows."""
    return lower.line > upper.line + 1 + sum(str(cell).count("\n") for cell in upper.cells)


def numeric_columns(rows: list[Row]) -> list[int]:
    """Return the columns where, between the first number and the last, numbers outweigh text."""
    columns: dict[int, list[str]] = {}
    for row in rows:
        for j, cell in enumerate([] if row.is_comment else row.cells):
            if (found := _kind(cell)) in ("number", "text", "date"):
                columns.setdefault(j, []).append("n" if found == "number" else "t")
    letters = {j: "".join(column) for j, column in sorted(columns.items())}
    # Allow for a few lines of titles and footnotes, but not for one number in a column of words.
    return [
        j
        for j, column in letters.items()
        if (numbers := column.count("n")) > column.strip("t").count("t") - (numbers > 1)
        and (numbers > 2 or len(column) - numbers <= numbers + 1)
    ]


def name_parts(header: list[Row], width: int) -> list[list[str]]:
    """Return each column's cells in the header. A merged cell covers the blanks to its right."""
    parts: list[list[str]] = [[] for _ in range(width)]
    for row in header:
        spanning = ""
        for j in range(width):
            label = str(row.at(j)).removeprefix("# ")
            covered = row is not header[-1] and header[-1].at(j) != ""
            spanning = label or (spanning if covered else "")
            if spanning:
                parts[j].append(spanning)
    return parts
