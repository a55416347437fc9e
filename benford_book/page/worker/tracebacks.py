"""A traceback cut down to the reader's own lines."""

import linecache
import traceback

_cells: set[str] = set()
_MAX_LENGTH = 4000


def remember(filename: str, code: str) -> None:
    """Let tracebacks quote a cell's lines."""
    _cells.add(filename)
    linecache.cache[filename] = (len(code), None, code.splitlines(keepends=True), filename)


def describe(error: BaseException) -> str:
    whole = traceback.TracebackException.from_exception(error)
    # The library may have raised its own error from one in the reader's function.
    parts = [whole]
    while cause := parts[-1].__cause__ or parts[-1].__context__:
        parts.append(cause)
    frames = dict.fromkeys(
        text
        for part in parts
        for frame in part.stack
        if frame.filename in _cells
        for text in [_place(frame)]
    )
    message = "".join(whole.format_exception_only())
    if isinstance(error, SyntaxError) and (error.text or "").lstrip().startswith(("%", "!")):
        message += "Lines that start with % or ! work only in a notebook.\n"
    if isinstance(error, ModuleNotFoundError):
        message = (
            f"ModuleNotFoundError: No module named {error.name!r}. This page has NumPy, SciPy, "
            "matplotlib, pandas and benford_lib.\n"
        )
    return "".join(frames) + message[:_MAX_LENGTH]


def _place(frame: traceback.FrameSummary) -> str:
    function = "" if frame.name == "<module>" else f", in {frame.name}"
    return f"Line {frame.lineno} of {frame.filename}{function}\n    {frame.line}\n"
