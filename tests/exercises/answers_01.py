import math
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import numpy as np

# Binet's formula gives the digits of the large Fibonacci numbers without computing them.
GOLDEN = (1 + math.sqrt(5)) / 2
SMALL = [int(str(round(GOLDEN**n / math.sqrt(5)))[0]) for n in range(1, 41)]
LARGE = [int(10 ** ((n * math.log10(GOLDEN) - math.log10(5) / 2) % 1)) for n in range(41, 1001)]
COUNTS = [Counter(SMALL + LARGE)[d] for d in range(1, 10)]
POWERS = [n for n in range(20_000) if int(100 * 10 ** (n * math.log10(2) % 1)) == 777]

RIGHT = [
    ("1.3", COUNTS),
    ("1.4", POWERS[-1]),
    ("1.5", (4000, 10_000)),
    ("1.3", Counter(SMALL + LARGE)),
    ("1.3", dict(zip("123456789", COUNTS, strict=True)).values()),
    ("1.3", np.array(COUNTS, dtype=np.uint16)),
    ("1.4", np.int16(282)),
    ("1.4", -next(n for n in range(5000) if str(5**n).startswith("777"))),
    ("1.5", [Fraction(40), Decimal(1000)]),
    ("1.5", np.array([4e200, 1e201])),
]
WRONG = [
    ("1.3", [count / 1000 for count in COUNTS], "add up to 1000"),
    ("1.3", [0, *COUNTS], "nine counts"),
    ("1.3", COUNTS[::-1], "at digit = 1"),
    ("1.4", 46, "are 703, not 777"),
    ("1.4", math.log2(777), "should be whole"),
    ("1.4", 10**12, "at most 100,000"),
    ("1.5", (10, 25), "at digit = 1"),
    ("1.5", (40, 90), "at digit = 9"),
    ("1.5", (4, 10), "10 <= s"),
    ("1.5", 40, "a pair"),
    ("1.4", 3, "are 800, not 777"),
    ("1.5", (40, 100.0001), "at digit = 1"),
    ("1.5", (10, 1e300), "at digit = 1"),
]
