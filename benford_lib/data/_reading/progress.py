"""Telling the reader how far a long read has come."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_PATIENCE = 2.0  # seconds before the first report
_INTERVAL = 0.5

# A form sets this, to show the messages itself.
listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


@contextmanager
def progress() -> Iterator[Callable[[int], None]]:
    """Give a function to call with the number of lines read. A quick read reports nothing."""
    due, printed = time.monotonic() + _PATIENCE, ""

    def reached(line: int) -> None:
        nonlocal due, printed
        if time.monotonic() < due:
            return
        due, message = time.monotonic() + _INTERVAL, f"Reading line {line:,}"
        if listen := listener.get():
            listen(message)
        else:
            printed = message
            print(f"\r{message}", end="", file=sys.stderr, flush=True)

    try:
        yield reached
    finally:
        if printed:
            print(f"\r{' ' * len(printed)}\r", end="", file=sys.stderr, flush=True)
