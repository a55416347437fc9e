"""`benford-book copy`: the reader's notebooks, and the sources, which travel in the wheel."""

from argparse import Namespace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from .edition import edition_of, is_untouched, to_neighbours

_PARTS = ("_config.yml", "_toc.yml", "LICENSE", "LICENSE-TEXT.md", "chapters", "examples")
_GUIDE = """\
The numbered notebooks in this folder are yours to work in. Start with the first.

For a fresh copy of one, rename yours, and repeat the command that made this folder (`make lab`,
`benford-book lab` or `benford-book copy`). None of them replaces a notebook that you have changed.

If there is a folder `chapters` here, it is the book's source, for authors. Do not work the
exercises there: running those notebooks runs the solutions too.
"""


def add_command(commands: Any) -> None:
    copy = commands.add_parser(
        "copy", help="write out the reader's notebooks and their sources, keeping changed files"
    )
    copy.add_argument("directory", type=Path)
    copy.set_defaults(run=_copy)


def _copy(options: Namespace) -> None:
    directory = options.directory
    copy_and_report(directory, notebooks_only=False)
    lab = "benford-book lab" if find_spec("jupyterlab_myst") else "jupyter lab"
    print(f'Next: {lab} "{directory}", and open one of the numbered notebooks there.')
    print(f'Authors edit "{directory / "chapters"}", and run jupyter-book build -W "{directory}"')


def copy_and_report(directory: Path, *, notebooks_only: bool) -> None:
    """Write the files that `directory` lacks, and renew the notebooks that nobody has changed."""
    if directory.exists() and not directory.is_dir():
        raise NotADirectoryError(f"{directory} is a file, not a folder")
    written, kept = [], []
    for name, content in _files(notebooks_only).items():
        target = directory / name
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with open(target, "xb") as copy:
                copy.write(content)
            written.append(name)
        except FileExistsError:
            present = target.read_bytes() if target.is_file() else b""
            if present == content:
                continue
            if is_untouched(present) and not target.is_symlink():
                target.write_bytes(content)
                written.append(name)
            else:
                kept.append(name)
    print(f"Wrote {len(written)} file{'' if len(written) == 1 else 's'} to {directory}.")
    if kept:
        print("These differ from the book's, and were left as they are:", *kept, sep="\n  ")
        print("For a fresh copy of one, rename yours and run this again.")


def _files(notebooks_only: bool) -> dict[Path, bytes]:
    package = Path(__file__).parent.parent
    packaged = package / "sources"
    root = packaged if packaged.is_dir() else package.parent  # a checkout
    chapters = sorted((root / "chapters").glob("[!.]*.ipynb"))
    files = {Path(path.name): edition_of(path, to_neighbours(chapters)) for path in chapters}
    files[Path("README.txt")] = _GUIDE.encode()
    for part in () if notebooks_only else _PARTS:
        for source in sorted([root / part, *(root / part).rglob("*")]):
            name = source.relative_to(root)
            if source.is_file() and not any(step.startswith(".") for step in name.parts):
                files[name] = source.read_bytes()
    return files
