"""From a file to its text, a block at a time.

A text file seldom says how it is encoded. A byte-order mark settles it, and UTF-8 is hardly ever
valid by chance. Failing those, the file is in one of the old code pages, which takes a guess. Files
that are not tables of text are refused here, by their real format, whatever their names say.
"""

import codecs
import io
import os
import re
from collections.abc import Iterator
from typing import BinaryIO

from .cells import normal

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | BinaryIO

MAX_BYTES = 100_000_000
MAX_LINES = 10_000_000
BLOCK = 2**17  # characters decoded at a time

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# How other formats start: in bytes, or by a pattern for their text.
_BINARY_FORMATS = {b"%PDF-": "a PDF", b"\x1f\x8b": "a gzip archive", b"PAR1": "a Parquet file"}
_TEXT_FORMATS = {
    r"<!doctype html|<html|mime-version:|<.*?<tr\b": "a web page (HTML), whatever its name says",
    r"<\?xml|<!": "XML",
    r'\{\s*"|\[\s*([\[{"]|-?[\d.]+\s*,)': "JSON",
}
_CODE_PAGES = (  # the commonest first
    "cp1252 cp1250 cp1251 cp1253 cp1254 cp1255 cp1256 cp1257 "
    "cp932 gb18030 cp949 big5 mac_roman cp850 koi8_r"
)
_START = 4096  # bytes that show a file's format
_HEADER_BYTES = 100_000  # within which a column's name is sought
ADVICE = "save the table as CSV or xlsx"


def content(source: Source) -> bytes:
    """Return the bytes of a path, of a binary file, or of bytes, up to the limit on size."""
    if isinstance(source, str | os.PathLike):
        size = os.path.getsize(source)  # a pipe gives 0
        check_size(size)
        with open(source, "rb") as file:
            source = file.read(size or MAX_BYTES + 1)
    data = source.read(MAX_BYTES + 1) if hasattr(source, "read") else source
    if not isinstance(data, bytes | bytearray | memoryview):
        raise TypeError(
            f"path must be a path, bytes or a file opened with 'rb', not {type(source).__name__}"
        )
    check_size(len(data))
    return bytes(data)


def check_size(size: int, what: str = "the file", limit: int | None = None) -> None:
    """Refuse input past the limit."""
    if size > (limit := limit or MAX_BYTES):
        raise ValueError(f"{what} is larger than the limit of {limit / 1e6:g} MB: export a part")


def check_length(lines: int) -> None:
    """Refuse a table past the limit."""
    if lines > MAX_LINES:
        raise ValueError(f"the file has more than the limit of {MAX_LINES:,} lines")


def blocks(data: bytes, encoding: str) -> Iterator[str]:
    """Yield a file's text in pieces of whole lines, each line ending in a plain line feed."""
    text = io.TextIOWrapper(io.BytesIO(data), encoding)
    while block := text.read(BLOCK) + text.readline():
        # A byte-order mark may start the file, and DOS's Ctrl-Z may end it.
        yield block.strip("\ufeff\x1a").removesuffix("\n") + "\n"


def find_encoding(data: bytes, encoding: str | None, name: str | None) -> str:
    """Return an encoding in which the file is text. A column's `name` tells code pages apart."""
    for signature, kind in _BINARY_FORMATS.items():
        if data.startswith(signature):
            raise ValueError(f"the file is {kind}: {ADVICE}")
    declared = _unicode_encoding(data[:_START])
    trial = encoding or declared or "utf-8"
    try:
        if declared.startswith(codecs.lookup(trial).name):
            trial = declared  # which knows the order of the bytes
        _check_text(blocks(data, trial))
    except LookupError:
        raise ValueError(f"there is no text encoding called {encoding!r:.40}") from None
    except UnicodeError as error:
        if encoding or declared:
            raise ValueError(
                f"the file is not valid {trial}: name its encoding, as in encoding='cp1252'"
            ) from error
        return find_encoding(data, _code_page(data, name), name)
    return trial


def _check_text(text: Iterator[str]) -> None:
    lines = 0
    for block in text:
        if "\0" in block:
            raise ValueError(f"the file holds binary data (a NUL character), not text: {ADVICE}")
        for pattern, kind in _TEXT_FORMATS.items():
            if not lines and re.match(rf"(?is)\s*({pattern})", block):
                raise ValueError(f"the file is {kind}: {ADVICE}")
        lines += block.count("\n")
        check_length(lines)


def _unicode_encoding(start: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    # In UTF-16 one byte of each digit is zero, and always the same one. Binary data has zeros in
    # both places, so one place must have ten times as many, and more than a stray few.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > 10 * min(even, odd) + len(start) / 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


def _code_page(data: bytes, name: str | None) -> str:
    from charset_normalizer import from_bytes

    pages = [page for page in _CODE_PAGES.split() if "\ufffd" not in data.decode(page, "replace")]
    if name and not name.isascii():
        for page in pages:
            if name in normal(data[:_HEADER_BYTES].decode(page, "replace")):
                return page
    # A table has few words to judge by, so the commonest page wins whenever it is plausible.
    matches = from_bytes(data, cp_isolation=pages)
    best = matches.best()
    is_plausible = any("cp1252" in match.could_be_from_charset for match in matches)
    return best.encoding if best and best.coherence and not is_plausible else pages[0]
