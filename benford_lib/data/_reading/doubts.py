"""Warnings about a table's layout, where a guess could have lost or invented a value.

Nothing here changes what is read. A warning is given only if the reader left the choice to us, and
it names the argument that settles it.
"""

import re
from collections.abc import Iterator

from .cells import is_number, is_year, kind
from .grid import ONE_COLUMN, Row
from .header import steps
from .table import Table, rows

_CODE_NAME = re.compile(r"(?i)(.*[ _])?(id|zip|postcode|phone|(zip|postal)[ _]?code)")
_PADDED = re.compile(r"0+[1-9]")  # 00501, but not 000
_DAY = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d")  # 20240131
_LIKE_A_VALUE = re.compile(
    r"(?!\d+\.\d\d?\.)\W{0,2}\d[\d.,]* ?\D{0,3}"
)  # 1987 or 5 kg, but no date


def about_header(table: Table, position: int, above: list[Row]) -> Iterator[str]:
    """Doubt a first row that may be a header, a header that may be data, and numbers `above` it."""
    if not table.header:
        if len(table.sample) > 1 and _may_be_labels(table, position):
            line = table.sample[0].line
            yield (
                f"line {line} was read as data, but may name the columns: "
                f"pass header={line} if it does, or header=0 if not"
            )
        return
    last, is_named = table.header[-1], table.options.name is not None
    # "Year, 2019" is a note, and so are narrow rows above a header that has the name.
    lost = [row.at(position) for row in above if row.filled >= last.filled or not is_named]
    if len(lost) > 1 or not all(map(is_year, lost)):
        yield (
            f"skipped {rows(len(above))} with numbers above line {last.line}, which was taken for "
            "the header: pass header= if that is wrong"
        )
    cell = last.at(position)
    is_clear = is_named or last.at(0) == "" or 1 in steps(last)
    if _LIKE_A_VALUE.fullmatch(cell) and not is_clear:
        yield (
            f"line {last.line} was taken for the header, but {cell!r:.40} may be a value: "
            f"pass header={last.line} to confirm that, or header=0 if there is none"
        )


def _may_be_labels(table: Table, position: int) -> bool:
    """Say whether the first row of a table with no header is unlike the rest."""
    first, second, *_ = table.sample
    cell, *below = table.column(position)
    are_whole = first.filled > 3 and all(map(str.isdecimal, first.cells[1:]))
    counts_up = are_whole and len(steps(first)) == 1  # as ages do: 10, 20, 30
    return (
        (is_year(cell) and not is_year(below[0]))
        or (counts_up and steps(first) != steps(second))
        or (first.at(0) == "" != second.at(0))
        or (first.cells == ["0"] and "0" not in below)  # pandas' name for a nameless column
        or any(kind(first.at(j)) == "text" for j in table.numeric)
    )


def about_column(table: Table, position: int, decimal: str | None) -> Iterator[str]:
    """Doubt values that are not amounts, and rows that may have been split wrongly."""
    cells = [cell for cell in table.column(position) if is_number(cell)]
    are_codes = any(map(_PADDED.match, cells)) or all(map(_DAY.fullmatch, cells))
    if _CODE_NAME.fullmatch(table.name(position)) or (are_codes and "".join(cells).isdecimal()):
        yield "the values look like codes or dates, to which Benford's law does not apply"
    if table.has_row_names and not table.is_quoted():
        yield (
            "the header is one cell short, so each row was taken to start with its name, as in R: "
            "if not, check separator= or pass column= a position"
        )
    # A rare "#" may switch a row off. A common one is part of a label, as in "#1001".
    hashed = [r.line for r in table.sample if r.at(0)[:1] == "#" and is_number(r.at(position))]
    if 0 < 2 * len(hashed) <= len(cells) and table.options.comment is None:
        yield (
            f"read {rows(len(hashed))} near the top as data despite a #, such as line {hashed[0]}: "
            "pass comment='#' to skip such lines, or comment='' to confirm"
        )
    if table.separator == ONE_COLUMN and table.options.separator is None:
        if any(re.fullmatch(r"[^,]*\d \d{3}[^,]*", cell) for cell in cells):
            yield (
                "each line was read as one number: pass separator='\\n' to confirm that, "
                "or separator=' ' if spaces part the numbers"
            )
        elif not (decimal or table.header) and all("," in cell for cell in cells):
            yield (
                "each line was read as one number: pass decimal= to confirm that, "
                "or separator=',' if commas part the numbers"
            )
