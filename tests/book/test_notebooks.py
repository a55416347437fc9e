"""The form of the chapters, and that their checks can fail."""

import ast
import re

import matplotlib.pyplot as plt
import numpy as np
import pytest
from project import CHAPTERS, NOTEBOOKS, cells, cells_with, facts, text

import benford_book.exercises  # noqa: F401 (importing it fills CHECKERS)
from benford_book.chapter_names import chapter_number
from benford_book.exercise_engine.checking import CHECKERS
from benford_lib._numerics.laws import sums
from benford_lib._numerics.laws.seeded import Seeded

pytestmark = pytest.mark.slow
ASSERTING = r"assert_\w+|confirm_answer"
ON_SEEDS = [chapter for chapter in CHAPTERS if 4 <= chapter_number(chapter) <= 8]
each_chapter = pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)


@each_chapter
def test_stored_without_outputs(chapter):
    ran = [cell for cell in cells(chapter, "code") if cell.outputs or cell.execution_count]
    assert not ran, f"clear it with `jupyter nbconvert --clear-output chapters/{chapter.name}`"


@each_chapter
def test_exercises_are_graded_numbered_and_solved(chapter):
    prose = text(chapter, "markdown")
    graded = re.findall(r"\{exercise\} (?:Routine|Moderate|Hard): .*\n:label: (.*)", prose)
    count = prose.count("{exercise}")
    assert graded == [f"exercise-{chapter_number(chapter)}-{i + 1}" for i in range(count)]
    assert re.findall(r"\{solution\} (.*)\n:class: dropdown", prose) == graded


@each_chapter
def test_each_moderate_or_hard_exercise_has_one_hint_before_its_solution(chapter):
    for exercise in text(chapter, "markdown").split("{exercise} ")[1:]:
        asked = exercise.partition("{solution}")[0]
        assert asked.count(":class: hint dropdown") == (not asked.startswith("Routine")), asked


@pytest.mark.parametrize("chapter", NOTEBOOKS, ids=lambda path: path.stem)
def test_the_key_of_each_numerical_question_is_confirmed(chapter):
    asked = re.findall(r":class: question number\n:name: (.*)", text(chapter, "markdown"))
    assert set(asked) == set(re.findall(r'confirm_answer\(\s*"(.*?)"', text(chapter, "code")))


@each_chapter
def test_each_check_has_a_starter_cell_and_accepts_the_books_solution(chapter):
    own = {name for name in CHECKERS if int(name.split(".")[0]) == chapter_number(chapter)}
    assert own == set(re.findall(r'check\(\s*"(.*?)"', text(chapter, tag="answer")))
    assert own == set(re.findall(r'assert check\(\s*"(.*?)"', text(chapter, tag="solution")))


def asserts_something(code):
    """Whether it has an assertion, or a call such as `assert_allclose`, on something computed."""
    for node in ast.walk(ast.parse(code)):
        is_call = isinstance(node, ast.Call)
        if isinstance(node, ast.Assert) or is_call and re.match(ASSERTING, ast.unparse(node.func)):
            tested = [*node.args, *node.keywords] if is_call else [node.test]
            if any(isinstance(part, ast.Name) for each in tested for part in ast.walk(each)):
                return True
    return False


@each_chapter
def test_every_check_cell_asserts(chapter):
    checks = cells(chapter, tag="check")
    assert checks and [cell.id for cell in checks if not asserts_something(cell.source)] == []


@pytest.mark.parametrize(
    "code", ["# assert x", "print('assert')", "assert True", "assert_allclose(1, 1)"]
)
def test_the_word_assert_is_not_an_assertion(code):
    assert not asserts_something(code) and asserts_something(f"{code}\nassert x == 1")


@pytest.mark.parametrize("chapter", ON_SEEDS, ids=lambda path: path.stem)
def test_a_one_percent_error_in_the_seeds_fails_an_assertion(chapter, monkeypatch):
    initialise = Seeded.__init__

    def with_an_error(self, H, *arguments, **options):
        # Off by up to 1%, yet still a seed, so that the library's own checks do not notice.
        initialise(self, lambda y: H(y) * (0.99 + 0.01 * H(y)), *arguments, **options)

    monkeypatch.setattr(Seeded, "__init__", with_an_error)
    namespace = {}
    with plt.rc_context(), pytest.raises(AssertionError):
        for cell in cells(chapter, "code"):
            exec(cell.source, namespace)
    plt.close("all")


def half_unit(monkeypatch):
    """A wrong (4.2). It is still a density when H is increasing, but its terms do not telescope."""
    monkeypatch.setattr(Seeded, "pdf", lambda self, y: 2 * (self.H(y) - self.H(y - 0.5)))


def squeezed(monkeypatch):
    """A wrong convolution, and still a density. A shift would leave a flat stack flat."""
    pdf = sums.Sum.pdf
    monkeypatch.setattr(sums.Sum, "pdf", lambda self, y: 1.1 * pdf(self, 1.1 * y))


FAULTS = {"half_unit": half_unit, "squeezed": squeezed}
# What a demonstration's `gaps` may use, besides the names that its cell makes
YARDSTICKS = {
    "LAW": np.log10(1 + 1 / np.arange(1, 10)),
    "SAMPLED": 0.003,  # four standard errors
    "EXACT": 1e-6,  # the last place printed
}


@pytest.mark.parametrize(("chapter", "cell"), cells_with("demonstration"))
def test_a_demonstration_can_refute_its_claim(chapter, cell, monkeypatch):
    """Each of its `gaps` is between what the cell shows and the claim, counted in tolerances."""
    demonstration = facts(cell)["demonstration"]
    imports, *others = cells(chapter, "code")
    checks = [each.source for each in others if each.id == demonstration.get("check")]
    assert len(checks) == ("check" in demonstration)

    def shown():
        """Only the imports run first, so that no other cell can take the credit."""
        with plt.rc_context():
            exec(f"{imports.source}\n{cell.source}", names := {})
        plt.close("all")
        return names, [np.abs(eval(gap, names | YARDSTICKS)).max() for gap in demonstration["gaps"]]

    honest, gaps = shown()
    assert max(gaps) < 1
    for check in checks:
        exec(check, honest)

    FAULTS[demonstration["fault"]](monkeypatch)
    faulty, gaps = shown()
    assert min(gaps) > 3
    for check in checks:
        with pytest.raises(AssertionError):
            exec(check, faulty)
