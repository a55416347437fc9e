"""The front page: the course's title, the hand-shaped seed, and the table of chapters."""

import json
from pathlib import Path

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from benford_book.chapter_names import chapter_number
from benford_book.chapters.ch04_seed_functions.shaping import ShapedSeed
from benford_book.notebooks.launch import notebooks

# For a reader who has met none of the book's words yet. front.css lays the picture out.
PLAIN_WORDS = {
    "alt": "A rising curve, the seed, with eleven handles; the density of the random numbers that "
    "it makes; and bars for their first digits. Moving a handle reshapes the density, but the "
    "bars stay on Benford's law.",
    "seed title": "1. A curve, the seed",
    "f title": "2. The random numbers it makes",
    "f axis": "size of the number",
    "digits title": "3. Their first digits",
    "holds": "Exactly Benford's law in base {base}: {share}% of these numbers start with a 1.",
    "fails": "Not Benford's law in base {base}: the digit {digit} is off by {points} percentage "
    "points.",
    "density": " Peak at {peak}; typical size {typical}.",
    "broken": "Not a seed: near y = {y} the curve is under its dashed copy, so some chances are "
    "negative.",
}


class ShapeASeed(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        drawing = nodes.raw("", ShapedSeed(PLAIN_WORDS)._recording(), format="html")
        return [nodes.container("", drawing, classes=["explorer-in-text"])]


class ChapterTable(SphinxDirective):
    """A row for each chapter in _toc.yml, with the line `benford.settles` of its metadata."""

    def run(self) -> list[nodes.Node]:
        self.env.note_reread()  # Sphinx does not know that this page depends on the others
        sources = notebooks(self.env.app)
        listed = [
            item
            for part in self.env.app.config.external_site_map.root.subtrees
            for item in part.items
        ]
        rows = ["| Chapter | What it settles |", "|---|---|"]
        for page in (str(item).removesuffix(".ipynb") for item in listed):
            if page in sources and (number := chapter_number(page)) is not None:
                rows.append(f"| {number}. {{doc}}`/{page}` | {_settles(sources[page])} |")
        return self.parse_text_to_nodes("\n".join(rows))


def _settles(notebook: Path) -> str:
    metadata = json.loads(notebook.read_bytes())["metadata"]
    return metadata.get("benford", {}).get("settles", "").replace("|", r"\|")


def setup(app: Sphinx) -> None:
    app.add_directive("shape-a-seed", ShapeASeed)
    app.add_directive("chapter-table", ChapterTable)


def set_title(app: Sphinx, doctree: nodes.document) -> None:
    """The front page's heading is the `title` of _config.yml, so a course sets it once."""
    next(doctree.findall(nodes.title))[:] = [nodes.Text(app.config.html_title)]


def list_the_index(doctree: nodes.document) -> None:
    """Put the index at the end of the sidebar. _toc.yml can list only pages that have a source."""
    if parts := list(doctree.findall(addnodes.toctree)):
        parts[-1]["entries"].append((None, "genindex"))
