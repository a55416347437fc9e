"""The law of a sum of independent terms, which is the logarithm of a product (section 8).

Means add and transforms multiply, so those come straight from the terms. The density is harder. For
two terms it is the convolution (8.12), the integral of g1(v) g2(y - v) over v. With the cdf or a
tail of the second term in place of g2, the same integral gives the cdf or a tail of the sum.

More terms are split into two halves, each a smaller sum that is tabulated once. So n terms need
fewer than n tables, and no integral is ever nested inside another.

A sum with Whittaker's variable in it goes another way: see `BandLimited`.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache, partial, reduce
from typing import Any

import numpy as np

from ..._types import Array, ComplexArray, Estimate, Function
from ..accuracy import warn_if_inaccurate
from ..fitting import MAX_PIECES, fit
from ..piecewise import Piecewise
from ..quadrature import convolve
from .base import Law
from .density import Density
from .seeded import DOUBLINGS

# Each term makes a sum smoother by one derivative. With more than this many its kinks are slight,
# and its Fourier coefficients fall fast.
FEW_TERMS = 4
# A term this many times wider than the next is kept out of the tables of the others, whose pieces
# it would use up. The factor was found by trial.
_FAR_WIDER = 1000
# A table may stand in for a single term only if it is this good, a hundredth of the promise, and
# spans less than this length. A longer one has a heavy tail, which the term's own formulas do best.
_TABLE_ERROR = 1e-11
_TABLE_LENGTH = 1e4
# Limits on the wait, found by trial. They keep one table to a few seconds.
_WORK_PER_TABLE = 8_000_000
_LEAST_PIECES = 16
_MOST_KINKS = 2000
_MOST_SLIGHT_KINKS = 64


@lru_cache(maxsize=32)  # the two halves of a product of equal factors are then one law
def sum_of(*terms: Law) -> Law:
    band_limited = any(term.bandwidth < np.inf for term in terms)
    # Alone but outside its own base, Whittaker's law still needs `BandLimited` for its seed.
    if len(terms) == 1 and (terms[0].telescopes or not band_limited):
        return terms[0]
    return BandLimited(terms) if band_limited else Sum(terms)


def affordable_pieces(a: Piecewise, b: Piecewise) -> int:
    """How many pieces a table of the convolution of a and b may have.

    One value is an integral over the pieces of both, with Gauss's points for their two degrees.
    """
    cost = (len(a.edges) + len(b.edges)) * (2 + a.degree + b.degree)
    return int(np.clip(_WORK_PER_TABLE // cost, _LEAST_PIECES, MAX_PIECES))


def kinks_of_sum(a: Array, b: Array, terms: int = 2, most: int = _MOST_KINKS) -> Array:
    """Where a convolution can kink: at a feature of one half plus a feature of the other.

    If there are more than `most` such places, each kink is slight, and a sample of them will do.
    """
    if terms > FEW_TERMS:
        most = min(most, _MOST_SLIGHT_KINKS)
    pairs = max(len(a) * len(b), 1)
    stride = int(np.ceil(np.sqrt(pairs / most)))
    sums = np.add.outer(a[::stride], b[::stride])
    return np.unique(sums.round(14))  # so that 0.1 + 0.2 and 0.3 + 0 are one place


class Sum(Law):
    def __init__(self, terms: Sequence[Law]) -> None:
        self.terms = terms
        self.counts = list(Counter(terms).items())  # each distinct term, and how many copies
        self.bandwidth = min(term.bandwidth for term in terms)
        # A half that is itself a sum takes seconds to tabulate, so only the first depth is used.
        self.negligible = 1e-30 if len(terms) > 2 else 0

    # What comes straight from the terms

    def transform(self, t: Array) -> ComplexArray:
        return np.prod([term.transform(t) ** n for term, n in self.counts], axis=0)

    def sample(self, size: int, rng: np.random.Generator) -> Array:
        return reduce(np.add, (term.sample(size, rng) for term in self.terms))

    def mean(self) -> float:
        return sum(n * float(term.mean()) for term, n in self.counts)

    def log_mean_exp(self, s: float) -> float:
        return sum(n * term.log_mean_exp(s) for term, n in self.counts)

    @cached_property
    def extent(self) -> Array:
        return np.sum([n * term.extent for term, n in self.counts], axis=0)

    @cached_property
    def breakpoints(self) -> Array:
        return reduce(kinks_of_sum, (term.breakpoints for term in self.terms))

    # The convolution

    @cached_property
    def _halves(self) -> tuple[Law, Law]:
        """The sum of the narrower terms, and that of the wider."""
        terms = sorted(self.terms, key=lambda term: np.ptp(term.mesh))
        widest_alone = np.ptp(terms[-1].mesh) > _FAR_WIDER * np.ptp(terms[-2].mesh)
        cut = -1 if widest_alone else (len(terms) + 1) // 2
        return sum_of(*terms[:cut]), sum_of(*terms[cut:])

    def _deep_tables_of_halves(self, depth: float) -> list[Piecewise]:
        return [half.deep_table(depth) for half in self._halves]

    def pdf(self, y: Array) -> Array:
        return np.maximum(self._convolution(y, cumulative=False), 0)

    def cdf(self, y: Array) -> Array:
        return self._convolution(y, cumulative=True)

    def _convolution(self, y: Array, cumulative: bool) -> Array:
        """Equation (8.12). If `cumulative`, the wide half's cdf takes the place of its density."""
        warn_if_inaccurate(self.cdf_error, "a factor is too rough to resolve")
        narrow, wide = self._halves
        a = narrow.table
        if not self._wide_has_good_table:
            return convolve(a, a.edges, wide.cdf if cumulative else wide.pdf, wide.mesh, y)
        b = wide.table
        degree = a.degree + b.degree + cumulative  # integrating b raises its degree by one
        return convolve(a, a.edges, b.integral if cumulative else b, b.edges, y, degree)

    @cached_property
    def _wide_has_good_table(self) -> bool:
        """A table is quicker, unless in a heavy tail or at a pole it loses what the law keeps."""
        wide = self._halves[1]
        if isinstance(wide, Sum):  # without its table, integrals would be nested
            return True
        return float(np.ptp(wide.mesh)) < _TABLE_LENGTH and wide.mesh_error < _TABLE_ERROR

    @cached_property
    def cdf_error(self) -> float:
        """The errors of the two halves add up."""
        narrow, wide = self._halves
        error = narrow.table.with_mass_error().error
        if self._wide_has_good_table:
            return error + wide.table.with_mass_error().error
        return error + wide.mesh_error

    # The tails: the same integrals, of tables that follow the halves' tails down to a depth

    def density(self, y: Array, depth: float) -> Estimate:
        # An error in a tail's mass serves as that of the density, on whichever side it is less.
        errors = np.minimum(self._tail_error(y, False, depth), self._tail_error(y, True, depth))
        return np.maximum(self._deep_pdf(y, depth), 0), errors

    def _deep_pdf(self, y: Array, depth: float) -> Array:
        a, b = self._deep_tables_of_halves(depth)
        return convolve(a, a.edges, b, b.edges, y)

    def _small_tail(self, y: Array, upper: bool, depth: float) -> Estimate:
        a, b = self._deep_tables_of_halves(depth)
        values = convolve(a, a.edges, partial(b.tail, upper=upper), b.edges, y)
        return values, _TABLE_ERROR * values + self._tail_error(y, upper, depth)

    def _tail_error(self, y: Array, upper: bool, depth: float) -> Array:
        """The error of each half's tail, averaged over the other half. A rough average will do."""
        a, b = self._deep_tables_of_halves(depth)
        from_a = convolve(b, b.edges, partial(a.tail_error, upper=upper), a.edges, y, degree=2)
        from_b = convolve(a, a.edges, partial(b.tail_error, upper=upper), b.edges, y, degree=2)
        return depth + from_a + from_b

    # The sum's own tables, which it needs to be a half of a larger sum, and for its seed

    def _tabulate_deep(self, depth: float) -> Piecewise:
        return self._fit_tails(
            partial(self._deep_pdf, depth=depth),
            depth,
            max_pieces=affordable_pieces(*self._deep_tables_of_halves(depth)),
            rounding_error=lambda y: self.density(y, depth)[1],
        )

    @cached_property
    def table(self) -> Piecewise:
        a, b = (law.table for law in self._halves)
        max_pieces = affordable_pieces(a, b)
        half = np.array([0.5])
        middle = a.quantiles(half) + b.quantiles(half)  # close enough to the sum's median
        ends = a.edges[[0, -1]] + b.edges[[0, -1]]
        # Edges at doubling distances keep one long piece from hiding the bulk between its nodes.
        below, above = middle - DOUBLINGS, middle + DOUBLINGS
        edges = np.clip(np.hstack([ends, below, middle, above, self._kinks]), *ends)
        table = fit(self.pdf, edges, max_pieces=max_pieces, integral=self.cdf)
        return table.trimmed().with_mass_error(self.cdf_error)

    @cached_property
    def _kinks(self) -> Array:
        """No more than half of a table's pieces go to these, to leave room for halving."""
        narrow, wide = self._halves
        most = affordable_pieces(narrow.table, wide.table) // 2
        return kinks_of_sum(narrow.features, wide.features, len(self.terms), most)

    @cached_property
    def features(self) -> Array:
        return np.union1d(self._kinks, self.table.features)

    def seed(self, y: Array) -> Array:
        return self._tabulated.seed(y)

    @cached_property
    def _tabulated(self) -> Law:
        """This law with its table for g, since (4.4) would need a convolution for every term."""
        table = self.table.checked()
        return Density(table, table.edges, self.features, self.support)


