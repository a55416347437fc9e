"""The reader's edition: each chapter as a notebook that needs no MyST, made from its source."""

from .links import to_neighbours, to_site
from .markdown import Unconvertible
from .notebook import edition_of, is_untouched

__all__ = ["Unconvertible", "edition_of", "is_untouched", "to_neighbours", "to_site"]
