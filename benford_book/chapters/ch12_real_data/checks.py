"""Checks for the exercises of chapter 12."""

import warnings
from typing import Any

import numpy as np

from benford_book.exercise_engine.answers import as_digit_counts, as_exact_numbers, as_number
from benford_book.exercise_engine.checking import checks, require
from benford_book.exercise_engine.properties import ACCURACY, apart, if_rounded
from benford_lib import benford_probabilities, conformity
from benford_lib._for_book import Array
from benford_lib.data import load


def _chi_square(counts: Array) -> float:
    expected = counts.sum() * benford_probabilities()
    return float(np.sum((counts - expected) ** 2 / expected))


@checks("12.1")
def pearson_statistic(answer: Any) -> str:
    require(callable(answer), "the answer should be a function of the counts")
    for counts in ([30, 18, 12, 10, 8, 7, 6, 5, 4], [50] * 9, [0, 0, 5, 40, 90, 30, 2, 0, 0]):
        got = as_number(answer(np.array(counts)), "the result")
        want = _chi_square(np.array(counts))
        require(
            abs(got - want) <= ACCURACY * want,
            f"it gives {got:.8g} for the counts {counts}, where chi-square is {want:.8g}"
            + if_rounded(got / want - 1),
        )
    return "It is right for three sets of counts."


@checks("12.3")
def unlucky_units(answer: Any) -> str:
    c = as_number(answer)
    require(0 < c < 1, f"the factor should lie between 0 and 1, not {c}")
    mad = conformity(c * load("countries")["population"]).mad
    require(
        mad > 0.015, f"the MAD is {apart(mad, 0.015, 2)} with the factor {c:g}, not above 0.015"
    )
    return f"The same countries now have a MAD of {mad:.4f}."


@checks("12.4")
def close_yet_rejected(answer: Any) -> str:
    from scipy.special import chdtrc

    counts, law = as_digit_counts(answer), benford_probabilities()
    whole = np.isfinite(counts) & (counts >= 0) & (counts == np.floor(counts))
    require(whole.all() and counts.any(), "counts are whole numbers, 0 or more, and not all 0")
    n = counts.sum()
    mad, p_value = np.abs(counts / n - law).mean(), chdtrc(8, _chi_square(counts))
    require(mad < 0.001, f"the MAD is {apart(mad, 0.001, 2)}, which is not below 0.001")
    require(p_value < 1e-6, f"the p-value is {apart(p_value, 1e-6)}, which is not below 1e-6")
    return f"With n = {n:,.0f}, the MAD is {mad:.2g} and the p-value is {p_value:.2g}."


@checks("12.6")
def first_digits_only(answer: Any) -> str:
    values = as_exact_numbers(answer, "the values")
    require(len(values) == 1000, f"there should be 1,000 values, not {len(values):,}")
    require(all(0 < value < np.inf for value in values), "every value should be a positive number")
    with warnings.catch_warnings():  # one-digit numbers draw a warning, and are a fair answer here
        warnings.simplefilter("ignore", UserWarning)
        report = conformity(values)
        first, second = report.p_value, report.second_digit.p_value
    require(first > 0.5, f"the first digits have p = {apart(first, 0.5)}, which is not above 0.5")
    require(
        second < 1e-6, f"the second digits have p = {apart(second, 1e-6)}, which is not below 1e-6"
    )
    return f"The first digits pass with p = {first:.2f}, and the second digits fail."


@checks("12.7")
def fair_cut_off(answer: Any) -> str:
    require(callable(answer), "the answer should be a function of n")
    law, rng = benford_probabilities(), np.random.default_rng(12)
    for n in (100, 700, 5000):
        cut_off = as_number(answer(n), "the cut-off")
        mad = np.abs(rng.multinomial(n, law, 10_000) / n - law).mean(axis=1)
        alarms = np.mean(mad > cut_off)
        require(
            0.03 <= alarms <= 0.08,
            f"at n = {n:,} the cut-off {cut_off:.3g} rejects {alarms:.2%} of Benford samples, "
            "which is not between 3% and 8%",
        )
    return "It rejects about 5% of Benford samples at n = 100, 700 and 5,000."
