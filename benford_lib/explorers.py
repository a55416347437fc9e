"""An earlier address of `benford_book.explorers`, which stays for good."""

from benford_book.explorers import *  # noqa: F403
from benford_book.explorers import __all__ as __all__
