"""The book's Sphinx extension."""

import os
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from .explorers._engine.explorer import BOOK_BUILD
from .notebooks import launch, lite, problem_sets
from .page import live_cells, runtime
from .site import finding, folding, numbering, shaping, typography, weight

_HERE = Path(__file__).parent
_STATIC = ("site/static", "explorers/_engine/explorer.css")


def setup(app: Sphinx) -> dict[str, Any]:
    os.environ[BOOK_BUILD] = "1"  # the kernels inherit it, and record their explorers
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("build-finished", _finish_the_site)
    for part in (
        finding,
        folding,
        launch,
        lite,
        live_cells,
        numbering,
        problem_sets,
        shaping,
        typography,
    ):
        part.setup(app)
    app.config.html_static_path += [str(_HERE / path) for path in _STATIC]
    app.add_js_file("player.js")
    app.add_css_file("explorer.css")
    app.add_css_file("book.css", priority=900)
    app.add_css_file(weight.icons.STYLE)
    return {"parallel_read_safe": True}


def _finish_the_site(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        site = Path(app.outdir)
        runtime.write_runtime(site / runtime.FOLDER, runtime.pyodide.fetch())
        launch.write_downloads(app)
        lite.write_lite(app)
        problem_sets.write_archives(app)
        weight.lighten(site)


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """Jupyter Book adds Thebe's scripts twice even when it is off, and the second copy throws."""

    def is_thebe(script: Any) -> bool:
        return "thebe" in f"{script.filename} {script.attributes.get('body')}".lower()

    context["script_files"][:] = [s for s in context["script_files"] if not is_thebe(s)]
