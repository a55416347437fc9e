"""Where things are, for the tests that read the book."""

from pathlib import Path

import nbformat
import pytest

from benford_book import explorers

ROOT = Path(__file__).parent.parent
SITE = ROOT / "_build" / "html"
NOTEBOOKS = sorted((ROOT / "chapters").glob("*.ipynb"))
CHAPTERS = [path for path in NOTEBOOKS if path.name[0].isdigit()]
PAGES = sorted(path.stem for path in (ROOT / "chapters").glob("[!.]*.*"))
EXPLORERS = [name for name in explorers.__all__ if name not in ("Explorer", "explore", "upload")]


def matrix(cases, first):
    """Parameters for a browser test. `make test` runs the case named `first`, and no other."""
    named = {getattr(case, "stem", case): case for case in cases}
    assert first in named
    return [
        pytest.param(case, id=name, marks=[] if name == first else pytest.mark.matrix)
        for name, case in named.items()
    ]


def cells(path, kind=None, tag=None):
    return [
        cell
        for cell in nbformat.read(path, as_version=4).cells
        if kind in (None, cell.cell_type) and tag in (None, *cell.metadata.get("tags", []))
    ]


def text(path, kind=None, tag=None):
    return "\n\n".join(cell.source for cell in cells(path, kind, tag))
