"""The command line of `benford-book mark`."""

import argparse
import re
import signal
import sys
from pathlib import Path
from typing import Any

from . import MarkingError
from .files import is_full, says_full

_FULL = "the disk is full. Free some space, and run the command again: no marks have been lost"


def add_command(commands: Any) -> None:
    mark = commands.add_parser(
        "mark",
        help="mark a class's hand-ins (run it in coursework/)",
        description="Collect, repair and mark a problem set, and write the results to marks/. "
        "This runs students' code, which is confined only where bubblewrap is installed.",
    )
    mark.add_argument("problem_set", help="such as ps1")
    mark.add_argument(
        "hand_ins",
        nargs="?",
        type=Path,
        help="a zip or a folder; leave it out to go on with the hand-ins already collected",
    )
    mark.add_argument("--force", action="store_true", help="run unchanged hand-ins again too")
    mark.add_argument(
        "--into",
        type=Path,
        metavar="EXPORT",
        help="the course system's export, from which to make marks/SET/upload.csv",
    )
    mark.add_argument("--column", metavar="NAME", help="the column of that export to fill in")
    mark.add_argument(
        "--out-of", type=_maximum, metavar="N", help="scale the uploaded totals to be out of N"
    )
    mark.add_argument(
        "--confined", action="store_true", help="refuse to run code that cannot be confined"
    )
    for flag, name, meaning in [
        ("--timeout", "SECONDS", "the limit for each cell (default: nbgrader_config.py's)"),
        ("--memory", "MB", "the limit for each notebook (default: 2000)"),
        ("--jobs", "N", "how many notebooks to run at once (default: one for each core)"),
    ]:
        mark.add_argument(flag, type=_positive, metavar=name, help=meaning)
    mark.set_defaults(run=_run)


def _positive(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 10**7:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 to 9999999")
    return int(text)


def _maximum(text: str) -> float:
    if not re.fullmatch(r"\d{1,7}(\.\d+)?", text) or not float(text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0, such as 20 or 12.5")
    return float(text)


def _run(options: argparse.Namespace) -> None:
    from .collecting import read_class

    course, name = Path.cwd(), Path(options.problem_set).name
    for flag, value in [("--column", options.column), ("--out-of", options.out_of)]:
        if value and not options.into:
            sys.exit(f"benford-book: {flag} needs --into, with the course system's export")
    if is_full(course):
        sys.exit(f"benford-book: {_FULL}")
    # Being told to end is treated as Ctrl-C, so that the kernels end too and the table is written.
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        # A bad archive is refused before the seconds that nbgrader takes to load.
        students = read_class(course, name, options.hand_ins)
        from .round import mark

        mark(course, name, students, options)
    except (MarkingError, OSError) as error:
        sys.exit(f"benford-book: {_FULL if says_full(error) else error}")
    except ModuleNotFoundError as error:
        sys.exit(f"benford-book: marking needs {error.name}; install the extra benford-lib[teach]")
    except KeyboardInterrupt:
        print("Interrupted. Run the command again to carry on.", file=sys.stderr)
        sys.exit(130)
    finally:
        signal.signal(signal.SIGTERM, earlier)
