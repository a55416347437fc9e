"""Results that were pickled with each release go on opening.

A file holds `conformity` of 0 and the first 120 powers of 2, before and after its further tests
were asked for, and a column of 12.5, n/a and 30.
"""

import pickle
from collections import Counter
from pathlib import Path

import pytest
from scipy import stats

import benford_lib as bl

POWERS = [str(2**k) + "0" for k in range(120)]


@pytest.fixture(params=["9cd2c60", "cabff8b", "e57fbdb"])
def stored(request):
    return pickle.loads(
        (Path(__file__).parent / "pickles" / f"{request.param}.pickle").read_bytes()
    )


@pytest.mark.filterwarnings("ignore:.*whole numbers have fewer")
@pytest.mark.parametrize("state", ["fresh", "used"])
def test_a_report(stored, state):
    report = stored[state]
    first, second = Counter(p[0] for p in POWERS), Counter(p[1] for p in POWERS)
    assert report.counts.tolist() == [first[d] for d in "123456789"]
    assert report.second_digit.counts.tolist() == [second[d] for d in "0123456789"]
    assert report.skipped == {"zero": 1}
    for text in (repr(report), report._repr_html_(), repr(report.second_digit)):
        assert "n = 120" in text and "Benford %" in text
    today = bl.conformity([2**k for k in range(120)])
    assert [*report.ks, *report.kuiper] == pytest.approx([*today.ks, *today.kuiper])


def test_a_report_has_the_methods_that_came_later(stored):
    report = stored["fresh"]
    first = Counter(p[0] for p in POWERS)
    equal_shares = stats.chisquare(list(first.values()))
    assert report.against([1 / 9] * 9).chi2 == pytest.approx(equal_shares.statistic)
    low, high = report.intervals()
    assert (low[0], high[0]) == pytest.approx(stats.binomtest(first["1"], 120).proportion_ci())
    assert report.simulated_p_value(rng=0) == pytest.approx(report.p_value, abs=0.02)


def test_a_column(stored):
    assert repr(stored["column"]) == "Column 'a': n = 2 (12.5, 30.0); skipped (missing: 1)"
