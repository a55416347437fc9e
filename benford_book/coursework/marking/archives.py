"""List the files of a zip or a folder, and of the zips inside it. Nothing is unpacked to disk.

The sizes that an archive declares are checked first, and no file is read past its declared size.
A problem with the whole archive stops the command. A problem with one file is stored as that file's
`fault`, and affects only its student.
"""

import io
import os
import re
import stat
import unicodedata
import zipfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path

from ..repair.cells import Unreadable
from . import MarkingError

# Ample for a class of a thousand, and a quick end for a zip that unpacks without end.
MAX_BYTES = 1000 * 10**6  # of everything, unpacked
MAX_FILES = 20_000
MAX_INNER_BYTES = 200 * 10**6  # of a student's own zip, unpacked
MAX_FILE_BYTES = 50 * 10**6
MAX_NESTING = 3

# What systems and editors leave in a folder.
_CLUTTER = re.compile(
    r"__MACOSX|__pycache__|\._.*|\.DS_Store|\.git|\.?venv|\.virtual_documents|Thumbs\.db"
    r"|desktop\.ini|\.gitignore|\.gitkeep",
    re.I,
)
_SAYS_UTF8 = 0x800  # among a zip member's flags


@dataclass(frozen=True)
class File:
    path: tuple[str, ...]  # a zip counts as a folder
    modified: float = 0.0
    size: int = 0
    opener: Callable[[], bytes] = bytes
    fault: str = ""

    def read(self) -> bytes:
        if self.fault:
            raise Unreadable(self.fault)
        if self.size > MAX_FILE_BYTES:
            raise Unreadable(f"is larger than {MAX_FILE_BYTES // 10**6} MB")
        try:
            return self.opener()
        except Exception as error:  # each kind of compression has errors of its own
            locked = "password" in str(error)
            raise Unreadable("needs a password" if locked else "is cut off or damaged") from None


def list_files(source: Path) -> list[File]:
    if not source.exists():
        raise MarkingError(f"there is no file or folder {source}")
    try:
        if source.is_dir():
            files = _in_folder(source)
        elif source.suffix.lower() == ".ipynb":
            files = [_on_disk(source, source.parent)]
        else:
            files = _in_zip(source, (), MAX_BYTES)
        files = _with_zips_opened(files, MAX_BYTES)
    except Unreadable as error:
        raise MarkingError(f"{source} {error}, so nothing was marked") from None
    return sorted(files, key=lambda file: file.path)


def _within_limits(count: int, size: int, most_bytes: int) -> None:
    if count > MAX_FILES:
        raise Unreadable(f"holds more than {MAX_FILES:,} files")
    if size > most_bytes:
        raise Unreadable(f"is too large: it holds more than {most_bytes // 10**6:,} MB")


def _in_folder(root: Path) -> list[File]:
    files: list[File] = []
    size = 0
    for folder, folders, names in os.walk(root):
        here = Path(folder)
        folders[:] = [name for name in folders if not _CLUTTER.fullmatch(name)]
        names += [name for name in folders if (here / name).is_symlink()]
        found = [_on_disk(here / name, root) for name in names if not _CLUTTER.fullmatch(name)]
        if not found and not folders and here != root:
            found = [_empty_folder(_tidy(here.relative_to(root).parts))]
        files += found
        size += sum(file.size for file in found)
        _within_limits(len(files), size, MAX_BYTES)
    return files


def _on_disk(path: Path, root: Path) -> File:
    parts = _tidy(path.relative_to(root).parts)
    if not path.is_file() or not path.resolve().is_relative_to(root.resolve()):
        return File(parts, fault="is a link that was not followed")
    return File(parts, path.stat().st_mtime, path.stat().st_size, path.read_bytes)


def _empty_folder(path: tuple[str, ...]) -> File:
    return File((*path, ""), fault="is an empty folder")


def _in_zip(source: Path | io.BytesIO, inside: tuple[str, ...], most_bytes: int) -> list[File]:
    try:
        archive = zipfile.ZipFile(source, metadata_encoding=_encoding_of_names(source))
    except Exception:
        raise Unreadable("is not a zip, or is cut off") from None
    members = archive.infolist()
    _within_limits(len(members), sum(member.file_size for member in members), most_bytes)
    files, folders = [], []
    for member in members:
        name = member.filename
        parts = re.split(r"[/\\]", name)
        if ".." in parts or re.match(r"[/\\]|[A-Za-z]:[/\\]", name):
            raise Unreadable(f"has a path that leaves the archive, {name!r}")
        path = inside + _tidy(tuple(part for part in parts if part not in ("", ".")))
        if path == inside or any(map(_CLUTTER.fullmatch, path)):
            continue
        if not parts[-1]:
            folders.append(path)
        elif stat.S_ISLNK(member.external_attr >> 16):  # the upper half is the Unix mode
            files.append(File(path, fault="is a link that was not followed"))
        else:
            files.append(
                File(path, _time(member), member.file_size, partial(_read, archive, member))
            )
    # An empty folder is a student who handed in nothing, and still gets a row.
    paths = [*folders, *(file.path for file in files)]
    filled = {path[:end] for path in paths for end in range(len(path))}
    return files + [_empty_folder(path) for path in folders if path not in filled]


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)  # no more than it declared


def _time(member: zipfile.ZipInfo) -> float:
    with suppress(ValueError, OSError, OverflowError):
        return datetime(*member.date_time).timestamp()
    return 0.0


def _encoding_of_names(source: Path | io.BytesIO) -> str:
    """macOS writes names in UTF-8 without saying so, and Windows in the local code page."""
    members = zipfile.ZipFile(source).infolist()
    unflagged = [member.orig_filename for member in members if not member.flag_bits & _SAYS_UTF8]
    # zipfile has read those as cp437, so encoding them again gives their bytes.
    raw = "\n".join(unflagged).encode("cp437")
    with suppress(UnicodeError):
        raw.decode()
        return "utf-8"
    if re.search(rb"[\x80-\xff]{3}", raw):  # more than an accent here and there
        from charset_normalizer import from_bytes

        pages = ["gb18030", "cp932", "cp949", "big5", "cp866"]
        if guess := from_bytes(raw, cp_isolation=pages).best():
            return guess.encoding
    return "cp437"


def _tidy(parts: tuple[str, ...]) -> tuple[str, ...]:
    """Make names printable, and write each accented letter in one standard way."""
    readable = (os.fsencode(part).decode(errors="backslashreplace") for part in parts)
    return tuple(unicodedata.normalize("NFC", part) for part in readable)


def _with_zips_opened(files: list[File], most_bytes: int, depth: int = 1) -> list[File]:
    """Replace each inner zip by its files, or by one file with a `fault` if it cannot be read."""
    opened: list[File] = []
    size = 0
    for file in files:
        found = [file]
        if file.path[-1].lower().endswith(".zip"):
            try:
                if depth > MAX_NESTING:
                    raise Unreadable(f"is inside more than {MAX_NESTING} zips")
                inner = _in_zip(io.BytesIO(file.read()), file.path, MAX_INNER_BYTES)
                found = _with_zips_opened(inner, MAX_INNER_BYTES, depth + 1)
                found = found or [File(file.path, file.modified, fault="is empty")]
            except Unreadable as error:
                found = [File(file.path, file.modified, fault=str(error))]
        opened += found
        size += sum(file.size for file in found)
        _within_limits(len(opened), size, most_bytes)
    return opened
