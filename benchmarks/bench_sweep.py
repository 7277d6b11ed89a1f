"""`hcr-maple sweep` against `solve_bvp` row by row, against itself on more rows, and its readers.

The whole command is timed, from the start of Python to the last row of CSV, on random rows that
all have their own b, t and x. The baseline is `solve_bvp` at tol = 1e-8 on the first of the same
rows, with an analytic Jacobian, a graded mesh and a guess of the right shape. It counts with its
median row among those that converge, and pays for no reading or writing. A machine's speed
drifts, so each round times both sides in turn, and the range of the rounds' ratios is printed.

The workbook reader is set against openpyxl's streaming reader, which only hands over the stored
cells. Rods run on one core, so that the memory measured is that of the process which solves them.
"""

import csv
import statistics
import tempfile
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import openpyxl
from openpyxl.styles import Font

from benchmarks.bench_exact import NODES, ROWS, collocation
from benchmarks.timing import at_least, at_most, command_cost, in_turns, seconds
from hcr_maple.support.workers import cores
from hcr_maple.sweeps.tables.sources import open_table

ROUNDS = 5
BASELINE_ROWS = 20
WORKBOOK_ROWS = 20_000
SLOW_ROWS, SLOW_DIGITS = 200, "100"
RODS = 200
GROWTH = 4
ROD_HEADER = [
    *("length [cm]", "diameter [mm]", "conductivity", "emissivity"),
    *("hot [C]", "ambient", "far", "convection"),
]
LAST_COLUMN = 16384


def cases(rows: int) -> Iterator[list]:
    yield ["b", "t", "x"]
    for u, t, x in np.random.default_rng(0).random((rows, 3)).tolist():
        yield [float(f"{number:.12g}") for number in (10 ** (6 * u), t, x)]


def rods(rows: int) -> Iterator[list]:
    """With each kind of far end in turn."""
    yield ROD_HEADER
    random = np.random.default_rng(0)
    for row in range(rows):
        *sizes, h = (
            random.uniform((1, 1, 10, 0.1, 100, 1), (100, 5, 400, 1, 1200, 50)).round(4).tolist()
        )
        yield [*sizes, "20 C", ("free", "insulated", "50 C")[row % 3], h]


def written(table: Iterator[list], path: Path) -> Path:
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        for cells in table:
            sheet.append(cells)
        book.save(path)
    else:
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(table)
    return path


def cost(path: Path, *options: str, jobs: int = 1) -> tuple[float, float]:
    """The seconds and the peak megabytes of a sweep."""
    return command_cost("sweep", str(path), "--format", "csv", "--jobs", str(jobs), *options)


def span(values: list[float]) -> str:
    return f"{min(values):.3g} to {max(values):.3g}"


def solve_bvp_on(b: float, t: float) -> Callable[[], object]:
    """The guess is the solution for t = 0 on a long rod, damped as the linear problem's is."""
    mesh = np.append(0, np.geomspace(min(0.1 / b, 0.01), 1, NODES - 1))
    shape = (1 + 3 * b * mesh / np.sqrt(10)) ** (-2 / 3) * np.exp(-2 * b * t**1.5 * mesh)
    return partial(collocation, b, t, mesh, t + (1 - t) * (1 - mesh) * shape, jacobian=True)


def against_solve_bvp(path: Path) -> tuple[float, float]:
    """The median cost of the sweep."""
    runs = [solve_bvp_on(b, t) for b, t, _ in list(cases(BASELINE_ROWS))[1:]]
    runs = [run for run in runs if run() is not None]
    theirs, costs = [], []
    for _ in range(ROUNDS):
        theirs.append(statistics.median(seconds(run, 1) for run in runs))
        costs.append(cost(path))
    ours = [time / ROWS for time, _ in costs]
    ratios = [slow / fast for slow, fast in zip(theirs, ours, strict=True)]
    at_least(f"{ROWS} rows: solve_bvp / one row, worst of {ROUNDS}", min(ratios), 100)
    print(
        f"    {span(ratios)} times: {span([1e3 * time for time in theirs])} ms against"
        f" {span([1e6 * time for time in ours])} µs;"
        f" solve_bvp converges on {len(runs)} of {BASELINE_ROWS}"
    )
    return sorted(costs)[ROUNDS // 2]


def growth(kind: str, short: tuple[float, float], long: tuple[float, float]) -> None:
    (time, memory), (longer, larger) = short, long
    at_most(f"{GROWTH} times the {kind}: time for each", longer / time / GROWTH, 1.2)
    at_most(f"{GROWTH} times the {kind}: peak memory", larger / memory, 1.2)
    print(f"    {time:.3g} s and {memory:.0f} MB, then {longer:.3g} s and {larger:.0f} MB")


def read(path: Path) -> None:
    deque(open_table(path, None, None, print).records, maxlen=0)


def read_with_openpyxl(path: Path) -> None:
    book = openpyxl.load_workbook(path, read_only=True, data_only=True)
    deque(book.worksheets[0].iter_rows(), maxlen=0)
    book.close()


def workbooks(folder: Path) -> None:
    short = written(cases(WORKBOOK_ROWS), folder / "short.xlsx")
    ratios = in_turns(partial(read, short), partial(read_with_openpyxl, short))
    at_most(f"reading {WORKBOOK_ROWS} rows: ours / openpyxl", statistics.median(ratios), 2)
    print(f"    {span(ratios)} times")
    long = written(cases(GROWTH * WORKBOOK_ROWS), folder / "long.xlsx")
    growth("rows in a workbook", cost(short), cost(long))

    plain, styled = written(cases(1000), folder / "plain.xlsx"), folder / "styled.xlsx"
    book = openpyxl.load_workbook(plain)
    for line in range(1, 1002):
        book.worksheets[0].cell(line, LAST_COLUMN).font = Font(bold=True)
    book.save(styled)
    ratios = in_turns(partial(read, styled), partial(read, plain))
    at_most("styled blanks in the last column / none", statistics.median(ratios), 1.5)
    print(f"    {span(ratios)} times")


def slow_rows(folder: Path) -> None:
    path = written(cases(SLOW_ROWS), folder / "slow.csv")
    one, every = (cost(path, "--digits", SLOW_DIGITS, jobs=jobs)[0] for jobs in (1, cores()))
    on_cores = f"{one:.3g} s on one core, {every:.3g} s on {cores()}"
    print(f"{SLOW_ROWS} rows at {SLOW_DIGITS} digits: {on_cores}")

    short, long = (written(rods(n), folder / f"{n}.csv") for n in (RODS, GROWTH * RODS))
    alone, every = cost(long), cost(long, jobs=cores())[0]
    growth("rods", cost(short), alone)
    print(f"{GROWTH * RODS} rods: {alone[0]:.3g} s on one core, {every:.3g} s on {cores()}")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        short, long = (written(cases(n), folder / f"{n}.csv") for n in (ROWS, GROWTH * ROWS))
        growth("rows", against_solve_bvp(short), cost(long))
        workbooks(folder)
        slow_rows(folder)
