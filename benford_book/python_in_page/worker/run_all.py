"""Run one cell of the page so that it shows what a notebook's "Run All" would show.

Each run starts with no variables, and goes through the cells above first. Whatever the reader wrote
is run. The book's own statements are skipped unless a later one needs them: `scope.py` notices
that, and the run then starts again with them.
"""

import contextlib
import linecache
import re
from collections.abc import Callable

from benford_book.exercise_engine import slips

from . import leftovers
from .imports import NotDownloaded, NotLoadedYet
from .output import EndlessOutput, Message, Output, Unseen
from .scope import Scope, WronglyLeftOut
from .steps import Cell, Step

# These calls can reach any variable, so nothing may be skipped. `no_trace(globals())` is harmless.
_SEES_ALL = re.compile(r"(?<!no_trace\()\b(dir|globals|locals|vars)\(\)")
# So can these, which look in the module `__main__`.
_SEES_MAIN = re.compile(r"\b(testmod\(|unittest\.main\(|(import|from) __main__)")


class RunAll:
    def __init__(self, cells: list[Cell], send: Callable[[Message], None]) -> None:
        self._send = send
        self._needed: set[Step] = set()
        self._reads: set[str] = set()
        self._needs_all = any(
            pattern.search(cell.code) for cell in cells for pattern in (_SEES_ALL, _SEES_MAIN)
        )
        while True:
            self.scope, self.shown = Scope(), Output(send)
            with contextlib.suppress(WronglyLeftOut), leftovers.cleared(), self.scope.as_main():
                self._attempt(cells)
                return
            self._needed |= self.scope.missed
            send({"kind": "again"})

    def _attempt(self, cells: list[Cell]) -> None:
        *above, last = cells
        for cell in above:
            if failure := self._run(cell, Unseen()):
                text = f"Above, {cell.name} did not run to its end.\n{failure}"
                self._send({"kind": "above", "text": text})
        if failure := self._run(last, self.shown):
            self._send({"kind": "error", "text": failure})
        if self.shown.answerers:  # a slider runs code later, when a restart is no longer possible
            self.scope.demand(self._reads)

    def _run(self, cell: Cell, shown: Output) -> str:
        """Returns what went wrong, if anything did."""
        linecache.cache[cell.name] = (0, None, cell.python.splitlines(keepends=True), cell.name)
        with shown.capturing():
            try:
                failure = self._take_steps(cell, shown)
                shown.finish()
                return failure
            except (WronglyLeftOut, NotLoadedYet, MemoryError):
                raise
            except NotDownloaded as error:
                return str(error)
            except EndlessOutput:
                self._send({"kind": "stopped"})
                return "It was stopped, because its output had no end."
            except BaseException as error:
                with contextlib.suppress(Exception, EndlessOutput):  # a half-made figure may fail
                    shown.finish()
                return slips.describe(error) + _advice_for_the_page(error)

    def _take_steps(self, cell: Cell, shown: Output) -> str:
        is_last = shown is self.shown
        running = [
            step
            for step in cell.steps
            if self._needs_all
            or step in self._needed
            or not step.part
            or (is_last and not step.is_import)
        ]
        # Asking for the plainly needed names before any work saves starting again for each.
        reads = {name for step in running for name in step.reads}
        self.scope.demand(reads.difference(*(step.binds for step in running)))
        self._reads |= reads
        for step in cell.steps:
            if 0 < cell.stopped_at <= step.node.lineno:
                return (
                    f"It had to be stopped at line {cell.stopped_at}, so it is left out from "
                    "there. Change it, or run it, to bring it back."
                )
            if is_last and (names := cell.unanswered(step)):
                return _ask_for(min(names), cell)
            if step not in running:
                self.scope.leave_out(step)
                continue
            self._send({"kind": "at", "name": cell.name, "line": step.node.lineno})
            if (value := self.scope.run(step)) is not None and cell.shows(step):
                shown.show(value)
        return ""


def _ask_for(name: str, cell: Cell) -> str:
    request = f"Nothing was checked, because this cell does not define {name}."
    for other in cell.binds:
        if other.lower() == name.lower():
            return f"{request} It defines {other}, and capitals count."
    return f"{request} Give your answer that name, or put its own name into check."


def _advice_for_the_page(error: BaseException) -> str:
    if isinstance(error, SyntaxError) and (error.text or "").lstrip().startswith(("%", "!")):
        return "\nLines that start with % or ! work only in a notebook."
    if isinstance(error, ModuleNotFoundError):
        return "\nThis page has NumPy, SciPy, matplotlib, pandas and benford_lib."
    if isinstance(error, FileNotFoundError):
        return "\nThis page sees only a file that you have chosen in its form since it was loaded."
    return ""
