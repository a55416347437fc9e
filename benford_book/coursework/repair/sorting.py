"""Tell what a student wrote from what they were given.

Each cell becomes a list of items, of three kinds:

- a `Given`, for something from the hand-out. It only marks the place, since the marker runs its
  own copy of that cell;
- a `Piece`, for the student's code;
- a `Cell`, for the student's prose.

Code is sorted one statement at a time, since people type into the hand-out's cells and merge them
with their own.
"""

import ast
import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import groupby

from .cells import Cell
from .code import MAGIC, Code, analyse, joined
from .hand_out import Given, HandOut, mostly_in, phrases

_SCHEME = re.compile(r"=* *BEGIN MARK SCHEME.*END MARK SCHEME *=*", re.S)
_OUR_IMPORT = re.compile(r"from benford_(lib|book)\S* import \w")


@dataclass(eq=False)
class Piece:
    """Some of the student's code, with the label of the cell that it came from."""

    code: Code
    label: str = ""


# In the student's order: a given cell as a landmark, their own code, or their own text.
Item = Given | Piece | Cell


def sort_out(cells: list[Cell], hand_out: HandOut, notes: list[str]) -> list[Item]:
    items: list[Item] = []
    for cell in cells:
        if cell.text.strip():
            sort = _sort_code if cell.kind == "code" else _sort_text
            items += sort(cell, hand_out, notes)
    return items


def _sort_text(cell: Cell, hand_out: HandOut, notes: list[str]) -> list[Item]:
    labelled = hand_out.by_label.get(cell.label)
    if labelled and labelled.role == "proof":
        return [cell]
    found = hand_out.texts_in(cell.text)
    if labelled and labelled.role == "text":
        found = found or [labelled]
    if not found:
        return [cell]
    # Some editors let a student write a proof under its question, in the same cell.
    if found[-1] not in hand_out.proofs.values():
        return [*found]
    given = set().union(*(phrases(question.text) for question in found))
    lines = Counter(line for question in found for line in question.text.split("\n"))
    own = []
    for line in _SCHEME.sub("", cell.text).split("\n"):
        if line.strip() and lines[line]:
            lines[line] -= 1
        elif not mostly_in(phrases(line), given):  # nor is an earlier wording theirs
            own.append(line)
    return [*found, replace(cell, text="\n".join(own).strip(), label="")]


def _sort_code(cell: Cell, hand_out: HandOut, notes: list[str]) -> list[Item]:
    code, labelled = analyse(cell.text), hand_out.by_label.get(cell.label)
    if code.tree is None:
        return _sort_broken_code(cell, hand_out, notes)
    # The given cells of which this one holds something.
    homes = [
        given
        for given in hand_out.cells
        if given.role in ("setup", "test", "aside") and (given is labelled or _holds(code, given))
    ]

    def home(statement: Code) -> Given | None:
        for given in homes:
            if _is_unchanged(statement, given) or statement.functions & given.code.functions:
                return given
            if given.role == "test" and _is_testing(statement, given, given is labelled):
                return given
        return None

    items: list[Item] = []
    for given, statements in groupby(code.statements, home):
        own = joined(statements)
        if given:
            items.append(given)
            changed = any(s.functions and not _is_unchanged(s, given) for s in own.statements)
            if given.role == "setup" and changed:
                notes.append("restored a given function that was changed")
        else:
            items.append(Piece(own, cell.label))
            if homes and (own.defines or own.uses - {MAGIC}):
                where = {"setup": "the set-up cell", "test": f"the test of {homes[0].part}"}
                notes.append(f"kept code from {where.get(homes[0].role, 'the last cell')}")
    return items


def _sort_broken_code(cell: Cell, hand_out: HandOut, notes: list[str]) -> list[Item]:
    """A stray character in a given cell must not cost the student what they added to it."""
    code, labelled = analyse(cell.text), hand_out.by_label.get(cell.label)
    for test in hand_out.tests:
        if test.code.functions & code.functions and code.functions <= test.code.functions:
            return [test]
    if labelled and labelled.role == "setup":
        lines = re.findall(r"^(?:import|from) .*", cell.text, re.M)
        imports = "\n".join(line for line in lines if analyse(line).tree)
        return [*_sort_code(replace(cell, text=imports), hand_out, notes), Piece(code)]
    return [Piece(code, cell.label)]


def _holds(code: Code, given: Given) -> bool:
    """Whether the student's code includes some of a hand-out's cell.

    It does if it defines one of that cell's functions, calls its test, or has most of its lines.
    """
    mentioned = code.functions | code.uses if given.role == "test" else code.functions
    return bool(given.code.functions & mentioned) or mostly_in(_forms(given.code), _forms(code))


def _is_unchanged(statement: Code, given: Given) -> bool:
    return _forms(statement) <= _forms(given.code)


def _forms(code: Code) -> set[str]:
    """The code's statements, in a form that can be compared with a hand-out's.

    An import from our own packages is reduced to the names that it imports, because editions of a
    hand-out import the same names from different modules.
    """
    forms = set()
    for statement in code.statements:
        forms |= statement.defines if _OUR_IMPORT.match(statement.form) else {statement.form}
    return forms


def _is_testing(statement: Code, test: Given, in_its_cell: bool) -> bool:
    """Whether a statement is the student's version of a test, which the real one replaces."""
    match statement.nodes:
        case [ast.Assert() | ast.Pass()]:
            return in_its_cell
        case [ast.Expr()]:
            return bool(statement.uses & test.code.functions)
    return False
