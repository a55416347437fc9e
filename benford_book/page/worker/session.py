"""Answer the page's requests: run a cell, draw an explorer's frame, or test a file.

Each run starts from an empty namespace, and first runs the earlier statements that the cell needs.
So the order of the reader's runs does not matter, and a new worker has nothing to catch up on.
"""

import ast
import contextlib
import functools
import json
import logging
import os
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from . import output, tracebacks, widgets
from .imports import Imports, NotLoadedYet
from .output import EndlessOutput, Message, Output
from .preparation import needed
from .statements import Statement, statements_of

THIS_CELL = "this cell"
Namespace = dict[str, Any]


def start(packages: str, send: Callable[[str], None]) -> Callable[[str], str]:
    """Set the worker's Python up. `packages` gives the package of each module, as JSON."""
    os.environ["MPLBACKEND"] = f"module://{__package__}.backend"
    os.environ["BENFORD_BOOK_BUILD"] = "1"
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)  # "building the cache"
    sys.path[:] = filter(None, sys.path)  # a reader's file named numpy.py is data
    imports = Imports(json.loads(packages), cell_module="__main__")
    imports.adapt("matplotlib.pyplot", _use_book_style)
    imports.adapt("IPython.display", lambda module: setattr(module, "display", output.display))
    imports.adapt("ipywidgets", widgets.adapt)
    imports.adapt("benford_book.exercises", report_verdicts)
    sys.meta_path.insert(0, imports)
    session = Session(lambda message: send(json.dumps(message)))

    def handle(request: str) -> str:
        imports.wanted.clear()
        reply: Message = {}
        try:
            fields = json.loads(request)
            reply = getattr(session, fields.pop("action"))(**fields)
        except NotLoadedYet:
            pass
        except MemoryError:
            return '{"broken": "memory"}'
        return json.dumps({"needs": sorted(imports.wanted)} if imports.wanted else reply)

    return handle


def _use_book_style(_: Any) -> None:
    from benford_book import plots

    plots.use_book_style()


def report_verdicts(exercises: Any) -> None:
    check = exercises.check

    @functools.wraps(check)
    def reporting(exercise: str, answer: Any) -> Any:
        verdict = check(exercise, answer)
        output.current().send({"kind": "verdict", "exercise": exercise, "right": bool(verdict)})
        return verdict

    exercises.check = reporting


class Session:
    def __init__(self, send: Callable[[Message], None]) -> None:
        self._send = send
        self._answerers: dict[str, list[Callable[[Any], Any]]] = {}
        self._left_over: Namespace = {}

    def run(
        self, key: str, code: str, earlier: list[dict[str, str]], later: list[dict[str, str]]
    ) -> Message:
        """Run `code`. The other cells come as {name, code}, with `original` if they are edited."""
        shown = Output(self._send)
        self._answerers[key] = shown.answerers
        namespace = _new_namespace()
        tracebacks.remember(THIS_CELL, code)
        with shown.capturing():
            try:
                cell = statements_of(code, THIS_CELL)
                self._prepare(namespace, cell, _parse(earlier), later)
                supplied = dict(namespace)
                _run_cell(code, namespace, shown)
                shown.finish()
                self._left_over |= {n: v for n, v in namespace.items() if supplied.get(n) is not v}
            except (NotLoadedYet, MemoryError):
                namespace.clear()
                raise
            except EndlessOutput:
                shown.note("The cell was stopped, because its output had no end.")
            except BaseException as error:
                with contextlib.suppress(Exception, EndlessOutput):  # a half-made figure may fail
                    shown.finish()
                shown.send({"kind": "error", "text": tracebacks.describe(error)})
        return {}

    def _prepare(
        self,
        namespace: Namespace,
        cell: list[Statement],
        earlier: list[Statement],
        later: list[dict[str, str]],
    ) -> None:
        """Supply each name from above, or else from an edit below, or else from an earlier run."""
        statements, unbound = needed(earlier, cell)
        below = _parse(later)
        namespace |= {name: self._left_over[name] for name in unbound & self._left_over.keys()}
        if names := unbound & {name for statement in below for name in statement.binds}:
            use = statements_of(", ".join(names), THIS_CELL)
            _run_quietly(needed(earlier + below, use)[0], apart := _new_namespace())
            namespace |= {name: apart[name] for name in names & apart.keys()}
        _run_quietly(statements, namespace)

    def frame(self, key: str, number: int, request: Any) -> Message:
        """The answer to a move of a control under the cell `key`."""
        if number >= len(self._answerers.get(key, [])):
            return {"forgotten": True}
        with Output(lambda _: None).capturing():
            try:
                return {"answer": self._answerers[key][number](request)}
            except (NotLoadedYet, MemoryError):
                raise
            except BaseException as error:
                return {"error": f"{type(error).__name__}: {error}"}

    def test_file(self, name: str, settings: dict[str, str]) -> Message:
        from benford_book.explorers import _file_form

        def progress(text: str) -> None:
            self._send({"kind": "progress", "text": text})

        return _file_form.findings(name, Path(name).read_bytes(), settings, progress)


def _new_namespace() -> Namespace:
    return {"__name__": "__main__", "display": output.display, "input": _refuse_input}


def _refuse_input(*_: Any) -> str:
    raise RuntimeError("input() cannot wait for you in this page: put the value in the code")


def _parse(cells: Iterable[dict[str, str]]) -> list[Statement]:
    statements = []
    for cell in cells:
        # A half-typed edit elsewhere must not spoil this cell, so the book's code stands in.
        for code in (cell["code"], cell.get("original", "")):
            with contextlib.suppress(SyntaxError, ValueError):
                statements += statements_of(code, cell["name"])
                tracebacks.remember(cell["name"], code)
                break
    return statements


def _run_quietly(statements: Iterable[Statement], namespace: Namespace) -> None:
    """A statement that fails is reported, and the rest go on: the cell may not need it."""
    shown, failures = output.current(), []
    with Output(lambda _: None).capturing():
        for statement in statements:
            try:
                exec(
                    compile(ast.Module([statement.node], []), statement.filename, "exec"), namespace
                )
            except MemoryError:
                raise
            except Exception as error:
                failures.append(tracebacks.describe(error))
    if failures:
        shown.write("warning", f"This cell uses code from another, which failed.\n{failures[0]}")


def _run_cell(code: str, namespace: Namespace, shown: Output) -> None:
    """As in a notebook, a last expression is shown, unless a semicolon ends it."""
    module = ast.parse(code, THIS_CELL)
    last = module.body[-1] if module.body else None
    if not isinstance(last, ast.Expr):
        exec(compile(module, THIS_CELL, "exec"), namespace)
        return
    exec(compile(ast.Module(module.body[:-1], []), THIS_CELL, "exec"), namespace)
    value = eval(compile(ast.Expression(last.value), THIS_CELL, "eval"), namespace)
    after = code.encode().splitlines()[(last.end_lineno or 1) - 1][last.end_col_offset :]
    if value is not None and not after.lstrip().startswith(b";"):
        shown.show(value)
