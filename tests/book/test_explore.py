"""explorers.explore, on the families and ranges that a reader might give it."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats

import benford_lib as bl
from benford_book.explorers import explore
from benford_lib import seeds

pytestmark = pytest.mark.filterwarnings("error")


def test_a_family_of_plain_functions_with_two_parameters():
    bells = explore(
        lambda m, s: lambda y: special.ndtr((y - m) / s), m=(-5000, 5000, 100), s=[1, 3]
    )
    y, g = bells.plotted("g(y)", m=100, s=3)
    assert_allclose(g, stats.norm.cdf(y, 100, 3) - stats.norm.cdf(y - 1, 100, 3), atol=1e-12)
    assert y[0] < 94 and y[-1] > 107 and np.ptp(y) < 40
    digits, shares = bells.plotted("probability", m=-5000)
    assert_allclose(shares, np.log10(1 + 1 / digits))


def test_the_axes_hold_still_over_a_modest_range():
    ramps = explore(seeds.linear, r=(0.5, 3, 0.1))
    assert len({ramps._frame_with({"r": r}).panels[1].axes for r in (0.5, 1.1, 3)}) == 1


def test_a_family_of_variables_in_a_chosen_base():
    uniforms = explore(
        lambda b: bl.from_scipy(stats.uniform(1, b - 1)), b=(2, 9), base=[10, 3, 2.5]
    )
    assert_allclose(uniforms.plotted("probability", b=5)[1], [0.25] * 4 + [0] * 5, atol=1e-9)
    assert_allclose(uniforms.plotted("probability", b=9, base=3)[1], [0.5, 0.5])
    assert uniforms.readout(base=2.5).startswith("Not Benford in base 2.5")
    boxes = explore(lambda base: bl.from_seed(seeds.step(), base), base=(6, 8))
    assert boxes.readout().startswith("Benford in base 7. First digit 1: 0.3562")


def test_a_variable_too_large_for_a_float():
    huge = explore(lambda q: bl.from_seed(seeds.step([q])), q=[5000])
    y, g = huge.plotted("g(y)")
    assert_allclose(g, (y > 0) & (y < 1))


@pytest.mark.parametrize(
    ("family", "words", "panels"),
    [
        (lambda a: lambda y: special.ndtr(y + a * np.sin(np.pi * y)), "(4.1)", 2),
        (lambda a: seeds.whittaker().scale(1.5 * a), "Not a seed", 0),
        (lambda a: seeds.linear(-a), "greater than 0", 0),
        (lambda a: 1 / (a - 1), "ZeroDivisionError", 0),
        (lambda a: None, "must return a seed", 0),
        (lambda a: stats.norm(a), "seeds.from_scipy", 0),
        (lambda a: seeds.normal(0, 1e12), "Narrow it", 0),
    ],
)
def test_a_setting_with_no_seed_shows_the_reason(family, words, panels):
    explorer = explore(family, a=[1])
    assert words in explorer.readout() and len(explorer._frame_with({}).panels) == panels
    assert words in explorer._in_page()[1]([0])["readout"]


def test_a_notebook_shows_an_explorer_that_starts_at_no_seed(monkeypatch):
    monkeypatch.delenv("BENFORD_BOOK_BUILD", raising=False)
    assert explore(seeds.linear, r=(-1, 1))._repr_mimebundle_()["image/png"].startswith("iVBOR")


def test_a_warning_reaches_the_reader():
    def doubtful(r):
        if r == 2:
            warnings.warn("only roughly right", UserWarning, stacklevel=1)
        return seeds.linear(r)

    explorer = explore(doubtful, r=(1, 2))
    assert "Warning" not in explorer.readout(r=1)
    assert explorer.readout(r=2).endswith("Warning: only roughly right.")


@pytest.mark.parametrize(
    ("shorthand", "values", "start"),
    [
        ((1, 4), [1, 2, 3, 4], 4),
        ((-0.3, 0.35, 0.1), [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3], 0),
        ((1e-15, 3e-15, 1e-15), [1e-15, 2e-15, 3e-15], 2e-15),
        ((0.0, 1.0), [n / 50 for n in range(51)], 0.5),
        (1, [-1, 0, 1, 2, 3], 1),
        (0, [0, 1], 0),
        (True, [False, True], True),
        (range(0, 9, 3), [0, 3, 6], 3),
        (np.array([0.5, 4]), [0.5, 4], 4),
        ([7, 4], [7, 4], 4),
        ({"few": 1, "many": 9}, [1, 9], 1),
        ([("few", 1), ("many", 9)], [1, 9], 1),
    ],
)
def test_the_shorthand_of_interact(shorthand, values, start):
    control = explore(lambda a=4: None, a=shorthand)._controls["a"]
    assert (control.values, control.values[control.start]) == (values, start)


@pytest.mark.parametrize(
    ("ranges", "words"),
    [
        ({}, "at least one parameter"),
        ({"s": (1, 2)}, r"parameters \(r\)"),
        ({"r": (2, 1)}, "greater than 2"),
        ({"r": (1, 2, 0)}, "step of r"),
        ({"r": (1, 2, 5)}, "longer than its range"),
        ({"r": (1, np.inf)}, "finite"),
        ({"r": (1, 2, 3, 4)}, "use a list"),
        ({"r": (0, 1, 1e-12)}, "1,001 settings"),
        ({"r": range(10**12)}, "1,001 settings"),
        ({"r": []}, "1,001 settings"),
        ({"r": "12"}, "a list or a dict"),
        ({"r": [1, "1"]}, "same name"),
        ({"r": (1, 2), "base": 1}, "base"),
    ],
)
def test_bad_ranges_are_refused(ranges, words):
    with pytest.raises((TypeError, ValueError), match=words):
        explore(seeds.linear, **ranges)


def test_one_seed_is_no_family_and_a_recording_has_a_limit():
    with pytest.raises(TypeError, match="workbench"):
        explore(seeds.step(), y=(0, 1))
    with pytest.raises(ValueError, match="longer steps"):
        explore(lambda m, s: seeds.normal(m, s), m=(0, 100), s=(1, 100))._recording()
