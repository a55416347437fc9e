"""A cell's top-level statements, each with the names that it reads, binds and changes."""

import ast
import copy
import functools
import symtable
from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass(eq=False)
class Statement:
    node: ast.stmt
    filename: str
    reads: set[str] = field(default_factory=set)
    reads_when_called: set[str] = field(default_factory=set)
    binds: set[str] = field(default_factory=set)
    # It may bind these, or alter their values, so an earlier binding still matters.
    changes: set[str] = field(default_factory=set)


@functools.lru_cache(maxsize=256)
def statements_of(code: str, filename: str) -> list[Statement]:
    found = []
    for whole in ast.parse(code, filename).body:
        for node in _one_import_each(whole):
            found.append(Statement(node, filename))
            _Names(found[-1]).visit(node)
    return found


def _one_import_each(node: ast.stmt) -> Iterator[ast.stmt]:
    """Split `from scipy import special, stats`, so that asking for one does not load both."""
    if isinstance(node, ast.Import | ast.ImportFrom):
        for alias in node.names:
            single = copy.copy(node)
            single.names = [alias]
            yield single
    else:
        yield node


class _Names(ast.NodeVisitor):
    """Visits in the order of evaluation, so that a name bound and then used is not a read."""

    def __init__(self, statement: Statement) -> None:
        self.statement, self.certain = statement, True
        self.bound: set[str] = set()

    def read(self, names: set[str]) -> None:
        self.statement.reads |= names - self.bound

    def bind(self, name: str) -> None:
        self.bound.add(name)
        (self.statement.binds if self.certain else self.statement.changes).add(name)

    def change(self, node: ast.expr) -> None:
        while isinstance(node, ast.Attribute | ast.Subscript):
            node = node.value
        if isinstance(node, ast.Name):
            self.statement.changes.add(node.id)

    def visit_all(self, *nodes: ast.AST | None) -> None:
        for node in filter(None, nodes):
            self.visit(node)

    def visit_Name(self, node: ast.Name) -> None:
        if isinstance(node.ctx, ast.Store):
            self.bind(node.id)
        else:
            self.read({node.id})

    def visit_alias(self, node: ast.alias) -> None:
        if node.asname or "." not in node.name:
            self.bind(node.asname or node.name)
        else:
            self.statement.changes.add(node.name.split(".")[0])

    def visit_Assign(self, node: ast.Assign) -> None:
        self.visit_all(node.value, *node.targets)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> None:
        self.visit_all(node.value, node.annotation, node.target)

    def visit_AugAssign(self, node: ast.AugAssign) -> None:
        self.read({node.target.id} if isinstance(node.target, ast.Name) else set())
        self.visit_all(node.value, node.target)

    def visit_NamedExpr(self, node: ast.NamedExpr) -> None:
        self.visit_all(node.value, node.target)

    def visit_For(self, node: ast.For) -> None:
        self.visit_all(node.iter, node.target, *node.body, *node.orelse)

    def visit_If(self, node: ast.If | ast.While | ast.Try) -> None:
        certain, self.certain = self.certain, False
        self.generic_visit(node)
        self.certain = certain

    visit_While = visit_Try = visit_If

    def visit_ExceptHandler(self, node: ast.ExceptHandler) -> None:
        self.bound.add(node.name or "")
        self.generic_visit(node)

    def visit_Attribute(self, node: ast.Attribute | ast.Subscript) -> None:
        if not isinstance(node.ctx, ast.Load):
            self.change(node)
        self.generic_visit(node)

    visit_Subscript = visit_Attribute

    def visit_Expr(self, node: ast.Expr) -> None:
        # A method called for no value, such as `values.sort()`, is called for its effect.
        if isinstance(node.value, ast.Call) and isinstance(node.value.func, ast.Attribute):
            self.change(node.value.func)
        self.generic_visit(node)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> None:
        self.visit_all(*node.decorator_list, node.args, node.returns)
        self.statement.reads_when_called |= (outer := _outer_names(node))
        if node.decorator_list:  # a decorator may call it at once
            self.read(outer)
        self.bind(node.name)

    def visit_arg(self, node: ast.arg) -> None:
        self.visit_all(node.annotation)

    def visit_Lambda(self, node: ast.AST) -> None:
        self.statement.reads_when_called |= (outer := _outer_names(node))
        self.read(outer)
        if isinstance(node, ast.ClassDef):
            self.bind(node.name)

    visit_ClassDef = visit_GeneratorExp = visit_Lambda

    def visit_ListComp(self, node: ast.AST) -> None:
        if any(isinstance(inner, ast.Lambda) for inner in ast.walk(node)):
            self.visit_Lambda(node)
        else:
            self.read(_outer_names(node))

    visit_SetComp = visit_DictComp = visit_ListComp


def _outer_names(scope: ast.AST) -> set[str]:
    """The names that a function, class or comprehension takes from the cell around it."""
    wrapper = ast.parse("def _(): pass")
    inner = scope if isinstance(scope, ast.stmt) else ast.Expr(scope)  # type: ignore[arg-type]
    wrapper.body[0].body = [inner]  # type: ignore[attr-defined]
    tables = symtable.symtable(ast.unparse(wrapper), "", "exec").get_children()
    for table in tables:
        tables += table.get_children()
    return {name.get_name() for table in tables for name in table.get_symbols() if name.is_global()}
