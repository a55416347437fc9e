"""Run a rebuilt notebook in the student's own Python, as nearly as possible as the marker will.

This is how `check_hand_in` runs it. It has fresh variables, nobody answers `input()`, and of
IPython's own lines only `%run`, `%cd` and `%time` do anything.
"""

import __future__

import ast
import asyncio
import inspect
import os
import shlex
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, redirect_stderr, redirect_stdout
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any, NoReturn
from unittest.mock import patch

from ..repair.cells import decode, read_cells
from ..repair.code import MAGIC, analyse
from ..repair.running import (
    CELL_SECONDS,
    MARKING,
    Failure,
    Outcome,
    Scopes,
    Step,
    colab_stand_ins,
    run_steps,
)
from ._scratch import scratch_copy


def rehearse(
    steps: list[Step], answer_names: set[str], folder: Path, data_files: list[str]
) -> tuple[list[Outcome], list[str]]:
    """What each step did, and the student's own files that were needed."""
    pyplot = import_module("matplotlib.pyplot")  # now, while it may still write its caches
    figures = set(pyplot.get_fignums())
    data = {name: (folder / name).read_bytes() for name in data_files if (folder / name).is_file()}
    code = "\n".join(step.text for step in steps)
    with (
        open(os.devnull, "w", encoding="utf-8") as nowhere,
        redirect_stdout(nowhere),
        redirect_stderr(nowhere),
        patch("builtins.input", _no_answer),
        patch("getpass.getpass", _no_answer),
        patch.object(pyplot, "show"),
        patch.dict(os.environ, {MARKING: "validate"}),
        scratch_copy(folder, code, data_files) as scratch,
        ExitStack() as undo,
    ):
        runner = _InProcess(answer_names, data)
        # pickle looks for the student's classes and functions in __main__.
        stand_ins = colab_stand_ins(data) | {"__main__": runner.scopes.own}
        for name, stand_in in stand_ins.items():
            if name in sys.modules:
                undo.callback(sys.modules.update, {name: sys.modules[name]})
            undo.callback(sys.modules.pop, name)
            sys.modules[name] = stand_in
        outcomes = run_steps(steps, runner.run)
    for figure in set(pyplot.get_fignums()) - figures:
        pyplot.close(figure)
    return outcomes, scratch.own_files_used


def _no_answer(*prompt: object) -> NoReturn:
    raise EOFError("nobody can type an answer during marking")


class _InProcess:
    def __init__(self, answer_names: set[str], data: dict[str, bytes]) -> None:
        own = ModuleType("__main__")
        vars(own).update({MAGIC: self._magic, "display": print, "exit": sys.exit, "quit": sys.exit})
        self.scopes = Scopes(own, answer_names, data)
        self.flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT  # `from __future__` may add to these

    def run(self, step: Step) -> Outcome:
        self.scope = vars(self.scopes.enter(step.role))
        deadline = time.monotonic() + CELL_SECONDS
        outcome = Outcome(step)
        for statement in step.statements:
            try:
                value = self._evaluate(statement)
                if value is not None and statement is step.statements[-1]:
                    self.scope["_"] = value
                if time.monotonic() > deadline:
                    raise TimeoutError(f"marking stops a cell after {CELL_SECONDS} s")
            except (Exception, SystemExit) as error:
                outcome.failures.append(Failure(statement, type(error).__name__, str(error)))
        return outcome

    def _evaluate(self, text: str) -> Any:
        """Run code, and return the value of its last expression."""
        first_line, _, rest = text.partition("\n")
        if first_line.startswith("%%writefile "):
            return Path(first_line.split()[-1]).write_text(rest, encoding="utf-8")
        value = None
        for node in (analyse(text).tree or ast.parse(text)).body:
            tree: Any = ast.Module([node], [])
            mode = "exec"
            if isinstance(node, ast.Expr):
                tree, mode = ast.Expression(node.value), "eval"
            code = compile(tree, "<cell>", mode, self.flags)
            self.flags |= code.co_flags & __future__.annotations.compiler_flag
            value = eval(code, self.scope)
            if code.co_flags & inspect.CO_COROUTINE:
                if sys.platform == "emscripten":
                    raise RuntimeError("this check cannot try `await` here, though marking can")
                # The statement awaits, and this thread's event loop is busy with the check.
                with ThreadPoolExecutor() as other_thread:
                    value = other_thread.submit(asyncio.run, value).result()
        return value

    def _magic(self, line: str) -> None:
        if line.startswith("%cd "):
            os.chdir(shlex.split(line)[-1])
        if not line.startswith("%run "):
            return
        path = Path(next(word for word in shlex.split(line)[1:] if not word.startswith("-")))
        content = (path if path.suffix else path.with_suffix(".py")).read_bytes()
        if path.suffix != ".ipynb":
            self._evaluate(decode(content))
            return
        for cell in read_cells(content):
            if cell.kind == "code":
                self._evaluate(cell.text)
