"""Table 1, and two findings on its printed errors."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from flint import arb

from hcr_maple.checks.wording import listed
from hcr_maple.listing import B
from hcr_maple.reproduction import published
from hcr_maple.reproduction.cells import UNEXPLAINED, case_of, compare, within_one_unit
from hcr_maple.reproduction.outputs import Table
from hcr_maple.support.balls import to_ball
from hcr_maple.support.decimals import to_decimal
from hcr_maple.support.precision import workprec
from hcr_maple.theory.fehlberg import rkf45
from hcr_maple.theory.shooting import LOWER, UPPER, Trajectories

TOLERANCES = ("1e-10", "1e-11", "1e-12", "1e-13", "1e-14")

_COLD_END = Fraction(0)
_BITS = 128  # in doubles, y⁵ − 5y + 4 is rounding noise long before the cold end


class Row:
    """A row of Table 1, with what can be said of its printed error."""

    def __init__(self, b: str, t: str, printed: str) -> None:
        self.case, self.printed, self.solutions = case_of(b, t), printed, Trajectories(b, t, 8)
        self.error = self.solutions.error(_COLD_END)
        self.error_of_upper = self.solutions.excess(UPPER, _COLD_END)
        # y_RK− ≤ y for every Δ ≥ δ, so y_RK+ − y_RK− is at least the error of y_RK+.
        self.is_impossible = not within_one_unit(printed, self.error_of_upper) and bool(
            arb(printed) < self.error_of_upper
        )
        self.by_rkf45 = [] if self.is_impossible else [*map(self.integrated, TOLERANCES)]

    def integrated(self, tolerance: str) -> arb:
        """y_RK+ − y_RK− at the cold end, with each integrated from the hot end by rkf45."""
        sheet = self.solutions.sheet
        with workprec(_BITS):
            rate, hot = arb(2).sqrt() * sheet.ball(B, 40), to_ball(1 / self.solutions.t)

            def slope(delta: arb, y: arb) -> arb:
                return -rate * abs(y**5 - 5 * y + 4 + delta).mid().sqrt()

            upper, lower = (
                rkf45(partial(slope, delta), hot, arb(tolerance))
                for delta in (arb(0), sheet.ball(LOWER, 40))
            )
            return (upper - lower).mid()

    @property
    def is_within_rkf45(self) -> bool:
        """Whether rkf45 is further off than the printed value, at every tolerance tried."""
        off = abs(arb(self.printed) - self.error)
        return bool(self.by_rkf45) and all(abs(v - self.error) > off for v in self.by_rkf45)

    @property
    def why(self) -> str:
        if self.is_impossible:
            least = to_decimal(self.error_of_upper, 3)
            return f"the error of y_RK+ alone is {least}, so no valid Δ gives so small a value"
        return "it is within an integrator's error" if self.is_within_rkf45 else UNEXPLAINED


def table_1() -> Table:
    cells, rows = [], []
    for b, t, printed_B, printed_error, printed_rate in published.TABLE_1:
        rows.append(row := Row(b, t, printed_error))
        value = row.solutions.sheet.ball(B)
        rate = math.log(float(row.error)) / float(value)
        cells += [
            compare(row.case, "B", printed_B, value),
            compare(row.case, "largest y_RK+ − y_RK−", printed_error, row.error, why=row.why),
            compare(
                row.case, "ln(error)/B", printed_rate, rate, why="it follows from the printed error"
            ),
        ]
    return Table.comparing(cells, *_too_small(rows), *_within_rkf45(rows))


def _too_small(rows: list[Row]) -> Iterator[str]:
    if rows := [row for row in rows if row.is_impossible]:
        yield (
            f"**No valid Δ gives the printed {listed([row.printed for row in rows])}.** "
            "For every Δ ≥ δ, y_RK− lies below the solution, which is 1 at x = 0. So the "
            "difference y_RK+ − y_RK− is at least y_RK+(0) − 1, the true error of y_RK+ alone, "
            "in which Δ plays no part. That error is already "
            + listed([f"{to_decimal(row.error_of_upper, 3)} (for {row.case})" for row in rows])
            + "."
        )


def _within_rkf45(rows: list[Row]) -> Iterator[str | Table]:
    for row in (row for row in rows if row.is_within_rkf45):
        values = [to_decimal(value, 2) for value in row.by_rkf45]
        yield (
            f"**The printed {row.printed} is within an integrator's error.** The true value is "
            f"{to_decimal(row.error, 3)}. We also integrated both curves by the "
            "Runge-Kutta-Fehlberg method rkf45, which is MAPLE's default, with rounding errors "
            "far below the tolerance. At each tolerance in the table, the result is further from "
            "the true value than the printed one is. Its digits depend on how the steps are "
            "chosen, and the paper does not give its settings, so this cause is likely and not "
            "certain."
        )
        yield Table(
            ("Tolerance", "y_RK+ − y_RK− by rkf45"), [*zip(TOLERANCES, values, strict=True)]
        )
