"""The explorers of chapter 8."""

from functools import cache

import numpy as np

from benford_book.drawing import views, words
from benford_book.drawing.marks import COLORS, INK, Axes, Band, Line, Panel, Points, grid, trace
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider, steps
from benford_lib import LogVariable, Seed, from_seed, seeds
from benford_lib._for_book import Array

from ..shared.integrated import summed_strata
from ..shared.menu_seeds import JUMP_SIZES, JUMPS, yours


def convolution() -> Explorer:
    """Slide one density across another, and trace the density of the sum (chapter 8)."""
    a, box, two_pieces = 4, seeds.step(), seeds.berger_hill()
    span, result_span = (-3.1, 4.1), (-0.1, 4.1)
    ys = np.array(steps(*result_span, 0.025))

    @cache
    def convolve(pair: tuple[Seed, Seed], rho: float) -> tuple[LogVariable, LogVariable, Array]:
        """The two logarithms, and the density of their sum at `ys`."""
        X_a, X_b = from_seed(pair[0], a), from_seed(pair[1], a**rho)
        return X_a.log(a), X_b.log(a), (X_a * X_b).log(a).pdf(ys)

    def draw(pair: tuple[Seed, Seed], rho: float, y: float) -> Frame:
        fixed, moving, g = convolve(pair, rho)
        xi = grid(span, np.r_[fixed.breakpoints, y - moving.breakpoints], 145)
        slid = moving.pdf(y - xi)
        factors = (
            Band(xi, fixed.pdf(xi) * slid, COLORS["g"], "product"),
            Line(*trace(fixed.pdf, span, fixed.breakpoints), COLORS["g"], "fixed"),
            Line(xi, slid, INK, "sliding", dashed=True, width=1.5),
        )
        axes = Axes("ξ", "density", span, (0, 1.05 * max(1, 1 / rho)))
        left, right = y - moving.breakpoints[[-1, 0]]
        balance = np.average((xi[1:] + xi[:-1]) / 2, weights=np.diff(xi) * (slid[1:] + slid[:-1]))
        so_far = ys <= y
        traced = (
            Line(ys[so_far], g[so_far], COLORS["g"], "g*(y)"),
            Points(y, g[so_far][-1], COLORS["g"], "shaded area", size=9),
        )
        return Frame(
            [
                Panel("Slide and multiply", axes, factors),
                Panel("The density of the sum", Axes("y", "g*(y)", result_span), traced),
            ],
            f"At y = {y:g} the shaded area is {g[so_far][-1]:.3f}. The sliding density has its "
            f"ends at ξ = {words.listed([left, right], 'z.2f')}, "
            f"and balances at {words.listed([balance], 'z.2f')}.",
        )

    pairs = {
        "Two boxes": (box, box),
        "Example 2.3 fixed, box sliding": (two_pieces, box),
        "Box fixed, Example 2.3 sliding": (box, two_pieces),
    }
    return Explorer(
        "A convolution in motion",
        "One density stays fixed while a reflected density slides across it, and their product is "
        "shaded. A second panel traces the shaded area, which is the density of the sum.",
        draw,
        pair=Menu("Densities", pairs),
        rho=Slider("Stretch ρ", (0.5, 1, 1.5), start=1.5),
        y=Slider("Position y", steps(0, 4, 0.1), start=0.7, is_time=True),
    )


def third_base() -> Explorer:
    """Wrap a 5-Benford factor, a 12-Benford factor and their product in any base (chapter 8)."""

    def draw(H: Seed, c: float) -> Frame:
        X_a, X_b = from_seed(H, 5), from_seed(H, 12)
        first, second, product = (summed_strata(X.log(c), 41) for X in (X_a, X_b, X_a * X_b))
        factors = (
            Line(*first, COLORS["wrapped"], "5-Benford factor"),
            Line(*second, INK, "12-Benford factor", dashed=True, width=1.5),
        )
        marks = (
            Line(*product, COLORS["wrapped"], "product", width=2.5),
            views.UNIFORM,
        )
        gaps = [np.abs(values - 1).max() for _, values in (first, second, product)]
        return Frame(
            [
                Panel("The factors, wrapped", Axes("u", "g̃(u)", views.UNIT, (0, 2.3)), factors),
                Panel("The product, magnified", Axes("u", "g̃(u)", views.UNIT, (0.6, 1.4)), marks),
            ],
            f"Largest gap between g̃ and 1 in base {c:g}: {gaps[0]:.3f} and {gaps[1]:.3f} for the "
            f"factors, {gaps[2]:.3f} for the product.",
        )

    return Explorer(
        "A product in a third base",
        "The wrapped densities of two factors and of their product, in a chosen base. The product "
        "is flat when either factor is, and elsewhere is at least as flat as both of them.",
        draw,
        H=Menu("Both seeds", {"One step": seeds.step(), "Example 4.2": seeds.berger_hill()}),
        c=Slider("Base c", steps(3, 24, 0.5), start=8),
    )


def _level_stretches(y: Array, heights: Array) -> int:
    """How many different heights, strictly between 0 and 1, the curve keeps for a while."""
    is_level = (np.abs(np.diff(heights)) < 1e-7) & (np.diff(y) > 1e-3)
    levels = np.unique(heights[1:][is_level].round(4))
    return int(np.sum((levels > 0) & (levels < 1)))


def product_seed(H: Seed | None = None) -> Explorer:
    """Smooth a seed, yours if you pass one, by multiplying by a box variable (chapter 8)."""
    from scipy import integrate

    span = (-2, 5)
    options = yours(H) | {
        "Three jumps": seeds.step(JUMPS, JUMP_SIZES),
        "One step": seeds.step(),
        "Whittaker": seeds.whittaker(),
    }

    @cache
    def running_integral(H: Seed) -> tuple[Array, Array]:
        y = grid((span[0] - 3.5, span[1] + 0.5), H.breakpoints, 8001)
        return y, integrate.cumulative_trapezoid(H(y), y, initial=0)

    def draw(H: Seed, rho: float) -> Frame:
        def smoothed(y: Array) -> Array:
            """Proposition 8.A for a box: the mean of H over [y - rho, y]."""
            table = running_integral(H)
            return (np.interp(y, *table) - np.interp(y - rho, *table)) / rho

        y = grid(span, np.add.outer(H.breakpoints, [0, 1, rho, 1 + rho]))
        seed_marks = (
            Line(y, H(y), label="H", width=1.5),
            Line(y, smoothed(y), COLORS["H"], "H*", width=2.5),
        )
        g, g_star = H(y) - H(y - 1), smoothed(y) - smoothed(y - 1)
        densities = Line(y, g, label="g", width=1.5), Line(y, g_star, COLORS["g"], "g*", width=2.5)
        return Frame(
            [
                Panel("The seed, before and after", Axes("y", "H", span), seed_marks),
                Panel("Its density", Axes("y", "g(y)", span), densities),
            ],
            f"H*(y) is the mean of H over [y − {rho:g}, y]. "
            f"The peak of the density goes from {g.max():.2f} to {g_star.max():.2f}. "
            f"Level stretches on the way up H*: {_level_stretches(y, smoothed(y))}.",
        )

    return Explorer(
        "The seed of a product",
        "A seed and its density, before and after the variable is multiplied by an independent box "
        "variable. The new seed is a moving average of the old, so each jump becomes a ramp.",
        draw,
        H=Menu("Seed", options),
        rho=Slider("Stretch ρ", steps(0.05, 2, 0.05), start=0.4),
    )
