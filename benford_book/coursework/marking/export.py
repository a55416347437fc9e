"""Read a course system's export: its students, and the column that is to take the totals.

A hand-in is matched to a row by the numbers in its file's name (Canvas, Moodle), or else by the
student's name in a column that identifies people, such as Blackboard's usernames. Nobody is
matched because a name is merely similar.
"""

import csv
import re
import unicodedata
from pathlib import Path

from . import MarkingError
from .record import Student
from .spreadsheets import ForeignSheet

# An assignment's heading: Canvas's `Name (8)`, or Blackboard's `Name [Total Pts: 100 Score] |8`.
_ASSIGNMENT = re.compile(r"(?P<title>.*?) *(\(\d+\)|(\[[^[]*?(?P<most>\d[\d.,]*).*\] *)?\|\d+)")
_IDENTIFIES = re.compile(r"username|.*\bID\b.*|email.*|full name|student", re.I)
# These two read `Student.prefix`. In Canvas's `anon_xYz11_601_`, no number is a student's ID.
_CANVAS = re.compile(r"(?!anon_)(?:(?P<name>.*)_)?(?P<id>\d+)_\d+_")
MOODLE = re.compile(r"(?P<name>.*?)(?:_(?P<number>\d+))?_assignsubmission_file_")
_PARTICIPANT = re.compile(r"(?P<word>\D+)(?P<number>\d+)")  # "Participant 21", in any language
_LAST_GRADED = "Last modified (grade)"  # Moodle refuses a worksheet without this column

Line = list[str]  # the cells of one row


