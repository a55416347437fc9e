"""Benford random variables, from generators and seed functions.

The types follow the paper's diagram: a `Seed` H gives a `Variable` X with density f, whose
logarithm is a `LogVariable` Y with density g, which wraps to the density of <Y>.

To read the mathematics, start with `paper.py`.
"""

from importlib import import_module
from types import ModuleType

from . import seeds
from ._model.constructions import from_generator, from_pdf, from_scipy, from_seed
from ._model.log_variable import LogVariable
from ._model.seed import Seed
from ._model.variable import Variable
from ._numerics.accuracy import AccuracyWarning
from .data import conformity, read_column
from .digits import benford_probabilities, fractional_part, leading_digits, significand

__all__ = [
    "AccuracyWarning",
    "LogVariable",
    "Seed",
    "Variable",
    "benford_probabilities",
    "conformity",
    "fractional_part",
    "from_generator",
    "from_pdf",
    "from_scipy",
    "from_seed",
    "leading_digits",
    "read_column",
    "seeds",
    "significand",
]


def __getattr__(name: str) -> ModuleType:
    """Saved answers may say `bl.plots`, and rely on an import that a chapter no longer makes."""
    if name in ("plots", "explorers", "exercises", "hand_in"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
