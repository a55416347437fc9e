"""The tests of conformity, against SciPy, printed digits and simulation."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import combinations_with_replacement
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy import stats

from benford_lib import from_scipy, from_seed, seeds
from benford_lib.data import conformity, load, read_column

LAW = np.log10(1 + 1 / np.arange(1, 10))
SAMPLE = np.random.default_rng(0).lognormal(0, 1, 3000)


def figures(start, stop):
    return [int(f"{x:.16e}".replace(".", "")[start:stop]) for x in SAMPLE]


@pytest.mark.parametrize("digits", [1, 2])
def test_statistics_agree_with_scipy(digits):
    labels = np.arange(10 ** (digits - 1), 10**digits)
    law = np.log10(labels + 1) - np.log10(labels)
    counts = np.bincount(figures(0, digits))[labels]
    report = conformity(SAMPLE, digits)
    assert (report.labels == labels).all() and (report.counts == counts).all()
    assert report.expected == pytest.approx(3000 * law)
    assert (report.chi2, report.p_value) == pytest.approx(
        tuple(stats.chisquare(counts, 3000 * law)), rel=1e-9, abs=0
    )
    assert report.mad == pytest.approx(np.abs(counts / 3000 - law).mean())
    binomial = stats.binom(3000, law)
    assert report.z == pytest.approx((counts - binomial.mean()) / binomial.std())


def test_the_second_digit():
    law = [sum(np.log10(1 + 1 / (10 * k + d)) for k in range(1, 10)) for d in range(10)]
    counts = np.bincount(figures(1, 2))
    test = conformity(SAMPLE).second_digit
    assert (test.counts == counts).all()
    assert (test.chi2, test.p_value) == pytest.approx(stats.chisquare(counts, 3000 * np.array(law)))


@pytest.mark.parametrize("base", [10, 7])
def test_kolmogorov_smirnov_and_kuiper_statistics(base):
    u = np.log(SAMPLE) / np.log(base) % 1
    report = conformity(-SAMPLE, base=base)
    assert report.ks == pytest.approx(tuple(stats.kstest(u, "uniform")))
    gaps = [stats.kstest(u, "uniform", alternative=side).statistic for side in ("less", "greater")]
    assert report.kuiper.statistic == pytest.approx(sum(gaps))
    assert conformity(2.54 * SAMPLE, base=base).kuiper == pytest.approx(report.kuiper)


def test_kuiper_p_values_are_uniform_under_the_law():
    samples = 10 ** np.random.default_rng(1).random((1000, 120))
    assert stats.kstest([conformity(x).kuiper.p_value for x in samples], "uniform").pvalue > 0.01
    assert conformity(10 ** np.linspace(0, 1, 5000)).kuiper.p_value == pytest.approx(1)


def test_later_tests_ignore_changes_to_the_callers_array():
    x = SAMPLE.copy()
    report = conformity(x)
    x[:] = 5
    assert report.ks == conformity(SAMPLE).ks
    assert (report.second_digit.counts == np.bincount(figures(1, 2))).all()


@pytest.mark.parametrize(
    "convert",
    [
        list,
        iter,
        pd.Series,
        pd.DataFrame,
        lambda x: np.array(x, dtype=np.uint8),
        lambda x: (np.array(x) / 10).astype(np.float32),
        lambda x: [-d / 1000 for d in x],
        lambda x: [Decimal(d).scaleb(-500) for d in x],
        lambda x: [Fraction(d, 10) for d in x],
        lambda x: [(d + 1) * 10**400 - 1 for d in x],
        lambda x: pd.Series([(d + 1) * 10**17 - 1 for d in x] + [None], dtype="Int64"),
    ],
)
def test_every_kind_of_number_counts(convert):
    digits = [d for d in range(1, 10) for _ in range(10 + d)]
    assert conformity(convert(digits)).counts.tolist() == list(range(11, 20))


def test_what_is_skipped_is_reported_by_reason():
    report = conformity([*SAMPLE, 0, -0.0, np.nan, None, Decimal("NaN"), -np.inf])
    assert (report.n, report.skipped) == (3000, {"zero": 2, "missing": 3, "infinite": 1})
    assert "zero: 2, missing: 3, infinite: 1" in repr(report)
    masked = np.ma.masked_greater(SAMPLE, 2)
    assert conformity(masked).skipped == {"missing": np.sum(SAMPLE > 2)}


def test_missing_values_of_pandas_and_a_column_as_read():
    for values in ([*SAMPLE, pd.NA], pd.Series([*SAMPLE, pd.NA]), pd.array([*SAMPLE, None])):
        assert conformity(values).skipped == {"missing": 1}
    column = read_column("\n".join(f"{d}.5" for d in range(1, 10) for _ in range(20)).encode())
    assert conformity(column).counts.tolist() == [20] * 9


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", [int, float, Decimal])
def test_whole_numbers_with_too_few_digits_warn(kind):
    counts = [kind(-k) for k in range(1, 1300)]
    report = conformity(counts)
    for test in (lambda: conformity(counts, digits=2), lambda: report.second_digit):
        with pytest.warns(UserWarning, match="^9 whole numbers.*size 10 or more"):
            test()
    with pytest.warns(UserWarning, match="^15 whole numbers.*size 16 or more"):
        conformity(counts + counts[20:] * 3, digits=2, base=16)
    assert conformity(counts[9:], digits=2).n == 1290
    assert conformity(np.arange(100, 1400) / 100, digits=2).n == 1300  # here 7 is 7.00


@pytest.mark.filterwarnings("error")
def test_pooled_columns_warn():
    for table in (SAMPLE.reshape(-1, 2), SAMPLE.reshape(-1, 3).tolist()):
        with pytest.warns(UserWarning, match="columns were pooled"):
            assert conformity(table).n == 3000
    assert conformity(SAMPLE[:, None]).n == 3000


def test_too_few_values_warn_and_absent_digits_keep_their_place():
    with pytest.warns(
        UserWarning, match="takes 110.*simulated_p_value"
    ):  # 5 / log10(10 / 9) is 109.3
        assert conformity([1, 30]).counts.tolist() == [1, 0, 1, 0, 0, 0, 0, 0, 0]


@pytest.mark.parametrize(
    ("values", "error", "cause"),
    [
        ([], ValueError, "none was given"),
        ([0, np.nan], ValueError, "zero: 1, missing: 1"),
        (pd.DataFrame({"a": [1], "b": [2]}), ValueError, "choose one"),
        (pd.Series(["1,200"]), TypeError, "1,200"),
        ("data.csv", TypeError, "list or array"),
    ],
)
def test_unusable_values_name_the_cause(values, error, cause):
    with pytest.raises(error, match=cause):
        conformity(values)


def test_base_two_cannot_disagree():
    report = conformity(SAMPLE, base=2)
    assert (report.chi2, report.p_value, report.z.tolist()) == (0, 1, [0])


def test_the_html_table_has_headers_for_rows_and_columns():
    report = conformity(SAMPLE, base=16)
    page = ElementTree.fromstring(f"<div>{report._repr_html_().replace('<br>', ' ')}</div>")
    table = page.find(".//table")
    assert [th.text for th in table.findall(".//th[@scope='row']")] == list("123456789ABCDEF")
    assert len(table.findall(".//th[@scope='col']")) == len(table.find("tbody/tr"))
    assert [int(row[1].text) for row in table.find("tbody")] == report.counts.tolist()


def test_a_long_table_keeps_its_worst_row():
    lines = repr(conformity([*SAMPLE, *[4.7] * 200], digits=2)).splitlines()
    assert len(lines) < 20 and any(line.split()[0] == "47" for line in lines)


def test_the_plot_shows_data_law_and_bands():
    ax = conformity(SAMPLE).plot(Figure().subplots(), confidence=0.9)
    bars, bands = ax.containers
    assert [bar.get_height() for bar in bars] == pytest.approx(
        np.bincount(figures(0, 1))[1:] / 3000
    )
    assert ax.lines[0].get_ydata() == pytest.approx(LAW)
    low, high = np.rint(3000 * np.transpose([band.get_bbox().intervaly for band in bands]))
    coverage = stats.binom.cdf(high, 3000, LAW) - stats.binom.cdf(low - 1, 3000, LAW)
    assert ((coverage >= 0.9) & (coverage < 0.92)).all()
    assert ax.get_xlabel() == "First digit in base 10"


few_values = pytest.mark.filterwarnings("ignore:too few values")


@pytest.mark.parametrize("confidence", [0.95, 0.5, 1 - 1e-6])
def test_at_each_end_of_an_interval_the_count_is_just_too_extreme(confidence):
    report = conformity(SAMPLE)
    low, high = report.intervals(confidence)
    tail = pytest.approx((1 - confidence) / 2, rel=1e-8)
    assert stats.binom.sf(report.counts - 1, 3000, low) == tail
    assert stats.binom.cdf(report.counts, 3000, high) == tail


@few_values
def test_the_intervals_of_a_digit_that_always_or_never_occurs():
    low, high = conformity([1] * 20).intervals()
    edge = 0.025 ** (1 / 20)  # the share at which 20 in a row have the chance 2.5%
    assert low == pytest.approx([edge] + [0] * 8)
    assert high == pytest.approx([1] + [1 - edge] * 8)


@few_values
def test_an_interval_covers_every_share_often_enough():
    n, shares = 30, np.linspace(0.001, 0.999, 500)
    coverage = np.zeros_like(shares)
    for ones in range(n + 1):
        low, high = conformity([1] * ones + [2] * (n - ones)).intervals(0.9)
        coverage += stats.binom.pmf(ones, n, shares) * ((low[0] <= shares) & (shares <= high[0]))
    assert 0.9 <= coverage.min() < 0.91


@few_values
@pytest.mark.parametrize(
    ("digits", "law"),
    [
        ([9, 9, 8, 7, 1], LAW),
        ([1, 1, 1, 1, 2], LAW),
        ([3, 3, 5, 5, 8], np.full(9, 1 / 9)),  # many samples tie with this one
    ],
)
def test_a_simulated_p_value_agrees_with_a_list_of_all_samples(digits, law):
    samples = combinations_with_replacement(range(9), 5)
    counts = np.array([np.bincount(sample, minlength=9) for sample in samples])
    chi2 = stats.chisquare(counts, 5 * law, axis=1).statistic
    report = conformity(digits)
    test = report if law is LAW else report.against(law)
    exact = stats.multinomial.pmf(counts, 5, law)[chi2 > test.chi2 - 1e-9].sum()
    four_errors = 4 * np.sqrt(exact * (1 - exact) / 200_000)
    assert test.simulated_p_value(200_000, rng=0) == pytest.approx(exact, abs=four_errors)
    assert test.p_value != pytest.approx(exact, abs=four_errors)


def test_a_simulated_p_value_repeats_and_is_never_zero():
    report = conformity(10 ** np.random.default_rng(0).random(500))
    first, again, other = (
        report.simulated_p_value(rng=rng) for rng in (1, np.random.default_rng(1), 2)
    )
    assert first == again != other
    assert conformity([9] * 500).simulated_p_value(99, rng=0) == 1 / 100
    assert conformity(SAMPLE, base=2).simulated_p_value(rng=0) == 1


@pytest.mark.parametrize(("digits", "base"), [(1, 10), (2, 10), (3, 3), (1, 16)])
def test_against_a_variable(digits, base):
    source, report = stats.lognorm(1), conformity(SAMPLE, digits, base)
    edges = np.arange(base ** (digits - 1), base**digits + 1)
    law = np.diff(source.cdf(np.outer(float(base) ** np.arange(-40, 40), edges))).sum(axis=0)
    test = report.against(from_scipy(source))
    assert test.expected == pytest.approx(3000 * law)
    assert (test.chi2, test.p_value) == pytest.approx(stats.chisquare(report.counts, 3000 * law))
    assert test.mad == pytest.approx(np.abs(report.counts / 3000 - law).mean())


def test_the_second_digit_against_a_variable():
    test = conformity(SAMPLE).second_digit.against(from_scipy(stats.uniform(10, 15)))
    # From 10 to 25, each of the second digits 0 to 4 comes twice, and the others once.
    assert test.expected == pytest.approx([400] * 5 + [200] * 5)


def test_a_model_names_itself_and_leaves_the_report_alone():
    report = conformity([*SAMPLE, 0])
    before = repr(report)
    test = report.against(pd.Series([1 / 9] * 9))
    assert (test.chi2, test.p_value) == pytest.approx(stats.chisquare(report.counts))
    assert test.skipped == {"zero": 1}
    legend = test.plot(Figure().subplots()).get_legend()
    for text in (repr(test), test._repr_html_(), legend.get_texts()[1].get_text()):
        assert "The model" in text and "Benford" not in text
    assert repr(report) == before
    assert report.against(from_seed(seeds.normal())).chi2 == pytest.approx(report.chi2)


@pytest.mark.parametrize("model", [from_scipy(stats.uniform(20, 30)), [0, *[1 / 3] * 3, *[0] * 5]])
def test_digits_that_a_model_rules_out(model):
    values = [25] * 50 + [35] * 40 + [45] * 30
    test = conformity(values).against(model)
    assert (test.chi2, test.p_value) == pytest.approx((5, np.exp(-5 / 2)))  # 2 degrees of freedom
    assert "df = 2" in repr(test) and test.z[0] == 0
    refuted = conformity([*values, 95]).against(model)
    assert (refuted.chi2, refuted.p_value, refuted.z[8]) == (np.inf, 0, np.inf)
    assert refuted.simulated_p_value(99, rng=0) == 1 / 100
    assert refuted.plot(Figure().subplots()).get_ylim()[1] < 1


def test_a_rare_digit_of_a_model_warns():
    with pytest.warns(UserWarning, match="there are 3,000, and it takes 5,120"):
        conformity(SAMPLE).against([1 - 8 / 1024] + [1 / 1024] * 8)


@pytest.mark.parametrize(
    ("method", "argument", "error", "cause"),
    [
        ("intervals", 95, ValueError, "less than 1"),
        ("intervals", 0, ValueError, "greater than 0"),
        ("simulated_p_value", 0, ValueError, "samples must be at least 1"),
        ("against", [0.5, 0.5], ValueError, "9 probabilities"),
        ("against", 100 * LAW, ValueError, "add up to 100, not 1"),
        ("against", [0.111] * 9, ValueError, "divide them by their sum"),
        ("against", [-1, 2, *[0] * 7], ValueError, "negative"),
        ("against", [np.nan] * 9, ValueError, "finite"),
        ("against", stats.expon(), TypeError, "from_scipy"),
        ("against", seeds.normal(), TypeError, "not Seed"),
    ],
)
def test_a_bad_argument_of_a_method_names_the_cause(method, argument, error, cause):
    with pytest.raises(error, match=cause):
        getattr(conformity(SAMPLE), method)(argument)


def test_importing_is_light():
    code = "import sys, benford_lib.data; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"matplotlib", "ipywidgets", "pandas", "openpyxl", "xlrd", "odf"} & set(loaded)


def test_the_shipped_tables():
    benford = load("benford1938")
    assert (len(benford["group"]), benford["count"].sum()) == (20, 20229)
    assert sum(benford[f"pct{d}"] for d in range(1, 10)) == pytest.approx(100, abs=0.5)
    assert len(set(load("gapminder")["country"])) * 12 == len(load("gapminder")["year"]) == 1704
    countries = load("countries")
    assert countries["area"][countries["name"] == "Andorra"] == [468]
    assert conformity(load("cities")["population"]).n == 34003
    with pytest.raises(ValueError, match="choose from benford1938"):
        load("rivers")
