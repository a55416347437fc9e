"""The explorers of chapter 4."""

import numpy as np

from benford_book.drawing import views, words
from benford_book.drawing.marks import (
    COLORS,
    INK,
    Axes,
    Band,
    Line,
    Mark,
    Panel,
    Points,
    grid,
    stratum_color,
)
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider, steps
from benford_lib import Seed, from_seed, seeds

from ..shared.integrated import integrated_digits
from ..shared.menu_seeds import OwnSeed, cauchy, yours
from .shaping import shape_a_seed as shape_a_seed

_FARTHEST_DECADE = 100


def _wobbly() -> Seed:
    from scipy.special import ndtr

    return Seed(lambda y: ndtr(2 * y + np.sin(2 * np.pi * y)))


def telescope(H: OwnSeed = None) -> Explorer:
    """Add up the series (2.8) term by term, and watch it telescope (chapter 4).

    Pass a seed H of your own to see it in place of the examples. The terms run from -6 to 6.
    """
    examples = yours(H) or {
        "Normal cdf": seeds.normal(),
        "Cauchy cdf": cauchy(1),
        "Wobbly seed": _wobbly(),
    }
    axes = Axes("u", "sum of g(k + u)", views.UNIT)

    def draw(seed: Seed, N: int, u: float) -> Frame:
        Y, ks = from_seed(seed).log(10), range(-N, N + 1)
        graph = views.seed(seed, (-7, 7), shifted=False)
        y = np.arange(-N - 1, N + 1) + u
        heights = seed(y)
        treads = Line(np.repeat(y, 2)[1:], np.repeat(heights, 2)[:-1], width=1)
        risers = [
            Line((k + u, k + u), (low, high), stratum_color(k), width=5)
            for k, low, high in zip(ks, heights[:-1], heights[1:], strict=True)
        ]
        ends = Points(y[[0, -1]], heights[[0, -1]], INK, "the two ends")

        across = grid(views.UNIT, Y.breakpoints % 1, 61)
        sums = views.stacked(Y.generator(np.c_[ks], across))
        total = Y.generator(ks, u).sum()
        stack: list[Mark] = [
            Band(across, high, stratum_color(k), bottom=low)
            for k, low, high in zip(ks, sums[:-1], sums[1:], strict=True)
        ]
        stack += [
            Line(across, sums[-1], COLORS["wrapped"], "partial sum", width=2.5),
            Line(views.UNIT, (1, 1), dashed=True, width=1),
            Line((u, u), (0, total), INK, "the rises, end to end"),
        ]
        return Frame(
            [
                graph.plus(treads, *risers, ends).titled("Each term is a rise of H"),
                Panel("The terms, stacked", axes, stack),
            ],
            f"The terms for |k| ≤ {N} add up to {total:.4f}. "
            f"The two ends differ by {heights[-1]:.4f} − {heights[0]:.4f}.",
        )

    return Explorer(
        "The telescope",
        "One panel shows the rise of a seed H over each of a run of unit steps. The other stacks "
        "the rises for every u. As terms are added, the stack fills the unit square.",
        draw,
        seed=Menu("Seed", examples),
        N=Slider("Last term N", range(7), start=1, is_time=True),
        u=Slider("Position u", steps(0.05, 0.95, 0.1), start=0.25),
    )


def seed_to_digits(H: OwnSeed = None) -> Explorer:
    """Follow a seed through g and f to the first digits, and cut a jump into it (chapter 4).

    Pass a seed H of your own to see it in place of the examples. The picture shows the six
    decades around the median, which must lie between 1e-100 and 1e100.
    """
    examples = yours(H) or {
        "Example 4.1": seeds.sine_squared(),
        "Example 4.2": seeds.berger_hill(),
        "Normal cdf": seeds.normal(),
        "Wobbly seed": _wobbly(),
    }
    decade = 0 if H is None else int(np.floor(from_seed(examples["Your seed"]).log(10).icdf(0.5)))
    if abs(decade) > _FARTHEST_DECADE:
        raise ValueError(f"X is near 1e{decade}, too far out to draw. Shift H towards 0")
    span = decade - 3, decade + 3
    x_span = 10.0 ** span[0], 10.0 ** span[1]

    def draw(seed: Seed, size: float, at: float) -> Frame:
        parts, weights = (seed, seeds.step([at])), (1 - size, size)
        mixed = seeds.mixture(parts, weights)
        X = from_seed(mixed)
        shares = integrated_digits(X.log(10), range(decade - 20, decade + 20), H=mixed)
        # Probabilities mix as the seeds do, and each part may have an exact formula.
        below = np.dot(weights, [from_seed(part).log(10).cdf(decade + 1) for part in parts])
        jumps = f"The jump makes f jump at {10**at:.3g} and {10 ** (at + 1):.3g}. " if size else ""
        # A reader's own seed may have corners that it does not declare.
        clues = "" if size or H is not None else f" {words.clues(X, np.geomspace(*x_span, 2001))}"
        return Frame(
            [
                views.seed(mixed, span),
                views.log_density(X.log(10), span, top=1.05),
                views.fitted(views.density(X, x_span, log=True)),
                views.digits(shares, top=0.4),
            ],
            f"{jumps}P(X < {10.0 ** (decade + 1):g}) = {below:.3f}. "
            f"First digit 1: {shares[0]:.4f}.{clues}",
        )

    return Explorer(
        "From a seed to its digits",
        "Four panels show a seed H with its shifted copy, their difference g, the density f, and "
        "the first digits. A jump in H makes two jumps in g and f, but the digits never move.",
        draw,
        seed=Menu("Seed", examples),
        size=Slider("Size of jump", steps(0, 0.5, 0.1), start=0.2),
        at=Slider("Jump at y", steps(decade, decade + 1, 0.125), start=decade + 0.25),
    )
