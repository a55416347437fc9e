"""What `check` says about the Python of an answer, as it would in a notebook."""

import numpy as np
import pytest
from edits import in_ipython

from benford_book.chapters.ch04_seed_functions import checks
from benford_book.exercise_engine import checking
from benford_book.exercises import check


def test_an_error_in_an_answer_names_its_line_in_a_real_notebook():
    code = 'def H(y):\n    x = 1\n    return x / 0\n\n\ncheck("4.2", H);'
    [[_, shown]] = in_ipython(
        [[{"code": "from benford_book.exercises import check"}, {"code": code}]]
    )
    assert "not right yet" in shown["text"] and ".py" not in shown["text"]
    assert "Line 3, in H\n    return x / 0" in shown["text"]


@pytest.mark.parametrize(
    ("formula", "advice"),
    [
        ("y ^ 2", "written with **"),
        ("np.clip(y, 0, 1) ^ 2", "written with **"),
        ("np.log(10)(y)", "a * is missing"),
        ("ln(y)", "is np.log"),
        ("np.ln(y)", "is np.log"),
        ("math.sqrt(y)", "import math"),
        ("stats.norm.cdf(y)", "from scipy import stats"),
        ("sqrt(y)", "write np.sqrt"),
        ("erf(y)", "from math import erf"),
        ("__import__('sys').exit()", "use return"),
    ],
)
def test_a_slip_is_explained(formula, advice):
    answer = eval(f"lambda y: {formula}", {"np": np, "__name__": "__main__"})
    message = check("4.2", answer).message
    assert "not right yet" in message and advice in message and "'len'" not in message


def test_a_function_with_the_wrong_arguments_is_the_students_slip():
    assert "not right yet" in check("4.2", lambda: 0.5).message


def test_printing_in_an_answer_does_not_bury_the_verdict(capsys):
    def chatty(y):
        print("at", y)
        return min(max(y, 0), 1) ** 2

    assert check("4.2", chatty)
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].startswith("at ") and lines[-1] == "Exercise 4.2: right."
    assert len(lines) < 15 and "printed more" in lines[-2]


@pytest.mark.parametrize(
    "slip",
    ["{}['key']", "np.ones(2) + np.ones(3)", "None + 1", "1 / 0", "raise NotImplementedError"],
)
def test_a_fault_in_the_check_is_not_blamed_on_the_student(monkeypatch, slip):
    names = dict(vars(checks))
    exec(f"def broken(answer):\n    answer(0.5)\n    {slip}", names)
    monkeypatch.setitem(checking.CHECKERS, "4.2", names["broken"])
    verdict = check("4.2", lambda y: y)
    assert not verdict and "could not be checked" in verdict.message
