"""Which rows are totals of other rows, and so would count the same amounts twice.

A word such as "Total" proves nothing: Total Gas is a firm, Bilirubin total a blood test and Somme a
place. The word only makes a row a suspect, and arithmetic decides. A suspect *adds up* if it
equals, to rounding, the sum of two or more rows directly above or below it. Those rows must reach
to an *edge*: another suspect, a gap in the table, or an end. The sums that are found are left out
and the search is repeated, which finds the totals of subtotals.

A label that adds up in most of its rows, and in three at least, is a total in the others too.

Here a row is an index into the column's values.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from .cells import normal

Label = tuple[int, str]  # the position and the text of a cell that speaks of a total
Labels = frozenset[Label]

_TOTAL = r"(grand |sub[- ]?|sous-)?(totals?|totale|totaal|totalt|totaux)"
_OTHER_WORDS = r"sum|(zwischen|gesamt)?summe|(ins)?gesamt|итого|всего|[合小总總総][計计]|[합총소]계"
_WORD = rf"({_TOTAL}|{_OTHER_WORDS}|summ?a|somme)"  # the last two are also names, even alone
# Each of the words holds one of these, which are quick to search for.
STEMS = ["tota", "sum(?:m?a|me)?(?![a-z])", "somme", "gesamt", "итого", "всего", "計", "计", "계"]
_STEM = re.compile("|".join(STEMS))

# Three kinds of label, each within the one before. The rest, like "Total Gas", are usually names.
_FIRM = r".*\b(ltd|limited|plc|llp|llc|inc|corp|gmbh|s\.a)\.?$"
_SUSPECT = re.compile(rf"^(?!{_FIRM})\W*{_WORD}\b|\b{_WORD}\W*(\(.*\))?$")
_BARE = re.compile(rf"\W*({_TOTAL}|{_OTHER_WORDS})\W*(\(.*\))?:?")  # "Total", "Sum (EUR):"
_LIKELY = re.compile(  # "Parks Total" and "Total for Parks", but not "Population, total"
    rf"{_BARE.pattern}|.*[^,] {_TOTAL}:?|{_TOTAL}(:| for | of | - ).*|(grand |sub-?)total.*"
)

ENOUGH_SUMS = 3  # to prove a label
_STRAYS = 10  # so many figures under a closing total are a table of their own
_LONGEST_LABEL = 200  # characters: a longer cell is prose
_REACH = 100  # edges tried on each side, besides the ends: enough for a total of 30 subtotals
_DEPTH = 6  # levels of subtotals
_MOST_ROUNDING = 0.03  # of a total. Without it, small counts would add up by chance: 3 + 4 = 8.
_FINEST_STEP = 1e-6  # that values are taken to be rounded to
_FLOAT_ERROR = 1e-12  # of the sum of all sizes: what adding floats may lose
_NEAR = 0.05  # a row that misses a sum by less than this share may be a total with a slip in it
_NEAR_AT_THE_END = 0.1  # the last row is the likeliest total, so it is given more room
_UNLABELLED = 1e-4  # with no label to support it, a sum must be this close to be mentioned


def labels(cells: list[str]) -> Labels:
    """Return the cells that start or end with a word such as "Total"."""
    if not _STEM.search("\n".join(cells).lower()):
        return frozenset()
    return frozenset((j, text) for j, cell in enumerate(cells) if (text := _label(cell)))


@lru_cache
def _label(cell: str) -> str:
    text = normal(cell).replace("_", " ")
    return text if len(text) < _LONGEST_LABEL and _SUSPECT.search(text) else ""


def is_bare(found: Labels) -> bool:
    return any(_BARE.fullmatch(text) for _, text in found)


def suspects(labelled: dict[int, Labels], size: int, drop: bool) -> dict[int, Labels]:
    """Leave out the labels that name a category, as Sex = Total does for a block of rows.

    Totals stand apart from one another. A reader who wants them all `drop`ped gets the categories
    dropped too, except one that is on all `size` rows, and so only says what was measured.
    """
    rows_with = Counter(chain(*labelled.values()))
    repeated = (found.intersection(labelled.get(row - 1, ())) for row, found in labelled.items())
    following = Counter(chain(*repeated))  # rows that follow another with the same label
    categories = {
        label
        for label, count in following.items()
        if (rows_with[label] == size if drop else 2 * count > rows_with[label])
    }
    return {row: own for row, found in labelled.items() if (own := found - categories)}


def unlabelled(values: NDArray, dropped: list[int]) -> list[int]:
    """Return an end row that is the sum of three or more others, unless a total was there."""
    rest, ends = np.delete(values, dropped), {0, len(values) - 1}
    if np.count_nonzero(rest) <= 3 or ends.intersection(dropped):
        return []
    return [row for row in ends if abs(rest.sum() / values[row] - 2) < _UNLABELLED]


class Search:
    """The arithmetic on the suspects. Arrays of truth values have an entry for each suspect."""

    def __init__(self, values: NDArray, labelled: dict[int, Labels], gaps: list[int]) -> None:
        self._values = values
        self._rows = rows = np.array(list(labelled))
        self._is_last = rows == len(values) - 1
        self._edges = (
            np.unique(np.r_[0, rows, rows + 1, gaps, len(values)]).clip(0, len(values)).astype(int)
        )
        numbers: dict[Labels, int] = {}  # rows with the same labels get the same number
        found = labelled.values()
        self._group = np.array([numbers.setdefault(each, len(numbers)) for each in found])
        self._is_bare, self._is_likely, self._has_word = (
            np.array([any(test(text) for _, text in each) for each in numbers])[self._group]
            for test in (_BARE.fullmatch, _LIKELY.fullmatch, _label)
        )
        self._far_edge = rows  # of the rows that each suspect adds up, once it is seen to
        # The values were rounded to the largest step that divides them all, such as 0.01 or 5.
        # Above 1e9 a float cannot hold the finest step, so those values have no say.
        multiples = np.rint(values[abs(values) < 1e9] / _FINEST_STEP).astype(np.int64)
        self._step = np.gcd.reduce(multiples) * _FINEST_STEP

    def verdict(self) -> tuple[list[int], dict[str, Iterable[int]]]:
        """Return the rows to be dropped, and by their kind of doubt those that need a warning."""
        dropped, unproved = np.zeros((2, len(self._rows)), bool)
        for _ in range(_DEPTH):
            sums, repeats, near = self._compare(dropped)
            if repeats.any() and not sums.any():
                # A subtotal of one row looks just like a fee that was paid twice. It is proved
                # only by a larger total that adds up without it.
                sums = self._compare(dropped | repeats)[0]
                sums |= repeats & sums.any()
            if not sums.any():
                # What remains of a label that is proved elsewhere is a total with a slip in it.
                is_proved = np.bincount(self._group, dropped)[self._group] >= ENOUGH_SUMS
                sums = is_proved & self._is_usual(dropped) & ~dropped
                unproved |= sums
            if not sums.any():
                break
            dropped |= sums
        # A row that is kept gets a warning if it reads like a total, and the numbers half agree.
        # A possible name needs two signs, and is cleared by being a part of a total.
        signs = dropped.sum() + repeats
        half_agree = np.where(self._is_likely, signs > 0, (signs > 1) & ~self._is_part(dropped))
        doubtful = self._is_bare | near | half_agree
        # One that is dropped gets a warning if it may be a name, and is the only sum, in mid-table.
        may_be_chance = ~self._is_likely & ~self._is_last & (dropped.sum() == 1)
        doubtful = np.where(dropped, may_be_chance | unproved | ~self._has_word, doubtful)

        # A bare "Total" that ends the table needs no sum, unless other rows have it as a category.
        kept_alike = (self._group == self._group[-1]) & ~dropped
        if self._is_bare[-1] and self._is_last[-1] and np.array_equal(kept_alike, self._is_last):
            dropped[-1], doubtful[-1] = True, not near[-1]
        return self._rows[dropped].tolist(), {
            "kept": self._rows[doubtful & ~dropped],
            "dropped": self._rows[doubtful & dropped],
            "stray": self._strays(dropped) if dropped.any() else [],
        }

    def _is_part(self, dropped: NDArray) -> NDArray:
        """Say which suspects lie among the rows that a dropped one adds up."""
        is_part = np.zeros(len(self._values), bool)
        for start, stop in map(
            sorted, zip(self._rows[dropped], self._far_edge[dropped], strict=True)
        ):
            is_part[start:stop] = True
        return is_part[self._rows]

    def _strays(self, dropped: NDArray) -> Iterable[int]:
        """Return the rows under the last total, if they are few, and fewer than it adds up."""
        total, start = self._rows[dropped][-1], self._far_edge[dropped][-1]
        under = range(total + 1, len(self._values))
        return under if len(under) < min(total - start, _STRAYS) else []

    def _compare(self, left_out: NDArray) -> tuple[NDArray, NDArray, NDArray]:
        """Say which other suspects add up, which only repeat one row, and which are near a sum."""
        totals = self._values[self._rows]
        float_error = _FLOAT_ERROR * abs(self._values).sum()
        most_rounding = _MOST_ROUNDING * abs(totals) + _FINEST_STEP
        nearness = np.where(self._is_last, _NEAR_AT_THE_END, _NEAR)
        sums, repeats, near = np.zeros((3, len(totals)), bool)
        for amount, count, edge in self._stretches(left_out):
            # The total and each of its parts may be out by half a step.
            rounding = np.minimum((count + 1) * self._step / 2 + float_error, most_rounding)
            error = abs(totals - amount)
            adds_up = (count >= 2) & (error <= rounding)
            self._far_edge = np.where(adds_up & ~sums & ~left_out, edge, self._far_edge)
            sums |= adds_up
            repeats |= (count == 1) & (error <= rounding)
            # A real total exceeds its rows when some of them are withheld.
            exceeds = self._is_likely & (totals / amount > 1)
            near |= (count >= 2) & (exceeds | (error < nearness * abs(totals)))
        # Among the many rows of one supplier or category, a few add up by chance.
        believed = self._is_usual(sums | repeats | left_out) & ~left_out
        return sums & believed, repeats & ~sums & believed, near & self._is_usual(near | left_out)

    def _stretches(self, left_out: NDArray) -> Iterator[tuple[NDArray, NDArray, NDArray]]:
        """Yield the sum and the number of the rows from each suspect to an edge, and that edge."""
        # Zeros add up to anything, so they count as rows only in a table known to have totals.
        is_part = (self._values != 0) | left_out.any()
        is_part[self._rows[left_out]] = False
        amounts = np.r_[0, np.cumsum(self._values * is_part)]
        counts = np.r_[0, np.cumsum(is_part)]
        everything = len(self._edges)
        most = min(_REACH, everything)
        for reach in (-everything, *range(-most, most), everything):
            start = self._rows + (reach > 0)
            stop = self._edges.take(np.searchsorted(self._edges, start) + reach, mode="clip")
            amount = np.sign(reach) * (amounts[stop] - amounts[start])
            yield amount, abs(counts[stop] - counts[start]), stop

    def _is_usual(self, holds: NDArray) -> NDArray:
        """Say whether something holds for most rows with each label. A likely label wins a tie."""
        share = (np.bincount(self._group, holds) / np.bincount(self._group))[self._group]
        return np.where(self._is_likely, share >= 0.5, share > 0.5)
