"""Checks for the exercises of chapter 11."""

from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import as_number, as_variable, evaluate
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import (
    apart,
    if_rounded,
    probes,
    require_benford,
    with_error,
)
from benford_lib import from_pdf, from_seed, seeds
from benford_lib._for_book import Array


def _first_two_coefficients(wrapped: Any) -> Array:
    def with_poles(u: Any) -> Any:
        try:
            return wrapped(u)
        except (ZeroDivisionError, ValueError):  # where NumPy would give inf, math raises
            return np.inf

    X = from_pdf(lambda x: evaluate(with_poles, "wrapped", np.log(x) % 1) / x, (1, np.e))
    return np.abs(X.log(np.e).fourier([1, 2]))


@checks("11.2")
def balanced_twice(answer: Any) -> str:
    # Steps of the golden ratio fall in with no period, however short.
    u = np.r_[probes(0, 1), np.arange(1, 4000) * (np.sqrt(5) - 1) / 2 % 1]
    values = evaluate(answer, "wrapped", u)
    lowest = np.argmin(values)
    require(
        values[lowest] >= -1e-12,
        f"a density cannot be {values[lowest]:.3g}, as it is at u = {u[lowest]:.8g}",
    )
    try:
        sizes, error = with_error(_first_two_coefficients, answer)
    except ValueError as fault:
        area = values[-3999:].mean()
        require(abs(area - 1) < 0.05, f"it should integrate to 1, not {area:.2g}")
        reason = str(fault).split(". ")[0] + if_rounded(area - 1)
        raise ValueError(f"with f(x) = wrapped(ln x) / x, {reason}") from None
    unevenness = np.abs(values - 1).mean()
    require(unevenness > 1e-13, "this is the uniform density")
    for n, size in enumerate(sizes, start=1):
        require(
            size < min(error, unevenness / 100),
            f"coefficient {n} has size {size:.3g}, where it should be 0{if_rounded(size)}",
        )
    return "It is not uniform, although its first two coefficients vanish."


@checks("11.3")
def every_base_to_36(answer: Any) -> str:
    X = as_variable(answer)
    require_benford(X, *range(36, 1, -1))
    deviation = X.deviation(37)
    require(deviation > 1e-3, f"the deviation in base 37 is only {apart(deviation, 1e-3, 2)}")
    return f"It is Benford in bases 2 to 36, and has deviation {deviation:.2g} in base 37."


@checks("11.4")
def wide_enough_normal_seed(answer: Any) -> str:
    sigma = as_number(answer)
    require(0 < sigma <= 1.7, f"sigma should be positive and at most 1.7, not {sigma}")
    # Once it is small, the deviation is that of the first coefficient, whose size and whose phase
    # are both at their worst in base 100.
    deviation = from_seed(seeds.normal(0, sigma), base=10).deviation(100)
    require(deviation < 1e-6, f"the deviation in base 100 is {apart(deviation, 1e-6)}")
    return f"The deviation is largest in base 100, where it is {deviation:.2g}."
