"""Choose, from all that a student sent, the notebook to mark.

It is the latest one that can be read, is of the right set, and has answers. Failing that, it is the
latest with only a few of the questions, and then the latest blank one. The notes say what was
passed over, and why.
"""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime

from ..repair.cells import Unreadable, decode, read_cells
from ..repair.code import analyse
from ..repair.rebuilding import rebuild
from . import some
from .layouts import RECEIPT, Upload, attempt_at
from .problem_set import ProblemSet
from .side_files import documents, names_of, side_files

_WRONG, _BLANK = "is the wrong set", "has no answers"
_FRAGMENT = "has only a few of the questions"  # such as rough work
_SAME_MOMENT = 2  # seconds: a zip's clock is no finer
_COINCIDENCE = 2  # names that a student may share with another set's answers by chance
_SNIFFED = 4000  # bytes that are read to see if a file is a notebook
# The name of the notebook in `%run -i "folder/my tools.ipynb"`.
_RUN = re.compile(r"""%run(?: +-\w+)* +["']?(?:.*[/\\])?(.+?\.ipynb)""")


@dataclass
class Choice:
    upload: Upload | None = None
    content: bytes = b""
    side_files: dict[str, bytes] = field(default_factory=dict)  # such as a module of their own
    documents: dict[str, bytes] = field(default_factory=dict)
    notebooks: list[Upload] = field(default_factory=list)  # every attempt, chosen or not
    prefix: str = ""  # how the name of their page of feedback must start
    notes: list[str] = field(default_factory=list)
    reason: str = ""  # why there is nothing to mark


def choose(uploads: list[Upload], problem_set: ProblemSet) -> Choice:
    uploads = _latest_first(_with_timestamps(uploads))
    notebooks = [upload for upload in uploads if _may_be_notebook(upload)]
    rest = [upload for upload in uploads if upload not in notebooks]
    # A notebook that another one runs, and Jupyter's own backups, are no attempts. But they
    # will do if nothing else will.
    run = {name for upload in notebooks for name in _notebooks_run_by(upload)}
    helpers = [upload for upload in notebooks if run.intersection(names_of(upload))]
    backups = [upload for upload in notebooks if ".ipynb_checkpoints/" in upload.name]
    attempts = [upload for upload in notebooks if upload not in helpers + backups]
    chosen, passed_over = _best(attempts, helpers + backups, problem_set)

    # Canvas takes feedback only on a file of the latest attempt.
    latest = chosen if chosen and not passed_over else uploads[0]
    choice = Choice(chosen, documents=documents(rest[::-1]), prefix=latest.prefix)
    choice.notebooks = attempts
    if not chosen:
        sent = some([upload.name for upload in rest if upload.name != RECEIPT])
        nothing = f"no notebook was handed in{f', only {sent}' if sent else ''}"
        choice.reason = some(passed_over, comma="; ") or nothing
        choice.notes = ["late"] if any(upload.late for upload in uploads) else []
        return choice

    if chosen.time and any(upload.time and upload.time > chosen.time for upload in rest):
        passed_over = passed_over or ["a later attempt has no notebook"]
    if passed_over:
        choice.notes.append(f"marked {chosen.name}, because {some(passed_over, comma='; ')}")
    elif len(attempts) > 1:
        when = f" of {chosen.time:%Y-%m-%d %H:%M}" if chosen.time else ""
        choice.notes.append(f"took the latest of {len(attempts)} attempts, {chosen.name}{when}")
    if choice.documents:
        choice.notes.append(f"also handed in {some(list(choice.documents))}")
    others = [u for u in rest + helpers if u is not chosen and u.time in (None, chosen.time)]
    choice.content = chosen.file.read()
    choice.side_files, too_large = side_files(chosen, others[::-1], problem_set.data_files)
    if too_large:
        choice.notes.append(f"ran without {some(too_large)}: too large")
    return choice


