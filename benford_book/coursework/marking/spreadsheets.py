"""CSV files that Excel opens properly, and that can be read back after it has saved them."""

import codecs
import csv
import io
import locale
import re
from collections.abc import Iterable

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
    wide = content[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    for encoding in ("utf-16" if wide else "utf-8-sig", locale.getencoding(), "cp1252", "latin-1"):
        try:
            text = content.decode(encoding)
            break
        except UnicodeError:
            continue
    text = re.sub(r"\Asep=.\r?\n", "", text)
    delimiter = max(",;\t", key=re.split(r"[\r\n]", text)[0].count)
    rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))
    return rows, not wide and not content.startswith(codecs.BOM_UTF8)
