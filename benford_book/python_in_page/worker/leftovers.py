"""After a run, undo its changes to libraries, so that the next run starts clean.

Examples are `np.random.seed(1)`, a change of matplotlib's style, and the slip `plt.title = "x"`.
"""

import ast
import contextlib
import decimal
import sys
import warnings
from collections.abc import Iterator
from types import ModuleType
from typing import Any

import numpy as np

from benford_book.drawing.marks import COLORS

from . import output

WATCHER = "__watch__"
_ABSENT = object()
_before: dict[tuple[Any, str], Any] = {}
_style: dict[str, Any] = {}


def watch_attributes(statement: ast.stmt) -> None:
    """Turn the slip `plt.title = "Digits"` into `__watch__(plt, "title").title = "Digits"`."""
    for node in ast.walk(statement):
        if isinstance(node, ast.Attribute) and not isinstance(node.ctx, ast.Load):
            call = ast.Call(
                ast.Name(WATCHER, ast.Load()), [node.value, ast.Constant(node.attr)], []
            )
            node.value = ast.fix_missing_locations(ast.copy_location(call, node))


def watch(owner: Any, name: str) -> Any:
    if isinstance(owner, ModuleType | type) and getattr(owner, "__module__", "") != "__main__":
        _before.setdefault((owner, name), vars(owner).get(name, _ABSENT))
    return owner


def restore_style() -> None:
    pyplot = sys.modules.get("matplotlib.pyplot")
    if pyplot and dict.items(pyplot.rcParams) != _style.items():  # styling is slow, comparing quick
        from benford_book import plots

        pyplot.rcdefaults()
        plots.use_book_style()
        _style.update(dict.items(pyplot.rcParams))


@contextlib.contextmanager
def cleared() -> Iterator[None]:
    colours = dict(COLORS)
    try:
        with np.printoptions(), np.errstate(), decimal.localcontext(), warnings.catch_warnings():
            warnings.showwarning = output.warn
            yield
    finally:
        while _before:
            (owner, name), value = _before.popitem()
            with contextlib.suppress(AttributeError, TypeError):  # the change may have been refused
                if value is _ABSENT:
                    delattr(owner, name)
                else:
                    setattr(owner, name, value)
        for generator in filter(None, map(sys.modules.get, ("random", "numpy.random"))):
            generator.seed()
        COLORS.update(colours)
        restore_style()
