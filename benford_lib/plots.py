"""An earlier address of `benford_book.plots`, which stays for good."""

from benford_book.plots import *  # noqa: F403
from benford_book.plots import __all__ as __all__
