"""Seeded samples of the whole domain."""

import random
from fractions import Fraction

TINY = Fraction(1, 10**300)
CORNER_B = ["1e-6", "1", "1e12"]
CORNER_T = [0, TINY, Fraction("1e-30"), Fraction("1e-8"), Fraction(1, 2), 1 - Fraction("1e-9")]
CORNER_T.append(1 - TINY)
CORNER_X = [0, TINY, Fraction("1e-30"), Fraction("1e-12"), Fraction(1, 2), 1 - TINY, 1]


def random_rods(count, seed):
    """Floats b and t, and four rising floats x. Some have b t^1.5 near 1, where regimes meet."""
    rng = random.Random(seed)

    def power(low, high):
        return 10 ** rng.uniform(low, high)

    for _ in range(count):
        b = rng.choice([power(-6, 12), power(-1, 3)])
        between = min(b ** (-2 / 3) * power(-1, 1.3), rng.random())
        t = rng.choice([0.0, power(-40, 0), between, between, rng.random(), 1 - power(-15, 0)])
        yield b, t, sorted([power(-14, 0), rng.random(), rng.random(), 1 - power(-15, 0)])
