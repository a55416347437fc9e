"""A folded cell leaves no trace, needs no other folded cell, and survives invited changes."""

import pickle
import random

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.artist import Artist
from project import NOTEBOOKS, cells, cells_with, facts, matrix

from benford_book.exercises import no_trace

LAW = np.log10(1 + 1 / np.arange(1, 10))


def as_invited(cell):
    """The cell's code after the changes that the text invites a reader to make."""
    code = cell.source
    for old, new in facts(cell).get("invited", {}).items():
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
@pytest.mark.parametrize("chapter", matrix(NOTEBOOKS, first="02-benford-random-variables"))
def test_folded_cells_leave_no_trace_and_pass_after_the_invited_changes(chapter):
    """As none leaves a trace, no cell can need what a folded one made. nbval runs the originals."""
    names = {}
    with plt.rc_context():
        for cell in cells(chapter, "code"):
            if is_folded(cell):
                assert not traces(cell.source, names), cell.id
            elif "skip-execution" not in cell.metadata.get("tags", []):
                exec(as_invited(cell), names)
            plt.close("all")


@pytest.mark.parametrize(("chapter", "cell"), cells_with("true_until_changed"))
def test_an_invited_change_changes_what_the_text_says_it_will(chapter, cell):
    """Where a change is meant to spoil a result, the check under it cannot vouch for that."""
    visible = [each for each in cells(chapter, "code") if not is_folded(each)]
    above = visible[: [each.id for each in visible].index(cell.id)]
    with plt.rc_context():
        exec("\n".join(each.source for each in above), names := {"LAW": LAW})
        for source, holds in ((cell.source, True), (as_invited(cell), False)):
            exec(source, names)
            assert eval(facts(cell)["true_until_changed"], names) == holds
    plt.close("all")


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
