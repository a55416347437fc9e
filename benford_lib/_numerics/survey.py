"""Examine a user's function: that it is a seed, where it settles, and what it has that is narrow.

A function can only be asked for its values, at finitely many points. By (4.1), though, a seed that
is at its limit across one whole unit stays there: it has *settled*. So the survey

1. refuses what is plainly wrong near 0;
2. walks outwards, at doubling distances, to a unit on each side in which H has settled;
3. tests Definition 4.1 on coarse grids, near and far;
4. *scans* the units between: it reads H at 1,024 points in each, tests it there too, and finds its
   jumps. A table of H must later agree with the scan, so nothing 0.001 wide is missed there.

Afterwards the user's formula is not used beyond where it settled, since it may overflow there.
`upper` is True for the right side, and so it is also the limit of H on that side, 1 or 0.
The sizes of the grids are choices, which trade time against the chance of missing a mistake.
"""

import statistics
from dataclasses import dataclass
from functools import cached_property
from typing import NoReturn

import numpy as np

from .._input.faults import FunctionError
from .._input.jumps import find_jumps
from .._input.user_functions import Vectorised
from .._types import Array, Formula, Function, Scan
from .accuracy import ACCURACY
from .ends import find_end
from .fitting import FINE_UNIT, fit_scanned
from .laws.of_scipy import law_behind
from .laws.seeded import DOUBLINGS, Seeded
from .piecewise import Piecewise
from .search import first_success, last_point
from .seed_checks import check_range, check_steps, limit_fault, rounding_at, step_fault
from .watch import watch

# Step 1. The grid runs outwards from 0, so that the simplest faulty y is the one reported.
_NEAR_ZERO = np.array(sorted(np.arange(-1024, 1025) / 64, key=abs))
_MUST_HAVE_A_VALUE = 2  # within this distance of 0, unless the formula overflows
_PLAIN_FAULT = 1e-4  # smaller faults wait for step 3, so that the larger is reported

# Step 2. Each stop on the walk reads H at eight points of a unit, none of them round.
_ACROSS_A_UNIT = np.arange(8) / 8 + 1 / 64
_FAR_ROUNDING = 1e-6  # how far outside [0, 1] rounding may put H, far out
_SHRINKING = 0.9  # a gap below this share of the previous stop's is still closing
# A formula can be very slow far out, so a gap this small and still closing is left to close.
_FAR_ENOUGH, _SMALL_GAP = 1e6, 1e-6
FARTHEST = 1e100  # beyond this a formula may overflow quietly, so H is taken to be at its limit
_LAST_UNIT = 1e15  # beyond this floats are too sparse to look inside a unit

# Step 3. The far grid is even out to 256, with a step that is no divisor of 1, and then thins out.
_TESTED_REACH = 1e5
_FAR_GRID = np.append(np.arange(16, 256, 0.3), np.geomspace(256, _TESTED_REACH, 100))
# Where to test around a point at which H climbs or jumps, and around its repeat in g.
_AROUND_A_POINT = np.append(np.linspace(-1, 2, 37), [-1e-6, 1e-6, 1 - 1e-6, 1 + 1e-6])
_MOST_BREAKPOINTS = 200  # that are tested around
_MOST_DECLARED_UNITS = 20  # in which H is also tested between every two breakpoints
# Units that are tested finely beyond where H settled. One number at a time is slower.
_BEYOND_FOR_ARRAYS, _BEYOND_FOR_NUMBERS = 8, 2
_EXACT_STEP = 2.0**-30  # for a multiple y of this, y - 1 is exact
# Rounding differs wildly between these unevenly spaced neighbours, and a true gap by under 10%.
_NEIGHBOURS, _STEADY = np.outer([-3.1e-5, 3.1e-5], np.sqrt(np.arange(1, 25))), 0.1
_LONGEST_WALK = 200_000  # in unit steps, to find where H falls

# Step 4. How many units are scanned when the seed is made, and when it is first integrated. A
# function that takes one number at a time is slower, and gets fewer.
_UNITS_AT_FIRST, _UNITS_OF_ARRAYS, _UNITS_OF_NUMBERS = 32, 1024, 256
_CHEAP_UNITS = 128  # a function of arrays that climbs within so many is scanned whole at first
_MOST_EXTRA_POINTS = 300_000  # in the units that are not scanned
_SAME_PLACE = 9  # two jumps are one if they agree to this many decimals


