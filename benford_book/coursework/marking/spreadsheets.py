"""CSV files that Excel opens properly, and that can be read back after it has saved them.

Excel changes text that looks like something else: 007 becomes 7, and =1+1 is computed. Such text is
written after an apostrophe. It saves in the encoding and with the separator of its country, so
both are found from the file.
"""

import codecs
import csv
import io
import locale
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

_MARK = "\ufeff"  # the byte-order mark
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
# What Excel would take for a formula, a number, a date, a time or a truth value.
_NOT_TEXT = re.compile(
    rf"[\s'=+\-@#＝＋－＠].*|[$€£(]?[\d.,:/ -]*\d(e[+-]?\d+|[%).]| ?[ap]m)?|true|false"
    rf"|{_MONTH}[ ./-]*\d[\d ,/-]*|\d+[ ./-]*{_MONTH}[\d ,/-]*",
    re.I | re.S,
)


def as_text(text: str) -> str:
    return f"'{text}" if _NOT_TEXT.fullmatch(text) else text


def from_text(cell: str) -> str:
    return cell[1:] if cell == as_text(cell[1:]) != cell[1:] else cell


def as_number(mark: float | None) -> str:
    return "" if mark is None else f"{mark:.10g}"


def to_csv(rows: Iterable[Iterable[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode("utf-8-sig", "replace")  # without the mark Excel assumes ANSI


def from_csv(content: bytes) -> tuple[list[list[str]], bool]:
    """The rows, and whether the file's encoding may have lost letters."""
    text, _ = _decode(content)
    is_unicode = text.startswith(_MARK)
    text = re.sub(r"\Asep=.\r?\n", "", text.removeprefix(_MARK))
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=_separator(text))
    return list(rows), not is_unicode


def _decode(content: bytes) -> tuple[str, str]:
    """The text, with its byte-order mark if it has one, and its encoding."""
    wide = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
    for encoding in (wide.get(content[:2], "utf-8"), locale.getencoding(), "cp1252"):
        with suppress(UnicodeError):
            return content.decode(encoding), encoding
    return content.decode("latin-1"), "latin-1"


def _separator(text: str) -> str:
    """Whichever the first line has most of, outside quotes."""
    first_line = re.split(r"[\r\n]", re.sub(r'"[^"]*"', "", text))[0]
    return max(",;\t", key=first_line.count)


class ForeignSheet:
    """A course system's CSV file, which knows how to write other rows in the same format."""

    def __init__(self, content: bytes) -> None:
        text, self.encoding = _decode(content)
        self.rows, _ = from_csv(content)
        self.start = _MARK if text.startswith(_MARK) else ""
        self.separator = _separator(text)
        self.quotes_all = text.removeprefix(_MARK).startswith('"')  # as Blackboard does

    def with_rows(self, rows: list[list[str]]) -> bytes:
        text = io.StringIO()
        quoting: Any = csv.QUOTE_ALL if self.quotes_all else csv.QUOTE_MINIMAL
        csv.writer(text, delimiter=self.separator, quoting=quoting).writerows(rows)
        return (self.start + text.getvalue()).encode(self.encoding)
