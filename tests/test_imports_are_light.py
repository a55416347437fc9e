"""A reader in the browser waits seconds for each dependency, so none is loaded before its use."""

import subprocess
import sys
from importlib.metadata import packages_distributions

import pytest
from project import CHAPTERS, cells, facts

INSTALLED = set(packages_distributions()) - {"benford_lib", "benford_book"}
NEW_PACKAGES = """
import sys
before = set(sys.modules)
import {module}
print(*{{name.partition(".")[0] for name in set(sys.modules) - before}})
"""
SETUP = """
import sys
from decimal import Decimal
import numpy as np
from numpy.testing import assert_allclose
import benford_lib as bl
from benford_lib import seeds
from benford_book import explorers
from benford_book.exercises import check, confirm_answer, no_trace
law = bl.benford_probabilities()
"""


def run(code):
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.mark.parametrize(
    "module",
    ["benford_lib", "benford_book.plots", "benford_book.explorers", "benford_book.exercises"],
)
def test_importing_loads_numpy_and_no_other_dependency(module):
    loaded = set(run(NEW_PACKAGES.format(module=module)).split())
    assert loaded & INSTALLED == {"numpy"}


@pytest.mark.slow
def test_most_solutions_get_their_verdict_without_scipy():
    solutions = [
        cell.source
        for chapter in CHAPTERS
        for cell in cells(chapter, "code", "solution")
        if "check(" in cell.source and not facts(cell).get("needs_scipy")
        if "plt." not in cell.source  # a figure needs the rest of its chapter
    ]
    assert solutions
    no_scipy_yet = "\nassert 'scipy' not in sys.modules, {!r}\n"
    run(SETUP + "".join(source + no_scipy_yet.format(source) for source in solutions))
