"""Answers to the problem sets other than the model ones: right by another route, or wrong."""

import math
from fractions import Fraction
from functools import partial

import numpy as np
from numpy.polynomial import Polynomial
from scipy import optimize, stats

import benford_lib as bl
from benford_lib import seeds
from benford_lib.data import load

LN10 = np.log(10)
ARCS = np.log10(1 + 1 / np.arange(1, 10))


def box(base):
    return bl.from_seed(seeds.step(), base=base)


def same_digit_on_a_grid(c):
    x = 10 ** np.linspace(0, 1, 300_000, endpoint=False)
    return np.mean(bl.leading_digits(x) == bl.leading_digits(c * x))


def fractional_logs(values, base):
    return np.log(values) / np.log(base) % 1


def gap_strata(s, t, weights, rescale=True):
    def strata(u):
        heights = np.array([w * (not s < 10 ** (k + u) < t) for k, w in enumerate(weights)])
        return heights / (heights.sum() if rescale else sum(weights))

    return {k: lambda u, k=k: strata(u)[k] for k in range(3)}


def upper_window():
    """The upper decade takes the u in one window of length 1/2, placed to give the mean 28."""
    start = np.log10((28 * LN10 - 9) / (9 * (np.sqrt(10) - 1)))
    return {0: lambda u: not start < u < start + 0.5, 1: lambda u: start < u < start + 0.5}


def repair_by_recursion(B, top=10):
    def H(y):
        return 0 if y < 0 else 1 if y >= top else max(B(y), H(y - 1))

    return H


def normal_with_moments(mean, variance):
    return seeds.normal(mean - 0.5, np.sqrt(variance - 1 / 12 + 1e-6))


def with_a_far_outlier(mean, variance):
    chance = (variance - 1 / 12) / 500**2
    return seeds.step(mean - 0.5 + np.array([-500, 0, 500]), (chance / 2, 1 - chance, chance / 2))


def heavy_tailed(mean, variance):
    return seeds.from_scipy(stats.t(3.5, mean - 0.5, np.sqrt((variance - 1 / 12) * 3 / 7 + 1e-6)))


def tall_steps_first(h):
    return lambda y: np.clip(h * (np.floor(y) + 1), 0, 1)


def ramp_with_quartiles(low, high, least=0.5, longest=np.inf):
    width = np.log10(high / low)
    if width < least:
        return None
    # The trapezoid's quartiles are 1/2 apart for a short ramp, and move out as it grows.
    length = optimize.brentq(
        lambda s: bl.from_seed(seeds.linear(1 / s)).log(10).cdf((1 + s - width) / 2) - 0.25,
        0.1,
        2 * width + 1,
    )
    length = min(length, longest)
    return seeds.linear(1 / length).shift(np.log10(low) - (1 + length - width) / 2)


def summed_histogram(heights, m, checked=True, terms=np.inf, far=None, rounding=1e-8):
    def g(y):
        return heights[int(y * m)] if 0 <= y * m < len(heights) else 0

    def H(y):
        return sum(g(y - k) for k in range(min(int(y) + 1, terms)))

    far = far or len(heights)
    flat = all(abs(H(far + (j + 0.5) / m) - 1) < rounding for j in range(m))
    return H if (flat if checked else abs(sum(heights) - m) < 1e-8) else None


def joined_midpoints(heights, m):
    """Right at the middle of each bar, and nowhere else."""
    H, y = summed_histogram(heights, m), (np.arange(-m, 35 * m) + 0.5) / m
    return H and partial(np.interp, xp=y, fp=[H(point) for point in y])


