"""Keep a chapter light for those who only read it."""

import re
from pathlib import Path

from . import figures, icons

_SEARCH = re.compile(
    r'<script src="[./]*(?:_static/)?(?:searchtools|language_data|searchindex)\.js"></script>'
)


def lighten(site: Path) -> None:
    icons.write_small_fonts(site)
    figures.use_palettes(site)
    # The theme puts the whole search index into every page. Only the search page reads it.
    for page in site.glob("chapters/*.html"):
        page.write_text(_SEARCH.sub("", page.read_text(encoding="utf-8")), encoding="utf-8")
