"""`benford-book new-set`: write a small working problem set, for an instructor to make their own.

The template is the notebook `new_set.ipynb.in`, with @NAME@ and @VERSION@ to fill in. Its metadata
has `benford_private`, which keeps the set off the site: see `notebooks/hand_outs.py`.
"""

import re
import sys
from importlib.metadata import version
from pathlib import Path
from typing import Any

from .marking.files import safe_name, write

_TEMPLATE = Path(__file__).with_name("new_set.ipynb.in")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_-]*")
# The list ignores itself, so that not even the name of an exam gets into Git.
_IGNORED = "# Git ignores these problem sets. To commit one, delete its line.\n/.gitignore\n"


def add_command(commands: Any) -> None:
    new = commands.add_parser("new-set", help="start a problem set (run it in coursework/)")
    new.add_argument("name", help="such as week3")
    new.set_defaults(run=lambda options: new_set(Path.cwd(), options.name))


def new_set(course: Path, name: str) -> None:
    source = course / "source"
    if not (course / "nbgrader_config.py").exists():
        sys.exit(f"benford-book: {course} has no nbgrader_config.py: run this in coursework/")
    if not _NAME.fullmatch(name) or safe_name(name) != name:
        sys.exit(
            f"benford-book: {name!r} cannot be a set's name. Start with a letter, and use only "
            "letters, digits, - and _, as in week3"
        )
    # Some file systems ignore capitals. An earlier set's marks would be taken for the new one's.
    for path in [*source.glob("*"), *course.glob("marks/*")]:
        if path.name.casefold() == name.casefold():
            sys.exit(
                f"benford-book: {path.relative_to(course)} exists already: choose another name"
            )

    ignore = source / ".gitignore"
    listed = ignore.read_bytes().rstrip() + b"\n" if ignore.exists() else _IGNORED.encode()
    write(ignore, listed + f"/{name}/\n".encode())
    text = _TEMPLATE.read_text(encoding="utf-8")
    text = text.replace("@NAME@", name).replace("@VERSION@", version("benford-lib"))
    write(source / name / f"{name}.ipynb", text)
    print(
        f"Wrote source/{name}/{name}.ipynb.\n"
        "Git ignores it and the site leaves it out, so back it up.\n"
        "Its questions are public examples. Put your own in their place, and then run:\n"
        f"  nbgrader validate source/{name}/{name}.ipynb\n"
        f"  nbgrader generate_assignment {name}"
    )
