"""The explorers of chapter 12."""

from functools import cache
from typing import NamedTuple

import numpy as np

from benford_book.drawing import views
from benford_book.drawing.marks import COLORS, INK, Axes, Line, Panel, Points, uprights
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider
from benford_lib import benford_probabilities, significand
from benford_lib._for_book import Array

from .upload import upload as upload

_MAD_CUT_OFF = 0.015  # above it, Nigrini calls first digits nonconforming


class _DataSet(NamedTuple):
    """Values, and the tallest bar or gap that each panel must hold."""

    values: Array
    density: float
    wrapped: float
    share: float
    gap: float


def units_and_base() -> Explorer:
    """Change the units and the base of real data, and test it again (chapter 12)."""
    from benford_lib.data import conformity, load

    countries = load("countries")
    data_sets = {
        "Countries: population": _DataSet(countries["population"], 0.7, 2.2, 0.65, 0.12),
        "Countries: area": _DataSet(countries["area"], 0.7, 2.2, 0.65, 0.12),
        "Cities: population": _DataSet(load("cities")["population"], 2, 2.8, 0.65, 0.3),
        "Life expectancy": _DataSet(load("gapminder")["life_expectancy"], 4, 7, 1, 0.7),
    }
    factors = (1, 1.1, 1.25, 1.4, 1.6, 1.8, 2, 2.25, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9, 10)
    u = np.linspace(0, 1, 161)

    def draw(data: _DataSet, base: int, factor: float) -> Frame:
        x = factor * data.values[data.values > 0]
        report = conformity(x, base=base)
        wrapped = np.sort(np.log(significand(x, base))) / np.log(base)
        gap = np.searchsorted(wrapped, u) / len(x) - u
        sizes = Panel(
            "How large the values are",
            Axes("log₁₀ x", "density", (0, 11), (0, data.density)),
            (views.histogram(np.log10(x), (0, 11), 1 / 4, "values"),),
        )
        gaps = Panel(
            "The gap from uniform",
            Axes("u", "Fₙ(u) − u", views.UNIT, (-data.gap, data.gap)),
            (
                Line(views.UNIT, (0, 0), dashed=True, width=1),
                Line(u, gap, COLORS["wrapped"], "gap"),
            ),
        )
        p_value = f"p = {report.p_value:.2g}" if report.p_value > 1e-4 else "p < 0.0001"
        return Frame(
            [
                sizes,
                views.wrapped_histogram(wrapped, 12, data.wrapped),
                views.digits(report.counts / report.n, base, data.share, "share"),
                gaps,
            ],
            f"n = {report.n:,}. χ² = {report.chi2:,.1f} ({p_value}), MAD = {report.mad:.4f}, "
            f"Kuiper's Vₙ = {report.kuiper.statistic:.4f}.",
        )

    return Explorer(
        "Other units, other bases",
        "Four views of one data set: a histogram of its logarithms, the same wrapped around the "
        "circle, its first digits beside Benford's law, and the gap between the wrapped cdf and "
        "the uniform cdf. A change of units turns the wrapped values round the circle.",
        draw,
        data=Menu("Data", data_sets),
        base=Menu("Base", {str(base): base for base in (10, 4, 8, 16)}),
        factor=Slider("Multiply by", factors, start=1),
    )


def sample_size() -> Explorer:
    """See how often chi-square and MAD raise the alarm as the sample grows (chapter 12)."""
    from scipy import stats

    sizes = (150, 250, 500, 1000, 2500, 5000, 10_000, 25_000, 50_000, 100_000, 250_000, 500_000)
    law, critical = benford_probabilities(), stats.chi2.isf(0.05, 8)
    cloud = Axes("MAD", "χ²", (4e-5, 0.1), (0.1, 6e4), xlog=True, ylog=True)
    rates = Axes("sample size n", "share rejected", (120, 6e5), (0, 1.05), xlog=True)

    @cache
    def simulate(t: float) -> tuple[Array, Array]:
        """Chi-square and MAD for 2,000 samples of each size, one size to a row."""
        n = np.array(sizes)[:, None]
        counts = np.random.default_rng(12).multinomial(n, (1 - t) * law + t / 9, (len(n), 2000))
        errors = counts / n[..., None] - law
        return n * (errors**2 / law).sum(axis=2), np.abs(errors).mean(axis=2)

    def draw(t: float, n: int) -> Frame:
        (chi2, mad), row = simulate(t), sizes.index(n)
        by_chi2, by_mad = (chi2 > critical).mean(axis=1), (mad > _MAD_CUT_OFF).mean(axis=1)
        samples = (
            Points(mad[row, :150], chi2[row, :150], COLORS["digits"], "samples", size=3.5),
            Line(cloud.xlim, (critical, critical), COLORS["H"], "p = 0.05"),
            Line((_MAD_CUT_OFF,) * 2, cloud.ylim, COLORS["f"], "MAD = 0.015", dashed=True),
        )
        curves = (
            uprights([n], rates.ylim),
            Line(sizes, by_chi2, COLORS["H"], "by χ²"),
            Line(sizes, by_mad, COLORS["f"], "by MAD", dashed=True),
            Points((n, n), (by_chi2[row], by_mad[row]), INK),
        )
        return Frame(
            [Panel("One dot for each sample", cloud, samples), Panel("Alarms", rates, curves)],
            f"Of 2,000 samples of size {n:,}, χ² rejects {by_chi2[row]:.0%} and the MAD cut-off "
            f"rejects {by_mad[row]:.0%}. The source is "
            + (
                f"off the law by a MAD of {t * np.abs(1 / 9 - law).mean():.4f}."
                if t
                else "Benford."
            ),
        )

    return Explorer(
        "Two tests as n grows",
        "A cloud of simulated samples, placed by MAD and chi-square, with a line at each test's "
        "threshold. Beside it, the share that each test rejects against the sample size. Small "
        "samples fail the MAD cut-off, and large ones fail chi-square unless the law is exact.",
        draw,
        t=Slider("Impurity t", (0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.4), start=0, show="{:.0%}"),
        n=Slider("Size n", sizes, start=250),
    )
