"""The explorers of chapter 11."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from benford_book.drawing import views, words
from benford_book.drawing.marks import COLORS, INK, Axes, Line, Panel, Points, uprights
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider, steps
from benford_lib import Seed, Variable, from_seed, seeds
from benford_lib._for_book import Array

from ..shared.integrated import deviation_of_series
from ..shared.menu_seeds import yours

_PLANE = Axes("real part", "imaginary part", (-2.75, 2.75), (-1.75, 1.75), to_scale=True)


def _weighted_circle(v: Array, weights: Array, centre: complex) -> Panel:
    """The unit circle, with a spoke for the weight at each fraction v of a clockwise turn."""
    circle = np.exp(-2j * np.pi * np.linspace(0, 1, 73))
    feet = np.exp(-2j * np.pi * v)
    spokes = np.c_[feet, feet * (1 + 0.14 * weights), feet * np.nan].ravel()
    marks = (
        Line(circle.real, circle.imag, width=1),
        Line(spokes.real, spokes.imag, COLORS["wrapped"], "weight"),
        Points(0, 0, size=4),
        Line((0, centre.real), (0, centre.imag), INK, width=1),
        Points(centre.real, centre.imag, INK, "centre of mass", size=8),
    )
    return Panel("Wound on the circle", _PLANE, marks)


def centre_of_mass() -> Explorer:
    """Wind a wrapped density n times round a circle, and find its centre of mass (chapter 11)."""
    from scipy import stats

    def draw(bumps: int, sigma: float, n: int) -> Frame:
        means = 0.15 + np.arange(-3 * bumps, 4 * bumps) / bumps

        def wrapped(u: Array) -> Array:
            return stats.norm.pdf(u[..., None], means, sigma).sum(axis=-1) / bumps

        u, v = np.linspace(0, 1, 121), np.arange(48) / 48
        density = wrapped(u)
        centre = complex(np.mean((density * np.exp(-2j * np.pi * n * u))[:-1]))
        weights = wrapped((v + np.arange(n)[:, None]) / n).mean(axis=0)
        marks = (
            Line(u, density, COLORS["wrapped"], "g̃(u)", width=2.5),
            uprights(np.arange(1, n + 1) / n, (0, 5.1), "end of a turn"),
        )
        size = f"{abs(centre):.2g}" if abs(centre) > 1e-9 else "0, to nine decimal places"
        return Frame(
            [
                Panel("The wrapped density g̃", Axes("u", "g̃(u)", views.UNIT, (0, 5.1)), marks),
                _weighted_circle(v, weights, centre),
            ],
            f"With n = {n}, the distance of the centre of mass from 0 is {size}. "
            f"The wrapped density runs from {density.min():.2f} to {density.max():.2f}.",
        )

    return Explorer(
        "The centre of mass",
        "A wrapped density with one, two or three bumps, and the same density as weights round a "
        "circle. A dot marks the centre of mass, which nears 0 as the bumps spread.",
        draw,
        bumps=Menu("Density", {"One bump": 1, "Two bumps": 2, "Three bumps": 3}),
        sigma=Slider("Spread", steps(0.08, 0.4, 0.02), start=0.1),
        n=Slider("Turns n", range(1, 5), start=1),
    )


def _dips(curve: Line) -> str:
    t, size = np.asarray(curve.x), np.asarray(curve.y).round(9)
    if size[-2:].max() == 0:
        return f"|G| is 0 from t = {t[np.flatnonzero(size)[-1] + 1]:.3g} on."
    dips = words.peaks(t, -size)
    return f"|G| dips at t = {words.listed(dips)}." if len(dips) else "|G| has no dips."


def transform_comb(H: Seed | None = None) -> Explorer:
    """Read the coefficients in base c off a transform, your seed's if you pass one (chapter 11)."""
    reach = 3.3
    options = yours(H) | {
        "The box": seeds.step(),
        "The ramp for 10 and 25": seeds.linear(np.log(10) / np.log(25)),
        "Normal seed, σ = 0.25": seeds.normal(0, 0.25),
        "Whittaker": seeds.whittaker(),
    }
    variables = {name: from_seed(seed) for name, seed in options.items()}

    @cache
    def curve(X: Variable) -> Line:
        t = np.linspace(0, reach, 331)
        return Line(t, np.abs(X.log(10).fourier(t)), COLORS["g"], "|G(t)|")

    def draw(X: Variable, c: float) -> Frame:
        rho = np.log(10) / np.log(c)
        teeth = np.arange(rho, reach, rho)
        sizes = np.abs(X.log(10).fourier(teeth))
        marks = curve(X), uprights(teeth, (0, 1.05)), Points(teeth, sizes, INK, "coefficients", 8)
        wrapped = views.wrapped(X.log(c), top=2.2)
        is_flat = np.ptp(wrapped.marks[0].y) < 1e-6
        first = f"{sizes[0]:.2g}" if sizes[0] > 1e-12 else "0, to twelve decimal places"
        return Frame(
            [
                Panel("The transform", Axes("t", "|G(t)|", (0, reach)), marks),
                wrapped.titled(f"Wrapped in base {c:.3g}"),
            ],
            f"The dashed lines are ρ = {rho:.3f} apart. "
            f"The size of the first coefficient is {first}. "
            f"g̃ is {'' if is_flat else 'not '}flat. {_dips(curve(X))}",
        )

    bases = sorted(
        [10 ** (1 / 2), 10 ** (1 / 3), *steps(2.5, 12, 0.5), *range(13, 31), 40, 60, 100]
    )
    return Explorer(
        "A comb on the transform",
        "The size of the transform G with a dashed line at each multiple of ρ, and the wrapped "
        "density in a chosen base. The density is flat when G is zero at every dashed line.",
        draw,
        X=Menu("Variable", variables),
        c=Slider("Base c", bases, start=16, show="{:.3g}"),
    )


