"""Collect the equations, statements, exercises and terms that a link can show in place.

They go into one script, which previews.js loads when a reader first points at such a link. A page
that is opened from disk may load a script, but may not fetch another page.
"""

import json
from pathlib import Path

from bs4 import Tag

from .built_pages import BuiltPage

SCRIPT = "_static/preview-texts.js"
# The starts of their anchors. previews.js knows a link to one by the same words.
_KINDS = ("eq-", "definition-", "proposition-", "corollary-", "example-", "exercise-", "term-")


def write_previews(site: Path, pages: list[BuiltPage]) -> None:
    previews = {
        anchor: _preview(part)
        for page in pages
        for part in page.article.find_all(["div", "dt", "span"], id=True)
        if (anchor := str(part["id"])).startswith(_KINDS)
    }
    (site / SCRIPT).write_text(f"window.benfordPreviews = {json.dumps(previews)};", "utf-8")


def _preview(part: Tag) -> str:
    if part.name == "dt":
        definition = part.find_next_siblings("dd", limit=1)[0]
        return f"<p><strong>{part.decode_contents()}</strong></p>{definition.decode_contents()}"
    if part.name == "span":  # a second anchor of something, such as (8.4) for (8.4a)
        return str(part.parent)
    return str(part)
