"""Feedback on the book's coding exercises, ``check("4.3", my_answer)``, and tools for authors."""

from . import chapters
from .exercise_engine.answer_keys import confirm_answer
from .exercise_engine.answers import as_number, as_seed, as_variable, evaluate
from .exercise_engine.checking import check, checks, require
from .exercise_engine.no_trace import no_trace

__all__ = [
    "as_number",
    "as_seed",
    "as_variable",
    "check",
    "checks",
    "confirm_answer",
    "evaluate",
    "no_trace",
    "require",
]

chapters.import_from_each("checks")  # which registers them
