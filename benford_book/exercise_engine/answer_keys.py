"""Compare the key of a numerical question with a value that a folded cell computes.

A key is written once, in its question. When a source notebook is run, `confirm_answer` reads it
from there. The site and the reader's notebooks have no source to read, so `with_keys` writes each
key into its call when they are made.
"""

import json
import math
import re
from fractions import Fraction
from pathlib import Path
from typing import Any

# A key has at least four significant figures, so rounding moves it by at most this fraction.
_ROUNDING = 5e-4
_ZERO = 1e-9  # a computed value below this confirms a key of 0
_KEY = re.compile(r"^:name: (\S+)\n(?:(?!:name:).*\n)*?- \[x\] (.*)", re.MULTILINE)
_CALL = re.compile(r'\bconfirm_answer\(\s*"(.*?)",')


def confirm_answer(question: str, *, computed: float, key: float | None = None) -> None:
    """Raise `AssertionError` unless a numerical question's key agrees with `computed`.

    `question` is the question's ``:name:``. Leave `key` out: it is read from the notebooks in the
    working folder, and the build fills it in for the site and the downloads.
    """
    if key is None:
        keys: dict[str, str] = {}
        for notebook in Path().glob("*.ipynb"):
            keys |= _keys_in(json.loads(notebook.read_bytes()))
        key = _number(keys, question)
    if not math.isclose(computed, key, rel_tol=_ROUNDING, abs_tol=_ZERO):
        raise AssertionError(f"the key of {question} is {key}, but the answer is {computed}")


def with_keys(notebook: dict[str, Any]) -> dict[str, Any]:
    """The notebook, with `key=` filled in wherever it calls `confirm_answer`."""
    keys = _keys_in(notebook)

    def filled(cell: dict[str, Any]) -> dict[str, Any]:
        if cell["cell_type"] != "code":
            return cell
        code = "".join(cell["source"])
        code = _CALL.sub(lambda call: f"{call[0]} key={_number(keys, call[1])},", code)
        return cell | {"source": code}

    return notebook | {"cells": [filled(cell) for cell in notebook["cells"]]}


def _keys_in(notebook: dict[str, Any]) -> dict[str, str]:
    """The first right option of each question, by the question's name."""
    prose = [cell["source"] for cell in notebook["cells"] if cell["cell_type"] == "markdown"]
    return {name: key for source in prose for name, key in _KEY.findall("".join(source))}


def _number(keys: dict[str, str], question: str) -> float:
    try:
        return float(Fraction(keys[question]))
    except (KeyError, ValueError):
        raise ValueError(f"no question named {question!r} has a number as its key") from None
