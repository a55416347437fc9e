"""A folded cell leaves no trace, needs no other folded cell, and survives invited changes."""

import pickle
import random

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.artist import Artist
from project import CHAPTERS, NOTEBOOKS, cells

from benford_book.exercises import no_trace

LAW = np.log10(1 + 1 / np.arange(1, 10))

# The changes that the text invites, by chapter and cell: the book's code, and the reader's
INVITED = {
    (2, "wrap-by-hand"): [("b = 10", "b = 8")],
    (3, "generator-by-hand"): [("1: lambda", "2: lambda")],
    (4, "telescope-by-hand"): [("H(y - 1)", "H(y - 0.5)"), ("0.3", "0.8")],
    (4, "cell-10"): [("Y.pdf(y)", "Y.pdf(y) ** 2")],
    (5, "two-scalings-by-hand"): [("p = 1.5", "p = 0.1")],
    (6, "whittaker-by-hand"): [("1000", "100_000")],
    (7, "second-base-by-hand"): [("a = b ** (1 / r)", "a = 10")],
    (8, "cell-17"): [("3, 10", "16, 2")],
    (9, "cell-11"): [("2 * np.pi", "3 * np.pi")],
    (12, "small-bases"): [("1.1", "1.01")],
    (12, "short-numbers"): [("conformity(tallies,", "conformity(tallies[tallies >= 10],")],
    (12, "cell-25"): [("source = example", 'source = b"Amount\\n" + b"12\\n345\\n" * 200')],
    (13, "rippled"): [("0, 3)", "0, 5)")],
    (13, "towns"): [("0.05", "0.01")],
    (13, "growth-by-hand"): [("r = 2", "r = 10**0.25")],
}
# Where the change is meant to spoil a result, the check cannot vouch for it. This says what it is.
SPOILT = {
    (2, "wrap-by-hand"): lambda names: np.allclose(names["wrapped_by_hand"], 1),
    (4, "telescope-by-hand"): lambda names: np.allclose(names["terms"].sum(), 1),
    (4, "cell-10"): lambda names: np.allclose(names["shares"], LAW, atol=0.003),
    (5, "two-scalings-by-hand"): lambda names: np.ptp(names["density_scaled"].sum(axis=0)) > 0.5,
    (7, "second-base-by-hand"): lambda names: np.allclose(names["stack"], 1),
}


def as_invited(number, cell):
    code = cell.source
    for old, new in INVITED.get((number, cell.id), []):
        assert code.count(old) == 1, cell.id
        code = code.replace(old, new)
    return code


def is_folded(cell):
    return bool({"hide-input", "solution"} & set(cell.metadata.get("tags", [])))


def contents(value):
    """All that could be changed in place. The library's own objects change only their caches."""
    if isinstance(value, dict):
        return {key: contents(member) for key, member in value.items()}
    if isinstance(value, list | tuple) or isinstance(value, np.ndarray) and value.dtype == object:
        return [contents(member) for member in value]
    if isinstance(value, np.ndarray | np.random.Generator | set):
        return pickle.dumps(value)
    return id(value), contents(value.get_children()) if isinstance(value, Artist) else None


def state(names):
    """What a later cell can meet: the chapter's names, and the settings that modules keep."""
    own = {name: (id(value), contents(value)) for name, value in names.items()}
    return own | {
        "random generators": pickle.dumps((random.getstate(), np.random.get_state())),
        "NumPy's settings": (np.geterr(), np.get_printoptions()),
        "matplotlib's settings": repr(dict.items(plt.rcParams)),
    }


def traces(code, names):
    before = state(names)
    exec(code, names)
    after = state(names)
    return {name for name in before | after if before.get(name) != after.get(name)}


@pytest.mark.slow
@pytest.mark.parametrize("chapter", NOTEBOOKS, ids=lambda path: path.stem)
def test_folded_cells_leave_no_trace_and_pass_after_the_invited_changes(chapter):
    """As none leaves a trace, no cell can need what a folded one made. nbval runs the originals."""
    number, names = int(chapter.name[:2]) if chapter in CHAPTERS else None, {}
    assert {name for n, name in INVITED if n == number} <= {cell.id for cell in cells(chapter)}
    with plt.rc_context():
        for cell in cells(chapter, "code"):
            if is_folded(cell):
                assert not traces(cell.source, names), cell.id
            elif "skip-execution" not in cell.metadata.get("tags", []):
                exec(as_invited(number, cell), names)
            plt.close("all")


@pytest.mark.parametrize(("number", "name"), SPOILT)
def test_an_invited_change_changes_what_the_text_says_it_will(number, name):
    code = {cell.id: cell for cell in cells(CHAPTERS[number - 1], "code")}
    set_up = [code[above].source for above in ("cell-1", "opening-density") if above in code]
    for source, holds in ((code[name].source, True), (as_invited(number, code[name]), False)):
        with plt.rc_context():
            exec("\n".join([*set_up, source]), names := {})
        plt.close("all")
        assert SPOILT[number, name](names) == holds


@pytest.mark.parametrize(
    ("code", "left"),
    [
        ("x = 1", {"x"}),
        ("spare = 1", {"spare"}),
        ("with no_trace(globals()): x, spare = 1, 2; del rows", set()),
        ("with no_trace(globals()): x += 1", {"x"}),
        ("with no_trace(globals()): rows['a'].append(1)", {"rows"}),
        ("with no_trace(globals()): rng.random()", {"rng"}),
        ("with no_trace(globals()): np.random.random()", {"random generators"}),
        ("with no_trace(globals()): ax.plot([1])", {"ax"}),
    ],
)
def test_each_kind_of_trace_is_noticed(code, left):
    names = {"no_trace": no_trace, "np": np, "ax": plt.Figure().add_subplot()}
    exec("x, rows, rng = np.zeros(3), {'a': []}, np.random.default_rng(1)", names)
    assert traces(code, names) == left


def test_a_check_that_fails_says_why_and_still_leaves_no_trace():
    names = {"b": 8}
    with (
        pytest.raises(AssertionError, match=r"(?s)changed a cell above.*Mismatched"),
        no_trace(names),
    ):
        names |= {"b": 10, "spare": 1}
        np.testing.assert_allclose(1, 2)
    assert names == {"b": 8}
