"""(2.2), the numbers in the running text, and those beside Table 2."""

from fractions import Fraction

import sympy
from sympy import Rational, atanh, pi, sqrt, tan, tanh

from hcr_maple import listing
from hcr_maple.reproduction import published
from hcr_maple.reproduction.cells import compare
from hcr_maple.reproduction.outputs import Table
from hcr_maple.support.decimals import rounded, to_decimal
from hcr_maple.theory import formulas
from hcr_maple.theory.estimates import residue_norm
from hcr_maple.theory.roots import c0
from hcr_maple.worksheet import Worksheet

_STEPS_IN_T = 200
_ROUND_B = Fraction(150)  # the round b nearest to that of Table 2


def c0_values() -> Table:
    return Table.comparing(
        (compare(f"Λ = {L}", "c₀(Λ)", printed, c0(L)) for L, printed in published.C0),
        "The last row is printed as a lower bound for every Λ ≥ 5; c₀ increases with Λ.",
    )


def text_numbers() -> Table:
    sheet = Worksheet(b=1)
    r0, rate = sheet.ball(_best_exponent()), sheet.ball(formulas.zero_base - 1)
    cells = [
        compare("Section 3.1", "r₀", published.R0, r0),
        compare("Section 3.5", "tan 89°", published.TAN_89, sheet.ball(tan(89 * pi / 180))),
        compare("Corollary 3.5", "least share of the drop", published.SMALLEST_DROP, _least_drop()),
        compare("Proposition 6.1", "1.5·√2/√5", published.ZERO_RATE, rate),
    ]
    note = f"The least share is taken over t = 1e-12 and the multiples of 1/{_STEPS_IN_T} below 1."
    return Table.comparing(cells, note)


def table_2_parameters() -> tuple[Fraction, Fraction]:
    """b, to 30 digits, and t. The paper gives B and T."""
    B, T = map(int, published.TABLE_2[:2])
    return rounded(Worksheet(1, Fraction(1, T)).ball(B / listing.B, 30), 30), Fraction(1, T)


def table_2() -> Table:
    B, T, layer, norm = published.TABLE_2
    (b, t), case = table_2_parameters(), f"B = {B}, T = {T}"
    # With B̃₊ = B/q̃₊ in the place of B
    b_of_tilde = rounded(Worksheet(b, t).ball(listing.b * listing.tqp, 30), 30)
    readings = {f"b = {_ROUND_B}, t = {t}": _ROUND_B, f"B̃₊ = {B}, T = {T}": b_of_tilde}
    near_B = to_decimal(Worksheet(_ROUND_B, t).ball("B"), 4)
    name, why = "L² norm of resd(ỹ₊)", f"it was probably taken at b = {_ROUND_B}, or at B̃₊ = {B}"
    cells = [
        compare(case, "B·T^1.25", layer, Worksheet(b, t).ball(formulas.layer_in_B)),
        compare(case, name, norm, residue_norm(b, t), why=why),
        *(compare(other, name, None, residue_norm(at, t)) for other, at in readings.items()),
    ]
    return Table.comparing(
        cells,
        f"These B and T mean b = {to_decimal(b, 9)}, t = {t}. The norm comes from the closed form "
        f"of its integral. **The printed {norm} has two likely readings**, which the last two rows "
        f"give. The round b = {_ROUND_B} has B = {near_B}, "
        f"and a norm that truncates to it. With {B} taken as B̃₊ = B/q̃₊, the norm rounds to it.",
    )


def _best_exponent() -> sympy.Expr:
    """Section 3.1: the r for which y^2.5 − y^−r leaves y = 1 as √(y⁵ − 5y + 4) does."""
    y, r = listing.y, listing.r
    numerator = y**5 - 5 * y + 4 - (y ** Rational(5, 2) - y**-r) ** 2
    return max(sympy.solve(numerator.diff(y, 2).subs(y, 1), r))


def _least_drop() -> float:
    """The function whose minimum the proof of Corollary 3.5 reads off a plot."""
    t, root = listing.tt, listing.tt ** Rational(3, 2)
    y = tanh(atanh(root) + Rational(3, 2) * sqrt(2) * root) ** Rational(-2, 3)
    ts = [Fraction(1, 10**12), *(Fraction(k, _STEPS_IN_T) for k in range(1, _STEPS_IN_T))]
    sheet = Worksheet()
    return min(float(sheet.ball((1 - t * y) / (1 - t), tt=value)) for value in ts)
