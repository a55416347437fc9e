"""Number each chapter after its file, and not by its place in _toc.yml.

Sphinx counts the chapters that are listed. That count is replaced here in every heading, figure and
exercise, so that leaving a chapter out changes no number in the others.
"""

import re

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from benford_book.chapter_names import chapter_number

_EXERCISE_LABEL = re.compile(r"exercise-(\d+)-(\d+)")
_logger = logging.getLogger(__name__)


def renumber(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Returns the pages that it renumbered, for Sphinx to write again."""
    page_of: dict[int, str] = {}
    for page, sections in env.toc_secnumbers.items():
        chapter = chapter_number(page)
        if chapter is None or chapter in page_of:
            _logger.warning(
                "a chapter's file needs a number of its own, as in 14-my-chapter.ipynb",
                location=page,
            )
            continue
        page_of[chapter] = page
        figures = env.toc_fignumbers.get(page, {})
        for numbers in (sections, *figures.values()):
            for anchor, number in numbers.items():
                numbers[anchor] = (chapter, *number[1:])
        for entry in (env.titles[page], *env.tocs[page].findall(nodes.reference)):
            if number := entry.get("secnumber"):
                entry["secnumber"] = [chapter, *number[1:]]
        _compare_with_labels(page, figures.get("exercise", {}))
    return list(page_of.values())


def _compare_with_labels(page: str, exercises: dict[str, tuple[int, ...]]) -> None:
    """Links and checks know an exercise by its label, and the reader by the number that shows."""
    for label, number in exercises.items():
        labelled = _EXERCISE_LABEL.fullmatch(label)
        if labelled and tuple(map(int, labelled.groups())) != number:
            _logger.warning(
                f"the exercise labelled {label} is shown as {'.'.join(map(str, number))}. "
                "Exercises are counted in order, so add a new one at the end of its chapter",
                location=page,
            )
