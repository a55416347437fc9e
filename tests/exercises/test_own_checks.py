"""A lecturer's own check, written in a notebook, and the keys of numerical questions."""

import json

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from benford_book.exercise_engine import checking
from benford_book.exercise_engine.answer_keys import with_keys
from benford_book.exercises import check, checks, confirm_answer

OWN_CHECK = """
from benford_book.exercises import as_number, checks, require

@checks("14.1")
def a_secret(answer):
    require(as_number(answer) == {secret}, "that is not the secret")
    {more}
"""


@pytest.fixture
def run_cell(monkeypatch, tmp_path):
    """Run code as a notebook's cell does: in `__main__`, from a file that tracebacks can quote."""
    monkeypatch.setattr(checking, "CHECKERS", dict(checking.CHECKERS))

    def run(secret, more=""):
        code = OWN_CHECK.format(secret=secret, more=more)
        (file := tmp_path / f"cell-{secret}.py").write_text(code)
        exec(compile(code, file, "exec"), {"__name__": "__main__"})

    return run


def test_running_the_cell_again_replaces_the_check(run_cell):
    run_cell(41)
    run_cell(42)
    assert check("14.1", 42) and not check("14.1", 41)


def test_a_wrong_answer_is_not_shown_the_lines_of_the_check(run_cell):
    run_cell(42)
    assert check("14.1", 1).message == "Exercise 14.1: not right yet: that is not the secret."


def test_a_slip_in_the_check_is_not_blamed_on_the_student(run_cell):
    run_cell(42, more="1 / 0")
    assert "The check itself failed" in check("14.1", 42).message


def test_the_books_check_cannot_be_replaced():
    with pytest.raises(ValueError, match="the book has a check for exercise 2.1"):
        checks("2.1")(lambda answer: None)
    assert not check("2.1", 5)


@pytest.mark.parametrize("number", [14.1, "fourteen", "14"])
def test_a_check_needs_an_exercises_number(number):
    with pytest.raises(ValueError, match="in quotes"):
        checks(number)


def notebook_with(key):
    question = f":name: question-a\nHow much?\n\n- [ ] 3\n  - No.\n- [x] {key}\n  - Yes."
    call = 'confirm_answer(\n    "question-a", computed=1 / 3\n)'
    return new_notebook(cells=[new_markdown_cell(question), new_code_cell(call)])


@pytest.mark.parametrize(("key", "is_right"), [("1/3", True), ("0.3333", True), ("0.334", False)])
def test_a_wrong_key_fails_in_the_source_and_in_an_edition(key, is_right, tmp_path, monkeypatch):
    def passes(notebook):
        try:
            exec(notebook["cells"][1]["source"], {"confirm_answer": confirm_answer})
        except AssertionError:
            return False
        return True

    monkeypatch.chdir(tmp_path)
    source = notebook_with(key)
    assert passes(with_keys(source)) == is_right
    (tmp_path / "chapter.ipynb").write_text(json.dumps(source))
    assert passes(source) == is_right


def test_a_key_that_is_not_found_is_an_error(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match="no question named 'question-a'"):
        confirm_answer("question-a", computed=1)
