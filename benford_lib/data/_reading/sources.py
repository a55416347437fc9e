"""Remembering which rows a column's values came from, without keeping every row of a long file.

A reader is only ever shown the first values, the last ones and the largest. Values arrive in
*pieces*: a single row, or a `Run` of rows from the fast path. The ten largest values must lie in
the ten pieces that have the largest, so the other pieces can be forgotten.
"""

import heapq
from collections import deque
from typing import Any

from numpy.typing import NDArray

from .grid import Row, Run
from .table import SAMPLE_ROWS

Piece = Row | Run

_SHOWN = 10  # of the largest values
_LARGEST = _SHOWN + 2  # pieces, since either end of the column may prove to be a total
_LAST = 30  # pieces: enough for a footer, a closing total and the figures under it


class Sources:
    """The rows of the `first` values, by the index of the value, and of the last and largest."""

    def __init__(self) -> None:
        self.first: dict[int, Any] = {}
        self._last = deque[tuple[int, Piece]](maxlen=_LAST)
        self._largest: list[tuple[float, int, Piece]] = []  # a heap, where earlier rows win ties

    def add(self, index: int, piece: Piece, size: float) -> None:
        """Take a piece, given the index of its first value and the size of its largest."""
        self._last.append((index, piece))
        if index < SAMPLE_ROWS:
            self.first[index] = piece
        else:
            push = heapq.heappush if len(self._largest) < _LARGEST else heapq.heappushpop
            push(self._largest, (size, -index, piece))

    def row(self, index: int) -> Row:
        """Return the row of a value that is among the first, the last or the largest."""
        pieces = self.first | dict(self._last) | {-i: piece for _, i, piece in self._largest}
        start = max(i for i in pieces if i <= index)
        piece = pieces[start]
        return piece.row(index - start) if isinstance(piece, Run) else piece


def largest(values: NDArray, dropped: list[int]) -> list[int]:
    """Return the indices of the values of greatest size that were not dropped, in that order."""
    found: list[int] = []
    sizes = abs(values)
    sizes[dropped] = -1
    while len(found) < _SHOWN and sizes.max(initial=-1) >= 0:
        found.append(int(sizes.argmax()))
        sizes[found] = -1
    return found
