"""From literals such as "12.5" to an array of the numbers that their writer meant.

A test of digits must not change any, and floats can change them in two ways:

- A float holds only 15 digits for certain. If a literal has more, all the values become Decimals.
- A program that writes floats adds digits that nobody meant. It may print 0.3 in full, as
  2.999999999999999889e-01, or leave the noise of arithmetic, as in 0.29999999999999993. The first
  digit of both is 3, so those digits are removed.
"""

import re
from array import array
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

_FLOAT_DIGITS = 15  # a float keeps every number that has no more digits than this
_MOST_DIGITS = 17  # and no float needs more than this
_ENOUGH = 1000  # long literals, to show that a program printed the column
_WORTH_AN_ARRAY = 100  # values. For fewer, NumPy is slower than plain Python.
_EXTREME = re.compile(r"e[-+]?\d{3}")  # an exponent that may be past the range of floats
_RUN = re.compile("0000000000*|9999999999*")  # nine or more: too many for chance
_NOISE = re.compile(rf"(?P<meant>\d*?)(?:{_RUN.pattern})(?P<rest>\d*)")
_MONEY_PLACES = 4  # with no more decimal places, as in 9999999999999.99, the run may be meant


class Values:
    """A growing column of floats, with their text in reserve in case Decimals are needed."""

    def __init__(self) -> None:
        self._floats = array("d")
        self._text = bytearray()
        self._need_decimals = False
        self._long_ones = 0  # how many literals were as long as a float in full

    def __len__(self) -> int:
        return len(self._floats)

    def extend(self, text: str) -> float:
        """Add literals, one to a line, and return the greatest size among them."""
        self._text += f"{text}\n".encode()
        literals = text.split("\n")
        are_short = max(map(len, literals)) <= _FLOAT_DIGITS
        # Checking is slow. Once a program is seen to have printed the column's fractions, only a
        # run of nines or zeros could make a float change a digit that is ever tested.
        are_printed = self._long_ones > _ENOUGH and text.count(".") == len(literals)
        is_safe = are_short or (are_printed and not _RUN.search(text.replace(".", "")))
        convert = float if is_safe and not _EXTREME.search(text) else self._float
        added = list(map(convert, literals))
        self._floats.fromlist(added)
        if len(added) < _WORTH_AN_ARRAY:
            return max(map(abs, added))
        return np.abs(self._floats[-len(added) :]).max()

    def floats(self) -> NDArray:
        return np.array(self._floats)

    def array(self) -> NDArray:
        """Return floats if they have the digits of every literal, and otherwise Decimals."""
        if self._need_decimals:
            return np.array(list(map(Decimal, self._text.decode().split())))
        floats = self.floats()
        had_32_bits = self._long_ones and np.array_equal(floats, floats.astype(np.float32))
        return np.array(list(map(_from_32_bits, self._floats))) if had_32_bits else floats

    def _float(self, literal: str) -> float:
        number = float(literal)
        self._long_ones += len(literal) > _MOST_DIGITS
        if repr(number) != literal and not _is_printed(number, literal):
            if literal.endswith("e-2"):  # a percentage, which was printed before it was divided
                return float(Decimal(repr(self._float(literal.removesuffix("e-2")))).scaleb(-2))
            self._need_decimals = True
        has_run = "." in literal and _RUN.search(repr(number).replace(".", ""))
        return _without_noise(number) if has_run else number


def _is_printed(number: float, literal: str) -> bool:
    """Say whether this is the float as programs print it: in short, or rounded to many digits."""
    written = Decimal(literal)
    length = len(written.as_tuple().digits)
    is_long_fraction = length > _FLOAT_DIGITS and not literal.lstrip("-").isdecimal()
    in_full = is_long_fraction and written == Decimal(f"{number:.{length - 1}e}")
    return in_full or written == Decimal(repr(number))


def _without_noise(number: float) -> float:
    """Round off a long run of nines or zeros, such as 0.7 - 0.4 leaves: 0.29999999999999993."""
    _, digits, exponent = Decimal(repr(number)).as_tuple()
    noise = _NOISE.fullmatch("".join(map(str, digits)))
    if not noise or -_MONEY_PLACES <= int(exponent) <= 0:
        return number
    # A spreadsheet cuts its floats to 15 digits, and then other digits end the run.
    fills_a_float = len(digits) + bool(noise["rest"]) > _FLOAT_DIGITS
    return float(f"{number:.{len(noise['meant'])}e}") if fills_a_float else number


def _from_32_bits(number: float) -> float:
    """Return 0.7 for 0.699999988079071. Such floats hold 6 digits, and print with over 12."""
    short = float(f"{number:.6g}")
    return short if np.float32(short) == number and len(repr(number % 1)) > 12 else number
