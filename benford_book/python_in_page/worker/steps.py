"""Split a cell into *steps*: its top-level statements, with the names that each reads and assigns.

`run_all.py` uses them to skip those of the book's statements that a run does not need.
"""

import ast
import copy
import dis
import functools
import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from types import CodeType

from . import leftovers, prompts

# All that the page assumes about the book's own code. `tests/page/test_chapters.py` proves it.
# The page sets the style itself, as soon as matplotlib is imported.
_STYLE = "plots.use_book_style()"
# Once a cell has begun to draw, it changes nothing that it made before.
_DRAWING = {"plt", "plots", "explorers"}
# No cell changes an object that another made, except this one.
_CHANGED_BY_USE = {"rng"}


class Step:
    def __init__(self, node: ast.stmt, filename: str, is_books: bool) -> None:
        self.node, self.is_books = node, is_books
        self.is_import = isinstance(node, ast.Import | ast.ImportFrom)
        leftovers.watch_attributes(node)
        if isinstance(node, ast.Expr):
            self.code = compile(ast.Expression(node.value), filename, "eval")
        else:
            self.code = compile(ast.Module([node], []), filename, "exec")
        uses = list(_uses_of_globals(self.code))
        self.reads, self.binds, self.deletes = (
            {name for verb, name in uses if verb == wanted}
            for wanted in ("LOAD", "STORE", "DELETE")
        )
        self.binds |= self.reads & _CHANGED_BY_USE
        if "checks" in self.reads:  # a lecturer's `@checks` changes what `check` can do
            self.binds.add("check")
        # What to run if this step is skipped and then needed. Empty if it is never skipped.
        self.part = [self] if is_books and self.is_import else []


@dataclass(frozen=True)
class Cell:
    name: str
    code: str
    original: str = ""
    stopped_at: int = 0  # the line at which it had to be stopped

    @functools.cached_property
    def python(self) -> str:
        return prompts.as_python(self.code)

    @functools.cached_property
    def steps(self) -> list[Step]:
        """Raises SyntaxError if the cell is not Python."""
        books = set(map(ast.unparse, _statements(self.original, self.name)))
        steps = [
            Step(node, self.name, text in books)
            for node in _statements(self.python, self.name)
            if (text := ast.unparse(node)) not in books & {_STYLE}
        ]
        body = [step for step in steps if not step.is_import]
        if self.code == self.original:
            plain = list(itertools.takewhile(lambda step: not step.reads & _DRAWING, body))
            for step in body:
                step.part = plain if step in plain else body
        elif body and (last := steps[-1]).is_books and isinstance(last.node, ast.Expr):
            # Such as the `check` that ends an answer. A draw from the shared generator, as in
            # `np.random.rand()`, would change something that has no name.
            last.part = [] if "random." in self.code else [last]
        return steps

    @property
    def binds(self) -> set[str]:
        return {name for step in self.steps for name in step.binds}

    def unanswered(self, step: Step) -> set[str]:
        """The names in the book's `check(...)` that the book's cell defined, and this one does not.

        A cell above may have used such a name, and the verdict would then be on its value.
        """
        if not (step.is_books and "check" in step.reads):
            return set()
        return (step.reads & Cell(self.name, self.original).binds) - self.binds

    def shows(self, step: Step) -> bool:
        """A notebook shows a last value, unless a semicolon ends it. A pasted example shows all."""
        line = self.python.encode().splitlines()[(step.node.end_lineno or 1) - 1]
        is_hidden = line[step.node.end_col_offset :].lstrip().startswith(b";")
        return not is_hidden and (step is self.steps[-1] or self.python != self.code)


def _statements(code: str, filename: str) -> Iterator[ast.stmt]:
    """`from scipy import special, stats` counts as two, so that using one does not load both."""
    for node in ast.parse(code, filename).body:
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                single = copy.copy(node)
                single.names = [alias]
                yield single
        else:
            yield node


def _uses_of_globals(code: CodeType) -> Iterator[tuple[str, str]]:
    """Pairs such as ("LOAD", "np"), from the code and from the functions that it defines."""
    for instruction in dis.get_instructions(code):
        verb, _, place = instruction.opname.partition("_")
        if place in ("NAME", "GLOBAL"):
            yield verb, instruction.argval
        elif isinstance(instruction.argval, CodeType):
            yield from _uses_of_globals(instruction.argval)
