"""From a file to its text, a block at a time."""

import codecs
import io
import os
import re
from collections.abc import Iterator
from typing import BinaryIO

import numpy as np

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | BinaryIO

MAX_BYTES = 100_000_000
MAX_LINES = 10_000_000
BLOCK = 2**17  # bytes decoded at a time

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_OTHER_FORMATS = {
    b"%PDF-": "a PDF",
    b"\x1f\x8b": "a gzip archive",
    b"PAR1": "a Parquet file",
}
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"]
_CODE_PAGES += ["cp932", "gb18030", "cp949", "big5", "mac_roman", "cp850", "koi8_r"]
_MARKUP = re.compile(
    r'\s*(<\?xml|<!|<html|<table|\{\s*"|\[\s*([\[{"]|-?[\d.]+\s*,))', re.IGNORECASE
)
ADVICE = "save the table as CSV or xlsx"


def opened(source: Source) -> BinaryIO:
    """Return a path, bytes or a binary file as a file of our own, up to the limit on size."""
    if isinstance(source, str | os.PathLike):
        if os.path.isfile(source):
            check_size(os.path.getsize(source))
            return open(source, "rb")
        with open(source, "rb") as pipe:
            return opened(pipe)
    data = source.read(MAX_BYTES + 1) if hasattr(source, "read") else source
    if not isinstance(data, bytes | bytearray | memoryview):
        raise TypeError(
            f"path must be a path, bytes or a file opened with 'rb', not {type(source).__name__}"
        )
    check_size(len(data))
    return io.BytesIO(data)


def first_bytes(file: BinaryIO, size: int) -> bytes:
    file.seek(0)
    return file.read(size)


def check_size(size: int, what: str = "the file", limit: int | None = None) -> None:
    """Refuse input past the limit."""
    if size > (limit := limit or MAX_BYTES):
        raise ValueError(f"{what} is larger than the limit of {limit / 1e6:g} MB: export a part")


def check_length(lines: int) -> None:
    """Refuse a table past the limit."""
    if lines > MAX_LINES:
        raise ValueError(f"the file has more than the limit of {MAX_LINES:,} lines")


def blocks(file: BinaryIO, encoding: str) -> Iterator[str]:
    """Yield a file's text in pieces of whole lines, each line ending in a plain line feed."""
    file.seek(0)
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(), True)
    pieces: list[str] = []
    while data := file.read(BLOCK):
        text = decoder.decode(data)
        lines, end, rest = (text if pieces else text.lstrip("\ufeff")).rpartition("\n")
        if end:
            yield "".join([*pieces, lines, end])
            pieces.clear()
        pieces.append(rest)
    if last := "".join([*pieces, decoder.decode(b"", True)]).rstrip("\x1a"):  # DOS's Ctrl-Z
        yield last.removesuffix("\n") + "\n"


def count_lines(block: str) -> int:
    """Count line feeds, several times as fast as `str.count`."""
    return int(np.count_nonzero(np.frombuffer(block.encode(errors="replace"), np.uint8) == 10))


def find_encoding(file: BinaryIO, encoding: str | None, name: str | None) -> str:
    """Return an encoding in which the file is text. A column's `name` tells code pages apart."""
    start = first_bytes(file, 4096)
    for signature, kind in _OTHER_FORMATS.items():
        if start.startswith(signature):
            raise ValueError(f"the file is {kind}: {ADVICE}")
    declared = _unicode_encoding(start)
    trial = encoding or declared or "utf-8"
    try:
        "".encode(trial)
        if declared and declared.startswith(codecs.lookup(trial).name):
            trial = declared  # which knows the order of the bytes
        _check_text(blocks(file, trial))
    except LookupError:
        raise ValueError(f"there is no text encoding called {encoding!r:.40}") from None
    except UnicodeError as error:
        if not (encoding or declared):
            return find_encoding(file, _code_page(first_bytes(file, MAX_BYTES), name), name)
        byte = file.tell() - len(getattr(error, "object", start)) + getattr(error, "start", 0)
        raise ValueError(
            f"the file is not valid {trial} at byte {byte:,}: "
            "name its encoding, as in encoding='cp1252'"
        ) from None
    return trial


def _check_text(text: Iterator[str]) -> None:
    lines = 0
    for block in text:
        if "\0" in block:
            raise ValueError(f"the file holds binary data (a NUL character), not text: {ADVICE}")
        if not lines and _MARKUP.match(block):
            raise ValueError(f"the file is HTML, XML or JSON: {ADVICE}")
        lines += count_lines(block)
        check_length(lines)


def _unicode_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    # In UTF-16, one byte of each digit is zero.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > 10 * min(even, odd) + len(start) / 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _fits(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _code_page(data: bytes, name: str | None) -> str:
    from charset_normalizer import from_bytes

    pages = [page for page in _CODE_PAGES if _fits(data, page)]
    if name and not name.isascii():
        for page in pages:
            if name.strip().casefold() in data[:100_000].decode(page, "replace").casefold():
                return page
    # A table has few words to judge by, so the commonest page wins whenever it is plausible.
    matches = from_bytes(data, cp_isolation=pages)
    best = matches.best()
    if best is None or any("cp1252" in match.could_be_from_charset for match in matches):
        return pages[0]
    return best.encoding if best.coherence else pages[0]
