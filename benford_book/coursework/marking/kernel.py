"""Run one student's cells in IPython, in a process of their own."""

import io
import multiprocessing
import os
import re
import signal
import sys
import threading
from dataclasses import dataclass, field, replace
from importlib.util import find_spec
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any
from unittest.mock import MagicMock

from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from ..hand_in._running import Session, Step, describe

KEPT_OUTPUT = 5000  # characters of each cell's printing
MAX_OUTPUT = 50 * 10**6
MAX_FILE_BYTES = 500 * 10**6
# The rest install, move about or configure, which is for the student's computer and not this one.
_MAGICS = {"time", "timeit", "run", "pylab", "env", "set_env", "precision"}


@dataclass
class Job:
    steps: list[Step]
    answer_names: set[str]
    data: dict[str, bytes]
    side_files: dict[str, bytes]
    stops: dict[tuple[int, int], str] = field(default_factory=dict)  # by step and statement


@dataclass
class Outcome:
    printed: str = ""
    value: str = ""
    error_name: str = ""
    error: str = ""


class Stopped(BaseException):
    """Raised in place of a statement that ended an earlier try at this notebook."""


class _Shell(InteractiveShell):
    def run_line_magic(self, magic_name: str, line: str, _stack_depth: int = 1) -> Any:
        if magic_name in _MAGICS:
            return super().run_line_magic(magic_name, line, _stack_depth + 1)
        return None

    def enable_gui(self, gui: str | None = None) -> None:
        pass

    def system(self, cmd: str) -> None:
        pass


class _Output(io.TextIOBase):
    encoding = "utf-8"

    def __init__(self, parent: Connection) -> None:
        self.parent, self.kept, self.count = parent, "", 0

    def write(self, text: str) -> int:
        if self.count < KEPT_OUTPUT:
            self.kept += text[: KEPT_OUTPUT - self.count]
        self.count += len(text)
        if self.count > MAX_OUTPUT:
            self.parent.send(("flood",))
            os._exit(1)
        return len(text)

    def take(self) -> str:
        text = self.kept + ("\n[cut short]\n" if self.count > KEPT_OUTPUT else "")
        self.kept, self.count = "", 0
        return text


def run(job: Job, folder: Path, seconds: int, parent: Connection) -> None:
    """Tell `parent` of each statement as it starts, and at the end send what each step did."""
    _confine(folder)
    _lay_out(folder, job.side_files | job.data)
    _stand_in_for_colab(job.data)
    output = sys.stdout = sys.stderr = _Output(parent)
    config = Config({"HistoryManager": {"enabled": False}})
    shell = _Shell.instance(config=config, ipython_dir=str(folder / ".ipython"))
    shell.user_ns["exit"] = shell.user_ns["quit"] = sys.exit
    session, me = Session(shell.user_ns, job.answer_names), os.getpid()
    outcomes: list[Outcome | None] = []
    failed = set()
    for number, step in enumerate(job.steps):
        if step.role == "retest" and step.label not in failed:
            outcomes.append(None)
            continue

        def before(statement: int, number: int = number) -> None:
            if os.getpid() != me:  # the student's code forked
                os._exit(0)
            if (number, statement) in job.stops:
                raise Stopped(job.stops[number, statement])
            parent.send(("at", number, statement))

        if hasattr(signal, "alarm"):  # in case the supervisor is gone
            signal.alarm(20 * seconds + 60)
        outcome = Outcome()
        try:
            if step.role != "own":
                _lay_out(folder, job.data)
            plain = re.sub(r"\A\s*%%(time|capture)\b.*", "", step.text)
            value = session.run(replace(step, text=shell.transform_cell(plain)), before)
            if value is not None and step.role in ("test", "retest"):
                outcome.value = repr(value)[:KEPT_OUTPUT]  # nbgrader's partial credit
        except BaseException as error:
            outcome.error_name = type(error).__name__
            outcome.error = (str(error) if isinstance(error, Stopped) else describe(error))[:1000]
            failed.add(step.label)
        outcome.printed = output.take()
        outcomes.append(outcome)
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")
    absent = {module for module in session.missing.values() if not is_installed(module)}
    parent.send(("done", outcomes, sorted(absent - {"google", "piplite", "micropip"})))
    os._exit(0)  # without waiting for any threads of theirs


def is_installed(module: str) -> bool:
    return module in sys.modules or (module.isidentifier() and find_spec(module) is not None)


def _confine(folder: Path) -> None:
    """Guard against accidents. This is no defence against a student who means harm."""
    os.chdir(folder)
    sys.path.insert(0, str(folder))
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nowhere, descriptor)
    if sys.platform == "win32":
        return
    import resource

    os.setsid()  # so that whatever they start ends with them
    multiprocessing.set_start_method("fork", force=True)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if resource.getrlimit(resource.RLIMIT_FSIZE)[1] == resource.RLIM_INFINITY:
        resource.setrlimit(resource.RLIMIT_FSIZE, (MAX_FILE_BYTES, MAX_FILE_BYTES))

    def end_with_supervisor() -> None:
        if supervisor := multiprocessing.parent_process():
            supervisor.join()
            os.killpg(os.getpid(), signal.SIGKILL)

    threading.Thread(target=end_with_supervisor, daemon=True).start()


def _lay_out(folder: Path, files: dict[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).unlink(missing_ok=True)
        (folder / name).write_bytes(content)


def _stand_in_for_colab(data: dict[str, bytes]) -> None:
    colab = MagicMock()
    colab.files.upload.return_value = data
    vars(sys.modules.setdefault("google", MagicMock()))["colab"] = colab
    for name in ("drive", "files", "output"):
        sys.modules[f"google.colab.{name}"] = getattr(colab, name)
    sys.modules["google.colab"] = colab
