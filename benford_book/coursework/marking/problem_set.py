"""A problem set as its source defines it, made ready by nbgrader's own steps.

`nbgrader generate_assignment` is a chain of steps, and halfway through it saves the cells to the
gradebook. We call the notebook at that point the *master*. It has blanks for the answers, but still
has the hidden tests and the mark schemes. The notebook at the end is the *release*, which students
get.
"""

import copy
import logging
from functools import cached_property
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbgrader import utils
from nbgrader.converters import GenerateAssignment
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import SaveCells
from traitlets.config import Config, PyFileConfigLoader

from ..repair.cells import read_cells
from ..repair.code import analyse
from ..repair.hand_out import Given, HandOut, Role
from . import MarkingError

_QUIET = logging.getLogger(__name__)
_QUIET.setLevel(logging.ERROR)


class ProblemSet(HandOut):
    """The hand-out, together with its hidden tests, mark schemes and model answers."""

    def __init__(self, course: Path, name: str) -> None:
        self.course, self.name = course, name
        self.config = Config()
        if (course / "nbgrader_config.py").exists():
            self.config = PyFileConfigLoader("nbgrader_config.py", str(course)).load_config()
        self.directory = CourseDirectory(config=self.config, root=str(course))
        folder = course / "source" / name
        source = folder / f"{name}.ipynb"
        self.resources = {
            "metadata": {"path": str(folder), "name": name},
            "nbgrader": {"assignment": name, "notebook": name, "db_url": self.directory.db_url},
        }
        steps = GenerateAssignment(self.directory, config=self.config).preprocessors
        saving = steps.index(SaveCells)
        try:
            self.master = self.apply(steps[:saving], nbformat.read(source, as_version=4))
            self.release = self.apply(steps[saving + 1 :], self.master)
        except (ValueError, RuntimeError, nbformat.ValidationError) as error:
            raise MarkingError(f"nbgrader cannot make a hand-out of {source}: {error}") from None
        self.model = read_cells(source.read_bytes())
        paths = utils.find_all_files(str(folder), [*self.directory.ignore, "*.ipynb"])
        self.data = {Path(p).relative_to(folder).as_posix(): Path(p).read_bytes() for p in paths}

        cells: list[Given] = []
        self.by_hand = []  # the cells that have marks, and no test to give them
        for number, (cell, shown) in enumerate(
            zip(self.master.cells, self.release.cells, strict=True)
        ):
            label = cell.metadata.get("nbgrader", {}).get("grade_id") or cell.get("id", f"{number}")
            role = _role(cell)
            given = Given(label, role, shown.source if role == "text" else cell.source)
            if utils.is_grade(cell) or utils.is_task(cell):
                given.points = float(cell.metadata.nbgrader.points)
                if role != "test":
                    self.by_hand.append(given)
                if role == "answer":
                    given.starts_hand_marked = given
                    if cells and cells[-1].role == "text":
                        cells[-1].starts_hand_marked = given
            cells.append(given)
        super().__init__(cells, tuple(Path(path).name for path in sorted(self.data)))
        self.in_master = dict(zip(cells, self.master.cells, strict=True))
        self.graded = self.tests + self.by_hand
        self.most = sum(given.points for given in self.graded)

    def path(self, step: str, student: str) -> Path:
        """Where nbgrader keeps a student's notebook, as `submitted` or as `autograded`."""
        return self.course / step / student / self.name / f"{self.name}.ipynb"

    def question_of(self, given: Given) -> Given | None:
        """The text above a graded cell. One of nbgrader's "tasks" is its own question."""
        return given if given.role == "text" else self.before(given, "text")

    def apply(self, steps: list[Any], notebook: NotebookNode) -> NotebookNode:
        notebook = copy.deepcopy(notebook)
        for step in steps:
            notebook, _ = step(config=self.config, log=_QUIET)(notebook, self.resources)
        return notebook

    @cached_property
    def other_sets(self) -> dict[str, set[str]]:
        """The names that the answers of each other set define."""
        return {
            path.stem: {
                name
                for cell in read_cells(path.read_bytes())
                if "BEGIN SOLUTION" in cell.text
                for name in analyse(cell.text.partition("### BEGIN SOLUTION")[0]).defines
            }
            for path in sorted(self.course.glob("source/*/*.ipynb"))
            if path.parent.name == path.stem != self.name
        }


def _role(cell: NotebookNode) -> Role:
    if cell.cell_type != "code":
        return "proof" if utils.is_solution(cell) else "text"
    if utils.is_solution(cell):
        return "answer"
    if utils.is_grade(cell):
        return "test"
    return "aside" if "check_hand_in(" in cell.source else "setup"
