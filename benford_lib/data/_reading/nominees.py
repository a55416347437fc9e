"""Labels that behave like totals, though they have no such word: "Seat Votes:", or a blank cell.

The first rows of the table nominate a label if, in most of its rows, the value is the sum of the
rows since that label last came, or else of the rows until it comes again. That only makes its rows
suspects, in the whole file. `totals` then judges them like any others.
"""

import math
from collections import defaultdict

from .grid import Row
from .totals import ENOUGH_SUMS, Label

_ROUNDING = 1e-3  # of a total. A few sums may miss by more, since only most must hold.


def nominate(rows: list[tuple[Row, float]], columns: list[int]) -> set[Label]:
    """Return the labels in these columns whose values add up the rows before them."""
    totals = defaultdict[Label, list[float | None]](list)  # None for a row that is no sum
    latest: dict[Label, tuple[int, float]] = {}  # the count and the sum of the rows up to its last
    running = 0.0
    for count, (row, value) in enumerate(rows):
        for j in columns:
            label = j, row.at(j)
            count_then, sum_then = latest.get(label, (0, 0))
            is_sum = math.isclose(running - sum_then, value, rel_tol=_ROUNDING)
            totals[label].append(value if is_sum and count - count_then >= 2 else None)
            latest[label] = count + 1, running + value
        running += value
    # Fixed fees that add up by chance do so every month, so the sums must differ.
    return {
        label
        for label, found in totals.items()
        if 2 * found.count(None) < len(found) and len(set(found) - {None}) >= ENOUGH_SUMS
    }
