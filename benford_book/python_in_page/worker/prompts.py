"""What a notebook offers beyond Python: pasted `>>>` examples, `name?`, and completion.

Python's own tools do the work. They are imported late, since a first verdict needs none of them.
"""

import ast
import re
from typing import Any

HELPER = "__help__"
_QUESTION = re.compile(r"^\?*([^\W\d][\w.]*)(?:\(\))?\?+ *$|^\?+([\w.]+) *$", re.MULTILINE)
_IMPORT = re.compile(r"^(?:import|from) [\w., *]+$", re.MULTILINE)


def as_python(code: str) -> str:
    """Code that is Python already is left alone, so a docstring may hold examples."""
    if _parsed(code):
        return code
    code = _QUESTION.sub(rf"{HELPER}(\1\2)", code)
    if ">>>" not in code:
        return code
    import doctest

    try:
        pieces = doctest.DocTestParser().parse(code)
    except ValueError:  # not an example after all
        return code
    lines: list[str] = []
    for piece in pieces:
        if isinstance(piece, str):
            lines += piece.splitlines()
        else:  # each line keeps its number, and the pasted output is dropped
            lines += [""] * (piece.lineno - len(lines)) + piece.source.splitlines()
            lines += [""] * piece.want.count("\n")
    return "\n".join(lines)


def _parsed(code: str) -> ast.AST | None:
    try:
        return ast.parse(code)
    except (SyntaxError, ValueError):
        return None


def show_help(value: Any) -> None:
    import pydoc

    # pydoc would take a string for the name of something else.
    subject = str if isinstance(value, str) else value
    print(pydoc.plain(pydoc.render_doc(subject, "Help on %s")))


def has_caret_for_power(code: str) -> bool:
    """`10^2` is 8, with no error. Between two conditions, `^` is probably meant."""
    return any(
        isinstance(node, ast.BinOp)
        and isinstance(node.op, ast.BitXor)
        and ast.Constant in (type(node.left), type(node.right))
        for node in ast.walk(_parsed(code) or ast.Pass())
    )


def preparation(code: str, word: str) -> str:
    """The code that must run before `word` can be completed: imports, and the word's first name."""
    first, dot, _ = word.partition(".")
    return "\n".join([*filter(_parsed, _IMPORT.findall(code)), f"{first};" if dot else ""])


def other_words(code: str, word: str) -> list[str]:
    return [
        found for found in re.findall(r"\b[^\W\d]\w*", re.sub("#.*", "", code)) if found != word
    ]


def completions(word: str, names: dict[str, Any]) -> list[str]:
    import rlcompleter

    completer = rlcompleter.Completer(names)
    found = completer.attr_matches(word) if "." in word else completer.global_matches(word)
    return sorted({match.rstrip("(): ") for match in found})
