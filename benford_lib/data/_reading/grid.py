"""From text to a grid of cells."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, pairwise
from statistics import mode
from typing import NamedTuple, cast

from .decoding import BLOCK, count_lines
from .numbers import Cell, is_number

ONE_COLUMN = "\n"  # as a separator: each line is one cell
_FOOTER_LINES = 100
Sieve = Callable[[str], list[str]]  # for each line of a block, its clean cell or else ""


class Row(NamedTuple):
    """The cells of one row, and the number of the line on which it starts."""

    line: int
    cells: list[Cell]
    is_comment: bool = False
    starts_quoted: bool = False

    def at(self, position: int) -> Cell:
        """Return one cell; a short row ends in empty ones."""
        return self.cells[position] if position < len(self.cells) else ""

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")


class Run(Row):
    """Not a row, but the cells that a sieve took from successive lines."""

    @property
    def text(self) -> str:
        return "\n".join(cast(list[str], self.cells))


def comment_marks(comment: str | None) -> tuple[str, ...]:
    """Return the ways in which a comment may start."""
    return ("# ", "## ", "//") if comment is None else (comment,) if comment else ()


class Splitter:
    """The rows of delimited text. A space as the separator means any run of white space.

    Once a `sieve` is set, the lines that it accepts are not split, and come as a `Run`.
    """

    def __init__(self, blocks: Iterable[str], separator: str, comment: str | None) -> None:
        self.separator, self._comments = separator, comment_marks(comment)
        self.sieve: Sieve | None = None
        self._blocks = pairwise(chain(blocks, [""]))
        self._block, self._is_last = "", False
        self._lines: list[str] = []  # split only when one is needed
        self._size = self._next = 0
        self._clean: list[str] = []
        self._sieved_by: Sieve | None = None

    def rows(self, strict: bool = True) -> Iterator[Row]:
        source: list[str] = []  # the lines that make up the current row
        delimiter = "\0" if self.separator == ONE_COLUMN else self.separator
        reader = csv.reader(self._feed(source), delimiter=delimiter, skipinitialspace=True)
        line = 1
        try:
            while self._has_lines():
                if run := self._run():
                    yield Run(line, cast(list[Cell], run))
                    line += len(run)
                    continue
                cells = next(reader)
                if strict and (len(source) > 1 or (cells and cells[-1].endswith("\n"))):
                    _check_quotes(source, delimiter, len(cells))
                yield self._row(line, cells, source[0])
                line += len(source)
                source.clear()
        except csv.Error:
            if strict:
                raise ValueError(
                    f"line {line} has a quotation mark that is not closed, or a cell of over "
                    f"{csv.field_size_limit():,} characters: mend that line"
                ) from None

    def _has_lines(self) -> bool:
        if self._next == self._size:
            self._block, following = next(self._blocks, ("", ""))
            self._size, self._next = count_lines(self._block), 0
            self._lines, self._sieved_by = [], None
            self._is_last = len(following) < BLOCK / 8
        return self._size > 0

    def _run(self) -> list[str]:
        """Take the clean lines that come next. A block is sieved once, by one sieve."""
        if self.sieve and not self._sieved_by:
            self._sieved_by = self.sieve
            # Footers are known by their labels, so the last lines are never clean.
            clean = self.sieve(self._block)[: -_FOOTER_LINES if self._is_last else None]
            self._clean = clean + [""] * (self._size + 1 - len(clean))
        if not self.sieve or self.sieve is not self._sieved_by:
            return []
        start, self._next = self._next, self._clean.index("", self._next)
        return self._clean[start : self._next]

    def _feed(self, source: list[str]) -> Iterator[str]:
        while self._has_lines():
            self._lines = self._lines or self._block.split("\n")
            line = self._lines[self._next]
            self._next += 1
            source.append(line + "\n")
            yield re.sub(r"[ \t]+", " ", line.strip()) if self.separator == " " else source[-1]

    def _row(self, line: int, cells: list[str], text: str) -> Row:
        if self.separator == " " and cells[:1] == ["#"] and self._comments:
            cells[:2] = [" ".join(cells[:2])]
        elif self.separator == ONE_COLUMN and re.match(r'"[^"]*"[ ,]+[^\s,]', text):
            cells = [text]  # without its quotation marks, "1",5 would pass for a number
        is_comment = bool(cells) and cells[0].lstrip().startswith(self._comments)
        return Row(line, [cell.strip() for cell in cells], is_comment, text.startswith('"'))


def _check_quotes(source: list[str], delimiter: str, width: int) -> None:
    """Tell a cell with line breaks in it from whole rows swallowed by a stray quotation mark."""
    next(csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=True))
    if width > 1 and all(line.count(delimiter) == width - 1 for line in source):
        raise csv.Error


def find_separator(
    blocks: Iterator[str], comment: str | None, has_name: Callable[[Row], bool]
) -> str:
    """Return the separator that leaves numbers, and the column's name, in cells of their own."""
    start = list(islice(blocks, 8))
    text = "".join(start)
    if declared := re.match(r'"?sep=(.)"?\W*?\n', text, re.IGNORECASE):  # Excel's convention
        return declared[1]
    samples = {
        separator: [
            row
            for row in islice(Splitter(start, separator, comment).rows(strict=False), 300)
            if row.filled and not row.is_comment
        ]
        for separator in ("\t", ";", "|", ",", ONE_COLUMN, " ")
    }
    records = {
        separator: [row for row in rows if _is_record(row, separator)]
        for separator, rows in samples.items()
    }
    most = max(map(len, records.values()))
    likely = [separator for separator, rows in records.items() if rows and 2 * len(rows) >= most]
    starts = {mark: islice(Splitter(start, mark, comment).rows(False), 300) for mark in likely}
    named = [mark for mark in likely if len(likely) > 1 and any(map(has_name, starts[mark]))]
    likely = named or likely
    # Commas and spaces also occur inside numbers, so they go first only if a header agrees.
    for separator in likely:
        if separator not in ", " or _has_header(samples[separator], records[separator], separator):
            return separator
    return likely[0] if likely else next((mark for mark in "\t;|" if mark in text), ",")


def _is_record(row: Row, separator: str) -> bool:
    if separator == " " and any(str(cell).endswith(",") for cell in row.cells):
        return False
    return (len(row.cells) > 1 or separator == ONE_COLUMN) and any(map(is_number, row.cells))


def _has_header(rows: list[Row], records: list[Row], separator: str) -> bool:
    """Say whether the first row as wide as most records, or the one above it, has words."""
    width = mode(len(row.cells) for row in records)
    first = rows.index(next(row for row in records if len(row.cells) == width))
    heading = rows[max(first - 1, 0)].cells
    if separator == " " and any("," in str(cell) for cell in heading):
        return False
    if first:
        return len(heading) == width
    if len(rows) < 2 or len(rows[1].cells) != width:
        return False
    return not is_number(rows[0].at(0)) and is_number(records[-1].at(0))
