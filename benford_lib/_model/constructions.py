"""Four ways to make a positive random variable."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._input.arguments import finite_reals, real, reals, whole
from .._input.faults import FunctionError, told_apart
from .._input.user_functions import name_of
from .._numerics.accuracy import ACCURACY, warn_if_inaccurate
from .._numerics.combination import Combination
from .._numerics.distributions import Distribution
from .._numerics.laws.log_density import has_unit_mass, law_of_distribution, law_of_pdf, safe_pdf
from .._numerics.laws.strata import law_of_strata, points_to_test, stratum
from .._numerics.logarithms import origin_for
from .._numerics.seed_checks import first_worst
from .._types import Formula
from .seed import Seed
from .variable import Variable


def from_seed(H: Seed | Formula, base: float = 10) -> Variable:
    """The Benford variable X = base**Y, where Y has density H(y) - H(y - 1) (Corollary 4.2).

    H is a `Seed`, or a function, which is then checked. The base is any number above 1.

    Examples
    --------
    >>> from benford_lib import seeds
    >>> from_seed(seeds.normal(), base=10).digit_probabilities()[:3].round(4)
    array([0.301 , 0.1761, 0.1249])
    """
    base = real("base", base, above=1)
    H = Seed(H)
    Y = Combination.of(H._law, H._offset)  # the law's pdf is (4.2), in `_numerics/laws/seeded.py`
    return Variable(Y, base, f"from_seed({H._name}, base={base:g})")


def from_generator(
    generator: Mapping[int, Formula], base: float = 10, breakpoints: ArrayLike = ()
) -> Variable:
    """The Benford variable whose strata are ``{k: g_k}``, by (3.3).

    Each g_k is a function on [0, 1) that is never negative, and together they add up to 1 at
    every u, as (3.1) demands. Strata that are left out are 0.

    ``breakpoints`` are values of u at which a stratum jumps or kinks. They are needed only to mark
    a feature that is less than 0.001 wide.

    Examples
    --------
    >>> X = from_generator({0: lambda u: u, 1: lambda u: 1 - u})
    >>> X.log(10).pdf([0.25, 1.25])
    array([0.25, 0.75])
    """
    base = real("base", base, above=1)
    if not isinstance(generator, Mapping):
        raise TypeError("the generator must be a dict from k to g_k, such as {0: g_0, 1: g_1}")
    breakpoints = finite_reals("breakpoints", breakpoints)
    strata = {whole("k", k): stratum(g_k, f"g_{k}") for k, g_k in generator.items()}

    u = points_to_test(breakpoints)
    total = sum((strata[k](u) for k in sorted(strata)), np.zeros_like(u))
    faults = np.abs(total - 1)
    if faults.max() > ACCURACY:
        worst = first_worst(faults)
        raise FunctionError(
            "the generator is not uniform, (3.1): its strata must add up to 1 at every u, "
            f"but they add up to {told_apart(total[worst], 1, 10)[0]} at u = {u[worst]:g}",
            u[worst],
            "range",
        )

    origin = origin_for(list(strata))
    law = law_of_strata({k - origin: g_k for k, g_k in strata.items()}, breakpoints)
    name = f"from_generator(k in {sorted(strata)}, base={base:g})"
    return Variable(Combination.of(law, origin), base, name)


def from_pdf(f: Formula, breakpoints: ArrayLike) -> Variable:
    """The variable with density f, Benford or not.

    The first and last ``breakpoints`` are the ends of the support, and may be 0 and inf. Any
    between them mark the jumps, kinks and narrow peaks of f. The density must integrate to 1.

    Examples
    --------
    >>> from_pdf(lambda x: 1 / (x * np.log(10)), breakpoints=(1, 10)).is_benford(base=10)
    True
    """
    points = reals("breakpoints", breakpoints).ravel()
    if len(points) < 2 or not (points[0] >= 0 and np.all(points[1:] > points[:-1])):
        raise ValueError(
            "breakpoints must rise from the lower end of the support (0 or more) to the upper "
            f"end, as (1, 10, 100) and (0, inf) do, not {points}"
        )
    pdf = safe_pdf(f, points)
    law = law_of_pdf(pdf, points)
    mass = law.table.mass
    if not has_unit_mass(law, pdf, points):
        raise ValueError(
            f"f must integrate to 1, but its integral from {points[0]:g} to {points[-1]:g} is "
            f"{mass:.8g}. Divide f by that; or, if f has a narrow peak, add a breakpoint there"
        )
    warn_if_inaccurate(law.mesh_error, f"the integral of f came to {mass:.12g}")
    return Variable(Combination.of(law), np.e, f"from_pdf({name_of(f, 'f')})", {"pdf": pdf})


def from_scipy(dist: Any) -> Variable:
    """The variable with a continuous SciPy distribution on positive numbers, Benford or not.

    To use a distribution's cdf as a seed instead, see `seeds.from_scipy`.

    Examples
    --------
    >>> from scipy import stats
    >>> round(from_scipy(stats.expon()).deviation(base=10), 4)
    0.0305
    """
    dist = Distribution(dist)
    if dist.discrete:
        raise ValueError(f"{dist.name} is discrete, and a variable needs a density")
    if dist.low < 0:
        raise ValueError(
            f"{dist.name} takes negative values, and a variable must be positive. "
            "To use its cdf as a seed, write from_seed(seeds.from_scipy(dist))"
        )
    exact = {"pdf": dist.pdf, "cdf": dist.cdf} if dist.has_formula("cdf") else {"pdf": dist.pdf}
    Y = Combination.of(law_of_distribution(dist))
    return Variable(Y, np.e, f"from_scipy({dist.name})", exact)
