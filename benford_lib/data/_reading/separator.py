"""Finding the character between a text file's cells.

The start of the file is split in every likely way. A good separator makes many *records*: rows in
which some cell is a number. Commas and spaces also occur inside numbers, as in 1,5 and 1 500, so
they are preferred to reading each line as one number only if a header splits as the records do.
"""

import re
from collections.abc import Iterator
from itertools import islice
from statistics import mode

from .cells import has_digits, is_number
from .grid import ONE_COLUMN, Row, Splitter
from .table import Options

_CANDIDATES = f"\t;|,{ONE_COLUMN} "  # in order of preference
_BLOCKS, _ROWS = 8, 300  # how much is tried: a megabyte at most, for files with very long lines


def find_separator(blocks: Iterator[str], options: Options) -> str:
    """Return the separator that leaves numbers, and the column's name, in cells of their own."""
    start = list(islice(blocks, _BLOCKS))
    text = "".join(start)
    if declared := re.match(r'(?i)"?sep=(.)"?\W*?\n', text):  # Excel's convention
        return declared[1]
    rows, records, named = {}, {}, []
    for mark in _CANDIDATES:
        split = list(islice(Splitter(start, mark, options.comment).rows(strict=False), _ROWS))
        rows[mark] = [row for row in split if row.filled and not row.is_comment]
        records[mark] = [row for row in rows[mark] if _is_record(row, mark)]
        if any(row.has(options.name) for row in split):
            named.append(mark)
    most = max(map(len, records.values()))
    likely = [mark for mark in _CANDIDATES if records[mark] and 2 * len(records[mark]) >= most]
    if not is_number(options.name or ""):  # a number may be a value, or a piece of one
        likely = [mark for mark in likely if mark in named] or likely
    for mark in likely:
        if mark not in ", " or _has_header(rows[mark], records[mark], mark):
            return mark
    return likely[0] if likely else next((mark for mark in "\t;|" if mark in text), ",")


def _is_record(row: Row, separator: str) -> bool:
    if separator == " " and any(cell.endswith(",") for cell in row.cells):
        return False  # "1, 2" is parted by its comma
    return (row.width > 1 or separator == ONE_COLUMN) and any(map(has_digits, row.cells))


def _has_header(rows: list[Row], records: list[Row], separator: str) -> bool:
    """Say whether the first row as wide as most records, or the one above it, has words."""
    width = mode(row.width for row in records)
    first = rows.index(next(row for row in records if row.width == width))
    heading = rows[max(first - 1, 0)].cells
    if separator == " " and any("," in cell for cell in heading):
        return False
    if first:
        return len(heading) == width
    # The top row has numbers. It is a header, such as "id,2019", if it alone starts with a word.
    fits = len(rows) > 1 and rows[1].width == width
    return fits and not is_number(heading[0]) and is_number(records[-1].at(0))
