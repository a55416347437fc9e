"""A fault of the marker's computer costs no marks, and unconfined code is announced first."""

import errno
import io
import shutil
import sqlite3
import sys
import tempfile
from pathlib import Path
from threading import Event
from types import ModuleType, SimpleNamespace
from unittest.mock import patch

import pytest
from classroom import RIGHT, hand_in, mark
from course import released_course
from forked_kernels import forked_kernels

pytest.importorskip("nbgrader")
pytestmark = pytest.mark.slow

from benford_book.coursework.marking import MarkingError, kernel, record  # noqa: E402
from benford_book.coursework.marking.confinement import Confinement  # noqa: E402
from benford_book.coursework.marking.gradebook import Marks  # noqa: E402
from benford_book.coursework.repair.running import Scopes, Step  # noqa: E402

FULL = OSError(errno.ENOSPC, "No space left on device")


@pytest.fixture
def course(tmp_path, monkeypatch):
    """On a computer without bubblewrap."""
    monkeypatch.setattr(shutil, "which", lambda name: None)
    return released_course(tmp_path)


def full_disk(full):
    return patch("shutil.disk_usage", lambda at: SimpleNamespace(free=0 if at == full else 10**9))


@forked_kernels()
def test_a_full_temporary_disk_leaves_work_unmarked_until_the_next_run(course):
    with full_disk(Path(tempfile.gettempdir())):
        row = mark(course, files={"ada.ipynb": hand_in(RIGHT)})["ada"]
    assert (row["status"], row["total"]) == ("not marked", "") and "disk was full" in row["notes"]
    assert mark(course)["ada"]["total"] == "14"


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        (f"raise {FULL!r}", "disk was full"),
        pytest.param(
            "import os; os.kill(os.getpid(), 9)", "ended the run", marks=pytest.mark.matrix
        ),
    ],
)
@forked_kernels()
def test_a_fault_in_the_middle_of_a_run_is_not_the_students_error(course, statement, cause):
    job = kernel.Job([Step("own", statement)], set(), {}, {})
    with pytest.raises(kernel.NotMarked, match=cause):
        kernel.run(job, kernel.Limits(60, 2000), Confinement([]), Event())


def test_a_test_is_not_run_on_data_that_could_not_be_written(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    scopes = Scopes(ModuleType("own"), set(), {"mystery.csv": b"1"})
    with patch.object(Path, "write_bytes", side_effect=FULL), pytest.raises(OSError):
        scopes.enter("test")


def test_a_full_course_disk_is_named(course):
    files = {"ada.ipynb": hand_in(RIGHT)}
    with full_disk(course), pytest.raises(SystemExit, match="the disk is full"):
        mark(course, files=files)
    with patch("os.replace", side_effect=FULL), pytest.raises(SystemExit, match="the disk is full"):
        mark(course, files=files)
    assert not list(course.rglob("*.part"))


@pytest.mark.matrix
@forked_kernels()
def test_a_gradebook_that_fills_the_disk_stops_the_run_and_loses_nothing(course):
    from sqlalchemy.exc import OperationalError

    full = OperationalError("", {}, sqlite3.OperationalError("database or disk is full"))
    with patch.object(Marks, "save_run", side_effect=full), pytest.raises(SystemExit, match="Free"):
        mark(course, files={"ada.ipynb": hand_in(RIGHT)})
    assert mark(course)["ada"]["total"] == "14"


def test_only_another_run_is_called_another_run(tmp_path):
    with record.only_run(tmp_path), pytest.raises(MarkingError, match="being marked already"):
        record.only_run(tmp_path).__enter__()
    (tmp_path / "broken" / ".lock").mkdir(parents=True)
    with pytest.raises(MarkingError, match="cannot write in"):
        record.only_run(tmp_path / "broken").__enter__()


@pytest.mark.parametrize(
    ("options", "typed", "runs"),
    [([], None, True), (["--confined"], None, False), ([], "y\n", True), ([], "\n", False)],
)
def test_unconfined_code_is_announced_before_it_runs(
    course, monkeypatch, capsys, options, typed, runs
):
    if typed:
        monkeypatch.setattr(sys, "stdin", io.StringIO(typed))
        for stream in (sys.stdin, sys.stdout):
            monkeypatch.setattr(stream, "isatty", lambda: True)
    said_before = []

    def run(*arguments):
        said_before.append(capsys.readouterr().err)
        raise kernel.NotMarked("enough")

    monkeypatch.setattr(kernel, "run", run)
    files = {"ada.ipynb": hand_in(RIGHT)}
    if runs:
        mark(course, *options, files=files)
        assert "NOT be confined" in said_before[0] and "bubblewrap" in said_before[0]
    else:
        with pytest.raises(SystemExit, match="nothing was run"):
            mark(course, *options, files=files)
        assert not said_before
