"""The command line of `benford-book mark`."""

import argparse
import signal
import sys
from pathlib import Path
from typing import Any

from . import MarkingError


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
        help="the course system's export, to fill in with the totals as marks/SET/upload.csv",
    )
    mark.add_argument("--column", metavar="NAME", help="the column of that export to fill in")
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


def _run(options: argparse.Namespace) -> None:
    from .collecting import read_class

    course, name = Path.cwd(), Path(options.problem_set).name
    if options.column and not options.into:
        sys.exit("benford-book: --column needs --into, with the course system's export")
    # Being told to end is treated as Ctrl-C, so that the kernels end too and the table is written.
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        # A bad archive is refused before the seconds that nbgrader takes to load.
        students = read_class(course, name, options.hand_ins)
        from .round import mark

        mark(course, name, students, options)
    except MarkingError as error:
        sys.exit(f"benford-book: {error}")
    except ModuleNotFoundError as error:
        sys.exit(f"benford-book: marking needs {error.name}; install the extra benford-lib[teach]")
    except KeyboardInterrupt:
        print("Interrupted. Run the command again to carry on.", file=sys.stderr)
        sys.exit(130)
    finally:
        signal.signal(signal.SIGTERM, earlier)
