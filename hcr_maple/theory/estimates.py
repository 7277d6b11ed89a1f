"""What the global upper envelope tells: the derivative estimates (3.9), and its own residue."""

from dataclasses import dataclass
from functools import cache

import sympy
from mpmath import mpf

from hcr_maple import listing
from hcr_maple.graph.nodes import subs
from hcr_maple.support.inputs import Number, read_digits, read_x
from hcr_maple.support.precision import takes_turns
from hcr_maple.theory import formulas
from hcr_maple.worksheet import MAX_DIGITS, Worksheet


@dataclass(frozen=True)
class DerivativeBounds:
    """Proposition 3.2, for y(x) = u(1 − x)/t. The values are rounded to nearest, not outwards.

    δ ≤ Delta, y'(0) ≤ cold_slope_upper, and hot_slope_lower ≤ y'(1) ≤ hot_slope_upper. The last
    two fields are the right-hand ends of (3.9) as printed, which the audit proves too.
    """

    Delta: mpf
    cold_slope_upper: mpf
    hot_slope_lower: mpf
    hot_slope_upper: mpf
    Delta_as_printed: mpf
    hot_slope_excess_as_printed: mpf


@takes_turns
def derivative_bounds(b: Number, t: Number, digits: int = 15) -> DerivativeBounds:
    """The estimates (3.9)."""
    sheet, widest = Worksheet(b, t), {formulas.delta: listing.Dta}
    fields = (
        listing.Dta,
        formulas.slope.subs(listing.y, 1).subs(widest),
        formulas.hot_slope_floor,
        formulas.hot_slope_floor + formulas.hot_slope_excess.subs(widest),
        formulas.Dta_bound,
        formulas.hot_slope_excess_bound,
    )
    return DerivativeBounds(*(sheet.evalf(field, digits, engine="arb") for field in fields))


@takes_turns
def residue(b: Number, t: Number, x: Number, digits: int = 15) -> mpf:
    """Section 3.6: y'' − 5B²(y⁴ − 1) for the global upper envelope. The hot end is x = 1."""
    sheet, x = Worksheet(b, t), read_x(x)
    read_digits(digits, MAX_DIGITS)
    if x == 1:  # (3.8) is chosen to make it vanish there
        return mpf(0)
    return sheet.evalf(formulas.residue, digits, engine="arb", x=x)


@takes_turns
def residue_norm(b: Number, t: Number, digits: int = 15) -> mpf:
    """The L² norm of `residue` on [0, 1], from the closed form of its integral."""
    return Worksheet(b, t).evalf(_norm(), digits, engine="arb")


@cache
def _norm() -> sympy.Expr:
    """In z = √y the integrand is rational, since (3.5) gives dx = √2 z² dz / (tBp (z⁶ − 1))."""
    z, tBp = sympy.Symbol("z"), listing.tBp
    square = sympy.Poly(formulas.residue_in_y.subs(listing.y, z**2) ** 2, tBp, listing.B)
    primitive = sum(
        tBp**m * listing.B**n * sympy.integrate(sympy.apart(part * z**2 / (z**6 - 1)), z)
        for (m, n), part in square.terms()
    )
    hot, cold = (subs(primitive, z=sympy.sqrt(y)) for y in (listing.T, subs(listing.typ, x=0)))
    return sympy.sqrt(sympy.sqrt(2) / tBp * (hot - cold))
