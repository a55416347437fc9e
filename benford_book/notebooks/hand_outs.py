"""The hand-outs that the site offers, made by the very command that an instructor runs."""

import re
import subprocess
import sys
import tempfile
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.errors import ConfigError
from sphinx.util import logging

SETTING = "benford_problem_sets"
# `benford-book new-set` puts this in a notebook's metadata.
_PRIVATE = re.compile(rb'"benford_private":\s*true')
_logger = logging.getLogger(__name__)


@cache
def hand_outs(app: Sphinx) -> dict[str, bytes]:
    """Every file of each set on offer, by a path such as "ps1/mystery.csv"."""
    course, wanted = Path(app.confdir, "coursework"), app.config[SETTING]
    if not isinstance(wanted, bool | list):  # the text "false" must not count as true
        raise ConfigError(f"{SETTING} must be true, false or a list of sets, not {wanted!r}")
    if not wanted or not any(course.glob("source/*/*.ipynb")):
        return {}
    if not find_spec("nbgrader"):
        _logger.info("The problem sets are left out: install the extra [teach] to get them.")
        return {}
    with tempfile.TemporaryDirectory() as folder:
        for name in _public_sets(course) if wanted is True else wanted:
            _release(course, name, folder)
        files = sorted(path for path in Path(folder).rglob("*") if path.is_file())
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def _public_sets(course: Path) -> list[str]:
    """Their names, or a pattern for them all, since nbgrader takes seconds to start."""
    notebooks = list(course.glob("source/*/*.ipynb"))
    private = {path.parent.name for path in notebooks if _PRIVATE.search(path.read_bytes())}
    return sorted({path.parent.name for path in notebooks} - private) if private else ["*"]


def _release(course: Path, name: str, folder: str) -> None:
    """Write the hand-out to `folder`, leaving the course's gradebook and `release/` alone."""
    command = [sys.executable, "-m", "nbgrader", "generate_assignment", name, "--no-db"]
    command.append(f"--CourseDirectory.release_directory={folder}")
    made = subprocess.run(command, cwd=course, capture_output=True, errors="replace")
    if made.returncode:
        raise ConfigError(f"nbgrader could not make the hand-outs for {SETTING}:\n{made.stderr}")
