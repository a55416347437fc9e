"""A temporary copy of the student's folder, from which their code cannot harm the original.

JupyterLite has no other processes, so the code runs in the student's own Python. An audit hook
(PEP 578) sees what it is about to do, by whatever path, and refuses what would change a file
outside the copy, or would not work for the marker. This guards against accidents: compiled code
that opens files for itself is not seen.
"""

import os
import re
import shutil
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import chdir, contextmanager, suppress
from functools import cache
from itertools import islice
from pathlib import Path
from types import ModuleType
from typing import Any
from unittest.mock import patch

from ..repair.running import make_folder_for

# The notebook may well lie in Downloads, so there is a limit to what is copied.
_MOST_FILES = 2000
_MOST_BYTES = 50 * 10**6
# Audit events that change files, each with how many of its first arguments are paths.
_CHANGES = {"os.rename": 2, "os.link": 2, "_winapi.CopyFile2": 2} | dict.fromkeys(
    ["open", "os.remove", "os.rmdir", "os.mkdir", "os.truncate", "os.chmod", "os.chdir"]
    + ["shutil.rmtree", "sqlite3.connect"],
    1,
)
_WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC
# Events after which the hook would see nothing, and the network, which the marker lacks.
_REFUSED = re.compile(r"subprocess\.Popen|os\.(system|exec|(posix_)?spawn|forkpty)|urllib\.Request")
_active: list["Scratch"] = []


class Scratch:
    def __init__(self, root: Path, code: str, data_files: list[str]) -> None:
        self.root, self.code, self.data_files = root, code, data_files
        self.folder = root / "work"
        self.copied: set[Path] = set()
        self.read: set[Path] = set()
        # Jupyter's own threads go about their business.
        self.other_threads = set(threading.enumerate()) - {threading.current_thread()}

    @property
    def own_files_used(self) -> list[str]:
        names = (path.relative_to(self.folder).as_posix() for path in self.read & self.copied)
        return sorted(set(names) - set(self.data_files))

    def copy(self, original: Path) -> None:
        """Copy what fits, starting with the files that the code names, and then the smallest."""
        self.folder.mkdir()
        files = [path for path in islice(self._walk(original), _MOST_FILES) if path.is_file()]
        room = _MOST_BYTES
        for path in sorted(files, key=lambda p: (p.stem not in self.code, p.stat().st_size)):
            if path.stat().st_size <= room:
                room -= path.stat().st_size
                twin = self.folder / path.relative_to(original)
                with suppress(OSError):
                    twin.parent.mkdir(parents=True, exist_ok=True)
                    self.copied.add(shutil.copyfile(path, twin))

    def _walk(self, folder: Path) -> Iterator[Path]:
        """Leave out hidden folders, caches, environments, and mounts such as Google Drive."""
        for parent, folders, names in os.walk(folder):
            yield from (Path(parent, name) for name in names)
            folders[:] = [
                name
                for name in sorted(folders, key=lambda name: name not in self.code)
                if not name.startswith((".", "__"))
                and not os.path.exists(Path(parent, name, "pyvenv.cfg"))
                and not os.path.ismount(Path(parent, name))
            ]

    def check(self, event: str, arguments: tuple[Any, ...]) -> None:
        if _REFUSED.fullmatch(event):
            raise PermissionError("this check starts no programs, and marking has no network")
        for name in arguments[: _CHANGES.get(event, 0)]:
            if isinstance(name, int) or name == os.devnull:  # an int is a file already open
                continue
            path = Path(os.path.realpath(os.fsdecode(name)))
            only_reads = event == "open" and not arguments[2] & _WRITING
            if not path.is_relative_to(self.root) and (not only_reads or self._is_their_own(path)):
                raise PermissionError(f"{name} is outside your hand-in, so the marker lacks it")
            if only_reads:
                self.read.add(path)
            else:  # the notebook makes this file itself
                self.copied.discard(path)
        make_folder_for(event, arguments, self.root)

    def _is_their_own(self, path: Path) -> bool:
        """Whether the notebook names this file in quotes. If not, a library is reading it."""
        return _is_quoted(path, self.code) and path.name not in self.data_files


def _is_quoted(path: Path, code: str) -> bool:
    return bool(re.search(rf"""["'/\\]{re.escape(path.name)}/?["']""", code))


@cache
def _listen() -> None:
    """Install the audit hook, once. It cannot be removed, so it does nothing between checks."""

    def hook(event: str, arguments: tuple[Any, ...]) -> None:
        for scratch in _active:
            if threading.current_thread() not in scratch.other_threads:
                scratch.check(event, arguments)

    sys.addaudithook(hook)


@contextmanager
def scratch_copy(original: Path, code: str, data_files: list[str]) -> Iterator[Scratch]:
    """Work in a copy of the folder, whose parent is also the home and the temporary folder."""
    _listen()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as root:
        scratch = Scratch(Path(root).resolve(), code, data_files)
        scratch.copy(original)
        imported = _forget_modules_in(original, code)  # so that they are read from the copy
        with (
            chdir(scratch.folder),
            patch.dict(os.environ, HOME=root, USERPROFILE=root),
            patch.object(tempfile, "tempdir", root),
            patch.multiple(sys, path=[str(scratch.folder), *sys.path], dont_write_bytecode=True),
            patch.dict(sys.path_importer_cache, clear=True),  # it has relative paths resolved
        ):
            _active.append(scratch)
            try:
                yield scratch
            finally:
                _active.pop()
                _forget_modules_in(scratch.folder, code)
                sys.modules.update(imported)


def _forget_modules_in(folder: Path, code: str) -> dict[str, ModuleType]:
    """Remove and return the modules from `folder`, or from one that the code adds to `sys.path`."""
    added = [folder / entry for entry in sys.path if entry and _is_quoted(Path(entry), code)]
    homes = [folder, *(home for home in added if home.is_relative_to(folder))]
    forgotten = {}
    for name, module in list(sys.modules.items()):
        file = str(getattr(module, "__dict__", {}).get("__file__"))
        if file.startswith(tuple(str(home / name.partition(".")[0]) for home in homes)):
            forgotten[name] = sys.modules.pop(name)
    return forgotten
