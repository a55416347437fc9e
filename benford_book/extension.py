"""The book's Sphinx extension: what each part does at each stage of a build."""

import json
import os
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from .exercise_engine.answer_keys import with_keys
from .explorer_engine.explorer import BOOK_BUILD
from .lecturing import decks, explorer_pages, slides
from .notebooks import launch, lite, problem_sets
from .offline import write_offline
from .python_in_page import live_cells, runtime
from .site import (
    built_pages,
    chapter_numbers,
    download_size,
    folding,
    front_page,
    numbering,
    omitted,
    previews,
    questions,
    search,
    typography,
)

_HERE = Path(__file__).parent
_STATIC = (
    "site/static",
    "python_in_page/static",
    "notebooks/lite/static",
    "explorer_engine/static",
    "lecturing/static",
)


def setup(app: Sphinx) -> dict[str, Any]:
    os.environ[BOOK_BUILD] = "1"  # the kernels inherit it, and record their explorers
    omitted.setup(app)
    front_page.setup(app)
    search.setup(app)
    launch.setup(app)
    problem_sets.setup(app)
    decks.setup(app)

    app.config.html_static_path += [str(_HERE / path) for path in _STATIC]
    for script in ("shaping.js", "settings.js", "player.js"):
        app.add_js_file(script)
    for script in ("lite-link.js", "previews.js", "access.js", live_cells.SCRIPT):
        app.add_js_file(script, loading_method="defer")
    for style in ("explorer.css", "lite-link.css", download_size.icons.STYLE):
        app.add_css_file(style)
    for style in ("front.css", "book.css", "questions.css", "previews.css", "live/live.css"):
        app.add_css_file(style, priority=900)  # after any of the user's own
    app.add_css_file("access.css", priority=900)

    app.connect("source-read", _prepare_notebook)
    app.connect("doctree-read", _mark_up, priority=400)  # before Sphinx collects from it
    app.connect("env-get-updated", chapter_numbers.renumber, priority=900)  # after Sphinx counts
    app.connect("write-started", _write_script)
    app.connect("doctree-resolved", folding.fold, priority=900)
    app.connect("html-page-context", _adjust_page, priority=900)  # after the theme
    app.connect("build-finished", _finish_the_site)
    app.connect("build-finished", _list_for_offline, priority=999)  # after every file is written
    return {"parallel_read_safe": True}


def _prepare_notebook(app: Sphinx, page: str, source: list[str]) -> None:
    if page in launch.notebooks(app):
        notebook = with_keys(json.loads(source[0]))
        slides.mark_cell_ends(notebook)
        source[0] = json.dumps(notebook)


def _mark_up(app: Sphinx, doctree: nodes.document) -> None:
    if notebook := launch.notebooks(app).get(app.env.docname):
        live_cells.mark_cells(doctree, notebook)
        explorer_pages.name_explorers(doctree, notebook)
    folding.move_solution_cells(doctree)
    if app.env.docname == app.config.root_doc:
        front_page.set_title(app, doctree)
        front_page.list_the_index(doctree)
    questions.make_forms(app, doctree)
    numbering.add_targets(app, doctree)
    numbering.link_mentions(app, doctree)
    omitted.unlink(app, doctree)
    omitted.drop_rows(doctree)
    omitted.drop_terms(app, doctree)
    typography.bind_punctuation(doctree)


def _write_script(app: Sphinx, builder: Any) -> None:
    if builder.format == "html":
        live_cells.write_script(Path(app.outdir), launch.notebooks(app).values())


def _adjust_page(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    lite.add_link(app, page, context)
    decks.add_link(app, page, context)
    launch.point_at_the_edition(page, context)
    context["metatags"] = context.get("metatags", "") + live_cells.WITHOUT_STORAGE
    context["script_files"][:] = [s for s in context["script_files"] if not _is_thebe(s)]


def _is_thebe(script: Any) -> bool:
    """Jupyter Book adds Thebe's scripts twice even when it is off, and the second copy throws."""
    return "thebe" in f"{script.filename} {script.attributes.get('body')}".lower()


def _finish_the_site(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        omitted.remove_old_pages(app)
        runtime.write_runtime(app.outdir / runtime.FOLDER, runtime.pyodide.fetch())
        launch.write_downloads(app)
        lite.write_lite(app)
        problem_sets.write_archives(app)
        download_size.lighten(app.outdir)
        _cut_out_of_the_pages(app)


def _cut_out_of_the_pages(app: Sphinx) -> None:
    for folder in (explorer_pages.FOLDER, decks.FOLDER):  # they may hold a chapter since omitted
        shutil.rmtree(app.outdir / folder, ignore_errors=True)
    pages = built_pages.read_pages(app)
    previews.write_previews(app.outdir, pages)
    explorer_pages.write_pages(app, pages)
    decks.write_decks(app, pages)


def _list_for_offline(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        write_offline(app.outdir, app.config.root_doc)