def _deviation_of_boxes(bases: Sequence[float], c: Array) -> Array:
    """The deviation in each base c of a product of box variables, from its Fourier series."""
    n = np.arange(1, 129)
    t = np.multiply.outer(np.log(bases), n / np.log(c)[:, None])
    return deviation_of_series(np.sinc(t).prod(axis=0) * np.exp(-1j * np.pi * t.sum(axis=0)))


def three_bases() -> Explorer:
    """Multiply by a third box variable, and watch the deviation gain zeros (chapter 11)."""
    span, floor = (2.5, 50), 1e-9
    axes = Axes("base c", "log₁₀ deviation", span, (-9, 0), xlog=True, xticks=(3, 6, 10, 20, 40))

    @cache
    def curve(*bases: float) -> tuple[Array, Array]:
        zeros = np.power.outer(bases, [1, 1 / 2, 1 / 3, 1 / 4]).ravel()
        near_zeros = np.outer(zeros, [0.996, 1, 1.004]).ravel()
        c = np.unique(np.clip(np.r_[np.geomspace(*span, 240), near_zeros], *span))
        return c, np.log10(np.maximum(_deviation_of_boxes(bases, c), floor))

    def draw(d: int) -> Frame:
        c, log_deviation = curve(6, 10, d)
        marks = (
            Line(*curve(6, 10), label="6 and 10", width=1),
            Line(c, log_deviation, COLORS["wrapped"], "all three"),
            Points((6, 10, d), np.log10([floor] * 3), INK, "chosen bases"),
        )
        roots = [root for m in range(1, 5) if (root := d ** (1 / m)) >= span[0]]
        largest = max(10, d)
        worst = 10 ** log_deviation[c <= largest].max()
        return Frame(
            [Panel("The deviation in every base", axes, marks)],
            f"Benford in bases 6, 10 and {d}. "
            f"From base 2.5 to {largest}, the deviation reaches {worst:.2g}. "
            f"The third factor makes it 0 at c = {words.listed(roots)}.",
        )

    return Explorer(
        "Three chosen bases",
        "The deviation of a product of three box variables against the base, on logarithmic axes. "
        "The curve dips to zero at each of the three chosen bases and at their roots.",
        draw,
        d=Slider("Third base d", range(3, 46), start=21),
    )
