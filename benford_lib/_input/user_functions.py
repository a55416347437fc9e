"""Turn whatever function a student wrote into a function of arrays.

One that is written with NumPy takes a whole array at once. One with `if` or `math` does not, and is
called number by number. A short trial tells which kind it is.
"""

import contextlib
import numbers
from decimal import Decimal
from functools import partial

import numpy as np

from .._types import Array, Formula, Function
from .faults import FunctionError, FunctionTypeError
from .overflow import tolerant

_AROUND_ZERO = np.linspace(-2, 2.5, 37)  # where most seeds climb
_CALLS_TO_COMPARE = 5
_SAME_VALUE = 1e-9  # NumPy and math may round differently, but not by this much
_NO_VALUE = (ValueError, ZeroDivisionError)  # what math.sqrt(-1) and 1 / 0 raise


def name_of(function: Formula, default: str) -> str:
    return getattr(function, "__name__", "").strip("<>") or default


class Vectorised:
    """A user's function as one of flat arrays, which gives NaN where the user's has no value.

    `name` is for messages, and `trial` holds arguments at which the function should have values.
    """

    def __init__(self, function: Formula, name: str, trial: Array = _AROUND_ZERO) -> None:
        if not callable(function):
            raise TypeError(f"{name} must be a function, not {type(function).__name__}")
        self._function, self.name = function, name
        self._tolerant = tolerant(function)
        self.takes_arrays = self._works_on(trial)

    def _works_on(self, trial: Array) -> bool:
        try:
            values = self._all_at_once(trial)
        except Exception:  # a real fault shows again, with its argument, in the calls one by one
            return False
        if values.shape != trial.shape:
            return False
        # A sum or a maximum inside it may have run over the whole array, so compare single calls.
        stride = 1 + len(trial) // _CALLS_TO_COMPARE
        with contextlib.suppress(Exception):  # it may take nothing but arrays
            singly = self._one_by_one(trial[::stride], strict=False)
            with np.errstate(invalid="ignore"):
                differences = np.abs(singly - values[::stride])
            return not np.any(differences > _SAME_VALUE * (1 + np.abs(singly)))
        return True

    def __call__(self, x: Array, strict: bool = False) -> Array:
        """If `strict`, a division by 0 or an argument out of range raises a FunctionError."""
        if not len(x):
            return x.copy()
        return self._all_at_once(x) if self.takes_arrays else self._one_by_one(x, strict)

    def overflows_at(self, x: float) -> bool:
        try:
            with np.errstate(all="ignore", over="raise"):
                self._function(np.array([x]) if self.takes_arrays else float(x))
        except (OverflowError, FloatingPointError):
            return True
        except _NO_VALUE:
            pass
        return False

    def _all_at_once(self, x: Array) -> Array:
        with np.errstate(all="ignore"):
            values = np.asarray(self._function(x.copy()))  # it may alter its argument
        return values.astype(float, casting="same_kind", copy=False)

    def _one_by_one(self, x: Array, strict: bool) -> Array:
        with np.errstate(all="ignore"):
            return np.array([self._one(value, strict) for value in x.tolist()], dtype=float)

    def _one(self, x: float, strict: bool) -> float:
        try:
            value = self._function(x)
        except OverflowError:
            return self._despite_overflow(x)
        except _NO_VALUE as error:
            if not strict:
                return np.nan
            raise FunctionError(f"{self.name}({x:g}) has no value: {error}", x) from error
        if isinstance(value, float | int):
            return value
        if isinstance(value, np.ndarray | np.generic) and value.size == 1:
            value = value.item()
        if not isinstance(value, numbers.Real | Decimal):
            advice = ": is a return statement missing?" if value is None else ""
            advice = ": call the function that makes it, with ()" if callable(value) else advice
            message = f"{self.name}({x:g}) must be a real number, not {value!r:.40}{advice}"
            raise FunctionTypeError(message, x)
        return float(value)

    def _despite_overflow(self, x: float) -> float:
        try:
            return float(self._tolerant(np.float64(x)))
        except (OverflowError, TypeError, *_NO_VALUE):
            return np.nan


def vectorised(function: Formula, name: str, trial: Array = _AROUND_ZERO) -> Function:
    """The same, for a function that must have a value wherever it is called."""
    return partial(Vectorised(function, name, trial), strict=True)
