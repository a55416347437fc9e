"""The paper's seed functions. Each function here returns a `Seed`."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._input.arguments import finite_reals, real, reals, whole
from ._input.user_functions import name_of
from ._model.seed import Seed
from ._numerics.accuracy import ACCURACY
from ._numerics.distributions import Distribution
from ._numerics.laws.closed_forms import Cantor, Normal, Steps, Whittaker
from ._numerics.laws.mixture import Mixture
from ._numerics.laws.of_scipy import Continuous, Counts
from ._numerics.laws.seeded import Seeded
from ._numerics.laws.switch import Switch
from ._numerics.logarithms import origin_for
from ._types import Array, Formula

__all__ = [
    "berger_hill",
    "binomial",
    "cantor",
    "from_scipy",
    "linear",
    "mixture",
    "normal",
    "poisson",
    "sine_squared",
    "step",
    "switch",
    "whittaker",
]


def step(points: ArrayLike = (0,), sizes: ArrayLike = (1,)) -> Seed:
    """A staircase that jumps by ``sizes[k]`` at ``points[k]`` (section 6).

    The sizes are not negative and add up to 1. The points may come in any order.

    Examples
    --------
    >>> step((0, 0.75, 1.5), (0.2, 0.5, 0.3))([-1, 0, 1, 2])
    array([0. , 0.2, 0.7, 1. ])
    """
    points, sizes = finite_reals("points", points), reals("sizes", sizes).ravel()
    if len(points) != len(sizes):
        raise ValueError(f"each point needs a size: got {len(points)} points, {len(sizes)} sizes")
    _require_shares("sizes", sizes)
    return _staircase(points, sizes, f"step({_shown(points)}, {_shown(sizes)})")


def _require_shares(name: str, shares: Array) -> None:
    if not np.all(shares >= 0):
        raise ValueError(f"{name} must be 0 or more, not {shares}")
    if abs(shares.sum() - 1) > ACCURACY:
        raise ValueError(f"{name} must add up to 1, for H to reach 1, not {shares.sum():.12g}")


def _shown(values: Array) -> str:
    return np.array2string(values, separator=", ", threshold=8)


def _staircase(points: Array, sizes: Array, name: str, Z: Distribution | None = None) -> Seed:
    origin = float(origin_for(points))
    distinct, index = np.unique(points - origin, return_inverse=True)
    steps = distinct, np.bincount(index, sizes) / sizes.sum()  # jumps at one point add up
    law = Steps(*steps) if Z is None or Z.listed else Counts(*steps, Z, origin)
    return Seed._of(law, name, origin)


def _discrete(Z: Distribution, name: str) -> Seed:
    return _staircase(*Z.atoms(), name, Z)


def binomial(n: int, p: float) -> Seed:
    """The cdf of the number of successes in n trials of chance p (section 6).

    Examples
    --------
    >>> round(binomial(2, 0.5)(1), 12)
    0.75
    """
    n, p = whole("n", n, least=1), real("p", p)
    if not 0 <= p <= 1:
        raise ValueError(f"p must lie in [0, 1], not {p}")
    from scipy import stats  # slow to import

    return _discrete(Distribution(stats.binom(n, p)), f"binomial({n}, {p:g})")


def poisson(rate: float) -> Seed:
    """The cdf of a Poisson count with mean ``rate`` > 0 (section 6).

    Examples
    --------
    >>> round(poisson(1)(0), 4)
    0.3679
    """
    rate = real("rate", rate, above=0)
    from scipy import stats  # slow to import

    return _discrete(Distribution(stats.poisson(rate)), f"poisson({rate:g})")


def normal(mu: float = 0, sigma: float = 1) -> Seed:
    """The normal cdf with mean mu and standard deviation sigma > 0 (Example 4.3).

    Examples
    --------
    >>> normal()(0)
    0.5
    """
    mu, sigma = real("mu", mu), real("sigma", sigma, above=0)
    return Seed._of(Normal(sigma), f"normal({mu:g}, {sigma:g})", mu)


def from_scipy(dist: Any) -> Seed:
    """The cdf of a SciPy distribution, continuous or discrete, frozen or of the new kind.

    Of a discrete distribution, about a million values around the median are used at the most.

    Examples
    --------
    >>> from scipy import stats
    >>> from_scipy(stats.cauchy())(1)
    0.75
    """
    Z = Distribution(dist)
    name = f"from_scipy({Z.name})"
    H = _discrete(Z, name) if Z.discrete else Seed._of(Continuous(Z), name)
    H._law.watches = (Z.watch(),)
    return H


def mixture(seeds: Iterable[Seed | Formula], weights: ArrayLike | None = None) -> Seed:
    """The weighted average of some seeds, which is a seed too.

    The weights are not negative and add up to 1. Left out, they are equal.

    Examples
    --------
    >>> mixture([step(), linear(1)], weights=[0.25, 0.75])([0, 0.5, 1])
    array([0.25 , 0.625, 1.   ])
    """
    if not isinstance(seeds, Iterable):
        raise TypeError(f"seeds must be a list of seeds, not {type(seeds).__name__}")
    parts = [Seed(H) for H in seeds]
    if not parts:
        raise ValueError("a mixture needs at least one seed")
    shares = reals("weights", [1 / len(parts)] * len(parts) if weights is None else weights).ravel()
    if len(shares) != len(parts):
        raise ValueError(f"each seed needs a weight: got {len(parts)} seeds, {len(shares)} weights")
    _require_shares("weights", shares)
    name = f"mixture([{', '.join(H._name for H in parts)}], {_shown(shares)})"
    used = [(H, w) for H, w in zip(parts, shares / shares.sum(), strict=True) if w > 0]
    offset = origin_for([H._offset for H, _ in used])
    return Seed._of(Mixture([(w, H._law, H._offset - offset) for H, w in used]), name, offset)


def sine_squared(length: float = 2) -> Seed:
    """sin^2(pi y / (2 length)) on [0, length], with 0 before and 1 after; (4.5) for length 2.

    Examples
    --------
    >>> round(sine_squared()(1), 12)
    0.5
    """
    length = real("length", length, above=0)
    law: Seeded = Seeded(
        lambda y: np.sin(np.pi / 2 * np.clip(y, 0, length) / length) ** 2,
        (0, length),
        draw=lambda size, rng: length * 2 / np.pi * np.arcsin(np.sqrt(rng.random(size))),
        complement=lambda y: law.H(length - y),
    )
    return Seed._of(law, f"sine_squared({length:g})")


def linear(r: float) -> Seed:
    """The ramp of slope r > 0 from (0, 0) to (1/r, 1), equation (7.1).

    Examples
    --------
    >>> linear(2)([0.25, 0.5, 1])
    array([0.5, 1. , 1. ])
    """
    s = 1 / real("r", r, above=0)
    law = Seeded(
        lambda y: np.clip(y, 0, s) / s,
        (0, s),
        draw=lambda n, rng: s * rng.random(n),
    )
    return Seed._of(law, f"linear({r:g})")


def berger_hill() -> Seed:
    """1 - 10^(-y) on [0, 1), then 1: the seed of Example 4.2, behind the density (2.12).

    Examples
    --------
    >>> berger_hill()([0.5, 1]).round(4)
    array([0.6838, 1.    ])
    """
    law = Seeded(
        lambda y: np.where(y < 1, 1 - 10.0 ** -np.clip(y, 0, 1), 1.0),
        (0, 1),
        draw=lambda size, rng: np.minimum(rng.exponential(1 / np.log(10), size), 1),
    )
    return Seed._of(law, "berger_hill()")


def cantor() -> Seed:
    """The Cantor function: continuous, yet flat on intervals of total length 1 (section 6).

    Examples
    --------
    >>> cantor()([0.15, 0.5, 0.8])
    array([0.25, 0.5 , 0.75])
    """
    return Seed._of(Cantor(), "cantor()")


def switch(F: Formula) -> Seed:
    """F(floor(y) + ceil(y) - y), a seed that falls between whole numbers (section 6).

    F is a cdf, given as a function.

    Examples
    --------
    >>> from scipy import stats
    >>> H = switch(stats.norm.cdf)
    >>> H(0.25) > H(0.75)
    True
    """
    if not callable(F):
        raise TypeError(f"F must be a function, not {type(F).__name__}")
    cdf = Seed(F)
    return Seed._of(Switch(cdf._law, cdf._offset), f"switch({name_of(F, 'F')})")


def whittaker() -> Seed:
    """The seed (6.2) of Whittaker's variable, whose g is (6.1). It is not increasing.

    Examples
    --------
    >>> whittaker()([-1, 0, 0.5, 1]).round(4)
    array([0.    , 1.    , 0.9053, 1.    ])
    """
    return Seed._of(Whittaker(), "whittaker()")
