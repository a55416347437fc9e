"""The mark sheet, in which the instructor gives proof marks, comments and overrides.

Only a cell that differs from what we last saw there is an edit. So a mark given meanwhile
through nbgrader or mark_proof.py is not undone by the sheet.
"""

import csv
import re
from typing import NoReturn

from . import MarkingError
from .files import digest, write
from .gradebook import Mark, Marks
from .problem_set import ProblemSet
from .record import Record, Student
from .spreadsheets import as_number, as_text, from_csv, from_text, to_csv
from .table import Row

VERSION = 1


def _key(student: Student) -> str:
    """Excel may change a name, as when it saves in ANSI, but has no reason to change this."""
    return f"v{VERSION}-{digest(student.id)}"


class Sheet:
    def __init__(self, problem_set: ProblemSet, record: Record, marks: Marks) -> None:
        self.problem_set, self.record, self.marks = problem_set, record, marks
        self.path = record.folder / "proofs.csv"
        # Each column of marks or comments, with its cell of the hand-out.
        self.columns = {given.part: given for given in problem_set.by_hand}
        if proofs := [given for given in problem_set.by_hand if given.role != "text"]:
            self.columns["comment"] = proofs[-1]
        self.columns |= {test.part: test for test in problem_set.tests}
        self.own_columns: dict[str, dict[str, str]] = {}  # any that the instructor has added

    def read(self) -> list[str]:
        """Put the edits into the gradebook, all or none. Return the marks that they replaced."""
        if not self.path.exists():
            return []
        replaced = []
        for student, cells in self._rows().items():
            seen = self.record.students[student]
            stored = self.marks.of(student)
            now = self._cells(stored)
            for column, cell in cells.items():
                # A gradebook that has lost the student takes everything from the sheet.
                if cell == now[column] or (stored and cell == seen.sheet.get(column, "")):
                    continue
                label = self.columns[column].label
                if column == "comment":
                    self.marks.set_comment(student, label, cell)
                    continue
                self.marks.set_by_hand(student, label, float(cell) if cell else None)
                if now[column]:
                    replaced.append(
                        f"{seen.name}, {column}: {cell or 'cleared'} (it was {now[column]})"
                    )
            seen.sheet |= cells
        self.record.save()
        return replaced

    def write(self, rows: list[Row]) -> None:
        lines = [["student", *self.columns, *self.own_columns, "key"]]
        written = [(row.student, self._cells(row.marks)) for row in rows]
        for student, cells in written:
            shown = [as_text(v) if k == "comment" else v for k, v in cells.items()]
            own = [column.get(student.id, "") for column in self.own_columns.values()]
            lines.append([as_text(student.name), *shown, *own, _key(student)])
        write(self.path, to_csv(lines))
        for student, cells in written:
            student.sheet = cells
        self.record.save()

    def _cells(self, marks: dict[str, Mark]) -> dict[str, str]:
        cells = {}
        for column, given in self.columns.items():
            mark = marks.get(given.label, Mark())
            cells[column] = _lines(mark.comment) if column == "comment" else as_number(mark.by_hand)
        return cells

    def _rows(self) -> dict[str, dict[str, str]]:
        """Each student's cells, checked."""
        try:
            rows, lossy = from_csv(self.path.read_bytes())
        except csv.Error as error:
            self._refuse(1, f"it is not a CSV file ({error})")
        known = {name.lower(): name for name in ("student", "key", *self.columns)}
        header = [known.get(name.strip().lower(), name) for name in (rows[0] if rows else [])]
        if "key" not in header:
            self._refuse(1, "the column `key` is missing; the sheet must be saved as CSV")
        if twice := [name for name in known.values() if header.count(name) > 1]:
            self._refuse(1, f"there are two columns `{twice[0]}`")
        by_key = {_key(student): student for student in self.record.students.values()}
        found: dict[str, dict[str, str]] = {}
        for line, row in enumerate(rows[1:], 2):
            if not any(cell.strip() for cell in row):
                continue
            if any(row[len(header) :]):
                self._refuse(line, "it has too many cells; put a comment with commas in quotes")
            cells = dict(zip(header, row, strict=False))
            key = cells.get("key", "").strip()
            if (version := re.match(r"v(\d+)-", key)) and int(version[1]) > VERSION:
                self._refuse(line, "it is from a later benford-book: please upgrade")
            if key not in by_key:
                self._refuse(line, f"the key {key!r} is no student's in {self.problem_set.name}")
            student = by_key[key]
            if student.id in found:
                self._refuse(line, f"{student.name} has two rows")
            # Sorting some columns without the others would give marks to the wrong students.
            named = from_text(cells.get("student", ""))
            if named != student.name and any(named == other.name for other in by_key.values()):
                self._refuse(line, f"{named} has the key of {student.name}; sort whole rows only")
            found[student.id] = {
                column: _comment(cells[column], student.sheet.get(column, ""), lossy)
                if column == "comment"
                else self._mark(line, student, column, cells[column])
                for column in self.columns
                if column in cells
            }
            for place, (name, cell) in enumerate(zip(header, row, strict=False), 1):
                if name not in known.values() and (name or cell):
                    self.own_columns.setdefault(name or f"column {place}", {})[student.id] = cell
        return found

    def _mark(self, line: int, student: Student, column: str, cell: str) -> str:
        most = self.columns[column].points
        cell = cell.strip().replace(",", ".")
        if cell == student.sheet.get(column) or not cell:
            return cell
        if not re.fullmatch(r"\d+\.?\d*|\.\d+", cell) or float(cell) > most:
            self._refuse(
                line, f"{student.name}'s {column} must be from 0 to {most:g}, not {cell!r}"
            )
        return as_number(float(cell))

    def _refuse(self, line: int, cause: str) -> NoReturn:
        raise MarkingError(f"{self.path}, row {line}: {cause}. Mend it and run the command again")


def _lines(text: str) -> str:
    return re.sub(r"\r\n?", "\n", text).strip()


def _comment(cell: str, before: str, lossy: bool) -> str:
    """A comment is unchanged if it differs only where an ANSI save has put question marks."""
    cell = _lines(from_text(cell))
    plain = [re.sub(r"[^\x00-\x7f]|\?", "", text) for text in (cell, before)]
    is_garbled = lossy and cell.count("?") > before.count("?") and not before.isascii()
    return before if is_garbled and plain[0] == plain[1] else cell
