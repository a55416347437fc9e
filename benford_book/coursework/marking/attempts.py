"""Choose, from all that a student sent, the notebook to mark."""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from pathlib import PurePosixPath

from ..hand_in._cells import Unreadable, decode, read_cells
from ..hand_in._code import analyse
from ..hand_in._hand_out import HandOut
from ..hand_in._rebuilding import rebuild
from .archives import Unopenable
from .files import safe_name
from .layouts import RECEIPT, Upload

MAX_SIDE_BYTES = 20 * 10**6
_WRONG, _BLANK = "is the wrong set", "has no answers"
_FRAGMENT = "has only a few of the questions"  # such as rough work
_SAME_MOMENT = 2  # seconds: a zip's clock is no finer
_DOCUMENT = re.compile(r".*\.(pdf|docx?|odt|rtf|tex|md|html?|png|jpe?g|heic|gif)", re.I | re.S)


@dataclass
class Choice:
    upload: Upload | None = None
    content: bytes = b""
    side_files: dict[str, bytes] = field(default_factory=dict)  # such as a module of their own
    notes: list[str] = field(default_factory=list)
    reason: str = ""  # why there is nothing to mark


class Chooser:
    def __init__(self, name: str, hand_out: HandOut, other_sets: dict[str, set[str]]) -> None:
        self.name, self.hand_out, self.other_sets = name, hand_out, other_sets

    def choose(self, uploads: list[Upload]) -> Choice:
        uploads = _with_timestamps(uploads)
        notebooks = [upload for upload in uploads if _may_be_notebook(upload)]
        # Jupyter's own backups are no attempts, but they will do if nothing else will.
        backups = [upload for upload in notebooks if ".ipynb_checkpoints/" in upload.name]
        attempts = _latest_first([upload for upload in notebooks if upload not in backups])
        faults: dict[Upload, str] = {}
        for upload in attempts + backups:
            faults[upload] = self._fault(upload)
            if not faults[upload]:
                break
        # A blank is marked as such, unless the real work may be in a file that cannot be read.
        readable = all(faults[u].startswith((_BLANK, _WRONG)) for u in attempts if u in faults)
        tolerable = ["", _FRAGMENT, _BLANK] if readable else ["", _FRAGMENT]
        chosen = next((u for fault in tolerable for u in faults if faults[u] == fault), None)
        passed_over = [f"{u.name} {fault}" for u, fault in faults.items() if u is not chosen]
        rest = [upload for upload in uploads if upload not in notebooks]
        if not chosen:
            sent = _some([upload.name for upload in rest if upload.name != RECEIPT])
            nothing = f"no notebook was handed in{f', only {sent}' if sent else ''}"
            late = ["late"] if any(upload.late for upload in uploads) else []
            return Choice(reason=_some(passed_over, "; ") or nothing, notes=late)

        choice = Choice(chosen, chosen.file.read())
        if chosen.time and any(upload.time and upload.time > chosen.time for upload in rest):
            passed_over = passed_over or ["a later attempt has no notebook"]
        if passed_over:
            choice.notes.append(f"marked {chosen.name}, because {_some(passed_over, '; ')}")
        elif len(attempts) > 1:
            when = f" of {chosen.time:%Y-%m-%d %H:%M}" if chosen.time else ""
            choice.notes.append(f"took the latest of {len(attempts)} attempts, {chosen.name}{when}")
        self._add_other_files(choice, [u for u in rest if u.time in (None, chosen.time)])
        return choice

    def _fault(self, upload: Upload) -> str:
        try:
            cells = read_cells(upload.file.read())
        except (Unopenable, Unreadable) as error:
            return str(error)
        rebuilt = rebuild(cells, self.hand_out)
        defined = {name for cell in cells for name in analyse(cell.text).defines}
        for other, names in self.other_sets.items():
            if len(names & defined) > max(rebuilt.recognised, 2):
                return f"{_WRONG}: it is {other}, not {self.name}"
        if not rebuilt.recognised and not any(self.hand_out.texts_in(c.text) for c in cells[1:]):
            return f"{_WRONG}: it has none of the questions or answers of {self.name}"
        if not rebuilt.answers and not rebuilt.proofs:
            return _BLANK
        return _FRAGMENT if 2 * rebuilt.recognised < len(self.hand_out.names) else ""

    def _add_other_files(self, choice: Choice, uploads: list[Upload]) -> None:
        room, left_out, documents = MAX_SIDE_BYTES, [], []
        for upload in reversed(_latest_first(uploads)):
            name = PurePosixPath(upload.name).name
            if name in (RECEIPT, "timestamp.txt", *self.hand_out.data_files):
                continue
            if _DOCUMENT.fullmatch(name):
                documents.append(name)
            elif upload.file.size > room:
                left_out.append(name)
            else:
                with suppress(Unopenable):
                    choice.side_files[safe_name(name)] = upload.file.read()
                    room -= upload.file.size
        if documents:
            choice.notes.append(f"also handed in {_some(documents)}")
        if left_out:
            choice.notes.append(f"ran without {_some(left_out)}: too large")


def _some(names: list[str], comma: str = ", ") -> str:
    names = list(dict.fromkeys(names))
    return comma.join(names[:4]) + (f" and {len(names) - 4} more" if len(names) > 4 else "")


def _may_be_notebook(upload: Upload) -> bool:
    if upload.file.fault == "is an empty folder":
        return False
    if upload.file.fault or upload.name.lower().endswith(".ipynb"):
        return True
    with suppress(Unopenable):  # browsers and mail programs change extensions
        start = decode(upload.file.read()[:4000]).lstrip()
        return start.startswith("{") and bool(re.search(r'"(cells|nbformat)"\s*:', start))
    return False


def _with_timestamps(uploads: list[Upload]) -> list[Upload]:
    """nbgrader's own layout gives the time in a file beside the notebook."""
    times = {}
    for upload in uploads:
        if upload.file.path[-1] == "timestamp.txt":
            with suppress(Unopenable, ValueError):
                text = upload.file.read().decode().strip().replace(" UTC", "+00:00")
                time = datetime.fromisoformat(text)
                times[upload.file.path[:-1]] = (
                    time.astimezone(UTC).replace(tzinfo=None) if time.tzinfo else time
                )
    return [
        replace(upload, time=when, attempt=int(f"{when:%Y%m%d%H%M%S}"))
        if (when := times.get(upload.file.path[:-1]))
        else upload
        for upload in uploads
    ]


def _latest_first(uploads: list[Upload]) -> list[Upload]:
    """By the course system's order, then by the files' dates, then by numbers in their names."""
    moments: dict[float, float] = {}
    start = None
    for modified in sorted({upload.file.modified for upload in uploads}):
        if start is None or modified - start > _SAME_MOMENT:
            start = modified
        moments[modified] = start

    def lateness(upload: Upload) -> tuple[int, float, int, list[int], float]:
        name = re.sub(r"(?i)ps\d+", "", upload.name)
        says = bool(re.search(r"(?i)final|latest|new|resub|second", name))
        says_not = bool(re.search(r"(?i)\bold|_old|draft|backup|first", name))
        numbers = [int(number) for number in re.findall(r"[0-9]{1,18}", name)]
        modified = upload.file.modified
        return upload.attempt, moments[modified], says - says_not, numbers, modified

    return sorted(uploads, key=lateness)[::-1]  # in a tie, the one listed last
