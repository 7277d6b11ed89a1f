"""`rod` against what a user would otherwise write, on the six rods of `textbook_rods`.

`rod` reads its inputs and proves all its fields each time. `solve_bvp` has tol = 1e-8, scaled
unknowns and a flat guess on 11 nodes. Shooting has five guard digits and a starting value that is
right to eight digits; it leaves out the pin fin, since `odefun` cannot cross the corners of a
table. Neither proves anything, and both are checked against us.
"""

import statistics
from functools import partial

import mpmath

from benchmarks.plain_rod import collocation, shooting
from benchmarks.textbook_rods import RODS
from benchmarks.timing import at_least, at_most, seconds
from hcr_maple import rod

REPEATS = 15


def against_solve_bvp() -> None:
    times = []
    for name, (options, _, _) in RODS.items():
        ours, theirs = partial(rod, **options, digits=12), partial(collocation, options)
        error = abs(theirs()(0)[1] / float(ours().heat_in_watts) - 1)
        fast, slow = seconds(ours, REPEATS), seconds(theirs, REPEATS)
        print(
            f"{name}: {1e3 * fast:.3g} ms against {1e3 * slow:.3g} ms; they differ by {error:.1e}"
        )
        times.append((fast, slow))
    ratio = statistics.median(fast / slow for fast, slow in times)
    at_most("12 digits / solve_bvp, the median of the ratios", ratio, 1)
    fast, slow = map(statistics.median, zip(*times, strict=True))
    at_most("12 digits / solve_bvp, the ratio of the medians", fast / slow, 1)


def against_shooting(name: str, options: dict[str, str]) -> None:
    ours, theirs = partial(rod, **options, digits=50), []
    heat = ours().heat_in_watts
    slow = seconds(lambda: theirs.append(shooting(options, 50, mpmath.nstr(heat, 8))), 1)
    fast = seconds(ours, 5)
    with mpmath.workdps(60):
        error = mpmath.nstr(abs(theirs[0] / heat - 1), 2)
    at_least(f"{name}, 50 digits: mpmath's shooting / rod", slow / fast, 30)
    print(f"    {slow:.3g} s against {1e3 * fast:.3g} ms; they differ by {error}")


def lengthened(name: str, options: dict[str, str], digits: int = 12) -> None:
    short, long = (
        seconds(partial(rod, **options | {"length": length}, digits=digits), REPEATS)
        for length in (options["length"], f"{options['length']}e6")
    )
    at_most(f"{name}: a million times as long / as it is", long / short, 3)


def main() -> None:
    against_solve_bvp()
    for name, (options, _, _) in RODS.items():
        lengthened(name, options)
    radiator = RODS["radiator fin"].options | {"far": "free"}
    lengthened("radiator fin with a free tip, 50 digits", radiator, 50)
    for name, (options, _, _) in RODS.items():
        if "@" not in options["conductivity"]:
            against_shooting(name, options)
