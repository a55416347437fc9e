"""A grid of cells as a table: what its columns are called, and which one is wanted."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise
from statistics import mode

from .grid import Row, Splitter
from .header import find_header, is_series, name_parts, normal, numeric_columns
from .numbers import is_number, is_year, kind

_SAMPLE_ROWS = 500  # the layout is judged from this many rows


def listed(items: Iterable[object], room: int = 250) -> str:
    """Spell out as many items as suit a message."""
    words = [f"{item!r:.60}" for item in items]
    for count, word in enumerate(words):
        room -= len(word) + 2
        if room < 0 < count:
            return f"{', '.join(words[:count])} and {len(words) - count:,} more"
    return ", ".join(words)


class Table:
    """A grid of cells, parted into what stands `above` the header, the `header` and the `body`.

    The `sample` is the filled rows at the start of the body. Only text has a `splitter`.
    """

    def __init__(
        self,
        rows: Iterator[Row],
        name: str | None,
        header_line: int | None,
        splitter: Splitter | None = None,
    ) -> None:
        start = list(islice(rows, _SAMPLE_ROWS + (header_line or 0)))
        self.splitter, self.separator = splitter, splitter.separator if splitter else None
        self._name = None if name is None else normal(name)
        filled = [row for row in start if row.filled]
        if header_line is None:
            self.header = find_header(filled, self._name)
        else:
            self.header = [row for row in filled if row.line == header_line]
            if header_line and not self.header:
                raise ValueError(f"header={header_line}, but no row starts on that line")
        first, last = (self.header[0].line, self.header[-1].line) if self.header else (0, 0)
        self.above = [row for row in filled if row.line < first]
        self.sample = [row for row in filled if row.line > last]
        self.body = chain((row for row in start if row.line > last), rows)
        self.numeric = numeric_columns(self.sample)
        self.has_row_names, self.row_names_in_doubt = self._find_row_names()
        if self.has_row_names:
            self.header = [row._replace(cells=["", *row.cells]) for row in self.header]
        self.usual_width = mode([len(r.cells) for r in self.sample if not r.is_comment] or [0])
        self.width = max((len(row.cells) for row in self.header), default=self.usual_width)
        self.labels = {normal(cell) for row in self.header for cell in row.cells} - {""}
        self._parts = name_parts(self.header, self.width)

    def _find_row_names(self) -> tuple[bool, bool]:
        """Say whether rows start with names that the header omits, as in R, and if it's a guess."""
        rows = [row for row in self.sample if not row.is_comment]
        if not (self.splitter and self.header and rows):
            return False, False
        width = max(len(row.cells) for row in self.header) + 1
        if any(len(row.cells) != width for row in rows) or all(r.cells[-1] == "" for r in rows):
            return False, False
        # Otherwise the extra cell may be the end of a number that was cut at its comma.
        cut = self.separator == "," and all(
            any(str(a)[-1:].isdigit() and str(b)[:1].isdigit() for a, b in pairwise(row.cells[1:]))
            for row in rows
        )
        quoted = all(row.starts_quoted for row in self.header + rows)
        found = len({row.at(0) for row in rows}) == len(rows) and (quoted or not cut)
        return found, found and (not quoted or (cut and rows[0].at(0) != "1"))

    def is_like_header(self, row: Row) -> bool:
        """Say whether a row holds only labels, and has more in common with the header than luck."""
        names = [normal(cell) for cell in row.cells if cell != ""]
        shared = self.labels.intersection(names)
        if not shared or len(names) < 2 or row.is_comment:
            return False
        if all(map(is_number, shared)):  # years can be values too
            is_akin = row.at(0) == "" or is_series(row, least=2)
        else:
            spelt = {cell for heading in self.header for cell in heading.cells if cell != ""}
            is_akin = len(shared) > 1 or not spelt.isdisjoint(row.cells)
        return is_akin and all(is_year(n) or n in shared or kind(n) == "text" for n in names)

    def name(self, position: int) -> str:
        """Return a column's name: its cells in the header, joined; "" if it has none."""
        parts = self._parts[position] if position < self.width else []
        return " ".join(" ".join(parts).split())

    def matches(self) -> list[int]:
        """Return the columns that have the wanted name, or else have it in one header row."""
        columns = range(self.width)
        return [i for i in columns if normal(self.name(i)) == self._name] or [
            i for i in columns if any(normal(p) == self._name for p in self._parts[i])
        ]

    def choose(self, column: str | int | None) -> int:
        """Return the position of the wanted column."""
        if isinstance(column, int) and 0 <= column < self.width:
            return column
        found = self.numeric if column is None else self.matches()
        if len(found) == 1:
            return found[0]
        if column is not None and found:
            raise ValueError(
                f"several columns are called {column!r:.60}: pass column= one of the positions "
                f"[{listed(found, 80)}], or a full name from {listed(map(self.name, found))}"
            )
        if not self.numeric:
            raise ValueError(f"{self.listing()}: check separator=, header= and comment=")
        if column is None:
            raise ValueError(f"choose one with column=. {self.listing()}")
        raise ValueError(
            f"there is no column {column!r:.60}. {self.listing()}. "
            "If the names are on another line, pass header="
        )

    def listing(self) -> str:
        """Name the numeric columns, by position where they have no name."""
        if not self.numeric:
            return f"The file has no column of numbers in its first {_SAMPLE_ROWS} rows"
        return f"The numeric columns are {listed(self.name(i) or i for i in self.numeric)}"
