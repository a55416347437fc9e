"""The law of a sum of independent terms, which is the logarithm of a product (section 8)."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property, lru_cache, partial, reduce

import numpy as np
from numpy.typing import NDArray

from ..._input.arguments import Array, Function
from ..accuracy import warn_if_inaccurate
from ..fitting import MAX_PIECES, fit
from ..fourier import turn
from ..piecewise import Piecewise
from ..quadrature import convolve
from .base import Estimate, Law
from .density import Density

FEW_TERMS = 4


def pair_sums(a: Array, b: Array, most: int = 2000) -> Array:
    """Where a convolution can kink. Past `most` sums, each kink is slight, and some will do."""
    stride = int(np.ceil(np.sqrt(max(len(a) * len(b), 1) / most)))
    return np.unique(np.round(np.add.outer(a[::stride], b[::stride]), 14))


def kinks_of_sum(a: Array, b: Array, terms: int, room: int) -> Array:
    """Edges for a table of a convolution. With many terms it is smooth, and needs few."""
    return pair_sums(a, b, room // 2 if terms <= FEW_TERMS else min(room // 2, 64))


def affordable_pieces(a: Piecewise, b: Piecewise) -> int:
    """How many pieces a table of a convolution may have, to take seconds at the most."""
    cost = (len(a.edges) + len(b.edges)) * (2 + a.degree + b.degree)
    return int(np.clip(8_000_000 // cost, 16, MAX_PIECES))


@lru_cache(maxsize=32)  # the two halves of a product of equal factors are one law
def sum_of(*terms: Law) -> Law:
    if any(term.bandwidth < np.inf for term in terms) and not (
        len(terms) == 1 and terms[0].telescopes
    ):
        return BandLimited(terms)
    return terms[0] if len(terms) == 1 else Sum(terms)


class Sum(Law):
    """Densities convolve, equation (8.12), and transforms multiply."""

    def __init__(self, terms: Sequence[Law]) -> None:
        self.terms, self.counts = terms, Counter(terms).items()
        self.bandwidth = min(term.bandwidth for term in terms)
        self.negligible = 1e-30 if len(terms) > 2 else 0

    def transform(self, t: Array) -> NDArray:
        return np.prod([term.transform(t) ** n for term, n in self.counts], axis=0)

    def sample(self, size: int, rng: np.random.Generator) -> Array:
        return reduce(np.add, (term.sample(size, rng) for term in self.terms))

    def mean(self) -> float:
        return sum(n * float(term.mean()) for term, n in self.counts)

    def log_mean_exp(self, s: float) -> float:
        return sum(n * term.log_mean_exp(s) for term, n in self.counts)

    @cached_property
    def _parts(self) -> tuple[Law, Law]:
        """Two halves, the narrower first. A term with far heavier tails is a half by itself."""
        terms = sorted(self.terms, key=lambda term: np.ptp(term.mesh))
        alone = np.ptp(terms[-1].mesh) > 1000 * np.ptp(terms[-2].mesh)
        cut = -1 if alone else (len(terms) + 1) // 2
        return sum_of(*terms[:cut]), sum_of(*terms[cut:])

    def _average(self, y: Array, cumulative: bool) -> Array:
        rest, wide = self._parts
        warn_if_inaccurate(self.cdf_error, "a factor is too rough to resolve")
        a, b = rest.table(), self._wide_table
        if b is None:
            return convolve(
                a.polynomial, a.edges, wide.cdf if cumulative else wide.pdf, wide.mesh, y
            )
        function: Function = b.integral if cumulative else b
        return convolve(
            a.polynomial, a.edges, function, b.edges, y, a.degree + b.degree + cumulative
        )

    @cached_property
    def _wide_table(self) -> Piecewise | None:
        """A table is quicker, unless in a heavy tail or at a pole it loses what the law keeps."""
        wide = self._parts[1]
        faithful = isinstance(wide, Sum) or np.ptp(wide.mesh) < 1e4 and wide.mesh_error < 1e-11
        return wide.table() if faithful else None

    @cached_property
    def cdf_error(self) -> float:
        rest, wide = self._parts
        tables = [rest.table()] if self._wide_table is None else [rest.table(), self._wide_table]
        return (
            sum(table.with_mass_error().error for table in tables)
            + (self._wide_table is None) * wide.mesh_error
        )

    def pdf(self, y: Array) -> Array:
        return np.maximum(self._average(y, cumulative=False), 0)

    def cdf(self, y: Array) -> Array:
        return self._average(y, cumulative=True)

    def density(self, y: Array, depth: float) -> Estimate:
        a, b = (part.table(depth) for part in self._parts)
        values = np.maximum(convolve(a.polynomial, a.edges, b, b.edges, y), 0)
        return values, np.minimum(
            self._tail_error(y, False, depth), self._tail_error(y, True, depth)
        )

    def _small_tail(self, y: Array, upper: bool, depth: float) -> Estimate:
        a, b = (part.table(depth) for part in self._parts)
        values = convolve(a.polynomial, a.edges, lambda v: b.tail(v, upper), b.edges, y)
        return values, 1e-11 * values + self._tail_error(y, upper, depth)

    def _tail_error(self, y: Array, upper: bool, depth: float) -> Array:
        """The error of each part's tail, averaged over the other part."""
        a, b = (part.table(depth) for part in self._parts)
        errors = np.full_like(y, depth)
        for one, other in ((a, b), (b, a)):
            error = partial(other.tail_error, upper=upper)
            errors += convolve(one.polynomial, one.edges, error, other.edges, y, degree=2)
        return errors

    @cached_property
    def _kinks(self) -> Array:
        rest, wide = self._parts
        room = affordable_pieces(rest.table(), wide.table())
        return kinks_of_sum(rest.features, wide.features, len(self.terms), room)

    def _tabulate(self, depth: float | None) -> Piecewise:
        a, b = (part.table(depth) for part in self._parts)
        room = affordable_pieces(a, b)
        if depth is not None:
            return self._fit_tails(
                lambda y: convolve(a.polynomial, a.edges, b, b.edges, y),
                depth,
                max_pieces=room,
                continuous=True,
                rounding_error=lambda y: self.density(y, depth)[1],
            )
        ends = a.edges[[0, -1]] + b.edges[[0, -1]]
        middle = sum(table.quantiles(np.array([0.5]))[0] for table in (a, b))
        rungs = middle + np.outer([-1, 1], 2.0 ** np.arange(330)).ravel()
        edges = np.clip(np.r_[ends, middle, rungs, self._kinks], *ends)
        table = fit(self.pdf, edges, max_pieces=room, continuous=True)
        if abs(table.mass - 1) > 1e-11 + self.cdf_error:
            cdf = partial(self._average, cumulative=True)
            table = fit(self.pdf, edges, max_pieces=room, continuous=True, integral=cdf)
        return table.trimmed().with_mass_error(self.cdf_error)

    def seed(self, y: Array) -> Array:
        return self._tabulated.seed(y)

    @cached_property
    def _tabulated(self) -> Law:
        table = self.table().checked()
        return Density(table, table.edges, self.features, self.support)

    @property
    def support(self) -> tuple[float, float]:
        low, high = np.sum([np.multiply(n, term.support) for term, n in self.counts], axis=0)
        return low, high

    @property
    def mesh(self) -> Array:
        return self.table().edges

    @property
    def features(self) -> Array:
        return np.union1d(self._kinks, self.table().features)

    @cached_property
    def breakpoints(self) -> Array:
        return reduce(pair_sums, (term.breakpoints for term in self.terms))

    @property
    def mesh_error(self) -> float:
        return self.table().error


