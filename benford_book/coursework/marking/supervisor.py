"""Run many notebooks at once, and stop those that go past a limit.

A statement that has to be stopped takes its process with it. The notebook is then run again,
with an error in place of that statement, so the student's other answers are still marked.
"""

import multiprocessing
import os
import signal
import sys
import tempfile
import time
from collections.abc import Generator
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing import connection
from pathlib import Path
from typing import TYPE_CHECKING, Any
from unittest.mock import patch

import psutil

if TYPE_CHECKING:
    from .kernel import Job, Outcome

MAX_STOPS = 20  # in one notebook
_TICK = 0.05  # seconds
_ENVIRONMENT = {
    "NBGRADER_EXECUTION": "autograde",
    "MPLBACKEND": "Agg",
    "PIP_NO_INDEX": "1",
    **dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1"),
}
# Importing these takes longer than most notebooks take to run, so it is done once, and each
# student gets a copy of that process.
_PRELOADED = [
    f"{__package__}.kernel",
    "scipy.stats",
    "matplotlib.pyplot",
    "matplotlib.backends.backend_agg",
    "benford_book.plots",
    "benford_lib.data",
]
_CAN_FORK = sys.platform != "win32"
_CONTEXT: Any = multiprocessing.get_context("forkserver" if _CAN_FORK else "spawn")


@dataclass(frozen=True)
class Limits:
    seconds: int
    megabytes: int


@dataclass
class Result:
    outcomes: "list[Outcome | None]" = field(default_factory=list)  # one for each step
    missing: list[str] = field(default_factory=list)  # modules that are not installed
    failure: str = ""  # why there are no outcomes


def warm_up() -> None:
    """Start those imports in the background."""
    if _CAN_FORK:
        from multiprocessing import forkserver

        _CONTEXT.set_forkserver_preload(_PRELOADED)
        with patch.dict(os.environ, _ENVIRONMENT):
            forkserver.ensure_running()


def default_jobs(limits: Limits) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min(cores or 1, psutil.virtual_memory().total // (limits.megabytes * 10**6)))


def run_all(
    jobs: "dict[str, Job]", limits: Limits, at_once: int
) -> Generator[tuple[str, Result], None, None]:
    """Yield each result as it comes. Closing the iterator ends whatever is still running."""
    warm_up()
    waiting = list(jobs)
    running: dict[str, _Run] = {}
    finished: list[tuple[str, Result]] = []
    try:
        while waiting or running or finished:
            while waiting and len(running) < at_once:
                key = waiting.pop(0)
                running[key] = _Run(jobs[key], limits)
            yield from finished
            finished = []
            connection.wait([run.pipe for run in running.values()], _TICK)
            for key, run in list(running.items()):
                if (ending := run.poll()) is None:
                    continue
                running.pop(key).close()
                if isinstance(ending, Result):
                    finished.append((key, ending))
                elif run.at is None:
                    finished.append((key, Result(failure=f"Python could not start: it {ending}")))
                elif len(run.job.stops) >= MAX_STOPS:
                    failure = f"it had to be stopped more than {MAX_STOPS} times; it last {ending}"
                    finished.append((key, Result(failure=failure)))
                else:
                    run.job.stops[run.at] = ending
                    waiting.insert(0, key)
    finally:
        for run in running.values():
            run.close()


class _Run:
    """One try at one notebook."""

    def __init__(self, job: "Job", limits: Limits) -> None:
        from . import kernel

        self.job, self.limits = job, limits
        self.at: tuple[int, int] | None = None
        self.folder = tempfile.TemporaryDirectory(prefix="marking-", ignore_cleanup_errors=True)
        self.pipe, theirs = _CONTEXT.Pipe(duplex=False)
        arguments = (job, Path(self.folder.name), limits.seconds, theirs)
        self.process = _CONTEXT.Process(target=kernel.run, args=arguments)
        with patch.dict(os.environ, _ENVIRONMENT):
            self.process.start()
        theirs.close()
        self.family: list[psutil.Process] = []
        self.spent = self.cpu = self.listed = 0.0
        self.polled = time.monotonic()

    def poll(self) -> Result | str | None:
        """The result, or what the notebook did wrong, or None while it runs."""
        try:
            alive = self.process.is_alive()  # asked first, so that no last message is missed
            while self.pipe.poll():
                match self.pipe.recv():
                    case ("at", step, statement):
                        if self.at is None or self.at[0] != step:
                            self.spent = 0
                        self.at = step, statement
                    case ("done", outcomes, missing):
                        return Result(outcomes, missing)
                    case ("flood",):
                        return "printed without end"
        except (EOFError, OSError):
            alive = False
        if not alive:
            return "killed its kernel"
        with suppress(psutil.Error):
            if self._measure() > self.limits.megabytes * 10**6:
                return f"used more than {self.limits.megabytes} MB of memory"
        if self.spent > self.limits.seconds + (60 if self.at is None else 0):
            return f"ran out of time ({self.limits.seconds} s)"
        return None

    def _measure(self) -> int:
        """Add to the time spent, and return the memory in use."""
        now = time.monotonic()
        if now - self.listed > 1:
            first = psutil.Process(self.process.pid)
            self.family, self.listed = [first, *first.children(recursive=True)], now
        # Time spent waiting for a core is not the student's, so a busy computer costs no marks.
        cpu = sum(self.family[0].cpu_times()[:2])
        asleep = self.family[0].status() != psutil.STATUS_RUNNING or sys.platform != "linux"
        self.spent += max(cpu - self.cpu, min(now - self.polled, 1) if asleep else 0)
        self.cpu, self.polled = cpu, now
        return sum(member.memory_info().rss for member in self.family)

    def close(self) -> None:
        if sys.platform != "win32":
            with suppress(OSError):
                os.killpg(self.process.pid, signal.SIGKILL)
        for member in self.family:
            with suppress(psutil.Error):
                member.kill()
        self.process.kill()
        self.process.join(10)
        self.pipe.close()
        self.folder.cleanup()
