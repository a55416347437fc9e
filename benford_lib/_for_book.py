"""All that `benford_book` may use of the library besides its public names.

With these, the book's explorers and checks treat arguments, users' functions and files as the
library does. The two packages are released together, so nothing here is promised to anyone else.
"""

# ruff: noqa: F401
from ._input.arguments import real, reals, whole
from ._input.faults import FunctionError, told_apart
from ._input.jumps import find_jumps
from ._input.user_functions import vectorised
from ._types import Array, Function
from .data._reading.cells import kind, normal
from .data._reading.opening import tables
from .data._reading.progress import listener
from .data._reading.table import Options, Table
