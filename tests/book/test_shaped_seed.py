"""The hand-shaped seed in Python and on ipywidgets."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate

from benford_book import explorers

KNOTS = np.log10(7) / 4 * np.arange(13)
SHAPED = explorers.shape_a_seed()


@pytest.mark.parametrize("heights", np.random.default_rng(0).random((4, 11)))
def test_the_curves_and_digits_of_any_shape_follow_the_formulas(heights):
    def g(y):
        return np.subtract(*np.interp([y, y - 1], KNOTS, [0, *heights, 1]))

    y, drawn = SHAPED.plotted("g(y)", heights=heights)
    assert_allclose(drawn, g(y), atol=1e-12)
    x, drawn = SHAPED.plotted("f(x)", heights=heights)
    assert_allclose(drawn, g(np.log10(x)) / (x * np.log(10)), atol=1e-12)
    u, drawn = SHAPED.plotted("g₁", heights=heights)
    assert_allclose(drawn, g(1 + u), atol=1e-12)

    y = np.linspace(0, 5, 500_001)
    below = integrate.cumulative_trapezoid(g(y), y, initial=0)
    for base in (10, 7):
        edges = np.log10(np.outer(base ** np.arange(5), np.arange(1, base + 1)))
        shares = np.diff(np.interp(edges, y, below)).sum(axis=0)
        assert_allclose(
            SHAPED.plotted("probability", heights=heights, base=base)[1], shares, atol=1e-8
        )


def test_the_verdict_names_the_deepest_fall_and_allows_a_shallow_one():
    dip = [0.6] * 7 + [0.5] + [1] * 3
    assert "at y = 1.69, H(y) is 0.1 below" in SHAPED.readout(heights=dip)
    assert SHAPED.plotted("negative", heights=dip)[1].min() == pytest.approx(-0.1, abs=1e-12)
    assert SHAPED.readout(heights=[0.6, 0.5] + [0.6] * 9).startswith("A seed")


@pytest.mark.parametrize("heights", [[0.5] * 10, [0.5] * 10 + [1.1], [np.nan] * 11])
def test_bad_heights_are_refused(heights):
    with pytest.raises(ValueError, match=r"11 numbers in \[0, 1\]"):
        SHAPED.readout(heights=heights)


def test_the_widget_follows_its_handles_and_can_start_again():
    _, menus, row, picture, readout, python = SHAPED._widget().children
    shape, base = menus.children
    first = picture.value
    row.children[8].value = 0.1
    assert "Not a seed" in readout.value and "0.87, 0.1, 0.92" in python.value
    shape.index = 0
    assert picture.value == first and row.children[8].value == 0.9
    base.index = 1
    assert "not Benford in base 7" in readout.value
