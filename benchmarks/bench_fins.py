"""`rod` against `solve_bvp` on the four rods of `textbook_fins`, which are not uniform.

`rod` reads its inputs and proves all its fields each time. `solve_bvp` has tol = 1e-8, equations
written out by hand in scaled unknowns, and a flat guess on 11 nodes. At the sharp tip it is given
the singular term, without which it runs out of nodes. It proves nothing, and is checked against us.
"""

import statistics
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.constants import sigma
from scipy.integrate import solve_bvp

from benchmarks.textbook_fins import FINS
from benchmarks.timing import at_most, in_turns, seconds
from hcr_maple import rod

ROUNDS = 31


def heat_in(
    L: float,
    kA: Callable[[Any], Any],
    loss: Callable[[Any, Any], Any],
    root: float,
    far_miss: Callable[[Any, Any], Any],
    *,
    is_wedge: bool = False,
) -> float:
    """Solves from the far end, s = 0, to the root, s = 1, for T/root and a scaled heat.

    `kA` and `loss`, for each unit of length, take the distance from the root. `far_miss` is 0 for
    the scaled temperature at the far end and the heat out in watts.
    """
    watts = kA(0) * root / L

    def slopes(s: Any, y: Any) -> Any:
        x = L * (1 - s)
        rise = 0 * s if is_wedge else y[1] * kA(0) / kA(x)
        return np.vstack([rise, loss(x, root * y[0]) * L / watts])

    def misses(far: Any, near: Any) -> Any:
        return np.array([near[0] - 1, far_miss(far[0], far[1] * watts)])

    singular = np.array([[0.0, 1], [0, 0]]) if is_wedge else None
    guess = [np.ones(11), np.zeros(11)]
    found = solve_bvp(
        slopes, misses, np.linspace(0, 1, 11), guess, S=singular, tol=1e-8, max_nodes=20_000
    )
    assert found.success, found.message
    return found.y[1, -1] * watts


def triangular() -> float:
    def loss(x: Any, T: Any) -> Any:
        return 2 * (0.9 * sigma * (T**4 - 290**4) + 25 * (T - 298.15))

    return heat_in(0.05, lambda x: 1.8, loss, 453.15, lambda u, out: out, is_wedge=True)


def annular() -> float:
    def loss(x: Any, T: Any) -> Any:
        return 4 * np.pi * (0.0125 + x) * 130 * (T - 298.15)

    return heat_in(0.0155, lambda x: 0.4 * np.pi * (0.0125 + x), loss, 443.15, lambda u, out: out)


def pin() -> float:
    A, P = np.pi * 0.005**2, np.pi * 0.01

    def g(T: Any) -> Any:
        return 0.35 * sigma * (T**4 - 298.15**4) + 4.2 * np.maximum(T - 298.15, 0) ** 1.25

    return heat_in(
        0.1, lambda x: 14 * A, lambda x, T: P * g(T), 673.15, lambda u, out: out - A * g(673.15 * u)
    )


def filament() -> float:
    A, P = np.pi * 0.0001**2, np.pi * 0.0002

    def loss(x: Any, T: Any) -> Any:
        return P * 0.2 * sigma * (T**4 - 300**4) - 1.5**2 * 5.6e-8 * (1 + 0.0045 * (T - 300)) / A

    return heat_in(0.04, lambda x: 150 * A, loss, 350, lambda u, out: u - 1)


def main() -> None:
    ratios = []
    for (name, fin), theirs in zip(FINS.items(), (triangular, annular, pin, filament), strict=True):
        ours = partial(rod, **fin.options, digits=12)
        error = abs(theirs() / float(ours().heat_in_watts) - 1)
        ratios.append(statistics.median(in_turns(ours, theirs, ROUNDS)))
        time = f"{1e3 * seconds(ours, ROUNDS):.3g} ms, {ratios[-1]:.2g} times solve_bvp's"
        print(f"{name}: {time}; they differ by {error:.1e}")
        longer = in_turns(partial(rod, **fin.lengthened(3), digits=12), ours, ROUNDS)
        at_most(f"{name}: 1000 times as long / as it is", statistics.median(longer), 5)
    at_most("12 digits / solve_bvp, the median of the ratios", statistics.median(ratios), 3)
