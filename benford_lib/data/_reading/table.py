"""A grid of cells as a table: what its columns are called, and which one is wanted.

The layout is judged from a sample of the first rows, so that a long file is read only once.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from statistics import mode
from textwrap import shorten
from typing import Any, NamedTuple

from .cells import is_year, normal
from .grid import Splitter
from .header import find_header, name_parts, numeric_columns

SAMPLE_ROWS = 500  # far more than any preamble, and quick to judge
_FEW_ROWS = 10  # that show a column to hold years


class Options(NamedTuple):
    """The arguments of `read_column` that decide the layout. The column's `name` is `normal`."""

    name: str | None = None
    separator: str | None = None
    header: int | None = None
    sheet: str | None = None
    encoding: str | None = None
    comment: str | None = None


def listed(items: Iterable[object], room: int = 250) -> str:
    """Spell out as many items as fit in `room` characters of a message."""
    return shorten(", ".join(f"{item!r:.60}" for item in items), room, placeholder=" and more")


def rows(count: int) -> str:
    return "1 row" if count == 1 else f"{count:,} rows"


class Table:
    """A grid of cells, parted into what stands `above` the header, the `header` and the `body`.

    The `sample` is the filled rows at the start of the body, and `numeric` the positions of its
    columns of numbers. Only a text file has a `splitter` and a `separator`.
    """

    def __init__(
        self, grid: Iterator[Any], options: Options, splitter: Splitter | None = None
    ) -> None:
        self.options, self.splitter = options, splitter
        self.separator = splitter.separator if splitter else None
        start = list(islice(grid, SAMPLE_ROWS + (options.header or 0)))
        filled = [row for row in start if row.filled]
        if options.header is None:
            self.header = find_header(filled, options.name)
        else:
            self.header = [row for row in filled if row.line == options.header]
        first, last = (self.header[0].line, self.header[-1].line) if self.header else (0, 0)
        self.above = [row for row in filled if row.line < first and not row.is_comment]
        self.sample = [row for row in filled if row.line > last and not row.is_comment]
        self.body = chain((row for row in start if row.line > last), grid)
        self.numeric = numeric_columns(self.sample)
        self.usual_width = mode([row.width for row in self.sample] or [0])
        self.width = max((row.width for row in self.header), default=self.usual_width)
        self.has_row_names = self._has_row_names()
        if self.has_row_names:
            self.header = [row._replace(cells=["", *row.cells]) for row in self.header]
            self.width += 1
        if self._is_prose():
            self.header, self.width = [], self.usual_width
        self._parts = name_parts(self.header, self.width)

    def _has_row_names(self) -> bool:
        """Say whether each row starts with a name of its own that the header omits, as in R."""
        sample = self.sample
        if not (self.splitter and any(self.column(self.width))):
            return False
        if any(row.width != self.width + 1 for row in sample):
            return False
        # The extra cell may instead be the end of a number that was cut at its comma.
        joined = (",".join(row.cells[1:]) for row in sample)
        may_be_cut = self.separator == "," and all(re.search(r"\d,\d", text) for text in joined)
        return len(set(self.column(0))) == len(sample) and (self.is_quoted() or not may_be_cut)

    def _is_prose(self) -> bool:
        """Say whether the header is a sentence, split at its spaces into words that fit no row."""
        fits = any(row.width == self.width for row in self.sample) or self.has_row_names
        is_chosen = self.options.header or any(row.has(self.options.name) for row in self.header)
        return self.separator == " " and bool(self.sample) and not (fits or is_chosen)

    def label_columns(self, position: int) -> list[int]:
        """Return the other columns that say what a row is: the first, and any of words or years."""
        top = self.sample[:_FEW_ROWS]
        amounts = {j for j in self.numeric if j and not all(is_year(row.at(j)) for row in top)}
        return sorted(set(range(self.width)) - amounts - {position})

    def is_quoted(self) -> bool:
        """Say whether every row starts with a quotation mark, as R writes them."""
        return all(row.starts_quoted for row in self.header + self.sample)

    def column(self, position: int) -> list[str]:
        """Return a column's cells in the sample."""
        return [row.at(position) for row in self.sample]

    def name(self, position: int) -> str:
        """Return a column's name: its cells in the header, joined; "" if it has none."""
        parts = self._parts[position] if position < self.width else []
        return " ".join(" ".join(parts).split())

    def matches(self, name: str | None) -> list[int]:
        """Return the columns that have this `normal` name, or else have it in one header row."""
        columns = range(self.width)
        in_full = [j for j in columns if normal(self.name(j)) == name]
        return in_full or [j for j in columns if name in set(map(normal, self._parts[j]))]

    def choose(self, column: str | int | None) -> int:
        """Return the position of the wanted column."""
        if isinstance(column, int) and 0 <= column < self.width:
            return column
        found = self.numeric if column is None else self.matches(self.options.name)
        if len(found) == 1:
            return found[0]
        if column is not None and found:
            raise ValueError(
                f"several columns are called {column!r:.60}: pass column= one of the positions "
                f"[{listed(found, 80)}], or a full name from {listed(map(self.name, found))}"
            )
        if not self.numeric:
            raise ValueError(f"{self.listing()}: check column=, separator=, header= and comment=")
        if column is None:
            raise ValueError(f"choose one with column=. {self.listing()}")
        raise ValueError(
            f"there is no column {column!r:.60}. {self.listing()}. "
            "If the names are on another line, pass header="
        )

    def listing(self) -> str:
        """Name the numeric columns, by position where they have no name."""
        if not self.numeric:
            return f"The file has no column of numbers in its first {SAMPLE_ROWS} rows"
        return f"The numeric columns are {listed(self.name(j) or j for j in self.numeric)}"
