"""The promise of accuracy, and the warning given when it cannot be kept.

An approximation that could break the promise carries an estimate of its error. Whatever uses one
for a result hands that estimate to `warn_if_inaccurate`. The other tolerances are set some way
below `ACCURACY`, so that their errors can add up and still keep the promise.
"""

import sys
import warnings

import numpy as np
from numpy.typing import ArrayLike

ACCURACY = 1e-9
# Floats just above 1 are about this far apart, so it is the error of a number near 1.
ROUNDING = 2e-16
# A cdf is the sum of a dozen or so such numbers.
CDF_ROUNDING = 2e-15
# Our own packages, and those that may stand between the user and them.
_NOT_THE_USER = {"benford_lib", "benford_book", "functools", "contextlib", "numpy", "scipy"}


class AccuracyWarning(UserWarning):
    """A result may be less accurate than the usual 1e-9. The message says by how much.

    The estimate is also the attribute ``error``, which is inf if there is none to give.
    """

    error = float("nan")


def warn_if_inaccurate(errors: ArrayLike, cause: str) -> None:
    error = float(np.max(errors, initial=0))
    if error <= ACCURACY:
        return
    known = error < np.inf  # and not NaN
    verdict = f"is accurate to about {error:.0e} only" if known else "may be far from right"
    warning = AccuracyWarning(f"this result {verdict}: {cause}")
    warning.error = error if known else np.inf
    warn(warning)


def warn(warning: Warning | str) -> None:
    """Charge a warning to the user's line. Python shows it once for each line it is charged to."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").split(".")[0] in _NOT_THE_USER:
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)
