"""Real Jupyter kernels, without the seconds that each would spend on imports.

They are forked from one process that has done the imports. They have their own folders and the
marker's limits, but no bubblewrap. So they are for tests in which neither that nor the start of
Python is the point.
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
    "benford_book.coursework.marking.in_kernel",
    "pytest",  # a forked process imports the script that started the tests
]


@contextmanager
def forked_kernels():
    with patch("benford_book.coursework.marking.kernel.launch_kernel", Forked):
        yield


class Forked:
    """As much of `launch_kernel`, and of the `Popen` that it returns, as the marker uses."""

    def __init__(self, command, env, cwd, **ignored):
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(IMPORTED)
        arguments = command[command.index("ipykernel_launcher") :]
        self.process = context.Process(target=be_a_kernel, args=(arguments, env, cwd))
        self.process.start()
        self.pid = self.process.pid

    def poll(self):
        return self.process.exitcode

    def wait(self):
        self.process.join()


def be_a_kernel(arguments, environment, folder):
    from ipykernel.kernelapp import launch_new_instance

    os.setsid()
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    tempfile.tempdir = None
    matplotlib.use(environment["MPLBACKEND"])
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    threading.Thread(target=end_with_the_tests, daemon=True).start()
    sys.argv = arguments
    launch_new_instance()


def end_with_the_tests():
    multiprocessing.parent_process().join()
    os._exit(1)
