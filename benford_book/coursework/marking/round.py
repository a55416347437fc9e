"""One round of marking: collect, repair, run, and report.

Each stage goes through the whole class, and saves as it goes, so that a round can be interrupted
and run again. If something goes wrong with one hand-in, that student is `not marked`, with the
reason, and the round goes on.
"""

import argparse
import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import dataclass, field
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from threading import Event
from typing import NamedTuple

import psutil
from nbformat import v4
from sqlalchemy.exc import DatabaseError
from tqdm import tqdm

from ..repair.cells import Unreadable, read_cells
from ..repair.losses import Loss, losses, which_test
from ..repair.rebuilding import Rebuilt, rebuild
from ..repair.running import CELL_SECONDS, Outcome, steps_of
from . import MarkingError, kernel, some
from .attempts import Choice, choose
from .confinement import Confinement
from .export import Export
from .files import digest, says_full, write
from .gradebook import Marks, open_marks
from .kernel import Job, Limits, NotMarked
from .layouts import Upload
from .notebooks import assemble
from .problem_set import ProblemSet
from .record import VERSION, Record, Student, only_run
from .report import report
from .sheet import Sheet
from .table import Row
from .tray import Tray

MEGABYTES = 2000
_FOR_EVER = 10**7  # seconds, for nbgrader's "no limit"


def mark(
    course: Path, name: str, uploads: dict[str, list[Upload]], options: argparse.Namespace
) -> None:
    export = Export(options.into, options.column, name, options.out_of) if options.into else None
    problem_set, folder = ProblemSet(course, name), course / "marks" / name
    configured = problem_set.config.Execute.get("timeout", CELL_SECONDS)
    seconds = options.timeout or (configured if configured and configured > 0 else _FOR_EVER)
    limits = Limits(int(seconds), options.memory or MEGABYTES)
    given = options.hand_ins.resolve() if options.hand_ins else None
    with only_run(folder), open_marks(problem_set) as marks:
        record = Record(folder)
        marking = _Round(problem_set, record, marks, limits, given)
        marking.collect(uploads)
        rows, runs = marking.repair(options.force)
        sheet = Sheet(problem_set, record, marks)
        replaced = sheet.read()
        interruption = None
        try:
            marking.run(runs, options.jobs or _default_jobs(limits), options.confined)
        except KeyboardInterrupt as error:
            interruption = error  # what was finished still goes into the table
        replaced += sheet.read()  # which may have been edited meanwhile
        lines = [f"{name}: {len(rows)} handed in; ran {marking.ran} just now."]
        lines += marking.told + [f"Changed {change}." for change in replaced]
        lines += report(problem_set, record, marks, sheet, rows, export)
        _say("\n".join(lines))
        if interruption:
            raise interruption


def _default_jobs(limits: Limits) -> int:
    """One for each core, if the memory allows."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min(cores or 1, psutil.virtual_memory().total // (limits.megabytes * 10**6)))


def _say(text: str) -> None:
    """Print names that the terminal's encoding lacks, and none of their control characters."""
    text = "".join(c if c.isprintable() or c == "\n" else " " for c in text)
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding))


def _agree_to_run_unconfined(confinement: Confinement, refuse: bool) -> None:
    """Warn before any code runs. At a terminal, also ask; a script has nobody to answer."""
    print(confinement.warning, file=sys.stderr, flush=True)
    if refuse:
        raise MarkingError("nothing was run, because you gave --confined")
    if sys.stdin and sys.stdin.isatty() and sys.stdout.isatty():
        print("Run it all the same? [y/N] ", end="", flush=True)
        if sys.stdin.readline().strip().lower() not in ("y", "yes"):
            raise MarkingError("nothing was run")


def _reason(error: Exception) -> str:
    """Why one student is not marked. An error that would strike everyone is raised again."""
    if isinstance(error, NotMarked):
        return str(error)
    if isinstance(error, MarkingError | DatabaseError) or says_full(error):
        raise error
    return f"the marker failed on it, with {error!r:.200}"


class _Run(NamedTuple):
    """A hand-in that is to be run."""

    row: Row
    rebuilt: Rebuilt
    job: Job
    digest: str  # of all that decides its marks


