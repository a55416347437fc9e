"""Let a formula that is written with `math` overflow to inf, as it would if written with NumPy.

1 / (1 + math.exp(800)) raises OverflowError, although it is 0 to any accuracy that matters. A seed
must be asked about such far points, to check its limits. So where a user's function overflows, it
is tried again as a copy that runs the same code with other global names: NumPy's exp for math's.
The user's own function and names are not changed.
"""

import math
from types import FunctionType, SimpleNamespace
from typing import Any

import numpy as np

from .._types import Formula

# NumPy's versions of the functions of `math` that can overflow in a formula for a seed.
_TWINS = {name: getattr(np, name) for name in ("exp", "expm1", "exp2", "sinh", "cosh")}
_MATH = SimpleNamespace(**vars(math) | _TWINS)
# How far calls from one of the user's functions to another are followed. It ends a recursion.
_LEVELS = 3


def tolerant(function: Formula, levels: int = _LEVELS) -> Formula:
    """A copy of `function`, and of those it calls by name, that sees NumPy's exp for math's."""
    if not isinstance(function, FunctionType) or not levels:
        return function

    def twin(value: Any) -> Any:
        """What the copy sees in place of one of the function's global values."""
        if value is math:  # import math
            return _MATH
        if isinstance(value, FunctionType) and value.__globals__ is function.__globals__:
            return tolerant(value, levels - 1)  # another function from the same file or notebook
        for name, numpy_version in _TWINS.items():
            if value is getattr(math, name):  # from math import exp
                return numpy_version
        return value

    names = function.__globals__
    used = {name: twin(names[name]) for name in function.__code__.co_names if name in names}
    copy = FunctionType(
        function.__code__, names | used, None, function.__defaults__, function.__closure__
    )
    copy.__kwdefaults__ = function.__kwdefaults__
    return copy
