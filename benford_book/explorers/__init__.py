"""The book's explorers. Each function returns a new one, which shares no state with any other."""

from ._bases import centre_of_mass, three_bases, transform_comb
from ._engine import Explorer
from ._explore import explore
from ._gallery import gallery, jumps, whittaker_sums
from ._generators import bend_a_boundary, unstacking
from ._introduction import guess_the_base
from ._products import convolution, product_seed, third_base
from ._real_data import sample_size, units_and_base
from ._sampling import added_uniform, darts, growing_sample
from ._seed_functions import seed_to_digits, telescope
from ._shaping import shape_a_seed
from ._shifts import scaling, scaling_whittaker, shifting
from ._two_bases import second_base, trapezoid, two_bases
from ._upload import upload
from ._why import many_factors, spread
from ._workbench import workbench
from ._wrapping import lognormal, wrapping

__all__ = [
    "Explorer",
    "added_uniform",
    "bend_a_boundary",
    "centre_of_mass",
    "convolution",
    "darts",
    "explore",
    "gallery",
    "growing_sample",
    "guess_the_base",
    "jumps",
    "lognormal",
    "many_factors",
    "product_seed",
    "sample_size",
    "scaling",
    "scaling_whittaker",
    "second_base",
    "seed_to_digits",
    "shape_a_seed",
    "shifting",
    "spread",
    "telescope",
    "third_base",
    "three_bases",
    "transform_comb",
    "trapezoid",
    "two_bases",
    "units_and_base",
    "unstacking",
    "upload",
    "whittaker_sums",
    "workbench",
    "wrapping",
]
