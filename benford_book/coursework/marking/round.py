"""One round of marking: collect, repair, run, and report."""

import argparse
import sys
from contextlib import closing, suppress
from importlib.metadata import version
from pathlib import Path

from nbformat import v4
from tqdm import tqdm

from ..hand_in._cells import Unreadable, read_cells
from ..hand_in._rebuilding import Rebuilt, rebuild
from ..hand_in._running import steps_of
from . import MarkingError
from .archives import Unopenable
from .attempts import Chooser
from .files import digest, write
from .gradebook import Marks, open_marks
from .kernel import Job, is_installed
from .layouts import Upload
from .notebooks import assemble
from .problem_set import ProblemSet
from .record import Record, Student, only_run
from .report import report
from .sheet import Sheet
from .supervisor import Limits, Result, default_jobs, run_all

MEGABYTES = 2000


def mark(
    course: Path, name: str, uploads: dict[str, list[Upload]], options: argparse.Namespace
) -> None:
    problem_set, folder = ProblemSet(course, name), course / "marks" / name
    configured = problem_set.config.Execute.get("timeout", 120)
    seconds = options.timeout or (configured if configured and configured > 0 else 10**7)
    limits = Limits(int(seconds), options.memory or MEGABYTES)
    given = options.hand_ins.resolve() if options.hand_ins else None
    with only_run(folder), open_marks(problem_set) as marks:
        marking = _Round(problem_set, Record(folder), marks, limits, given)
        marking.collect(uploads)
        sheet = Sheet(problem_set, marking.record, marks)
        replaced = sheet.read()
        marking.repair(options.force)
        total = len(marking.jobs)
        try:
            marking.run(options.jobs or default_jobs(limits))
        finally:
            replaced += sheet.read()  # which may have been edited meanwhile
            summary = report(problem_set, marking.record, marks, sheet, marking.work, marking.unrun)
            ran = total - len(marking.jobs)
            lines = [f"{name}: {len(marking.record.students)} handed in; ran {ran} just now."]
            lines += [f"Changed {change}." for change in replaced] + summary
            _say("\n".join(lines))


def _say(text: str) -> None:
    """Print names that the terminal's encoding lacks, and none of their control characters."""
    text = "".join(c if c.isprintable() or c == "\n" else " " for c in text)
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding))


