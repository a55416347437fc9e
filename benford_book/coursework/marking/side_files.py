"""Sort the files that came with a notebook.

A *side file* is one that the notebook may need, such as the student's own module. When the notebook
runs, the file is at the same relative path as in the hand-in. A *document*, such as a photographed
proof, is kept for the instructor to read.
"""

import re
from contextlib import suppress
from pathlib import PurePosixPath

from ..repair.cells import Unreadable
from .files import ABOVE, safe_name
from .layouts import RECEIPT, Upload

MAX_SIDE_BYTES = 20 * 10**6  # in all: they are copied for every run
_DOCUMENT = re.compile(r".*\.(pdf|docx?|odt|rtf|tex|md|html?|png|jpe?g|heic|gif|webp)", re.I | re.S)
# Jupyter's backups, and copies of our own packages, which must not replace the marker's.
_NOT_THEIRS = re.compile(r"(^|/)(\.ipynb_checkpoints|benford_lib|benford_book)/")
# Canvas calls a second helpers.py helpers-1.py, and a browser calls it helpers (1).py.
_RENAMED = re.compile(r"(-\d+| ?\(\d+\))(?=\.\w+$)")


def names_of(upload: Upload) -> tuple[str, str]:
    """The file's name, and that name without a suffix such as the -1 of `helpers-1.py`."""
    name = PurePosixPath(upload.name).name
    return name, _RENAMED.sub("", name)


def documents(uploads: list[Upload]) -> dict[str, bytes]:
    found = {}
    for upload in uploads:
        if _DOCUMENT.fullmatch(upload.name):
            with suppress(Unreadable):
                found[upload.name] = upload.file.read()
    return found


def side_files(
    notebook: Upload, uploads: list[Upload], data_files: tuple[str, ...]
) -> tuple[dict[str, bytes], list[str]]:
    """The files by their paths from the notebook, and the names of those that were too large.

    `uploads` has the latest last. The student's code may look for a file by a path that existed
    only on their laptop. So each file is also put beside the notebook, if that name is free.
    """
    *home, _ = _parts(notebook)
    placed: dict[str, bytes] = {}
    beside: dict[str, bytes] = {}
    room, too_large = MAX_SIDE_BYTES, []
    for upload in uploads:
        name, earlier_name = names_of(upload)
        is_special = name in (RECEIPT, "timestamp.txt", *data_files) or _DOCUMENT.fullmatch(name)
        if is_special or upload.file.fault or _NOT_THEIRS.search(upload.name):
            continue
        if upload.file.size > room:
            too_large.append(name)
            continue
        with suppress(Unreadable):
            content = upload.file.read()
            room -= len(content)
            beside |= dict.fromkeys(map(safe_name, (name, earlier_name)), content)
            if upload.attempt and upload.name == name and name.endswith(".py"):
                placed[safe_name(earlier_name)] = content  # a later upload of the same module
            if path := _path_from(home, _parts(upload)):
                placed[path] = content
    # A stray utils.py would hide the package utils/.
    folders = {path.partition("/")[0] for path in placed if "/" in path}
    beside = {name: data for name, data in beside.items() if name.split(".")[0] not in folders}
    return beside | placed, too_large


def _path_from(home: list[str], parts: list[str]) -> str | None:
    """A file's path from the notebook's folder, unless that goes up more than one folder."""
    for start, folder in [("", home), (ABOVE, home[:-1])]:
        if parts[: len(folder)] == folder:
            return start + "/".join(parts[len(folder) :])
    return None


def _parts(upload: Upload) -> list[str]:
    """Its path, as it was before the student zipped it."""
    parts = re.sub(r"(?i)[^/]*\.zip/", "", upload.name).split("/")
    # The folder ABOVE comes back to us from submitted/.
    return [part if f"{part}/" == ABOVE else safe_name(part) for part in parts]
