"""The book's Sphinx extension."""

import os
from importlib.resources import as_file, files
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.fileutil import copy_asset_file

from .explorers._engine.explorer import BOOK_BUILD
from .notebooks import launch, lite, problem_sets
from .page import live_cells, runtime
from .site import finding, folding, numbering, shaping, typography, weight


def setup(app: Sphinx) -> dict[str, Any]:
    os.environ[BOOK_BUILD] = "1"  # the kernels inherit it, and record their explorers
    app.connect("config-inited", _add_static_files)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("build-finished", _copy_explorer_style)
    for part in (
        finding,
        folding,
        launch,
        lite,
        live_cells,
        numbering,
        problem_sets,
        runtime,
        shaping,
        typography,
        weight,
    ):
        part.setup(app)
    return {"parallel_read_safe": True}


def _add_static_files(app: Sphinx, config: Config) -> None:
    config.html_static_path.append(str(Path(__file__).parent / "site" / "static"))
    app.add_js_file("player.js")
    app.add_css_file("explorer.css")
    app.add_css_file("book.css", priority=900)


def _copy_explorer_style(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        with as_file(files("benford_book.explorers._engine") / "explorer.css") as style:
            copy_asset_file(str(style), str(Path(app.outdir) / "_static"))


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """Jupyter Book adds Thebe's scripts twice even when it is off, and the second copy throws."""

    def is_thebe(script: Any) -> bool:
        return "thebe" in f"{script.filename} {script.attributes.get('body')}".lower()

    context["script_files"][:] = [s for s in context["script_files"] if not is_thebe(s)]
