"""Tests of whether data follows Benford's law."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._input.data_values import present_numbers
from .._numerics.accuracy import warn
from .._numerics.exact import log_sizes
from ..digits import benford_probabilities, leading_digits, significand
from ._digit_test import DigitTest, tally, warn_if_few


class UniformityTest(NamedTuple):
    """The `statistic` and `p_value` of a test that the fractional parts of log x are uniform."""

    statistic: float
    p_value: float


class ConformityReport(DigitTest):
    """A `DigitTest` of the leading digits, with three more tests that run when first asked for."""

    def __init__(self, values: NDArray, digits: int, base: int, missing: int) -> None:
        law = benford_probabilities(digits, base)
        digits, base = int(digits), int(base)
        found = leading_digits(values, digits, base)
        counts = np.bincount(found, minlength=base**digits)
        self._values = values[found > 0] if counts[0] else values.copy()  # the caller's may change
        skipped = _reasons(values[found == 0] if counts[0] else values[:0], missing)
        if not self._values.size:
            cause = f"all were skipped ({tally(skipped)})" if skipped else "none was given"
            raise ValueError(f"there are no values to test: {cause}")
        labels = np.arange(base ** (digits - 1), base**digits)
        subject = "first digit" if digits == 1 else f"first {digits} digits"
        super().__init__(subject, base, labels, counts[labels], law, skipped)

    @cached_property
    def second_digit(self) -> DigitTest:
        """The test of the second significant digit alone, from 0 to ``base - 1``."""
        base = self.base
        law = benford_probabilities(2, base).reshape(base - 1, base).sum(axis=0)
        counts = np.bincount(leading_digits(self._values, 2, base) % base, minlength=base)
        test = DigitTest("second digit", base, np.arange(base), counts, law, dict(self.skipped))
        warn_if_few(test)
        _warn_if_short(self._values, 2, base)
        return test

    @cached_property
    def ks(self) -> UniformityTest:
        """The Kolmogorov-Smirnov test that the fractional parts of log x are uniform, by (2.6).

        Its p-value assumes continuous data: heavy rounding alone can make it small.
        """
        from scipy import stats  # slow to import

        statistic = max(self._gaps)
        return UniformityTest(statistic, float(stats.kstwo.sf(statistic, self.n)))

    @cached_property
    def kuiper(self) -> UniformityTest:
        """Kuiper's test of the same, whose statistic does not depend on the data's units.

        The p-value is the large-sample one, with Stephens' correction for finite n.
        """
        statistic = sum(self._gaps)
        t = statistic * (math.sqrt(self.n) + 0.155 + 0.24 / math.sqrt(self.n))
        if t < 0.3:  # the series converges slowly here, to 1
            return UniformityTest(statistic, 1.0)
        squares = (np.arange(1, 101) * t) ** 2
        p_value = 2 * np.sum((4 * squares - 1) * np.exp(-2 * squares))
        return UniformityTest(statistic, float(np.clip(p_value, 0, 1)))

    @cached_property
    def _gaps(self) -> tuple[float, float]:
        """How far the empirical cdf of <log x> rises above the uniform cdf, and falls below it."""
        u = np.sort(np.log(significand(self._values, self.base))) / math.log(self.base)
        steps = np.arange(self.n + 1) / self.n
        return float(np.max(steps[1:] - u)), float(np.max(u - steps[:-1]))


def conformity(values: Any, digits: int = 1, base: int = 10) -> ConformityReport:
    """Compare the leading digits of data with Benford's law, which follows from (2.2).

    Negative values count by their size. Zeros, missing values (NaN, None, NA or masked) and
    infinities have no leading digit: they are left out, and counted in ``skipped``.

    Parameters
    ----------
    values : list, array, pandas Series, or the Column that `read_column` returns
        Integers of any size, floats of any width, ``Decimal`` or ``Fraction``.
    digits : int
        How many leading digits to test together, with ``base**digits`` at most 1,000,000.
    base : int
        A whole number, at least 2.

    Returns
    -------
    ConformityReport
        Shows as a table, and draws itself with ``plot()``. It also has ``intervals()``,
        ``simulated_p_value()``, and ``against(model)`` for a test of some other law.

    Warns
    -----
    UserWarning
        If some digit is expected fewer than 5 times, which makes the p-value unreliable; if whole
        numbers have fewer digits than the test uses; or if several columns are pooled.

    Examples
    --------
    >>> report = conformity([2**k for k in range(1000)] + [0])
    >>> report.counts
    array([301, 176, 125,  97,  79,  69,  56,  52,  45])
    >>> report.n, report.skipped, round(report.chi2, 2)
    (1000, {'zero': 1}, 0.16)
    """
    if len(getattr(values, "columns", ())) > 1:
        raise ValueError("values is a table of several columns: choose one, as in table[name]")
    is_array = hasattr(values, "__array__") and not np.isscalar(values)
    if isinstance(values, str | bytes | Mapping) or not (is_array or hasattr(values, "__iter__")):
        raise TypeError(f"values must be a list or array of numbers, not {type(values).__name__}")
    array, missing = present_numbers("values", values if is_array else list(values))
    report = ConformityReport(array, digits, base, missing.size - array.size)
    if missing.size > max(missing.shape, default=1):
        warn(
            f"the values have the shape {missing.shape}, and their columns were pooled: choose "
            "one, as in values[:, 0], or pass np.ravel(values) if they belong together"
        )
    warn_if_few(report)
    _warn_if_short(report._values, int(digits), report.base)
    return report


def _reasons(digitless: NDArray, missing: int) -> dict[str, int]:
    logs = log_sizes(digitless)
    counts = {
        "zero": np.sum(logs == -np.inf),
        "missing": np.sum(np.isnan(logs)) + missing,
        "infinite": np.sum(logs == np.inf),
    }
    return {reason: int(count) for reason, count in counts.items() if count}


def _warn_if_short(values: NDArray, digits: int, base: int) -> None:
    """Warn of counts like 7, which is tested as 70. Among amounts like 6.95, a 7 is 7.00."""
    if digits == 1:
        return
    least = base ** (digits - 1)
    sizes = np.abs(values if values.dtype == object else values.astype(float))
    small = sizes[sizes < least]
    short = np.count_nonzero(small % 1 == 0)
    if 2 * short > small.size:
        warn(
            f"{short:,} whole numbers have fewer than the {digits} digits that this test uses. "
            "They count as if zeros followed, which makes false spikes at round numbers: "
            f"test only the values of size {least:,} or more"
        )
