"""A read-out answers the chapter's question without the picture. The values are worked by hand."""

import numpy as np
import pytest

from benford_book import explorers

LEAP = np.log10(7) / 4  # the width of one segment of the hand-shaped seed


@pytest.mark.parametrize(
    ("name", "settings", "words"),
    [
        ("guess_the_base", {"mystery": "A: a giveaway"}, "starts at x = 1; ends at x = 7."),
        ("guess_the_base", {"mystery": "B: easy"}, "2; jumps at x = 6 and 18; ends at x = 54."),
        ("guess_the_base", {"mystery": "C: harder"}, "2; has a kink at x = 12; ends at x = 72."),
        ("guess_the_base", {"mystery": "D: smooth"}, "It dips at"),
        ("guess_the_base", {"mystery": "E: no clue"}, "no jump, kink or end"),
        ("unstacking", {"time": 2}, "from 0.50 through 0.15 to 0.00. The pieces meet."),
        ("unstacking", {"time": 2, "example": "Example 3.1"}, "g jumps at y = 1."),
        ("bend_a_boundary", {"bend": 0.3}, "from 0.20 to 0.80"),
        ("seed_to_digits", {"seed": "Example 4.2", "size": 0}, "jumps at x = 10; ends at x = 100"),
        # The leap is the third segment, and X = 10^Y adds a uniform Y to it.
        ("shape_a_seed", {"shape": "One leap"}, f"geometric mean {10 ** (2.5 * LEAP + 0.5):.1f}"),
        ("shape_a_seed", {"shape": "One leap"}, f"peaks at x = {10 ** (3 * LEAP):.1f},"),
        ("shifting", {"H": "One step", "q": 0.3}, "areas 0.70, 0.30 and 0.00"),
        ("whittaker_sums", {"terms": 3}, "1 at y = 0, 1 and 2,"),
        ("second_base", {"c": 8}, "y = 0, 1, 1.67 and 2.67"),
        ("convolution", {"y": 2}, "ξ = 0.50 and 2.00, and balances at 1.25"),
        ("product_seed", {"rho": 0.7}, "way up H*: 2"),
        ("product_seed", {"rho": 0.75}, "way up H*: 0"),
        ("growing_sample", {"n": 100_000}, "are in falling order"),
        ("transform_comb", {"c": 10}, "g̃ is flat. |G| dips at t = 1, 2 and 3."),
        ("transform_comb", {"c": 16}, "g̃ is not flat."),
        ("transform_comb", {"X": "Whittaker"}, "|G| is 0 from t = 1 on."),
        ("three_bases", {"d": 16}, "c = 16, 4 and 2.52."),
        ("workbench", {"family": "Ramp, length t", "t": 2}, "Its g reaches 0.5."),
    ],
)
def test_what_it_says(name, settings, words):
    assert words in getattr(explorers, name)().readout(**settings)
