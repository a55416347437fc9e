"""Read a notebook's cells, even from a file that Jupyter would refuse.

Any JSON with a list of `cells` will do. A field that is missing or of the wrong type is taken as
empty, and outputs are ignored.
"""

import json
from dataclasses import dataclass, field
from typing import Any

# Far above any honest hand-in, and low enough that rebuilding one takes only seconds.
MAX_CELLS = 2000
MAX_CODE = 1_000_000  # characters


class Unreadable(ValueError):
    """A file cannot be read. The message follows the file's name, as in "is empty"."""


@dataclass(eq=False)
class Cell:
    kind: str  # "code", or else text
    text: str
    label: str = ""  # nbgrader's id, or the cell's own where the metadata is lost
    # Each picture by its name, and then by its type, in base 64.
    attachments: dict[str, dict[str, str]] = field(default_factory=dict)


def decode(content: bytes) -> str:
    """The text of a file, which a Windows editor may have saved in its own encoding."""
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeError:
        return content.decode("cp1252", errors="replace")


def read_cells(content: bytes) -> list[Cell]:
    text = decode(content).strip()
    if not text:
        raise Unreadable("is empty")
    if not text.startswith("{"):
        raise Unreadable("is not a notebook")
    try:
        return cells_of(json.loads(text, strict=False))
    except (json.JSONDecodeError, RecursionError):
        raise Unreadable("is cut off or damaged") from None


def cells_of(notebook: Any) -> list[Cell]:
    listed = _dict(notebook).get("cells")
    if not isinstance(listed, list):
        raise Unreadable("is not a notebook")
    if len(listed) > MAX_CELLS:
        raise Unreadable(f"has more than {MAX_CELLS:,} cells")
    cells = [_cell(_dict(cell)) for cell in listed]
    if sum(len(cell.text) for cell in cells if cell.kind == "code") > MAX_CODE:
        raise Unreadable(f"has more than {MAX_CODE:,} characters of code")
    return cells


def _cell(stored: dict[str, Any]) -> Cell:
    text = _text(stored.get("source") or "")
    text = text.encode(errors="replace").decode()  # half an emoji cannot be written out again
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "")
    metadata = _dict(stored.get("metadata"))
    label = _dict(metadata.get("nbgrader")).get("grade_id") or stored.get("id") or ""
    kind = str(stored.get("cell_type", "code"))
    attached = _dict(stored.get("attachments"))
    return Cell(kind, text, str(label), {name: _pictures(attached[name]) for name in attached})


def _pictures(bundle: Any) -> dict[str, str]:
    return {
        kind: _text(data)
        for kind, data in _dict(bundle).items()
        if kind.startswith("image/") and isinstance(data, str | list)
    }


def _text(value: Any) -> str:
    """A notebook may store a string as a list of its lines."""
    return "".join(map(str, value)) if isinstance(value, list) else str(value)


def _dict(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}
