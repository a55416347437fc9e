"""The rows under a table that describe it, such as "Mean, 12.5" or "Source: a survey".

Such a row is known by its first word. A number in it needs evidence as well, because Max is also a
person, Page a county and Average a grade.
"""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .cells import normal
from .grid import Row

_WORD = re.compile(
    r"(average|mean|median|min(imum)?|max(imum)?|count|rows|records|page|sources?|notes?"
    r"|generated|printed|exported)\b"
)
# Beside other cells the word must stand alone: "Mean (kg)", but not the firm "Page Brothers".
_LONE_WORD = re.compile(rf"{_WORD.pattern}(\s*(\(.*\))?|.*:)$")
# By the first three letters of the word. The other words announce a count.
_STATISTICS: Any = {"ave": np.mean, "mea": np.mean, "med": np.median, "min": min, "max": max}
_ROUNDING = 0.02  # a mean may be given to only two digits


def label(row: Row) -> str:
    """Return the row's first filled cell if a footer might start so, and otherwise ""."""
    first = normal(next(filter(None, row.cells), ""))
    pattern = _WORD if row.filled == 1 else _LONE_WORD
    return first if pattern.match(first) else ""


def describes(words: str, number: float, values: NDArray) -> bool:
    """Say whether a label ends in a colon, or its number is that statistic of the values."""
    statistic = _STATISTICS.get(words[:3], len)
    return words.endswith(":") or abs(statistic(values) - number) <= _ROUNDING * abs(number)
