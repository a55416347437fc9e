"""Mark each code cell with a lasting key, and add the script that lets a reader run it.

A reader's edits are stored under these keys, so they must outlive a new edition: an answer is
keyed by its exercise's number, and any other cell by its id in the notebook.
"""

import html
import re
from collections.abc import Iterable
from pathlib import Path

import nbformat
from docutils import nodes

from benford_book.chapter_names import storage_name

from . import runtime, script

SCRIPT = "live/live.js"
_CHECK = re.compile(r'\bcheck\(\s*"(\d+\.\d+)"')
# The script replaces these words, so only a browser that cannot run it shows them.
_ABOUT = (
    '<p class="live-about">To change and run the code on this page, use a recent browser with '
    "JavaScript on, or download the chapter as a notebook.</p>"
)
# Where storage is forbidden, the theme's scripts would throw, and lose dark mode. They get a
# stand-in, which still refuses the reader's edits so that the page can say so. It goes among
# the meta tags, which come before every other script.
WITHOUT_STORAGE = (
    "<script>try { localStorage } catch (refusal) { Object.defineProperty(window, 'localStorage', "
    "{ value: { getItem: () => null, removeItem() {}, "
    "setItem(key) { if (key.startsWith('benford-book:')) throw refusal } } }) }</script>"
)


def _describe_cells(path: Path) -> dict[int, dict[str, str]]:
    """The key, name and exercise of each code cell, by its place in the notebook."""
    chapter = storage_name(path)
    described: dict[int, dict[str, str]] = {}
    for place, cell in enumerate(nbformat.read(path, as_version=4).cells):
        if cell.cell_type != "code":
            continue
        facts = {"key": f"{chapter}/{cell.get('id', place)}", "name": f"cell {len(described) + 1}"}
        if "answer" in cell.metadata.get("tags", []) and (found := _CHECK.search(cell.source)):
            key, name = f"{chapter}/exercise-{found[1]}", f"Exercise {found[1]}"
            facts = {"key": key, "name": name, "exercise": found[1]}
        described[place] = facts
    return described


def _answer_keys(path: Path) -> list[str]:
    return [cell["key"] for cell in _describe_cells(path).values() if "exercise" in cell]


def mark_cells(doctree: nodes.document, notebook: Path) -> None:
    cells = [
        cell
        for cell in doctree.findall(nodes.container)
        if cell.get("nb_element") == "cell_code" and any(cell.findall(_is_input))
    ]
    if not cells:
        return
    described = _describe_cells(notebook)
    for cell in cells:
        facts = described[cell["cell_index"]].items()
        attributes = " ".join(f'data-{name}="{html.escape(value)}"' for name, value in facts)
        cell.append(nodes.raw("", f"<span hidden {attributes}></span>", format="html"))
    first = cells[0]
    first.parent.insert(first.parent.index(first), nodes.raw("", _ABOUT, format="html"))


def _is_input(node: nodes.Node) -> bool:
    return isinstance(node, nodes.container) and "cell_input" in node["classes"]


def write_script(site: Path, notebooks: Iterable[Path]) -> None:
    """Call this before the pages are written, since they name the script with its checksum."""
    settings = {
        "exercises": {path.stem: _answer_keys(path) for path in notebooks},
        "runtime": f"../../{runtime.FOLDER}/",
        "first": runtime.wheels.PAGE,
        "bytes": runtime.first_download(),
        "worker": script.for_the_worker(),
    }
    path = Path(site, "_static", SCRIPT)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(script.for_the_page(settings), encoding="utf-8")
