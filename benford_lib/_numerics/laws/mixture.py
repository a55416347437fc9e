"""The law of a weighted average of seeds.

g, the cdf, the tails, the transform and the means are all linear in H. So each is the same average
of the parts' own, and a part with exact formulas keeps them.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ..._types import Array, ComplexArray, Estimate
from ..fourier import turn
from .seeded import Seeded

Part = tuple[float, Seeded, float]  # a weight, a law, and its shift q


class Mixture(Seeded):
    def __init__(self, parts: Sequence[Part]) -> None:
        self.parts = parts
        self.watches = tuple(watch for _, law, _ in parts for watch in law.watches)
        super().__init__(
            lambda y: self._average(lambda law, q: law.H(y - q)),
            np.hstack([law.corners + q for _, law, q in parts]),
            complement=lambda y: self._average(lambda law, q: law.gap(y - q, upper=True)),
        )
        self.increasing = all(law.increasing for _, law, _ in parts)

    @cached_property
    def ends(self) -> Array:
        lows, highs = np.transpose([law.ends + q for _, law, q in self.parts])
        return np.column_stack([lows.min(axis=1), highs.max(axis=1)])

    @cached_property
    def features_of_H(self) -> Array:
        return np.hstack([law.features_of_H + q for _, law, q in self.parts])

    def _average(self, of: Callable[[Seeded, float], Any]) -> Any:
        return sum(weight * of(law, q) for weight, law, q in self.parts)

    def pdf(self, y: Array) -> Array:
        return self._average(lambda law, q: law.pdf(y - q))

    def cdf(self, y: Array) -> Array:
        return self._average(lambda law, q: law.cdf(y - q))

    def rounding_error(self, y: Array) -> Array:
        return self._average(lambda law, q: law.rounding_error(y - q))

    def tail(self, y: Array, upper: bool, depth: float) -> Estimate:
        values, errors = self._average(lambda law, q: np.array(law.tail(y - q, upper, depth)))
        return values, errors

    def transform(self, t: Array) -> ComplexArray:
        return self._average(lambda law, q: law.transform(t) * turn(t * q))

    def mean(self) -> float:
        return self._average(lambda law, q: float(law.mean()) + q)

    def log_mean_exp(self, s: float) -> float:
        logs = [np.log(weight) + law.log_mean_exp(s) + s * q for weight, law, q in self.parts]
        return np.inf if np.inf in logs else np.logaddexp.reduce(logs)

    def sample(self, size: int, rng: np.random.Generator) -> Array:
        chosen = rng.choice(len(self.parts), size, p=[weight for weight, *_ in self.parts])
        y = np.empty(size)
        for i, (_, law, q) in enumerate(self.parts):
            y[chosen == i] = law.sample(int(np.sum(chosen == i)), rng) + q
        return y

    def stretched(self, p: float) -> Seeded:
        if not self.increasing:  # a part alone may be no seed then
            return super().stretched(p)
        return Mixture([(weight, law.stretched(p), q / p) for weight, law, q in self.parts])

    @cached_property
    def cdf_error(self) -> float:
        return self._average(lambda law, q: law.cdf_error)
