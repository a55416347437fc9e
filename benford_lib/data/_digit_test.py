"""A test of digits, and how it shows itself: as text, as an HTML table and as a plot."""

import math
from html import escape
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._input.arguments import finite_reals, real, whole
from .._model.log_variable import Rng
from .._model.variable import Variable
from .._numerics.accuracy import warn
from .._types import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_BENFORD = "Benford's law"
_LEAST_EXPECTED = 5  # the usual rule for trusting the chi-square approximation
_SUM_TOLERANCE = 1e-6  # on the sum of a model's probabilities, enough for 32-bit floats
_IMPOSSIBLE = 1e-12  # a variable's probability below this may be only rounding, so counts as 0
_TIE = 1e-12  # equal values of chi-square may differ by this share, through rounding
_COUNTS_AT_ONCE = 10**6  # in a simulation, to bound its memory
_MAX_ROWS = 36  # a longer table shows only the digits that are furthest from the law
_WORST_ROWS = 10
_MAX_BARS = 1000


class DigitTest:
    """Counts of digits beside those that a law expects. `conformity` makes these.

    The law is Benford's, unless the test came from `against`.

    Attributes
    ----------
    n : int
        How many values were counted.
    base : int
        The base of the digits.
    labels : ndarray
        The digits that the other arrays refer to: 1 to 9 for the first decimal digit.
    counts, expected : ndarray
        How often each occurs, and ``n`` times its probability p under the law.
    skipped : dict
        How many values were left out, by reason: "zero", "missing" or "infinite".
    chi2, p_value : float
        Pearson's statistic, and the chance of one as large from independent draws of the law.
    mad : float
        The mean absolute deviation of the observed proportions from the law's.
    z : ndarray
        ``(counts - expected) / sqrt(n p (1 - p))``: signed, with no continuity correction.
    """

    _law_name = _BENFORD  # on the class, since pickled reports may lack it

    def __init__(
        self,
        subject: str,
        base: int,
        labels: NDArray,
        counts: NDArray,
        law: Array,
        skipped: dict[str, int],
    ) -> None:
        from scipy import special

        self._subject = subject
        self.base, self.labels, self.skipped = base, labels, skipped
        self.counts = counts.astype(np.int64)  # a browser counts in 32 bits, too few for squares
        self.n = int(counts.sum())
        self.expected = self.n * law
        excess = counts - self.expected
        self.chi2 = float(_pearson(counts, self.expected))
        self.mad = float(np.mean(np.abs(excess)) / self.n)
        # If only one digit is possible, as in base 2, chi-square is 0 or inf, and p is 1 or 0.
        self.p_value = float(special.chdtrc(max(_degrees_of_freedom(self), 1), self.chi2))
        with np.errstate(divide="ignore", invalid="ignore"):
            self.z = np.where(excess == 0, 0, excess / np.sqrt(self.expected * (1 - law)))

    def intervals(self, confidence: float = 0.95) -> tuple[Array, Array]:
        """The lower and upper ends of a confidence interval for each digit's true share.

        They are Clopper and Pearson's. If the values are independent draws from one source, each
        covers that source's share with at least the given probability. They hold one at a time: for
        all nine at once, use ``confidence=1 - 0.05 / 9``.

        Examples
        --------
        >>> from benford_lib import conformity
        >>> low, high = conformity([2**k for k in range(1000)]).intervals()
        >>> print(low[0].round(3), high[0].round(3))
        0.273 0.33
        """
        from scipy import stats  # slow to import

        tail = (1 - _checked_confidence(confidence)) / 2
        hits, misses = self.counts, self.n - self.counts
        low = np.where(hits == 0, 0, stats.beta.ppf(tail, hits, misses + 1))
        high = np.where(misses == 0, 1, stats.beta.isf(tail, hits + 1, misses))
        return low, high

    def simulated_p_value(self, samples: int = 9999, *, rng: Rng = None) -> float:
        """The p-value of chi-square by simulation, which is sound however few the values are.

        It draws ``samples`` samples of size n from the law. If k of them fit as badly as the data
        or worse, the result is ``(k + 1) / (samples + 1)``, so it is never 0. Its standard error is
        about ``sqrt(p (1 - p) / samples)``. ``rng`` is an integer or a NumPy Generator.

        Examples
        --------
        >>> from benford_lib import conformity
        >>> conformity(range(1, 1000)).simulated_p_value(rng=0)
        0.0001
        """
        samples, generator = whole("samples", samples, least=1), np.random.default_rng(rng)
        law = self.expected / self.expected.sum()
        batch = 1 + _COUNTS_AT_ONCE // len(law)
        as_bad = 0
        for done in range(0, samples, batch):
            counts = generator.multinomial(self.n, law, min(batch, samples - done))
            as_bad += int(np.sum(_pearson(counts, self.expected) >= self.chi2 * (1 - _TIE)))
        return (as_bad + 1) / (samples + 1)

    def against(self, model: Variable | ArrayLike) -> "DigitTest":
        """A new test of the same counts, with a model in place of Benford's law.

        A digit that the model rules out is no degree of freedom, and if it occurs the p-value is 0.
        The p-value assumes that the model was chosen without these values. If it was fitted to
        them, the p-value tends to be too large.

        Parameters
        ----------
        model : Variable, or list of probabilities
            A list has one for each of ``labels``, and adds up to 1. For a SciPy distribution, pass
            ``from_scipy(distribution)``.

        Examples
        --------
        >>> from benford_lib import conformity
        >>> round(conformity(range(1, 1000)).against([1 / 9] * 9).p_value, 6)
        1.0
        """
        law = _probabilities(model, self)
        test = DigitTest(
            self._subject, self.base, self.labels, self.counts, law, dict(self.skipped)
        )
        test._law_name = "The model"
        warn_if_few(test)
        return test

    def plot(self, ax: "Axes | None" = None, *, confidence: float = 0.95) -> "Axes":
        """Draw the observed proportions as bars and the law as points, and return the Axes.

        Parameters
        ----------
        ax : matplotlib Axes, optional
            Where to draw; a new figure by default.
        confidence : float
            Between 0 and 1. Under the law, each bar ends inside its band with at least this
            probability. The bands hold one at a time, so expect a few of many bars to miss.
        """
        from scipy import stats  # slow to import

        confidence = _checked_confidence(confidence)
        labels, law = self.labels, np.minimum(self.expected / self.n, 1)
        if len(labels) > _MAX_BARS:
            raise ValueError(f"a plot holds at most {_MAX_BARS:,} bars: test fewer digits")
        if ax is None:
            import matplotlib.pyplot as plt  # here, so that importing the library stays light

            ax = plt.subplots(figsize=(6.4, 3.6), layout="constrained")[1]
        low, high = np.divide(stats.binom.interval(confidence, self.n, law), self.n)
        few = len(labels) <= _MAX_ROWS
        bars = ax.bar(
            labels, self.counts / self.n, 0.8 if few else 1, color="#56B4E9", label="Data"
        )
        band = ax.bar(
            labels,
            high - low,
            0.4 if few else 1,
            bottom=low,
            color="black",
            alpha=0.25,
            label=f"{100 * confidence:g}% band under the law",
        )
        (points,) = ax.plot(
            labels, law, "o", color="black", ms=4 if few else 2, label=self._law_name
        )
        ticks = labels[:: 1 if len(labels) <= 20 else max(2, round(len(labels) / 9))]
        ax.set_xticks(ticks, [_spell(tick, self.base) for tick in ticks])
        ax.set(xlabel=f"{self._subject.capitalize()} in base {self.base}", ylabel="Proportion")
        ax.set_ylim(0, 1.2 * max(high.max(), self.counts.max() / self.n))  # room for the legend
        ax.legend(handles=[bars, points, band], loc="upper right", ncols=3, frameon=False)
        return ax

    def __repr__(self) -> str:
        """Return the summary and a table in aligned columns."""
        rows = [_headings(self), *_rows(self)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        table = ["  ".join(map(str.rjust, row, widths)) for row in rows]
        return "\n".join(_summary(self) + table)

    def _repr_html_(self) -> str:
        """Return the same as an HTML table, which takes its colours from the page."""
        summary, pad = "<br>".join(map(escape, _summary(self))), 'style="padding: 0.2em 0.6em"'
        head = "".join(f'<th scope="col" {pad}>{heading}</th>' for heading in _headings(self))
        body = "".join(
            f'<tr><th scope="row" {pad}>{label}</th>'
            f"{''.join(f'<td {pad}>{cell}</td>' for cell in cells)}</tr>"
            for label, *cells in _rows(self)
        )
        return (
            f'<p>{summary}</p><div style="overflow-x: auto" tabindex="0">'
            '<table class="dataframe" style="text-align: right" aria-label="Counts by digit">'
            f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
        )


def tally(skipped: dict[str, int]) -> str:
    """Spell out counts by reason."""
    return ", ".join(f"{reason}: {count:,}" for reason, count in skipped.items())


def warn_if_few(test: DigitTest) -> None:
    rarest = test.expected[test.expected > 0].min()
    if rarest < _LEAST_EXPECTED:
        needed = math.ceil(_LEAST_EXPECTED * test.n / rarest)
        warn(
            f"too few values for a reliable chi-square test: there are {test.n:,}, and it takes "
            f"{needed:,} to expect the rarest digit {_LEAST_EXPECTED} times. "
            "The result's simulated_p_value() is reliable at any size"
        )


@np.errstate(divide="ignore", invalid="ignore")
def _pearson(counts: NDArray, expected: Array) -> Array:
    """Chi-square for each row. An impossible digit adds inf if it occurs, and else nothing."""
    return np.nansum((counts - expected) ** 2 / expected, axis=-1)


def _degrees_of_freedom(test: DigitTest) -> int:
    return int(np.count_nonzero(test.expected)) - 1


def _checked_confidence(confidence: float) -> float:
    if real("confidence", confidence, above=0) >= 1:
        raise ValueError(f"confidence must be less than 1, not {confidence}")
    return float(confidence)


def _probabilities(model: Variable | ArrayLike, test: DigitTest) -> Array:
    """The probability that the model gives to each of the test's labels."""
    count = len(test.labels)
    if isinstance(model, Variable):
        # Only a test of the second digit has the label 0. Its law is a sum over the first digit.
        digits = 2 if test.labels[0] == 0 else round(math.log(test.labels[-1] + 1, test.base))
        law = model.digit_probabilities(digits, test.base).reshape(-1, count).sum(axis=0)
        law[law < _IMPOSSIBLE] = 0
        return law / law.sum()

    if np.ndim(model) != 1:
        raise TypeError(
            "model must be a list of probabilities, or a variable such as "
            f"from_scipy(stats.expon()), not {type(model).__name__}"
        )
    law = finite_reals("model", model)
    if len(law) != count:
        raise ValueError(
            f"model must have {count} probabilities, one for each digit, not {len(law)}"
        )
    if law.min() < 0:
        raise ValueError(f"model has the negative probability {law.min():g}")
    if abs(law.sum() - 1) > _SUM_TOLERANCE:
        raise ValueError(
            f"model's probabilities add up to {law.sum():.7g}, not 1: "
            "if they are rounded, or are percentages, divide them by their sum"
        )
    return law / law.sum()


def _spell(label: int, base: int) -> str:
    """Write leading digits in their own base; past Z, colons part the digits."""
    if base <= 36:
        return np.base_repr(label, base)
    return str(label) if label < base else f"{_spell(label // base, base)}:{label % base}"


def _headings(test: DigitTest) -> tuple[str, ...]:
    of_the_law = "Benford %" if test._law_name == _BENFORD else "Model %"
    return "Digit", "Count", "Expected", "Observed %", of_the_law, "z"


def _summary(test: DigitTest) -> list[str]:
    p_value = f"p = {test.p_value:.3g}" if test.p_value >= 1e-300 else "p < 1e-300"
    lines = [
        f"{test._law_name} for the {test._subject} in base {test.base}: n = {test.n:,}.",
        f"Chi-square = {test.chi2:,.2f} (df = {_degrees_of_freedom(test)}), {p_value}; "
        f"MAD = {test.mad:.3g}.",
    ]
    if test.skipped:
        lines.append(f"Skipped ({tally(test.skipped)}).")
    if len(test.labels) > _MAX_ROWS:
        lines.append(f"The {_WORST_ROWS} rows of {len(test.labels):,} with the largest |z|:")
    return lines


def _rows(test: DigitTest) -> list[tuple[str, ...]]:
    shown = np.arange(len(test.labels))
    if len(shown) > _MAX_ROWS:
        shown = np.sort(np.argsort(-np.abs(test.z))[:_WORST_ROWS])
    return [
        (
            _spell(test.labels[i], test.base),
            f"{test.counts[i]:,}",
            f"{test.expected[i]:,.1f}",
            f"{100 * test.counts[i] / test.n:.2f}",
            f"{100 * test.expected[i] / test.n:.2f}",
            f"{test.z[i]:+.2f}",
        )
        for i in shown
    ]
