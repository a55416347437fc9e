"""What a piece of notebook code defines and uses, found without running it.

Python's own parser and symbol tables do the work. IPython's lines, such as `%time` and `!ls`, are
first made into calls so that they parse. Code that still does not parse has no `tree`, and its
names are read off the starts of its lines. A *stub* is a hand-out's placeholder: `x = ...`, or
`raise NotImplementedError()` alone or as a function's body.
"""

import ast
import re
import symtable
import textwrap
import warnings
from collections.abc import Iterable
from functools import cached_property, lru_cache
from itertools import pairwise

MAGIC = "__magic__"
# `%magic` or `!command`, perhaps after `x =`; `name?`; `pip install`
_MAGIC_LINE = re.compile(r"^([ \t]*)((?:\w+ *= *)?[%!][%\w./].*|\?*[\w.]+\?+|pip3? +\w.*)$", re.M)
_TIMED = re.compile(r"^([ \t]*)%time +", re.M)
_NOT_PYTHON = (SyntaxError, ValueError, RecursionError, MemoryError)
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
IMPORTS = (ast.Import, ast.ImportFrom)


def without_magics(text: str) -> str:
    """Plain Python, line for line: each of IPython's own lines becomes a call of `MAGIC`."""
    return _MAGIC_LINE.sub(lambda m: f"{m[1]}{MAGIC}({m[2]!r})", _TIMED.sub(r"\1", text))


@lru_cache(maxsize=2048)
def parse(text: str) -> ast.Module | None:
    """The code's tree, or None if it could not be run just as it stands."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for python in (text, without_magics(text)):
            try:
                compile(python, "", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
                return ast.parse(python)
            except _NOT_PYTHON:
                continue
    return None


class Code:
    """A cell's code, or some of its statements."""

    def __init__(self, text: str) -> None:
        self.text, self.tree = text, parse(text)
        # IPython accepts a cell that is indented as a whole.
        if self.tree is None and (tree := parse(textwrap.dedent(text))):
            self.text, self.tree = textwrap.dedent(text), tree
        self.nodes = self.tree.body if self.tree else []

    @cached_property
    def statements(self) -> list["Code"]:
        """The code cut between its top-level statements, each with the comments above it."""
        lines = self.text.split("\n")
        cuts = []
        for node, following in pairwise(self.nodes):
            last_line = node.end_lineno or 0
            if following.lineno > last_line:  # statements that share a line stay together
                cuts.append(last_line)
        if not cuts:
            return [self]
        spans = pairwise([0, *cuts, len(lines)])
        return [analyse("\n".join(lines[start:end])) for start, end in spans]

    @cached_property
    def form(self) -> str:
        """Equal for two pieces of code that differ only in layout and comments."""
        try:
            return "\n".join(map(ast.unparse, self.nodes)) if self.tree else self.text.strip()
        except RecursionError:
            return self.text.strip()

    @cached_property
    def _scope(self) -> symtable.SymbolTable | None:
        try:
            # symtable takes `await` only inside a function, and no name depends on it.
            plain = re.sub(r"\b(await|async) ", "", self.form)
            return symtable.symtable(plain, "", "exec") if self.tree else None
        except _NOT_PYTHON:
            return None

    @cached_property
    def defines(self) -> set[str]:
        """The global names that it assigns or imports."""
        if self._scope is None:
            found = re.findall(r"^(?:def +(\w+)|(\w+) *=(?!=))", self.text, re.M)
            return {function or variable for function, variable in found}
        symbols = self._scope.get_symbols()
        return {s.get_name() for s in symbols if s.is_assigned() or s.is_imported()}

    @cached_property
    def functions(self) -> set[str]:
        """The functions and classes that it defines at its top level."""
        if self.tree is None:
            return set(re.findall(r"^def +(\w+)", self.text, re.M))
        return {node.name for node in self.nodes if isinstance(node, DEFINITIONS)}

    @cached_property
    def uses(self) -> set[str]:
        """The global names that it reads, in its functions too."""
        names, scopes = set(), [self._scope] if self._scope else []
        for scope in scopes:
            names |= {
                symbol.get_name()
                for symbol in scope.get_symbols()
                if symbol.is_referenced() and (scope is self._scope or symbol.is_global())
            }
            scopes.extend(scope.get_children())
        return names

    @cached_property
    def uses_at_once(self) -> set[str]:
        """The names that it may read as it runs, rather than when its functions are called."""
        names: set[str] = set()
        for statement in self.statements:
            if not all(isinstance(node, ast.FunctionDef) for node in statement.nodes):
                names |= statement.uses
            elif statement._scope:  # decorators and default values
                names |= {s.get_name() for s in statement._scope.get_symbols() if s.is_referenced()}
        return names

    @cached_property
    def answers(self) -> set[str]:
        """The names that it defines, other than by a placeholder such as `x = ...`."""
        return {name for part in self.statements if not part.is_stub for name in part.defines}

    @cached_property
    def has_unknown_effect(self) -> bool:
        """Whether it may define names that we cannot see, as `%run` and `import *` do."""
        return bool(re.search(r"%run | import \*", self.form))

    @cached_property
    def is_stub(self) -> bool:
        return bool(self.nodes) and all(map(_is_stub, self.nodes))


@lru_cache(maxsize=4096)  # a class's notebooks are mostly the same cells
def analyse(text: str) -> Code:
    return Code(text)


def _is_stub(node: ast.stmt) -> bool:
    match node:
        case ast.Raise(exc=ast.Call(func=ast.Name(id="NotImplementedError"))):
            return True
        case ast.Assign(value=ast.Constant(value=value)):
            return value is ...
        case ast.FunctionDef(body=[last] | [ast.Expr(value=ast.Constant()), last]):
            return isinstance(last, ast.Raise) and _is_stub(last)
    return False


def joined(statements: Iterable[Code]) -> Code:
    return analyse("\n".join(statement.text for statement in statements).strip("\n"))


def reached(names: set[str], code: Iterable[Code]) -> set[str]:
    """Those names, and every name that they depend on in `code`, directly or indirectly."""
    uses: dict[str, set[str]] = {}
    for piece in code:
        for statement in piece.statements:
            for name in statement.defines:
                uses.setdefault(name, set()).update(statement.uses)
    found, waiting = set(names), list(names)
    while waiting:
        new = uses.get(waiting.pop(), set()) - found
        found |= new
        waiting.extend(new)
    return found