@dataclass
class _Round:
    problem_set: ProblemSet
    record: Record
    marks: Marks
    limits: Limits
    given: Path | None  # the zip or folder of hand-ins
    ran: int = 0
    told: list[str] = field(default_factory=list)  # for the summary

    def collect(self, uploads: dict[str, list[Upload]]) -> None:
        record = self.record
        for key in self.marks.students():  # such as those whom `nbgrader autograde` has marked
            record.students.setdefault(key, Student(key, key))
        for key, student in record.students.items():
            if not student.reported:  # by nbgrader, or by an earlier release
                student.reported = Row(self.problem_set, student, self.marks.of(key)).standing
            if (tray := Tray(self.problem_set, student)).is_repaired:
                self._collect(student, tray.uploads(), from_tray=True)
        from_tray = self.given == (self.problem_set.course / "submitted").resolve()
        for name, files in uploads.items():
            # In submitted/, a folder has the student's id, which may differ from their name.
            student = (from_tray and record.students.get(name)) or record.student(name)
            if not (from_tray and student.submitted):  # we wrote that, or collected it above
                self._collect(student, files, from_tray)
        if doubtful := [name for name, files in uploads.items() if files[0].looks_like_canvas]:
            self.told.append(
                f"Kept apart, as their names only resemble Canvas's: {some(doubtful)}. "
                "If several are one student's, put them in a folder with that student's name."
            )
        if not record.students:
            raise MarkingError(
                f"nothing has been collected for {self.problem_set.name}: give a zip or a folder"
            )
        record.save()

    def _collect(self, student: Student, files: list[Upload], from_tray: bool) -> None:
        earlier = student.copy
        try:
            self.record.collect(student, choose(files, self.problem_set), from_tray)
        except Exception as error:
            self.record.collect(student, Choice(reason=_reason(error)), from_tray)
        if student.copy == earlier:
            return
        if not from_tray and Tray(self.problem_set, student).is_repaired:
            student.submitted = ""  # so that touching the old repair does not bring it back
            student.news.append("a new attempt replaces your repair in submitted/")
        self.record.save()  # at once: a copy that the record did not know would look superseded

    def repair(self, force: bool) -> tuple[list[Row], list[_Run]]:
        """Rebuild every hand-in, and list those that are new or changed."""
        problem_set, data = self.problem_set, self.problem_set.data
        points = [test.points for test in problem_set.tests]
        marker = f"{version('benford-lib')} {VERSION}"
        setting = digest(marker, repr(points), repr(sorted(data.items())))
        in_gradebook = self.marks.students()
        rows, runs = [], []
        for key, student in self.record.students.items():
            rows.append(row := Row(problem_set, student))
            marked = problem_set.path("autograded", key)
            if not student.copy:
                row.reason = student.reason
                with suppress(OSError, Unreadable, RecursionError):  # nbgrader's, for the proof
                    row.rebuilt = rebuild(read_cells(marked.read_bytes()), problem_set)
                continue
            if not (files := self.record.copies_of(student).get(student.copy)):
                row.reason = "our copy of the hand-in is gone: give it again"
                continue
            content, side_files = files
            try:
                row.rebuilt = rebuilt = rebuild(read_cells(content), problem_set)
                job = Job(steps_of(rebuilt), problem_set.asked, data, side_files)
                # This also parses the statements, which is not safe in the kernels' threads.
                statements = [step.statements for step in job.steps]
                now = digest(setting, student.copy, repr(statements))
                is_new = key not in in_gradebook or not marked.exists()
                if force or is_new or student.ran != now or self._may_do_better(student):
                    self._submit(student, rebuilt, side_files)
                    runs.append(_Run(row, rebuilt, job, now))
                    row.reason = "not run yet: run the command again"
            except Exception as error:
                row.reason = _reason(error)
        return rows, runs

    def _may_do_better(self, student: Student) -> bool:
        """Whether the last run hit a limit that has changed, or lacked a module since installed."""
        has_new_limits = student.limits not in ([], list(self.limits))
        return has_new_limits or any(map(_is_installed, student.missing))

    def _submit(self, student: Student, rebuilt: Rebuilt, side_files: dict[str, bytes]) -> None:
        tray = Tray(self.problem_set, student)
        if self.given and tray.folder.resolve().is_relative_to(self.given):
            return  # never write into the folder of hand-ins that we were given
        tray.leave(v4.writes(assemble(self.problem_set, rebuilt)), side_files)
        self.record.save()

    def run(self, runs: list[_Run], at_once: int, only_confined: bool) -> None:
        """Run the hand-ins, each from a thread of its own. Only the main thread saves marks."""
        if not runs:
            return
        confinement = Confinement([self.problem_set.course.resolve(), *filter(None, [self.given])])
        if not confinement.bubblewrap:
            _agree_to_run_unconfined(confinement, refuse=only_confined)
        self.told.append(str(confinement))
        pool, cancel = ThreadPoolExecutor(at_once), Event()
        try:
            started = {
                pool.submit(kernel.run, run.job, self.limits, confinement, cancel): run
                for run in runs
            }
            for finished in tqdm(
                as_completed(started),
                desc=f"Marking {self.problem_set.name}",
                total=len(runs),
                unit="notebook",
                mininterval=0.1 if sys.stderr.isatty() else 10,  # a log keeps every update
            ):
                run = started[finished]
                try:
                    self._save(run, finished.result())
                    run.row.reason = ""
                except Exception as error:
                    run.row.reason = _reason(error)
                self.ran += 1
        finally:
            cancel.set()
            pool.shutdown(cancel_futures=True)

    def _save(self, run: _Run, outcomes: list[Outcome]) -> None:
        student = run.row.student
        path = self.problem_set.path("autograded", student.id)
        marked = assemble(self.problem_set, run.rebuilt, outcomes)
        write(path, v4.writes(marked))
        for name, content in run.job.data.items():
            write(path.parent / name, content)
        self.marks.save_run(student.id, marked)
        self._explain(student, run.rebuilt, losses(outcomes))
        student.limits = list(self.limits) if run.job.stops else []
        absent = re.findall(r"No module named '(\w+)'", " ".join(student.run_notes))
        student.missing = [module for module in absent if not _is_installed(module)]
        student.ran = run.digest
        self.record.save()

    def _explain(self, student: Student, rebuilt: Rebuilt, lost: dict[str, Loss]) -> None:
        """A note for each failed test. A question with no answer gets its note from the report."""
        student.run_notes, student.wrong = [], []
        answered = {answer.part for answer in rebuilt.answers}
        may_be_elsewhere = any(piece.code.has_unknown_effect for piece in rebuilt.pieces)
        for label, loss in lost.items():
            part = self.problem_set.by_label[label].part
            if loss.cause or part in answered or (may_be_elsewhere and not loss.is_blank):
                notes = student.run_notes if loss.is_error else student.wrong
                notes.append(f"{part} failed {which_test(loss.failure)}: {loss}")


def _is_installed(module: str) -> bool:
    return module in sys.modules or find_spec(module) is not None
