"""One problem set's part of nbgrader's gradebook.

For each student it holds an automatic mark for every test, and any mark or comment given by hand.
We use nbgrader's own tables, so that its commands and its formgrader work on the same marks.
"""

import os
import sysconfig
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from unittest.mock import patch

from nbformat import NotebookNode
from nbgrader import utils
from nbgrader.api import BaseCell, Comment, Grade, Gradebook, MissingEntry, SubmittedNotebook
from nbgrader.preprocessors import SaveCells
from sqlalchemy.exc import DatabaseError, SAWarning

from . import MarkingError
from .problem_set import ProblemSet


@dataclass(frozen=True)
class Mark:
    automatic: float | None = None
    by_hand: float | None = None
    extra: float = 0.0  # the formgrader's extra credit
    comment: str = ""


@contextmanager
def open_marks(problem_set: ProblemSet) -> Iterator["Marks"]:
    # To make a gradebook nbgrader runs alembic, which is on the PATH only in an active environment.
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", "")])
    directory = problem_set.directory
    try:
        with patch.dict(os.environ, PATH=path):
            book = Gradebook(directory.db_url, directory.course_id or "default_course")
        with book, warnings.catch_warnings():
            warnings.simplefilter("ignore", SAWarning)  # about nbgrader's own use of SQLAlchemy
            yield Marks(book, problem_set)
    except DatabaseError as error:
        raise MarkingError(f"cannot use the gradebook {directory.db_url}: {error.orig}") from None


class Marks:
    def __init__(self, book: Gradebook, problem_set: ProblemSet) -> None:
        self.book, self.name = book, problem_set.name
        self.due: datetime | None = book.update_or_create_assignment(self.name).duedate
        self._follow_source(problem_set)

    def _follow_source(self, problem_set: ProblemSet) -> None:
        """Bring the gradebook's cells up to date, as `nbgrader generate_assignment` would."""
        wanted = {
            given.label: cell.metadata.nbgrader.checksum
            for given, cell in problem_set.in_master.items()
            if "checksum" in cell.metadata.get("nbgrader", {})
        }
        with suppress(MissingEntry):
            stored = self.book.find_notebook(self.name, self.name).source_cells
            if {cell.name: cell.checksum for cell in stored} == wanted:
                return
        self.book.db.commit()
        try:
            problem_set.apply([SaveCells], problem_set.master)
        except RuntimeError:
            stored = self.book.find_notebook(self.name, self.name)
            graded = {cell.name for cell in [*stored.grade_cells, *stored.task_cells]}
            if graded != {given.label for given in problem_set.graded}:
                raise MarkingError(
                    f"{self.name} has gained or lost a question since it was first marked, which "
                    "nbgrader cannot record: undo that, or copy the set under a new name"
                ) from None
        self.book.db.expire_all()

    def students(self) -> list[str]:
        return [entry.student_id for entry in self.book.assignment_submissions(self.name)]

    def _entry(self, student: str) -> SubmittedNotebook:
        with suppress(MissingEntry):
            return self.book.find_submission_notebook(self.name, self.name, student)
        self.book.update_or_create_student(student)
        return self.book.add_submission(self.name, student).notebooks[0]

    def of(self, student: str) -> dict[str, Mark]:
        """Their marks by cell, or nothing if they are not in the gradebook."""
        try:
            entry = self.book.find_submission_notebook(self.name, self.name, student)
        except MissingEntry:
            return {}
        # Two queries, where following each grade to its cell would take dozens.
        query = self.book.db.query
        comments = dict(
            query(BaseCell.name, Comment.manual_comment)
            .filter(Comment.cell_id == BaseCell.id, Comment.notebook_id == entry.id)
            .all()
        )
        grades = query(BaseCell.name, Grade.auto_score, Grade.manual_score, Grade.extra_credit)
        return {
            name: Mark(automatic, by_hand, extra or 0.0, comments.get(name) or "")
            for name, automatic, by_hand, extra in grades.filter(
                Grade.cell_id == BaseCell.id, Grade.notebook_id == entry.id
            )
        }

    def save_run(self, student: str, notebook: NotebookNode) -> None:
        """Record the automatic marks. Those given by hand are left as they are."""
        cells = {c.metadata.nbgrader.grade_id: c for c in notebook.cells if utils.is_grade(c)}
        for grade in self._entry(student).grades:
            if cell := cells.get(grade.name):
                # Even a blank proof waits for the instructor, since it may have come on paper.
                by_hand = utils.is_solution(cell)
                grade.auto_score = None if by_hand else utils.determine_grade(cell)[0]
            grade.needs_manual_grade = grade.auto_score is None and grade.manual_score is None
        self.book.db.commit()

    def set_by_hand(self, student: str, label: str, mark: float | None) -> None:
        grade = next(grade for grade in self._entry(student).grades if grade.name == label)
        grade.manual_score = mark
        grade.needs_manual_grade = mark is None and grade.auto_score is None
        self.book.db.commit()

    def set_comment(self, student: str, label: str, text: str) -> None:
        comment = next(note for note in self._entry(student).comments if note.name == label)
        comment.manual_comment = text or None
        self.book.db.commit()
