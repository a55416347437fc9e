"""The seeds that appear in the menus of several chapters."""

from collections.abc import Callable
from typing import Any

from benford_lib import Seed, seeds

OwnSeed = Seed | Callable[[Any], Any] | None  # a reader's, if one is given
JUMPS, JUMP_SIZES = (0, 0.75, 1.5), (0.2, 0.5, 0.3)  # of the staircase in chapter 6


def yours(H: OwnSeed) -> dict[str, Seed]:
    """The reader's entry in a menu, or none."""
    return {} if H is None else {"Your seed": Seed(H)}


def cauchy(scale: float) -> Seed:
    from scipy import stats

    return seeds.from_scipy(stats.cauchy(0, scale))
