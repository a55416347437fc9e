"""What has been collected and run so far. The marks themselves are in nbgrader's gradebook.

Each attempt that was ever marked is kept, untouched, in a folder of `handed-in/ID/` that is named
by the digest of its files. The code calls this a *copy*. When an older zip brings the same files
again, the copy shows that they are not new. Every notebook that came, marked or not, is also kept
under its own name in `attempts/ID/`.
"""

import json
import os
import re
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import asdict, dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

from ..repair.cells import Unreadable
from . import MarkingError
from .attempts import Choice
from .files import digest, safe_name, write
from .layouts import Upload

VERSION = 3

Files = tuple[bytes, dict[str, bytes]]  # a notebook, and its side files


@dataclass
class Student:
    id: str  # in the gradebook, and as a folder's name
    name: str
    # What they handed in.
    copy: str = ""  # its folder under handed-in/ID
    file: str = ""
    prefix: str = ""  # how Canvas or Moodle starts the names of their files
    attempt: int = 0
    time: str = ""
    late: bool = False
    collection_notes: list[str] = field(default_factory=list)
    reason: str = ""  # why there is no copy
    # Each notebook that was kept, by its path from the record's folder: `attempt`, `late`, `time`.
    attempts: dict[str, tuple[int, bool, str]] = field(default_factory=dict)
    # The last run.
    ran: str = ""  # a digest of all that decides the marks
    run_notes: list[str] = field(default_factory=list)  # marks lost to errors
    wrong: list[str] = field(default_factory=list)  # marks lost to wrong answers
    limits: list[int] = field(default_factory=list)  # if it hit one of them
    missing: list[str] = field(default_factory=list)  # modules that it could not import
    submitted: str = ""  # a digest of what we wrote to submitted/
    # The mark sheet.
    sheet: dict[str, str] = field(default_factory=dict)  # as we last saw it
    proof_marked: list[str] = field(default_factory=list)  # the marks, and the work's digests then
    adjustment: float = 0.0  # marks added to the total, or taken from it
    adjustment_reason: str = ""
    late_excused: bool = False
    # The prefix of each Moodle participant who is to get their feedback, from the worksheet.
    recipients: list[str] = field(default_factory=list)
    # The summary.
    reported: dict[str, str] = field(default_factory=dict)  # as the last one had them
    news: list[str] = field(default_factory=list)  # for the next one