class Export:
    def __init__(
        self, path: Path, column: str | None, problem_set: str, out_of: float | None = None
    ) -> None:
        self.out_of = out_of  # what the instructor wants the totals scaled to
        # Blackboard tells tabs from commas by the suffix.
        self.suffix = path.suffix if path.suffix.lower() in (".xls", ".txt") else ".csv"
        try:
            self.sheet = ForeignSheet(path.read_bytes())
            header, *rows = self.sheet.rows
        except (csv.Error, ValueError):
            header, rows = [], []
        if len(header) < 2 or "\0" in header[0]:  # as at the start of a workbook
            raise MarkingError(f"{path} is not a course system's export: download it as CSV")
        self.header = [heading.strip() for heading in header]
        self.column = self._find_column(column, problem_set, path)
        rows = [row + [""] * (len(header) - len(row)) for row in rows]
        # Canvas has rows that describe the assignments, with no student's name or ID.
        self.points = next((row for row in rows if "Points Possible" in row[0]), None)
        self.lines = [row for row in rows if any(row[:3]) and row is not self.points]
        self.is_canvas = {"ID", "Section"} <= set(self.header[: self.column])
        self.is_blackboard = "|" in self.header[self.column]
        self.is_moodle = self._is_worksheet()

    def _is_worksheet(self) -> bool:
        """Whether every row starts as Moodle's do, with one word and a number."""
        identifiers = [_PARTICIPANT.fullmatch(line[0]) for line in self.lines]
        words = {identifier["word"] if identifier else "" for identifier in identifiers}
        if len(words) != 1:
            return False
        # Logins such as `s123` have that form too, but with a short word or a telling heading.
        is_short = re.fullmatch(r"[A-Za-z]{0,4}", words.pop())
        has_login_heading = self.header[0] != "ID" and _IDENTIFIES.fullmatch(self.header[0])
        return not is_short and not has_login_heading

    def _find_column(self, wanted: str | None, problem_set: str, path: Path) -> int:
        # `week3` also finds "Week 3", and `ps1` "Problem set 1".
        name = r"[\W_]*".join(re.findall(r"\d+|[^\W\d_]+", problem_set))
        number = re.escape(problem_set.removeprefix("ps"))
        likely = re.compile(rf"\b({name}|problem set ?{number})\b", re.I)
        found = []
        for place, heading in enumerate(self.header):
            assignment = _ASSIGNMENT.fullmatch(heading)
            title = assignment["title"] if assignment else heading
            if wanted:
                fits = wanted.strip().casefold() in (heading.casefold(), title.casefold())
            else:
                fits = heading == "Grade" or bool(assignment and likely.search(title))
            if fits:
                found.append(place)
        if len(found) != 1:
            raise MarkingError(
                f"cannot tell which column of {path} is for {problem_set}. "
                f"Give --column one of these: {', '.join(map(repr, self.header))}"
            )
        return found[0]

    def cell(self, line: Line, heading: str) -> str:
        return line[self.header.index(heading)].strip() if heading in self.header else ""

    @property
    def most(self) -> float | None:
        """What the column is out of, if the export says."""
        if self.points:
            return number_in(self.points[self.column])
        if self.is_moodle:  # the maximum comes next, whatever its heading
            return number_in("".join(self.lines[0][self.column + 1 : self.column + 2]))
        assignment = _ASSIGNMENT.fullmatch(self.header[self.column])
        return number_in(assignment["most"] or "") if assignment else None

    @property
    def columns_to_upload(self) -> list[int]:
        """Whatever else were left in would be uploaded too, over anything entered since."""
        if self.is_canvas:
            needed = [*range(self.header.index("Section") + 1)]
        elif self.is_moodle and _LAST_GRADED in self.header:
            needed = [0, 1, self.header.index(_LAST_GRADED)]
        elif self.is_moodle:  # in another language, we cannot tell which column that is
            needed = [*range(len(self.header))]
        else:
            needed = [0, 1, 2] if self.is_blackboard else []
            needed += self._identifying_columns()
            needed += [n for n, heading in enumerate(self.header) if heading.endswith("name")]
        return sorted({*needed, self.column})

    def _identifying_columns(self) -> list[int]:
        places = [
            place
            for place, heading in enumerate(self.header)
            if _IDENTIFIES.fullmatch(heading) and not _ASSIGNMENT.fullmatch(heading)
        ]
        return [*places, 2] if self.is_blackboard else places  # its usernames, in any language

    def lines_of(self, student: Student) -> list[Line]:
        """The row of the student, or the rows of the group. Raises `NoMatch` if there is doubt."""
        if moodle := MOODLE.fullmatch(student.prefix):
            if members := self._members(moodle["name"]):
                return members
            lines = [line for line in self.lines if self._is_participant(line, moodle)]
            if not lines:
                raise NoMatch(
                    "no row has their number and name: is it this assignment's worksheet?"
                )
        elif canvas := _CANVAS.fullmatch(student.prefix):
            lines = [line for line in self.lines if self.cell(line, "ID") == canvas["id"]]
        elif student.prefix:
            raise NoMatch("Canvas's anonymous names say nothing of whose they are")
        else:
            name, places = student.name.casefold(), self._identifying_columns()
            lines = [
                line
                for line in self.lines
                if any(line[place].strip().casefold() == name for place in places)
            ]
        if len(lines) != 1:
            raise NoMatch(f"they match {len(lines) or 'no'} rows")
        return lines

    def _members(self, group: str) -> list[Line]:
        """The rows of a Moodle group. Its number is not in the worksheet, so its name decides."""
        place = self.header.index("Group") if "Group" in self.header else self.column - 1
        if not self.is_moodle or place < 2:  # the first two columns are a person's number and name
            return []
        members = [line for line in self.lines if _is_same_name(line[place], group)]
        if len({line[place] for line in members}) > 1:
            raise NoMatch("several groups have that name, apart from its punctuation")
        return members

    def _is_participant(self, line: Line, hand_in: re.Match[str]) -> bool:
        """A number alone is not enough: it may be a group's, or another assignment's."""
        identifier = _PARTICIPANT.fullmatch(line[0])
        if not identifier or identifier["number"] != hand_in["number"]:
            return False
        # Under anonymous marking, everyone's file is called "Participant".
        return any(_is_same_name(name, hand_in["name"]) for name in (line[1], identifier["word"]))

    def has_other_name(self, line: Line, student: Student) -> bool:
        """Whether a Canvas file has a name that is not its owner's, as a group's file has."""
        canvas = _CANVAS.fullmatch(student.prefix)
        if not canvas or not canvas["name"]:
            return False
        in_file = "".join(_words(canvas["name"]))
        return not any(word in in_file for word in _words(line[0]))


class NoMatch(Exception):
    """The message completes a sentence that starts with "left out, as"."""


def _words(name: str) -> list[str]:
    """A name without the accents, capitals and punctuation that a file's name may have lost."""
    letters = unicodedata.normalize("NFKD", name).replace("_", " ")
    # Moodle turns the & of a group's name into `&amp;`, and then drops the &.
    return re.sub(r"amp;|[^\w\s]", "", letters).casefold().split()


def _is_same_name(one: str, other: str) -> bool:
    """A site may put the family name first in one place and last in another."""
    return sorted(_words(one)) == sorted(_words(other)) != []


def number_in(cell: str) -> float | None:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return None