class BandLimited(Sum):
    """A sum whose transform G is 0 beyond some frequency, its bandwidth, as Whittaker's is.

    Its tails wave for ever and defeat any mesh. But G is simple, so everything comes from inverting
    it: g(y) is the integral of G(t) exp(2 pi i t y) over the band. A single term has its own g and
    cdf, which are exact.
    """

    cdf_error = 1e-14  # what `fit` allows a piece; G needs few
    small_tail = 0  # there is no closer look at a tail: it keeps the error of the inversion
    features = np.zeros(0)  # a function with no high frequencies is smooth everywhere

    def _inverse(self, transform: Callable[[Array], Any]) -> Function:
        """The real function of y that has this transform within the band, and none outside."""
        # A Benford term's G is 0 at whole t, where the seed's transform is 0/0. `fit` keeps clear
        # of edges, so they go at whole t: at all of them, unless there are thousands.
        step = max(1, self.bandwidth // 1000)
        table = fit(transform, np.append(np.arange(0, self.bandwidth, step), self.bandwidth))
        return lambda y: 2 * table.checked().transform(-y).real  # -t gives the conjugate of +t

    def pdf(self, y: Array) -> Array:
        return self.terms[0].pdf(y) if len(self.terms) == 1 else np.maximum(self._pdf(y), 0)

    @cached_property
    def _pdf(self) -> Function:
        return self._inverse(self.transform)

    def cdf(self, y: Array) -> Array:
        """1/2 plus the inverse of G(t) / (2 pi i t), since integrating divides G by 2 pi i t.

        That has a pole at 0, so G is taken as 1 plus the rest. The 1 gives the sine integral.
        """
        from scipy.special import sici

        if len(self.terms) == 1:
            return self.terms[0].cdf(y)
        sine_integral = sici(2 * np.pi * self.bandwidth * y)[0]
        return 0.5 + sine_integral / np.pi + self._rest_of_cdf(y)

    @cached_property
    def _rest_of_cdf(self) -> Function:
        return self._inverse(lambda t: (self.transform(t) - 1) / (2j * np.pi * t))

    def seed(self, y: Array) -> Array:
        return self.cdf(y) + self._seed_less_cdf(y)

    @cached_property
    def _seed_less_cdf(self) -> Function:
        """The sum (4.4) divides G by 1 - exp(-2 pi i t). Its pole at 0 cancels that of the cdf."""

        def transform(t: Array) -> ComplexArray:
            summing = -np.expm1(-2j * np.pi * (t - np.round(t)))  # keeps its digits near whole t
            integrating = 2j * np.pi * t
            return self.transform(t) * (1 / summing - 1 / integrating)

        return self._inverse(transform)

    def density(self, y: Array, depth: float) -> Estimate:
        rounding = 0 if len(self.terms) == 1 else 1e-15  # of waves whose size is about 1
        return self.pdf(y), np.full_like(y, rounding)
