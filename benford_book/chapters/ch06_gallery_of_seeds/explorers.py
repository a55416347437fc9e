"""The explorers of chapter 6."""

from functools import cache

import numpy as np

from benford_book.drawing import views, words
from benford_book.drawing.marks import COLORS, INK, Axes, Line, Panel, Points, Span, grid, uprights
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider, steps
from benford_lib import Seed, from_seed, seeds

from ..shared.menu_seeds import JUMP_SIZES, JUMPS


def gallery() -> Explorer:
    """See H, g, the strata and f for each seed of the paper's section 6 (chapter 6)."""
    from scipy import stats

    # Each seed, with the whole numbers between which y is shown and the range of x.
    short, long, two_sided, usual_x = (-1, 3), (-1, 6), (-4, 4), (0.5, 500)
    exhibits = {
        "Three steps": (seeds.step(JUMPS, JUMP_SIZES), short, usual_x),
        "One step": (seeds.step(), short, usual_x),
        "Binomial, n = 3, p = 0.5": (seeds.binomial(3, 0.5), long, usual_x),
        "Poisson, λ = 1.5": (seeds.poisson(1.5), long, usual_x),
        "Normal": (seeds.normal(), two_sided, (1e-5, 100)),
        "Exponential, from SciPy": (seeds.from_scipy(stats.expon()), long, usual_x),
        "sin², L = 1.5": (seeds.sine_squared(1.5), short, usual_x),
        "Cantor": (seeds.cantor(), short, usual_x),
        "Switch": (seeds.switch(stats.norm.cdf), two_sided, (1e-5, 100)),
        "Whittaker": (seeds.whittaker(), two_sided, (0.001, 100)),
    }

    @cache
    def panels(H: Seed, span: tuple[int, int], x_span: Span) -> tuple[Panel, ...]:
        X, ks = from_seed(H), range(*span)
        return (
            views.seed(H, span),
            views.shaded(X.log(10), span, ks),
            views.seed_strata(H, ks),
            views.density(X, x_span, log=True),
        )

    def draw(seed: tuple[Seed, Span, Span], u: float) -> Frame:
        H, span, _ = seed
        y = np.arange(*span) + u
        heights = H(y) - H(y - 1)
        of_H, of_g, strata, of_f = panels(*seed)
        terms = [f"{height:.3f}" for height in heights if height >= 5e-4]
        if (rest := 1 - heights[heights >= 5e-4].sum()) >= 5e-4:
            terms.append(f"{rest:.3f} from all the others")
        falls = np.diff(H(grid(span))).min() < -1e-9
        dots = " H falls in places, but no dot is lower than the one before." if falls else ""
        return Frame(
            [
                of_H.plus(Points(y, H(y), INK, "H(k + u)")),
                of_g.plus(Points(y, heights, INK, "g(k + u)")),
                strata.plus(uprights([u], views.UNIT), Points(u + 0 * y, H(y), INK)),
                of_f,
            ],
            f"The heights g(k + {u:g}), which add up to 1: {' + '.join(terms)}.{dots}",
        )

    return Explorer(
        "A gallery of seeds",
        "A seed H, its density g, its strata and its density f in base 10. Dots one unit apart on "
        "H and on g match the places where an upright line crosses the strata.",
        draw,
        seed=Menu("Seed", exhibits),
        u=Slider("Slice at u", steps(0.02, 0.98, 0.08), start=0.34),
    )


def jumps() -> Explorer:
    """Move the jumps of a staircase seed (chapter 6)."""
    span = (-0.5, 3.75)

    def draw(second: float, third: float) -> Frame:
        H = seeds.step((0, second, third), JUMP_SIZES)
        X = from_seed(H)
        Y = X.log(10)
        cuts = ", ".join(f"{u:g}" for u in np.unique(H.breakpoints % 1)[1:])
        return Frame(
            [
                views.seed(H, span),
                views.shaded(Y, span, range(4)),
                views.seed_strata(H, range(4)),
                views.fitted(views.density(X, (0.5, 5000), log=True)),
            ],
            f"The greatest height of g is {Y.pdf(H.breakpoints).max():.1f}. "
            + (f"The strata step at u = {cuts}." if cuts else "The strata are level."),
        )

    return Explorer(
        "Moving the jumps",
        "A staircase seed with jumps of sizes 0.2, 0.5 and 0.3, with its density g, its strata and "
        "its density f. Each jump carries a block of width 1 in g, and overlapping blocks add.",
        draw,
        second=Slider("Jump of 0.5 at", steps(0, 2.5, 0.25), start=0.75),
        third=Slider("Jump of 0.3 at", steps(0, 2.5, 0.25), start=1.5),
    )


def whittaker_sums() -> Explorer:
    """Build Whittaker's seed from copies of its density, as in (4.4) (chapter 6)."""
    span = (-3, 6)
    y = grid(span, points=361)
    H = seeds.whittaker()(y)

    def draw(terms: int) -> Frame:
        copies = np.sinc(y - np.arange(terms)[:, None]) ** 2
        total = copies.sum(axis=0)
        ones = y[np.abs(total - 1) < 1e-9]
        earlier = [Line(y, copy, width=1) for copy in copies[:-1]]
        newest = Line(y, copies[-1], COLORS["g"], "the newest copy")
        sums = Line(y, H, COLORS["H"], "H(y)"), Line(y, total, INK, "sum so far", dashed=True)
        return Frame(
            [
                Panel("Copies of g", Axes("y", "g(y − ℓ)", span), (*earlier, newest)),
                Panel("Their sum", Axes("y", "sum", span), sums),
            ],
            f"At y = 0.5 the sum is {np.interp(0.5, y, total):.4f}, "
            f"on its way to H(0.5) = {np.interp(0.5, y, H):.4f}. "
            f"In the picture it is 1 at y = {words.listed(ones)}, and lower everywhere else.",
        )

    return Explorer(
        "Adding up Whittaker's seed",
        "Copies of Whittaker's density, each one unit to the right of the last, and their sum, "
        "which climbs towards a seed that touches 1 at whole numbers and sags between them.",
        draw,
        terms=Slider("Copies", [*range(1, 11), 15, 20, 30], start=2, is_time=True),
    )
