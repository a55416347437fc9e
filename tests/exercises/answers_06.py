import numpy as np

from benford_lib import seeds


def humps(rise):
    """Half of the climb is `rise` on [-1, 0], and the rest is a ramp on [2, 3]."""
    return lambda y: (rise(np.clip(y + 1, 0, 1)) + np.clip(y - 2, 0, 1)) / 2


def with_a_far_jump(y):
    """A dent recurs in every unit up to y = 40, where half of it is cut off."""
    dent = 0.01 * np.clip(1 - 10 * np.abs(y % 1 - 0.75), 0, 1)
    return humps(lambda t: t)(y) - dent * (y > 2) * (y < 40.75)


def jump_and_slope(y):
    return np.interp(y, [0, 3], [0.25, 1], left=0)


def its_density(y):
    return np.select([y <= 0, y <= 1, y <= 3, y <= 4], [0, (1 + y) / 4, 0.25, (4 - y) / 4])


RIGHT = [
    ("6.1", lambda y: 0.1 * (y > 0) + 0.4 * (y > 0.5) + 0.5 * (y > 1.25)),
    ("6.4", lambda y: (seeds.cantor()(y + 1) + seeds.sine_squared(0.5)(y - 2.2)) / 2),
    ("6.6", lambda y: 1 <= y < 1.4 or y >= 1.5),
    ("6.1", lambda y: 0 if y <= 0 else 0.1 if y < 0.5 else 0.5 if y <= 1.25 else 1),
    ("6.4", humps(lambda t: t**0.1)),
    ("6.4", humps(lambda t: np.clip((t - 0.5) * 1e6, 0, 1))),
    ("6.6", lambda y: 3 < y <= 3.0001 or 3.5 < y),
    ("6.9", its_density),
    ("6.9", lambda y: 0 if y < 0 else (1 + y) / 4 if y < 1 else max(min(1, 4 - y), 0) / 4),
]
WRONG = [
    ("6.1", seeds.step((0, 0.5, 1), (0.1, 0.4, 0.5)), "should be 0.4"),
    ("6.1", seeds.step((0, 0.5, 1.25), (0.1, 0.5, 0.4)), "at y = "),
    ("6.4", seeds.step((-0.5, 2.5), (0.5, 0.5)), "jumps by 0.5"),
    ("6.4", seeds.normal(1), "where it should be"),
    ("6.6", seeds.step(), "3 parts, not 1"),
    ("6.6", seeds.step((0, 2, 4), (0.2, 0.3, 0.5)), "must be 0 or 1"),
    ("6.6", lambda y: np.floor(y) >= 3 * np.floor(3 * (y % 1)), "right of 5, is 0 at y = 4.66"),
    ("6.6", lambda y: 0 <= y < 1 / 3 or 4 / 3 <= y < 5 / 3 or y >= 8 / 3, "unit interval"),
    ("6.1", seeds.step((0, 0.5, 1.2501), (0.1, 0.4, 0.5)), "at y = 1.25"),
    ("6.4", humps(lambda t: 0.9999 * t + 1e-4 * (t > 0.3)), "jumps by 5e-05 at y = -0.7"),
    ("6.4", with_a_far_jump, "jumps by 0.01 at y = 40.75"),
    ("6.6", lambda y: 4 <= y < 4.4 or y >= 4.5, "right of 5, is 0 at y = 4.4"),
    ("6.6", lambda y: 1 <= y < 1.2 or 1.3 <= y < 1.3001 or y >= 1.5, "3 parts, not 5"),
    ("6.9", jump_and_slope, "the seed H itself"),
    ("6.9", lambda y: 0.25 if 0 <= y < 3 else 0, "the slope of H"),
    ("6.9", lambda y: its_density(y + 1), "looks one unit back"),
    ("6.9", lambda y: its_density(y) * (y < 3), "does not end at y = 3"),
    ("6.9", lambda y: its_density(y) if y < 3 else 1 - y / 4, "where it should be 0"),
    ("6.9", lambda y: 0.25 if 0 <= y < 4 else 0, "where it should be"),
]
