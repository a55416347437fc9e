"""Run one hand-in in a Jupyter kernel of its own, and stop a statement that goes past a limit.

The kernel is ipykernel, reached through jupyter_client. While it works we watch its time, its
memory and its output from outside, where the student's code cannot interfere. A statement that has
to be stopped takes the kernel with it. The notebook is then run again in a new one, with an error
in place of that statement, so that the other answers are still marked.

A fault of the computer, such as a full disk, must cost no marks. It ends the run with
`NotMarked`, so nothing is stored and the next round tries the hand-in again.
"""

import os
import secrets
import signal
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from queue import Empty
from subprocess import DEVNULL, Popen
from threading import Event
from typing import Any, NamedTuple

import psutil
import zmq
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.launcher import launch_kernel

from ..repair.running import Failure, Outcome, Step, run_steps
from .confinement import Confinement, environment, private_root
from .files import ABOVE, is_full, says_full, write

KEPT_OUTPUT = 5000  # characters of each cell's printing, and of an error's message
MAX_OUTPUT = 50 * 10**6  # characters from one cell
MAX_STOPS = 20  # in one notebook: each costs a new start, and perhaps the whole time limit
_START_SECONDS = 60  # for the kernel to start, however short the limit for a cell
_TICK = 0.2  # seconds between looks at the time and the memory
_MOST_FIGURES = 10  # kept from one cell
_KILLED = (-9, 128 + 9)  # the status after SIGKILL, as Python and as bubblewrap report it
_OPTIONS = [
    "--HistoryManager.hist_file=:memory:",
    "--InteractiveShell.xmode=Minimal",  # we keep no tracebacks, which are slow to format
]


class Limits(NamedTuple):
    seconds: int  # for a cell
    megabytes: int


@dataclass
class Job:
    steps: list[Step]
    answer_names: set[str]
    data: dict[str, bytes]
    side_files: dict[str, bytes]
    # The statements that had to be stopped, each with its step, and why.
    stops: dict[tuple[Step, str], str] = field(default_factory=dict)


class Stopped(Exception):
    """A statement passed a limit. The message says which, as in "ran out of time"."""


class NotMarked(Exception):
    """The notebook could not be got through. The message is the reason, for the table."""


def run(job: Job, limits: Limits, confinement: Confinement, cancel: Event) -> list[Outcome]:
    """Raises `NotMarked` if the notebook cannot be got through, or once `cancel` is set."""
    try:
        return _run_with_restarts(job, limits, confinement, cancel)
    except OSError as error:
        _require_room(error)
        raise


def _require_room(error: object = "") -> None:
    """Code can fail in any way on a full disk, or in silence, so look at the disk itself too."""
    folder = Path(tempfile.gettempdir())
    if says_full(error) or is_full(folder):
        raise NotMarked(f"the marker's disk was full, at {folder}: it will be tried again")


def _run_with_restarts(
    job: Job, limits: Limits, confinement: Confinement, cancel: Event
) -> list[Outcome]:
    for _ in range(MAX_STOPS + 1):
        _require_room()
        with private_root() as root, _started(root, confinement) as (client, process):
            for name, content in (job.side_files | job.data).items():
                folder = root / ("parent" if name.startswith(ABOVE) else "parent/work")
                write(folder / name.removeprefix(ABOVE), content)
            kernel = _Kernel(job, client, _Watch(process, limits, cancel))
            try:
                return run_steps(job.steps, kernel.run)
            except Stopped as stop:
                _require_room()
                job.stops[kernel.latest] = why = str(stop)
    raise NotMarked(f"it had to be stopped more than {MAX_STOPS} times; it last {why}")


@contextmanager
def _started(root: Path, confinement: Confinement) -> Iterator[tuple[Any, Popen[bytes]]]:
    client = BlockingKernelClient(connection_file=str(root / "kernel.json"))
    client.session.key = secrets.token_hex().encode()
    if sys.platform != "win32":  # sockets in the file system need no network, and no free ports
        client.transport, client.ip = "ipc", str(root / "k")
    client.write_connection_file()
    client.context.setsockopt(zmq.RCVHWM, 0)  # lose no message, however fast they come
    process = launch_kernel(
        confinement.command(
            root, "-m", "ipykernel_launcher", "-f", client.connection_file, *_OPTIONS
        ),
        stdout=DEVNULL,
        stderr=DEVNULL,
        env=environment(root),
        cwd=str(root / "parent/work"),
        independent=bool(confinement.bubblewrap),  # which itself ends the kernel if we die
    )
    try:
        yield client, process
    finally:
        _kill(process)
        client.context.destroy(linger=0)


def _family(process: Popen[bytes]) -> list[psutil.Process]:
    first = psutil.Process(process.pid)
    return [first, *first.children(recursive=True)]


def _kill(process: Popen[bytes]) -> None:
    """End the kernel, and whatever the student's code has started."""
    with suppress(psutil.Error):
        for member in _family(process):
            member.kill()
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)  # orphans too
    process.wait()