class Surveyed(Seeded):
    """The law of H, or a FunctionError with the property of Definition 4.1 that H breaks."""

    def __init__(self, H: Formula, breakpoints: Array) -> None:
        self._survey = survey = _Survey(H, breakpoints)
        scan = survey.scan(_UNITS_AT_FIRST)
        super().__init__(survey.H, with_jumps(breakpoints, survey.H, scan))
        if twin := law_behind(H):  # if H is SciPy's, it knows its tails
            self.twin, self.complement, self.ends = twin, twin.complement, twin.ends
        self.watches = (watch(survey.H, scan, self.corners),)

    @cached_property
    def ends(self) -> Array:
        return np.column_stack([self._survey.end(upper, self.corners) for upper in (False, True)])

    @cached_property
    def _seed_table(self) -> Piecewise:
        y, values = self._survey.full_scan(self.corners)
        scanned = np.floor(y[[0, -1]]) + [0, 1]
        edges = np.hstack([self.corners, self._between_limits(), scanned])
        return fit_scanned(self.H, edges, (y, values), window=1)

    @cached_property
    def features_of_H(self) -> Array:
        """A seed that is made from this one has no scan, and must be told what this one found."""
        return self._seed_table.features


def with_jumps(breakpoints: Array, function: Function, scan: Scan) -> Array:
    """The declared breakpoints, and any other jumps that the scan leads to, in order."""
    points, values = scan
    jumps = find_jumps(function, points, values=values)[0]
    declared = np.isin(jumps.round(_SAME_PLACE), breakpoints.round(_SAME_PLACE))
    return np.union1d(breakpoints, jumps[~declared])


def between_marks(points: Array) -> Array:
    """A place in each stretch into which the fractional parts of the points cut [0, 1]."""
    marks = np.union1d([0, 1], points % 1)
    return (marks[:-1] + marks[1:]) / 2


