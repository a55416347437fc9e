"""What makes it safe, and worth while, to leave the book's own statements out."""

import ast
import contextlib
import io
import json
import pickle
import random
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest
from project import CHAPTERS, NOTEBOOKS, cells, matrix

from benford_book.python_in_page.worker.scope import Scope
from benford_book.python_in_page.worker.steps import Cell

pytestmark = pytest.mark.slow
NOT_ABOVE = {"hide-input", "solution", "skip-execution"}


def state(value):
    """Something that is no longer equal once the value has been changed in place."""
    if isinstance(value, dict):
        value = list(value.items())
    if isinstance(value, np.ndarray) and value.dtype == object:
        value = list(value.flat)
    if isinstance(value, list | tuple | set):
        return [state(member) for member in value]
    if isinstance(value, np.ndarray | np.random.Generator):
        return hash(pickle.dumps(value))
    if isinstance(value, plt.Axes | plt.Figure):
        return [(id(part), getattr(part, "get_text", str)()) for part in value.get_children()]
    return value if isinstance(value, int | str) else id(value)


def settings():
    generators = random.getstate(), pickle.dumps(np.random.get_state())
    return generators, np.get_printoptions(), np.geterr(), dict(dict.items(plt.rcParams))


@pytest.mark.parametrize("chapter", matrix(NOTEBOOKS, first="01-introduction"))
def test_a_statement_changes_only_the_names_for_which_it_would_be_run(chapter):
    plt.switch_backend("Agg")
    scope, run_for = Scope(), {}
    for source in cells(chapter, "code"):
        if NOT_ABOVE & set(source.metadata.get("tags", [])):
            continue
        steps = Cell(source.id, source.source, source.source).steps
        imports = [step.is_import for step in steps if step.reads or step.binds]
        assert imports == sorted(imports, reverse=True), "an import after a failure would not run"
        for step in steps:
            run_for |= dict.fromkeys(step.binds, step.part)
            values = {name: scope.globals[name] for name in run_for.keys() & scope.globals.keys()}
            before, settings_before = {n: state(v) for n, v in values.items()}, settings()
            with contextlib.redirect_stdout(io.StringIO()):
                scope.run(step)
            changed = [name for name in before if state(scope.globals[name]) != before[name]]
            where = source.id, ast.unparse(step.node)
            assert [name for name in changed if step not in run_for[name]] == [], where
            assert settings() == settings_before, where
        plt.close("all")


def answers(chapter):
    """Each exercise, answered with its solution as far as the check, under the cells above it."""
    above, code = [], cells(chapter, "code")
    for cell, following in zip(code, [*code[1:], None], strict=True):
        tags = set(cell.metadata.get("tags", []))
        if "answer" in tags:
            start, check, rest = following.source.partition("assert check(")
            answer = start + check + rest.splitlines()[0]
            yield {"code": answer, "original": cell.source, "earlier": list(above)}
        if not tags & {"hide-input", "solution"}:
            above.append({"name": cell.id, "code": cell.source, "original": cell.source})


def test_an_answer_fetches_only_the_packages_that_it_needs_when_run_alone():
    requests = [request for chapter in CHAPTERS for request in answers(chapter)]
    script = Path(__file__).with_name("without_scipy.py")
    done = subprocess.run(
        [sys.executable, script], input=json.dumps(requests), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    alone, in_page = zip(*json.loads(done.stdout), strict=True)
    assert in_page == alone
    assert {"right", "scipy"} <= set(in_page)
