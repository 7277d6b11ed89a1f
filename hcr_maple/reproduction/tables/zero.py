"""Tables 3 and 4 and Example 6.3, which are about t = 0."""

from collections.abc import Iterator
from fractions import Fraction

from mpmath import fsub, mpf

from hcr_maple.reproduction import published
from hcr_maple.reproduction.cells import Cell, compare
from hcr_maple.reproduction.outputs import Table
from hcr_maple.support.decimals import to_decimal, to_short_decimal
from hcr_maple.theory import formulas
from hcr_maple.theory.zero import ZeroLimit

_INTEGRATOR = "the third digit probably shows the error of the paper's integrator"


def table_3() -> Table:
    cells = []
    for b, printed_w, printed_distance in published.TABLE_3:
        limit = ZeroLimit(b)
        w = limit.w(1)
        cells += [
            compare(f"b = {b}", "w(1)", printed_w, w),
            compare(f"b = {b}", "ũ₀₊(1) − w(1)", printed_distance, _minus(limit.envelope(1), w)),
        ]
    return Table.comparing(cells, "w solves (6.2) with the Γ of (6.1).")


def table_4() -> Table:
    cells = []
    for b, lower, upper, envelope in published.TABLE_4:
        limit, case = ZeroLimit(b), f"b = {b}"
        for rho, printed in ((formulas.RHO_LOWER, lower), (formulas.RHO_UPPER, upper)):
            name = f"w(1) for ρ = {to_short_decimal(exact := Fraction(rho.p, rho.q))}"
            cells.append(compare(case, name, printed, limit.w_by_rule(1, exact)))
        cells.append(compare(case, "ũ₀₊(1)", envelope, limit.envelope(1)))
    return Table.comparing(cells)


def example_6_3() -> Table:
    cells = [cell for row in published.EXAMPLE_6_3 for cell in _example(*row)]
    cells += [
        compare("b = 10", "ρ of the separating exponent", published.RHO_AT_10, ZeroLimit(10).rho),
        compare("b = 1e10", "ρ of the separating exponent", published.RHO, ZeroLimit("1e10").rho),
    ]
    b, *exponents, lower, upper, _ = published.EXAMPLE_6_3[1]
    offsets = [
        to_decimal(float(printed) - float(ZeroLimit(b).w(1, r)), 2)
        for r, printed in zip(exponents, (f"-{lower}", upper), strict=True)
    ]
    return Table.comparing(
        cells,
        "r₋ and r₊ are the separating exponent, rounded up and down to seven digits.",
        f"For b = {b} the paper prints {lower} and calls it negative, so a minus sign was lost. "
        f"With the sign restored, the two printed values exceed ours by {' and '.join(offsets)}. "
        "A nearly common offset of this size is what a Runge-Kutta run that starts at w = 1 "
        "leaves. The paper does not give its tolerances, so this cause is likely and not certain.",
    )


def _example(
    b: str, r_lower: str, r_upper: str, lower: str, upper: str, error: str
) -> Iterator[Cell]:
    limit, case = ZeroLimit(b), f"b = {b}"
    exponents = limit.enclosing_exponents
    below, above = (limit.w(1, r) for r in exponents)
    yield compare(case, "r₋", r_lower, exponents[0], digits=7)
    yield compare(case, "r₊", r_upper, exponents[1], digits=7)
    yield compare(case, "w(1) for r₋", lower, below, why=f"a minus sign is lost, and {_INTEGRATOR}")
    yield compare(case, "w(1) for r₊", upper, above, why=_INTEGRATOR)
    yield compare(case, "their distance", error, _minus(above, below))


def _minus(first: mpf, second: mpf) -> mpf:
    return fsub(first, second, exact=True)
