"""From a file to its table, whether the file is text or a workbook with several sheets."""

from collections.abc import Iterator
from itertools import chain, islice

from . import workbook
from .cells import is_number, normal
from .decoding import blocks, find_encoding
from .grid import Row, Splitter
from .separator import find_separator
from .table import Options, Table, listed

_FEW_LINES = 10  # a file with one line of numbers may have some blank ones too


def only_table(data: bytes, options: Options) -> Table:
    """Return the only table that has the named column, or else the only one that has numbers."""
    every = tables(data, options)
    found = {title: table for title, table in every.items() if table.matches(options.name)} or every
    title, table = next(iter(found.items()))
    if len(found) > 1 and table.numeric:
        raise ValueError(
            f"the workbook has several sheets: pass sheet= one of {listed(found, 150)}. "
            f"{table.listing()}, on {title!r:.40}"
        )
    return table


def tables(data: bytes, options: Options) -> dict[str, Table]:
    """Return by title the tables that suit the options: those with numbers, if there are any."""
    sheets, wanted = workbook.sheets(data), options.sheet
    found = {
        sheet.title: Table(sheet.rows(options.comment), options)
        for sheet in sheets
        if (sheet.is_visible if wanted is None else normal(sheet.title) == normal(wanted))
    }
    if not sheets:
        if wanted is not None:
            raise ValueError("sheet= applies to workbooks, and this file is not one")
        encoding = find_encoding(data, options.encoding, options.name)
        separator = options.separator or find_separator(blocks(data, encoding), options)
        splitter = Splitter(blocks(data, encoding), separator, options.comment)
        found[""] = Table(_upright(splitter.rows()), options, splitter)
    if not found:
        cause = "every sheet is hidden" if wanted is None else f"there is no sheet {wanted!r:.60}"
        raise ValueError(f"{cause}: pass sheet= one of {listed(sheet.title for sheet in sheets)}")
    # A cover sheet may be too short to have the header's line.
    found = {title: table for title, table in found.items() if table.header or not options.header}
    if not found:
        raise ValueError(f"header={options.header}, but no row starts on that line")
    return {title: table for title, table in found.items() if table.numeric} or found


def _upright(rows: Iterator[Row]) -> Iterator[Row]:
    """Turn a file that is one line, mostly of numbers, into a column with a line for each."""
    start = list(islice(rows, _FEW_LINES))
    filled = [row for row in start if row.filled]
    if len(start) < _FEW_LINES and len(filled) == 1:
        line, cells, *_ = filled[0]
        if 2 * sum(map(is_number, cells)) > len(cells):
            return (Row(line + k, [cell]) for k, cell in enumerate(cells))
    return chain(start, rows)
