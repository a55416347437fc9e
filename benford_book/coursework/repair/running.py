"""The order in which a rebuilt notebook is run, and the variables that each cell sees.

The marker runs the code in a Jupyter kernel, and `check_hand_in` in the student's own Python. Each
gives `run_steps` a function that runs one step, and the rest is here, so that the two agree.

A *step* is one cell. The student's cells are run one statement at a time, so a statement
that fails, such as `input()` or saving to a laptop's path, does not take the rest of its cell with
it. A test is run in one piece, and passes if nothing in it fails.
"""

import ast
import builtins
import errno
import os
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from types import ModuleType
from typing import Any
from unittest.mock import MagicMock

from .code import MAGIC, Code, analyse
from .hand_out import Given
from .rebuilding import Rebuilt
from .sorting import Piece

CELL_SECONDS = 120  # what the hand-outs promise
MARKING = "NBGRADER_EXECUTION"  # in the environment while a notebook is marked or checked
# Under these two, a cell is still plain Python.
_WRAPPING_MAGIC = re.compile(r"\A\s*%%(time|capture)\b.*")


@dataclass(frozen=True)
class Step:
    role: str  # "setup", "own" (the student's), "test", or "retest" (a failed test, tried again)
    text: str
    label: str = ""  # the student's code has one only if it answers a question marked by hand

    @property
    def is_test(self) -> bool:
        return self.role in ("test", "retest")

    @cached_property
    def statements(self) -> list[str]:
        """The pieces that are run, and may fail, one by one."""
        text = _WRAPPING_MAGIC.sub("", self.text)
        if self.is_test or text.lstrip().startswith("%%"):
            return [text]
        return [single for line in analyse(text).statements for single in _singly(line)]


def _singly(line: Code) -> list[str]:
    """Take apart `a; b` and `import a, b`, which share a line but need not fail together."""
    singles = []
    for node in line.nodes if MAGIC not in line.uses else []:
        if isinstance(node, ast.Import):
            singles += [f"import {ast.unparse(name)}" for name in node.names]
        else:
            singles.append(ast.get_source_segment(line.text, node) or "")
    return singles if len(singles) > 1 else [line.text.strip()]


def steps_of(rebuilt: Rebuilt) -> list[Step]:
    steps, by_hand = [], None
    for item in rebuilt.items:
        if isinstance(item, Piece):
            steps.append(Step("own", item.code.text, by_hand.label if by_hand else ""))
        elif isinstance(item, Given):
            by_hand = item.starts_hand_marked
            if item.role in ("setup", "test"):
                steps.append(Step(item.role, item.text, item.label))
    return steps + [Step("retest", test.text, test.label) for test in rebuilt.retests]


@dataclass
class Failure:
    statement: str
    name: str  # of the exception
    message: str
    in_hidden_test: bool | None = None  # None if that is not known, as when it was stopped


@dataclass
class Outcome:
    """What a step did."""

    step: Step
    printed: str = ""
    value: str = ""  # of its last expression, which nbgrader reads as a test's partial credit
    failures: list[Failure] = field(default_factory=list)
    figures: list[str] = field(default_factory=list)  # PNG files, in base 64


def run_steps(steps: list[Step], run: Callable[[Step], Outcome]) -> list[Outcome]:
    """Run them in order, except for the retests of tests that have passed."""
    outcomes, failed = [], set()
    for step in steps:
        if step.role != "retest" or step.label in failed:
            outcomes.append(outcome := run(step))
            if outcome.failures:
                failed.add(step.label)
    return outcomes


class Scopes:
    """The variables and the folder of one run.

    A student's own variable called `stats` or `max` must not break a test that they cannot see.
    So a test runs in a copy of their variables, in which the built-in names, and whatever the
    set-up cells defined, have their original values again.

    Likewise every cell starts within the notebook's folder, and finds the set's data files there.
    For set-up cells and tests those files are first restored, in case the student changed them.
    """

    def __init__(self, own: ModuleType, answer_names: set[str], data: dict[str, bytes]) -> None:
        self.folder, self.data = Path.cwd(), data
        self.own = self.current = own
        self.answer_names = answer_names
        self.given: dict[str, Any] = {}  # what the set-up cells and the tests have defined
        self.before: dict[str, Any] | None = None  # the variables, as a given cell began

    def enter(self, role: str) -> ModuleType:
        """Get ready for a cell, and return the module in which to run it."""
        if self.before is not None:
            for name, value in vars(self.current).items():
                is_new = name not in self.before or self.before[name] is not value
                if is_new and name not in self.answer_names:
                    self.given[name] = value
        self.current = self.own
        if role in ("test", "retest"):
            self.current = ModuleType("__main__")
            own = {n: value for n, value in vars(self.own).items() if not hasattr(builtins, n)}
            vars(self.current).update(own | self.given)
        self.before = None if role == "own" else dict(vars(self.current))
        try:
            if not self._is_within_folder():
                os.chdir(self.folder)
            for name, content in self.data.items():
                if role != "own" or not Path(name).exists():
                    Path(name).unlink(missing_ok=True)
                    Path(name).write_bytes(content)
        except OSError as error:  # the student's code may have removed the folder
            if error.errno in (errno.ENOSPC, errno.EDQUOT):
                raise  # a test must not be run on half of the data
        return self.current

    def _is_within_folder(self) -> bool:
        with suppress(FileNotFoundError):
            return Path.cwd().is_relative_to(self.folder)
        return False


def make_folder_for(event: str, arguments: tuple[Any, ...], root: Path) -> None:
    """For an audit hook: make the folder of a file that is about to be written within `root`.

    Empty folders are not handed in, and `!mkdir` is not run, so a student's `figures/` is missing.
    """
    if event == "open" and not isinstance(arguments[0], int) and arguments[2] & os.O_CREAT:
        folder = Path(os.path.realpath(os.fsdecode(arguments[0]))).parent
        if folder.is_relative_to(root):
            with suppress(OSError):
                folder.mkdir(parents=True, exist_ok=True)


def colab_stand_ins(data: dict[str, bytes]) -> dict[str, Any]:
    """For `sys.modules`: a Colab in which `files.upload()` gives the set's data, and the rest,
    such as `drive.mount`, does nothing."""
    colab = MagicMock()
    colab.files.upload.return_value = data
    parts = {f"google.colab.{name}": getattr(colab, name) for name in ("drive", "files", "output")}
    return {"google": MagicMock(colab=colab), "google.colab": colab, **parts}
