"""An error as a beginner needs it: their own lines, the message, and what they probably meant."""

import inspect
import linecache
import math
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

import numpy as np

CARET = "In Python a power is written with **, as in 10**y. The sign ^ means exclusive or."
_LN = "The natural logarithm is np.log. For base 10 there is np.log10."
_NOT_CALLABLE = (
    "Either a * is missing, as in 2(x + 1), or a function's name, such as sum, has been given to a "
    "value here or in a cell above."
)
_EXIT = "Calling exit ends the whole program. To leave a function with a value, use return."
_IMPORTS = {
    "np": "import numpy as np",
    "numpy": "import numpy",
    "scipy": "import scipy",
    "plt": "import matplotlib.pyplot as plt",
    "pd": "import pandas as pd",
    "bl": "import benford_lib as bl",
    "check": "from benford_book.exercises import check",
    "Counter": "from collections import Counter",
    "Decimal": "from decimal import Decimal",
    "Fraction": "from fractions import Fraction",
    **{name: f"from benford_lib import {name}" for name in ("seeds", "data")},
    **{name: f"from scipy import {name}" for name in ("stats", "special", "integrate", "optimize")},
}
_MAX_LENGTH = 4000
_FILES_OF_CHECKS: list[str] = []


def _package(frame: FrameType) -> str:
    return frame.f_globals.get("__name__", "").partition(".")[0]


@contextmanager
def as_ours(checker: Callable[..., object]) -> Iterator[None]:
    """Count a check's file or cell as the book's, although a lecturer wrote it in a notebook.

    Its lines are then never quoted to a student, nor its errors blamed on them.
    """
    _FILES_OF_CHECKS.append(inspect.unwrap(checker).__code__.co_filename)
    try:
        yield
    finally:
        _FILES_OF_CHECKS.pop()


def is_ours(frame: FrameType) -> bool:
    is_installed = _package(frame) in ("benford_lib", "benford_book")
    return is_installed or frame.f_code.co_filename in _FILES_OF_CHECKS


def is_readers(frame: FrameType) -> bool:
    """Code in a cell, or in a file that was not installed."""
    if is_ours(frame):
        return False
    if _package(frame) == "__main__":
        return True
    filename = frame.f_code.co_filename
    is_installed = _package(frame) in sys.stdlib_module_names or "-packages" in filename
    return not is_installed and os.path.isfile(filename)


def describe(error: BaseException) -> str:
    return "\n".join([*readers_lines(error), _summary(error)])


def readers_lines(error: BaseException | None) -> list[str]:
    """Where the error passed through the reader's code, even if the library then reworded it."""
    places, seen = [], []
    while error and error not in seen:
        seen.append(error)
        places += [
            _place(frame, line)
            for frame, line in traceback.walk_tb(error.__traceback__)
            if is_readers(frame)
        ]
        error = error.__cause__ or error.__context__
    return list(dict.fromkeys(places))


def _place(frame: FrameType, line: int) -> str:
    filename, function = frame.f_code.co_filename, frame.f_code.co_name
    # The page names its cells. A notebook gives them file names that mean nothing to the reader.
    cell = "" if filename.endswith((".py", ">")) else f" of {filename}"
    inside = "" if function == "<module>" else f", in {function}"
    return f"Line {line}{cell}{inside}\n    {linecache.getline(filename, line).strip()}"


def _summary(error: BaseException) -> str:
    """The error's last lines, which from Python 3.12 on hold its own "Did you mean"."""
    if (hint := _hint(error)) == _LN:
        return f"{type(error).__name__}: {error}\n{hint}"  # Python would suggest len
    whole = traceback.TracebackException.from_exception(error)
    message = "".join(whole.format_exception_only())[:_MAX_LENGTH].rstrip()
    return f"{message}\n{hint}".rstrip()


def _hint(error: BaseException) -> str:
    words = str(error)
    if isinstance(error, SystemExit):
        return _EXIT
    if isinstance(error, TypeError) and ("for ^" in words or "bitwise_xor" in words):
        return CARET
    if isinstance(error, TypeError) and words.endswith("object is not callable"):
        return _NOT_CALLABLE
    if isinstance(error, NameError | AttributeError | ImportError) and "'ln'" in words:
        return _LN
    if not isinstance(error, NameError) or not (name := error.name):
        return ""
    if name in _IMPORTS:
        return f"An import may be missing: {_IMPORTS[name]}"
    if name in sys.stdlib_module_names:
        return f"An import may be missing: import {name}"
    if name in vars(np):
        return f"If you mean NumPy's {name}, write np.{name}."
    if name in vars(math):
        return f"An import may be missing: from math import {name}"
    return ""
