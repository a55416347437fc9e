"""The promise of accuracy, over rough seeds and generators whose answers are known exactly.

Each is made of bumps on [0, 1). A bump takes probability from stratum 0 and gives it to a later
one, so g is a box less the bumps, plus the bumps moved along, and its integrals are theirs.
"""

from dataclasses import dataclass

import numpy as np
import pytest
from accuracy import right
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

import benford_lib as bl
from benford_lib import seeds
from benford_lib._input.jumps import find_jumps

pytestmark = pytest.mark.slow
quickly = settings(max_examples=15)


@dataclass(frozen=True)
class Bump:
    shape: str
    start: float
    width: float
    height: float
    stratum: int

    def __call__(self, u):
        t = (u - self.start) / self.width
        inside = (t >= 0) & (t < 1)
        shapes = {
            "slab": inside,
            "tooth": inside * t,
            "tent": np.maximum(1 - np.abs(2 * t - 1), 0),
            "spike": np.exp(-((6 * t - 3) ** 2)),
        }
        return self.height * shapes[self.shape]

    def area(self, u):
        t = (u - self.start) / self.width
        s = np.clip(t, 0, 1)
        shapes = {
            "slab": s,
            "tooth": s**2 / 2,
            "tent": np.where(s < 0.5, s**2, 0.5 - (1 - s) ** 2),
            "spike": np.sqrt(np.pi) / 12 * special.erfc(3 - 6 * t),
        }
        return self.height * self.width * shapes[self.shape]


bump = st.builds(
    Bump,
    st.sampled_from(["slab", "tooth", "tent", "spike"]),
    st.floats(0.1, 0.8),
    st.sampled_from([0.001, 0.0013, 0.004, 0.02, 0.1]),
    st.sampled_from([1e-4, 0.05, 0.33]),
    st.sampled_from([1, 2, 7]),
)
some_bumps = st.lists(bump, min_size=1, max_size=3)
any_base = st.sampled_from([2, 3, 7, 12, 50])


def as_seed(bumps, k=0):
    def H(y):
        return (y >= k) * (1 - sum(b(y % 1) * (y < k + b.stratum) for b in bumps))

    return bl.from_seed(H)


def as_generator(bumps, k=0):
    def stratum(j):
        return lambda u: sum(b(u) for b in bumps if b.stratum == j)

    strata = {k + b.stratum: stratum(b.stratum) for b in bumps}
    return bl.from_generator({k: lambda u: 1 - sum(b(u) for b in bumps), **strata})


def cdf(bumps, y):
    return np.clip(y, 0, 1) + sum(b.area(y - b.stratum) - b.area(y) for b in bumps)


each_way = pytest.mark.parametrize("make", [as_seed, as_generator])


@each_way
@quickly
@given(some_bumps, st.sampled_from([0, -3, 41]))
def test_probabilities_quantiles_and_mean(make, bumps, k):
    Y = make(bumps, k).log(10)
    y = np.r_[0.95, [b.start + 0.4 * b.width + j for b in bumps for j in (0, b.stratum)]]
    right(Y.cdf(k + y), cdf(bumps, y))
    right(Y.ccdf(k + y), 1 - cdf(bumps, y))
    right(cdf(bumps, Y.icdf(cdf(bumps, y)) - k), cdf(bumps, y))
    right(Y.mean(), k + 0.5 + sum(b.stratum * b.area(1) for b in bumps))
    if all(b.shape != "spike" for b in bumps):
        right(Y.support(), [k, k + max(b.stratum + b.start + b.width for b in bumps)])


@each_way
@quickly
@given(some_bumps, any_base)
def test_wrapping_in_another_base(make, bumps, base):
    X, p, u = make(bumps), np.log10(base), np.linspace(0, 1, 1001)
    k = np.arange(8 / p)[:, None]
    want = (cdf(bumps, p * (k + u)) - cdf(bumps, p * k)).sum(axis=0)
    right(X.log(base).wrapped_cdf(u), want)
    right(X.log(base).wrapped_cdf(u[::100]), want[::100])
    assert -1e-9 <= X.deviation(base) - np.abs(want - u).max() <= 1e-3 * max(p, 1)


@quickly
@given(st.lists(st.floats(-9, 9).map(lambda y: round(y, 7)), min_size=1, max_size=12), any_base)
def test_undeclared_jumps(points, base):
    Y = bl.from_seed(
        lambda y: (
            np.mean(y[:, None] >= np.array(points), axis=1)
            if np.ndim(y)
            else np.mean(y >= np.array(points))
        )
    ).log(base)
    p, u = np.log10(base), np.linspace(0, 1, 9)
    y = p * (np.arange(-31, 35)[:, None] + u)
    below = np.clip(y[..., None] - points, 0, 1).mean(axis=-1)
    right(Y.wrapped_cdf(u), (below - below[:, :1]).sum(axis=0))
    right(p * np.array(Y.support()), [min(points), max(points) + 1])


