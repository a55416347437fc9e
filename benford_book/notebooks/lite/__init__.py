"""JupyterLite inside the site, and each chapter's link to itself there."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import quote

from sphinx.application import Sphinx
from sphinx.util import logging

from benford_book.python_in_page import runtime

from ..edition import Unconvertible, edition_of, to_neighbours
from ..hand_outs import hand_outs
from ..launch import notebooks
from .app import write_app

FOLDER = "lite"
_NOTICE = Path(__file__).with_name("notice.md")
_BOX = """
<p class="lite-box"><a class="lite-link" href="{link}">Open in JupyterLite</a>
<span><span class="lite-served">{what}, with nothing to install.</span>
<span class="lite-from-disk" hidden>This cannot work from disk: run <code>make serve</code> or
<code>benford-book serve</code>, and open the address that it prints.</span>
{downloads}</span></p>"""
_DOWNLOADS = """For a Jupyter of your own, download {work} and
<a href="{wheel}" download>the library's wheel</a>."""
_IS_INSTALLED = all(map(find_spec, ("jupyterlite_core", "jupyterlite_pyodide_kernel")))
_logger = logging.getLogger(__name__)


def box(root: str, notebook: str, what: str, work: str) -> str:
    """HTML that opens `notebook` in JupyterLite, or offers the link `work` and the wheel instead.

    `root` leads from the page to the top of the site.
    """
    wheel = f"{root}{runtime.FOLDER}/{runtime.wheels.library_file_name()}"
    downloads = _DOWNLOADS.format(work=work, wheel=wheel)
    if not _IS_INSTALLED:
        return f"<p>{downloads}</p>"
    link = f"{root}{FOLDER}/lab/index.html?path={quote(notebook)}"
    return _BOX.format(link=link, what=what, downloads=downloads)


def write_lite(app: Sphinx) -> None:
    """Write the app beside the site's runtime, with the hand-outs and the reader's notebooks."""
    if not _IS_INSTALLED:
        _logger.info("JupyterLite is left out: install the extra [book] again to get it.")
        return
    chapters = notebooks(app).values()
    notice, links = _NOTICE.read_text(encoding="utf-8"), to_neighbours(chapters)
    contents = dict(hand_outs(app))
    for chapter in chapters:
        try:
            contents[chapter.name] = edition_of(chapter, links, notice=notice.strip())
        except Unconvertible:  # writing its download has warned of this
            contents[chapter.name] = chapter.read_bytes()
    write_app(app.outdir / FOLDER, contents)


def add_link(app: Sphinx, page: str, context: dict[str, Any]) -> None:
    if _IS_INSTALLED and (chapter := notebooks(app).get(page)):
        root = context["content_root"]
        download = f'<a href="{root}_sources/{quote(page)}.ipynb" download>the notebook</a>'
        links = box(root, chapter.name, "This chapter as a full notebook", download)
        context["body"] = context["body"].replace("</h1>", f"</h1>{links}", 1)
