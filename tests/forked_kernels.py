"""Real Jupyter kernels, without the seconds that each would spend on imports.

They are forked from one process that has done the imports, and share nothing else. The marker's
have its folders and limits, but no bubblewrap. So they are for tests in which neither that nor the
start of Python is the point. `make book` runs every chapter in a kernel that starts from nothing.
"""

import multiprocessing
import os
import sys
import tempfile
import threading
from contextlib import contextmanager
from unittest.mock import patch

import matplotlib

IMPORTED = [
    "ipykernel.kernelapp",
    "ipykernel.debugger",
    "matplotlib.pyplot",
    "scipy.stats",
    "benford_book.plots",
    "benford_book.explorers",
    "benford_book.exercises",
    "pytest",  # a forked process imports the script that started the tests
]
IN_THE_MARKER = "benford_book.coursework.marking.kernel.launch_kernel"
IN_JUPYTER = "jupyter_client.provisioning.local_provisioner.launch_kernel"
INLINE = "module://matplotlib_inline.backend_inline"  # what a kernel draws with, unless told


@contextmanager
def forked_kernels(launcher=IN_THE_MARKER):
    with patch(launcher, Forked):
        yield


class Forked:
    """As much of `launch_kernel`, and of the `Popen` that it returns, as its callers use."""

    stdin = stdout = stderr = None

    def __init__(self, command, env, cwd, **ignored):
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(IMPORTED)
        arguments = command[command.index("ipykernel_launcher") :]
        has_own_group = context.Event()
        self.process = context.Process(
            target=be_a_kernel, args=(arguments, env, cwd, has_own_group)
        )
        self.process.start()
        # Jupyter signals the kernel's process group, which until then is that of the tests.
        assert has_own_group.wait(timeout=120)
        self.pid = self.process.pid

    def poll(self):
        return self.process.exitcode

    def wait(self):
        self.process.join()


def be_a_kernel(arguments, environment, folder, has_own_group):
    from ipykernel.kernelapp import launch_new_instance

    os.setsid()
    has_own_group.set()
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    tempfile.tempdir = None
    matplotlib.rcParams["backend"] = environment.get("MPLBACKEND", INLINE)
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    threading.Thread(target=end_with_the_tests, daemon=True).start()
    sys.argv = arguments
    launch_new_instance()


def end_with_the_tests():
    multiprocessing.parent_process().join()
    os._exit(1)
