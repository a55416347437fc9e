"""Run a rebuilt notebook's cells, one top-level statement at a time."""

import __future__

import ast
import builtins
import inspect
import linecache
import os
import re
import shutil
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._code import IMPORTS, MAGIC, parse
from ._hand_out import Given
from ._rebuilding import Rebuilt
from ._sorting import Piece

# Statements that suit only the student's own computer.
_LOCAL = re.compile(r"\bchdir\(|\b(piplite|micropip)\b|\bdrive\.mount\(")


@dataclass(frozen=True)
class Step:
    role: str  # "setup", "own", "test" or "retest"
    text: str
    label: str = ""


def steps_of(rebuilt: Rebuilt) -> list[Step]:
    steps = [
        Step("own", item.code.text)
        if isinstance(item, Piece)
        else Step(item.role, item.text, item.label)
        for item in rebuilt.items
        if isinstance(item, Piece) or (isinstance(item, Given) and item.role in ("setup", "test"))
    ]
    return steps + [Step("retest", test.text, test.label) for test in rebuilt.retests]


class Session:
    """One student's variables."""

    def __init__(self, namespace: dict[str, Any], answer_names: set[str]) -> None:
        self.namespace, self.answer_names = namespace, answer_names
        namespace[MAGIC] = lambda line: None
        self.given: dict[str, Any] = {}
        self.missing: dict[str, str] = {}  # a name that could not be imported, and its module
        self.folder = Path.cwd()

    def run(self, step: Step, before: Callable[[int], None] = lambda statement: None) -> Any:
        """Return the value of the last expression. `before` may raise, to stop a statement."""
        os.chdir(self.folder)
        scope = self.namespace
        if step.role in ("test", "retest"):
            # A student's own `stats` or `max` must not break a test that they cannot see.
            scope = {k: v for k, v in scope.items() if k[:1] == "_" or not hasattr(builtins, k)}
            scope |= self.given
        earlier = dict(scope)
        name = f"<cell {hash(step) % 10**8}>"
        linecache.cache[name] = (len(step.text), None, step.text.splitlines(keepends=True), name)
        tree, value, flags = parse(step.text) or ast.parse(step.text, name), None, 0
        try:
            for number, node in enumerate(_single_imports(tree.body)):
                before(number)
                try:
                    value, flags = _execute(node, name, scope, flags)
                except Exception as error:
                    if not self._excuses(node, error):
                        raise
        finally:
            if step.role != "own":
                self.given |= {
                    key: new
                    for key, new in scope.items()
                    if key not in self.answer_names
                    and (key not in earlier or earlier[key] is not new)
                }
        return value

    def _excuses(self, node: ast.stmt, error: Exception) -> bool:
        """Carry on past a line that worked for the student and cannot work here."""
        if isinstance(node, IMPORTS) and isinstance(error, ImportError):
            alias = node.names[0]
            module = (getattr(node, "module", None) or alias.name).partition(".")[0]
            self.missing[alias.asname or alias.name.partition(".")[0]] = module
            return True
        if isinstance(error, NameError) and error.name in self.missing:
            return isinstance(node, ast.Expr) and not _calls_own_function(error)
        is_local = isinstance(error, shutil.SameFileError) or _LOCAL.search(ast.unparse(node))
        return isinstance(node, ast.Expr) and bool(is_local)


def _calls_own_function(error: BaseException) -> bool:
    frames = traceback.extract_tb(error.__traceback__)
    return sum(frame.filename.startswith("<cell") for frame in frames) > 1


def _single_imports(nodes: list[ast.stmt]) -> list[ast.stmt]:
    return [
        single
        for node in nodes
        for single in (
            [ast.copy_location(ast.Import([alias]), node) for alias in node.names]
            if isinstance(node, ast.Import)
            else [node]
        )
    ]


def _execute(node: ast.stmt, name: str, scope: dict[str, Any], flags: int) -> tuple[Any, int]:
    """The statement's value, and the compiler's flags, which `from __future__` can change."""
    options = flags | ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
    if isinstance(node, ast.Expr):
        code = compile(ast.Expression(node.value), name, "eval", options)
    else:
        code = compile(ast.Module([node], []), name, "exec", options)
    value = eval(code, scope)
    if (
        code.co_flags & inspect.CO_COROUTINE
    ):  # the statement awaits, as installing does in JupyterLite
        try:
            value.send(None)
        except StopIteration as finished:
            return finished.value, flags
        value.close()
        return None, flags
    return value, flags | (code.co_flags & __future__.annotations.compiler_flag)


def describe(error: BaseException) -> str:
    """The error in one line. A test's source is left out, since part of it is hidden."""
    message = str(error).strip()
    if isinstance(error, AssertionError):
        return message or "A test's assertion failed."
    if isinstance(error, NotImplementedError) and not message:
        return "The line `raise NotImplementedError()` was reached."
    if isinstance(error, SyntaxError):
        message = f"{error.msg}, in `{(error.text or '').strip()}`"
    return f"{type(error).__name__}: {message}" if message else type(error).__name__
