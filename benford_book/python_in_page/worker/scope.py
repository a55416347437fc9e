"""The names of one run, among them those that are owed by steps which were left out.

Nothing guesses what the reader's code needs. An owed name is absent from the globals, so Python
looks for it among the builtins, and that look-up is the sign that its steps must run after all.
"""

import builtins
from collections.abc import Iterator
from typing import Any

from benford_book.exercises import no_trace

from . import leftovers, output, prompts
from .steps import Step


class WronglyLeftOut(BaseException):
    """The run must start again, with more of the book's steps."""


class Scope(dict[str, Any]):
    """Serves as the builtins of `self.globals`."""

    def __init__(self) -> None:
        super().__init__(vars(builtins), display=output.display, input=_refuse_input)
        self.update({leftovers.WATCHER: leftovers.watch, prompts.HELPER: prompts.show_help})
        self["no_trace"] = no_trace  # a first cell that was edited in an earlier edition lacks it
        self.globals: dict[str, Any] = {"__name__": "__main__", "__builtins__": self}
        self.missed: set[Step] = set()
        self.owed: dict[str, list[Step]] = {}
        self._met: list[Step] = []
        self._variables: set[str] = set()
        # Names through which a step may call the reader's code, or change the reader's objects.
        self._readers: set[str] = set()
        self._entangled: list[Step] = []

    def __missing__(self, name: str) -> Any:
        steps = self.owed[name]
        if steps[0].is_import:  # it rests on nothing, so it can be made good on the spot
            exec(steps[0].code, self.globals)
            return self.globals[name]
        self.missed.update(steps)
        raise WronglyLeftOut

    def __iter__(self) -> Iterator[str]:
        return iter([*self.keys(), *self.owed])  # for Python's "Did you mean"

    def demand(self, names: set[str]) -> None:
        """Ask at once for all these names, of which some may be owed."""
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
        """Take away each name that the step might have bound or changed."""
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
        """The reader's names spread to whatever is made from them, and to what calls them."""
        if step.is_import:
            return
        self._met.append(step)
        self._variables |= step.binds
        for met in self._met:
            if not met.is_books or met.reads & self._readers:
                self._readers |= (met.reads | met.binds) & self._variables


def _refuse_input(*_: Any) -> str:
    raise RuntimeError("input() cannot wait for you in this page: put the value in the code")