def _some(points: Array, most: int) -> Array:
    """An even selection."""
    return points[:: 1 + len(points) // most]


@dataclass(frozen=True)
class _Side:
    close: float  # H is within ACCURACY of its limit from here on, or is slowly closing in on it
    settled: float  # H is taken to be at its limit from here on
    residue: float = 0  # how far from its limit rounding leaves the formula there


class _Survey:
    def __init__(self, H: Formula, breakpoints: Array) -> None:
        self.formula = Vectorised(H, "H")
        self._declared = _some(breakpoints, _MOST_BREAKPOINTS)
        # Between declared breakpoints there may be something narrower than the scan.
        self._between = between_marks(self._declared)
        self._unit = np.union1d(FINE_UNIT, self._between)

        self._origin = self._check_near_zero()
        self._low = self._settle(upper=False)
        self._high = self._settle(upper=True)
        # Roughly where H reaches 1/32, 2/32 and so on.
        levels = np.arange(1, 32) / 32
        self._climbs = first_success(lambda y: self.H(y) >= levels, 0 * levels, within=1 / 64)
        self._check_widely()

    def H(self, y: Array) -> Array:
        """The seed, which is safe at any y."""
        low, high = self._low.settled, self._high.settled
        if not len(y) or low <= y.min() and y.max() <= high:
            return self._read(y)
        values = np.where(y > high, 1.0, 0.0)
        inside = (y >= low) & (y <= high)
        values[inside] = self._read(y[inside])
        return values

    def _read(self, y: Array) -> Array:
        """The formula's values. It may fail once it is close to its limit, but nowhere else."""
        values = self.formula(y)
        if np.isfinite(values).all():
            return values
        failed = ~np.isfinite(values)
        too_soon = failed & (y > self._low.close) & (y < self._high.close)
        if too_soon.any():
            self._refuse_no_value(y[too_soon][0])
        return np.where(failed, y >= self._high.close, values)

    def _gap(self, y: Array, upper: bool) -> Array:
        """How far the formula is from its limit."""
        return np.abs(self.formula(y) - upper)

    def _refuse_no_value(self, y: float) -> NoReturn:
        if self.formula.overflows_at(y):
            raise FunctionError(
                f"H({y:g}) overflows before H has reached its limit. Rearrange the formula: "
                "scipy.special.expit(z), for example, is 1 / (1 + exp(-z)) without overflow",
                y,
            )
        at = np.array([y])
        check_range(at, self.formula(at, strict=True))  # one of these two says why
        raise FunctionError(f"H({y:g}) has no value", y)

    # Step 1

    def _check_near_zero(self) -> float:
        """Refuse what is plainly wrong, and return a y at which H has a value."""
        y = _NEAR_ZERO
        values = self.formula(y)
        finite = np.isfinite(values)
        for failure in y[~finite][:1]:
            if abs(failure) <= _MUST_HAVE_A_VALUE and not self.formula.overflows_at(failure):
                self._refuse_no_value(failure)
        check_range(y[finite], values[finite], _PLAIN_FAULT)
        check_steps(y, self.formula(y - 1), values, _PLAIN_FAULT)
        if not finite.any():  # a seed that climbs far away may overflow all around 0
            y = np.outer(np.geomspace(16, 1e7, 2000), [-1, 1]).ravel().round()
            finite = np.isfinite(self.formula(y))
        if not finite.any():
            self._refuse_no_value(0)
        return y[finite][0]

    # Step 2

    def _settle(self, upper: bool) -> _Side:
        """Walk outwards until H is at its limit, or visibly closing in on it."""
        outwards = 1 if upper else -1
        reached, gap, close = self._origin, np.inf, None
        for distance in DOUBLINGS:
            y = self._origin + outwards * (distance + _ACROSS_A_UNIT)
            values = self.formula(y)
            if len(failures := y[~np.isfinite(values)]):
                return self._settle_before(upper, reached, failures[0], close)
            check_range(y, values, _FAR_ROUNDING)
            gaps = np.abs(values - upper)
            reached, previous_gap, gap = y[0], gap, gaps.max()
            closing = 0 < gap < _SHRINKING * previous_gap

            if gap < ACCURACY and (close is None or not closing):
                # Eight points may miss a notch, so look at the whole unit.
                residue = np.nanmax(self._gap(reached + outwards * self._unit, upper), initial=gap)
                if residue < ACCURACY:
                    close = reached if close is None else close
                    if not closing:
                        return _Side(close, reached, residue)
            if distance > _FAR_ENOUGH and gap < min(_SMALL_GAP, _SHRINKING * previous_gap):
                return _Side(reached if close is None else close, outwards * FARTHEST)
            if distance > _LAST_UNIT and gap == previous_gap:
                break
        if gap < ACCURACY:
            return _Side(reached, outwards * FARTHEST)
        worst = np.argmax(gaps)
        raise limit_fault(upper, y[worst], values[worst])

    def _settle_before(
        self, upper: bool, inside: float, outside: float, close: float | None
    ) -> _Side:
        """The formula gives out between two points, which is no fault once it is at its limit."""
        last = last_point(lambda y: np.isfinite(self.formula(y)), inside, outside)
        if close is not None:
            return _Side(close, last)
        if self._gap(np.array([last]), upper)[0] < ACCURACY and self.formula.overflows_at(outside):
            return _Side(last, last)
        self._refuse_no_value(outside)

    # Step 3

    def _check_widely(self) -> None:
        """Test just beyond where H settled, far out, and wherever H climbs or has a breakpoint."""
        low, high = self._low.settled, self._high.settled
        units = np.arange(_BEYOND_FOR_ARRAYS if self.formula.takes_arrays else _BEYOND_FOR_NUMBERS)
        distances = np.add.outer(units, FINE_UNIT).ravel()
        for upper, y in ((False, low - distances), (True, high + distances)):
            if abs(y[0]) < _TESTED_REACH:
                self._check_stays_settled(y, self._read(y), upper)

        declared_units = np.unique(np.floor(self._declared))[:_MOST_DECLARED_UNITS]
        y = np.hstack(
            [
                _NEAR_ZERO[_NEAR_ZERO % 0.25 == 0],  # round numbers, where formulas fail
                _NEAR_ZERO[::3] + 1 / 181,  # and numbers that are not round at all
                np.outer(_FAR_GRID, [-1, 1]).ravel(),
                np.add.outer(np.append(self._climbs, self._declared), _AROUND_A_POINT).ravel(),
                np.add.outer(declared_units, self._between).ravel(),
            ]
        )
        y = np.round(y / _EXACT_STEP) * _EXACT_STEP
        values = self._read(y)
        for upper, beyond in ((False, y < low), (True, y > high)):
            self._check_stays_settled(y[beyond], values[beyond], upper)
        within = (y >= low) & (y <= high)
        y, values = y[within], values[within]
        check_range(y, values)
        check_steps(y, self.H(y - 1), values)

        # A fall between two points a whole distance apart must happen in one of the unit steps.
        y = np.unique(np.round(y) + 0.25)  # off the whole numbers, where H may well jump
        for i in np.flatnonzero(np.diff(self.H(y)) < -rounding_at(y[1:]))[:1]:
            self._refuse_fall(y[i], y[i + 1])

    def _check_stays_settled(self, y: Array, values: Array, upper: bool) -> None:
        """Refuse a function that leaves its limit again, unless by rounding, which is erratic."""
        settled = (self._high if upper else self._low).settled
        gaps = np.abs(values - upper)
        strays = gaps > ACCURACY + rounding_at(y)
        if not strays.any():
            return
        y, values, gaps = y[strays], values[strays], gaps[strays]
        first = np.argmin(np.abs(y - settled))
        gaps_around = self._gap(y[first] + _NEIGHBOURS.ravel(), upper).reshape(2, -1)
        steady = np.abs(gaps_around / gaps[first] - 1) < _STEADY
        if steady.all(axis=1).any():  # on either side
            worst = np.argmax(gaps)
            check_range(y[[worst]], values[[worst]])
            steps_back = np.ceil(min(abs(y[worst] - settled), _LONGEST_WALK)) + 1
            start = y[worst] - steps_back * upper
            self._refuse_fall(start, start + steps_back)

    def _refuse_fall(self, start: float, stop: float) -> None:
        """Walk from start to stop in unit steps, and refuse the largest fall, if there is one."""
        y: Array = start + np.arange(min(round(stop - start), _LONGEST_WALK + 1) + 1, dtype=float)
        values = self._read(y)
        falls = -np.diff(values)
        if falls.max() > 0:
            i = np.argmax(falls)
            raise step_fault(y[i + 1], values[i], values[i + 1])

    # Step 4

    def scan(self, most_units: int) -> Scan:
        """H on the fine grid, across the units in which it climbs most. It is tested there too."""
        first, last = np.floor([self._low.close - 1, self._high.close + 1])
        room = max(most_units, _CHEAP_UNITS if self.formula.takes_arrays else 0)
        if last - first < room:
            # The formula is used until it settles, so what room is left goes to its two tails.
            spare = (room - (last - first)) // 2
            first = max(first - spare, np.floor(self._low.settled - 1))
            last = min(last + spare, np.floor(self._high.settled + 1))
            units = np.arange(first, last + 1)
        else:
            units = self._steepest(most_units)
        y = np.add.outer(units, FINE_UNIT)  # a row for each unit
        values = self.H(y.ravel()).reshape(y.shape)
        check_range(y.ravel(), values.ravel())
        rows = np.flatnonzero(np.diff(units) == 1)  # those that the next unit follows
        check_steps(y[rows + 1].ravel(), values[rows].ravel(), values[rows + 1].ravel())
        return y.ravel(), values.ravel()

    def _steepest(self, count: int) -> Array:
        """That many units, from those near where H climbs or has a breakpoint."""
        centres = np.unique(np.floor(np.append(self._climbs, _some(self._declared, 32))))
        reach = max(count, 64)  # all of them may lie on one side
        units = np.unique(np.add.outer(np.arange(-reach, reach + 1), centres))
        units = units[(units >= self._low.close - 2) & (units <= self._high.close + 1)]
        distance = np.abs(units[:, None] - centres).min(axis=1)
        # The climb across a unit and its neighbours is rounded, so that ties go to the nearest.
        climb = np.round(self.H(units + 1.999) - self.H(units - 0.999), 10)
        return np.sort(units[np.lexsort((distance, -climb))[:count]])

    def full_scan(self, corners: Array) -> Scan:
        """The longest scan, with a few points in each unit that it leaves out.

        A thin stratum far away leaves the same notch in every unit before it. Those points lie
        between the corners that are known, and so fall into that notch.
        """
        y, values = self.scan(_UNITS_OF_ARRAYS if self.formula.takes_arrays else _UNITS_OF_NUMBERS)
        between = between_marks(np.round(corners % 1, _SAME_PLACE))
        first, last = np.floor([self._low.close, self._high.close])
        if len(between) == 1 or (last - first) * len(between) > _MOST_EXTRA_POINTS:
            return y, values
        left_out = np.setdiff1d(np.arange(first, last + 1), np.floor(y[:: len(FINE_UNIT)]))
        extra = np.add.outer(left_out, between).ravel()
        y, values = np.append(y, extra), np.append(values, self.H(extra))
        order = np.argsort(y, kind="stable")
        return y[order], values[order]

    def end(self, upper: bool, corners: Array) -> tuple[float, float]:
        """The point beyond which H is at its limit, and how far it is seen not to be."""
        side, outwards = (self._high, 1) if upper else (self._low, -1)
        far_out = np.array([outwards * 10 * _FAR_ENOUGH])
        if abs(side.settled) == FARTHEST and self._gap(far_out, upper)[0] > 0:
            return outwards * np.inf, far_out[0]

        def gap(y: Array) -> Array:
            return np.maximum(np.abs(self.H(y) - upper) - side.residue, 0)

        # Halve the range of units, down to the last one in which H is not at its limit.
        median = statistics.median(self._climbs)  # np.median would import numpy.ma, which is slow
        inside = np.floor(median) - 2 * outwards
        outside = np.clip(np.floor(side.settled) + outwards, -2 * _LAST_UNIT, 2 * _LAST_UNIT)
        while abs(outside - inside) > 1:
            middle = np.floor((inside + outside) / 2)
            unsettled = gap(middle + _ACROSS_A_UNIT).any() or gap(middle + self._unit).any()
            inside, outside = (middle, outside) if unsettled else (inside, middle)

        # A path outwards: from the bulk, across that last unit, and a step into the next.
        across = inside + self._unit[::outwards]
        bulk = (min if upper else max)(median, across[0]) - outwards
        return find_end(gap, np.hstack([bulk, across, across[0] + outwards]), corners)
