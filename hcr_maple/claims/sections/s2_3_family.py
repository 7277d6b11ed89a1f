"""Sections 2.3 to 2.5: the second equation, the family (2.12), and the comparison principles."""

from sympy import Expr, exp, integrate, oo, sqrt, symbols, tanh

from hcr_maple import listing
from hcr_maple.checks import Argument, AtMost, Below, Cite, Classical, Equal
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import misprint
from hcr_maple.claims.sections.notation import (
    RATE,
    THREE_HALVES,
    Bt,
    Lt,
    P,
    Z,
    deformed,
    force,
    second_derivative,
    theta,
    z,
)
from hcr_maple.claims.sections.s2_1_equation import right_side
from hcr_maple.claims.sections.s2_2_bounds import lower_bound, upper_bound
from hcr_maple.listing import CC, LL, B, T, cc, ee, x, y, zz
from hcr_maple.theory.formulas import c_equation_left, c_equation_right, delta, rhs

section = Section()
claim, correction = section.claim, section.correction

z0, z1, alpha, beta = symbols("z0 z1 alpha beta")
ORDERED = {z1: (z0, oo), beta: (alpha, oo)}

# (2.9), and its substitutions
left = (z1 - alpha * CC) / (z1 + beta * CC)
right = (z0 - alpha * CC) / (z0 + beta * CC) * exp(2 * Lt * CC)
zeta0, zeta1 = (end + (beta - alpha) / 2 * CC for end in (z0, z1))
reduced = {
    cc: (beta + alpha) / (2 * zeta0) * CC,
    LL: 2 * zeta0 * Lt / (beta + alpha),
    zz: zeta1 / zeta0,
}
C_of_c = 2 * z0 * cc / ((beta + alpha) - (beta - alpha) * cc)  # (2.10)

family = listing.family(CC, ee, Lt).base  # (2.12), to the power 3/2


@claim("2.9", "eq. (2.9)", "The stated substitutions turn (2.9) into (2.1).")
def reduction() -> Checks:
    yield Equal("The left sides", c_equation_left.xreplace(reduced), left)
    yield Equal("The right sides", c_equation_right.xreplace(reduced), right)


@claim("2.10", "eq. (2.10)", "C = 2z₀c/((β + α) − (β − α)c).")
def inverse() -> Checks:
    yield Equal("It inverts the substitution for c", C_of_c.xreplace(reduced), CC)


@claim("2.11", "eq. (2.11)", "z₀c₀/β ≤ C(c₀) < C < z₀/α, where C(c) is (2.10).")
def C_bounds() -> Checks:
    yield AtMost("The first inequality", z0 * cc / beta, C_of_c, ORDERED)
    yield Below("C rises with c, which lies in (c₀, 1)", 0, C_of_c.diff(cc), ORDERED)
    yield Equal("The end c = 1", C_of_c.subs(cc, 1), z0 / alpha)


@claim(
    "S2.3-monotone",
    "Section 2.3",
    "ζ falls as C rises, rhs rises with Λ, and z₀L/β ≤ Λ ≤ z₀L/α.",
)
def monotone() -> Checks:
    Lambda = reduced[LL].subs(CC, C_of_c)
    in_tanh = rhs.subs(tanh(LL * cc), theta)
    yield AtMost("ζ falls", reduced[zz].diff(CC), 0, ORDERED)
    yield Below("rhs rises with tanh(Λc)", 0, in_tanh.diff(theta), {theta: (0, cc)})
    yield AtMost("Λ from below", z0 * Lt / beta, Lambda, ORDERED)
    yield AtMost("Λ from above", Lambda, z0 * Lt / alpha, ORDERED)


@claim(
    "S2.3-bounds",
    "Section 2.3",
    "For α ≤ β, c₋(ζ₋, z₀L/β) and c₊(ζ₊, z₀L/α), put into (2.10), satisfy (2.9) with ≤ and with ≥ "
    "(read with the bounds (2.4) and (2.5), so for z₀L/β > 1).",
)
def second_bounds() -> Checks:
    def zeta(shift: Expr) -> Expr:
        return (z1 + shift) / (z0 + shift)

    yield Argument(
        "ζ₋ and ζ₊ are ζ at the two ends of (2.11), so each replacement errs on the safe side",
        Equal(
            "ζ₋", zeta((beta - alpha) * z0 / (2 * beta) * cc), reduced[zz].subs(CC, z0 * cc / beta)
        ),
        Equal("ζ₊", zeta((beta - alpha) * z0 / (2 * alpha)), reduced[zz].subs(CC, z0 / alpha)),
        Below("The left side of (2.1) rises with ζ", 0, c_equation_left.diff(zz)),
        *map(Cite, (reduction, C_bounds, monotone, right_side, lower_bound, upper_bound)),
    )


