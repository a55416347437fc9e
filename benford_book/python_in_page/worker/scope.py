"""The variables of one run of a cell.

To save time, a run skips the book's statements in the cells above until their results are needed.
If `X = bl.from_seed(H)` was skipped, the name `X` is *owed*: it is left out of the globals. When
the reader's code uses `X`, Python fails to find it there and tries the builtins, which is this
module's `Scope`. That is the signal to start the run again, this time with the skipped statement.
So nothing has to guess what the reader's code will need.
"""

import builtins
import contextlib
import sys
from collections.abc import Iterator
from types import ModuleType
from typing import Any

from benford_book.exercises import no_trace

from . import leftovers, output, prompts
from .steps import Step


class WronglyLeftOut(BaseException):
    """A skipped statement turned out to be needed, so the run must start again with it."""


class Scope(dict[str, Any]):
    """Stands in for Python's builtins, so that it sees each look-up of a name that is owed."""

    def __init__(self) -> None:
        super().__init__(vars(builtins), display=output.display, input=_refuse_input)
        self.update({leftovers.WATCHER: leftovers.watch, prompts.HELPER: prompts.show_help})
        self["no_trace"] = no_trace  # a first cell that was edited in an earlier edition lacks it
        self._module = ModuleType("__main__")
        self.globals = vars(self._module)
        self.globals["__builtins__"] = self
        self.missed: set[Step] = set()
        self.owed: dict[str, list[Step]] = {}
        self._met: list[Step] = []
        self._variables: set[str] = set()
        # The reader's own variables, and those made from them. A skipped statement that uses one
        # might have called the reader's function or changed their list, so it is *entangled*.
        self._readers: set[str] = set()
        self._entangled: list[Step] = []

    def __missing__(self, name: str) -> Any:
        steps = self.owed[name]
        if steps[0].is_import:  # an import needs no other statement, so it can run right now
            exec(steps[0].code, self.globals)
            return self.globals[name]
        self.missed.update(steps)
        raise WronglyLeftOut

    def __iter__(self) -> Iterator[str]:
        return iter([*self.keys(), *self.owed])  # for Python's "Did you mean"

    @contextlib.contextmanager
    def as_main(self) -> Iterator[None]:
        """pickle and doctest look for the reader's functions in the module `__main__`."""
        before, sys.modules["__main__"] = sys.modules["__main__"], self._module
        try:
            yield
        finally:
            sys.modules["__main__"] = before

    def demand(self, names: set[str]) -> None:
        """Start again if any of these names is owed, with all the statements that they need."""
        for name in names - self.globals.keys():
            self.missed.update(step for step in self.owed.get(name, ()) if not step.is_import)
        if self.missed:
            raise WronglyLeftOut

    def run(self, step: Step) -> Any:
        self._meet(step)
        for name in step.deletes - step.binds:  # `del` does not look among the builtins
            if name in self.owed and name not in self.globals:
                self.globals[name] = self[name]
            self.owed.pop(name, None)
        try:
            return eval(step.code, self.globals)
        finally:
            self.demand(set())  # a bare `except` may have swallowed the signal

    def leave_out(self, step: Step) -> None:
        """Skip a statement, and owe every name that it might have assigned or changed."""
        self._meet(step)
        owed = dict.fromkeys(step.binds, step.part)
        if step.reads & self._readers:
            self._entangled = self._entangled + step.part
            owed = dict.fromkeys(self._readers, self._entangled) | owed
        for name in owed:
            self.globals.pop(name, None)
            self.pop(name, None)
        self.owed |= owed

    def _meet(self, step: Step) -> None:
        """If a statement is the reader's, or uses their variables, its own become theirs."""
        if step.is_import:
            return
        self._met.append(step)
        self._variables |= step.binds
        for met in self._met:
            if not met.is_books or met.reads & self._readers:
                self._readers |= (met.reads | met.binds) & self._variables


def _refuse_input(*_: Any) -> str:
    raise RuntimeError("input() cannot wait for you in this page: put the value in the code")
