"""The guesses about a table's layout that could lose or invent a value."""

import re
from collections.abc import Iterator

from .grid import ONE_COLUMN, Row
from .header import is_series
from .layout import Table
from .numbers import is_number, is_year, kind

_CODE_NAME = re.compile(r"(.*[ _])?(id|zip|postcode|phone|(zip|postal)[ _]?code)", re.IGNORECASE)
_CODE = re.compile(r"0\d+|(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d")  # 00501, or a date as 20240131


def numbers_above(table: Table, position: int) -> list[Row]:
    return [row for row in table.above if not row.is_comment and is_number(row.at(position))]


def about_header(table: Table, position: int, is_named: bool) -> Iterator[str]:
    """Doubt a header that may be data, a first row that may be a header, and numbers above it."""
    if not table.header:
        if _may_be_labels(table, position):
            line = table.sample[0].line
            yield (
                f"line {line} was read as data, but may name the columns: "
                f"pass header={line} if it does, or header=0 if not"
            )
        return
    last, above = table.header[-1], numbers_above(table, position)
    # "Year, 2019" is a note, and so are narrow rows above a header that has the name.
    doubtful = [row for row in above if row.filled >= last.filled or not is_named]
    if len(doubtful) > 1 or any(not is_year(row.at(position)) for row in doubtful):
        yield (
            f"the header was taken to be line {last.line}, and the numbers above it were skipped: "
            "pass header= if that is wrong"
        )
    cell = last.at(position)
    is_numeric = kind(cell) != "date" and re.fullmatch(r"\W{0,2}\d[\d.,]* ?\D{0,3}", str(cell))
    if is_numeric and not is_named and last.at(0) != "" and not is_series(last, least=2):
        yield (
            f"line {last.line} was taken for the header, but {cell!r:.40} may be a value: "
            f"pass header={last.line} to confirm that, or header=0 if there is none"
        )


def _may_be_labels(table: Table, position: int) -> bool:
    if len(table.sample) < 2 or not is_number(table.sample[0].at(position)):
        return False
    first, *rest = table.sample
    cell, below = first.at(position), [row.at(position) for row in rest]
    return (
        (is_year(cell) and not any(map(is_year, below[:3])))
        or (is_series(first, least=3) and not is_series(rest[0], least=3))
        or (first.at(0) == "" and all(row.at(0) != "" for row in rest))
        or (first.cells == ["0"] and "0" not in below and len(rest) > 9)  # pandas' nameless column
        or any(kind(first.at(j)) == "text" for j in table.numeric)
    )


def about_separator(table: Table, decimal: str | None) -> Iterator[str]:
    """Doubt lines that were each read as one number, but may hold several."""
    if table.separator != ONE_COLUMN:
        return
    rows = [row for row in table.sample if is_number(row.at(0))]
    spaced = [r for r in rows if re.fullmatch(r"[^,]*\d \d{3}[^,]*", str(r.at(0)))]
    if spaced:
        yield (
            f"{spaced[0].at(0)!r:.40} on line {spaced[0].line} was read as one number: "
            "pass separator='\\n' to confirm that, or separator=' ' if spaces part the numbers"
        )
    elif not (decimal or table.header) and all("," in str(row.at(0)) for row in rows):
        yield (
            "each line was read as one number: pass decimal= to confirm that, "
            "or separator=',' if commas part the numbers"
        )


def about_column(table: Table, position: int) -> Iterator[str]:
    """Doubt values that are not amounts, and names that were moved to make room for row names."""
    cells = [str(row.at(position)) for row in table.sample if is_number(row.at(position))]
    are_codes = all(map(str.isdecimal, cells)) and (
        all(map(_CODE.fullmatch, cells)) or any(re.match(r"0\d", cell) for cell in cells)
    )
    if _CODE_NAME.fullmatch(table.name(position)) or (cells and are_codes):
        yield "the values look like codes or dates, to which Benford's law does not apply"
    if table.row_names_in_doubt:
        yield (
            "the header is one cell short, so each row was taken to start with its name, as in R: "
            "if not, check separator= or pass column= a position"
        )
