"""The promise of accuracy, and the warning given when it cannot be kept.

Each approximation in the library carries an estimate of its error. Whatever uses one for a result
hands that estimate to `warn_if_inaccurate`. The other tolerances are set some way below
`ACCURACY`, so that their errors can add up and still keep the promise.
"""

import warnings

import numpy as np
from numpy.typing import ArrayLike

from .._input.arguments import Array

ACCURACY = 1e-9
# Floats just above 1 are about this far apart, so it is the error of a number near 1.
ROUNDING = 2e-16
# A cdf is the sum of a dozen or so such numbers.
CDF_ROUNDING = 2e-15

Estimate = tuple[Array, Array]  # values, and their errors


class AccuracyWarning(UserWarning):
    """A result may be less accurate than the usual 1e-9. The message says by how much.

    The estimate is also the attribute ``error``.
    """

    error = float("nan")


def warn_if_inaccurate(errors: ArrayLike, cause: str) -> None:
    error = float(np.max(errors, initial=0))
    if error > ACCURACY:
        warning = AccuracyWarning(f"this result is accurate to about {error:.0e} only: {cause}")
        warning.error = error
        warnings.warn(warning, stacklevel=2)
