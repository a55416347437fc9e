"""Reading one column of numbers from a file, as people save them."""

import numbers
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._input.arguments import whole
from .._digit_test import tally
from . import decoding as _decoding
from . import doubts as _doubts
from . import grid as _grid
from . import workbook as _workbook
from .body import Body
from .decimal_mark import DecimalMark
from .decoding import Source
from .grid import Row
from .header import normal
from .layout import Table, listed
from .numbers import is_number
from .progress import progress


@dataclass(frozen=True, eq=False, repr=False)
class Column:
    """The numbers in one column of a file. `read_column` makes these.

    Attributes
    ----------
    name : str
        The column's name as the file has it, or "" if it has none.
    values : ndarray
        The numbers in file order, zeros included. They are floats, unless a float would change the
        digits of one of them: then all are ``Decimal``.
    skipped : dict
        How many cells gave no value, by reason, such as "empty", "missing", "text" or "total".
    """

    name: str
    values: NDArray
    skipped: dict[str, int]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray:
        return np.array(self.values, dtype=dtype, copy=copy)

    def __repr__(self) -> str:
        start = ", ".join(map(str, self.values[:3])) + (", ..." if len(self.values) > 3 else "")
        skipped = f"skipped ({tally(self.skipped)})" if self.skipped else "nothing skipped"
        return f"Column {self.name!r}: n = {len(self.values):,} ({start}); {skipped}"


def read_column(
    path: Source,
    column: str | int | None = None,
    *,
    decimal: str | None = None,
    separator: str | None = None,
    header: int | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    comment: str | None = None,
) -> Column:
    r"""Read one column of numbers from a CSV, TSV or plain text file, or an xlsx, xls or ods one.

    The encoding, the separator, the header and the way numbers are written are worked out from
    the file. Where it is ambiguous, the error names the argument that settles it.

    Parameters
    ----------
    path : path, bytes or binary file
        At most 100 MB (unpacked, for xlsx; 25 MB unpacked for ods) and 10 million lines.
    column : str or int, optional
        A name, in any case and spacing, or a position counted from 0. It is not needed when just
        one column holds numbers.
    decimal : {".", ","}, optional
        The decimal mark. The other one then separates thousands.
    separator : str, optional
        The character between cells: " " for any white space, or "\n" for one cell a line.
    header : int, optional
        The line that names the columns, counted from 1, or 0 if there is none.
    sheet : str, optional
        The title of a workbook's sheet.
    encoding : str, optional
        The encoding of a text file, such as "cp1250".
    comment : str, optional
        What a line to be skipped starts with, such as "#", or "" to read every line.

    Returns
    -------
    Column
        Its ``values``, and a count by reason of the cells that were ``skipped``.

    Warns
    -----
    UserWarning
        If a guess may have lost or invented a value, if flags or footnote marks were stripped, or
        if values look like totals, codes or dates.

    Examples
    --------
    >>> read_column("Item;Cost\nRent;1.355,90 €\nTea;n/a\nRefund;(26,90)".encode(), "cost")
    Column 'Cost': n = 2 (1355.9, -26.9); skipped (missing: 1)
    """
    _check_options(column, decimal, separator, sheet, comment)
    column = column if column is None or isinstance(column, str) else int(column)
    header = None if header is None else whole("header", header, least=0)
    # No table has thousands of named columns, so column=2019 is a year rather than a position.
    name = str(column) if isinstance(column, str) or (column or 0) >= 1000 else None
    with _decoding.opened(path) as file, progress() as reached:
        sheets = _workbook.sheets(file)
        if sheets is None and sheet is not None:
            raise ValueError("sheet= applies to workbooks, and this file is not one")

        def read(mark: DecimalMark) -> tuple[Table, int, Body, NDArray]:
            if sheets:
                table = _only_table(_tables(sheets, sheet, name, header, comment))
            else:
                table = _text_table(file, name, separator, header, encoding, comment)
            position = table.choose(column)
            body = Body(table, position, mark, comment, follow=header is not None)
            return table, position, body, body.read(reached)

        mark = DecimalMark(decimal)
        table, position, body, values = read(mark)
        doubts = mark.settle(table, position)
        if mark.guessed and mark.current != ".":
            table, position, body, values = read(DecimalMark(mark.current))

    title = table.name(position)
    if not len(values) or body.skipped["misaligned row"] > len(values):
        causes = "; ".join(body.losses()[:2]) or tally(body.skipped) or "it has no cells"
        advice = table.listing()
        if body.skipped["comment"]:
            advice += ". To read lines that look like comments, pass comment=''"
        if body.skipped["misaligned row"]:
            advice = "The rows do not line up with the header: check separator= and header="
        raise ValueError(
            f"column {title or position!r:.60} cannot be read as numbers ({causes}). {advice}"
        )
    if above := _doubts.numbers_above(table, position):
        body.skipped["above the header"] = len(above)
    doubts += [*body.losses(), *body.doubts(), *_doubts.about_column(table, position)]
    if header is None:
        doubts += _doubts.about_header(table, position, is_named=name is not None)
    if separator is None:
        doubts += _doubts.about_separator(table, decimal)
    for doubt in doubts:
        warnings.warn(f"column {title or position!r:.60}: {doubt}", stacklevel=2)
    return Column(title, values, dict(body.skipped))


