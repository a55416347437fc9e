"""JupyterLite inside the site, and each chapter's link to itself there."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import quote

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util import logging

from benford_book.page import runtime

from ..edition import Unconvertible, edition_of, to_neighbours
from ..launch import notebooks
from .app import write_app

FOLDER = "lite"
_HERE = Path(__file__).parent
_BOX = """
<p class="lite-box"><a class="lite-link" href="{link}">Open in JupyterLite</a>
<span><span class="lite-served">This chapter as a full notebook, with nothing to install.</span>
<span class="lite-from-disk" hidden>This cannot work from disk: run <code>make serve</code> or
<code>benford-book serve</code>, and open the address that it prints.</span>
For a Jupyter of your own, download <a href="{notebook}" download>the notebook</a> and
<a href="{wheel}" download>the library's wheel</a>.</span></p>"""
_logger = logging.getLogger(__name__)


def setup(app: Sphinx) -> None:
    if not (find_spec("jupyterlite_core") and find_spec("jupyterlite_pyodide_kernel")):
        _logger.info("JupyterLite is left out: install the extra [book] again to get it.")
        return
    app.connect("config-inited", _add_static_files)
    app.connect("html-page-context", _add_link)
    app.connect("build-finished", _add_to_the_site)


def write_lite(site: Path, chapters: list[Path]) -> None:
    """Write the app beside the site's runtime, with the reader's edition of each chapter."""
    notice, links = (_HERE / "notice.md").read_text(encoding="utf-8"), to_neighbours(chapters)
    contents = {}
    for chapter in chapters:
        try:
            contents[chapter.name] = edition_of(chapter, links, notice=notice.strip())
        except Unconvertible:  # writing its download has warned of this
            contents[chapter.name] = chapter.read_bytes()
    write_app(site / FOLDER, contents, lock=f"../{runtime.FOLDER}/{runtime.LOCK}")


def _add_static_files(app: Sphinx, config: Config) -> None:
    config.html_static_path.append(str(_HERE / "static"))
    app.add_js_file("lite-link.js", loading_method="defer")
    app.add_css_file("lite-link.css")


def _add_link(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    if chapter := notebooks(app).get(page):
        root = context["content_root"]
        box = _BOX.format(
            link=f"{root}{FOLDER}/lab/index.html?path={quote(chapter.name)}",
            notebook=f"{root}_sources/{quote(page)}.ipynb",
            wheel=f"{root}{runtime.FOLDER}/{runtime.wheels.library_file_name()}",
        )
        context["body"] = context["body"].replace("</h1>", f"</h1>{box}", 1)


def _add_to_the_site(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        write_lite(Path(app.outdir), list(notebooks(app).values()))
