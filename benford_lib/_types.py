"""Names for the kinds of value that the library passes around."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
ComplexArray = NDArray[np.complex128]

Formula = Callable[[Any], Any]  # as a user wrote it: for one number, or perhaps for an array
Function = Callable[[Array], Array]  # of flat arrays
Test = Callable[[Array], Mask]  # says at which points something is true
Draw = Callable[[int, np.random.Generator], Array]  # gives that many independent draws

Sides = tuple[float, float]  # a number for the left side, and one for the right
Estimate = tuple[Array, Array]  # values, and their errors
Scan = tuple[Array, Array]  # points in order, and a function's values there
