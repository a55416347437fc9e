"""The explorer of chapter 1."""

import numpy as np

from benford_book.drawing import views, words
from benford_book.drawing.marks import Axes, Panel
from benford_book.explorer_engine import Explorer, Frame, Menu, Slider
from benford_lib import Variable, benford_probabilities, from_seed, seeds
from benford_lib._for_book import Array

from ..shared.integrated import integrated_digits

_EXACT = 1e-9  # the library's rounding stays below this, and every wrong guess is far above it


def _lumpy_seed(y: Array) -> Array:
    from scipy.special import ndtr

    return 0.25 * ndtr((y - 0.3) / 0.12) + 0.75 * ndtr((y - 0.95) / 0.1)


def _verdict(guess: int, gaps: Array) -> str:
    worst = int(np.argmax(gaps))
    if gaps[worst] < _EXACT:
        return f"Found it. In base {guess} every bar meets its dot exactly."
    warmth = "Cold" if gaps[worst] > 0.03 else "Warm" if gaps[worst] > 0.005 else "Close, but no"
    points = np.format_float_positional(100 * gaps[worst], 2, fractional=False, trim="-")
    return f"{warmth}. In base {guess} the digit {worst + 1} is off by {points} percentage points."


def guess_the_base() -> Explorer:
    """Find the base in which each of five mystery densities is Benford (chapter 1)."""
    staircase = seeds.step((0, 1, 2), (0.15, 0.3, 0.55))
    mysteries = {  # each with the right-hand end of its picture
        "A: a giveaway": (from_seed(seeds.step(), base=7), 10),
        "B: easy": (2 * from_seed(staircase, base=3), 60),
        "C: harder": (2 * from_seed(seeds.linear(1), base=6), 80),
        "D: smooth": (from_seed(_lumpy_seed, base=5), 40),
        "E: no clue": (from_seed(seeds.normal(0.5, 0.3), base=11), 40),
    }
    axes = Axes("first digit", "probability", (0.4, 11.6), (0, 0.75), xticks=tuple(range(1, 12)))

    def draw(mystery: tuple[Variable, float], guess: int) -> Frame:
        X, end = mystery
        density = views.density(X, (0, end)).titled("The mystery density")
        shares = integrated_digits(X.log(guess), range(-6, 10), guess)
        digits = Panel(f"First digits in base {guess}", axes, views.digits(shares, guess).marks)
        gaps = np.abs(shares - benford_probabilities(base=guess))
        return Frame(
            [density, digits],
            f"{_verdict(guess, gaps)} {words.clues(X, np.linspace(0, end, 2001)[1:])}",
        )

    return Explorer(
        "Guess the base",
        "One panel shows a mystery density. The other shows its first digits in the guessed base "
        "as bars, and Benford's law as dots. In just one base the bars meet the dots exactly.",
        draw,
        mystery=Menu("Mystery", mysteries),
        guess=Slider("Your guess", range(3, 13), start=10),
    )
