"""Repair single cells: a wrong cell type, a split statement, curly quotes, a laptop's path.

A repair is made only to code that could not run as it stands, or that names the set's data by a
path which the marker lacks. Each adds a line to `notes`.
"""

import ast
import re
from dataclasses import replace
from itertools import pairwise

from .cells import Cell
from .code import analyse, parse
from .hand_out import HandOut

_MOST_PIECES = 40  # of one split statement
_MOST_DRAFTS = 4  # ways of joining them that are kept, since each cut doubles the number
# After any comments, the start of a statement that does not continue an `if` or a `try`.
_STATEMENT = re.compile(r"(?:[ \t]*(?:#.*)?\n)*(?!(?:else|elif|except|finally)\b)[\w@%!]")
_FENCED = re.compile(r"\s*```\w*\n(.*?)\n?```\s*", re.S)
# What a word processor or a web page does to pasted code.
_PLAIN = str.maketrans("\xa0‘’“”−", " ''\"\"-", "\u200b\ufeff")


def mend(cells: list[Cell], hand_out: HandOut, notes: list[str]) -> list[Cell]:
    """Mended copies of the cells. Each repair changes those copies in place."""
    cells = [replace(cell) for cell in cells]
    _retype(cells, hand_out, notes)
    _rejoin(cells, notes)
    for cell in cells:
        if cell.kind != "code":
            continue
        if not parse(cell.text) and parse(cell.text.translate(_PLAIN)):
            cell.text = cell.text.translate(_PLAIN)
            notes.append("replaced typographic quotes or spaces in code")
        for name in hand_out.data_files:
            if (text := _with_local_path(cell.text, name)) != cell.text:
                cell.text = text
                notes.append(f"changed a path to plain {name}")
    return cells


def _retype(cells: list[Cell], hand_out: HandOut, notes: list[str]) -> None:
    """Turn a text cell into code if other code needs it, and a code cell of prose into text."""
    code = [analyse(cell.text) for cell in cells if cell.kind == "code"]
    defined = {name for piece in code for name in piece.answers}
    asked = hand_out.asked
    undefined = asked.union(*(piece.uses for piece in code)) - defined
    tests = {name for test in hand_out.tests for name in test.code.functions}
    for last, cell in pairwise([Cell("", ""), *cells]):
        given = hand_out.by_label.get(cell.label)
        role = given.role if given else None
        fenced = _FENCED.fullmatch(cell.text)
        own = analyse(fenced[1] if fenced else cell.text)
        if cell.kind == "code":
            # A heading alone is a comment, so that prose may well parse.
            is_prose = role in ("text", "proof") or hand_out.texts_in(cell.text)
            if is_prose and not own.nodes and not (own.defines & (asked | tests)):
                cell.kind = "markdown"
                if role == "proof":
                    notes.append("read the proof from a code cell")
            continue
        continues = role == "answer" and last.label == cell.label and last.kind == "code"
        completes_answer = continues and not own.tree and parse(f"{last.text}\n{cell.text}")
        looks_like_code = own.tree or role == "answer" or own.functions & asked
        is_given_code = (role in ("setup", "test", "aside") and own.nodes) or own.functions & tests
        if (looks_like_code and own.answers & undefined) or completes_answer or is_given_code:
            notes.append("ran code that was in a text cell")
            cell.kind, cell.text = "code", own.text


def _rejoin(cells: list[Cell], notes: list[str]) -> None:
    """Join the cells of a statement that was cut, such as a function in two halves.

    From each cell, later ones are added for as long as `_gaps` thinks that they may continue it.
    The longest draft that parses replaces them all.
    """
    code = [cell for cell in cells if cell.kind == "code" and cell.text.strip()]
    start = 0
    while start < len(code):
        first, end = code[start], start
        drafts = [first.text]
        for at in range(start + 1, min(start + _MOST_PIECES, len(code))):
            gaps = _gaps(drafts[0], code[at - 1], code[at])
            drafts = [
                draft + gap + code[at].text for draft in drafts[:_MOST_DRAFTS] for gap in gaps
            ]
            if not drafts:
                break
            if mended := next(filter(parse, drafts), None):
                first.text, end, drafts = mended, at, [mended]
        for absorbed in code[start + 1 : end + 1]:
            cells.remove(absorbed)
            notes.append("joined a split cell")
        start = end + 1


def _gaps(so_far: str, previous: Cell, cell: Cell) -> list[str]:
    """The ways to join `cell` to the code before it, the likeliest first.

    Each is a line break or an empty string. There are none if the cell starts a new statement.
    """
    text = cell.text
    one_cell = cell.label and cell.label == previous.label  # both halves keep the metadata
    # Two valid halves can still be one line, as `return ` and `x`, or `y = a` and `+ b`.
    if re.search(r"\breturn \Z", so_far) and not analyse(text).defines:
        return ["", "\n"]
    if re.match(r" ?[+-] ", text) or (one_cell and re.match(r"[(\[]", text)):
        return ["", "\n"]
    if not parse(so_far):
        starts_afresh = re.match(r"def ", text) and not so_far.endswith(" ")
        return [] if starts_afresh else ["\n", ""]
    if parse(text):
        return []
    if _STATEMENT.match(text):  # itself the first half of something, or the rest of a word
        return [""] if one_cell and not re.match(r"(def|for|if|while|with|try)\b|#", text) else []
    return ["\n", ""]


def _with_local_path(text: str, name: str) -> str:
    """Replace each path to a data file, however it is put together, by the file's own name."""
    stem, dot, suffix = map(re.escape, name.partition("."))
    ending = re.compile(rf"(.*[/\\])?{stem}( ?\(\d+\))?{dot}{suffix}", re.I)
    tree = parse(text) if re.search(stem, text, re.I) else None

    def is_path(node: ast.AST) -> bool:
        match node:
            case ast.Constant(value=str(value)):
                return bool(ending.fullmatch(value))
            case ast.JoinedStr(values=[*_, last]) | ast.BinOp(op=ast.Add(), right=last):
                return is_path(last)
            case ast.Call(
                func=ast.Attribute(attr="join") | ast.Name(id="join"), args=[_, *_, last]
            ):
                return is_path(last)
        return False

    edits: list[tuple[ast.expr, str]] = []
    waiting: list[ast.AST] = [tree] if tree else []  # no recursion: a long sum is a deep tree
    for node in waiting:
        match node:
            case ast.Constant(value=value) if value == name:
                pass
            case ast.expr() if is_path(node):
                edits.append((node, f'"{name}"'))
            case (
                ast.BinOp(op=ast.Div(), right=last)
                | ast.Call(func=ast.Name(id="Path"), args=[_, *_, last])
            ) if is_path(last):
                edits.append((node, f'__import__("pathlib").Path("{name}")'))
            case ast.JoinedStr():  # before Python 3.12 its parts have no positions
                pass
            case _:
                waiting.extend(ast.iter_child_nodes(node))

    lines = text.encode().split(b"\n")  # columns count bytes
    # From the end, so that an edit does not move those still to be made.
    for path, new in sorted(edits, key=lambda e: (e[0].lineno, e[0].col_offset), reverse=True):
        top, bottom = path.lineno - 1, (path.end_lineno or 0) - 1
        if not lines[top].lstrip().startswith((b"%", b"!")):
            before, after = lines[top][: path.col_offset], lines[bottom][path.end_col_offset :]
            lines[top : bottom + 1] = [before + new.encode() + after]
    return b"\n".join(lines).decode()
