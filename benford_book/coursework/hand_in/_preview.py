"""Tell a student how their saved notebook will be read."""

import builtins
import io
import os
import re
import sys
import time
from contextlib import chdir, redirect_stderr, redirect_stdout, suppress
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

from ._cells import Cell, Unreadable, cells_of, read_cells
from ._code import analyse, joined
from ._hand_out import Given, HandOut
from ._mending import mend
from ._rebuilding import Rebuilt, rebuild
from ._running import Session, describe, steps_of

_MARKING = "NBGRADER_EXECUTION"


def check_hand_in(name: str | os.PathLike[str]) -> None:
    """Print how a problem set will be read when it is marked.

    The saved notebook is repaired as the marker repairs it, and run afresh with its visible
    tests. That reveals unsaved work, and answers that rely on a cell since deleted.

    Parameters
    ----------
    name
        The set's name, such as ``"ps1"``, or the path of a notebook. For a name, the notebook is
        the open one if Python is told which that is, and otherwise the last saved copy of that
        set in the current folder.
    """
    if _MARKING in os.environ:
        return
    try:
        title, cells, folder = _saved_notebook(os.fspath(name))
    except Unreadable as error:
        print(error)
        return
    hand_out = _outline(cells, folder)
    if not hand_out.having("test"):
        print(f"Found no test cells in {title}. Is it a problem set?")
        return
    rebuilt = rebuild([cell for cell in cells if not _is_given_prose(cell)], hand_out)
    print(f"Read {title}.\n")
    with chdir(folder):
        failures, missing = _run(rebuilt, hand_out)
    for answer, names in hand_out.names.items():
        failure = failures.get(f"test-{answer.part}")
        if answer not in rebuilt.answers:
            verdict = f"NO ANSWER found for {' or '.join(sorted(names)) or 'this part'}"
        elif f"test-{answer.part}" not in hand_out.by_label:
            verdict = "was read, but its test cell is gone; marking will put that back"
        else:
            verdict = f"FAILS its visible test. {failure}" if failure else "passes its visible test"
        print(f"{answer.part:<6}{verdict}")
    for proof in rebuilt.proofs.values():
        words = proof.text.split()
        shown = words if len(words) < 15 else [*words[:7], "...", *words[-7:]]
        print(f"proof {len(words)} words: {' '.join(shown)}")
    if not rebuilt.proofs:
        print("proof NO ANSWER found: write it in the Markdown cell under its question")
    # Without the real hand-out there is no telling what these two cells held to begin with.
    if repairs := [note for note in rebuilt.notes if not re.search("(set-up|last) cell", note)]:
        print("\nRepairs, which cost no marks:", *repairs, sep="\n- ")
    if missing:
        print(f"\nCould not import {', '.join(missing)}.")
    print("\nIf this is not your latest work, save and run it again. Marking adds hidden tests.")