class _Round:
    def __init__(
        self,
        problem_set: ProblemSet,
        record: Record,
        marks: Marks,
        limits: Limits,
        given: Path | None,
    ) -> None:
        self.problem_set, self.record, self.marks = problem_set, record, marks
        self.limits, self.given = limits, given
        self.work: dict[str, Rebuilt] = {}
        self.jobs: dict[str, Job] = {}  # those still to run
        self.digests: dict[str, str] = {}
        self.unrun: dict[str, str] = {}  # with the reason

    def collect(self, uploads: dict[str, list[Upload]]) -> None:
        problem_set, record = self.problem_set, self.record
        for key in self.marks.students():  # such as those whom `nbgrader autograde` has marked
            record.students.setdefault(key, Student(key, key))
        chooser = Chooser(problem_set.name, problem_set.hand_out, problem_set.other_sets())
        ours = {student.submitted for student in record.students.values()} - {""}
        from_tray = self.given == (problem_set.course / "submitted").resolve()
        for name, files in uploads.items():
            if from_tray and any(_digest_of(upload) in ours for upload in files):
                continue  # our own repair of what they handed in
            # In submitted/, a folder has the student's id, which may differ from their name.
            student = (from_tray and record.students.get(name)) or record.student(name)
            record.collect(student, chooser.choose(files))
        if not record.students:
            raise MarkingError(
                f"nothing has been collected for {problem_set.name}: give a zip or a folder"
            )
        record.save()

    def repair(self, force: bool) -> None:
        """Rebuild every hand-in, and list those that are new or changed."""
        hand_out, data = self.problem_set.hand_out, self.problem_set.data
        names = {name for names in hand_out.names.values() for name in names}
        points = [self.problem_set.points(test) for test in self.problem_set.tests]
        setting = digest(version("benford-lib"), repr(points), repr(sorted(data.items())))
        in_gradebook = set(self.marks.students())
        for key, student in self.record.students.items():
            marked = self._path("autograded", student)
            if not student.copy:
                if student.reason:
                    self.unrun[key] = student.reason
                elif marked.exists():
                    with suppress(Unreadable):
                        self.work[key] = rebuild(read_cells(marked.read_bytes()), hand_out)
                continue
            try:
                content, side_files = self.record.files_of(student)
                rebuilt = self.work[key] = rebuild(read_cells(content), hand_out)
            except (OSError, Unreadable):
                self.unrun[key] = "our copy of the hand-in is gone or damaged: give it again"
                continue
            job = Job(steps_of(rebuilt), names, data, side_files)
            self.digests[key] = digest(setting, student.copy, repr(job.steps))
            if (
                force
                or student.ran != self.digests[key]
                or key not in in_gradebook
                or not marked.exists()
                or student.limits not in ([], [self.limits.seconds, self.limits.megabytes])
                or any(map(is_installed, student.missing))
            ):
                self.jobs[key] = job
                self.unrun[key] = "not run yet: run the command again"

    def run(self, at_once: int) -> None:
        if not self.jobs:
            return
        bar = tqdm(
            desc=f"Marking {self.problem_set.name}",
            total=len(self.jobs),
            unit="notebook",
            mininterval=0.1 if sys.stderr.isatty() else 10,  # a log keeps every update
        )
        with bar, closing(run_all(dict(self.jobs), self.limits, at_once)) as results:
            for key, result in results:
                if result.failure:
                    self.unrun[key] = result.failure
                else:
                    self._save(self.record.students[key], self.jobs[key], result)
                    del self.unrun[key]
                del self.jobs[key]
                bar.update()

    def _save(self, student: Student, job: Job, result: Result) -> None:
        rebuilt = self.work[student.id]
        marked = assemble(self.problem_set, rebuilt, result.outcomes)
        write(self._path("autograded", student), v4.writes(marked))
        for name, content in self.problem_set.data.items():
            write(self._path("autograded", student).parent / name, content)
        self.marks.save_run(student.id, marked)
        self._submit(student, job)
        student.run_notes = [self._stop_note(job, at) for at in sorted(job.stops)]
        student.run_notes += [
            f"imports {name}, which is not installed here" for name in result.missing
        ]
        if any(outcome and outcome.error_name == "MemoryError" for outcome in result.outcomes):
            student.run_notes.append("asked for more memory than there is")
        student.limits = [self.limits.seconds, self.limits.megabytes] if job.stops else []
        student.missing, student.ran = result.missing, self.digests[student.id]
        self.record.save()

    def _stop_note(self, job: Job, at: tuple[int, int]) -> str:
        test = next((step for step in job.steps[at[0] :] if step.role.endswith("test")), None)
        part = self.problem_set.hand_out.by_label[test.label].part if test else ""
        where = "the test of" if test is job.steps[at[0]] else "code before the test of"
        return f"{f'{where} {part}' if test else 'code at the end'} {job.stops[at]}"

    def _submit(self, student: Student, job: Job) -> None:
        """Leave the repaired hand-in where `nbgrader autograde` looks, but over nobody's file."""
        path = self._path("submitted", student)
        if path.exists() and digest(path.read_bytes()) != student.submitted:
            return
        if not path.exists() and (
            path.parent.exists() or (self.given and path.resolve().is_relative_to(self.given))
        ):
            return
        content = v4.writes(assemble(self.problem_set, self.work[student.id])).encode(
            errors="replace"
        )
        for name, side_file in job.side_files.items():
            write(path.with_name(name), side_file)
        write(path, content)
        student.submitted = digest(content)

    def _path(self, step: str, student: Student) -> Path:
        name = self.problem_set.name
        return self.problem_set.course / step / student.id / name / f"{name}.ipynb"


def _digest_of(upload: Upload) -> str:
    try:
        return digest(upload.file.read())
    except Unopenable:
        return ""
