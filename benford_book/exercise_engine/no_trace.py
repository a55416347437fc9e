"""Keeping a chapter's folded cells apart from the cells that a reader sees."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_WHY = (
    "this folded cell tests the book's own code. If you have changed a cell above it, or reused "
    "one of the chapter's names, that is the likely reason. No other cell needs this one."
)


@contextmanager
def no_trace(names: dict[str, Any]) -> Iterator[None]:
    """Run a folded cell, and then put the chapter's names back as they were.

    An object that is changed in place, such as a random generator, is not put back.

    Examples
    --------
    >>> b = 10
    >>> with no_trace(globals()):
    ...     b, spare = 8, 1
    >>> b, "spare" in globals()
    (10, False)
    """
    before = dict(names)
    try:
        yield
    except AssertionError as failure:
        failure.args = (f"{_WHY}\n{failure}".strip(),)
        raise
    finally:
        for name in names.keys() - before.keys():
            del names[name]
        names.update(before)
