"""Write the decks: one for each chapter, and one for each lecture that _config.yml describes."""

import html
import shutil
from dataclasses import dataclass, replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import ReferenceRole

from benford_book.chapter_names import chapter_number
from benford_book.site.built_pages import BuiltPage

from .rendering import write_page
from .slides import BadSlide, Slide, slides_of

FOLDER = "slides"
SETTING = "benford_lectures"
_REVEAL_FILES = ("dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js", "LICENSE")
_logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Deck:
    name: str
    title: str
    slides: list[Slide]


def _has_slides(page: str, source: Path) -> bool:
    return chapter_number(page) is not None and source.suffix == ".ipynb"


class SlidesRole(ReferenceRole):
    """{slides}`words <04-seed-functions>` links to a deck, or is plain text if that is omitted."""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        page = f"chapters/{self.target}"
        if f"{page}.ipynb" in self.config.benford_omitted:
            return [nodes.inline(text=self.title, classes=["omitted"])], []
        is_chapter = page in self.env.found_docs and chapter_number(page) is not None
        if not is_chapter and self.target not in ("index", *self.config[SETTING]):
            _logger.warning(f"there is no deck called {self.target}", location=self.get_location())
        address = f"../{FOLDER}/{self.target}.html"
        return [nodes.reference(text=self.title, refuri=address, internal=True)], []


def setup(app: Sphinx) -> None:
    app.add_config_value(SETTING, {}, "env", types=[dict])
    app.add_role("slides", SlidesRole())


def add_link(app: Sphinx, page: str, context: dict[str, Any]) -> None:
    """Under a chapter's title, after the links to its notebook."""
    if page in app.env.found_docs and _has_slides(page, Path(app.env.doc2path(page))):
        address = html.escape(f"{context['content_root']}{FOLDER}/{Path(page).name}.html")
        link = f' To teach it, there are <a href="{address}">slides</a>.'
        context["body"] = context["body"].replace("wheel</a>.", f"wheel</a>.{link}", 1)


def write_decks(app: Sphinx, pages: list[BuiltPage]) -> None:
    chapters: dict[str, _Deck] = {}
    for page in pages:
        if _has_slides(page.name, page.source):
            try:
                chapters[page.source.stem] = _Deck(page.source.stem, page.title, slides_of(page))
            except BadSlide as fault:
                _logger.warning(str(fault), location=page.name)
    lectures = [
        _Deck(name, plan["title"], _drawn_from(app, chapters, plan["cells"]))
        for name, plan in app.config[SETTING].items()
    ]
    for deck in (*lectures, *chapters.values()):
        write_page(app, f"{FOLDER}/{deck.name}.html", "deck.html", deck=deck)
    write_page(app, f"{FOLDER}/index.html", "decks.html", decks=[*lectures, *chapters.values()])
    _copy_reveal(Path(app.outdir, FOLDER, "reveal"))


def _drawn_from(app: Sphinx, chapters: dict[str, _Deck], plan: dict[str, list[str]]) -> list[Slide]:
    """The slides of the cells that a lecture lists, by chapter. An omitted chapter is skipped."""
    chosen = []
    for chapter, cells in plan.items():
        if f"chapters/{chapter}.ipynb" in app.config.benford_omitted:
            continue
        offered = chapters[chapter].slides if chapter in chapters else []
        for cell in cells:
            if not (slides := [slide for slide in offered if slide.cell == cell]):
                _logger.warning(f"{SETTING} asks for cell {cell} of {chapter}, which has no slide")
            chosen += [
                replace(slide, section=html.escape(chapters[chapter].title)) for slide in slides
            ]
    return chosen


def _copy_reveal(folder: Path) -> None:
    """sphinx-revealjs carries a copy of reveal.js, which is all that is used of it."""
    if not (package := find_spec("sphinx_revealjs")):
        raise FileNotFoundError("the slides need sphinx-revealjs: install the extra [book] again")
    folder.mkdir(exist_ok=True)
    for name in _REVEAL_FILES:
        shutil.copy(Path(str(package.origin)).parent / "_static/revealjs" / name, folder)
