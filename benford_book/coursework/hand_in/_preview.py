"""`check_hand_in`: find a student's saved notebook, try it, and tell them how it will be read."""

import os
import re
import sys
import time
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from ..repair.cells import Cell, Unreadable, cells_of, read_cells
from ..repair.hand_out import HandOut
from ..repair.losses import Loss, errors_in, located, losses
from ..repair.rebuilding import Rebuilt, rebuild
from ..repair.running import MARKING, steps_of
from ._outline import is_given_prose, outline
from ._rehearsing import rehearse

_QUOTED = 7  # words from each end of the proof
_UNTOUCHED = (
    "It holds no answers, so it looks like an untouched hand-out. If you have written some, save\n"
    "them. If you have renamed or moved their folder, Python may still be in the old one: save,\n"
    "and start Jupyter again. In JupyterLite, reload the page.\n"
)


def check_hand_in(name: str | os.PathLike[str]) -> None:
    """Print how a problem set will be read when it is marked.

    The saved notebook is repaired as the marker repairs it, and run afresh with its visible
    tests. That reveals unsaved work, and answers that rely on a cell since deleted. It runs in a
    temporary copy of its folder, so your files stay as they are.

    Parameters
    ----------
    name
        The set's name, such as ``"ps1"``, or the path of a notebook. For a name, the notebook is
        the open one if Python is told which that is, and otherwise the last saved copy of that
        set in the current folder.
    """
    if MARKING in os.environ:
        return
    try:
        title, cells, folder = _saved_notebook(os.fspath(name))
    except Unreadable as error:
        print(error)
        return
    hand_out = outline(cells)
    if not hand_out.tests:
        print(f"Found no test cells in {title}. Is it a problem set?")
        return
    # The marker has its own copy of the data. If ours is not here, their path to it must stand.
    data_files = list(hand_out.data_files)
    hand_out.data_files = tuple(name for name in data_files if (folder / name).is_file())
    rebuilt = rebuild([cell for cell in cells if not is_given_prose(cell)], hand_out)
    print(f"Read {title}.\n")
    if not rebuilt.answers and not rebuilt.proofs:
        print(_UNTOUCHED)
    outcomes, own_files = rehearse(steps_of(rebuilt), hand_out.asked, folder.resolve(), data_files)
    _print_verdicts(hand_out, rebuilt, losses(outcomes))
    # Without the real hand-out there is no telling what these two cells held to begin with.
    repairs = [note for note in rebuilt.notes if not re.search("(set-up|last) cell", note)]
    errors = [
        located(error) for done in outcomes if not done.step.is_test for error in errors_in(done)
    ]
    for heading, lines in [
        ("These statements FAIL, and marking will go on without them:", errors),
        ("Hand in these files too, in one zip with the notebook:", own_files),
        ("Repairs, which cost no marks:", repairs),
    ]:
        if lines:
            print(f"\n{heading}", *lines, sep="\n- ")
    print("\nIf this is not your latest work, save and run it again. Marking adds hidden tests.")


def _print_verdicts(hand_out: HandOut, rebuilt: Rebuilt, lost: dict[str, Loss]) -> None:
    for answer, names in hand_out.names.items():
        test = f"test-{answer.part}"
        loss = lost.get(test)
        if test in hand_out.by_label and not loss:
            verdict = "passes its visible test"
        elif answer not in rebuilt.answers:
            verdict = f"NO ANSWER found for {' or '.join(sorted(names)) or 'this part'}"
        elif loss:
            verdict = f"FAILS its visible test. {loss}"
        else:
            verdict = (
                "was read. It is marked by hand, or its test cell is gone and will be put back"
            )
        print(f"{answer.part:<6}{verdict}")
    for proof in rebuilt.proofs.values():
        words = proof.text.split()
        ends = [*words[:_QUOTED], "...", *words[-_QUOTED:]]
        print(f"proof {len(words)} words:", *min(words, ends, key=len))
    if hand_out.proofs and not rebuilt.proofs:
        print("proof NO ANSWER found: write it in the Markdown cell under its question")


def _saved_notebook(name: str) -> tuple[str, list[Cell], Path]:
    """What to call the notebook, its cells, and its folder."""
    if name.endswith(".ipynb"):
        path = Path(name)
    elif "google.colab" in sys.modules:  # there the notebook is not a file
        with suppress(Exception):
            reply = import_module("google.colab._message").blocking_request(
                "get_ipynb", timeout_sec=60
            )
            return "the notebook that is open in Colab", cells_of(reply["ipynb"]), Path()
        raise Unreadable(
            "Colab did not send the notebook. Download it, upload it to the Files pane, "
            f'and run check_hand_in("{name}.ipynb").'
        )
    else:
        path = _likeliest_copy(name)
    if not path.is_file():
        raise Unreadable(
            f"Found no saved {name} in {Path.cwd()}. Save the notebook, or give its path, "
            'as in check_hand_in("folder/my work.ipynb").'
        )
    minutes = max(0, int(time.time() - path.stat().st_mtime) // 60)
    age = f"{minutes} min ago" if minutes else "less than a minute ago"
    title = f"{path.name} in the folder {path.resolve().parent.name}, saved {age}"
    try:
        return title, read_cells(path.read_bytes()), path.parent
    except Unreadable as error:
        raise Unreadable(f"{path.name} {error}, so it could not be marked.") from None


def _likeliest_copy(name: str) -> Path:
    """The open notebook of that set, or else the last saved. If there is none, it is `Path()`."""
    from_editor = getattr(sys.modules["__main__"], "__vsc_ipynb_file__", "")
    open_file = Path(from_editor or os.environ.get("JPY_SESSION_NAME", "")).name
    call = f'check_hand_in(\\"{name}\\")'.encode()
    paths = [
        path
        for path in Path().glob("*.ipynb")
        if path.is_file() and (path.stem.startswith(name) or call in path.read_bytes())
    ]
    return max(paths, key=lambda p: (p.name == open_file, p.stat().st_mtime), default=Path())
