"""Write a page from one of the files in `templates/`."""

from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from sphinx.application import Sphinx

_TEMPLATES = Environment(
    loader=PackageLoader("benford_book.lecturing"), autoescape=True, undefined=StrictUndefined
)


def write_page(app: Sphinx, address: str, template: str, **values: Any) -> None:
    page = Path(app.outdir, address)
    page.parent.mkdir(exist_ok=True)
    book = {"title": app.config.html_title, "front": f"../{app.config.root_doc}.html"}
    page.write_text(_TEMPLATES.get_template(template).render(book=book, **values), encoding="utf-8")
