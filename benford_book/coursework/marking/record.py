"""What has been collected and run so far. The marks themselves are in nbgrader's gradebook."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path

from . import MarkingError
from .attempts import Choice
from .files import digest, safe_name, write

VERSION = 1


@dataclass
class Student:
    id: str  # in the gradebook, and as a folder's name
    name: str
    # What they handed in.
    copy: str = ""  # its folder under handed-in/ID
    file: str = ""
    attempt: int = 0
    time: str = ""
    late: bool = False
    collection_notes: list[str] = field(default_factory=list)
    reason: str = ""  # why there is no copy
    # The last run.
    ran: str = ""  # a digest of all that decides the marks
    run_notes: list[str] = field(default_factory=list)
    limits: list[int] = field(default_factory=list)  # if it hit one of them
    missing: list[str] = field(default_factory=list)  # modules that it could not import
    submitted: str = ""  # a digest of the notebook that we wrote to submitted/
    # The mark sheet.
    sheet: dict[str, str] = field(default_factory=dict)  # as we last saw it
    proof_marked: list[str] = field(default_factory=list)  # the marks, and the proof's digest then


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

    def collect(self, student: Student, choice: Choice) -> None:
        """Keep a copy of the chosen files, unless we already hold a better attempt."""
        if choice.upload is None:
            if student.copy:
                kept = f"marked the earlier {student.file}, because {choice.reason}"
                student.collection_notes = [kept]
            else:
                student.reason, student.collection_notes = choice.reason, choice.notes
            return
        upload = choice.upload
        if 0 < upload.attempt < student.attempt:
            kept = f"took the latest attempt, {student.file}, over an earlier {upload.name}"
            student.collection_notes = list(dict.fromkeys([*student.collection_notes, kept]))
            return
        copy = digest(choice.content, *(p for item in choice.side_files.items() for p in item))
        folder = self.folder / "handed-in" / student.id / copy
        for name, content in choice.side_files.items():
            write(folder / "files" / name, content)
        write(folder / "notebook.ipynb", choice.content)
        student.copy, student.file, student.reason = copy, upload.name, ""
        student.attempt, student.late = upload.attempt, upload.late
        student.time = upload.time.isoformat() if upload.time else ""
        student.collection_notes = choice.notes
        if len(list(folder.parent.iterdir())) > 1 and not any("latest" in n for n in choice.notes):
            student.collection_notes.append(
                "took the latest attempt, in place of one marked before"
            )

    def files_of(self, student: Student) -> tuple[bytes, dict[str, bytes]]:
        """Their notebook, and the files that came with it."""
        folder = self.folder / "handed-in" / student.id / student.copy
        side_files = {path.name: path.read_bytes() for path in sorted(folder.glob("files/*"))}
        return (folder / "notebook.ipynb").read_bytes(), side_files


@contextmanager
def only_run(folder: Path) -> Iterator[None]:
    """SQLite's lock works on every system, and ends with its process however that ends."""
    folder.mkdir(parents=True, exist_ok=True)
    with closing(sqlite3.connect(folder / ".lock", timeout=0)) as lock:
        try:
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError:
            raise MarkingError(f"{folder.name} is being marked already, by another run") from None
        yield
