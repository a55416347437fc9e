"""An earlier address of `benford_book.exercises`, which stays for good."""

from benford_book.exercises import *  # noqa: F403
from benford_book.exercises import __all__ as __all__