def weights_by_division(m, n):
    ones = [Polynomial(np.ones(k) / k) for k in (m, n, np.gcd(m, n))]
    return (ones[0] * ones[1] // ones[2]).coef


def factor_from_slope(w, length):
    H, y = seeds.sine_squared(length), np.log10(w)
    return np.sqrt(H(y) * (1 - H(y))) * np.pi / (length * w * LN10)


def factor_by_differences(w, length):
    H, y = seeds.sine_squared(length), np.log10(w)
    return (H(y + 1e-5) - H(y - 1e-5)) / (2e-5 * w * LN10)


def wound_partner(x):
    """W goes round the circle of base 7 a thousand times, in whichever decade suits."""
    choices = 7 ** (1000 * np.log10(x) % 1 + np.arange(60))
    return choices[np.argmax(np.log10(x * choices) % 1 > np.log10(7.01))]


def rippled_ramp(a):
    """Ramps up and down: each one wraps flat in base a, whatever its sign."""
    ramp = seeds.linear(1 / np.log10(a))
    steps = [(0, 0.5), (0.5, -0.5), (1, 0.5), (1.5, -0.5), (2, 1)]
    return lambda y: sum(size * ramp(y - point) for point, size in steps)


def barely_falling(a, fall):
    """A ramp with one thin tooth, which recurs upside down a turn of base a later."""
    turn, top = np.log10(a), 0.11 + np.pi / 1e4
    ramp = seeds.linear(1 / (2 * turn))
    height = fall + 0.002 / (2 * turn)

    def tooth(y):
        return height * np.maximum(1 - abs(y - top) / 0.002, 0)

    corners = np.add.outer([top, top + turn], [-0.002, 0, 0.002])
    H = bl.Seed(lambda y: ramp(y) + tooth(y) - tooth(y - turn), np.r_[0, 2 * turn, corners.ravel()])
    return lambda y: H(y)


def rounded_to_a_table(d, c):
    """It looks the decade up at the nearest of 32 places, which is wrong between them."""
    H = first_good_decade(d, c)
    return lambda y: H((np.floor(32 * y) + 0.375) / 32)


def last_good_decade(d, c):
    def H(y):
        later = (np.arange(np.floor(y) + 1, 200) + y % 1) / np.log10(c) % 1
        return float(not np.any(np.floor(c**later) == d))

    return H


def first_good_decade(d, c, keep=any):
    def H(y):
        digits = bl.leading_digits(10 ** (np.arange(np.floor(y) + 1) + y % 1), base=c)
        return float(keep(digits == d))

    return lambda y: H(y) if 0 <= y < 200 else float(y > 0)


def decades_by_weight(H, s, n, rng):
    y = np.arange(7) + np.log10(s)
    return s * 10.0 ** rng.choice(7, n, p=H(y) - H(y - 1))


def decades_in_proportion(H, s, n, rng):
    tops = H(np.arange(7) + np.log10(s))
    return s * 10.0 ** np.searchsorted(tops, (rng.permutation(n) + 0.5) / n)


def decades_ignoring_u(H, n, rng):
    return np.floor(bl.from_seed(H).log(10).sample(n, rng=rng))


def darts(H, u, rng):
    return u + np.argmax(H(u[:, None] + np.arange(7)) >= rng.random((len(u), 1)), axis=1)


def level_darts(H, n, rng):
    """All at one height. They depend on each other, and yet each has the density g."""
    u = (np.arange(n) + rng.random(n)) / n
    return list(u + np.sum(H(u + np.arange(7)[:, None]) < rng.random(), axis=0))


def whittaker_by_regression(logs, size=np.abs):
    t = np.linspace(0.05, 0.24, 12)
    drop = 1 - size(np.exp(-2j * np.pi * np.outer(t, logs)).mean(axis=1))
    return np.exp(drop @ t / (t @ t))


def yearly_p(p_value):
    table = load("gapminder")
    rows = {year: table["year"] == year for year in range(1952, 2008, 5)} | {"all": slice(None)}
    return {key: p_value(bl.conformity(table["population"][row])) for key, row in rows.items()}


def turned_p(values, groups, rng):
    index = np.unique(groups, return_inverse=True)[1]
    turns = np.c_[np.zeros(len(values)), rng.random((index.max() + 1, 500))[index]]
    u = np.sort((np.log10(values)[:, None] + turns) % 1, axis=0)
    spread = np.ptp(u - np.arange(len(u))[:, None] / len(u), axis=0)
    return np.mean(spread[1:] >= spread[0])


def one_from_each_group(values, groups, rng):
    return bl.conformity(values[np.unique(groups, return_index=True)[1]]).kuiper.p_value


def pareto_law(alpha, t):
    """The wrapped cdf of an exponential, turned by the threshold."""
    v = np.log10(np.arange(1, 11) / t)
    return np.diff(np.floor(v) + (1 - 10 ** (-alpha * (v % 1))) / (1 - 10.0**-alpha))


def rival_on_a_grid(populations, t, freedom=7, least=0.2, most=3):
    counts = bl.conformity(populations[populations >= t]).counts
    alphas = np.arange(least, most, 0.002)
    expected = counts.sum() * np.array([pareto_law(alpha, t) for alpha in alphas])
    chi2 = np.sum((counts - expected) ** 2 / expected, axis=1)
    return alphas[chi2.argmin()], stats.chi2.sf(chi2.min(), freedom)


def same_digit_by_overlaps(c, decades):
    starts, turns = np.log10(np.arange(1, 10)), np.log10(c) + np.arange(-decades, decades)[:, None]
    ends = starts + ARCS
    return np.maximum(np.minimum(ends, ends + turns) - np.maximum(starts, starts + turns), 0).sum()


def deviation_of(u):
    return stats.kstest(u, "uniform").statistic


def significands_by_division(values, base):
    def significand(x):
        while x >= base:
            x /= base
        while x < 1:
            x *= base
        return x

    return np.array([significand(x) for x in values])


def share_by_summing(alpha, decades):
    return alpha * LN10 * np.sum(10.0 ** (-alpha * np.arange(1, decades)))


def equal_steps(count):
    return seeds.step(range(count), [1 / count] * count)


def steps_until_full(h):
    """Ten times 0.1 comes to just under 1, so this takes an eleventh step."""
    total, count = 0, 0
    while total < 1:
        total, count = total + h, count + 1
    return equal_steps(count)


def quotient_by_summing(H, c, b, terms=None):
    q = np.log(c) / np.log(b)

    def new(y):
        back = q - y + np.arange(terms or max(y - q + 50, 1))
        return np.sum(H(back) - H(back - 1))

    return new


def bases_by_search(low, high, peak, bracket):
    b = optimize.brentq(lambda b: 1 / np.log(b) - peak, *bracket)
    return high / low / b, b


def weights_by_least_squares(m, n):
    places = np.arange(m + n - math.gcd(m, n))
    stacks = [power * (places % power == j) for power in (m, n) for j in range(power)]
    return np.linalg.lstsq(stacks, np.ones(m + n))[0]


def draws_one_by_one(H, s, n, rng):
    tops = list(H(np.arange(7) + np.log10(s)))
    return [s * 10 ** sum(top <= height for top in tops) for height in rng.random(n)]


def spread_jumps(c, count):
    return np.log10(c) * np.arange(count) / count, np.full(count, 1 / count)


def pareto_by_decades(alpha, t, decades):
    edges = np.outer(10.0 ** np.array(decades), np.arange(1, 11))
    return np.diff(stats.pareto.cdf(edges, alpha, scale=t)).sum(axis=0)


# The parts left out of RIGHT have only one right answer.
RIGHT = {
    "ps1 1b": [same_digit_on_a_grid, partial(same_digit_by_overlaps, decades=330)],
    "ps1 2a": [
        lambda x, base: deviation_of(fractional_logs(x, base)),
        lambda x, base: deviation_of(np.log(significands_by_division(x, base)) / np.log(base)),
        lambda x, base: deviation_of(np.log(bl.significand(x, base)) / np.log(base)),
    ],
    "ps1 2b": [Fraction(11), np.int8(11)],
    "ps1 3a": [lambda s, t: gap_strata(s, t, (1, 2, 5))],
    "ps1 3b": [upper_window()],
    "ps1 4a": [
        lambda x, alpha: (x / 10) ** alpha if x < 10 else 0,
        lambda x, alpha: math.pow(x / 1e21, alpha) if 1e20 <= x < 1e21 else 0,
    ],
    "ps1 4b": [lambda alpha: share_by_summing(alpha, 2 + 10 / alpha)],
    "ps2 1a": [2.5, Fraction(5, 2)],
    "ps2 1b": [repair_by_recursion, lambda B: lambda y: np.max(B(y - np.arange(max(y, 0) + 1)))],
    "ps2 2a": [normal_with_moments, with_a_far_outlier, heavy_tailed],
    "ps2 2b": [
        tall_steps_first,
        lambda h: bl.Seed(tall_steps_first(h)),
        lambda h: equal_steps(math.ceil(1 / h)),
    ],
    "ps2 3a": [lambda H, c, b: (c / bl.from_seed(H, base=b)).log(b).seed(), quotient_by_summing],
    "ps2 3b": [ramp_with_quartiles],
    "ps2 4a": [summed_histogram, partial(summed_histogram, rounding=1e-9)],
    "ps2 4b": [[0.1, 0.4, 0.1, 0.8, 0.2, 0.8, 0.1, 0.4, 0.1]],
    "ps3 1a": [partial(bases_by_search, bracket=(1 + 1e-12, 1e15))],
    "ps3 1b": [[Fraction(3), np.float64(11)]],
    "ps3 2a": [
        bl.from_generator(
            {0: lambda u: (1 + (u >= 0.5)) / 3, 1: lambda u: (1 + (u < 0.5)) / 3}, base=4
        )
    ],
    "ps3 2b": [weights_by_division, weights_by_least_squares],
    "ps3 3a": [factor_from_slope, factor_by_differences],
    "ps3 3b": [lambda x: 7 ** (1 - np.log10(x)) * (7.0**13 if x > 5 else 1), wound_partner],
    "ps3 4a": [rippled_ramp, lambda a: barely_falling(a, 0.02)],
    "ps3 4b": [last_good_decade, first_good_decade],
    "ps4 1a": [decades_by_weight, draws_one_by_one],
    "ps4 1b": [
        lambda H, n, rng: darts(H, (rng.permutation(n) + rng.random()) / n, rng),
        level_darts,
    ],
    "ps4 2a": [
        lambda c, N: (3 - np.log10(c) * np.arange(N + 1) * N / (N + 1), [1 / (N + 1)] * (N + 1))
    ],
    "ps4 2b": [whittaker_by_regression],
    "ps4 3b": [turned_p],
    "ps4 4a": [pareto_law, partial(pareto_by_decades, decades=range(-100, 150))],
    "ps4 4b": [rival_on_a_grid],
}

WRONG = {
    "ps1 1a": [lambda d, n: ARCS[d - 1], lambda d, n: np.log10((d + 0.5) / (d - 0.5))],
    "ps1 1b": [lambda c: np.maximum(ARCS - np.log10(c), 0).sum()],
    "ps1 2a": [
        lambda x, base: 0.75,
        lambda x, b: stats.kstest(fractional_logs(x, b), "uniform", alternative="greater")[0],
    ],
    "ps1 2b": [base for base in range(2, 18) if base != 11],
    "ps1 3a": [
        lambda s, t: gap_strata(s, t, (1, 1, 1), rescale=False),
        lambda s, t: gap_strata(s, t * 0.9999, (1, 1, 1)),
    ],
    "ps1 3b": [{0: lambda u: 0.5, 1: lambda u: 0.5}, {0: lambda u: 1 - u, 1: lambda u: u}],
    "ps1 4a": [
        lambda x, alpha: 0,
        lambda x, alpha: bl.significand(x) / 10,
        lambda x, alpha: (x / 9.9) ** alpha * (x < 10),
    ],
    "ps1 4b": [lambda alpha: alpha * LN10 / 10**alpha, lambda alpha: 0.2558],
    "ps2 1a": [1.3, 0.5],
    "ps2 1b": [
        lambda B: B,
        lambda B: lambda y: np.max(B(y - np.arange(0, 14, 1 / 64))),
        lambda B: lambda y: max(B(y), B(y - 1)),
        lambda B: lambda y: repair_by_recursion(B)(round(128 * y) / 128),
    ],
    "ps2 2a": [
        lambda mean, variance: seeds.normal(mean - 0.5, np.sqrt(variance)),
        lambda mean, variance: seeds.mixture(
            [normal_with_moments(mean, variance), seeds.step([900])], [1 - 1e-7, 1e-7]
        ),
    ],
    "ps2 2b": [seeds.linear, lambda h: seeds.step(range(n := round(1 / h + 0.1)), [1 / n] * n)],
    "ps2 3a": [
        lambda H, c, b: lambda y: 1 - H(np.log(c) / np.log(b) - y),
        lambda H, c, b: lambda y: 1 - H(np.log10(c) - y - 1),
    ],
    "ps2 3b": [lambda low, high: ramp_with_quartiles(low, high, least=1)],
    "ps2 4a": [lambda heights, m: summed_histogram(heights, m, checked=False), joined_midpoints],
    "ps2 4b": [[0.2, 0.5, 0.8, 0.8, 0.5, 0.2], [0.8, 0.1, 0.8]],
    "ps3 1a": [
        lambda low, high, peak: (2, 10),
        lambda low, high, p: (high / np.exp(1 / p), np.exp(1 / p)),
    ],
    "ps3 1b": [(3, 10), (3, 12), (4, 8), (4, 9), (2, 16), (11, 3)],
    "ps3 2a": [box(4) * box(8), box(16), box(8)],
    "ps3 2b": [lambda m, n: np.convolve(np.ones(m) / m, np.ones(n) / n)],
    "ps3 3a": [
        lambda w, length: factor_from_slope(w, 2),
        lambda w, length: (
            max(np.sin(np.pi * np.log10(w) / length), 0) * np.pi / (2 * length * w * LN10)
        ),
        lambda w, length: factor_from_slope(w, length) * LN10,
        lambda w, length: (1 < w < 10**length) / (length * w * LN10),
    ],
    "ps3 3b": [lambda x: 8 / x, lambda x: 7 ** np.log10(x)],
    "ps3 4a": [
        lambda a: seeds.linear(1 / np.log10(a)),
        lambda a: rippled_ramp(3),
        lambda a: barely_falling(a, 0.01995),
    ],
    "ps3 4b": [
        lambda d, c: seeds.step(),
        rounded_to_a_table,
        lambda d, c: last_good_decade(1, c),
        lambda d, c: first_good_decade(d, c, keep=lambda good: good[-1]),
    ],
    "ps4 1a": [
        lambda H, s, n, rng: s * 10 ** decades_ignoring_u(H, n, rng),
        lambda H, s, n, rng: np.sort(decades_by_weight(H, s, n, rng)),
        decades_in_proportion,
    ],
    "ps4 1b": [
        lambda H, n, rng: decades_ignoring_u(H, n, rng) + (np.arange(n) + rng.random(n)) / n,
        lambda H, n, rng: darts(H, (np.arange(n) + 0.5) / n, rng),
    ],
    "ps4 2a": [lambda c, N: ((0, np.log10(c) / 2), (0.5, 0.5))],
    "ps4 2b": [lambda logs: 10, lambda logs: whittaker_by_regression(logs, size=np.real)],
    "ps4 3a": [yearly_p(lambda report: report.p_value)],
    "ps4 3b": [
        lambda values, groups, rng: bl.conformity(values).kuiper.p_value,
        one_from_each_group,
    ],
    "ps4 4a": [lambda alpha, t: pareto_law(alpha, 1)],
    "ps4 4b": [
        lambda populations, t: rival_on_a_grid(populations, t, freedom=8),
        lambda populations, t: rival_on_a_grid(populations, t, least=0.01),
    ],
}

# Each of these is right in the middle of the range that its question states, and fails at an end.
WRONG_AT_AN_END = {
    "ps1 1b": [
        partial(same_digit_by_overlaps, decades=20),
        lambda c: 1 if abs(c - 1) < 0.01 else same_digit_by_overlaps(c, 330),
    ],
    "ps1 2a": [
        lambda x, base: deviation_of((np.log(x + 1e-30) / np.log(base)) % 1),
        lambda x, base: deviation_of(1 - fractional_logs(1 / x, base)),
    ],
    "ps1 3a": [lambda s, t: gap_strata(s, min(t, 99.6 * s), (1, 1, 1))],
    "ps1 4a": [lambda x, alpha: max((bl.significand(x) / 10) ** alpha, 1e-6)],
    "ps1 4b": [partial(share_by_summing, decades=100)],
    "ps2 1b": [
        partial(repair_by_recursion, top=np.inf),
        lambda B: lambda y: repair_by_recursion(B)(y) if y > 0 else 0,
    ],
    "ps2 2a": [lambda mean, variance: normal_with_moments(min(mean, 4.5), variance)],
    "ps2 2b": [
        steps_until_full,
        lambda h: equal_steps(min(math.ceil(1 / h), 100)),
        lambda h: equal_steps(math.ceil(round(1 / h, 3))),
    ],
    "ps2 3a": [partial(quotient_by_summing, terms=100)],
    "ps2 3b": [
        partial(ramp_with_quartiles, longest=8),
        partial(ramp_with_quartiles, longest=20),
        partial(ramp_with_quartiles, least=np.log10(3.17)),
    ],
    "ps2 4a": [
        partial(summed_histogram, terms=1000),
        partial(summed_histogram, terms=10_000),
        partial(summed_histogram, far=20),
        partial(summed_histogram, rounding=5e-10),
    ],
    "ps3 1a": [
        lambda low, high, peak: np.clip(bases_by_search(low, high, peak, (1.001, 1e15)), 1.1, 100)
    ],
    "ps3 2b": [lambda m, n: weights_by_division(m, n)[:30]],
    "ps3 3a": [lambda w, length: factor_from_slope(w, length) * (w < 1e10)],
    "ps3 3b": [lambda x: 7 ** (-np.log10(x) % 1)],
    "ps3 4a": [lambda a: rippled_ramp(min(a, 8.9))],
    "ps3 4b": [lambda d, c: last_good_decade(d if d > 1 or c == 7 else 2, c)],
    "ps4 1a": [lambda H, s, n, rng: decades_by_weight(H, s, n, rng) * (10 if s == 1 else 1)],
    "ps4 1b": [lambda H, n, rng: np.squeeze(level_darts(H, n, rng))],
    "ps4 2a": [lambda c, N: spread_jumps(c, min(N + 1, 50))],
    "ps4 2b": [lambda logs: np.clip(whittaker_by_regression(logs), 2.25, 44)],
    "ps4 4a": [partial(pareto_by_decades, decades=range(-10, 60))],
    "ps4 4b": [partial(rival_on_a_grid, most=2.5), partial(rival_on_a_grid, most=10)],
}
