"""The mark sheet, `proofs.csv`, in which the instructor gives marks, comments and adjustments.

Marks and comments go into nbgrader's gradebook. A cell counts as an edit only if it differs from
what we last saw in it, so the sheet does not undo a mark that was given meanwhile in nbgrader or
with mark_proof.py. Adjustments and excuses have no place in the gradebook, and go into the record.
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
_ADJUSTMENT, _REASON, _EXCUSED = _DECISIONS = ("adjustment", "adjustment reason", "late excused")
_NUMBER = r"\d+\.?\d*|\.\d+"


def _key(student: Student) -> str:
    """What identifies a student's row. Their name will not do: Excel may drop its accents."""
    return f"v{VERSION}-{digest(student.id)}"


class Sheet:
    def __init__(self, problem_set: ProblemSet, record: Record, marks: Marks) -> None:
        self.problem_set, self.record, self.marks = problem_set, record, marks
        self.path = record.folder / "proofs.csv"
        # Each column of marks, and each of comments, with its cell of the hand-out.
        tests = {test.part: test for test in problem_set.tests}
        by_hand = {g.label if g.part in tests else g.part: g for g in problem_set.by_hand}
        answered = [name for name, given in by_hand.items() if given.role != "text"]
        self.comments = {
            "comment" if name == answered[-1] else f"comment {name}": by_hand[name]
            for name in answered
        }
        self.columns = by_hand | self.comments | tests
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
            _decide(seen, cells)
            for column, cell in cells.items():
                # A gradebook that has lost the student takes everything from the sheet.
                if cell == now[column] or (stored and cell == seen.sheet.get(column, "")):
                    continue
                label = self.columns[column].label
                if column in self.comments:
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
        lines = [["student", *self.columns, *_DECISIONS, *self.own_columns, "key"]]
        written = [(row.student, self._cells(row.marks)) for row in rows]
        for student, cells in written:
            shown = [as_text(v) if k in self.comments else v for k, v in cells.items()]
            shown += [as_number(student.adjustment or None), as_text(student.adjustment_reason)]
            shown += ["yes" if student.late_excused else ""]
            own = [column.get(student.id, "") for column in self.own_columns.values()]
            lines.append([as_text(student.name), *shown, *own, _key(student)])
        write(self.path, to_csv(lines))
        for student, cells in written:
            student.sheet = cells
        self.record.save()

    @property
    def ignored(self) -> list[str]:
        """The instructor's own columns that have anything in them. They change no mark."""
        return [name for name, cells in self.own_columns.items() if any(cells.values())]

    def _cells(self, marks: dict[str, Mark]) -> dict[str, str]:
        cells = {}
        for column, given in self.columns.items():
            mark = marks.get(given.label, Mark())
            is_comment = column in self.comments
            cells[column] = _lines(mark.comment) if is_comment else as_number(mark.by_hand)
        return cells

    def _rows(self) -> dict[str, dict[str, str]]:
        """Each student's cells, checked."""
        try:
            rows, lossy = from_csv(self.path.read_bytes())
        except csv.Error as error:
            self._refuse(1, f"it is not a CSV file ({error})")
        known = {name.lower(): name for name in ("student", "key", *self.columns, *_DECISIONS)}
        header = [known.get(name.strip().lower(), name) for name in (rows[0] if rows else [])]
        if _REASON not in header:  # an earlier release's sheet, where this name was free to use
            header = [f"your {name}" if name == _ADJUSTMENT else name for name in header]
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
                if column in self.comments
                else self._mark(line, student, column, cells[column])
                for column in self.columns
                if column in cells
            } | self._decisions(line, student, cells, lossy)
            for place, (name, cell) in enumerate(zip(header, row, strict=False), 1):
                if name not in known.values() and (name or cell):
                    self.own_columns.setdefault(name or f"column {place}", {})[student.id] = cell
        return found

    def _mark(self, line: int, student: Student, column: str, cell: str) -> str:
        most = self.columns[column].points
        cell = cell.strip().replace(",", ".")
        if cell == student.sheet.get(column) or not cell:
            return cell
        if not re.fullmatch(_NUMBER, cell) or float(cell) > most:
            self._refuse(
                line, f"{student.name}'s {column} must be from 0 to {most:g}, not {cell!r}"
            )
        return as_number(float(cell))

    def _decisions(
        self, line: int, student: Student, cells: dict[str, str], lossy: bool
    ) -> dict[str, str]:
        """A row's adjustment, reason and excuse, checked. A missing column changes nothing."""
        checked, most = {}, self.problem_set.most
        if _ADJUSTMENT in cells:
            amount = cells[_ADJUSTMENT].strip().replace(",", ".").replace("−", "-")
            reason = _comment(cells.get(_REASON, ""), student.adjustment_reason, lossy)
            is_number = re.fullmatch(rf"[+-]?({_NUMBER})", amount)
            if amount and (not is_number or abs(float(amount)) > most):
                limits = f"from -{most:g} to {most:g}, not {amount!r}"
                self._refuse(line, f"{student.name}'s adjustment must be marks {limits}")
            if bool(reason) != bool(float(amount or 0)):
                self._refuse(
                    line, f"{student.name} needs both an adjustment and its reason, or none"
                )
            checked = {_ADJUSTMENT: amount, _REASON: reason}
        if _EXCUSED in cells:
            checked[_EXCUSED] = cells[_EXCUSED].strip().lower()
            if checked[_EXCUSED] not in ("yes", "no", ""):
                self._refuse(line, f"{student.name}'s `{_EXCUSED}` must be yes, no or empty")
        return checked

    def _refuse(self, line: int, cause: str) -> NoReturn:
        raise MarkingError(f"{self.path}, row {line}: {cause}. Mend it and run the command again")


def _decide(student: Student, cells: dict[str, str]) -> None:
    """Move the adjustment and the excuse out of a row's cells, into the student's record."""
    if _ADJUSTMENT in cells:
        student.adjustment = float(cells.pop(_ADJUSTMENT) or 0)
        student.adjustment_reason = cells.pop(_REASON)
    if _EXCUSED in cells:
        student.late_excused = cells.pop(_EXCUSED) == "yes"


def _lines(text: str) -> str:
    return re.sub(r"\r\n?", "\n", text).strip()


def _comment(cell: str, before: str, lossy: bool) -> str:
    """A comment is unchanged if it differs only where an ANSI save has put question marks."""
    cell = _lines(from_text(cell))
    plain = [re.sub(r"[^\x00-\x7f]|\?", "", text) for text in (cell, before)]
    is_garbled = lossy and cell.count("?") > before.count("?") and not before.isascii()
    return before if is_garbled and plain[0] == plain[1] else cell
