"""Where things are, for the tests that read the book."""

import json
from pathlib import Path

import nbformat
import pytest

from benford_book import explorers
from benford_book.exercise_engine.answer_keys import with_keys

ROOT = Path(__file__).parent.parent
SITE = ROOT / "_build" / "html"
NOTEBOOKS = sorted((ROOT / "chapters").glob("*.ipynb"))
CHAPTERS = [path for path in NOTEBOOKS if path.name[0].isdigit()]
PAGES = sorted(path.stem for path in (ROOT / "chapters").glob("[!.]*.*"))
EXPLORERS = [name for name in explorers.__all__ if name not in ("Explorer", "explore", "upload")]


def matrix(cases, first):
    """Parameters for a slow test. `make test` runs the case named `first`, and no other."""
    named = {getattr(case, "stem", case): case for case in cases}
    assert first in named
    return [
        pytest.param(case, id=name, marks=[] if name == first else pytest.mark.matrix)
        for name, case in named.items()
    ]


def cells(path, kind=None, tag=None):
    """With the keys of its questions filled in, as readers get it, so that it runs anywhere."""
    notebook = nbformat.reads(json.dumps(with_keys(json.loads(path.read_bytes()))), as_version=4)
    return [
        cell
        for cell in notebook.cells
        if kind in (None, cell.cell_type) and tag in (None, *cell.metadata.get("tags", []))
    ]


def text(path, kind=None, tag=None):
    return "\n\n".join(cell.source for cell in cells(path, kind, tag))


def facts(cell):
    """What a cell's metadata says for the book's tools. docs/extending.md lists the keys."""
    return cell.metadata.get("benford", {})


def cells_with(key):
    """Parameters for a test of each cell that has this key among its facts."""
    return [
        pytest.param(chapter, cell, id=f"{chapter.stem}/{cell.id}")
        for chapter in NOTEBOOKS
        for cell in cells(chapter)
        if key in facts(cell)
    ]
