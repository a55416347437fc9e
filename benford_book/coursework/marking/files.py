"""Writing files so that an interruption or a full disk cannot leave half of one."""

import hashlib
import os
import re
import shutil
from pathlib import Path

from . import MarkingError

# Starts the stored path of a file in the folder above a notebook's. No safe name starts with a dot.
ABOVE = ".above/"
_LONGEST_NAME = 120  # bytes: half of what file systems take, to leave room for our additions
_LEAST_ROOM = 2 * 10**6  # bytes: a disk with less free is as good as full


def digest(*parts: str | bytes) -> str:
    """A short fingerprint. Stored records hold these, so the method must not change."""
    total = hashlib.sha256()
    for part in parts:
        content = part if isinstance(part, bytes) else part.encode(errors="replace")
        total.update(b"%d:%b" % (len(content), content))
    return total.hexdigest()[:16]


def write(path: Path, content: str | bytes) -> None:
    content = content if isinstance(content, bytes) else content.encode(errors="replace")
    if path.is_file() and path.read_bytes() == content:
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.part")
    try:
        draft.write_bytes(content)
        if path.exists():
            path.chmod(path.stat().st_mode | 0o200)  # nbgrader leaves its files read-only
        os.replace(draft, path)
    except PermissionError:
        raise MarkingError(f"cannot replace {path}: close it, and run the command again") from None
    finally:
        draft.unlink(missing_ok=True)


def is_full(folder: Path) -> bool:
    return shutil.disk_usage(folder).free < _LEAST_ROOM


def says_full(error: object) -> bool:
    """Whether an error, or its message from a kernel, tells of a full disk or a full quota."""
    return bool(re.search("No space left on device|quota exceeded|disk is full", str(error), re.I))


def safe_name(name: str) -> str:
    """A name that every file system takes, and that nbgrader will not read as a pattern."""
    safe = re.sub(r'[<>:"/\\|?*\[\]\x00-\x1f]|^[. ]|[. ]$', "_", name)
    # Windows keeps these names for devices.
    safe = re.sub(r"(?i)^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)", r"\1_", safe)
    return safe.encode(errors="replace")[:_LONGEST_NAME].decode(errors="ignore") or "_"
