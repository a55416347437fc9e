"""`benford-book mark`: from a course system's zip to a table of marks. See docs/marking.md.

`command` reads the arguments, and `round` drives the rest, which is in this order:

    collecting   `archives` lists the files, `layouts` says whose they are, `attempts` chooses each
                 notebook, `side_files` sorts what came with it, and `record` keeps a copy
    repairing    is `..repair`'s work, on the hand-out of `problem_set`; `tray` is submitted/
    running      `kernel` runs a notebook under `confinement`, with `in_kernel` inside;
                 `notebooks` and `gradebook` store the result as nbgrader would
    reporting    `report` writes the `table`, the mark `sheet`, the `pages`, and the files
                 for `sending_back` to a course system
"""


class MarkingError(Exception):
    """Something that the instructor has to put right. The message says what."""


def some(names: list[str], most: int = 4, comma: str = ", ") -> str:
    """The first few names, for a note."""
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return comma.join(names[:most]) + more
