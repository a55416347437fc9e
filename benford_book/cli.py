"""The `benford-book` command."""

import argparse
import sys
from pathlib import Path
from typing import Any

from .coursework import new_set
from .coursework.marking import command as marking
from .notebooks import lab, sources
from .notebooks.edition import Unconvertible
from .site import serve


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="benford-book", description="Work with the book.")
    commands = parser.add_subparsers(required=True, dest="command")
    sources.add_command(commands)
    lab.add_command(commands)
    serve.add_command(commands)
    _add_pdf_command(commands)
    new_set.add_command(commands)
    marking.add_command(commands)
    options = parser.parse_args(arguments)
    try:
        options.run(options)
    except (OSError, Unconvertible) as error:
        sys.exit(f"benford-book: {error}")


def _add_pdf_command(commands: Any) -> None:
    pdf = commands.add_parser("pdf", help="print a built book as one PDF (needs Chromium)")
    pdf.add_argument("site", type=Path, help="the built book, such as _build/html")
    pdf.add_argument("output", type=Path)
    pdf.add_argument("--overwrite", action="store_true", help="replace the output if it exists")
    pdf.set_defaults(run=lambda options: _print(options.site, options.output, options.overwrite))


def _print(site: Path, output: Path, overwrite: bool) -> None:
    if output.exists() and not overwrite:
        raise FileExistsError(f"{output} exists; add --overwrite to replace it")
    try:
        from .site.pdf import print_book
    except ModuleNotFoundError as error:
        sys.exit(f"benford-book: printing needs {error.name}; install the extra benford-lib[pdf]")
    output.write_bytes(print_book(site))
    print(f"Wrote {output}.")
