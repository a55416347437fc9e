"""Tell Sphinx's search and index where each numbered thing is, and where each term is defined.

Each becomes an object of Sphinx's standard domain, which search.js ranks by how well its name fits.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from .numbering import MENTION

_GLOSSARY = "chapters/glossary"
_PAPERS_FIGURE = "paper-figure-"
_TOP = "main-content"  # the theme's anchor on every page

Place = tuple[str, str, str]  # a name, its page, and its anchor there


def setup(app: Sphinx) -> None:
    app.add_crossref_type("numbered", "numbered")
    app.add_crossref_type("paper", "paper", objname="as the paper numbers it")
    app.add_crossref_type("definition", "definition")
    app.config.html_search_scorer = str(Path(__file__).with_name("search.js"))
    app.set_html_assets_policy("always")  # so that the search page has MathJax for its snippets
    # Sphinx has saved its environment by then, so a later build finds nothing stale in it.
    app.connect("write-started", _note_places)


def _note_places(app: Sphinx, builder: Any) -> None:
    env = builder.env
    objects, index = env.domains["std"].objects, env.domains["index"].entries
    for name, page, anchor in _numbered(env):
        objects["numbered", name] = page, anchor
    for label, place in env.domains["std"].anonlabels.items():
        if label.startswith(_PAPERS_FIGURE):
            objects["paper", f"Figure {label.removeprefix(_PAPERS_FIGURE)}"] = place
    if index.pop(_GLOSSARY, None):  # the index leads to the chapters instead
        for term, page, anchor in _defined(env.get_and_resolve_doctree(_GLOSSARY, builder)):
            objects["definition", term] = page, anchor
            index.setdefault(page, []).append(("single", term, anchor, "main", None))


def _numbered(env: Any) -> Iterator[Place]:
    for page, anchor, name in env.domains["std"].labels.values():
        if MENTION.fullmatch(str(name)):  # Sphinx's own labels have lazy names
            yield f"Equation {name}" if name.startswith("(") else name, page, anchor
    for page, kinds in env.toc_fignumbers.items():
        for kind in ("exercise", "figure"):
            for anchor, number in kinds.get(kind, {}).items():
                yield _name(kind, number), page, anchor
    for page, numbers in env.toc_secnumbers.items():
        for anchor, number in numbers.items():
            yield _name("section" if anchor else "chapter", number), page, anchor[1:] or _TOP


def _name(kind: str, number: tuple[int, ...]) -> str:
    return f"{kind.title()} {'.'.join(map(str, number))}"


def _defined(glossary: nodes.document) -> Iterator[Place]:
    """An entry's last link leads to where its terms are defined."""
    for term in glossary.findall(nodes.term):
        links = [link["refuri"] for link in term.parent.findall(nodes.reference)]
        own_entry = f"glossary#{term['ids'][0]}"  # for a term whose chapter is omitted
        file, _, anchor = (links or [own_entry])[-1].partition("#")
        yield term.astext(), f"chapters/{Path(file).stem}", anchor
