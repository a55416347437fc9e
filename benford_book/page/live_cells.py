"""Mark each code cell with a lasting key, and add the scripts that let a reader run it.

A reader's edits are stored under these keys, so they must outlive a new edition: an answer is
keyed by its exercise's number, and any other cell by its id in the notebook.
"""

import functools
import html
import json
import re
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

from . import runtime

_ON_EVERY_PAGE = ("elements", "store", "sidebar")
_WITH_CELLS = ("python", "editor", "outputs", "form", "cell", "answers", "chapter")
_CHECK = re.compile(r'\bcheck\(\s*"(\d+\.\d+)"')
# The scripts replace these words, so only a browser that cannot run them shows them.
_ABOUT = (
    '<p class="live-about">To change and run the code on this page, use a recent browser with '
    "JavaScript on, or download the chapter as a notebook.</p>"
)
# Where storage is forbidden, the theme's scripts would throw, and lose dark mode. They get a
# stand-in, which still refuses the reader's edits so that the page can say so.
_WITHOUT_STORAGE = (
    "<script>try { localStorage } catch (refusal) { Object.defineProperty(window, 'localStorage', "
    "{ value: { getItem: () => null, removeItem() {}, "
    "setItem(key) { if (key.startsWith('benford-book:')) throw refusal } } }) }</script>"
)


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _add_static_files)
    app.connect("doctree-read", _mark_cells, priority=200)
    app.connect("html-page-context", _add_scripts)


def _add_static_files(app: Sphinx, config: Config) -> None:
    config.html_static_path.append(str(Path(__file__).parent / "static"))


def describe_cells(path: Path) -> dict[int, dict[str, str]]:
    """The key, name and exercise of each code cell, by its place in the notebook."""
    chapter = path.stem.split("-")[0].lstrip("0")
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


def _mark_cells(app: Sphinx, doctree: nodes.document) -> None:
    source = Path(app.env.doc2path(app.env.docname))
    cells = [
        cell
        for cell in doctree.findall(nodes.container)
        if cell.get("nb_element") == "cell_code" and any(map(_is_input, cell.findall()))
    ]
    if not cells or source.suffix != ".ipynb":
        return
    described = describe_cells(source)
    for cell in cells:
        facts = described[cell["cell_index"]].items()
        attributes = " ".join(f'data-{name}="{html.escape(value)}"' for name, value in facts)
        cell.append(nodes.raw("", f"<span hidden {attributes}></span>", format="html"))
    first = cells[0]
    first.parent.insert(first.parent.index(first), nodes.raw("", _ABOUT, format="html"))
    doctree["live"] = True


def _is_input(node: nodes.Node) -> bool:
    return isinstance(node, nodes.container) and "cell_input" in node["classes"]


def _add_scripts(app: Sphinx, page: str, template: str, context: Any, doctree: Any) -> None:
    context["metatags"] = context.get("metatags", "") + _WITHOUT_STORAGE  # the first in the head
    python: dict[str, Any] = {
        "data-worker": "worker.js",
        "data-runtime": f"../../{runtime.FOLDER}/",
        "data-first": runtime.wheels.PAGE,
        "data-bytes": str(runtime.first_download()),
    }
    app.add_css_file("live/live.css", priority=900)
    settings = {"python": python, "sidebar": {"data-exercises": _exercise_keys(app)}}
    has_cells = doctree is not None and doctree.get("live")
    for name in _ON_EVERY_PAGE + (_WITH_CELLS if has_cells else ()):
        app.add_js_file(f"live/{name}.js", loading_method="defer", **settings.get(name, {}))


@functools.cache
def _exercise_keys(app: Sphinx) -> str:
    """The keys of each chapter's answers, as JSON, for the sidebar."""
    paths = sorted(Path(app.env.doc2path(name)) for name in app.env.found_docs)
    keys = {
        path.stem: [cell["key"] for cell in describe_cells(path).values() if "exercise" in cell]
        for path in paths
        if path.suffix == ".ipynb"
    }
    return json.dumps(keys)