class BandLimited(Sum):
    """A sum whose transform G vanishes beyond some frequency, as Whittaker's does.

    Its tails wave for ever and defeat any mesh, so everything comes from inverting G instead.
    """

    def _invert(self, weighted: Function) -> Function:
        """y -> the integral of weighted(t) exp(2 pi i t y) over the band, both signs of t."""
        edges = np.r_[np.arange(0, self.bandwidth, max(1, self.bandwidth // 1000)), self.bandwidth]
        table = fit(weighted, edges)
        return lambda y: 2 * table.checked().transform(-y).real

    @cached_property
    def _pdf(self) -> Function:
        return self._invert(self.transform)

    @cached_property
    def _cdf_remainder(self) -> Function:
        return self._invert(lambda t: (self.transform(t) - 1) / (2j * np.pi * t))

    @cached_property
    def _seed_less_cdf(self) -> Function:
        # Summing with unit steps divides G by 1 - exp(-2 pi i t); integrating, by 2 pi i t.
        def weighted(t: Array) -> NDArray:
            step = 2j * turn((t - np.round(t)) / 2) * np.sin(np.pi * (t - np.round(t)))
            return self.transform(t) * (1 / step - 1 / (2j * np.pi * t))

        return self._invert(weighted)

    def pdf(self, y: Array) -> Array:
        return self.terms[0].pdf(y) if len(self.terms) == 1 else np.maximum(self._pdf(y), 0)

    def cdf(self, y: Array) -> Array:
        from scipy.special import sici

        if len(self.terms) == 1:
            return self.terms[0].cdf(y)
        return 0.5 + sici(2 * np.pi * self.bandwidth * y)[0] / np.pi + self._cdf_remainder(y)

    def seed(self, y: Array) -> Array:
        return self.cdf(y) + self._seed_less_cdf(y)

    cdf_error = 1e-14

    def density(self, y: Array, depth: float) -> Estimate:
        return self.pdf(y), np.full_like(y, 1e-15 * (len(self.terms) > 1))

    def _small_tail(self, y: Array, upper: bool, depth: float) -> Estimate:
        return 1 - self.cdf(y) if upper else self.cdf(y), np.full_like(y, self.cdf_error)

    @property
    def features(self) -> Array:
        return np.zeros(0)