@each_way
def test_a_thin_stratum_is_drawn(make):
    x = make([Bump("slab", 0.381, 0.001, 1, 2)]).sample(50_000, rng=0)
    assert 25 < np.sum(x > 10) < 75


@settings(max_examples=6)
@given(some_bumps)
def test_every_dart_of_many_lands_in_its_stratum(bumps):
    Y = as_seed(bumps).log(10)
    y, (u, v) = Y.sample(100_000, rng=0), np.random.default_rng(0).random((2, 100_000))
    right(y - np.round(y - u), u)
    assert np.all((Y.seed()(y - 1) <= v) & (v < Y.seed()(y)))


def test_a_thin_stratum_beyond_the_scan():
    Y = as_seed([Bump("slab", 0.381, 0.001, 1, 1500)]).log(10)
    with pytest.warns(bl.AccuracyWarning):
        near, far = Y.ccdf([1, 1400])
    right(near, 0.001)
    assert 0 < far <= 0.001 + 1e-9  # part of the stratum's mass may be misplaced, but none invented


def test_a_seed_with_one_tail_has_the_whole_scan_on_that_side():
    def H(y):
        bump = 2e-6 * ((y >= 600.31) & (y < 600.33))
        return np.maximum(y, 0) / (1 + np.maximum(y, 0)) + bump

    area = 1 - np.log(601.7 / 600.7) + 2e-6 * 0.02
    right(bl.from_seed(H).log(10).cdf(600.7), area)


def test_breakpoints_reveal_what_is_narrower_than_the_scan():
    def slab(u):
        return (u >= 0.3) & (u < 0.30001)

    X = bl.from_generator({0: lambda u: 1 - slab(u), 1: slab}, breakpoints=(0.3, 0.30001))
    right(X.ccdf(10), 1e-5)
    right(bl.from_seed(bl.Seed(lambda y: (y >= 0) & ~slab(y), (0.3, 0.30001))).ccdf(10), 1e-5)


@pytest.mark.parametrize("at", [-80.3, 3.7, 190.2])
def test_a_spike_on_a_long_ramp(at):
    def H(y):
        return np.clip((y + 100) / 300, 0, 1) + 0.003 * (np.abs(y - at) < 0.0005)

    right(bl.from_seed(H).log(10).cdf(at + 0.5), (at + 100) / 300 + 3e-6)


def test_narrow_features_survive_scaling_and_mixing():
    H = bl.Seed(lambda y: np.clip(y, 0, 1) + 0.3 * np.exp(-(((y - 0.3) / 0.001) ** 2)))
    area = 0.5 + 3e-4 * np.sqrt(np.pi)
    right(bl.from_seed(H.scale(20)).cdf(10), 0.95 + area / 20)
    right(bl.from_seed(seeds.mixture([H, seeds.step()]).scale(2)).cdf(10), 0.75 + area / 4)


def test_a_density_with_a_slab_moved():
    X = bl.from_pdf(lambda x: (1 + (5 < x < 5.001) - (7 < x < 7.001)) / 9, (1, 10))
    right(X.cdf(6), 5.001 / 9)


@pytest.mark.parametrize(
    ("function", "places"),
    [
        (lambda y: np.sin(y) + 1e-6 * (y > 2.2), [2.2]),
        (lambda y: np.clip(y, 0, 1) ** 0.1 + 0.3 * (y >= 0), [0]),
        (lambda y: 1.0 * (y >= 1.00001) + (y >= 1.00002), [1.00001, 1.00002]),
        (lambda y: np.clip(y + 1, 0, 1) ** 0.02, []),
        (lambda y: np.tanh(1e9 * (y - 0.3)), []),
        (seeds.cantor(), []),
    ],
)
def test_jumps_are_told_from_steep_slopes(function, places):
    assert find_jumps(function, np.linspace(-4, 6, 4001))[0].tolist() == places


@pytest.mark.filterwarnings("ignore::benford_lib.AccuracyWarning")
def test_draws_beside_a_pole_do_not_fall_below_the_support():
    X = bl.from_pdf(lambda x: 0.1 * (x - 2) ** -0.9, (2, 3))
    assert X.sample(20_000, rng=1).min() >= 2
