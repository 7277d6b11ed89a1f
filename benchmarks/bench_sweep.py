"""`hcr-maple sweep` against `solve_bvp` row by row, and against itself at ten times the rows.

The whole command is timed, from the start of Python to the last row of CSV, on rows that all have
their own b, t and x. The baseline is the quickest converged run of `bench_exact`'s `solve_bvp`
at tol = 1e-8 on Table 7's cases, and it pays for no reading or writing. The next figure is what
all cores gain over one on proved rows.

Tables of rods, as CSV and as a workbook, are then run at two lengths on one core, so that the
memory measured is that of the process which solves them.
"""

import csv
import io
import tempfile
from contextlib import redirect_stdout
from pathlib import Path

import numpy as np
import openpyxl

from benchmarks.bench_exact import ROWS, against_solve_bvp
from benchmarks.timing import TABLE_7, at_least, at_most, command_cost
from hcr_maple.support.workers import cores

SLOW_ROWS, SLOW_DIGITS = 200, "100"
RODS = 300
ROD_HEADER = [
    *("length [cm]", "diameter [mm]", "conductivity", "emissivity"),
    *("hot [C]", "ambient", "far", "convection"),
]


def measure(rows: int, *options: str) -> tuple[float, float]:
    """The seconds and the peak megabytes of a sweep over random rows."""
    random = np.random.default_rng(0)
    cases = [10 ** random.uniform(0, 6, rows), random.random(rows), random.random(rows)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "cases.csv")
        np.savetxt(path, np.transpose(cases), "%.12g", ",", header="b,t,x", comments="")
        return command_cost("sweep", str(path), *options)


def measure_rods(rows: int, suffix: str, jobs: int = 1) -> tuple[float, float]:
    """The same for random rods, with each kind of far end in turn."""
    random = np.random.default_rng(0)
    table: list[list[object]] = [list(ROD_HEADER)]
    for row in range(rows):
        *sizes, h = (
            random.uniform((1, 1, 10, 0.1, 100, 1), (100, 5, 400, 1, 1200, 50)).round(4).tolist()
        )
        table.append([*sizes, "20 C", ("free", "insulated", "50 C")[row % 3], h])
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"rods{suffix}")
        if suffix == ".xlsx":
            book = openpyxl.Workbook()
            for cells in table:
                book.worksheets[0].append(cells)
            book.save(path)
        else:
            with path.open("w", newline="") as file:
                csv.writer(file).writerows(table)
        return command_cost("sweep", str(path), "--format", "csv", "--jobs", str(jobs))


def rods() -> None:
    for suffix in (".xlsx", ".csv"):
        (time, memory), (longer, larger) = (measure_rods(n, suffix) for n in (RODS, 10 * RODS))
        at_most(f"ten times the rods in {suffix}: time for each row", longer / time / 10, 1.2)
        at_most(f"ten times the rods in {suffix}: peak memory", larger / memory, 1.2)
        print(f"    {time:.3g} s and {memory:.0f} MB, then {longer:.3g} s and {larger:.0f} MB")
    every = measure_rods(10 * RODS, ".csv", cores())[0]
    print(f"{10 * RODS} rods: {longer:.3g} s on one core, {every:.3g} s on {cores()}")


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
    rods()
