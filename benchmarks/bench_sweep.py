"""`hcr-maple sweep` against `solve_bvp` row by row, and against itself at ten times the rows.

The whole command is timed, from the start of Python to the last row of CSV, on rows that all have
their own b, t and x. The baseline is the quickest converged run of `bench_exact`'s `solve_bvp`
at tol = 1e-8 on Table 7's cases, and it pays for no reading or writing. The last figure is what
all cores gain over one on proved rows.
"""

import io
import tempfile
from contextlib import redirect_stdout
from pathlib import Path

import numpy as np

from benchmarks.bench_exact import ROWS, against_solve_bvp
from benchmarks.timing import TABLE_7, at_least, at_most, command_cost
from hcr_maple.support.workers import cores

SLOW_ROWS, SLOW_DIGITS = 200, "100"


def measure(rows: int, *options: str) -> tuple[float, float]:
    """The seconds and the peak megabytes of a sweep over random rows."""
    random = np.random.default_rng(0)
    cases = [10 ** random.uniform(0, 6, rows), random.random(rows), random.random(rows)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "cases.csv")
        np.savetxt(path, np.transpose(cases), "%.12g", ",", header="b,t,x", comments="")
        return command_cost("sweep", str(path), *options)


def main() -> None:
    with redirect_stdout(io.StringIO()):
        baseline = min(time for b, t in TABLE_7 for time in against_solve_bvp(b, t))
    (time, memory), (longer, larger) = (measure(n, "--format", "csv") for n in (ROWS, 10 * ROWS))
    at_least(f"{ROWS} rows: quickest solve_bvp / one row", baseline * ROWS / time, 100)
    print(f"    {1e3 * baseline:.3g} ms against {1e6 * time / ROWS:.3g} µs")
    at_most("ten times the rows: time for each row", longer / time / 10, 1.2)
    at_most("ten times the rows: peak memory", larger / memory, 1.2)
    print(f"    {time:.3g} s and {memory:.0f} MB, then {longer:.3g} s and {larger:.0f} MB")

    one, every = (
        measure(SLOW_ROWS, "--digits", SLOW_DIGITS, "--jobs", str(jobs))[0] for jobs in (1, cores())
    )
    print(
        f"{SLOW_ROWS} rows at {SLOW_DIGITS} digits: {one:.3g} s on one core,"
        f" {every:.3g} s on {cores()}"
    )
