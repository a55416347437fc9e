"""The ticks and the shortened paths of an explorer's panels."""

import re

import numpy as np
import pytest

from benford_book.drawing import ticks
from benford_book.drawing.marks import Axes
from benford_book.drawing.paths import polyline


def test_a_shortened_path_stays_within_a_fifth_of_a_pixel():
    x = np.linspace(0, 2400, 2001)
    y = 300 * np.sin(x / 200) + 500 * (x > 1000) + 40 * (np.arange(2001) == 1500)
    steps = np.array(re.findall(r"-?\d+", polyline(np.c_[x, y])), float).reshape(-1, 2)
    assert len(steps) < 100
    corners = np.cumsum(steps @ [1, 1j])
    along = np.linspace(corners[:-1], corners[1:], 400).ravel()
    assert max(np.abs(along - point).min() for point in (x + 1j * y)[::5]) < 2


def test_a_nan_lifts_the_pen_and_a_path_may_double_back():
    points = [[0, 0], [50, 0], [100, 0], [20, 0], [np.nan, 0], [5, 5], [np.nan, 0], [0, 9], [0, 0]]
    assert polyline(np.array(points)) == "M0 0l100 0-80 0M0 9l0-9"
    assert polyline(np.full((2, 2), np.nan)) == ""


@pytest.mark.parametrize(
    ("span", "log", "labels"),
    [
        ((0, 1), False, "0 0.5 1"),
        ((-0.3, 0.3), False, "−0.2 0 0.2"),
        ((0.99, 1.03), False, "1 1.02"),
        ((-2e8, 2e8), False, "−2e8 0 2e8"),
        ((1e-5, 100), True, "1e−5 1"),
        ((2.5, 60), True, "5 10 20 50"),
    ],
)
def test_ticks_are_round_and_have_room(span, log, labels):
    chosen = ticks.across(Axes("x", "y", span, span, xlog=log), 125)
    assert " ".join(map(ticks.label, chosen)) == labels