class Contents(NamedTuple):
    """The titles of a file's `sheets`, the `sheet` described, and its numeric `columns`."""

    sheets: list[str]
    sheet: str | None
    columns: dict[int, str]  # names by position


def contents(
    data: bytes,
    *,
    separator: str | None = None,
    header: int | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    comment: str | None = None,
) -> Contents:
    """Say what a file offers, for a menu. The sheet is by default the first that has numbers."""
    file = _decoding.opened(data)
    if sheets := _workbook.sheets(file):
        tables = _tables(sheets, sheet, None, header, comment)
        sheet = next((title for title in tables if tables[title].numeric), next(iter(tables)))
        table = tables[sheet]
    else:
        table, sheet = _text_table(file, None, separator, header, encoding, comment), None
    titles = [each.title for each in sheets or [] if each.is_visible or each.title == sheet]
    return Contents(titles, sheet, {i: table.name(i) for i in table.numeric if i < table.width})


def _check_options(
    column: object, decimal: object, separator: object, sheet: object, comment: object
) -> None:
    if isinstance(column, bool) or not isinstance(column, str | numbers.Integral | None):
        raise TypeError(f"column must be a name or a position, not {type(column).__name__}")
    if not isinstance(sheet, str | None):
        raise TypeError(f"sheet must be the title of a sheet, not {type(sheet).__name__}")
    if not isinstance(comment, str | None):
        raise TypeError(f"comment must be text, such as '#', not {type(comment).__name__}")
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ',', not {decimal!r:.40}")
    if separator is not None and not re.fullmatch(r'[^"\r\d]', str(separator)):
        raise ValueError(f"separator must be one character, such as ';', not {separator!r:.40}")


def _text_table(
    file: BinaryIO,
    name: str | None,
    separator: str | None,
    header: int | None,
    encoding: str | None,
    comment: str | None,
) -> Table:
    encoding = _decoding.find_encoding(file, encoding, name)
    separator = separator or _grid.find_separator(
        _decoding.blocks(file, encoding),
        comment,
        lambda row: (
            name is not None and not is_number(name) and normal(name) in map(normal, row.cells)
        ),
    )
    splitter = _grid.Splitter(_decoding.blocks(file, encoding), separator, comment)
    return Table(_upright(splitter.rows()), name, header, splitter)


def _upright(rows: Iterator[Row]) -> Iterator[Row]:
    """Turn a file that is one line of numbers into a column."""
    start = list(islice(rows, 10))
    filled = [row for row in start if row.filled]
    if len(start) < 10 and len(filled) == 1:
        line, cells = filled[0].line, filled[0].cells
        if 2 * sum(map(is_number, cells)) > len(cells):
            return (Row(line, [cell]) for cell in cells)
    return chain(start, rows)


def _tables(
    sheets: list[_workbook.Sheet],
    wanted: str | None,
    name: str | None,
    header: int | None,
    comment: str | None,
) -> dict[str, Table]:
    """Return the table on the `wanted` sheet, or on each visible one, by its title."""
    chosen = [
        sheet
        for sheet in sheets
        if (sheet.is_visible if wanted is None else normal(sheet.title) == normal(wanted))
    ]
    if not chosen:
        cause = "every sheet is hidden" if wanted is None else f"there is no sheet {wanted!r:.60}"
        raise ValueError(f"{cause}: pass sheet= one of {listed(sheet.title for sheet in sheets)}")
    if header:  # a cover sheet may be too short to have that line
        starts = [(s, islice(s.rows(None), header)) for s in chosen]
        chosen = [
            s for s, rows in starts if any(r.line == header and r.cells for r in rows)
        ] or chosen
    return {sheet.title: Table(sheet.rows(comment), name, header) for sheet in chosen}


def _only_table(tables: dict[str, Table]) -> Table:
    """Return the only table that has the named column, or else the only one that has numbers."""
    numeric = {title: table for title, table in tables.items() if table.numeric}
    found = {title: table for title, table in numeric.items() if table.matches()} or numeric
    if len(found) > 1:
        title, table = next(iter(found.items()))
        raise ValueError(
            f"the workbook has several sheets: pass sheet= one of {listed(found, 150)}. "
            f"{table.listing()}, on {title!r:.40}"
        )
    return next(iter((found or tables).values()))
