"""A cell shows what Run All would show. One Python serves every run, in a shuffled order."""

import random

import matplotlib
import pytest
from edits import SLIPS, SMALL_CHAPTER, agrees, edited, in_ipython
from page_reader import Reader
from project import ROOT, cells

SLIPS_IN_CHAPTER_2 = [
    "sum = 0",
    "b = 8",
    "u = np.array([0.2, 0.4])",
    "u *= 0.5",
    "np.random.default_rng(1).shuffle(u)",
    "def f(x):\n    return np.where((x >= 1) & (x < 100), 1 / (x * np.log(100)), 0)",
    "print(X.cdf(5).round(6), b)",
    "print(g(u).round(6))",
    "1 / 0",
]


def disagreements(notebooks, is_compared=lambda cell: True):
    runs = [
        (notebook[:i], cell, shown[i])
        for notebook, shown in zip(notebooks, in_ipython(notebooks), strict=True)
        for i, cell in enumerate(notebook)
        if is_compared(cell)
    ]
    random.Random(0).shuffle(runs)
    reader = Reader()
    with matplotlib.rc_context():
        for above, cell, expected in runs:
            reader.run(cell["code"], above, cell["original"])
            if not agrees(reader.messages, expected):
                yield [c["code"] for c in (*above, cell)], expected, reader.messages


def test_random_edits_of_a_small_chapter():
    notebooks = [edited(SMALL_CHAPTER, SLIPS, seed) for seed in range(100)]
    assert next(disagreements(notebooks), None) is None


def test_a_function_of_the_readers_that_the_books_cells_call_for_its_effect():
    """Random edits seldom hit on this, so each such function is tried after every cell."""
    notebooks = [
        [
            {"code": f"{code}\n{slip}" if i == place else code, "original": code}
            for i, code in enumerate(SMALL_CHAPTER)
        ]
        for slip in SLIPS
        if "def f" in slip or "def answer" in slip
        for place in range(len(SMALL_CHAPTER))
    ]
    assert next(disagreements(notebooks), None) is None


@pytest.mark.slow
def test_random_edits_of_chapter_2():
    chapter = [
        cell.source
        for cell in cells(ROOT / "chapters" / "02-benford-random-variables.ipynb", "code")
        if not cell.metadata.get("tags") and "explorers." not in cell.source
    ]
    notebooks = [edited([*chapter, ""], SLIPS_IN_CHAPTER_2, seed) for seed in range(6)]
    draws_nothing = lambda cell: "plots." not in cell["code"]  # noqa: E731
    assert next(disagreements(notebooks, draws_nothing), None) is None
