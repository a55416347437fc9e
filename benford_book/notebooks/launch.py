"""The download, Colab and Binder buttons, which all lead to the reader's edition.

Colab and Binder open notebooks from GitHub, so their buttons exist only once `repository: url:` is
set in _config.yml.
"""

import re
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.errors import ConfigError
from sphinx.util import logging

from . import lab
from .edition import Unconvertible, edition_of, to_site

PUBLISHED_BRANCH = "gh-pages"  # .github/workflows/pages.yml puts the downloads there
_GITHUB = re.compile(r"https://github\.com/([\w.-]+/[\w.-]+?)(?:\.git)?/?")
_logger = logging.getLogger(__name__)


def notebooks(app: Sphinx) -> dict[str, Path]:
    """The source of each page that is a notebook."""
    sources = {page: Path(app.env.doc2path(page)) for page in sorted(app.env.found_docs)}
    return {page: source for page, source in sources.items() if source.suffix == ".ipynb"}


def _repository(app: Sphinx) -> str | None:
    """The repository as "owner/name", if one is set."""
    if not (url := app.config.html_theme_options.get("repository_url")):
        return None
    if not (match := _GITHUB.fullmatch(url)):
        raise ConfigError(f"repository url must be https://github.com/OWNER/NAME, not {url!r}")
    return match[1]


def setup(app: Sphinx) -> None:
    options = app.config.html_theme_options
    options["launch_buttons"] = {}
    if repository := _repository(app):
        options["repository_url"] = f"https://github.com/{repository}"
        options["use_repository_button"] = True
        options["launch_buttons"] = {
            "notebook_interface": "jupyterlab",
            "binderhub_url": "https://mybinder.org",
            "colab_url": "https://colab.research.google.com",
        }


def point_at_the_edition(page: str, context: dict[str, Any]) -> None:
    for group in context.get("header_buttons", []):
        for button in group.get("buttons", [group]):
            if button.get("text") == "Colab":
                repository = button["url"].split("/blob/")[0]
                button["url"] = f"{repository}/blob/{PUBLISHED_BRANCH}/_sources/{page}.ipynb"
            elif button.get("text") == "Binder":
                binder, name = button["url"].split("?")[0], page.split("/")[-1]
                button["url"] = f"{binder}?urlpath=lab/tree/{lab.FOLDER}/{name}.ipynb"


def write_downloads(app: Sphinx) -> None:
    site, requirement = app.config.html_baseurl, ""
    if repository := _repository(app):
        branch = app.config.html_theme_options["repository_branch"]
        requirement = f"benford-lib @ git+https://github.com/{repository}@{branch}"
        site = site or _pages_address(repository)
    for page, source in notebooks(app).items():
        links = to_site(
            f"{site.rstrip('/')}/{page}.html" if site else "", app.config.benford_omitted
        )
        download = Path(app.outdir, "_sources", f"{page}.ipynb")
        download.parent.mkdir(parents=True, exist_ok=True)
        try:
            download.write_bytes(edition_of(source, links, requirement))
        except Unconvertible as fault:
            _logger.warning(f"no reader's edition of {fault}", type="benford", subtype="edition")


def _pages_address(repository: str) -> str:
    owner, name = repository.split("/")
    host = f"{owner.lower()}.github.io"
    return f"https://{host}" if name.lower() == host else f"https://{host}/{name}"
