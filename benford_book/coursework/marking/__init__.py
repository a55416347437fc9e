"""`benford-book mark`: from a course system's zip to a table of marks. See docs/marking.md.

`command` reads the arguments, and `round` runs four stages in order.

1. Collect. `archives` lists the files, and `layouts` works out whose each one is. `attempts`
   chooses a student's notebook, and `side_files` sorts what came with it. `record` keeps copies.
2. Repair. `..repair` rebuilds each notebook on the hand-out that `problem_set` makes. `tray`
   writes the result to submitted/, where the instructor may mend it further.
3. Run. `kernel` runs a notebook in the sandbox of `confinement`, helped by `in_kernel`.
   `notebooks` and `gradebook` store the result as nbgrader would.
4. Report. `report` writes the `table` of marks, the mark `sheet` and the HTML `pages`. `export`
   reads the course system's list of students, and `sending_back` writes the files to upload.
"""


class MarkingError(Exception):
    """Something that the instructor has to put right. The message says what."""


def some(names: list[str], most: int = 4, comma: str = ", ") -> str:
    """The first few names, for a note."""
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return comma.join(names[:most]) + more
