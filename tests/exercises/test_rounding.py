"""The rule of chapter 1 for rounded numbers, in each exercise where one is likely."""

import numpy as np
import pytest

from benford_book.exercises import check
from benford_lib import from_seed, seeds

LN_10 = np.log(10)
LAW = np.log10(1 + 1 / np.arange(1, 10))


def box(base):
    return from_seed(seeds.step(), base)


def three_strata(height):
    """The lower boundary is a curve of area 0.2, and the upper one of area 0.7."""
    lower, upper = lambda u: height * np.sin(np.pi * u / 2), lambda u: top + (1 - top) * u**power
    top, power = height, (1 - height) / (0.7 - height) - 1
    return [lower, lambda u: upper(u) - lower(u), lambda u: 1 - upper(u)]


def stairs(edges):
    boundary = lambda u: np.searchsorted(edges, u, side="right") / 10  # noqa: E731
    return [boundary, lambda u: 1 - boundary(u)]


def arches(height):
    def H(y):
        pieces = np.sin(np.pi * np.clip([y, y - 1], 0, 2) / 3) ** 2
        return np.where(y < 2, height * pieces.sum(axis=0), 1)

    return H


def with_a_gap(slope):
    return seeds.mixture([seeds.linear(slope).shift(q) for q in (-0.5, 2)], [0.5, 0.5])


def pearson(law):
    return lambda counts: np.sum((counts - counts.sum() * law) ** 2 / (counts.sum() * law))


# A number that cannot be typed exactly, and a right answer made from it
ANSWERS = {
    "2.4": (LN_10, lambda c: lambda u: c * 10**u / 9),
    "2.5": (LN_10, lambda c: lambda x: 1 / (c * x) - (x < 40) / 200),
    "3.4": (np.pi / 10, three_strata),
    "3.5": (np.log10(np.arange(1, 10)), stairs),
    "4.3": (2 / 3, lambda c: lambda y: (y >= c) * 0.75 + (y >= 1.5) * 0.25),
    "5.1": (np.log10(42), lambda c: seeds.step().shift(c - 0.5)),
    "5.4": (LN_10, lambda c: box(np.e) ** (2 * c)),
    "6.4": (2 / 3, lambda c: lambda y: np.interp(y, [-1, 0, 2, 3], [0, 0.75 * c, 0.75 * c, 1])),
    "7.1": (1 / np.log10(16), lambda c: c),
    "7.5": (np.log(8) / np.log(9), lambda c: from_seed(seeds.linear(c), 8)),
    "7.7": (1 / np.log10(7), with_a_gap),
    "8.2": (np.log10(3), lambda c: box(10) ** c * from_seed(seeds.normal(0, 0.1))),
    "9.2": (np.log10(3), lambda c: seeds.step().shift(np.log10(6) - c + 0.75)),
    "9.3": (2 / 3, arches),
    "10.3": (LN_10, lambda c: lambda y: (np.exp(c * (y % 1)), y // 1)),
    "11.2": (np.pi, lambda c: lambda u: 1 + np.cos(6 * c * u)),
    "12.1": (LAW, pearson),
    "13.6": (np.sqrt(10), lambda c: (1, c)),
    "13.9": (10 ** (np.array([1, 2, 4]) / 7), lambda c: c),
}


def verdict_with(figures, exercise):
    exact, answer = ANSWERS[exercise]
    return check(exercise, answer(np.vectorize(lambda x: float(f"{x:.{figures}g}"))(exact)[()]))


@pytest.mark.parametrize("exercise", ANSWERS)
def test_twelve_figures_pass(exercise):
    verdict = verdict_with(12, exercise)
    assert verdict, verdict.message


@pytest.mark.parametrize("figures", [4, 6])
@pytest.mark.parametrize("exercise", ANSWERS)
def test_a_rounded_number_is_refused_with_the_reason(exercise, figures):
    assert (
        "If you rounded a number, give it as a formula" in verdict_with(figures, exercise).message
    )
