"""Which files of a built site go into the offline copy."""

import hashlib
import json
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

from benford_book.python_in_page import runtime

# The size and hash of each file, by its address from the top of the site.
Files = dict[str, dict[str, Any]]

_LEFT_OUT = (
    "lite/*",
    f"{runtime.FOLDER}/*",  # its lock file says which of these count
    "offline/contents.json",
    "offline/edition.txt",
    ".*",  # hosts often refuse these
    "*/.*",
    "*.map",
    "_static/locales/*",  # the theme's translations, which only the build reads
)
# MathJax comes in many bundles, of a megabyte or two each. A book loads one.
_BUNDLES = ("_static/mathjax/tex-*.js", "_static/mathjax/mml-*.js")


def files(site: Path, front: Path) -> Files:
    pages = "".join(page.read_text(encoding="utf-8") for page in front.parent.glob("*.html"))

    def is_wanted(name: str) -> bool:
        if _matches(name, _BUNDLES):
            return name in pages
        return not _matches(name, _LEFT_OUT)

    names = [path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()]
    lock = f"{runtime.FOLDER}/{runtime.LOCK}"
    wanted = [*sorted(filter(is_wanted, names)), lock]
    return {name: _facts(site / name) for name in wanted} | _python(site / lock)


def size(listed: Files) -> int:
    """Files that are alike are fetched once."""
    return sum({facts["sha256"]: facts["size"] for facts in listed.values()}.values())


def _matches(name: str, patterns: tuple[str, ...]) -> bool:
    return any(fnmatch(name, pattern) for pattern in patterns)


def _facts(path: Path) -> dict[str, Any]:
    content = path.read_bytes()
    return {"size": len(content), "sha256": hashlib.sha256(content).hexdigest()}


def _python(lock_file: Path) -> Files:
    """In a book that was built without Pyodide, these include whole addresses on its CDN."""
    lock = json.loads(lock_file.read_bytes())
    named = {lock["core"]["home"] + name: facts for name, facts in lock["core"]["files"].items()}
    named |= {facts["file_name"]: facts for facts in lock["packages"].values()}
    return {
        name if "://" in name else f"{runtime.FOLDER}/{name}": {
            "size": facts["size"],
            "sha256": facts["sha256"],
        }
        for name, facts in named.items()
    }
