"""The fast path: taking the wanted cell from all the lines of a block that need no judgement."""

import re
from typing import Any

import numpy as np

from . import totals as _totals
from .grid import Sieve
from .layout import Table
from .numbers import is_number

CURRENCIES = "$€£"
_TO_ONES = str.maketrans("0123456789", "1" * 10)
_LEADING_ZERO = re.compile(r"0(?<![\d.,]0)\d*[.,]\d{3}")
_QUOTE, _END = b'"\n'


def sieve(table: Table, position: int, width: int, mark: str, comments: tuple[str, ...]) -> Sieve:
    """Return a sieve for lines that fit `width` cells, with a plain number and no total's label."""
    separator, thousands = str(table.separator), "," if mark == "." else "."
    number = (
        f"-?[{CURRENCIES}]?(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{thousands}][0-9]{{3}})+)"
        f"(?:[{mark}][0-9]+|)(?:[eE][-+]?[0-9]{{1,3}}|)(?: ?[{CURRENCIES}]|)"
    )
    # Where a header has numbers, a year may be part of another header.
    labels = {re.escape(str(cell)) for row in table.header for cell in row.cells if is_number(cell)}
    if labels:
        number = f'(?!(?:[12][0-9]{{3}}|{"|".join(labels)})[ "]*\n){number}'
    unclean = re.compile(f'\n(?! *(?:{number}|"{number}") *\n).+')
    comment = re.compile(rf'\n[^\S\n]*"?[^\S\n]*(?:{"|".join(map(re.escape, comments))}).*')
    spare = 0 if separator in " \n" else max(table.usual_width - width, 0)

    def sift(block: str) -> list[str]:
        if any(start[0] in block for start in comments):
            block = comment.sub("\n", f"\n{block}")[1:]
        if separator == " ":
            block = re.sub(r"[ \t]{2,}|\t", " ", f"\n{block}")
            block = block.replace("\n ", "\n").replace(" \n", "\n")[1:]
        column = _column(block, ord(separator), position, width, spare)
        # A column has few shapes, and they settle the matter unless particular digits count.
        shapes = "\n".join(["", *set(column.translate(_TO_ONES).split("\n")), ""])
        if (
            labels
            or unclean.search(shapes)
            or (thousands in shapes and _LEADING_ZERO.search(column))
        ):
            column = unclean.sub("\n", f"\n{column}")[1:]
        cells = column[:-1].split("\n")
        for line in _totals.lines_with_labels(block):
            cells[line] = ""
        return cells

    return sift


def _column(block: str, separator: int, position: int, width: int, spare: int) -> str:
    """Return one cell of each line, or "" if it has over `width` cells and `spare` empty ones."""
    text = np.frombuffer(block.encode(errors="replace"), dtype=np.uint8)
    ends = np.flatnonzero((text == separator) | (text == _END))
    regular: Any = True
    if '"' in block:
        # Quotation marks must pair up within a line, each pair enclosing a cell or a part of one.
        quotes, breaks = np.flatnonzero(text == _QUOTE), ends[text[ends] == _END]
        lines = np.searchsorted(breaks, quotes)
        regular = np.bincount(lines, minlength=len(breaks)) % 2 == 0
        quotes, lines = quotes[regular[lines]], lines[regular[lines]]
        outside = text[(quotes.reshape(-1, 2) + [-1, 1]).ravel()]
        regular[lines[(outside != separator) & (outside != _END) & (outside != _QUOTE)]] = False
        ends = ends[np.searchsorted(quotes, ends) % 2 == 0]
    last = np.flatnonzero(text[ends] == _END)
    first = np.r_[0, last[:-1] + 1]
    extra = last - first + 1 - width
    is_padded = ends[last] - ends.take(first + width - 1, mode="clip") == extra
    is_short = (extra < 0) & (first + position <= last) & (separator != ord(" "))
    fits = regular & (is_short | (is_padded & (extra >= 0) & (extra <= spare)))
    wanted = np.where(fits, first + position, 0)
    starts = np.where(wanted, ends[wanted - 1] + 1, 0)
    sizes = np.where(fits, ends[wanted] - starts, 0) + 1
    stops = np.cumsum(sizes)
    cells = text[np.repeat(starts - stops + sizes, sizes) + np.arange(stops[-1])]
    cells[stops - 1] = _END
    return cells.tobytes().decode()