class Record:
    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / "record.json"
        self.students: dict[str, Student] = {}
        self.table = ""  # a digest of the table of marks, as we wrote it
        if not self.path.exists():
            return
        try:
            stored = json.loads(self.path.read_bytes())
            if stored["version"] > VERSION:
                raise MarkingError(f"{self.path} is from a later benford-book: please upgrade")
            self.students = {fields["id"]: Student(**fields) for fields in stored["students"]}
            self.table = stored["table"]
            for student in self.students.values():
                if stored["version"] == 1:
                    student.prefix = _prefix_in_version_1(student)
                if stored["version"] < 3 and student.copy:
                    path = f"handed-in/{student.id}/{student.copy}/notebook.ipynb"
                    student.attempts[path] = student.attempt, student.late, student.time
        except (ValueError, KeyError, TypeError):
            raise MarkingError(
                f"{self.path} is damaged: delete it, and give the hand-ins again. "
                "The marks are safe in the gradebook"
            ) from None

    def save(self) -> None:
        students = [asdict(student) for student in self.students.values()]
        stored = {"version": VERSION, "table": self.table, "students": students}
        write(self.path, json.dumps(stored, indent=1))

    def student(self, name: str) -> Student:
        """The student of that name, added if they are new."""
        for student in self.students.values():
            if student.name == name:
                return student
        key = safe_name(name)
        # Some file systems take Ada and ada for one folder.
        if key != name or key.casefold() in map(str.casefold, self.students):
            key = f"{key}-{digest(name)[:6]}"
        return self.students.setdefault(key, Student(key, name))

    def collect(self, student: Student, choice: Choice, from_tray: bool) -> None:
        """Keep a copy of the chosen files, unless they have been superseded."""
        self._keep_documents(student, choice.documents)
        if not from_tray:
            self._keep_attempts(student, choice.notebooks)
        if not (upload := choice.upload):
            student.prefix = choice.prefix or student.prefix
            if student.copy:
                kept = f"marked the earlier {student.file}, because {choice.reason}"
                student.collection_notes = [kept]
            else:
                student.reason, student.collection_notes = choice.reason, choice.notes
            return
        files, held = (choice.content, choice.side_files), self.copies_of(student)
        current = held.get(student.copy)
        is_repair = from_tray and current and not upload.attempt
        # The instructor goes back to an attempt by putting it in place of ours in submitted/.
        goes_back = is_repair and student.submitted and self._is_attempt(student, choice.content)
        if _is_superseded(student, upload.attempt, files, held) and not goes_back:
            if not is_repair:
                student.news.append(f"kept the latest work, over an earlier {upload.name}")
            return
        if files != current:
            parts: list[Any] = [choice.content, *chain(*choice.side_files.items())]
            folder = self.folder / "handed-in" / student.id / digest(*parts)
            for name, content in choice.side_files.items():
                write(folder / "files" / name, content)
            write(folder / "notebook.ipynb", choice.content)
            student.copy = folder.name
            if is_repair:
                student.collection_notes = ["marked as repaired by hand in submitted/"]
                student.news += student.collection_notes
        if is_repair:  # it is the same attempt, and as late as it was
            return
        student.file, student.reason = upload.name, ""
        student.prefix = choice.prefix or student.prefix
        student.attempt, student.late = upload.attempt, upload.late
        student.time = upload.time.isoformat() if upload.time else ""
        if held.keys() - {student.copy} and not any("latest" in note for note in choice.notes):
            choice.notes.append("took the latest attempt, in place of one marked before")
        student.collection_notes = choice.notes

    def copies_of(self, student: Student) -> dict[str, Files]:
        copies = {}
        for notebook in (self.folder / "handed-in" / student.id).glob("*/notebook.ipynb"):
            folder = notebook.with_name("files")
            paths = filter(Path.is_file, sorted(folder.rglob("*")))
            side_files = {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
            copies[notebook.parent.name] = notebook.read_bytes(), side_files
        return copies

    def _keep_attempts(self, student: Student, notebooks: list[Upload]) -> None:
        for upload in notebooks:
            with suppress(Unreadable):  # such as a file too large to read, which the notes name
                content = upload.file.read()
                folder = f"attempts/{student.id}/{upload.attempt}-{digest(content)[:6]}"
                path = f"{folder}/{safe_name(Path(upload.name).name)}"
                write(self.folder / path, content)
                time = upload.time.isoformat() if upload.time else ""
                student.attempts[path] = upload.attempt, upload.late, time

    def _is_attempt(self, student: Student, notebook: bytes) -> bool:
        paths = (self.folder / path for path in student.attempts)
        return any(path.is_file() and path.read_bytes() == notebook for path in paths)

    def _keep_documents(self, student: Student, documents: dict[str, bytes]) -> None:
        for name, content in documents.items():
            # A student's web page could run scripts, so it is kept as text.
            name = re.sub(r"(?i)\.html?$", r"\g<0>.txt", safe_name(Path(name).name))
            path = self.folder / "documents" / student.id / digest(content) / name
            if student.reported and not path.exists():
                student.news.append(f"{name} is new in proofs.html")
            write(path, content)

    def documents_of(self, student: Student) -> list[Path]:
        """Their paths from the page of proofs, in the order in which they came."""
        paths = sorted((self.folder / "documents" / student.id).glob("*/*"), key=os.path.getmtime)
        return [path.relative_to(self.folder) for path in paths]


def _is_superseded(student: Student, attempt: int, files: Files, held: dict[str, Files]) -> bool:
    """Whether these files are older than the student's current copy.

    The course system's order decides, if it gives one. Otherwise files are old if we have marked
    them before, and new if we have not.
    """
    if attempt and student.attempt and attempt != student.attempt:
        return attempt < student.attempt
    current = held.get(student.copy)
    if not current or files == current:
        return False
    notebook = files[0]
    return files in held.values() or (notebook != current[0] and notebook in dict(held.values()))


def _prefix_in_version_1(student: Student) -> str:
    """Version 1 stored no prefix, so work it out from what each course system leaves.

    Canvas gives an attempt's number but no time. Moodle gives neither, and a name such as `Ada_21`.
    """
    if student.time or not (student.attempt or re.fullmatch(r".+_\d+", student.name)):
        return ""
    return f"{student.name}_{student.attempt or 'assignsubmission_file'}_"


@contextmanager
def only_run(folder: Path) -> Iterator[None]:
    """Refuse a second run on the same set.

    SQLite's lock works on every system, and ends with its process however that ends.
    """
    folder.mkdir(parents=True, exist_ok=True)
    with ExitStack() as held:
        try:
            lock = held.enter_context(closing(sqlite3.connect(folder / ".lock", timeout=0)))
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise MarkingError(f"cannot write in {folder}: {error}") from None
            raise MarkingError(f"{folder.name} is being marked already, by another run") from None
        yield
