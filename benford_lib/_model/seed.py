"""Seed functions, Definition 4.1."""

import html
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._input.arguments import elementwise, finite_reals, real
from .._input.user_functions import Vectorised, name_of
from .._numerics.laws.seeded import Seeded
from .._numerics.search import first_success
from .._numerics.survey import FARTHEST, Surveyed
from .._types import Array, Formula


class Seed:
    """A seed function H (Definition 4.1). Call it as ``H(y)``.

    A seed takes values in [0, 1], satisfies H(y - 1) <= H(y) (4.1), and tends to 0 on the far
    left and to 1 on the far right. These are tested on a grid that is finer than 0.001 where H
    climbs, which finds honest mistakes but is not a proof.

    Parameters
    ----------
    H : callable
        A function of one number, or of an array (which is faster).
    breakpoints : sequence of float
        Where H jumps or has a kink. They are needed only to mark a feature that is less than
        0.001 wide. Other jumps are found and listed, and other kinks are allowed for.

    Raises
    ------
    ValueError
        If H is not a seed. The message names the property, and a y that breaks it. A later
        call raises it too if H has changed, as ``lambda y: F(y / s)`` does when s changes.

    Examples
    --------
    >>> ramp = Seed(lambda y: min(max(y, 0), 1), breakpoints=(0, 1))
    >>> ramp([-1, 0.25, 3])
    array([0.  , 0.25, 1.  ])
    """

    def __init__(self, H: Formula, breakpoints: ArrayLike = ()) -> None:
        corners = finite_reals("breakpoints", breakpoints)
        if len(corners) or not isinstance(H, Seed):
            self._law: Seeded = Surveyed(H, corners)
            # A shift is kept apart from the shape, so that a seed far from 0 loses no digits.
            self._offset = 0.0
            self._name = name_of(H, "function")
        else:  # keep its exact formulas
            self._law, self._offset, self._name = H._law, H._offset, H._name

    @classmethod
    def _of(cls, law: Seeded, name: str, offset: float = 0.0) -> "Seed":
        """A seed that needs no checking."""
        seed = object.__new__(cls)
        seed._law, seed._name, seed._offset = law, name, offset
        return seed

    def __call__(self, y: ArrayLike) -> Any:
        for watch in self._law.watches:
            watch.check()
        return elementwise(lambda y: self._law.H(y - self._offset), "y", y)

    @property
    def breakpoints(self) -> Array:
        """The known jumps and kinks of H, in order."""
        return self._law.corners + self._offset

    def shift(self, q: float) -> "Seed":
        """The seed H(y - q), which multiplies the variable by base**q (section 5).

        Examples
        --------
        >>> from benford_lib import seeds
        >>> seeds.normal().shift(3)(3)
        0.5
        """
        return Seed._of(self._law, f"{self._name}.shift({real('q', q):g})", self._offset + q)

    def scale(self, p: float) -> "Seed":
        """The seed H(p y), for p > 0, as in (5.1).

        If H is not increasing, the result may be no seed, and is then refused.

        Examples
        --------
        >>> from benford_lib import seeds
        >>> seeds.linear(1).scale(2)(0.25)
        0.5
        """
        p = real("p", p, above=0)
        scaled = self._law.stretched(p)
        if not self._law.increasing:  # a cdf stays a cdf; anything else has to be checked
            Surveyed(lambda y: scaled.H(y - self._offset / p), self.breakpoints / p)
        return Seed._of(scaled, f"{self._name}.scale({p:g})", self._offset / p)

    def compose(self, phi: Formula) -> "Seed":
        """The seed H(phi(y)) of Proposition 5.1, which is refused if it turns out to be no seed.

        Examples
        --------
        >>> from benford_lib import seeds
        >>> seeds.linear(1).compose(lambda y: y**3)(0.5)
        0.125
        """
        inner, corners = Vectorised(phi, "phi"), self.breakpoints

        def reached(y: Array) -> Any:
            values = inner(y)  # where it overflows, phi is taken to have the sign of y
            return np.where(np.isnan(values), y > 0, values >= corners)

        # H(phi(y)) has a corner where phi reaches one of H's, if it ever does.
        moved = first_success(reached, np.zeros(len(corners)))
        seed = Seed(lambda y: self(inner(y, strict=True)), moved[np.abs(moved) < FARTHEST])
        seed._name = f"{self._name}.compose({name_of(phi, 'phi')})"
        return seed

    def __repr__(self) -> str:
        return f"<Seed {self._name}>"

    def _repr_html_(self) -> str:
        return f"Seed function <code>{html.escape(self._name)}</code>"
