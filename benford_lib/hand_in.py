"""An earlier address of `benford_book.coursework`, which stays for good."""

from benford_book.coursework import *  # noqa: F403
from benford_book.coursework import __all__ as __all__
