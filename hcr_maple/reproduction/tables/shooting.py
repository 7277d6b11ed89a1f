"""Table 1, and the other readings of Section 3.4 that were tried on its errors."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache

from flint import arb
from sympy import Expr, Rational, sqrt

from hcr_maple.graph.nodes import subs
from hcr_maple.listing import B, tBp, typ
from hcr_maple.reproduction import markup, published
from hcr_maple.reproduction.cells import case_of, compare, within_one_unit
from hcr_maple.reproduction.outputs import Table
from hcr_maple.support.decimals import to_decimal
from hcr_maple.theory import formulas
from hcr_maple.theory.shooting import LOWER, MIDDLE, UPPER, Trajectories

_COLD_END = Fraction(0)


@cache  # the errata need it too
def table_1() -> Table:
    cells, rows = [], []
    for b, t, printed_B, printed_error, printed_rate in published.TABLE_1:
        rows.append(solutions := Trajectories(b, t, 8))
        case, value, error = case_of(b, t), solutions.sheet.ball(B), solutions.error(_COLD_END)
        rate = math.log(float(error)) / float(value)
        cells += [
            compare(case, "B", printed_B, value),
            compare(case, "largest y_RK+ − y_RK−", printed_error, error),
            compare(case, "ln(error)/B", printed_rate, rate, why="follows from the error"),
        ]
    return Table.comparing(cells, *_investigation(rows))


def _secant(h: str, envelope: Expr = typ) -> Expr:
    """Δ of (3.9), with another step or another envelope."""
    return ((subs(envelope, x=Rational(h)) - 1) / (Rational(h) * sqrt(2) * B)) ** 2


def _apart(first: Expr, second: Expr, x: Fraction = _COLD_END) -> Callable[[Trajectories], arb]:
    return lambda solutions: solutions.distance(first, second, x)


# With x scaled so, typ has B where Lemma 3.1 has B/q.
_TYP_WITH_B = subs(typ, x=1 - (1 - formulas.x) * B / tBp)

READINGS: dict[str, Callable[[Trajectories], arb]] = {
    "as written: y_RK+ − y_RK− at x = 0": _apart(UPPER, LOWER),
    "y_RK+ − y_RK, that is d in place of Δ": _apart(UPPER, MIDDLE),
    "y_RK − y_RK−": _apart(MIDDLE, LOWER),
    "y_RK+ − 1, the true error of y_RK+": lambda s: s.excess(UPPER, _COLD_END),
    "1 − y_RK−, the true error of y_RK−": lambda s: -s.excess(LOWER, _COLD_END),
    "half the difference": lambda s: s.error(_COLD_END) / 2,
    "the difference in u, t times that in y": lambda s: s.error(_COLD_END) * float(s.t),
    "the difference at x = 0.25": _apart(UPPER, LOWER, Fraction(1, 4)),
    "Δ with the step 0.1": _apart(UPPER, _secant("0.1")),
    "Δ with the step 0.5": _apart(UPPER, _secant("0.5")),
    "Δ from ỹ₊ with q = 1": _apart(UPPER, _secant("0.25", _TYP_WITH_B)),
    "Δ without its factor √2": _apart(UPPER, 2 * LOWER),
    "Δ without its factor √2·B, as if y′(0) = √δ": _apart(UPPER, 2 * B**2 * LOWER),
    "Δ without the step in its denominator": _apart(UPPER, LOWER / 16),
    "the right-hand end of (3.9) in place of Δ": _apart(UPPER, formulas.Dta_bound),
}


def _investigation(rows: list[Trajectories]) -> list[str]:
    printed = [row[3] for row in published.TABLE_1]
    lines, fitting = [("printed", *printed, "")], []
    for name, reading in READINGS.items():
        errors = [reading(solutions) for solutions in rows]
        agreeing = sum(map(within_one_unit, printed, errors))
        lines.append((name, *(to_decimal(error, 3) for error in errors), str(agreeing)))
        fitting += [name] * (agreeing == len(rows))
    header = ("reading", *(case_of(*row[:2]) for row in published.TABLE_1), "rows that agree")
    finding = (
        f"**The printed errors fit this reading: {'; '.join(fitting)}.**"
        if fitting
        else "**The printed errors are unexplained:** no reading below fits all three rows."
    )
    return [
        f"{finding} Each was integrated as the first was.",
        markup.markdown_table(header, lines),
    ]
