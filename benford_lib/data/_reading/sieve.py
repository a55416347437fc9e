"""The fast path: taking the wanted cell from all the lines of a block that need no judgement.

Judging a row in Python takes many times as long as pandas takes to read it, yet nearly all rows are
*clean*: they fit the header, have a plain number in the column, and are neither comments nor
labelled as totals. NumPy cuts the column out of a block's bytes, and patterns blank the cells that
are not clean. Those lines then take the slow path, so the sieve changes no result.
"""

import re
from typing import Any

import numpy as np

from .cells import is_number
from .grid import Sieve, comment_marks
from .table import Table
from .totals import STEMS

CURRENCIES = "$€£"
_TO_ONES = str.maketrans("0123456789", "1" * 10)
_LEADING_ZERO = re.compile(r"0(?<![\d.,]0)\d*[.,]\d{3}")  # 0,125 has the shape of 1,125
_QUOTE, _END = b'"\n'


def sieve(
    table: Table, position: int | None, width: int, decimal: str, labels: set[str]
) -> Sieve | None:
    """Return a sieve for the column at `position` among `width`, if the layout allows one.

    A line that has one of the `labels` in a cell is not clean.
    """
    separator = str(table.separator)
    if position is None or position >= width or separator not in ",;|\t \n":
        return None
    thousands = "," if decimal == "." else "."
    number = (
        f"-?[{CURRENCIES}]?(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{thousands}][0-9]{{3}})+)"
        f"(?:[{decimal}][0-9]+|)(?:[eE][-+]?[0-9]{{1,3}}|)(?: ?[{CURRENCIES}]|)"
    )
    # Where the header has numbers, one of them or a year may be part of a later header.
    names = [re.escape(cell) for row in table.header for cell in row.cells if is_number(cell)]
    if names:
        number = f'(?!(?:[12][0-9]{{3}}|{"|".join(names)})[ "]*\n){number}'
    unclean = re.compile(f'\n(?! *(?:{number}|"{number}") *\n).+')
    # Signs of lines that are not clean, by their patterns, each with the character that starts it.
    signs = {stem: stem[0] for stem in STEMS}
    for mark in map(str.lower, comment_marks(table.options.comment)):
        # A mark after a letter or colon, as in a URL, starts no comment.
        signs[rf"{re.escape(mark)}(?<![\w:]{re.escape(mark)})"] = mark[0]
    for label in labels:
        # It is sought as a whole cell, but only as far as a quotation mark, which may be doubled.
        text = label.partition('"')[0].lower()
        before, after = rf'[\s"{separator}]{re.escape(text)}', rf'\s*["\n{separator}]'
        signs[f"{re.escape(text)}(?<={before})(?={after})"] = text[:1]

    def sift(block: str) -> list[str]:
        # The patterns find a line by the line feed before it, so the first line is lent one.
        if separator == " ":
            block = re.sub(r"[ \t]{2,}|\t", " ", f"\n{block}")
            block = block.replace("\n ", "\n").replace(" \n", "\n")[1:]
        elif table.usual_width > width:  # the rows end in a separator
            block = block.replace(f"{separator}\n", "\n")
        column = _column(block, ord(separator), position, width)
        # A column has few shapes, such as 111.11, and they suffice unless particular digits count.
        shapes = "\n".join(["", *set(column.translate(_TO_ONES).split("\n")), ""])
        digits_count = names or (thousands in shapes and _LEADING_ZERO.search(column))
        if digits_count or unclean.search(shapes):
            column = unclean.sub("\n", f"\n{column}")[1:]
        cells = column[:-1].split("\n")
        block = f"\n{block.lower()}"
        # A search for each sign is quicker than one for all, and for one character quicker still.
        for sign in (sign for sign, start in signs.items() if start in block):
            line, counted_to = 0, 1
            for found in re.finditer(sign, block):
                line += block.count("\n", counted_to, found.start())
                counted_to = found.start()
                cells[line] = ""
        return cells

    return sift


def _column(block: str, separator: int, position: int, width: int) -> str:
    """Return one cell of each line, or "" if the line does not have `width` cells."""
    text = np.frombuffer(block.encode(errors="replace"), dtype=np.uint8)
    ends = np.flatnonzero((text == separator) | (text == _END))  # the byte after each cell

    # Quotation marks must pair up within a line, each pair enclosing a cell or a part of one.
    well_quoted: Any = True
    if '"' in block:
        quotes, line_ends = np.flatnonzero(text == _QUOTE), ends[text[ends] == _END]
        lines = np.searchsorted(line_ends, quotes)
        well_quoted = np.bincount(lines, minlength=len(line_ends)) % 2 == 0
        is_paired = well_quoted[lines]
        quotes, lines = quotes[is_paired], lines[is_paired]
        outside = text[(quotes.reshape(-1, 2) + [-1, 1]).ravel()]  # the bytes around each pair
        well_quoted[lines[~np.isin(outside, [separator, _END, _QUOTE])]] = False
        ends = ends[np.searchsorted(quotes, ends) % 2 == 0]  # not those inside a pair

    # From here on an array has an entry for each line. `first` and `last` are indices of cells.
    last = np.flatnonzero(text[ends] == _END)
    first = np.r_[0, last[:-1] + 1]
    fits = well_quoted & (last - first + 1 == width)

    # Gather the bytes of the wanted cells, each with one more that becomes a line feed.
    wanted = np.where(fits, first + position, 0)
    starts = np.where(wanted, ends[wanted - 1] + 1, 0)
    sizes = np.where(fits, ends[wanted] - starts, 0) + 1
    stops = np.cumsum(sizes)
    cells = text[np.repeat(starts - stops + sizes, sizes) + np.arange(stops[-1])]
    cells[stops - 1] = _END
    return cells.tobytes().decode()
