"""Read, copy and run the problem sets."""

import os
import re
import shutil
import sqlite3
import subprocess
import sys
import sysconfig
from contextlib import chdir, closing
from functools import cache

import matplotlib.pyplot as plt
import nbformat
from project import ROOT

COURSE = ROOT / "coursework"
# A hand-out and a gradebook that nbgrader made from the sources of release 0.1.
RELEASED = ROOT / "tests" / "coursework" / "released"
SETS = sorted(path.name for path in (COURSE / "source").glob("ps*"))


def read(name, folder=COURSE / "source"):
    return nbformat.read(folder / name / f"{name}.ipynb", as_version=4)


def by_id(notebook):
    labelled = [cell for cell in notebook.cells if "nbgrader" in cell.metadata]
    return {cell.metadata.nbgrader.grade_id: cell for cell in labelled}


def parts(name):
    """The automatically marked parts of a set: "1a", "1b" and so on."""
    return [key.removeprefix("test-") for key in by_id(read(name)) if key.startswith("test-")]


@cache
def answer_name(name, part):
    """The name that a part asks for: the last one defined outside its model solution."""
    given = by_id(read(name))[f"answer-{part}"].source.split("### BEGIN SOLUTION")[0]
    return re.findall(r"^(?:def )?(\w+)", given, re.M)[-1]


def run(name, cells, namespace):
    """Run code cells in this process, from the set's folder."""
    with chdir(COURSE / "source" / name), plt.rc_context():
        for cell in cells:
            exec(cell.source, namespace)
    plt.close("all")
    return namespace


def copy_course(folder):
    """Copy the course without any hand-ins or marks that an instructor keeps in it."""
    for name in SETS:
        shutil.copytree(COURSE / "source" / name, folder / "source" / name)
    for script in COURSE.glob("*.py"):
        shutil.copy(script, folder)
    return folder


def released_course(folder):
    """Today's sources, with a gradebook from release 0.1 in which ada has 80, and 17 by hand."""
    copy_course(folder)
    with closing(sqlite3.connect(folder / "gradebook.db")) as gradebook:
        gradebook.executescript((RELEASED / "gradebook.sql").read_text(encoding="utf-8"))
    return folder


def in_process(folder):
    """nbgrader's commands, without the seconds that each takes to start."""
    from nbgrader.apps import NbGraderAPI
    from nbgrader.coursedir import CourseDirectory
    from traitlets.config import PyFileConfigLoader

    config = PyFileConfigLoader("nbgrader_config.py", str(folder)).load_config()
    return NbGraderAPI(CourseDirectory(config=config, root=str(folder)), config=config)


def nbgrader(folder, *arguments):
    # nbgrader looks for alembic on the PATH, so do as activating the environment does.
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    result = subprocess.run(
        [sys.executable, "-m", "nbgrader", *arguments],
        cwd=folder,
        env=os.environ | {"PATH": path},
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert result.returncode == 0, result.stderr
