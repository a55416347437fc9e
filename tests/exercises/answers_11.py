import math

import numpy as np

from benford_lib import from_seed, seeds

RIGHT = [
    ("11.2", lambda u: 2 * (5 * u % 1 < 0.5)),
    ("11.3", 3 * from_seed(seeds.whittaker(), 6) ** 2),
    ("11.4", 1.62),
    ("11.2", lambda u: 1 + 1e-10 * math.sin(6 * math.pi * u)),
    ("11.2", lambda u: 1 + np.cos(2000 * np.pi * u)),
    ("11.2", lambda u: 100 * (3 * u % 1 < 0.01)),
    ("11.2", lambda u: -np.log(3 * u % 1)),
    ("11.2", lambda u: 0.5 / math.sqrt(3 * u % 1)),
    ("11.4", np.float32(1.6875)),
]
WRONG = [
    ("11.2", lambda u: 1, "uniform density"),
    ("11.2", lambda u: 1 + np.cos(4 * np.pi * u), "coefficient 2 has size 0.5"),
    ("11.2", lambda u: np.cos(6 * np.pi * u), "cannot be -1"),
    ("11.2", lambda u: 2 + np.cos(6 * np.pi * u), "integrate to 1, not 2"),
    ("11.3", from_seed(seeds.step(), 36), "in base 35"),
    ("11.3", from_seed(seeds.whittaker(), 40), "in base 37"),
    ("11.4", 1.5, "in base 100"),
    ("11.4", 5, "at most 1.7"),
    ("11.2", lambda u: 1 + 1e-8 * np.cos(2 * np.pi * u), "coefficient 1 has size 5e-09"),
    ("11.2", lambda u: np.sin(u) ** 2 + np.cos(u) ** 2, "uniform density"),
    ("11.2", lambda u: 1.001 + np.cos(6 * np.pi * u), "integrate to 1"),
    ("11.4", 1.61, "in base 100"),
]