def _best(
    attempts: list[Upload], spares: list[Upload], problem_set: ProblemSet
) -> tuple[Upload | None, list[str]]:
    """The notebook to mark, and what is wrong with those that were tried and passed over."""
    faults: dict[Upload, str] = {}
    for upload in attempts + spares:
        faults[upload] = _fault(upload, problem_set)
        if not faults[upload]:
            break
    # A blank is marked as such, unless the real work may be in a file that cannot be read.
    readable = all(faults[u].startswith((_BLANK, _WRONG)) for u in attempts if u in faults)
    tolerable = ["", _FRAGMENT, _BLANK] if readable else ["", _FRAGMENT]
    chosen = next((u for fault in tolerable for u in faults if faults[u] == fault), None)
    return chosen, [f"{u.name} {fault}" for u, fault in faults.items() if u is not chosen]


def _fault(upload: Upload, problem_set: ProblemSet) -> str:
    try:
        cells = read_cells(upload.file.read())
    except Unreadable as error:
        return str(error)
    rebuilt = rebuild(cells, problem_set)
    defined = {name for cell in cells for name in analyse(cell.text).defines}
    for other, names in problem_set.other_sets.items():
        if len(names & defined) > max(rebuilt.recognised, _COINCIDENCE):
            return f"{_WRONG}: it is {other}, not {problem_set.name}"
    has_questions = any(problem_set.texts_in(cell.text) for cell in cells[1:])
    if not rebuilt.recognised and not has_questions:
        return f"{_WRONG}: it has none of the questions or answers of {problem_set.name}"
    if has_questions and _notebooks_run_by(upload):
        return ""  # the answers may be in that other notebook
    if not rebuilt.answers and not rebuilt.proofs:
        return _BLANK
    recognisable = sum(map(bool, problem_set.names.values()))  # a plot need define no name
    return _FRAGMENT if 2 * rebuilt.recognised < recognisable else ""


def _notebooks_run_by(upload: Upload) -> list[str]:
    with suppress(Unreadable):
        return [name for cell in read_cells(upload.file.read()) for name in _RUN.findall(cell.text)]
    return []


def _may_be_notebook(upload: Upload) -> bool:
    if upload.file.fault == "is an empty folder":
        return False
    if upload.file.fault or upload.name.lower().endswith(".ipynb"):
        return True
    with suppress(Unreadable):  # browsers and mail programs change extensions
        start = decode(upload.file.read()[:_SNIFFED]).lstrip()
        return start.startswith("{") and bool(re.search(r'"(cells|nbformat)"\s*:', start))
    return False


def _with_timestamps(uploads: list[Upload]) -> list[Upload]:
    """nbgrader's own layout gives the time in a file beside the notebook."""
    times = {}
    for upload in uploads:
        if upload.file.path[-1] == "timestamp.txt":
            with suppress(Unreadable, ValueError):
                text = upload.file.read().decode().strip().replace(" UTC", "+00:00")
                time = datetime.fromisoformat(text)
                times[upload.file.path[:-1]] = (
                    time.astimezone(UTC).replace(tzinfo=None) if time.tzinfo else time
                )
    return [
        replace(upload, time=when, attempt=attempt_at(when))
        if (when := times.get(upload.file.path[:-1]))
        else upload
        for upload in uploads
    ]


def _latest_first(uploads: list[Upload]) -> list[Upload]:
    """By the course system's order, then by the files' dates, then by numbers in their names."""
    # Dates within two seconds of each other count as the same: each maps to the first of them.
    moments: dict[float, float] = {}
    start = None
    for modified in sorted({upload.file.modified for upload in uploads}):
        if start is None or modified - start > _SAME_MOMENT:
            start = modified
        moments[modified] = start

    def lateness(upload: Upload) -> tuple[int, float, int, list[int], float]:
        name = re.sub(r"(?i)ps\d+", "", upload.name)
        sounds_late = bool(re.search(r"(?i)final|latest|new|resub|second", name))
        sounds_early = bool(re.search(r"(?i)\bold|_old|draft|backup|first", name))
        numbers = [int(number) for number in re.findall(r"[0-9]{1,18}", name)]
        modified = upload.file.modified
        return upload.attempt, moments[modified], sounds_late - sounds_early, numbers, modified

    return sorted(uploads, key=lateness)[::-1]  # in a tie, the one listed last
