"""Feedback on the book's coding exercises: ``check("4.3", my_answer)``."""

# Importing a chapter's module registers its checks.
from . import (  # noqa: F401
    _bases,
    _gallery,
    _generators,
    _introduction,
    _products,
    _real_data,
    _sampling,
    _seed_functions,
    _shifts,
    _two_bases,
    _why,
    _workbench,
    _wrapping,
)
from ._checking import check
from ._no_trace import no_trace

__all__ = ["check", "no_trace"]
