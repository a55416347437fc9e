"""Write the table, the sheet, the pages and the upload, and say in a few lines how things stand.

The summary lists what has changed since the previous one. For that, `Student.reported` remembers
the total and the attempt that the previous summary saw.
"""

from collections import Counter
from contextlib import suppress
from datetime import datetime

import nbformat

from . import some
from .export import Export
from .files import digest, write
from .gradebook import Marks
from .likeness import likeness_notes
from .pages import feedback_page, proofs_page
from .problem_set import ProblemSet
from .record import Record
from .sending_back import write_feedback_zip, write_upload
from .sheet import Sheet
from .spreadsheets import as_number
from .table import Row, write_table

_CHANGED = "work marked by hand has changed since"
_ON_TIME = "an earlier attempt was on time"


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
        with suppress(OSError, ValueError):
            path = problem_set.path("autograded", student.id)
            row.marked = None if row.reason else nbformat.v4.reads(path.read_text(encoding="utf-8"))
        _note_lateness(row, marks.due)
        _add_notes(row)
        _follow_proof(row)
        row.private_notes += alike.get(student.name, [])
        pages.append((student, page := feedback_page(row)))
        write(record.folder / "feedback" / f"{student.id}.html", page)

    write(record.folder / "proofs.html", proofs_page(problem_set, rows, record))
    told = write_table(problem_set, record, rows)
    sheet.write(rows)
    if sheet.path.with_suffix(".xlsx").exists():
        told.append("proofs.xlsx is not read: save the sheet as proofs.csv.")
    if sheet.ignored:
        told.append(
            f"Your own columns in proofs.csv change no mark: {some(sheet.ignored)}. "
            "For a penalty or a bonus, use `adjustment`."
        )
    changes = _changed_totals(rows)
    if export:
        upload = record.folder / f"upload{export.suffix}"
        told.append(f"Upload           marks/{name}/{upload.name}")
        told += write_upload(export, rows, upload)
    elif changes:
        for upload in record.folder.glob("upload.*"):
            told.append(f"{upload.name} is out of date: run the command with --into again.")
    told += write_feedback_zip(pages, record.folder / "feedback.zip")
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


def _note_lateness(row: Row, due: datetime | None) -> None:
    def is_late(flagged: bool, time: str) -> bool:
        return flagged or bool(due and time and datetime.fromisoformat(time) > due)

    student = row.student
    if not is_late(student.late, student.time):
        return
    if student.late_excused:
        row.notes.append("late, and excused")
        return
    when = student.time and f": handed in at {datetime.fromisoformat(student.time):%Y-%m-%d %H:%M}"
    row.notes.append(f"late{when}")
    on_time = [
        (attempt, path)
        for path, (attempt, flagged, time) in student.attempts.items()
        if not is_late(flagged, time)
    ]
    if on_time:
        _, latest = max(on_time)
        row.private_notes.append(f"{_ON_TIME}: marks/{row.problem_set.name}/{latest}")


def _add_notes(row: Row) -> None:
    student, rebuilt = row.student, row.rebuilt
    if student.adjustment:
        row.notes.append(f"adjusted by {student.adjustment:+g}: {student.adjustment_reason}")
    row.notes += student.collection_notes
    if not student.copy and not student.reason and not row.reason:
        row.notes.append("marked by nbgrader autograde, without repairs")
    if rebuilt and student.copy:
        row.notes += rebuilt.notes + ([] if row.reason else student.run_notes + student.wrong)
        found = {given.part for given in [*rebuilt.answers, *rebuilt.proofs]}
        # An answer that came by `%run` or `import *` is seen only by its test.
        found |= {test.part for test in row.problem_set.tests if row.automatic(test)}
        found |= {note.partition(" ")[0] for note in student.run_notes + student.wrong}
        found |= {given.part for given, _ in rebuilt.hand_marked_code}
        asked = [*row.problem_set.names, *row.problem_set.proofs]
        row.blank = [given.part for given in asked if given.part not in found]
        if row.blank:
            row.notes.append(f"no answer found for {', '.join(row.blank)}")
    for test in row.problem_set.tests if not row.reason else []:
        if (earned := row.automatic(test)) and earned < test.points:
            row.notes.append(f"{test.part} earned {earned:g} of {test.points:g} from its tests")
    for test in row.overridden:
        gave = "" if row.reason else f" (the tests gave {as_number(row.automatic(test))})"
        row.notes.append(f"{test.part} was marked by hand{gave}")


def _follow_proof(row: Row) -> None:
    """Say if work that was marked by hand has changed since.

    `proof_marked` holds the marks, then digests of the proofs and of the code that they were for.
    """
    student, rebuilt = row.student, row.rebuilt
    given = [row.marks[g.label].by_hand for g in row.problem_set.by_hand if g.label in row.marks]
    work = ["", ""]
    if rebuilt:
        proofs = digest(*(cell.text for cell in rebuilt.proofs.values()))
        work = [proofs, digest(*(code.text for _, code in rebuilt.hand_marked_code))]
    mark_is_new = student.proof_marked[:1] != [repr(given)]
    if mark_is_new or all(mark is None for mark in given):
        student.proof_marked = [repr(given), *work]
    elif len(student.proof_marked) == 2:  # an earlier release did not follow the code
        student.proof_marked.append(work[1])
    if student.proof_marked[1:] != work:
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
        "with identical answers": sum(
            any(" identical to " in note for note in row.private_notes) for row in rows
        ),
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
        causes += [note for note in row.private_notes if note.startswith((_CHANGED, _ON_TIME))]
        causes += student.news
        if student.reported.get("copy", student.copy) != student.copy:
            causes += [
                f"your override of {test.part} now sits on new work" for test in row.overridden
            ]
        if causes:
            looks.append(f"{student.name}: {'; '.join(causes)}")
    return looks


def _listed(heading: str, lines: list[str]) -> list[str]:
    return [heading, *(f"  {line}" for line in lines)] if lines else []
