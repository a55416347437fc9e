"""Where a chapter's links lead, which depends on where its notebook will be."""

from collections.abc import Collection
from pathlib import Path, PurePosixPath
from urllib.parse import quote, unquote, urljoin, urlsplit

from .markdown import Links


def to_neighbours(chapters: Collection[Path]) -> Links:
    """For notebooks that share a folder. Each program names headings its own way, so skip those."""
    names = {chapter.stem: chapter.name for chapter in chapters}

    def address(target: str) -> str | None:
        name = names.get(PurePosixPath(unquote(urlsplit(target).path)).stem)
        return quote(name) if name else None

    return address


def to_site(page: str, omitted: Collection[str] = ()) -> Links:
    """For a notebook on its own. `page` is the address of its page in the book, if known.

    `omitted` names the files that this copy of the book leaves out.
    """
    omitted_pages = {PurePosixPath(file).stem for file in omitted}

    def address(target: str) -> str | None:
        link = urlsplit(target)
        path = PurePosixPath(link.path)
        if path.stem in omitted_pages:
            return None
        if not (page and path.name and path.suffix in ("", ".md", ".ipynb")):
            return None
        return urljoin(page, link._replace(path=str(path.with_suffix(".html"))).geturl())

    return address
