"""A test of digits, and how it shows itself: as text, as an HTML table and as a plot."""

from html import escape
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from .._input.arguments import real
from .._types import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_HEADINGS = ("Digit", "Count", "Expected", "Observed %", "Benford %", "z")
_MAX_ROWS = 36  # a longer table shows only the digits that are furthest from the law
_WORST_ROWS = 10
_MAX_BARS = 1000


class DigitTest:
    """Counts of digits beside those that Benford's law expects. `conformity` makes these.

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
        Pearson's statistic, and the chance of one as large from independent Benford values.
    mad : float
        The mean absolute deviation of the observed proportions from the law's.
    z : ndarray
        ``(counts - expected) / sqrt(n p (1 - p))``: signed, with no continuity correction.
    """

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
        self.chi2 = float(np.sum(excess**2 / self.expected))
        self.mad = float(np.mean(np.abs(excess)) / self.n)
        if len(labels) == 1:  # in base 2 every number starts with 1, so nothing can disagree
            self.p_value, self.z = 1.0, np.zeros(1)
        else:
            self.p_value = float(special.chdtrc(len(labels) - 1, self.chi2))
            self.z = excess / np.sqrt(self.expected * (1 - law))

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

        if real("confidence", confidence, above=0) >= 1:
            raise ValueError(f"confidence must be less than 1, not {confidence}")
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
            labels, law, "o", color="black", ms=4 if few else 2, label="Benford's law"
        )
        ticks = labels[:: 1 if len(labels) <= 20 else max(2, round(len(labels) / 9))]
        ax.set_xticks(ticks, [_spell(tick, self.base) for tick in ticks])
        ax.set(xlabel=f"{self._subject.capitalize()} in base {self.base}", ylabel="Proportion")
        ax.set_ylim(0, 1.2 * max(high.max(), self.counts.max() / self.n))  # room for the legend
        ax.legend(handles=[bars, points, band], loc="upper right", ncols=3, frameon=False)
        return ax

    def __repr__(self) -> str:
        """Return the summary and a table in aligned columns."""
        rows = [_HEADINGS, *_rows(self)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        table = ["  ".join(map(str.rjust, row, widths)) for row in rows]
        return "\n".join(_summary(self) + table)

    def _repr_html_(self) -> str:
        """Return the same as an HTML table, which takes its colours from the page."""
        summary, pad = "<br>".join(map(escape, _summary(self))), 'style="padding: 0.2em 0.6em"'
        head = "".join(f'<th scope="col" {pad}>{heading}</th>' for heading in _HEADINGS)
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


def _spell(label: int, base: int) -> str:
    """Write leading digits in their own base; past Z, colons part the digits."""
    if base <= 36:
        return np.base_repr(label, base)
    return str(label) if label < base else f"{_spell(label // base, base)}:{label % base}"


def _summary(test: DigitTest) -> list[str]:
    p_value = f"p = {test.p_value:.3g}" if test.p_value >= 1e-300 else "p < 1e-300"
    lines = [
        f"Benford's law for the {test._subject} in base {test.base}: n = {test.n:,}.",
        f"Chi-square = {test.chi2:,.2f} (df = {len(test.labels) - 1}), {p_value}; "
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
