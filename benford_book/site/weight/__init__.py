"""Keep a chapter light for those who only read it."""

import re
from pathlib import Path

from sphinx.application import Sphinx

from . import figures, icons

_SEARCH = re.compile(
    r'<script src="[./]*(?:_static/)?(?:searchtools|language_data|searchindex)\.js"></script>'
)


def setup(app: Sphinx) -> None:
    app.add_css_file(icons.STYLE)
    app.connect("build-finished", _lighten)


def _lighten(app: Sphinx, error: Exception | None) -> None:
    if error is not None or app.builder.format != "html":
        return
    site = Path(app.outdir)
    icons.write_small_fonts(site)
    figures.use_palettes(site)
    # The theme puts the whole search index into every page. Only the search page reads it.
    for page in site.glob("chapters/*.html"):
        page.write_text(_SEARCH.sub("", page.read_text(encoding="utf-8")), encoding="utf-8")
