"""A script: try answers in a Python that, like the page's at first, has NumPy and little else.

Each answer is tried alone and under its chapter. It ends as "right", or with the package it lacks.
"""

import contextlib
import io
import json
import sys

from benford_book.python_in_page.worker import session
from benford_book.python_in_page.worker.imports import NotLoadedYet

PRELUDE = """
from decimal import Decimal
import numpy as np
import benford_lib as bl
from benford_book import explorers
from benford_book.exercises import check, confirm_answer, no_trace
from benford_lib import data, seeds
law = bl.benford_probabilities()
def assert_allclose(*_, **__): pass
"""


class Absent:
    def find_spec(self, name, path=None, target=None):
        if name in ("scipy", "matplotlib", "IPython", "ipywidgets", "pandas"):
            raise NotLoadedYet(name)


def alone(code, **_):
    with contextlib.redirect_stdout(io.StringIO()):
        exec(PRELUDE + code, {})


def in_page(**request):
    messages = []
    session.Session(messages.append).run("key", **request)
    assert not [message for message in messages if message["kind"] in ("error", "above")], messages


def outcome(attempt, request):
    try:
        attempt(**request)
    except NotLoadedYet as package:
        return str(package)
    return "right"


if __name__ == "__main__":
    sys.meta_path.insert(0, Absent())
    requests = json.load(sys.stdin)
    print(json.dumps([[outcome(alone, each), outcome(in_page, each)] for each in requests]))
