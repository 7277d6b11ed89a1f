"""`verify` and `bounds` on Table 7's cases, without start-up.

Their targets are in seconds. So that machines can be compared, each time is also given in units of
the plain mpmath listing at 2000 digits, timed in the same run.
"""

import math
import statistics
from functools import partial

import mpmath

from benchmarks.plain_listing import listing
from benchmarks.timing import TABLE_7, at_least, at_most, seconds
from hcr_maple import bounds, run, verify


def main() -> None:
    with mpmath.workdps(2000):
        unit = seconds(lambda: listing(500, "0.1"), repeats=5)

    def report(label: str, time: float, target: float) -> None:
        at_most(f"{label}, s ({time / unit:.1f} units)", time, target)

    print(f"unit: {unit:.3f} s")
    cases = [("70", "0.1"), *TABLE_7]
    report("verify, median", statistics.median(seconds(partial(verify, *c)) for c in cases), 1)
    for label, tol, target in (("one formula a side", None, 2), ("--tol 1e-6", "1e-6", 10)):
        report(
            f"bounds, {label}, slowest",
            max(seconds(partial(bounds, *c, tol)) for c in TABLE_7),
            target,
        )
    for b, t in TABLE_7:
        gain = float(run(b, t).gaps["partial"].u) / bounds(b, t).gap
        at_least(f"worksheet's gap / ours, b = {b}, t = {t}", gain, 40)

    print("growth with 1/E, summed over the five cases:")
    times = {}
    for k in (3, 5, 7, 9):
        found = []
        times[k] = seconds(
            lambda k=k, found=found: found.extend(bounds(*c, f"1e-{k}") for c in TABLE_7), 1
        )
        print(f"  E = 1e-{k}: {sum(len(f.pieces) for f in found):4} pieces, {times[k]:5.1f} s")
    print(
        f"  from 1e-5 to 1e-9 the time grows like (1/E)^{math.log10(times[9] / times[5]) / 4:.2f}"
    )
