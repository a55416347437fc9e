"""Give each explorer a name, an anchor in its chapter, a page of its own and a gallery entry."""

import html
import json
import re
from dataclasses import dataclass
from pathlib import Path

from bs4 import Tag
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from benford_book.chapter_names import storage_name
from benford_book.site.built_pages import BuiltPage

from .rendering import write_page

FOLDER = "explorers"
_OPENING = '<div class="explorer" role="group"'
_TITLE = '<div class="explorer-title">'
# A call at the start of a line, with its first argument if that is a plain name.
_CALL = re.compile(r"^(?:explorers\.)?(\w+)\(\s*(?:(\))|(?!lambda\b)(\w+)\s*[,)])?", re.MULTILINE)
_logger = logging.getLogger(__name__)


def name_of(code: str, place: str) -> str:
    """The name of the explorer that a cell shows. `place` tells apart those that have no other.

    >>> name_of("explorers.telescope()", "4-cell-7")
    'telescope'
    >>> name_of("explorers.explore(tilted, a=(0, 1))", "14-tilts")
    'tilted'
    >>> name_of("explorers.workbench(wobbly, base=10)", "9-cell-11")
    'workbench-wobbly'
    >>> name_of("explorers.explore(lambda r: seeds.linear(r), r=(1, 2))", "9-ramps")
    'explore-9-ramps'
    """
    *_, (function, no_arguments, first) = ("explorer", "", ""), *_CALL.findall(code)
    if no_arguments:
        return function
    if function == "explore" and first:
        return first
    return f"{function}-{first or place}"


def name_explorers(doctree: nodes.document, notebook: Path) -> None:
    cells = json.loads(notebook.read_bytes())["cells"]
    used = {"index"}  # the gallery's name
    for box in doctree.findall(nodes.container):
        if box.get("nb_element") != "cell_code":
            continue
        cell = cells[box["cell_index"]]
        place = f"{storage_name(notebook)}-{cell.get('id', box['cell_index'])}"
        for output in box.findall(nodes.raw):
            if output.astext().startswith(_OPENING):
                name = name_of("".join(cell["source"]), place)
                while name in used:
                    name += "-again"
                used.add(name)
                output[:] = [nodes.Text(_with_address(output.astext(), html.escape(name)))]


def _with_address(markup: str, name: str) -> str:
    link = f'<a class="explorer-open" href="../{FOLDER}/{name}.html">Full size</a>'
    named = markup.replace(_OPENING, f'{_OPENING} id="explorer-{name}" data-name="{name}"', 1)
    return named.replace(_TITLE, link + _TITLE, 1)


@dataclass(frozen=True)
class _Shown:
    """An explorer, and the first chapter that shows it."""

    name: str
    title: str
    markup: str
    first_frame: Tag
    chapter: BuiltPage


def write_pages(app: Sphinx, pages: list[BuiltPage]) -> None:
    shown: dict[str, _Shown] = {}
    for page in pages:
        for explorer in page.article.select(".explorer[data-name]"):
            name = str(explorer["data-name"])
            title, frame = explorer.select(".explorer-title, .explorer-panels")
            first = shown.setdefault(name, _Shown(name, title.text, str(explorer), frame, page))
            if first.markup != str(explorer):
                _logger.warning(
                    f"{first.chapter.name} has another explorer called {name}: rename one",
                    location=page.name,
                )
    for each in shown.values():
        write_page(app, f"{FOLDER}/{each.name}.html", "explorer.html", explorer=each)
    chapters = [(page, [each for each in shown.values() if each.chapter is page]) for page in pages]
    write_page(app, f"{FOLDER}/index.html", "gallery.html", chapters=chapters)
