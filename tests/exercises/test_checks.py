"""Every check against the answers in answers_*.py. nbval tries the book's own solutions."""

import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

from benford_book.exercise_engine.checking import CHECKERS
from benford_book.exercises import check

pytestmark = pytest.mark.slow
ANSWERS = [runpy.run_path(path) for path in sorted(Path(__file__).parent.glob("answers_*.py"))]
RIGHT = [case for answers in ANSWERS for case in answers["RIGHT"]]
WRONG = [case for answers in ANSWERS for case in answers["WRONG"]]


@pytest.mark.parametrize(("exercise", "answer"), RIGHT, ids=[case[0] for case in RIGHT])
def test_a_different_right_answer_passes(exercise, answer):
    verdict = check(exercise, answer)
    assert verdict, verdict.message


@pytest.mark.parametrize(("exercise", "answer", "fault"), WRONG, ids=[case[0] for case in WRONG])
def test_a_wrong_answer_is_told_what_fails(exercise, answer, fault):
    verdict = check(exercise, answer)
    assert not verdict
    assert re.search(fault, verdict.message), verdict.message


def test_every_check_has_right_and_wrong_answers_to_try():
    assert {case[0] for case in RIGHT} == {case[0] for case in WRONG} == set(CHECKERS)


def stub(y):
    """A docstring is no answer."""
    ...


def returns_dots(y):
    return ...


def not_implemented(*arguments):
    raise NotImplementedError


@pytest.mark.parametrize("exercise", CHECKERS)
def test_blank_and_senseless_answers_do_not_stop_a_notebook(exercise):
    for blank in (..., None, stub, returns_dots, (..., ...)):
        assert "not answered yet" in check(exercise, blank).message
    for nonsense in (
        "text",
        object(),
        lambda *arguments: 1 / 0,
        float("nan"),
        lambda *_: float("nan"),
    ):
        assert "not right yet" in check(exercise, nonsense).message


def test_not_implemented_counts_as_unanswered():
    assert "not answered yet" in check("2.4", not_implemented).message


def test_verdicts_do_not_wait_for_the_heavy_imports():
    """In a browser, each of these costs a second or more."""
    code = f"""
import sys
import benford_lib as bl
from benford_book.exercises import check
X = bl.from_seed(bl.seeds.normal())
for exercise in {list(CHECKERS)}:
    for answer in (0.25, [1] * 9, range(1, 1001), bl.seeds.linear(1), X):
        check(exercise, answer)
sys.exit(" ".join({{"scipy.stats", "matplotlib"}} & set(sys.modules)) or None)
"""
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_an_exercise_without_a_check_lists_those_with_one():
    with pytest.raises(ValueError, match="2.1, 2.4"):
        check("2.99", 1)
    with pytest.raises(ValueError, match=r"have one: 1\.3, .* 2\.1, .* 13\.9, 13\.10"):
        check("99.1", 1)
    with pytest.raises(TypeError, match="in quotes"):
        check(2.1, 1)
