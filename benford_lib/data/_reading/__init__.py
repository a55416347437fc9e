"""Reading one column of numbers from a file. Pickled columns name this module, so it stays."""

from .column import Column, read_column

__all__ = ["Column", "read_column"]