def _saved_notebook(name: str) -> tuple[str, list[Cell], Path]:
    if name.endswith(".ipynb"):
        paths = [Path(name)]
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
        paths = _copies_of(name)
    if not paths or not paths[0].is_file():
        raise Unreadable(
            f"Found no saved {name} in {Path.cwd()}. Save the notebook, or give its path, "
            'as in check_hand_in("folder/my work.ipynb").'
        )
    minutes = max(0, int(time.time() - paths[0].stat().st_mtime) // 60)
    age = f"{minutes} min ago" if minutes else "less than a minute ago"
    try:
        return f"{paths[0].name}, saved {age}", read_cells(paths[0].read_bytes()), paths[0].parent
    except Unreadable as error:
        raise Unreadable(f"{paths[0].name} {error}, so it could not be marked.") from None


def _copies_of(name: str) -> list[Path]:
    """The saved copies of a set, the likeliest first."""
    from_editor = getattr(sys.modules["__main__"], "__vsc_ipynb_file__", "")
    open_file = Path(from_editor or os.environ.get("JPY_SESSION_NAME", "")).name
    call = f'check_hand_in(\\"{name}\\")'.encode()
    paths = [
        path
        for path in Path().glob("*.ipynb")
        if path.is_file() and (path.stem.startswith(name) or call in path.read_bytes())
    ]
    return sorted(paths, key=lambda p: (p.name == open_file, p.stat().st_mtime), reverse=True)


def _outline(cells: list[Cell], folder: Path) -> HandOut:
    """The hand-out, as far as the notebook itself shows it: the library holds no copy."""
    mended = mend(cells, HandOut([]), [])
    statements = [s for cell in mended for s in analyse(cell.text).statements]
    code = [analyse(cell.text) for cell in mended if cell.kind == "code"]
    tests = {
        found[1]: statement
        for statement in statements
        for name in statement.functions
        if (found := re.fullmatch(r"test_(\d+[a-z]?)", name))
    }
    labelled = {
        cell.label.removeprefix("answer-"): analyse(cell.text)
        for cell in reversed(mended)
        if cell.label.startswith("answer-")
    }
    setup = next((c for c in code if "use_book_style" in c.text or "bl" in c.defines), analyse(""))
    imports = joined(s for s in setup.statements if re.match(r"(import|from) ", s.form))
    outline, taken = [Given("setup", "setup", imports.text)], imports.defines | set(dir(builtins))
    for part in sorted(tests.keys() | labelled.keys(), key=lambda p: (len(p), p)):
        asked = tests[part].uses - taken if part in tests else labelled[part].defines
        if part in labelled:
            asked = asked & labelled[part].defines or asked
        taken = taken | asked
        outline.append(Given(f"answer-{part}", "answer", "\n".join(f"{n} = ..." for n in asked)))
        if part in tests:
            outline.append(Given(f"test-{part}", "test", f"{tests[part].text}\ntest_{part}()"))
    for cell in cells:
        if _asks_proof(cell):
            outline.append(Given("question-proof", "text", _question(cell.text)))
            break
    outline.append(Given("proof", "proof", ""))
    call = "from benford_book.coursework import check_hand_in"
    outline.append(Given("hand-in", "aside", call))
    return HandOut(outline, tuple(path.name for path in folder.glob("*.csv")))


def _is_given_prose(cell: Cell) -> bool:
    """The title, or a question other than the proof's."""
    is_question = (
        re.search(r"\*\*\(\w\) \d+ marks", cell.text)
        and cell.label != "proof"
        and not _asks_proof(cell)
    )
    return not analyse(cell.text).nodes and bool(
        is_question or cell.text.startswith("# Problem set")
    )


def _asks_proof(cell: Cell) -> bool:
    return cell.label == "question-proof" or bool(re.match(r"#+ \d+\. A proof", cell.text))


def _question(text: str) -> str:
    """A proof's question, without anything that the student has typed after its last line."""
    found = re.match(r".*^Marks go to [^\n]*", text, re.S | re.M)
    return found[0] if found else text


def _run(rebuilt: Rebuilt, hand_out: HandOut) -> tuple[dict[str, str], list[str]]:
    """Why each failing test failed, and the modules that could not be imported."""
    names = {name for names in hand_out.names.values() for name in names}
    session = Session({"__name__": "__main__", "display": print}, names)
    failures: dict[str, str] = {}
    stumble = ""  # an error in the student's code since the last test
    pyplot = import_module("matplotlib.pyplot")
    os.environ[_MARKING] = "validate"
    try:
        with (
            redirect_stdout(io.StringIO()),
            redirect_stderr(io.StringIO()),
            patch.object(pyplot, "show"),
        ):
            for step in steps_of(rebuilt):
                if step.role == "retest" and step.label not in failures:
                    continue
                figures = set(pyplot.get_fignums())
                try:
                    session.run(step)
                    failures.pop(step.label, None)
                except (Exception, SystemExit) as error:
                    if step.role == "test":
                        failures[step.label] = describe(error) + stumble
                    else:
                        stumble = f" (Before it, your code stopped: {describe(error)})"
                if step.role == "test":
                    stumble = ""
                for figure in set(pyplot.get_fignums()) - figures:
                    pyplot.close(figure)
    finally:
        del os.environ[_MARKING]
    return failures, sorted(set(session.missing.values()) - {"google"})