@claim("2.12", "eq. (2.12)", "(2.12) solves the equation of Proposition 2.3, with y(1) = T.")
def family_solves() -> Checks:
    in_z = 2 * Lt / (1 + ee) * (z - ee * CC) * (z + CC)
    chain = (y**THREE_HALVES).diff(y) * sqrt(2) * deformed
    yield Equal("The equation for z = y^1.5", chain, in_z.subs({z: y**THREE_HALVES, Lt: RATE * Bt}))
    yield Equal("The formula solves it", family.diff(x), in_z.subs(z, family))
    yield Equal("The hot end", family.subs(x, 1), Z)


def cold_end_condition(hot: Expr) -> Equal:
    """(2.9) is linear in z₀, so it says y(0) = 1 exactly if it holds with z₀ = y(0)^1.5."""
    values = {z0: family.subs(x, 0), z1: hot, alpha: ee, beta: 1}
    sides = left.xreplace(values), right.xreplace(values)
    names = "the left side of (2.9)", "its right side with z₀ = y(0)^1.5"
    return Equal("(2.9) holds with z₀ = y(0)^1.5", *sides, names=names)


@claim(
    "P2.3",
    "Proposition 2.3",
    "(2.12) has y(0) = 1 exactly when (2.9) holds with z₀ = 1, z₁ = T, α = ε and β = 1.",
    misprint(
        "Nothing depends on it, since (4.2) and the listing have T^1.5.",
        printed="z₁ = T",
        should_read="z₁ = T^1.5",
    ),
    title="the family (2.12) solves its equation",
)
def cold_end() -> Checks:
    yield cold_end_condition(T)


@correction(
    "(2.12) has y(0) = 1 exactly when (2.9) holds with z₀ = 1, z₁ = T^1.5, α = ε and β = 1."
)
def corrected_cold_end() -> Checks:
    yield cold_end_condition(Z)


@claim(
    "P2.4",
    "Proposition 2.4",
    "A positive function with residue ≤ 0 that is at least the solution at both ends is an upper "
    "bound, and the reverse gives a lower bound. This is the classical maximum principle, and only "
    "its hypothesis is checked, for the f = 5B²(y⁴ − 1) that the paper uses.",
    title="the residue's sign decides a global envelope",
)
def maximum_principle() -> Checks:
    yield Classical(
        "The maximum principle: where the wrong one of the two is furthest ahead, their "
        "difference would be strictly convex",
        Below("f rises strictly", force.subs(y, z), force, {y: (z, oo)}),
    )


@claim(
    "P2.5",
    "Proposition 2.5",
    "Of two solutions of y' = √2·F and y' = √2·G with y(1) = T, the faster lies lower. "
    "G ≥ F follows from G(r) ≥ F(r) and a residue ≥ 0 on [r, T]. This is the classical comparison "
    "of separable equations, and only its hypotheses are checked, for the paper's F and G.",
    title="the slope decides a partial envelope",
)
def first_order_comparison() -> Checks:
    F, G = symbols("F G")
    yield Classical(
        "Separation of variables: 1 − x is the integral of 1/(√2·F) from y to T, and G² − F² "
        "has the residue as its derivative",
        AtMost("The faster takes less time", 1 / G, 1 / F, {G: (F, oo)}),
        Equal(
            "The derivative of G² − F²",
            (deformed**2 - B**2 * (P + delta)).diff(y),
            second_derivative(deformed) - force,
        ),
    )


def gives_the_equation(F: Expr) -> Equal:
    names = "the y'' that follows from y' = √2·F(y)", "the 5B²(y⁴ − 1) of (3.3)"
    return Equal("F gives the y'' of (3.3)", second_derivative(F), force, names=names)


@claim(
    "S2.5-F",
    "Section 2.5",
    "The solution of (3.3) has y' = √2·F(y) with F = B²√(y⁵ − 5y + 4 + δ).",
    misprint(
        "Nothing depends on it, since (3.3) is right.",
        printed="F(y) = B²·√(y⁵ − 5y + 4 + δ)",
        should_read="F(y) = B·√(y⁵ − 5y + 4 + δ)",
    ),
)
def own_speed() -> Checks:
    yield gives_the_equation(B**2 * sqrt(P + delta))


@correction("F = B√(y⁵ − 5y + 4 + δ).")
def corrected_speed() -> Checks:
    yield gives_the_equation(B * sqrt(P + delta))


@claim(
    "S2.5-integral",
    "Section 2.5",
    "F² is a constant plus the integral of f from 0 to y (read with the δ of that display as a "
    "constant of integration, which is B²(4 + δ) in the terms of (3.3)).",
)
def speed_as_integral() -> Checks:
    integral = integrate(force.subs(y, z), (z, 0, y))
    yield Equal("It is the F² of (3.3)", B**2 * (4 + delta) + integral, B**2 * (P + delta))
