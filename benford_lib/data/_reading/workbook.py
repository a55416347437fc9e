"""From an xlsx, xls or ods workbook to rows of cells for each sheet.

The format is told from the file's content. A library reads each one, and an adapter here gives its
cells the same form: a number becomes `Stored`, and all else, dates included, plain text.
"""

import io
import math
import traceback
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from typing import Any, NamedTuple

from .cells import MIDNIGHT, UNCALCULATED, Stored
from .decoding import ADVICE, check_length, check_size
from .grid import Row, comment_marks

_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # how the files start
_STRICT = b"purl.oclc.org/ooxml"  # in the namespaces of Strict xlsx, which openpyxl does not know
_MAX_ODS_BYTES = 25_000_000  # odfpy holds the whole document, in many times its size
_MAX_COLUMNS = 16_384  # as in spreadsheet programs
_MOST_BLANK_ROWS = 1000  # a longer gap is given as this many
_MARGIN = 50  # columns after a row's last value. Empty cells beyond them are only formatting.
_LAST_DAY = 2_900_000  # in days from 1900: Python's dates end soon after
_DAMAGED = f"the file is damaged, has a password, or is not .xlsx, .xls or .ods: {ADVICE}"

Lines = Iterator[tuple[int, list[Any]]]  # each row's number and values; empty rows may be left out


class Sheet(NamedTuple):
    title: str
    is_visible: bool
    lines: Lines  # read only when they are asked for, and only once

    def rows(self, comment: str | None) -> Iterator[Row]:
        comments, last = comment_marks(comment), 0
        while True:
            with _library_errors():
                line, values = next(self.lines, (0, []))
            if not line:
                return
            check_length(line)
            if set(values) - {None, ""}:
                for blank in range(last + 1, line)[:_MOST_BLANK_ROWS]:
                    yield Row(blank, [])
                cells, last = list(map(_cell, values)), line
                yield Row(line, cells, cells[0].startswith(comments))


def sheets(data: bytes) -> list[Sheet]:
    """Return the sheets of a workbook, or none if the file is something else."""
    if not data.startswith((_ZIP, _XLS)):
        return []
    with _library_errors():
        found = _xls(data) if data.startswith(_XLS) else _zipped(data)
    if not found:
        raise ValueError(f"the file has no sheet of cells: {ADVICE}")
    return found


def _zipped(data: bytes) -> list[Sheet]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    names = archive.namelist()
    is_ods = "content.xml" in names
    size = sum(part.file_size for part in archive.infolist())
    check_size(size, "the unpacked workbook", _MAX_ODS_BYTES if is_ods else None)
    if is_ods:
        return _ods(data)
    index = next((name for name in names if name.endswith("workbook.xml")), None)
    if index is None:
        raise ValueError(
            f"the file is a zip archive, or xlsb, but not an xlsx workbook: unpack it, or {ADVICE}"
        )
    if _STRICT in archive.read(index):
        raise ValueError("the file is a Strict Open XML workbook: save it as ordinary xlsx, or CSV")
    return _xlsx(data)


