"""Sections 3.1 and 3.2: the first integral, and the global upper envelope."""

from sympy import Symbol, atanh, exp, oo, sqrt, tanh

from hcr_maple import listing
from hcr_maple.checks import (
    Argument,
    AtMost,
    Below,
    Cite,
    Classical,
    Digits,
    Equal,
    Limit,
)
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.sections.notation import (
    RATE,
    THREE_HALVES,
    Bt,
    P,
    R,
    Z,
    exponent,
    force,
    second_derivative,
    theta,
    u,
    written,
)
from hcr_maple.claims.sections.s2_3_family import maximum_principle
from hcr_maple.listing import CC, LL, B, b, cc, t, tBp, tqp, x, y, zz
from hcr_maple.theory.formulas import c_equation_left, c_equation_right, delta, residue_in_y, slope

section = Section()
claim, correction = section.claim, section.correction

heat = b**2 * (u**4 - t**4)  # (3.1): u''
speed = y ** R(5, 2) - CC**2 / sqrt(y)  # (3.4): y'/(√2·B)
bend = 5 * y**4 - 4 * CC**2 * y - CC**4 / y**2  # (3.4): y''/B²


@claim(
    "3.2",
    "eqs. (3.1) and (3.2)",
    "Reflecting x keeps the equation, which is classical, and u'²/(2t²) = "
    "(b²t³/5)(u⁵/t⁵ − 5u/t + A) is a first integral.",
)
def first_integral() -> Checks:
    square = 2 * t**2 * b**2 * t**3 / 5 * (u**5 / t**5 - 5 * u / t + Symbol("A"))
    yield Classical(
        "The chain rule: an affine change of x multiplies u'' by the square of its slope",
        Equal("That square", (1 - x).diff(x) ** 2, 1),
        Equal("The right side does not hold x", heat.diff(x), 0),
    )
    yield Equal("Half the derivative of u'² in u is u''", square.diff(u) / 2, heat)


@claim("3.3", "eq. (3.3)", "y = u/t has y'' = 5B²(y⁴ − 1) and y' = √2·B√(y⁵ − 5y + 4 + δ).")
def scaled_equation() -> Checks:
    yield Equal("The second derivative", heat.subs(u, t * y) / t, written(force, B))
    yield Equal("The first derivative", slope * slope.diff(y), force)


@claim(
    "S3.1-series",
    "Section 3.1",
    "For large y, √(y⁵ − 5y + 4 + δ) = y^2.5·(1 − (5/2)y⁻⁴ + ((4 + δ)/2)y⁻⁵ + …).",
)
def large_y() -> Checks:
    series = 1 - R(5, 2) / y**4 + (4 + delta) / 2 / y**5
    yield Limit("The remainder", (sqrt(P + delta) / y ** R(5, 2) - series) * y**5, y, oo, 0)


@claim(
    "S3.1-r0",
    "Section 3.1",
    "The displayed numerator of √(y⁵ − 5y + 4) − (y^2.5 − y^−r) vanishes at y = 1 with two "
    "derivatives for r₀ = √10 − 2.5 ≈ 0.6623.",
)
def best_exponent() -> Checks:
    r = exponent
    trial, r0 = y ** R(5, 2) - y**-r, sqrt(10) - R(5, 2)
    numerator = -5 * y + 4 + 2 * y ** (R(5, 2) - r) - y ** (-2 * r)
    yield Equal("The fraction", sqrt(P) - trial, numerator / (sqrt(P) + trial))
    for order in range(3):
        yield Equal(f"Derivative {order} at 1", numerator.diff(y, order).subs({y: 1, r: r0}), 0)
    yield Digits("r₀", r0, "0.6623")


@claim("3.4", "eq. (3.4)", "y'/√2 = B(y^2.5 − C²y^−0.5) has y'' = B²(5y⁴ − 4C²y − C⁴y⁻²).")
def model_equation() -> Checks:
    yield Equal("By the chain rule", second_derivative(B * speed), B**2 * bend)


@claim(
    "3.6",
    "eqs. (3.5) and (3.6)",
    "Both forms of (3.6) solve (3.5), with y(1) = T. Its condition on C is (2.1) with ζ = T^1.5 "
    "and Λ = 1.5√2·B̃.",
)
def model_solution() -> Checks:
    phase = atanh(CC / Z) + RATE * Bt * CC * (1 - x)
    z = CC / tanh(phase)
    in_z = ((y**THREE_HALVES).diff(y) * sqrt(2) * Bt * speed).expand()
    below_pole = {CC: (0, 1)}
    yield Equal("z = y^1.5 solves it", z.diff(x), in_z.subs(y**3, z**2), below_pole)
    yield Equal("The hot end", z.subs(x, 1), Z, below_pole)
    yield Equal(
        "The implicit form",
        (Z - CC) / (Z + CC),
        (z - CC) / (z + CC) * exp(3 * sqrt(2) * Bt * CC * (1 - x)),
        below_pole,
    )
    yield Equal(
        "The condition on C",
        (Z - CC) / (Z + CC) - (1 - CC) / (1 + CC) * exp(3 * sqrt(2) * Bt * CC),
        (c_equation_left - c_equation_right).subs({zz: Z, cc: CC, LL: RATE * Bt}),
    )


@claim(
    "3.7",
    "eq. (3.7)",
    "The left side of (3.7) falls as C rises, so it is enough to meet (3.7) at C = 1 (read with C "
    "free to choose, as Lemma 3.1 takes C = 1; no smaller C meets it).",
)
def enough_at_one() -> Checks:
    at_one = written(tBp**2 * bend.subs(CC, 1), tBp, tqp)
    yield Below("It falls", bend.diff(CC), 0)
    yield AtMost("C = 1 meets it, with the B̃ of (3.8)", at_one, force, {y: (1, 1 / t)})
    yield Below("C < 1 fails at y = 1", force.subs(y, 1), Bt**2 * bend.subs(y, 1), {CC: (0, 1)})


@claim("3.8", "eq. (3.8)", "q̃₊ lies between √0.9 and 1.")
def q_range() -> Checks:
    square = written(tqp, tqp) ** 2
    yield AtMost("From below", R("0.9"), square)
    yield AtMost("From above", square, 1)


@claim(
    "L3.1-equation",
    "Lemma 3.1",
    "ỹ₊ has the stated second derivative and the stated values at both ends.",
)
def upper_equation() -> Checks:
    typ = written(listing.typ)
    phase = typ.base.args[0]
    yield Equal("The second derivative", typ.diff(x, 2), tBp**2 * bend.subs({CC: 1, y: typ}))
    yield Equal("The hot end", typ.subs(x, 1), 1 / t)
    cold = 1 + 2 / (exp(2 * atanh(t**THREE_HALVES) + 3 * sqrt(2) * tBp) - 1)
    yield Equal("The cold end, to the power 3/2", 1 / tanh(phase.subs(x, 0)), cold)


@claim(
    "L3.1",
    "Lemma 3.1",
    "ỹ₊ is a global upper bound of the solution, for every b and t.",
    title="ỹ₊ is a global upper bound",
)
def global_upper() -> Checks:
    yield Argument(
        "Proposition 2.4 applies, since ỹ₊ rises from above 1 to T with a residue ≤ 0",
        Cite(maximum_principle),
        Cite(upper_equation),
        AtMost("The residue", written(residue_in_y, tBp, tqp), 0, {y: (1, 1 / t)}),
        Below("The cold end, where tanh < 1", 1, theta ** R(-2, 3)),
    )
