"""Write the table, the sheet, the pages and the upload, and say in a few lines how things stand.

The summary tells of every change since the last one: each student's `reported` holds their total
and their attempt as that summary saw them.
"""

from collections import Counter
from contextlib import suppress
from datetime import datetime

import nbformat

from .files import digest, write
from .gradebook import Marks
from .likeness import likeness_notes
from .pages import feedback_page, proofs_page
from .problem_set import ProblemSet
from .record import Record
from .sending_back import Export, feedback_zip
from .sheet import Sheet
from .spreadsheets import as_number
from .table import Row, write_table

_CHANGED = "the proof has changed since it was marked"


def report(
    problem_set: ProblemSet,
    record: Record,
    marks: Marks,
    sheet: Sheet,
    rows: list[Row],
    export: Export | None,
) -> list[str]:
    name = problem_set.name
    rows = sorted(rows, key=lambda row: row.student.name.casefold())
    work = {row.student.name: row.rebuilt for row in rows if row.rebuilt}
    alike = likeness_notes(problem_set, work)
    pages = []
    for row in rows:
        student = row.student
        row.marks = marks.of(student.id)
        if row.code is None and not row.reason:
            row.reason = "nbgrader autograde could not mark it: give the hand-in to this command"
        _add_notes(row, marks.due)
        _follow_proof(row)
        row.private_notes += alike.get(student.name, [])

        marked = None
        with suppress(OSError, ValueError):
            path = problem_set.path("autograded", student.id)
            marked = nbformat.v4.reads(path.read_text(encoding="utf-8"))
        pages.append((student, page := feedback_page(row, marked)))
        write(record.folder / "feedback" / f"{student.id}.html", page)

    write(record.folder / "feedback.zip", feedback_zip(pages))
    write(record.folder / "proofs.html", proofs_page(problem_set, rows, record))
    told = write_table(problem_set, record, rows)
    sheet.write(rows)
    if sheet.path.with_suffix(".xlsx").exists():
        told.append("proofs.xlsx is not read: save the sheet as proofs.csv.")
    changes = _changed_totals(rows)
    upload = record.folder / "upload.csv"
    if export:
        told += [f"Upload           marks/{name}/upload.csv", *export.fill(rows, upload)]
    elif changes and upload.exists():
        told.append("upload.csv is out of date: run the command with --into again.")
    lines = [
        _counts(rows),
        *_listed("Totals that changed:", changes),
        *_listed("Look at:", _looks(rows)),
        f"Marks and notes  marks/{name}.csv",
        f"Proofs           marks/{name}/proofs.html, to be marked in marks/{name}/proofs.csv",
        f"Feedback         marks/{name}/feedback/, and all of it in marks/{name}/feedback.zip",
        *told,
    ]
    for row in rows:  # last of all, so that no change goes untold because a file was locked
        row.student.news = []
        if row.total is not None:
            row.student.reported = row.standing
    record.save()
    return lines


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
        row.notes += rebuilt.notes + ([] if row.reason else student.run_notes + student.wrong)
        found = {given.part for given in [*rebuilt.answers, *rebuilt.proofs]}
        # An answer that came by `%run` or `import *` is seen only by its test.
        found |= {test.part for test in row.problem_set.tests if row.automatic(test)}
        found |= {note.partition(" ")[0] for note in student.run_notes + student.wrong}
        asked = [*row.problem_set.names, *row.problem_set.proofs]
        if blank := [given.part for given in asked if given.part not in found]:
            row.notes.append(f"no answer found for {', '.join(blank)}")
    for test in row.overridden:
        gave = "" if row.reason else f" (the tests gave {as_number(row.automatic(test))})"
        row.notes.append(f"{test.part} was marked by hand{gave}")


def _follow_proof(row: Row) -> None:
    """Remember the proof as it is when its mark is given or changed, and say if it then differs."""
    student = row.student
    given = [row.marks[g.label].by_hand for g in row.problem_set.by_hand if g.label in row.marks]
    proof = digest(*(cell.text for cell in row.rebuilt.proofs.values())) if row.rebuilt else ""
    mark_is_new = student.proof_marked[:1] != [repr(given)]
    if mark_is_new or all(mark is None for mark in given):
        student.proof_marked = [repr(given), proof]
    elif student.proof_marked[1] != proof:
        row.private_notes.append(_CHANGED)


def _counts(rows: list[Row]) -> str:
    statuses = Counter(row.status for row in rows)
    counts = {
        "fully marked": statuses["marked"],
        "with the proof still to mark": statuses["proof to mark"],
        "not marked": statuses["not marked"],
        "repaired": sum(
            bool(row.student.copy and row.rebuilt and row.rebuilt.notes) for row in rows
        ),
        "late": sum(any(note.split(":")[0] == "late" for note in row.notes) for row in rows),
        "with identical answers": sum(bool(set(row.private_notes) - {_CHANGED}) for row in rows),
    }
    return "  " + ", ".join(f"{count} {what}" for what, count in counts.items() if count)


def _changed_totals(rows: list[Row]) -> list[str]:
    return [
        f"{row.student.name}: from {before} to {as_number(row.total) or 'not marked'}"
        for row in rows
        if (before := row.student.reported.get("total")) and before != as_number(row.total)
    ]


def _looks(rows: list[Row]) -> list[str]:
    looks = []
    for row in sorted(rows, key=lambda row: row.status != "not marked"):
        student = row.student
        causes = [row.reason] if row.status == "not marked" else list(student.run_notes)
        causes += [note for note in student.collection_notes if ", because " in note]
        causes += [note for note in row.private_notes if note == _CHANGED] + student.news
        if student.reported.get("copy", student.copy) != student.copy:
            causes += [
                f"your override of {test.part} now sits on new work" for test in row.overridden
            ]
        if causes:
            looks.append(f"{student.name}: {'; '.join(causes)}")
    return looks


def _listed(heading: str, lines: list[str]) -> list[str]:
    return [heading, *(f"  {line}" for line in lines)] if lines else []
