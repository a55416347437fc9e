"""Which earlier statements a cell needs, so that it runs as it would under Run All."""

import ast
from collections.abc import Sequence

from .statements import Statement

# A figure or a random generator is changed by whatever is handed it, not only by its own methods.
_MAKERS_OF_STATE = {"plt", "plots", "default_rng"}


def needed(
    earlier: Sequence[Statement], cell: Sequence[Statement]
) -> tuple[list[Statement], set[str]]:
    """The statements of `earlier` that `cell` rests on, and the names that none of them binds."""
    reads, changes = _effects([*earlier, *cell])
    wanted: set[str] = set()
    chosen = []
    for statement in reversed(cell):
        wanted = wanted - statement.binds | reads[statement]
    for statement in reversed(earlier):
        if "*" in statement.binds or wanted & (statement.binds | changes[statement]):
            chosen.append(statement)
            wanted = wanted - statement.binds | reads[statement]
    return chosen[::-1], wanted


def _effects(
    statements: Sequence[Statement],
) -> tuple[dict[Statement, set[str]], dict[Statement, set[str]]]:
    """What each statement reads, counting the functions that it may call, and what it changes."""
    reads, changes = {}, {}
    read_by: dict[str, set[str]] = {}
    modules: set[str] = set()
    stateful: set[str] = set()
    for statement in statements:
        reads[statement] = _reachable(statement.reads, read_by)
        if isinstance(statement.node, ast.Import | ast.ImportFrom):
            modules |= statement.binds | statement.changes
            changes[statement] = statement.changes
            continue
        modules -= statement.binds
        changes[statement] = (statement.changes | reads[statement] & stateful) - modules
        if _only_inspects(statement):
            changes[statement] -= stateful
        carried = reads[statement] - statement.reads | statement.reads_when_called
        read_by |= dict.fromkeys(statement.binds, carried)
        read_by |= {
            name: carried | read_by.get(name, set()) for name in statement.changes - modules
        }
        stateful -= statement.binds
        if _words(statement) & _MAKERS_OF_STATE and not _only_inspects(statement):
            stateful |= statement.binds
    return reads, changes


def _reachable(names: set[str], read_by: dict[str, set[str]]) -> set[str]:
    found = list(names)
    for name in found:
        found += read_by.get(name, set()).difference(found)
    return set(found)


def _words(statement: Statement) -> set[str]:
    attributes = (node.attr for node in ast.walk(statement.node) if isinstance(node, ast.Attribute))
    return statement.reads.union(attributes)


def _only_inspects(statement: Statement) -> bool:
    """`plots.plotted` reads a figure's data back, for a check."""
    words = _words(statement)
    return "plotted" in words and not words & {"plt", "rng"}
