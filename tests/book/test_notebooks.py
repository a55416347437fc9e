"""The form of the chapters, and that their checks can fail."""

import re

import matplotlib.pyplot as plt
import numpy as np
import pytest
from project import CHAPTERS, cells, text

from benford_book.exercise_engine.checking import CHECKERS
from benford_lib._numerics.laws import sums
from benford_lib._numerics.laws.seeded import Seeded

pytestmark = pytest.mark.slow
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
    assert count >= 5
    assert graded == [f"exercise-{int(chapter.name[:2])}-{i + 1}" for i in range(count)]
    assert re.findall(r"\{solution\} (.*)\n:class: dropdown", prose) == graded


def test_there_are_seventy_exercises():
    assert sum(text(chapter).count("{exercise}") for chapter in CHAPTERS) >= 70


@each_chapter
def test_each_check_has_a_starter_cell_and_accepts_the_books_solution(chapter):
    own = {name for name in CHECKERS if int(name.split(".")[0]) == int(chapter.name[:2])}
    assert own == set(re.findall(r'check\(\s*"(.*?)"', text(chapter, tag="answer")))
    assert own == set(re.findall(r'assert check\(\s*"(.*?)"', text(chapter, tag="solution")))


@each_chapter
def test_every_check_cell_asserts(chapter):
    checks = cells(chapter, tag="check")
    assert checks and all("assert" in cell.source for cell in checks)


@pytest.mark.parametrize("chapter", CHAPTERS[3:8], ids=lambda path: path.stem)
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


LAW = np.log10(1 + 1 / np.arange(1, 10))
SAMPLED, EXACT = 0.003, 1e-6  # four standard errors, and the last place printed

# The chapter, the visible cell, the fault, and the gap between what the cell shows and the claim
DEMONSTRATIONS = {
    "Corollary 4.2": (4, "cell-10", half_unit, lambda n: (n["shares"] - LAW) / SAMPLED),
    "change of units": (5, "cell-9", half_unit, lambda n: (n["chances"] - LAW) / EXACT),
    "any cdf": (6, "cell-13", half_unit, lambda n: (n["starts_with_1"]["gamma"] - LAW[0]) / EXACT),
    "two bases": (7, "cell-21", half_unit, lambda n: (n["shares"] - LAW) / SAMPLED),
    "Proposition 8.1, a": (8, "stack-a-product", squeezed, lambda n: (n["stacks"][3] - 1) / EXACT),
    "Proposition 8.1, b": (8, "stack-a-product", squeezed, lambda n: (n["stacks"][10] - 1) / EXACT),
}
CHECK_UNDER = {"cell-10": "check-draws-under-g", "stack-a-product": "check-stack-a-product"}


@pytest.mark.parametrize("claim", DEMONSTRATIONS)
def test_a_demonstration_can_refute_its_claim(claim, monkeypatch):
    chapter, cell, fault, gap_in_tolerances = DEMONSTRATIONS[claim]
    code = {cell.id: cell.source for cell in cells(CHAPTERS[chapter - 1], "code")}

    def shown():
        """Only the imports run first, so that no other cell can take the credit."""
        namespace = {}
        with plt.rc_context():
            exec(code["cell-1"] + "\n" + code[cell], namespace)
        plt.close("all")
        return namespace

    honest = shown()
    assert np.abs(gap_in_tolerances(honest)).max() < 1
    if cell in CHECK_UNDER:
        exec(code[CHECK_UNDER[cell]], honest)

    fault(monkeypatch)
    faulty = shown()
    assert np.abs(gap_in_tolerances(faulty)).max() > 3
    if cell in CHECK_UNDER:
        with pytest.raises(AssertionError):
            exec(code[CHECK_UNDER[cell]], faulty)
