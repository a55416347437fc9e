"""From literals to an array of the numbers that their writer meant."""

import re
from array import array
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

_FLOAT_DIGITS = 15  # a float keeps every number that has no more digits than this
_ENOUGH = 1000  # so many long floats show that a program wrote the column's other fractions too
_NOISE = re.compile(r"(\d*?)(?:0{9,}|9{9,})(\d*)")


class Values:
    """Numbers as `floats`, with their text in reserve in case a float would change any of them."""

    def __init__(self) -> None:
        self.floats = array("d")
        self._text = bytearray()
        self._need_decimals = False
        self._checked = self._longest = 0  # how many long literals were checked, and the longest

    def extend(self, text: str) -> None:
        """Add literals, one to a line."""
        self._text += f"{text}\n".encode()
        if len(text) <= _FLOAT_DIGITS and "\n" not in text and "e" not in text:
            return self.floats.append(float(text))
        literals = text.split("\n")
        breaks = np.flatnonzero(np.frombuffer(f"\n{text}\n".encode(), np.uint8) == 10)
        longest = int((breaks[1:] - breaks[:-1]).max()) - 1
        in_range = "e" not in text or not re.search(r"e[-+]?\d{3}", text)
        if self._need_decimals or (in_range and longest <= _FLOAT_DIGITS):
            floats = list(map(float, literals))
        elif (
            in_range
            and self._checked > _ENOUGH
            and longest <= self._longest
            and text.count(".") == len(literals)
        ):
            digits = text.replace(".", "")
            has_run = "9" * 9 in digits or "0" * 9 in digits
            floats = list(map(_without_noise if has_run else float, literals))
        else:
            floats = list(map(self._float, literals))
            self._checked += sum(len(literal) > _FLOAT_DIGITS + 2 for literal in literals)
            self._longest = max(self._longest, longest)
        self.floats.fromlist(floats)

    def array(self) -> NDArray:
        """Return floats if they have the digits of every literal, and otherwise Decimals."""
        if self._need_decimals:
            return np.array([_decimal(literal) for literal in self._text.decode().split()])
        floats = np.frombuffer(self.floats)
        with np.errstate(over="ignore"):
            are_narrow = self._checked and np.array_equal(floats, floats.astype(np.float32))
        return np.array(list(map(_from_float32, self.floats))) if are_narrow else floats

    def _float(self, literal: str) -> float:
        number = float(literal)
        if repr(number) != literal and not _is_printed(number, literal):
            if literal.endswith("e-2"):  # a percentage, which was printed before it was divided
                return float(Decimal(repr(self._float(literal[:-3]))).scaleb(-2))
            self._need_decimals = True
        return _without_noise(literal) if "." in literal else number


def _is_printed(number: float, literal: str) -> bool:
    """Say whether this is the float as programs print it: in short, or rounded to many digits."""
    written = Decimal(literal)
    if written == Decimal(repr(number)):
        return True
    digits = written.as_tuple().digits
    is_long = len(digits) > _FLOAT_DIGITS and not literal.lstrip("-").isdecimal()
    return is_long and written == Decimal(f"{number:.{len(digits) - 1}e}")


def _without_noise(literal: str) -> float:
    """Round off a long run of nines or zeros, such as 0.7 - 0.4 leaves: 0.29999999999999993."""
    shortest = repr(number := float(literal))
    if len(shortest) <= _FLOAT_DIGITS or not ("9999" in shortest or "0000" in shortest):
        return number
    _, digits, exponent = Decimal(shortest).as_tuple()
    noise = _NOISE.fullmatch("".join(map(str, digits)))
    # Up to four decimal places, as in 9999999999999.99, the digits may well be meant.
    if noise and len(digits) + bool(noise[2]) > _FLOAT_DIGITS and not -4 <= int(exponent) <= 0:
        return float(f"{number:.{len(noise[1])}e}")
    return number


def _from_float32(number: float) -> float:
    """Return 0.7 for 0.699999988079071, which is what 32 bits make of it."""
    short = float(f"{number:.6g}")
    return short if np.float32(short) == number and len(repr(number % 1)) > 12 else number


def _decimal(literal: str) -> Decimal:
    """Among exact numbers, only one that is plainly a short float in full is taken for a float."""
    written, number = Decimal(literal), float(literal)
    is_short = len(written.as_tuple().digits) > 17 and float(f"{number:.9e}") == number
    return Decimal(repr(number)) if is_short and _is_printed(number, literal) else written
