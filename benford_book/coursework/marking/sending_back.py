"""Write the files that go back to the course system: the totals, and the pages of feedback.

A course system takes everything in an upload as news, blanks included. So the upload has only the
columns that identify a student, this set's column, and the rows that we have filled in.
"""

import io
import re
import zipfile
from collections import Counter
from pathlib import Path

from .export import MOODLE, Export, Line, NoMatch, number_in
from .files import safe_name, write
from .record import Student
from .spreadsheets import as_number
from .table import Row

_EXCUSED = "EX"  # in Canvas
_STATUS = re.compile(r"\s*(needs |in progress|$)", re.I)  # Blackboard's words for "no mark yet"
_DECIMALS = 2  # of a scaled total, as many as course systems show


def write_upload(export: Export, rows: list[Row], path: Path) -> list[str]:
    """Return what the instructor should be told."""
    matches, told = _match(export, rows)
    most = rows[0].problem_set.most
    out_of = export.out_of or most
    filled: list[Line] = []
    for row, lines in matches:
        total = row.total or 0
        if export.out_of:
            total = round(total * out_of / (most or 1), _DECIMALS)
        for line in lines:
            who = row.student.name if len(lines) == 1 else f"{row.student.name}, {_name(line)}"
            if obstacle := _obstacle(export, row, line, total):
                told.append(f"  {who}: left out, as {obstacle}")
                continue
            told += [f"  {who}: {remark}" for remark in _remarks(export, row, line, total)]
            line[export.column] = as_number(total)
            filled.append(line)

    columns, header = export.columns_to_upload, export.sheet.rows[0]
    upload = [[line[place] for place in columns] for line in [header, *filled]]
    write(path, export.sheet.with_rows(upload))
    if unmarked := [_name(line) for line in export.lines if line not in filled]:
        told += ["In the export, but given no mark:", *(f"  {name}" for name in unmarked)]
    if export.most not in (None, out_of):
        told.append(
            f"CHECK: that column is out of {export.most:g}, and the totals are out of {out_of:g}. "
            f"To scale them, give --out-of {export.most:g}."
        )
    return [
        f"Filled in {len(filled)} of the totals, under {export.header[export.column]!r}.",
        *told,
    ]


def _match(export: Export, rows: list[Row]) -> tuple[list[tuple[Row, list[Line]]], list[str]]:
    """Each hand-in with its rows of the export, and a line on each that has none.

    This also records who is to get each page of feedback in Moodle.
    """
    found, told = [], []
    for row in rows:
        if export.is_moodle:
            row.student.recipients = []
        try:
            found.append((row, export.lines_of(row.student)))
        except NoMatch as cause:
            told.append(f"  {row.student.name}: left out, as {cause}")
    claims = Counter(tuple(line) for _, lines in found for line in lines)
    matches = []
    for row, lines in found:
        if any(claims[tuple(line)] > 1 for line in lines):
            told.append(f"  {row.student.name}: left out, as another student matches the same row")
            continue
        matches.append((row, lines))
        if export.is_moodle:
            row.student.recipients = [_moodle_prefix(row.student, line) for line in lines]
    return matches, told


def _moodle_prefix(student: Student, line: Line) -> str:
    """Moodle takes what follows the first underscore as a participant's number."""
    name = safe_name(re.sub(r"_\d+$", "", student.name)).replace("_", " ")
    number = re.sub(r"\D", "", line[0])
    return f"{name}_{number}_assignsubmission_file_"


def _name(line: Line) -> str:
    return f"{line[0]} ({line[1]})"


def _obstacle(export: Export, row: Row, line: Line, total: float) -> str:
    if row.status != "marked":
        return "their total is unfinished"
    if line[export.column].strip().upper() == _EXCUSED:
        return "they are excused"
    if export.cell(line, "Grade can be changed") == "No":
        return "their grade is locked in Moodle"
    if export.is_moodle and export.most and total > export.most:
        return f"Moodle would refuse {total:g} out of {export.most:g}"
    return ""


def _remarks(export: Export, row: Row, line: Line, total: float) -> list[str]:
    remarks = []
    before, status = line[export.column], export.cell(line, "Status")
    if not _STATUS.match(before) and number_in(before) != round(total, _DECIMALS):
        remarks.append(f"{as_number(total)} replaces {before}")
    is_late = re.search(r"\blate\b", status) and not row.student.late_excused
    if is_late or "Draft" in status:  # Moodle's zip tells of neither
        remarks.append(f"Moodle says {status!r}")
    if export.has_other_name(line, row.student):
        remarks.append(f"the ID is that of {line[0]}. If it is a group's, check the other members")
    return remarks


def write_feedback_zip(pages: list[tuple[Student, str]], path: Path) -> list[str]:
    """Name each page so that Canvas or Moodle gives it to its student. Return what to tell."""
    waiting = 0
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for student, page in pages:
            names = [f"{prefix}feedback" for prefix in student.recipients]
            # The number in a Moodle hand-in's name may be a group's, which Moodle would read as
            # some other participant's. Only the worksheet can tell.
            if not names and MOODLE.fullmatch(student.prefix):
                waiting += 1
            elif not names:
                names = [f"{student.prefix}feedback" if student.prefix else student.id]
            for name in names:
                # A ZipInfo has a fixed date, so the zip changes only if a page does.
                member = zipfile.ZipInfo(f"{name}.html")
                archive.writestr(member, page.encode(errors="replace"), zipfile.ZIP_DEFLATED)
    write(path, content.getvalue())
    lacks = (
        f"feedback.zip lacks {waiting} of the pages, until --into finds them in Moodle's worksheet."
    )
    return [lacks] if waiting else []
