"""E Y and E exp(s Y), for a law with no formula for them.

Let T be how far Y lies beyond its median, on one side, and S(t) = P(T > t). Then E exp(s T) is an
integral of exp(s t) S(t), and E Y follows from two such integrals for ln(1 + T). They are taken in
logarithms, since exp(s t) may be huge where S(t) is tiny. Where the density is known it takes over
from S in the tail, because it keeps its digits much further out.

The difficulty is a tail with no end. Floats see only so much of it, and what they do not see can
make the mean infinite. `follow` goes as far as they see, and looks at how the *weighted* tail,
exp(s t) times the tail, behaves there:

- It is not falling. The mean is given as infinite, with a warning unless the tail is SciPy's. If
  it is bending down, and so may yet fall, there is no answer to give, unless what is seen is
  already too large for a float. Then a warning says so.
- It is falling. For SciPy the rest is added as a geometric series, with any bend counted as error.
  For a user's function the rest is left out, and counted as error.
- It is falling, but the tail is lost in the rounding of 1 - H, or falls ever more slowly. So do
  Student's tail, the lognormal's, and Weibull's with a shape below 1, which give no mean. There is
  a warning.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from .._types import Array, Estimate, Function, Mask, Sides
from .accuracy import ACCURACY, warn, warn_if_inaccurate
from .fitting import fit
from .search import first_success, solve

# No tail is followed beyond this distance, where squares and cubes are about to overflow.
_FARTHEST = 1e100
# A tail probability is seen while it is this many times its error.
_CLEAR_OF_ERROR = 100
# The density takes over where this much probability is left, before 1 - cdf loses digits.
_TAIL_FOR_DENSITY = 0.05
# A part that is exp(-50) times the largest is left out of an integral.
_NEGLIGIBLE = 50
# Once the logarithm of an integral is past this, it is so far beyond floats that its digits, and
# whether it is finite, no longer matter.
_HOPELESS = 3000
# A tail that vanishes from above this logarithm (of 4e-18) was lost by subtraction, not underflow.
_SHALLOW = -40
# Relative changes in a tail's rate of decay. A fall by more than rounding is slowing. A normal tail
# quickens by a fifth or more between the stretches, and a gamma tail by under 1%.
_SLOWING, _QUICKENING = -1e-6, 0.05
# A rate of decay that gains this share of s between the stretches may yet pass s. Poisson's does.
# A negative binomial's levels off, and gains less unless it counts thousands of successes.
_CATCHING_UP = 1e-3
_MOST_EDGES = 500  # taken from a mesh for an integral of S, which is slow but has no spikes
# An even grid this fine comes near enough to the top of any peak that is not hopeless.
_EVEN_POINTS = 65

_CURE = "A built-in seed, or a SciPy distribution, knows more of its tail than a function of yours"


@dataclass(frozen=True)
class Rest:
    """A weighted tail from `start` on, where its logarithm is `height` and falls at this `rate`.

    It is added to the integral if `counted`. `doubtful` says that it might be infinite after all.
    """

    start: float
    height: float = -np.inf
    rate: float = 1
    relative_error: float = 1
    counted: bool = False
    doubtful: bool = False

    def added_to(self, log_total: float, error: float = 0) -> float:
        """The logarithm of the whole, after any warning. `error` is relative to the part before."""
        log_rest = self.height - np.log(self.rate)
        log_whole = np.logaddexp(log_total, log_rest)
        error += self.relative_error * np.exp(log_rest - log_whole)
        if self.doubtful:
            warn_if_inaccurate(
                np.inf,
                "floats cannot tell whether the mean is finite. If the tail goes on falling as "
                f"fast, the result is accurate to about {max(error, ACCURACY):.0e}. {_CURE}",
            )
        elif not log_whole > _HOPELESS:
            warn_if_inaccurate(error, "the mean depends on a tail that is partly lost in rounding")
        return log_whole if self.counted else log_total


def follow(
    log_tail: Function, s: float, start: float, farthest: float, trusted: bool
) -> Rest | None:
    """What is left of exp(s t + log_tail(t)) where it is last seen, or None if that is infinite.

    The tail is seen where `log_tail` is finite. The search for the last such t begins at `start`.
    """

    def unseen(t: Array) -> Mask:
        return (t > farthest) | (t > 0) & ~np.isfinite(log_tail(np.clip(t, 0, farthest)))

    last = first_success(unseen, np.array([start]))[0] * (1 - ACCURACY)  # just inside the view
    start = start if start < last else 0
    # The rate of decay is measured on two stretches, which stop short of the last ragged digits.
    # Their length is whole if it can be, so that a tail with steps is met at the same phase.
    step = (last - start) / 5
    step = np.floor(step) or step
    t = last - step * np.array([2.5, 1.5, 0.5, 0])
    levels = log_tail(t)
    earlier_decay, decay = -np.diff(levels[:3]) / step
    change = decay - earlier_decay
    heights = s * t + levels
    rate = decay - s
    if not trusted:  # it may plunge after the stretches; its last value is good to a factor of e
        rate = max(rate, (heights[2] - heights[3] - 1) / (t[3] - t[2]))

    # A user's tail may be noisy, so it is falling only if its whole length loses a factor of e.
    falling = rate > (ACCURACY * s if trusted else 1 / last)
    ragged = np.isinf(levels[2])  # a formula may cancel to 0 here and there before it gives out
    if ragged or not falling:
        if heights.max() > _HOPELESS:
            if not ragged and change > _CATCHING_UP * s:
                warn(RuntimeWarning("the mean is too large for a float, but it may be finite"))
            return None
        if not change < _QUICKENING * decay:
            raise ValueError(
                "the mean cannot be computed: it depends on a tail that is lost in rounding, and "
                f"may be infinite. {_CURE}"
            )
        if not trusted:
            warn_if_inaccurate(np.inf, f"floats cannot tell whether the mean is infinite. {_CURE}")
        return None
    cut_short = last < farthest / 2
    doubtful = (cut_short and levels[3] > _SHALLOW) or change < _SLOWING * decay
    if trusted:
        return Rest(t[2], heights[2], rate, min(1, abs(change) / rate), True, doubtful)
    return Rest(last, heights[3], rate, doubtful=doubtful)


def part_that_matters(log_f: Function, start: float, stop: float, mesh: Array) -> Array:
    """A grid from `start`, which ends before `stop` if the rest of exp(log_f) is negligible."""
    distances = 2.0 ** np.arange(-4, np.log2(_FARTHEST))
    grid = np.hstack([start, start + distances, mesh, stop - distances, stop])
    grid = np.unique(np.clip(grid, start, stop))
    heights = log_f(grid)
    last = np.flatnonzero(heights >= heights.max() - _NEGLIGIBLE)[-1]
    return grid[: last + 2]


def _no_noise(t: Array) -> Array:
    return np.full_like(t, -np.inf)


def _log_integral(
    log_f: Function,
    start: float,
    stop: float,
    mesh: Array,
    log_noise: Function = _no_noise,
    magnitude: float = 1,
) -> tuple[float, float]:
    """The logarithms of the integral of exp(log_f), and of its error. `magnitude` is for `fit`."""
    if stop <= start:
        return -np.inf, -np.inf
    grid = part_that_matters(log_f, start, stop, mesh)
    grid = np.union1d(grid, np.linspace(start, grid[-1], _EVEN_POINTS))
    peak = log_f(grid).max()
    if not abs(peak) < _HOPELESS:
        return peak, -np.inf

    def scaled(log: Function) -> Function:
        return lambda t: np.exp(np.minimum(log(t) - peak, _NEGLIGIBLE))

    table = fit(scaled(log_f), grid, magnitude=magnitude, rounding_error=scaled(log_noise))
    noise = log_noise(np.linspace(start, stop, _EVEN_POINTS)).max()  # even where f was lost
    return peak + np.log(table.mass), np.logaddexp(peak + np.log(table.error), noise)


@dataclass(frozen=True)
class Tails:
    """What the means need to know of a law. It is `trusted` if its formulas are SciPy's."""

    median: float
    support: Sides
    mesh: Array
    tail: Callable[[Array, bool], Estimate]  # as `Law.tail`
    log_pdf: Function | None = None
    trusted: bool = False

    def mean(self) -> float:
        """E Y, which is NaN if both tails make it infinite."""
        # In t = ln(1 + distance), a tail that falls as a power falls exponentially.
        above, below = (float(np.expm1(self._side(s, in_logs=True))) for s in (1, -1))
        return self.median + above - below

    def log_mean_exp(self, s: float) -> float:
        """ln E exp(s Y), for s other than 0."""
        return s * self.median + self._side(s, in_logs=False)

    @np.errstate(all="ignore")
    def _side(self, s: float, in_logs: bool) -> float:
        """ln E exp(|s| T), on the side that the sign of s points to.

        T is the signed distance from the median, or if `in_logs` it is ln(1 + distance), and 0 on
        the other side.
        """
        upper, outwards, s = s > 0, np.sign(s), abs(s)

        def t_of(distance: Array) -> Array:
            return np.log1p(np.maximum(distance, 0)) if in_logs else distance

        def y_of(t: Array) -> Array:
            return self.median + outwards * (np.expm1(t) if in_logs else t)

        def log_survival(t: Array) -> Array:
            values, errors = self.tail(y_of(t), upper)
            return np.log(values * (values > _CLEAR_OF_ERROR * errors))

        def log_density(t: Array) -> Array:
            assert self.log_pdf is not None
            values = self.log_pdf(y_of(t)) + in_logs * t
            return np.where(np.isfinite(values), values, -np.inf)  # a pole is only a point

        mesh = t_of(outwards * (self.mesh - self.median))
        distance_to_end = outwards * (self.support[upper] - self.median)
        end, farthest = t_of(np.array([distance_to_end, _FARTHEST]))
        if end < np.inf:
            rest: Rest | None = Rest(end)
        elif self.log_pdf is None:
            rest = follow(log_survival, s, 0, farthest, self.trusted)
        else:  # a density may have gaps, so start from beyond them
            rest = follow(log_density, s, min(mesh.max(), farthest / 2), farthest, self.trusted)
        if rest is None:
            return np.inf

        # E exp(s T) = exp(s a) + the integral of s exp(s t) S(t) from a to c
        #                       + the integral of (exp(s t) - exp(s c)) g(t) from c on,
        # where a is so low that T is hardly ever less, and c is where the density takes over.
        a, c = max(mesh.min(), -_NEGLIGIBLE / s), rest.start
        if self.log_pdf is not None:
            level = np.array([-_TAIL_FOR_DENSITY])
            c = min(c, solve(lambda t: -self.tail(y_of(t), upper)[0], level)[0])

        def weighted_survival(t: Array) -> Array:
            return s * t + np.log(s * self.tail(y_of(t), upper)[0])

        def weighted_noise(t: Array) -> Array:
            return s * t + np.log(s * self.tail(y_of(t), upper)[1])

        def weighted_density(t: Array) -> Array:
            return s * t + np.log(-np.expm1(s * (c - t))) + log_density(t)

        some_edges = mesh[:: 1 + len(mesh) // _MOST_EDGES]
        # t is rounded when it is added to the median, and the fit must not chase that noise.
        magnitude = max(1, abs(self.median))
        bulk = _log_integral(weighted_survival, a, c, some_edges, weighted_noise, magnitude)
        middles = (mesh[:-1] + mesh[1:]) / 2  # a density may be 0 at both edges of a piece
        far = _log_integral(weighted_density, c, rest.start, np.append(mesh, middles))
        log_total, log_error = np.logaddexp(bulk, far)
        log_total = np.logaddexp(s * a, log_total)
        if self.log_pdf is None:  # the integral of S has the factor s
            rest = replace(rest, height=rest.height + np.log(s))
        if in_logs:  # the weight is only the distance, and no ordinary tail hides a mean from that
            rest = replace(rest, doubtful=False)
        return rest.added_to(log_total, np.exp(log_error - log_total))
