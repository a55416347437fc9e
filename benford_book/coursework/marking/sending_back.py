"""Send marks and feedback back to the course system.

Each system takes back its own export most surely, so we fill in one column of that, and leave
every other byte as it was. A student's row is found by the number in the names of their files
(Canvas, Moodle), or else by their name in a column that identifies people (Blackboard's usernames,
or folders named by login or address). Nobody is matched on a likeness.
"""

import io
import re
import zipfile
from collections import Counter
from pathlib import Path

from . import MarkingError
from .files import write
from .record import Student
from .spreadsheets import RawSheet, as_number
from .table import Row

# An assignment's heading: Canvas's `Name (8)`, or Blackboard's `Name [Total Pts: 100 Score] |8`.
_ASSIGNMENT = re.compile(r"(?P<title>.*?) *(\(\d+\)|(\[[^[]*?(?P<most>\d[\d.,]*).*\] *)?\|\d+)")
_IDENTIFIES = re.compile(r"username|.*\bID\b.*|email.*|full name|student", re.I)
_NUMBERED = re.compile(r"(\d+)_(\d+|(assignsubmission)_file)_$")  # the end of `Student.prefix`
_EXCUSED = "EX"  # in Canvas


class Export:
    """A course system's list of students, and the column of it that is to take the totals."""

    def __init__(self, path: Path, column: str | None, problem_set: str) -> None:
        self.sheet = RawSheet(path.read_bytes())
        self.header = [heading.strip() for heading in self.sheet.rows[0]]
        if len(self.header) < 2 or "\0" in self.header[0]:  # as at the start of a workbook
            raise MarkingError(f"{path} is not a course system's export: download it as CSV")
        # The rows that have a cell under every heading, by their numbers.
        self.lines = {
            line: cells
            for line, cells in enumerate(self.sheet.rows)
            if line and len(cells) == len(self.header)
        }
        number = problem_set.removeprefix("ps")
        likely = re.compile(rf"\b({re.escape(problem_set)}|(ps|problem set) ?{number})\b", re.I)
        found = []
        for place, heading in enumerate(self.header):
            assignment = _ASSIGNMENT.fullmatch(heading)
            title = assignment["title"] if assignment else heading
            if column:
                fits = column.strip().casefold() in (heading.casefold(), title.casefold())
            else:
                fits = heading == "Grade" or bool(assignment and likely.search(title))
            if fits:
                found.append(place)
        if len(found) != 1:
            raise MarkingError(
                f"cannot tell which column of {path} is for {problem_set}. "
                f"Give --column one of these: {', '.join(map(repr, self.header))}"
            )
        (self.column,) = found

    def fill(self, rows: list[Row], path: Path) -> list[str]:
        """Write the upload, and return what the instructor should be told."""
        matches = {row.student.id: self._lines_of(row.student) for row in rows}
        claims = Counter(line for lines in matches.values() for line in lines)
        told, filled = [], 0
        for row in rows:
            name, lines = row.student.name, matches[row.student.id]
            if len(lines) != 1:
                told.append(f"  {name}: left out, as they match {len(lines) or 'no'} rows")
                continue
            (line,) = lines
            before, total = self.lines[line][self.column], as_number(row.total)
            if claims[line] > 1:
                told.append(f"  {name}: left out, as another student matches the same row")
            elif row.status != "marked":
                told.append(f"  {name}: left out, as their total is unfinished")
            elif before == _EXCUSED:
                told.append(f"  {name}: left out, as they are excused")
            else:
                if before.strip() and _number(before) != row.total:
                    told.append(f"  {name}: {total} replaces {before}")
                self.sheet.change(line, self.column, total)
                filled += 1
        write(path, bytes(self.sheet))
        most = rows[0].problem_set.most
        if (theirs := self._most()) not in (None, most):
            told.append(
                f"  CHECK: that column is out of {theirs:g}, and the totals are of {most:g}"
            )
        return [f"Filled in {filled} of the totals, under {self.header[self.column]!r}.", *told]

    def _lines_of(self, student: Student) -> list[int]:
        numbered = _NUMBERED.search(student.prefix)
        if numbered and numbered[3]:  # Moodle's first column: "Participant 21", in any language
            pattern, places = rf"\D+{numbered[1]}", [0]
        elif numbered:
            pattern, places = numbered[1], [n for n, h in enumerate(self.header) if h == "ID"]
        else:
            pattern = re.escape(student.name)
            places = [n for n, heading in enumerate(self.header) if _IDENTIFIES.fullmatch(heading)]
            if "|" in self.header[self.column]:
                places.append(2)  # Blackboard's usernames, in any language
        return [
            line
            for line, cells in self.lines.items()
            if any(re.fullmatch(pattern, cells[place].strip(), re.I) for place in places)
        ]

    def _most(self) -> float | None:
        """What the column is out of, if the export says."""
        for cells in self.lines.values():
            row = dict(zip(self.header, cells, strict=True))
            if "Points Possible" in cells[0]:
                return _number(cells[self.column])
            if most := row.get("Maximum Grade", row.get("Maximum grade")):
                return _number(most)
        assignment = _ASSIGNMENT.fullmatch(self.header[self.column])
        return _number(assignment["most"] or "") if assignment else None


def _number(cell: str) -> float | None:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return None


def feedback_zip(pages: list[tuple[Student, str]]) -> bytes:
    """Canvas and Moodle give a file to the student whose own files' names started the same way."""
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for student, page in pages:
            name = f"{student.prefix}feedback" if student.prefix else student.id
            # A ZipInfo has a fixed date, so the zip changes only if a page does.
            member = zipfile.ZipInfo(f"{name}.html")
            archive.writestr(member, page.encode(errors="replace"), zipfile.ZIP_DEFLATED)
    return content.getvalue()