@contextmanager
def _library_errors() -> Iterator[None]:
    """Put the libraries' errors into plain words. Their warnings concern what is not read."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except ImportError as error:
        package = "odfpy" if str(error.name).startswith("odf") else error.name
        raise ValueError(
            f"this kind of workbook needs the package {package}: install it, or save as CSV"
        ) from error
    except MemoryError:
        raise
    except Exception as error:
        # A damaged file can break a parser in any way, so the type of the error says nothing. Its
        # place does: one that was raised in our own code is no fault of the file's.
        *_, (frame, _) = traceback.walk_tb(error.__traceback__)
        if frame.f_globals.get("__package__") == __package__:
            raise
        raise ValueError(_DAMAGED) from error


def _cell(value: Any) -> str:
    # Up to 2**53 a float holds every whole number, so 2019.0 can be the heading 2019.
    if type(value) is float and value.is_integer() and abs(value) < 2**53:
        value = int(value)
    if type(value) is int or (type(value) is float and math.isfinite(value)):
        return Stored(value)
    # Dates and TRUE become text.
    return "" if value is None else str(value).strip().removesuffix(MIDNIGHT)


def _xlsx(data: bytes) -> list[Sheet]:
    import openpyxl  # each library is imported late, so that importing ours stays light
    from openpyxl.cell.read_only import EMPTY_CELL

    def book(data_only: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)

    def numbered(sheet: Any) -> Iterator[tuple[int, Any]]:
        sheet.reset_dimensions()  # some programs record the wrong size
        return (row for row in enumerate(sheet.iter_rows(), start=1) if row[1])

    def lines(sheet: Any) -> Lines:
        # openpyxl gives values or formulas, not both. The second pass runs only as far as needed.
        formulas = None
        for line, cells in numbered(sheet):
            # openpyxl pads a row as far as its last cell, which may only have a colour.
            values = {cell.column - 1: cell.value for cell in cells if cell is not EMPTY_CELL}
            if unset := [i for i in values if values[i] is None and cells[i].data_type == "n"]:
                formulas = formulas or numbered(book(data_only=False)[sheet.title])
                written = next(row for number, row in formulas if number == line)
                for i in unset:
                    values[i] = UNCALCULATED if written[i].data_type == "f" else None
            end = max((i for i in values if values[i] is not None), default=0) + _MARGIN
            yield line, list(map(values.get, range(min(len(cells), end))))

    every = book(data_only=True).worksheets
    return [Sheet(s.title, s.sheet_state == "visible", lines(s)) for s in every]


def _xls(data: bytes) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            is_date = 0 <= cell.value < _LAST_DAY
            return xlrd.xldate_as_datetime(cell.value, book.datemode) if is_date else "#VALUE!"
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def lines(sheet: Any) -> Lines:
        return enumerate((list(map(value, row)) for row in sheet.get_rows()), start=1)

    return [Sheet(s.name, not s.visibility, lines(s)) for s in book.sheets()]


def _ods(data: bytes) -> list[Sheet]:
    from odf import opendocument, style, table, teletype
    from odf.namespaces import OFFICENS, TABLENS

    with redirect_stdout(io.StringIO()) as printed:
        book = opendocument.load(io.BytesIO(data))
    if printed.getvalue():  # odfpy prints a broken file's error, and returns what came before it
        raise ValueError(_DAMAGED)

    def value(cell: Any) -> Any:
        kind = cell.getAttrNS(OFFICENS, "value-type")
        paragraphs = [p for p in cell.childNodes if p.tagName == "text:p"]
        text = "\n".join(map(teletype.extractText, paragraphs))
        if kind in ("float", "percentage", "currency") and not text.startswith(("#", "Err:")):
            number = cell.getAttrNS(OFFICENS, "value") or "nan"
            return int(number) if number.lstrip("-").isdecimal() else float(number)
        if kind in ("date", "time", "boolean"):  # what they show may be a bare number
            return "0:00" if kind == "time" else cell.getAttrNS(OFFICENS, f"{kind}-value")
        if not (kind or text) and cell.getAttrNS(TABLENS, "formula"):
            return UNCALCULATED
        return text or cell.getAttrNS(OFFICENS, "string-value")

    def lines(sheet: Any) -> Lines:
        line = 1
        for row in sheet.getElementsByType(table.TableRow):
            values: list[Any] = []
            column = 0
            for cell in row.childNodes:
                if cell.tagName.endswith("table-cell"):
                    count = int(cell.getAttrNS(TABLENS, "number-columns-repeated") or 1)
                    if (found := value(cell)) is not None and column < _MAX_COLUMNS:
                        values += [None] * (column - len(values))
                        values += [found] * min(count, _MAX_COLUMNS - column)
                    column += count
            count = int(row.getAttrNS(TABLENS, "number-rows-repeated") or 1)
            if values:
                yield from ((line + k, values) for k in range(count))
            line += count

    hidden = {
        look.parentNode.getAttribute("name")
        for look in book.automaticstyles.getElementsByType(style.TableProperties)
        if look.getAttribute("display") == "false"
    }
    return [
        Sheet(s.getAttribute("name"), s.getAttribute("stylename") not in hidden, lines(s))
        for s in book.body.getElementsByType(table.Table)
    ]
