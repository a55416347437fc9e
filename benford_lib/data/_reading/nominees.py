"""Labels that behave like totals, though they have no such word: "Seat Votes:", or a blank cell.

The first rows of the table nominate a label if, in most of its rows, the value is the sum of the
rows since that label last came, or else of the rows until it comes again. That only makes its rows
suspects, in the whole file. `totals` then judges them like any others.
"""

import math
from collections import defaultdict
from itertools import accumulate

from .grid import Row
from .totals import ENOUGH_SUMS

_ROUNDING = 1e-3  # of a total. A few sums may miss by more, since only most must hold.


def nominate(rows: dict[int, Row], columns: list[int], values: list[float]) -> set[tuple[int, str]]:
    """Return the positions and texts of such labels. `rows` has those that are not yet suspects."""
    indices = defaultdict[tuple[int, str], list[int]](list)
    for i, row in rows.items():
        for j in columns:
            indices[j, row.at(j)].append(i)
    parts = [value if i in rows else 0 for i, value in enumerate(values)]
    sums, counts = [0, *accumulate(parts)], [0, *accumulate(map(bool, parts))]

    def adds_up(totals: list[int], stretches: list[tuple[int, int]]) -> bool:
        found = [
            values[i]
            for i, (start, stop) in zip(totals, stretches, strict=True)
            if counts[stop] - counts[start] >= 2
            and math.isclose(sums[stop] - sums[start], values[i], rel_tol=_ROUNDING)
        ]
        # Fixed fees that add up by chance do so every month, so the sums must differ.
        return len(set(found)) >= ENOUGH_SUMS and 2 * len(found) > len(totals)

    labels = set()
    for label, totals in indices.items():
        if len(totals) >= ENOUGH_SUMS:
            between = list(zip([0, *(i + 1 for i in totals)], [*totals, len(values)], strict=True))
            if adds_up(totals, between[:-1]) or adds_up(totals, between[1:]):
                labels.add(label)
    if not labels:
        return labels
    # Without these rows, the totals of these subtotals may add up too.
    rest = {i: row for i, row in rows.items() if all(row.at(j) != text for j, text in labels)}
    return labels | nominate(rest, columns, values)
