"""The workbench, on the kinds of function that a student might bring to it."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats

from benford_book.explorer_engine.explorer import still
from benford_book.explorers import workbench
from benford_lib import seeds

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("error")]

# A cdf, and the distribution that it belongs to.
CDFS = {
    "plain": (special.ndtr, stats.norm()),
    "one number at a time": (lambda y: min(max(y, 0), 1), stats.uniform()),
    "narrow": (lambda y: special.ndtr(1e4 * y), stats.norm(0, 1e-4)),
    "past the largest float": (lambda y: special.ndtr(y - 400), stats.norm(400)),
    "far right": (lambda y: special.ndtr(y - 1e6), stats.norm(1e6)),
    "far left": (seeds.normal(-5e4, 2), stats.norm(-5e4, 2)),
    "wide": (lambda y: special.ndtr(y / 500), stats.norm(0, 500)),
    "heavy tails": (lambda y: 0.5 + math.atan(y) / math.pi, stats.cauchy()),
    "one heavier tail": (seeds.from_scipy(stats.levy()), stats.levy()),
}


def origin_of(panel):
    """Where the axis called "y", "y − 1,000" or "y + 1,000" has its 0."""
    label = panel.axes.xlabel.replace(",", "").replace("−", "-").replace(" ", "")
    return -float(label[1:] or 0)


@pytest.mark.parametrize(("H", "Z"), CDFS.values(), ids=CDFS)
def test_the_axes_suit_the_seed(H, Z):
    bench = workbench(H)
    frame = bench._frame_with({"size": 10_000})
    assert frame.readout.startswith("A seed, and increasing.")
    assert len(frame.panels) == 6

    origin = origin_of(frame.panels[0])
    low, high = np.add(frame.panels[0].axes.xlim, origin)
    assert Z.cdf(high - 1) - Z.cdf(low) > 0.85, "most of the probability is in view"
    assert Z.ppf(0.9) + 1 - Z.ppf(0.1) > (high - low) / 8, "and it is not a sliver"
    y, g = bench.plotted("g(y)")
    assert_allclose(g, Z.cdf(y + origin) - Z.cdf(y + origin - 1), atol=1e-9)

    for panel in frame.panels:
        tallest = max(np.max(mark.y) for mark in panel.marks)
        assert 0.3 < tallest / panel.axes.ylim[1] <= 1 + 1e-9, panel.title
    digits, shares = bench.plotted("sample", size=10_000)
    assert_allclose(shares, np.log10(1 + 1 / digits), atol=0.02)
    assert still(frame).startswith(b"\x89PNG")


def test_f_is_drawn_in_units_when_x_is_too_large_for_a_float():
    bench = workbench(seeds.step([400]))
    assert bench._frame_with({}).panels[3].axes.xlabel == "x / 10³⁹⁹"
    x, f = bench.plotted("f(x)")
    assert_allclose(f, ((x > 10) & (x < 100)) / (x * np.log(10)))


def test_two_narrow_humps_far_apart_are_both_drawn():
    y, g = workbench(lambda y: (special.ndtr(9 * y) + special.ndtr(9 * (y - 777))) / 2).plotted(
        "g(y)"
    )
    assert g[y < 300].max() > 0.49 and g[y > 300].max() > 0.49


@pytest.mark.parametrize("H", [seeds.whittaker(), seeds.switch(stats.norm.cdf)])
def test_a_seed_need_not_be_increasing(H):
    assert workbench(H).readout().startswith("A seed, though not increasing.")


def test_draws_out_of_view_or_out_of_reach_are_counted():
    assert "Beyond the ends" in workbench(stats.cauchy.cdf).readout()
    readout = workbench(seeds.from_scipy(stats.pareto(0.15))).readout(size=10_000)
    lost = int(readout.split("left out: ")[1].rstrip("."))
    assert lost == pytest.approx(10_000 * 1e12**-0.15, rel=0.3)


def test_other_bases():
    digits, shares = workbench(seeds.normal(), base=7).plotted("sample", size=10_000)
    assert_allclose(shares, np.log(1 + 1 / digits) / np.log(7), atol=0.02)
    for base in (1.01, 2, math.e, 1e6):
        bench = workbench(seeds.linear(1), base)
        assert_allclose(bench.plotted("sample", size=10_000)[1], 1, atol=0.12)
        x, f = bench.plotted("f(x)")
        assert np.isfinite(x).all() and f.max() > 0


@pytest.mark.parametrize(
    ("H", "words", "mark"),
    [
        (np.tanh, "Not a seed: its values must lie in [0, 1]", "outside [0, 1]"),
        (lambda y: y**3, "Not a seed: its values must lie in [0, 1]", "outside [0, 1]"),
        (lambda y: math.exp(-(y**2)), "unit interval increasing", "negative"),
        (lambda y: seeds.whittaker()(1.5 * y), "unit interval increasing", "negative"),
        (lambda y: np.interp(y - 5000, [0, 1, 2, 3], [0, 0.9, 0.2, 1]), "(4.1)", "negative"),
        (lambda y: 0.9 * special.ndtr(y), "must tend to 1", "0 and 1"),
        (lambda y: 0.5, "must tend to 0", "0 and 1"),
        (np.sqrt, "Not a seed", "no value"),
        (math.log, "has no value", "no value"),
        (lambda y: None, "return statement", "no value"),
        (lambda y: {}[y], "KeyError", "no value"),
    ],
)
def test_a_non_seed_gets_the_reason_and_a_picture(H, words, mark):
    bench = workbench(H)
    assert words in bench.readout()
    for reach in (2, 64):
        assert len(bench.plotted(mark, reach=reach)[0])
    assert still(bench._frame_with({})).startswith(b"\x89PNG")
    assert "<path" in bench._recording()


def test_bad_arguments_are_refused():
    with pytest.raises(TypeError, match="must be a function"):
        workbench(stats.norm())
    with pytest.raises(ValueError, match="base"):
        workbench(base=1)
    with pytest.raises(ValueError, match="Narrow it"):
        workbench(seeds.normal(0, 1e12))
