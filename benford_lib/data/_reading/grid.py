"""From text to rows of cells.

The csv module splits the lines. Text arrives in blocks of whole lines, and a *sieve* (`sieve.py`)
may take the wanted cell from most lines of a block at once, so that they need no splitting.
"""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, pairwise
from typing import Any, NamedTuple

from .cells import normal
from .decoding import BLOCK

ONE_COLUMN = "\n"  # as a separator: each line is one cell
_FOOTER_LINES = 100  # a footer is known by its words, so this many last lines are never sieved
Sieve = Callable[[str], list[str]]  # for each line of a block, its clean cell or else ""


class Row(NamedTuple):
    """The cells of one row, and the number of the line on which it starts."""

    line: int
    cells: list[str]
    is_comment: bool = False
    starts_quoted: bool = False
    joins_rows: bool = False  # whether a cell of several lines may be rows between stray marks

    def at(self, position: int) -> str:
        """Return one cell; a short row ends in empty ones."""
        return self.cells[position] if position < len(self.cells) else ""

    def has(self, name: str | None) -> bool:
        """Say whether some cell is this `normal` name."""
        return name is not None and name in map(normal, self.cells)

    @property
    def width(self) -> int:
        return len(self.cells)

    @property
    def filled(self) -> int:
        return self.width - self.cells.count("")


class Run(NamedTuple):
    """The cells that a sieve took from successive lines, and the `text` of each whole line."""

    line: int
    cells: list[str]
    text: list[str]
    separator: str

    def row(self, offset: int) -> Row:
        """Split one of the lines after all."""
        (row,) = Splitter([self.text[offset] + "\n"], self.separator, "").rows()
        return row._replace(line=self.line + offset)


def comment_marks(comment: str | None) -> tuple[str, ...]:
    """Return the ways in which a comment may start."""
    return ("# ", "## ", "//") if comment is None else (comment,) if comment else ()


class Splitter:
    """The rows of delimited text. A space as the separator means any run of white space.

    Once a `sieve` is set, the lines that it accepts are not split, and come as a `Run`.
    """

    def __init__(self, blocks: Iterable[str], separator: str, comment: str | None) -> None:
        self._blocks, self.separator, self._comments = blocks, separator, comment_marks(comment)
        self.sieve: Sieve | None = None
        self.unsieved: set[int] = set()  # lines that must come as rows all the same
        self._source: list[str] = []  # the lines of the row that is being split

    def rows(self, strict: bool = True) -> Iterator[Any]:
        """Yield the rows. Unless `strict`, a quotation mark that is not closed just ends them."""
        delimiter = "\0" if self.separator == ONE_COLUMN else self.separator
        split = partial(csv.reader, delimiter=delimiter, skipinitialspace=True)
        line, source, feed = 1, self._source, self._feed()
        try:
            for piece in feed:
                if isinstance(piece, tuple):
                    cells, text = piece
                    yield Run(line, cells, text, self.separator)
                    line += len(cells)
                    continue
                cells = next(split(chain([piece], feed)))  # which takes more lines if it needs them
                if strict and (len(source) > 1 or "\n" in "".join(cells)):
                    next(split(source, strict=True))  # the marks must close, at the end of a cell
                    if any(cell.startswith(delimiter) and "\n" in cell for cell in cells):
                        raise csv.Error  # the mark was a cell by itself, meaning "ditto"
                yield self._row(line, cells)
                line += len(source)
                source.clear()
        except csv.Error:
            if strict:
                raise ValueError(
                    f"line {line} has a quotation mark that is not closed at the end of a cell, or "
                    f"a cell of over {csv.field_size_limit():,} characters: mend that line"
                ) from None

    def _feed(self) -> Iterator[Any]:
        """Yield each line, or between rows the cells and the text of successive clean lines."""
        first = 1  # the number of the block's first line
        for block, following in pairwise(chain(self._blocks, [""])):
            lines = block.split("\n")[:-1]
            has_footer = len(following) < BLOCK / 8  # the file ends here, or after a scrap
            used, clean, i = None, [""], 0
            while i < len(lines):
                if self.sieve and not used:  # once a block, however often the layout changes
                    used = self.sieve
                    clean = used(block)[: -_FOOTER_LINES if has_footer else None] + [""]
                    for line in self.unsieved:
                        if first <= line < first + len(clean):
                            clean[line - first] = ""
                if used is self.sieve and not self._source and any(clean[i : i + 1]):
                    start, i = i, clean.index("", i)
                    yield clean[start:i], lines[start:i]
                    continue
                text = lines[i] + "\n"
                i += 1
                self._source.append(text)
                yield re.sub(r"[ \t]+", " ", text.strip()) if self.separator == " " else text
            first += len(lines)

    def _row(self, line: int, cells: list[str]) -> Row:
        text, *more = self._source
        if self.separator == " " and cells[:1] == ["#"] and self._comments:
            cells[:2] = [" ".join(cells[:2])]  # "# x y" has two cells, as NumPy writes a header
        elif self.separator == ONE_COLUMN and re.match(r'"[^"]*"[ ,]+[^\s,]', text):
            cells = [text]  # without its quotation marks, "1",5 would pass for a number
        is_comment = bool(cells) and cells[0].lstrip().startswith(self._comments)
        # Two stray marks make a valid row. Its lines then have digits, and a row's separators each.
        joins_rows = bool(more) and all(
            part.count(self.separator) == len(cells) - 1 > 0 and re.search(r"\d", part)
            for part in self._source
        )
        return Row(line, [c.strip() for c in cells], is_comment, text.startswith('"'), joins_rows)
