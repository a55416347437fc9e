"""Write the table, the sheet and the pages, and say in a few lines how things stand."""

from collections import Counter
from contextlib import suppress
from datetime import datetime

import nbformat

from ..hand_in._rebuilding import Rebuilt, rebuild
from .files import digest, write
from .gradebook import Marks
from .likeness import likeness_notes
from .pages import feedback_page, proofs_page
from .problem_set import ProblemSet
from .record import Record
from .sheet import Sheet
from .spreadsheets import as_number
from .table import Row, write_table

_LISTED = 10  # students who need a look


def report(
    problem_set: ProblemSet,
    record: Record,
    marks: Marks,
    sheet: Sheet,
    work: dict[str, Rebuilt],
    unrun: dict[str, str],
) -> list[str]:
    name, hand_out = problem_set.name, problem_set.hand_out
    students = sorted(record.students.values(), key=lambda student: student.name.casefold())
    by_name = {student.name: work[student.id] for student in students if student.id in work}
    alike = likeness_notes(hand_out, rebuild(problem_set.model, hand_out), by_name)
    rows = []
    for student in students:
        key = student.id
        row = Row(problem_set, student, marks.of(key), work.get(key), unrun.get(key, ""))
        if row.code is None and not row.reason:
            row.reason = "nbgrader autograde could not mark it: give the hand-in to this command"
        _add_notes(row, marks.due)
        row.private_notes += alike.get(student.name, [])
        rows.append(row)

    write(record.folder / "proofs.html", proofs_page(problem_set, rows))
    for row in rows:
        marked = None
        with suppress(OSError, ValueError):
            path = problem_set.course / "autograded" / row.student.id / name / f"{name}.ipynb"
            marked = nbformat.v4.reads(path.read_text(encoding="utf-8"))
        write(record.folder / "feedback" / f"{row.student.id}.html", feedback_page(row, marked))
    told = write_table(problem_set, record, rows)
    sheet.write(students)
    if sheet.path.with_suffix(".xlsx").exists():
        told.append("proofs.xlsx is not read: save the sheet as proofs.csv.")
    return _summary(name, rows) + told


def _add_notes(row: Row, due: datetime | None) -> None:
    student, rebuilt = row.student, row.rebuilt
    if student.late:
        row.notes.append("late")
    elif due and student.time and (time := datetime.fromisoformat(student.time)) > due:
        row.notes.append(f"late: handed in at {time:%Y-%m-%d %H:%M}")
    row.notes += student.collection_notes
    if not student.copy and not student.reason and not row.reason:
        row.notes.append("marked by nbgrader autograde, without repairs")
    if rebuilt and student.copy:
        row.notes += rebuilt.notes + ([] if row.reason else student.run_notes)
        hand_out = row.problem_set.hand_out
        found = rebuilt.answers.keys() | rebuilt.proofs.keys()
        asked = hand_out.having("answer") + hand_out.having("proof")
        if blank := [given.part for given in asked if given not in found]:
            row.notes.append(f"no answer found for {', '.join(blank)}")
    for test in row.problem_set.tests:
        if (mark := row.marks.get(test.label)) and mark.by_hand is not None:
            gave = "" if row.reason else f" (the tests gave {as_number(mark.automatic)})"
            row.notes.append(f"{test.part} was marked by hand{gave}")

    given = [row.marks[g.label].by_hand for g in row.problem_set.by_hand if g.label in row.marks]
    proof = digest(*(cell.text for cell in rebuilt.proofs.values())) if rebuilt else ""
    if student.proof_marked[:1] != [repr(given)] or all(mark is None for mark in given):
        student.proof_marked = [repr(given), proof]
    elif student.proof_marked[1] != proof:
        row.private_notes.append(_CHANGED)


_CHANGED = "the proof has changed since it was marked"


def _summary(name: str, rows: list[Row]) -> list[str]:
    statuses = Counter(row.status for row in rows)
    counts = {
        "fully marked": statuses["marked"],
        "with the proof still to mark": statuses["proof to mark"],
        "not marked": statuses["not marked"],
        "repaired": sum(
            bool(row.student.copy and row.rebuilt and row.rebuilt.notes) for row in rows
        ),
        "late": sum(any(note.split(":")[0] == "late" for note in row.notes) for row in rows),
        "with identical answers": sum(
            any(note != _CHANGED for note in row.private_notes) for row in rows
        ),
    }
    lines = ["  " + ", ".join(f"{count} {what}" for what, count in counts.items() if count)]
    looks = []
    for row in sorted(rows, key=lambda row: row.status != "not marked"):
        causes = [row.reason] if row.status == "not marked" else list(row.student.run_notes)
        causes += [note for note in row.student.collection_notes if ", because " in note]
        causes += [note for note in row.private_notes if note == _CHANGED]
        if causes:
            looks.append(f"  {row.student.name}: {'; '.join(causes)}")
    if looks:
        more = [f"  and {len(looks) - _LISTED} more"] if len(looks) > _LISTED else []
        lines += ["Look at:", *looks[:_LISTED], *more]
    return [
        *lines,
        f"Marks and notes  marks/{name}.csv",
        f"Proofs           marks/{name}/proofs.html, to be marked in marks/{name}/proofs.csv",
        f"Feedback         marks/{name}/feedback/",
    ]
