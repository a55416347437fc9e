"""Errors that say where a user's function goes wrong.

Beside its message, each carries the place and the kind of the fault. The book's explorers and
checks use those to point at it, without having to read the message.
"""

import math
from typing import Literal

Property = Literal["value", "range", "increase", "limit"]


class FunctionError(ValueError):
    """A user's function breaks a property at the argument `y`.

    `broken` is "value" if it has none there; for a seed it may also be "range" (outside [0, 1]),
    "increase" (H(y - 1) > H(y)) or "limit" (not 0 on the far left, or not 1 on the far right).
    """

    def __init__(self, message: str, y: float = math.nan, broken: Property = "value") -> None:
        super().__init__(message)
        self.y, self.broken = float(y), broken


class FunctionTypeError(FunctionError, TypeError):
    """A user's function gives something that is not a real number."""


def told_apart(a: float, b: float, digits: int = 6) -> tuple[str, str]:
    """Two numbers as text, with enough digits to differ if the numbers do."""
    # Seventeen digits tell any two floats apart.
    while digits < 17 and f"{a:.{digits}g}" == f"{b:.{digits}g}":
        digits += 1
    return f"{a:.{digits}g}", f"{b:.{digits}g}"
