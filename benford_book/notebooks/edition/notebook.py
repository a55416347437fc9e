"""Turn a chapter's source notebook into the reader's."""

import hashlib
import json
from pathlib import Path
from typing import Any

from benford_book.chapter_names import chapter_number
from benford_book.exercise_engine.answer_keys import with_keys

from .markdown import Converter, Fold, Links, Unconvertible, fenced, join

Cell = dict[str, Any]

_STAMP = "benford_book"
_FORMAT = 1
_HIDING_TAGS = {"hide-input", "hide-cell", "remove-input", "remove-cell"}
_PAGE_TAGS = _HIDING_TAGS | {"hide-output", "remove-output"}
_SET_UP = """\
# @title Set-up: run this first, to make sure that the book's library is here
try:
    import benford_book.plots  # noqa: F401
except ModuleNotFoundError:
"""
_SAY_HOW = """\
    raise ModuleNotFoundError(
        "This notebook needs the book's current library. At the top of this chapter in the\\n"
        "book, download the library's wheel. Put it beside this notebook (in Colab, upload\\n"
        "it), and run this in a new cell, with the file's own name:\\n"
        "    %pip install ./benford_lib-VERSION-py3-none-any.whl\\n"
        "Or install nothing, and follow that page's link to JupyterLite."
    ) from None"""


def edition_of(chapter: Path, links: Links, requirement: str = "", notice: str = "") -> bytes:
    """The file of the reader's edition.

    Its first cell installs `requirement` if the library is missing, or without one says what to do.
    `notice` is Markdown to show above the title.
    """
    source = with_keys(json.loads(chapter.read_bytes()))
    number = chapter_number(chapter)
    converter = Converter("" if number is None else f"{number}.", links)
    remedy = f'    %pip install -q "{requirement}"' if requirement else _SAY_HOW
    cells = [_code("install", _SET_UP + remedy, [], hidden=True)]
    if notice:
        cells.append(_markdown("notice", [notice]))
    for place, cell in enumerate(source["cells"], start=1):
        try:
            cells += _convert(cell, cell.get("id", f"at-{place}"), converter)
        except Unconvertible as error:
            raise Unconvertible(f"{chapter.name}, cell {place}: {error}") from None

    for cell in cells:  # only now has each solution all its code
        cell["source"] = join(cell["source"]).splitlines(keepends=True)
    metadata = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
    }
    notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    metadata[_STAMP] = _stamp(notebook)
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def is_untouched(file: bytes) -> bool:
    """Whether this is a reader's edition, of any release, in which nothing has been changed."""
    try:
        notebook = json.loads(file)
        return bool(notebook["metadata"].pop(_STAMP) == _stamp(notebook))
    except (ValueError, LookupError, TypeError, AttributeError):
        return False


def _stamp(notebook: dict[str, Any]) -> dict[str, Any]:
    digest = hashlib.sha256(json.dumps(notebook, sort_keys=True).encode()).hexdigest()
    return {"format": _FORMAT, "sha256": digest}


def _convert(cell: Cell, name: str, converter: Converter) -> list[Cell]:
    text, tags = "".join(cell["source"]), cell["metadata"].get("tags", [])
    if cell["cell_type"] != "code":
        if "remove-cell" in tags or not text.strip():
            return []
        if cell["cell_type"] == "raw":
            raise Unconvertible("no plain form is known for a raw cell")
        blocks = converter.blocks(text)
        if "hide-cell" in tags:
            blocks = [Fold("Show more", blocks)]
        return [_markdown(name, blocks)] if blocks else []

    caption = cell["metadata"].get("mystnb", {}).get("figure", {}).get("caption")
    captions = [f"**Figure.** {converter.line(caption)}"] if caption else []
    if "solution" in tags:
        if converter.solution is None:
            raise Unconvertible("a cell tagged 'solution' must follow a {solution}")
        code = text.removeprefix("# The solution's code\n")
        converter.solution.parts += [fenced(code, "python"), *captions]
        return []

    hidden = bool(_HIDING_TAGS.intersection(tags))
    if hidden and not text.startswith("%%"):  # a cell magic has to come first
        text = f"# @title {_title(tags, caption)}\n{text}"
    cells = [_code(name, text, [tag for tag in tags if tag not in _PAGE_TAGS], hidden)]
    return cells + [_markdown(f"{name[:56]}-caption", [caption]) for caption in captions]


def _title(tags: list[str], caption: str | None) -> str:
    """What a folded cell shows: its first line in JupyterLab and VS Code, its @title in Colab."""
    if "check" in tags:
        return "Check (silent if all is well)"
    return "Code for the figure" if caption else "Code"


def _code(name: str, text: str, tags: list[str], hidden: bool) -> Cell:
    metadata: dict[str, Any] = {"tags": tags} if tags else {}
    if hidden:
        metadata |= {"jupyter": {"source_hidden": True}, "cellView": "form"}
    cell = {"cell_type": "code", "id": name, "metadata": metadata, "source": [text]}
    return cell | {"execution_count": None, "outputs": []}


def _markdown(name: str, blocks: list[str | Fold]) -> Cell:
    return {"cell_type": "markdown", "id": name, "metadata": {}, "source": blocks}
