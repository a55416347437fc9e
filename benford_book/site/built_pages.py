"""The pages of the built book, read back so that previews, slides and the like can be cut out."""

from dataclasses import dataclass
from pathlib import Path

from bs4 import BeautifulSoup, SoupStrainer, Tag
from sphinx.application import Sphinx


@dataclass(frozen=True)
class BuiltPage:
    name: str  # such as "chapters/04-seed-functions"
    title: str  # such as "4. Seed functions"
    source: Path
    article: Tag


def read_pages(app: Sphinx) -> list[BuiltPage]:
    """In the order of _toc.yml."""
    names = [app.config.root_doc, *app.env.toctree_includes.get(app.config.root_doc, [])]
    return [_read(app, name) for name in names]


def _read(app: Sphinx, name: str) -> BuiltPage:
    markup = Path(app.outdir, f"{name}.html").read_text(encoding="utf-8")
    page = BeautifulSoup(markup, "html.parser", parse_only=SoupStrainer("article"))
    for link in page.find_all("a", class_="headerlink"):
        link.decompose()
    title = page.find_all("h1")[0].text
    return BuiltPage(name, title, Path(app.env.doc2path(name)), page.find_all("article")[0])
