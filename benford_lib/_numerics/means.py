"""Means, as integrals of tail probabilities. A tail's rate of decay says whether there is one."""

from collections.abc import Callable

import numpy as np

from .._input.arguments import Array
from .accuracy import warn_if_inaccurate
from .fitting import fit
from .search import first_success, solve

# From points and a depth, to the probability beyond each point and its error.
Survival = Callable[[Array, float], tuple[Array, Array]]


def log_weighted_tail(survival: Survival, s: float, start: float, end: float, mesh: Array) -> float:
    """The logarithm of the integral of exp(s t) survival(t) from `start` to `end`, for s > 0."""
    for depth in (1e-60, 1e-290):
        found = _to_depth(survival, s, start, end, mesh, depth)
        if found is not None and found[1] < 1e-10:
            break
    if found is None:
        raise ValueError(
            "the mean cannot be computed: it depends on a tail that is lost in rounding, and may "
            "be infinite. A SciPy distribution keeps more of its tail than a function of your own"
        )
    warn_if_inaccurate(found[1], "the mean depends on a tail that is partly lost in rounding")
    return found[0]


def _to_depth(
    survival: Survival, s: float, start: float, end: float, mesh: Array, depth: float
) -> tuple[float, float] | None:
    """That logarithm and its error, from the part of the tail that is well above `depth`."""

    def log_survival(t: Array) -> Array:
        return np.log(np.maximum(survival(np.maximum(t, start), depth)[0], 1e-320))

    def lost(t: Array) -> np.ndarray:
        value, error = survival(np.maximum(t, start), depth)
        return (value <= error + 1e14 * depth) & (t > start)

    beyond, doubt = -np.inf, 0.0
    if end == np.inf:
        end = first_success(lost, np.array([start + 1]))[0]
        value, error = (x[0] for x in survival(np.array([end]), depth))
        floor = error + 1e14 * depth
        levels = np.log(min(1e4 * floor, 1e-3)) * np.array([1 / 3, 2 / 3, 1])
        t = solve(lambda t: -log_survival(t) + np.minimum(t - start, 0), -levels)
        earlier, rate = -np.diff(levels) / np.maximum(np.diff(t), 1e-12)
        drift, noise = rate - earlier, 1e-9 + 1e-4 * error / floor
        if rate <= s * (1 + noise):
            quickens = drift > 0.15 * rate or rate + 3 * drift > 1.001 * s
            return None if quickens else (np.inf, 0.0)
        if drift < -0.25 * rate and rate < 30 * s:
            return None
        # What is left of a tail that is lost in its error is anything up to that error.
        beyond = s * end + np.log((floor - error / 2) / (rate - s))
        doubt = min(1, error / floor + (abs(drift) + noise * 1e-3) / (rate - s))

    grid = np.r_[
        np.linspace(start, end, 33), end - 2.0 ** np.arange(-4, 20), mesh[:: 1 + len(mesh) // 500]
    ]
    grid = np.unique(np.clip(grid, start, end))
    peak = np.max(s * grid + log_survival(grid))
    table = fit(
        lambda t: np.exp(s * t + log_survival(t) - peak),
        grid,
        continuous=True,
        rounding_error=lambda t: np.exp(
            np.minimum(s * t + np.log(survival(t, depth)[1] + 1e-320) - peak, 0)
        ),
    )
    total = np.logaddexp(peak + np.log(table.mass), beyond)
    return total, table.error * np.exp(peak - total) + doubt * np.exp(beyond - total)
