"""The exact solution against what a user would otherwise write, on Table 7's five cases.

Proved path. Each side finds both end slopes and u(0.01), from nothing cached. The baseline is
mpmath's `findroot` and `quad` on the first integral with u − t = a sinh z. It proves nothing, has
ten guard digits, and is handed starting values that are right to eight digits. Its answers are
checked against ours. Then the proved path runs alone, at rising digits and at rising b.

Double path. Each side gives u at 1000 evenly spaced points. `solve_bvp` has tol = 1e-8 and up to
100000 nodes. It runs plain, from a straight line on 100 even nodes, and then helped, with an
analytic Jacobian and the worksheet's global upper envelope on 100 nodes graded towards the hot
end. The envelope is evaluated before the clock starts. The last figure is the time for each of
100000 rods, all with their own b, t and x.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import mpmath
import numpy as np
from scipy.integrate import solve_bvp

from benchmarks.timing import TABLE_7, at_least, at_most, seconds
from hcr_maple import Worksheet, solve, solve_double

POINT = "0.01"
GRID = np.linspace(0, 1, 1000)
NODES = 100
ROWS = 100_000


def proved(b: str, t: str, digits: int) -> list[mpmath.mpf]:
    solution = solve(b, t, digits)
    return [solution.slope_hot, solution.slope_cold, solution.u(POINT)]


def unproved(b: Any, t: Any, digits: int, gamma: Any, excess: Any) -> list[mpmath.mpf]:
    """What `proved` gives, from guesses at γ and at u − t."""
    with mpmath.workdps(digits + 10):
        k, t = mpmath.mpf(b) * mpmath.sqrt(mpmath.mpf(2) / 5), mpmath.mpf(t)
        s0, s1, s2 = 10 * t**3, 10 * t**2, 5 * t

        def speed(v: Any, gamma: Any) -> Any:
            return mpmath.sqrt(v * v * (s0 + v * (s1 + v * (s2 + v))) + gamma)

        def length(v: Any, gamma: Any) -> Any:
            a = mpmath.sqrt(gamma / s0)
            cuts = [0, mpmath.asinh(min(t, v / 2) / a), mpmath.asinh(v / a)]
            integral = mpmath.quad(
                lambda z: a * mpmath.cosh(z) / speed(a * mpmath.sinh(z), gamma), cuts
            )
            return integral / k

        def root(miss: Callable[[Any], Any], guess: Any) -> Any:
            start = mpmath.log(guess)
            starts, tol = (start, start + 1e-8), mpmath.mpf(10) ** -digits
            return mpmath.exp(mpmath.findroot(lambda s: miss(mpmath.exp(s)), starts, tol=tol))

        gamma = root(lambda gamma: length(1 - t, gamma) - 1, gamma)
        v = root(lambda v: length(v, gamma) - 1 + mpmath.mpf(POINT), excess)
        return [-k * speed(1 - t, gamma), -k * speed(0, gamma), t + v]


def against_mpmath(b: str, t: str, digits: int) -> None:
    rough, theirs = solve(b, t, 8), []
    guesses = [mpmath.nstr(value, 8) for value in (rough.gamma, rough.excess(POINT))]
    slow = seconds(lambda: theirs.extend(unproved(b, t, digits, *map(mpmath.mpf, guesses))), 1)
    fast = seconds(partial(proved, b, t, digits))
    with mpmath.workdps(digits + 10):
        error = max(abs(p / q - 1) for p, q in zip(theirs, proved(b, t, digits), strict=True))
    at_least(f"b = {b}, t = {t}, {digits} digits: mpmath / proved", slow / fast, 10)
    print(f"    {slow:.3g} s against {fast:.3g} s; they differ by {mpmath.nstr(error, 2)}")


def growth() -> None:
    for digits in (100, 200, 500, 1000):
        time = seconds(partial(proved, "500", "0.1", digits))
        print(f"b = 500, t = 0.1, {digits} digits: {time:.3g} s")
    times = {b: seconds(partial(proved, b, "0.1", 100)) for b in ("500", "1e6", "1e9", "1e12")}
    print("t = 0.1, 100 digits:", ", ".join(f"{s:.3g} s at b = {b}" for b, s in times.items()))
    at_most("100 digits: time at b = 1e12 / time at b = 500", times["1e12"] / times["500"], 2)


def collocation(b: float, t: float, mesh: Any, guess: Any, *, jacobian: bool) -> Any:
    """u on GRID by `solve_bvp`, or None where it does not converge."""

    def derivative(x: Any, y: Any) -> Any:
        zero = np.zeros_like(x)
        return np.array([[zero, zero + 1], [4 * b * b * y[0] ** 3, zero]])

    with np.errstate(all="ignore"):
        result = solve_bvp(
            lambda x, y: np.vstack([y[1], b * b * (y[0] ** 4 - t**4)]),
            lambda hot, cold: np.array([hot[0] - 1, cold[0] - t]),
            mesh,
            np.vstack([guess, np.gradient(guess, mesh)]),
            fun_jac=derivative if jacobian else None,
            tol=1e-8,
            max_nodes=100_000,
        )
    return result.sol(GRID)[0] if result.success else None


def against_solve_bvp(b: str, t: str) -> list[float]:
    """The times of the runs of `solve_bvp` that converged."""
    even = np.linspace(0, 1, NODES)
    graded = np.append(0, np.geomspace(0.1 / float(b), 1, NODES - 1))
    sheet = Worksheet(b, t)
    envelope = np.array([float(sheet.evalf("t*typ", x=1 - x)) for x in graded])
    run = partial(collocation, float(b), float(t))
    baselines = {
        "plain": partial(run, even, 1 - (1 - float(t)) * even, jacobian=False),
        "helped": partial(run, graded, envelope, jacobian=True),
    }
    ours, times = partial(solve_double, float(b), float(t), GRID), []
    for name, baseline in baselines.items():
        label = f"b = {b}, t = {t}: {name} solve_bvp / double"
        if (u := baseline()) is None:
            print(f"{label}: solve_bvp does not converge")
            continue
        slow, fast, error = seconds(baseline, 5), seconds(ours, 21), abs(u / ours().u - 1).max()
        at_least(label, slow / fast, 10)
        print(f"    {1e3 * slow:.3g} ms against {1e3 * fast:.3g} ms; they differ by {error:.1e}")
        times.append(slow)
    return times


def many_rods(quickest_baseline: float) -> None:
    random = np.random.default_rng(0)
    b, t, x = 10 ** random.uniform(0, 6, ROWS), random.random(ROWS), random.random(ROWS)
    each = seconds(partial(solve_double, b, t, x)) / ROWS
    at_least(f"{ROWS} rods: quickest solve_bvp / one rod", quickest_baseline / each, 100)
    print(f"    {1e6 * each:.3g} µs a rod")


def main() -> None:
    for digits in (50, 200):
        for b, t in TABLE_7:
            against_mpmath(b, t, digits)
    growth()
    many_rods(min(time for b, t in TABLE_7 for time in against_solve_bvp(b, t)))
