"""Telling the reader how far a long read has come, on one line that is wiped at the end."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_PATIENCE = 2.0  # seconds before the first report
_INTERVAL = 0.5  # and between reports


def _print(message: str, /) -> None:
    print(f"\r{message}", end="", file=sys.stderr, flush=True)


listener = ContextVar("listener", default=_print)  # a form sets this, to show the messages itself


@contextmanager
def progress() -> Iterator[Callable[[int], None]]:
    """Give a function to call with the number of lines read. A quick read reports nothing."""
    due, message = time.monotonic() + _PATIENCE, ""

    def reached(line: int) -> None:
        nonlocal due, message
        if time.monotonic() >= due:
            due, message = time.monotonic() + _INTERVAL, f"Reading line {line:,}"
            listener.get()(message)

    try:
        yield reached
    finally:
        if message and listener.get() is _print:
            _print(f"{' ' * len(message)}\r")
