"""The table of marks, with a row for everyone who handed in anything.

A mark is None, and its cell blank, until it is known: what could not be marked is never 0.
"""

from dataclasses import dataclass, field

from nbformat import NotebookNode

from ..repair.hand_out import Given
from ..repair.rebuilding import Rebuilt
from .files import digest, write
from .gradebook import Mark
from .problem_set import ProblemSet
from .record import Record, Student
from .spreadsheets import as_number, as_text, to_csv


@dataclass
class Row:
    problem_set: ProblemSet
    student: Student
    marks: dict[str, Mark] = field(default_factory=dict)
    rebuilt: Rebuilt | None = None
    marked: NotebookNode | None = None  # their notebook in autograded/, with its outputs
    blank: list[str] = field(default_factory=list)  # the parts that they did not answer
    reason: str = ""  # why their code has not been run
    notes: list[str] = field(default_factory=list)  # fit for the student to read
    private_notes: list[str] = field(default_factory=list)

    def mark(self, given: Given) -> float | None:
        """The mark given by hand, or else the tests' mark, unless the latest work was not run."""
        mark = self.marks.get(given.label, Mark())
        score = mark.automatic if mark.by_hand is None and not self.reason else mark.by_hand
        return None if score is None else score + mark.extra

    def automatic(self, test: Given) -> float | None:
        return self.marks.get(test.label, Mark()).automatic

    @property
    def overridden(self) -> list[Given]:
        tests = self.problem_set.tests
        return [test for test in tests if self.marks.get(test.label, Mark()).by_hand is not None]

    @property
    def standing(self) -> dict[str, str]:
        """The total and the attempt, which the next summary compares with its own."""
        return {"total": as_number(self.total), "copy": self.student.copy}

    def _sum(self, cells: list[Given]) -> float | None:
        marks = [self.mark(given) for given in cells]
        return None if None in marks else sum(mark or 0 for mark in marks)

    @property
    def code(self) -> float | None:
        return self._sum(self.problem_set.tests)

    @property
    def proof(self) -> float | None:
        return self._sum(self.problem_set.by_hand)

    @property
    def total(self) -> float | None:
        if self.code is None:
            return None
        return max(self.code + (self.proof or 0) + self.student.adjustment, 0)

    @property
    def status(self) -> str:
        if self.code is None:
            return "not marked"
        return "proof to mark" if self.proof is None else "marked"


def write_table(problem_set: ProblemSet, record: Record, rows: list[Row]) -> list[str]:
    """Return anything that the instructor should be told."""
    tests = problem_set.tests
    parts = [test.part for test in tests]
    # A new column goes last, so that the others stay where people's scripts look for them.
    lines = [["student", "status", "code", "proof", "total", *parts, "notes", "adjustment"]]
    for row in rows:
        marks = [row.code, row.proof, row.total, *map(row.mark, tests)]
        notes = "; ".join(filter(None, [row.reason, *row.notes, *row.private_notes]))
        cells = [as_text(row.student.name), row.status, *map(as_number, marks), as_text(notes)]
        lines.append([*cells, as_number(row.student.adjustment or None)])
    path, content = record.folder.with_name(f"{problem_set.name}.csv"), to_csv(lines)
    old = path.read_bytes() if path.exists() else content
    told = []
    if old != content and digest(old) != record.table:
        kept = record.folder / f"edited-{digest(old)[:6]}.csv"
        write(kept, old)
        told.append(
            f"{path.name} had been edited, and your version is kept as "
            f"{kept.relative_to(problem_set.course)}. To change a mark, use proofs.csv."
        )
    write(path, content)
    record.table = digest(content)
    record.save()
    return told
