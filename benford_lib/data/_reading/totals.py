"""Which rows are totals of other rows."""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from .grid import Row
from .header import normal

Labels = tuple[tuple[int, str], ...]  # a row's cells that speak of a total, with their positions

_TOTAL = r"(grand |sub[- ]?|sous-)?(totals?|totale|totaal|totalt|totaux)"
_WORD = (
    rf"({_TOTAL}|sum|(zwischen|gesamt)?summe|summ?a|somme|(ins)?gesamt|итого|всего|[合小][計计])"
)
_STEMS = ("tota", "sum", "somme", "gesamt", "итого", "всего", "計", "计")  # one is in each word
_ANYWHERE = re.compile(rf"\b{_WORD}\b", re.IGNORECASE)
_AT_AN_END = re.compile(rf"^\W*{_WORD}\b|\b{_WORD}\W*(\(.*\))?$")
_ALONE = re.compile(rf"\W*{_WORD}\W*(\(.*\))?:?")
# "Total Energies" is a firm, and "Population, total" an indicator.
_PLAINLY = re.compile(rf".*[^,] {_TOTAL}:?|{_TOTAL}(:| for | of | - ).*|(grand |sub-?)total.*")


def labels(row: Row) -> Labels:
    """Return the cells that start or end with a word such as "Total"."""
    if not any(map("\n".join(map(str, row.cells)).lower().__contains__, _STEMS)):
        return ()
    cells = enumerate(normal(cell).replace("_", " ") for cell in row.cells)
    return tuple((j, cell) for j, cell in cells if len(cell) < 200 and _AT_AN_END.search(cell))


def stands_alone(found: Labels) -> bool:
    return any(_ALONE.fullmatch(label) for _, label in found)


def lines_with_labels(block: str) -> Iterator[int]:
    """Yield the index of each line that may have such a cell, without splitting the block."""
    block = block.lower()
    for stem in _STEMS:
        if not all(letter in block for letter in stem) or stem not in block:  # the first is quicker
            continue
        block, line, counted = block.replace("_", " "), 0, 0
        for hit in re.finditer(stem, block):
            if _ANYWHERE.search(block, max(hit.start() - 8, 0), hit.end() + 8):
                line, counted = line + block.count("\n", counted, hit.start()), hit.start()
                yield line


def judge(values: NDArray, labelled: dict[int, Labels]) -> dict[int, str]:
    """Call each labelled value "sum" if it adds up others, else "total" or "data" by its label."""
    counts = Counter(label for found in labelled.values() for label in found)
    plain = {pair for pair in counts if _ALONE.fullmatch(pair[1]) or _PLAINLY.fullmatch(pair[1])}
    # A label that nearly all rows carry says what was measured.
    most = {pair: max(len(values) * (0.9 if pair in plain else 0.5), 1) for pair in counts}
    common = {pair for pair in counts if counts[pair] > most[pair]}
    own = {i: set(found) - common for i, found in labelled.items() if set(found) - common}
    sums = dict(zip(own, _add_up(values, list(own)), strict=True))
    # A firm's name adds up by chance if it fails elsewhere, or just once repeats its neighbour.
    alone = sum(sums.values()) == 1
    for i in own:
        sums[i] &= not (
            alone
            and values[max(i - 1, 0) : i + 2].tolist().count(values[i]) > 1
            and not own[i] & plain
        )
    failed = {label for i, found in own.items() if not sums[i] for label in found} - plain
    return {
        i: "sum" if sums[i] and found - failed else "total" if found & plain else "data"
        for i, found in own.items()
    }


def _add_up(values: NDArray, places: list[int]) -> NDArray[np.bool_]:
    """Mark the totals that equal the sum of the other values from them to a total or an end."""
    totals, parts = values[places], values.copy()
    parts[places] = 0
    with np.errstate(all="ignore"):
        running = np.cumsum(parts)
        edges = np.r_[0, running[places], running[-1:]]
        here, whole = edges[1:-1], edges[-1]
        nearest = (here - edges[:-2], edges[2:] - here, here, whole - here, whole)
        rounded = [np.isclose(part, totals, rtol=1e-3, atol=0) for part in nearest]
        nested = [np.isin((here + way * totals).round(4), edges.round(4)) for way in (-1, 1)]
    return np.logical_or.reduce(rounded + nested)
