"""The properties that exercises ask for. Each function raises ValueError if its property fails."""

import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from benford_lib import AccuracyWarning, Seed, Variable
from benford_lib._for_book import Array, Function, find_jumps, told_apart

from .answers import evaluate
from .checking import require

# The one allowance for rounding, which chapter 1 states. It covers a computer's, not a person's.
ACCURACY = 1e-9
# Far more than rounding moves a jump, and far less than any interval that a person types.
_NUDGE = 1e-7
_FAR = np.r_[np.arange(0.013, 6, 0.05), 6.3 * 1.37 ** np.arange(17)]


def probes(low: float, high: float, corners: ArrayLike = ()) -> Array:
    """Points inside (low, high) that meet any interval 0.001 wide, and flank each corner.

    None is a corner or a round number, so a function's value exactly at a jump never counts.
    """
    flanks = np.add.outer(np.r_[corners, high], (-_NUDGE, _NUDGE))
    points = np.union1d(np.arange(1000 * low, 1000 * high) / 1000 + _NUDGE, flanks)
    return points[(points > low) & (points < high)]


def apart(value: float, other: float, digits: int = 3) -> str:
    """The value, with enough digits not to be taken for the other."""
    return told_apart(value, other, digits)[0]


def if_rounded(miss: float) -> str:
    """The end of a message, for a miss that is small enough to come from a rounded number."""
    return ". If you rounded a number, give it as a formula" if abs(miss) < 0.01 else ""


def require_close(
    name: str, got: ArrayLike, want: ArrayLike, at: ArrayLike, variable: str, tol: float = ACCURACY
) -> None:
    """Fail at the worst point: "g(y) is 0.2 at y = 0.4, where it should be 0.5"."""
    got, want, at = (array.ravel() for array in np.broadcast_arrays(got, want, at))
    gaps = np.nan_to_num(np.abs(got - want), nan=np.inf)
    i = np.argmax(gaps)
    found, wanted = told_apart(got[i], want[i])
    hint = if_rounded(gaps[i])
    require(
        gaps[i] <= tol,
        f"{name} is {found} at {variable} = {at[i]:.8g}, where it should be {wanted}{hint}",
    )


def require_seed_of(answer: Any, seed: Function, corners: Sequence[float]) -> None:
    """The answer is `seed`, which climbs from its first corner to its last.

    A density has only one seed, by (4.4). A fault is told in terms of g, which the student knows.
    """
    y = along_the_line(answer, corners)
    values = evaluate(answer, "H", y)
    if (wrong := ~(np.abs(values - seed(y)) <= ACCURACY)).any():
        y, values = y[wrong], values[wrong]
        i = np.argmin(np.where(np.abs(values - 0.5) < 0.501, np.inf, np.abs(y)))
        require(
            abs(values[i] - 0.5) < 0.501,
            f"a seed's values must lie in [0, 1], but H(y) is {values[i]:.4g} at y = {y[i]:.6g}",
        )
        g = values - evaluate(answer, "H", y - 1)
        require_close("H(y) - H(y - 1)", g, seed(y) - seed(y - 1), y, "y")
        require_close("H(y)", values, seed(y), y, "y")


def along_the_line(answer: Any, corners: Sequence[float]) -> Array:
    """Probes from the first corner to the last, and sparser ones for a thousand units beyond."""
    low, high = corners[0] - 0.01, corners[-1] + 0.01
    declared = answer.breakpoints if isinstance(answer, Seed) else ()
    return np.r_[low - _FAR[::-1], probes(low, high, np.r_[corners, declared]), high + _FAR]


def require_continuous(name: str, function: Function, grid: Array) -> None:
    places, sizes = find_jumps(function, grid, least=1e-7)
    if len(places):
        i = np.argmax(np.abs(sizes))
        raise ValueError(f"{name} jumps by {abs(sizes[i]):.3g} at y = {places[i]:.8g}")


def with_error(method: Callable[[Any], Any], argument: Any) -> tuple[Any, float]:
    """A result of the library's, and the error to allow: more than ACCURACY only if it warns."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", AccuracyWarning)
        result = method(argument)
    return result, max([ACCURACY, *(getattr(item.message, "error", 0) for item in caught)])


def require_benford(X: Variable, *bases: float, name: str = "X") -> None:
    for base in bases:
        deviation, error = with_error(X.deviation, base)
        require(
            deviation < error,
            f"{name} is not Benford in base {base:.10g}: its deviation there is {deviation:.3g}"
            + if_rounded(deviation),
        )
        require(
            error < 1e-4,
            f"{name} is too rough to check: in base {base:g} the error may be {error:.0e}",
        )


def require_within(X: Variable, low: float, high: float, answer: Any = None) -> None:
    """X never leaves [low, high], however thin its tails.

    If the `answer` behind X is a plain function, a tail that rounds to 0 is taken to be 0.
    """
    start, stop = low * (1 - 1e-6), high * (1 + 1e-6)  # a flat end is found only this closely
    for side, chance in ((f"< {low:g}", X.cdf(start)), (f"> {high:g}", 1 - X.cdf(stop))):
        require(chance < ACCURACY, f"P(X {side}) is {chance:.3g}, not 0{if_rounded(chance)}")
    (first, last), error = with_error(X.icdf, [0, 1])
    if error < 1:  # a flatter end is found less closely, and this error is in its logarithm
        start, stop = start / (1 + 10 * error), stop * (1 + 10 * error)
    if callable(answer) and not isinstance(answer, Seed):
        first = low if first == 0 and X.pdf(start) == 0 else first
        last = high if last == np.inf and X.pdf(stop) == 0 else last
    require(
        start <= first and last <= stop,
        f"X is very seldom outside [{low:g}, {high:g}], but it can be: its support runs from "
        f"{apart(first, low)} to {apart(last, high)}",
    )


def require_chance(X: Variable, x: ArrayLike, want: ArrayLike, name: str = "P(X < x)") -> None:
    chance, error = with_error(X.cdf, x)
    require_close(name, chance, want, x, "x", error)
