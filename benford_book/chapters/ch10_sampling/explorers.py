"""The explorers of chapter 10."""

from functools import cache

import numpy as np

from benford_book.drawing import views
from benford_book.drawing.marks import COLORS, INK, Panel, Points
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider, steps
from benford_lib import Seed, benford_probabilities, fractional_part, from_seed, seeds
from benford_lib._for_book import Array

from ..shared.menu_seeds import JUMP_SIZES, JUMPS, OwnSeed, yours

_SIZES = (100, 300, 1000, 3000, 10_000, 30_000, 100_000)
_MAX_STRATA = 30


def added_uniform() -> Explorer:
    """Add more and more of a uniform variable to Z, until the sum wraps flat (chapter 10)."""
    rng, span, top = np.random.default_rng(10), (-0.75, 3.25), 3.4
    u = rng.random(_SIZES[-1])
    choices = {
        "Three steps": (seeds.step(JUMPS, JUMP_SIZES), rng.choice(JUMPS, u.size, p=JUMP_SIZES)),
        "Normal, σ = 0.2": (seeds.normal(0, 0.2), rng.normal(0, 0.2, u.size)),
        "Ramp, r = 2": (seeds.linear(2), rng.uniform(0, 0.5, u.size)),
    }

    def draw(seed: tuple[Seed, Array], w: float, n: int) -> Frame:
        H, z = seed
        density = views.log_density(from_seed(H).log(10), span)
        y = z[:n] + w * u[:n]
        wrapped = views.wrapped_histogram(y, 8, top)
        heights = np.asarray(wrapped.marks[0].y)
        summed = views.fitted(density.over(views.histogram(y, span, 1 / 8, "draws")), least=1.5)
        return Frame(
            [summed.titled("Z + wU"), wrapped],
            f"The wrapped bars lie between {heights.min():.2f} and {heights.max():.2f}. "
            f"Chance alone moves a bar of height 1 by about {np.sqrt(7 / n):.2g}.",
        )

    return Explorer(
        "Adding a uniform variable",
        "A histogram of draws of Z plus w times a uniform variable, beside a histogram of their "
        "fractional parts. At w = 1 the first follows the density g and the second is flat.",
        draw,
        seed=Menu("Seed", choices),
        w=Slider("Width w", steps(0.25, 1.5, 0.125), start=0.25),
        n=Slider("Draws n", _SIZES, start=10_000),
    )


def _seeds(own: OwnSeed) -> dict[str, Seed]:
    from scipy import stats

    return yours(own) | {
        "Sine squared": seeds.sine_squared(),
        "Three steps": seeds.step(JUMPS, JUMP_SIZES),
        "Switch": seeds.switch(stats.norm.cdf),
        "Whittaker": seeds.whittaker(),
    }


def _main_strata(H: Seed) -> range:
    """The strata that hold at least 96% of the probability."""
    first, last = np.floor(from_seed(H).log(10).icdf([0.02, 0.98]))
    if last - first >= _MAX_STRATA:
        raise ValueError(
            f"the seed spreads over {last - first + 1:g} strata, and the picture holds "
            f"{_MAX_STRATA}: try a narrower one"
        )
    return range(int(first), int(last) + 1)


def _stratum_hit(H: Seed, u: Array, v: Array, near: int) -> Array:
    """For each dart (u, v), the least whole k with H(k + u) > v, by bisection."""
    low, high = np.full_like(u, near - 2.0**50), np.full_like(u, near + 2.0**50)
    while (high - low).max() > 1:
        middle = (low + high) // 2
        above = H(middle + u) > v
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return high


