"""Which earlier statements a cell is given."""

import ast
import builtins

import pytest
from project import CHAPTERS, cells

from benford_book.page.worker.preparation import needed
from benford_book.page.worker.statements import statements_of


def supplied(earlier, cell):
    chosen, _ = needed(statements_of(earlier, "earlier"), statements_of(cell, "cell"))
    return [ast.unparse(statement.node).splitlines()[0] for statement in chosen]


@pytest.mark.parametrize(
    ("earlier", "cell", "expected"),
    [
        ("from scipy import special, stats", "special.ndtr", ["from scipy import special"]),
        ("import a.b\nimport a.c", "a.b", ["import a.b", "import a.c"]),
        ("from math import *\nx = 1", "sin(1)", ["from math import *"]),
        ("x = 1\nx = 2", "x", ["x = 2"]),
        ("x = 1\nx += 2", "x", ["x = 1", "x += 2"]),
        ("x = 1", "x = 2\nx", []),
        ("x = 1", "x = x + 1", ["x = 1"]),
        ("y = 1", "for y in (1, 2):\n    print(y)", []),
        ("y = 1", "def H(y):\n    return y\nH(2)", []),
        ("y = 1\nz = 2", "[y + z for y in (1, 2)]", ["z = 2"]),
        ("x = 1\nif flag:\n    x = 2", "x", ["x = 1", "if flag:"]),
        ("x = []\nx.append(1)\nprint(x)", "x", ["x = []", "x.append(1)"]),
        ("x = {}\nx[1] = 2", "x", ["x = {}", "x[1] = 2"]),
        ("k = 1\ndef f(): return k\nk = 2", "f()", ["def f():", "k = 2"]),
        ("def f(): return g()\ndef g(): return k\nk = 2", "f()", ["def f():", "def g():", "k = 2"]),
        ("k = 1\ndef f(a=k): return a", "f()", ["k = 1", "def f(a=k):"]),
        ("k = 1\nclass A:\n    def m(self): return k", "A().m()", ["k = 1", "class A:"]),
        ("import plots\nplots.draw()", "plots.other()", ["import plots"]),
        ("H = 1\nax = plots.seed(H)", "H", ["H = 1"]),
        ("ax = plots.seed()\ndraw(ax=ax)", "ax", ["ax = plots.seed()", "draw(ax=ax)"]),
        ("r = np.default_rng()\nx = draw(r)", "r", ["r = np.default_rng()", "x = draw(r)"]),
    ],
)
def test_a_cell_gets_what_it_needs_and_no_more(earlier, cell, expected):
    assert supplied(earlier, cell) == expected


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
def test_every_cell_can_be_run_first_and_every_solution_as_an_answer(chapter):
    earlier = []
    for cell in cells(chapter, "code"):
        statements = statements_of(cell.source, cell.id)
        assert needed(earlier, statements)[1] <= {*dir(builtins), "display"}, cell.id
        if not {"answer", "solution"} & set(cell.metadata.get("tags", [])):
            earlier += statements
