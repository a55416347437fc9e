"""Answer the page's requests: run a cell, complete a name, draw a frame, or test a file."""

import functools
import json
import logging
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from benford_book.exercise_engine import checking, slips

from . import leftovers, output, prompts, widgets
from .imports import Imports, NotLoadedYet
from .output import Message, Unseen
from .run_all import RunAll
from .steps import Cell

THIS_CELL = "this cell"
# A cell above is compiled once, and not at every run.
_cell_above = functools.lru_cache(maxsize=200)(Cell)


def start(packages: str, send: Callable[[str], None]) -> Callable[[str], str]:
    """Set the worker's Python up. `packages` is that part of the lock file, as JSON."""
    os.environ["MPLBACKEND"] = f"module://{__package__}.backend"
    os.environ["BENFORD_BOOK_BUILD"] = "1"
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)  # "building the cache"
    sys.path[:] = filter(None, sys.path)  # a reader's file named numpy.py is data
    adapters = {
        "matplotlib.pyplot": lambda _: leftovers.restore_style(),
        "IPython.display": lambda module: setattr(module, "display", output.display),
        "ipywidgets": widgets.adapt,
    }
    imports = Imports(json.loads(packages), adapters)
    sys.meta_path.insert(0, imports)
    checking.announce = announce
    session = Session(lambda message: send(json.dumps(message)))

    def handle(request: str) -> str:
        fields = json.loads(request)
        imports.begin(fields.pop("failed_download", None))
        reply: Message = {}
        try:
            reply = getattr(session, fields.pop("action"))(**fields)
        except NotLoadedYet:
            pass
        except MemoryError:
            return '{"broken": "memory"}'
        return json.dumps({"needs": sorted(imports.wanted)} if imports.wanted else reply)

    return handle


def announce(verdict: checking.Verdict) -> None:
    """A verdict is a message of its own, so that no amount of printing can hide it."""
    facts = {"exercise": verdict._exercise, "right": verdict.right, "judged": verdict._judged}
    output.current().send({"kind": "verdict", "text": verdict.message, **facts})


class Session:
    def __init__(self, send: Callable[[Message], None]) -> None:
        self._send = send
        self._answerers: dict[str, list[Callable[[Any], Any]]] = {}
        self._last_names: dict[str, dict[str, Any]] = {}

    def run(self, key: str, code: str, original: str, earlier: list[Message]) -> Message:
        """Run `code`, after the cells above it, which come as the arguments of `Cell`."""
        self._last_names = {}
        cell = Cell(THIS_CELL, code, original)
        done = self._run_all(cell, earlier)
        if prompts.has_caret_for_power(cell.python):
            done.shown.note(slips.CARET)
        self._answerers[key] = done.shown.answerers
        self._last_names = {key: done.scope.globals}
        return {}

    def complete(self, key: str, code: str, word: str, earlier: list[Message]) -> Message:
        """The ways to finish `word`. Of the half-written `code`, only the imports are run."""
        cell = Cell(THIS_CELL, prompts.preparation(code, word))
        scope = self._run_all(cell, earlier).scope
        written = dict.fromkeys([*scope.owed, *prompts.other_words(code, word)])
        names = written | self._last_names.get(key, {}) | scope.globals
        with leftovers.cleared(), Unseen().capturing():  # looking at an attribute may warn
            return {"matches": prompts.completions(word, names)}

    def _run_all(self, cell: Cell, earlier: list[Message]) -> RunAll:
        return RunAll([*(_cell_above(**above) for above in earlier), cell], self._send)

    def frame(self, key: str, number: int, request: Any) -> Message:
        """The answer to a move of a control under the cell `key`."""
        if number >= len(self._answerers.get(key, [])):
            return {"forgotten": True}
        with leftovers.cleared(), Unseen().capturing():
            try:
                return {"answer": self._answerers[key][number](request)}
            except (NotLoadedYet, MemoryError):
                raise
            except BaseException as error:
                return {"error": f"{type(error).__name__}: {error}"}

    def test_file(self, name: str, settings: dict[str, str]) -> Message:
        from benford_book.chapters.ch12_real_data import file_form

        def progress(text: str) -> None:
            self._send({"kind": "progress", "text": text})

        return file_form.findings(name, Path(name).read_bytes(), settings, progress)
