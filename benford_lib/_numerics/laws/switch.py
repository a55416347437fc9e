"""The switch seed of section 6, which takes its ends and its means from the law of its cdf F.

Its own values would mislead: where it jumps, its last gap before rounding can look like an end.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ..._types import Array, Sides
from ..accuracy import ROUNDING
from ..means import Tails
from .seeded import Seeded

# A switch jumps at every whole number. Those this far from the middle are listed as corners.
_LISTED_JUMPS = np.arange(-2000, 2001)
# A tail that F knows down to this is known well enough for g to be integrated, unit by unit.
_DEEP = 1e-100


def _mirrored(y: Array) -> Array:
    """Each unit interval turned back to front."""
    return np.floor(y) + np.ceil(y) - y


class Switch(Seeded):
    """F(floor(y) + ceil(y) - y), where F is the seed of `law`, shifted by q.

    Its Y is that of F with each unit interval turned back to front. So the two differ by less than
    1, and since both have uniform fractional parts, they have the same mean.
    """

    def __init__(self, law: Seeded, q: float) -> None:
        self._law, self._q, self.watches = law, q, law.watches
        self._whole_numbers = whole_numbers = np.round(law.middle + q) + _LISTED_JUMPS
        jumps = law.H(whole_numbers + 1 - q) - law.H(whole_numbers - 1 - q)
        super().__init__(
            lambda y: law.H(_mirrored(y) - q),
            np.append(whole_numbers[jumps > ROUNDING / 2], _mirrored(law.corners + q)),
            complement=law.complement and (lambda y: law.gap(_mirrored(y) - q, upper=True)),
        )

    @cached_property
    def ends(self) -> Array:
        low, high = (self._law.ends + self._q).T
        return np.column_stack([np.floor(low), np.ceil(high)])

    @property
    def lost_tails(self) -> Sides:
        return self._law.lost_tails

    def _tails(self) -> Tails:
        tails = super()._tails()
        if max(self.lost_tails) > _DEEP:
            return tails
        jumps = self._whole_numbers[self.pdf(self._whole_numbers) > _DEEP]
        mesh = np.union1d(tails.mesh, jumps)
        return replace(tails, mesh=mesh, log_pdf=lambda y: np.log(self.pdf(y)))

    def mean(self) -> float:
        return self._law.mean() + self._q

    def log_mean_exp(self, s: float) -> float:
        return np.inf if self._law.log_mean_exp(s) == np.inf else super().log_mean_exp(s)