def darts(H: OwnSeed = None) -> Explorer:
    """Throw darts at the strata of a seed, which may be your own H (chapter 10)."""
    counts = (*range(1, 11), 15, 20, 30, 50, 75, 100, 150, 200, 300, 500, 750, 1000)
    u, v = np.random.default_rng(1).random((2, counts[-1]))

    @cache
    def board(H: Seed) -> tuple[Panel, Panel, Array, Array]:
        ks, Y = _main_strata(H), from_seed(H).log(10)
        k = _stratum_hit(H, u, v, ks[0])
        square = views.seed_strata(H, ks)
        line = views.shaded(Y, (ks.start, ks.stop), ks)
        return square, line.titled("The strata, side by side"), k, v - H(k - 1 + u)

    def thrown(x: Array, y: Array, label: str) -> tuple[Points, Points, Points]:
        return (
            Points(x, y, INK, label, size=4 if len(x) <= 100 else 2.2),
            Points(x[-1:], y[-1:], INK, size=12),
            Points(x[-1:], y[-1:], COLORS["H(y-1)"], "latest", size=9),
        )

    def draw(seed: Seed, n: int) -> Frame:
        square, line, k, height = board(seed)
        y = (k + u)[:n]
        shown = (y >= line.axes.xlim[0]) & (y < line.axes.xlim[1])
        moved = thrown(y, height[:n], "moved darts")
        readout = (
            f"Dart {n:,} lands at U = {u[n - 1]:.2f}, V = {v[n - 1]:.2f}, in stratum "
            f"K = {int(k[n - 1])}, so Y = {y[-1]:.2f}."
        )
        strata, hits = np.unique(k[:n], return_counts=True)
        fullest = strata[hits.argmax()]
        area = np.diff(from_seed(seed).log(10).cdf([fullest, fullest + 1])).item()
        readout += (
            f" The fullest stratum, {int(fullest)}, has {hits.max() / n:.0%} of the darts "
            f"on {area:.0%} of the area."
        )
        if not shown.all():
            readout += f" Draws beyond the ends of the y axis: {np.sum(~shown)}."
        return Frame(
            [square.plus(*thrown(u[:n], v[:n], "darts")), line.plus(*moved)],
            readout.replace("-", "−"),
        )

    options = _seeds(H)
    board(next(iter(options.values())))  # so that a seed too wide to draw is refused at once
    return Explorer(
        "Darts on the strata",
        "Darts are scattered evenly over a unit square that is cut into strata. Beside it the "
        "strata lie side by side, each with its darts, which evenly fill the area under g.",
        draw,
        seed=Menu("Seed", options),
        n=Slider("Darts", counts, start=3, is_time=True),
    )


def growing_sample(H: OwnSeed = None) -> Explorer:
    """Watch the histogram and the digits settle, for a seed such as your own H (chapter 10)."""
    law = benford_probabilities()

    @cache
    def sample(H: Seed, run: int) -> tuple[Panel, Array, Array]:
        ks, Y = _main_strata(H), from_seed(H).log(10)
        y = Y.sample(_SIZES[-1], rng=run)
        # The digit comes from y, because 10**y may be too large for a float.
        digits = np.searchsorted(np.log10(np.arange(1, 10)), fractional_part(y), side="right")
        return views.log_density(Y, (ks.start, ks.stop), top=1.5), y, digits

    def draw(seed: Seed, n: int, run: int) -> Frame:
        density, y, digits = sample(seed, run)
        shares = np.bincount(digits[:n], minlength=10)[1:] / n
        bars = views.histogram(y[:n], density.axes.xlim, 1 / 4, "draws")
        return Frame(
            [density.over(bars), views.digits(shares, top=0.45, label="share")],
            f"First digit 1: {shares[0]:.4f}, where the law has {law[0]:.4f}. The gap is "
            f"{abs(shares[0] - law[0]):.4f} and the standard error is "
            f"{np.sqrt(law[0] * (1 - law[0]) / n):.4f}. "
            f"The bars are {'' if np.all(np.diff(shares) < 0) else 'not '}in falling order.",
        )

    options = _seeds(H)
    _main_strata(next(iter(options.values())))
    return Explorer(
        "A growing sample",
        "A histogram of n draws of Y under the density g, and the shares of their first digits "
        "beside Benford's law. Both are ragged for small n and settle as n grows.",
        draw,
        seed=Menu("Seed", options),
        n=Slider("Draws n", _SIZES, start=100, is_time=True),
        run=Slider("Sample no.", range(1, 5), start=1),
    )
