"""`read_column`, which checks its arguments, runs the steps of a read, and gives the warnings."""

import numbers
import re
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ..._input.arguments import whole
from ..._numerics.accuracy import warn
from .._digit_test import tally
from .body import Body
from .cells import is_number, normal
from .decimal_mark import DecimalMark
from .decoding import Source, content
from .doubts import about_column, about_header
from .opening import only_table
from .progress import progress
from .table import Options

_LEAST_YEAR = 1000  # no table has so many named columns, so column=2019 is a name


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
    largest : tuple
        The ten values of greatest size, each as ``(line, label, value)``. Totals and stray figures
        that were read as data are usually here. A notebook shows them under the column.
    """

    name: str
    values: NDArray
    skipped: dict[str, int]
    largest: tuple[tuple[int, str, Any], ...] = ()  # older pickles lack it

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray:
        return np.array(self.values, dtype=dtype, copy=copy)

    def __repr__(self) -> str:
        start = ", ".join(map(str, self.values[:3])) + (", ..." if len(self.values) > 3 else "")
        skipped = f"skipped ({tally(self.skipped)})" if self.skipped else "nothing skipped"
        return f"Column {self.name!r}: n = {len(self.values):,} ({start}); {skipped}"

    def _repr_html_(self) -> str:
        head = _table_row("th", "Line", "Label", "Largest values")
        body = "".join(
            _table_row("td", str(line), label[:100], f"{value:,}".removesuffix(".0"))
            for line, label, value in self.largest
        )
        # The classes keep MathJax from reading a pair of dollar signs as a formula.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p>{escape(repr(self))}</p>'
            f'<table class="dataframe"><thead>{head}</thead><tbody>{body}</tbody></table></div>'
        )


def _table_row(tag: str, *texts: str) -> str:
    cells = (f'<{tag} style="padding: 0.2em 0.6em">{escape(text)}</{tag}>' for text in texts)
    return f"<tr>{''.join(cells)}</tr>"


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
    totals: Literal["keep", "drop"] | None = None,
    leave_out: Iterable[int | str] = (),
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
    totals : {"keep", "drop"}, optional
        By default, a row is skipped as a total only if its label adds up other rows, or is a
        bare "Total" that ends the table. "keep" reads every row. "drop" skips each row with a cell
        that starts or ends with such a word, even a firm's name, and a first or last value that is
        the sum of the rest.
    leave_out : list of int or str, optional
        Rows to skip, such as ``["World", 17]``. A number is a line, counted from 1, as in
        ``largest``. A text stands for every row that has a cell with exactly that text.

    Returns
    -------
    Column
        Its ``values``, the ``largest`` of them with their rows' labels, and a count by reason of
        the cells that were ``skipped``.

    Warns
    -----
    UserWarning
        If a guess may have lost or invented a value, if flags or footnote marks were stripped, or
        if values look like totals, codes or dates.

    Examples
    --------
    >>> read_column("Item;Cost\nRent;1.355,90 €\nTea;n/a\nRefund;(26,90)".encode(), "cost")
    Column 'Cost': n = 2 (1355.9, -26.9); skipped (missing: 1)
    >>> people = b"Country,People\nChad,17\nWorld,8000\nPeru,34"
    >>> read_column(people).largest
    ((3, 'World', 8000.0), (4, 'Peru', 34.0), (2, 'Chad', 17.0))
    >>> read_column(people, leave_out=["World"])
    Column 'People': n = 2 (17.0, 34.0); skipped (left out: 1)
    """
    if isinstance(column, bool) or not isinstance(column, str | numbers.Integral | None):
        raise TypeError(f"column must be a name or a position, not {type(column).__name__}")
    if not isinstance(sheet, str | None):
        raise TypeError(f"sheet must be the title of a sheet, not {type(sheet).__name__}")
    if not isinstance(comment, str | None):
        raise TypeError(f"comment must be text, such as '#', not {type(comment).__name__}")
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ',', not {decimal!r:.40}")
    if totals not in (None, "keep", "drop"):
        raise ValueError(f"totals must be 'keep' or 'drop', not {totals!r:.40}")
    if separator is not None and not re.fullmatch(r'[^"\r\d]', str(separator)):
        raise ValueError(f"separator must be one character, such as ';', not {separator!r:.40}")
    if not isinstance(column, str | None):
        column = int(column)
    if header is not None:
        header = whole("header", header, least=0)
    if isinstance(leave_out, str) or not isinstance(leave_out, Iterable):
        raise TypeError(f"leave_out must be a list of lines or texts, such as [{leave_out!r:.40}]")
    unwanted = {row if isinstance(row, str) else whole("leave_out", row) for row in leave_out}
    is_name = isinstance(column, str) or (column or 0) >= _LEAST_YEAR
    name = normal(str(column)) if is_name else None
    options = Options(name, separator, header, sheet, encoding, comment)

    data = content(path)
    with progress() as reached:
        # A column is read with a decimal point until it proves otherwise. If cells such as 1.234
        # came before the proof of a comma, it is read again.
        doubts: list[str] = []
        for given in (decimal, ","):
            mark = DecimalMark(given)
            table = only_table(data, options)
            position = table.choose(column)
            body = Body(table, position, mark, totals, unwanted)
            values = body.read(reached)
            doubts += mark.settle(table, position)
            if mark.mark == "." or not mark.doubtful:
                break

    title, skipped = table.name(position), body.skipped
    subject = f"column {title or position!r:.60}"
    if not len(values) or skipped["misaligned row"] > len(values):
        causes = "; ".join(body.warnings()[:2]) or tally(skipped) or "it has no cells"
        advice = table.listing()
        if skipped["comment"]:
            advice += ". To read lines that look like comments, pass comment=''"
        if skipped["misaligned row"]:
            advice = "The rows do not line up with the header"
        raise ValueError(f"{subject} cannot be read as numbers ({causes}). {advice}")
    if above := [row for row in table.above if is_number(row.at(position))]:
        skipped["above the header"] = len(above)
    doubts += [*body.warnings(), *about_column(table, position, decimal)]
    if header is None:
        doubts += about_header(table, position, above)
    for doubt in doubts:
        warn(f"{subject}: {doubt}")
    return Column(title, values, dict(skipped), body.largest)