@dataclass
class _Watch:
    """Checks the time and the memory that a kernel and its child processes use."""

    process: Popen[bytes]
    limits: Limits
    cancel: Event
    seconds_left: float = _START_SECONDS
    looked: float = field(default_factory=time.monotonic)
    cpu: float = 0.0  # seconds that they had used by then

    def check(self) -> None:
        status = self.process.poll()
        # A crash gives another signal. This one comes from outside, as when memory runs short.
        if self.cancel.is_set() or status in _KILLED:
            raise NotMarked("the marker's computer ended the run: it will be tried again")
        if status is not None:
            raise Stopped("killed its kernel")
        if (elapsed := time.monotonic() - self.looked) < _TICK:
            return
        self.looked += elapsed
        with suppress(psutil.Error):  # a child may end as we look
            family = _family(self.process)
            cpu = sum(sum(member.cpu_times()[:4]) for member in family)  # with finished children's
            # Waiting for a core is not the student's time, so a busy computer costs no marks.
            # Only Linux tells that from sleep.
            if sys.platform == "linux" and any(m.status() == psutil.STATUS_RUNNING for m in family):
                elapsed = min(elapsed, max(cpu - self.cpu, 0))
            self.cpu = cpu
            if sum(member.memory_info().rss for member in family) > self.limits.megabytes * 10**6:
                raise Stopped(f"used more than {self.limits.megabytes} MB of memory")
        self.seconds_left -= min(elapsed, 1)  # a longer gap means that the computer slept
        if self.seconds_left < 0:
            raise Stopped(f"ran out of time ({self.limits.seconds} s)")


class _Kernel:
    """A kernel that has been made ready for a job's steps."""

    def __init__(self, job: Job, client: Any, watch: _Watch) -> None:
        self.job, self.client, self.watch = job, client, watch
        self.latest = job.steps[0], ""  # the statement to blame if the kernel has to be stopped
        self.output = 0
        prepare = f"__import__('importlib').import_module('{__package__}.in_kernel').prepare"
        try:
            # What a kernel publishes before we are listening is lost, so ask until we hear it.
            while not client.iopub_channel.msg_ready():
                client.kernel_info()
                time.sleep(_TICK)
                watch.check()
            reply = self._request(f"{prepare}(get_ipython(), {job.answer_names}, {[*job.data]})")
        except Stopped as stop:
            reply = {"evalue": f"it {stop}"}
        if "evalue" in reply:
            raise NotMarked(f"Python could not start: {reply['evalue']}")

    def run(self, step: Step) -> Outcome:
        self.watch.seconds_left, self.output = self.watch.limits.seconds, 0
        self._request(f"%start_cell {step.role}")
        outcome = Outcome(step)
        statements = step.statements
        if step.role == "own" and step.label:  # it is marked by hand
            statements = ["%keep_figures", *statements, "%send_figures"]
        for statement in statements:
            if why := self.job.stops.get((step, statement)):
                outcome.failures.append(Failure(statement, "Stopped", why))
                continue
            self.latest = step, statement
            # As in Jupyter, only a cell's last statement has its value shown, and kept as `_`.
            reply = self._request(statement, outcome, silent=statement is not step.statements[-1])
            if reply["status"] != "ok":
                message = reply["evalue"][:KEPT_OUTPUT]
                hidden = next((p["hidden"] for p in reply["payload"] if "hidden" in p), None)
                outcome.failures.append(Failure(statement, reply["ename"], message, hidden))
        return outcome

    def _request(self, code: str, outcome: Outcome | None = None, silent: bool = True) -> Any:
        """Run code, add its output to `outcome`, and return the content of the kernel's reply."""
        request = self.client.execute(code, silent, allow_stdin=False, stop_on_error=False)
        for published in self._answers(self.client.iopub_channel, request):
            if published.get("execution_state") == "idle":
                break
            if outcome:
                _add_output(outcome, published)
        reply = next(self._answers(self.client.shell_channel, request))
        _require_room(reply.get("evalue"))
        return reply

    def _answers(self, channel: Any, request: str) -> Iterator[dict[str, Any]]:
        """Yield the kernel's messages about one request. Raises `Stopped` at a limit."""
        while True:
            self.watch.check()
            try:
                message = channel.get_msg(timeout=_TICK)
            except Empty:
                continue
            self.output += len(str(message["content"]))
            if self.output > MAX_OUTPUT:
                raise Stopped("printed without end")
            if message["parent_header"].get("msg_id") == request:
                yield message["content"]


def _add_output(outcome: Outcome, published: dict[str, Any]) -> None:
    shown = published.get("data", {})
    text = published.get("text", "")
    if "image/png" in shown:
        outcome.figures = [*outcome.figures, shown["image/png"]][:_MOST_FIGURES]
    elif shown and "execution_count" in published:  # the value of the cell's last line
        outcome.value = shown.get("text/plain", "")[:KEPT_OUTPUT]
    elif "text/plain" in shown:  # from `display`
        text = f"{shown['text/plain']}\n"
    outcome.printed = (outcome.printed + text)[:KEPT_OUTPUT]
