"""Section 4.1: the deformed equation."""

from sympy import exp, sqrt

from hcr_maple.checks import Below, Equal
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import misprint
from hcr_maple.claims.sections.notation import (
    RATE,
    THREE_HALVES,
    Bt,
    Lt,
    R,
    Z,
    deformed,
    force,
    residue,
    second_derivative,
    z,
)
from hcr_maple.claims.sections.s2_3_family import family
from hcr_maple.claims.sections.s3_1_upper import speed
from hcr_maple.listing import CC, B, L, T, ee, q, x, y
from hcr_maple.theory.formulas import delta, slope

section = Section()
claim, correction = section.claim, section.correction

form = (1 / (z - CC * ee) - 1 / (z + CC)) / CC
true_residue = (second_derivative(deformed) - force).subs(Bt, B / q)


@claim(
    "S4.1-forms",
    "Section 4.1",
    "z = y^1.5 has 2z' = 3√2·B(z² − C²), and both partial fractions are as displayed.",
)
def partial_fractions() -> Checks:
    twice = 2 * (y**THREE_HALVES).diff(y) * sqrt(2) * B * speed
    yield Equal("The equation for z", twice, 3 * sqrt(2) * B * (y**3 - CC**2))
    yield Equal("For ε = 1", 2 / (z**2 - CC**2), form.subs(ee, 1))
    yield Equal("For any ε", form, (1 + ee) / (z**2 + (1 - ee) * CC * z - ee * CC**2))


@claim("4.1", "eq. (4.1)", "The solution of the deformed equation for z satisfies (4.1).")
def implicit_solution() -> Checks:
    solution = family.subs(Lt, RATE * B)
    yield Equal("(2.12) solves it", form.subs(z, solution) * solution.diff(x), 3 * sqrt(2) * B)
    yield Equal(
        "It satisfies (4.1)",
        (solution - ee * CC) / (solution + CC),
        (Z - ee * CC) / (Z + CC) * exp(-3 * sqrt(2) * B * CC * (1 - x)),
    )


@claim("4.2", "eq. (4.2)", "(4.2) is the condition z(0) = z₀.")
def cold_condition() -> Checks:
    z0 = family.subs({x: 0, Lt: L})
    yield Equal("At x = 0", (Z - ee * CC) / (Z + CC), (z0 - ee * CC) / (z0 + CC) * exp(2 * L * CC))


@claim("4.3", "eq. (4.3)", "In y = z^(2/3) the deformed equation is (4.3), which extends (3.5).")
def deformed_in_y() -> Checks:
    dz = (y**THREE_HALVES).diff(y) * sqrt(2) * deformed
    yield Equal("The chain rule", form.subs(z, y**THREE_HALVES) * dz, 3 * sqrt(2) * Bt)
    yield Equal("For ε = 1", deformed.subs(ee, 1), Bt * speed)


@claim("4.4", "eq. (4.4)", "A solution of (4.3) has the second derivative (4.4).")
def deformed_bend() -> Checks:
    bracket = (
        5 * y**4
        + 7 * (1 - ee) * CC * y ** R(5, 2)
        - 2 * (4 * ee - 1 - ee**2) * CC**2 * y
        - ee * (1 - ee) * CC**3 / sqrt(y)
        - ee**2 * CC**4 / y**2
    )
    yield Equal(
        "By the chain rule", second_derivative(deformed), 4 * Bt**2 / (1 + ee) ** 2 * bracket
    )


@claim(
    "S4.1-residue",
    "Section 4.1",
    "The residue of a solution of (4.3) has resd(y)/B² = R(y, q, C, ε).",
    misprint(
        "Nothing depends on it, since the lost factor is positive and only signs are used.",
        printed="resd(y)/B² is R",
        should_read="resd(y)/B² is 4R/(q²(1 + ε)²)",
    ),
)
def residue_formula() -> Checks:
    names = "resd(y)/B²", "R(y, q, C, ε)"
    yield Equal("From (4.3) and (3.3)", true_residue / B**2, residue(), names=names)


@correction("resd(y)/B² = 4R/(q²(1 + ε)²).")
def corrected_residue() -> Checks:
    yield Equal("From (4.3) and (3.3)", true_residue / B**2, 4 * residue() / (q * (1 + ee)) ** 2)


@claim(
    "S4.1-range",
    "Sections 4.1 and 5.1.1",
    "A lower bound needs R > 0 for y in [0, 1], and Proposition 5.1 has it there.",
    misprint(
        "The R of Proposition 5.1 is not positive on the printed range. Nothing depends on it, "
        "since its proof goes on with [1, T].",
        printed="y ∈ [0, 1]",
        should_read="y ∈ [1, T]",
    ),
)
def residue_range() -> Checks:
    R_minus, names = residue(y, R("1.1"), R(4, 3), R("0.75")), ("", "R(y, 1.1, 4/3, 0.75)")
    yield Below("With its constants", 0, R_minus, {y: (0, 1)}, names=names)


@correction(
    "A lower bound needs R > 0 for y in [1, T], and the R of Proposition 5.1 is positive for all "
    "y > 1."
)
def corrected_range() -> Checks:
    yield Below("With its constants", 0, residue(y, R("1.1"), R(4, 3), R("0.75")))


@claim(
    "Pr4.1",
    "Procedure 4.1",
    "The slope to be matched at the hot end is √2·B√(T⁵ − 4T + 4 + δ).",
    misprint(
        "The slip occurs in all three roots of the procedure, once with y for T. Nothing depends "
        "on it, since Section 5 and the listing have 5T.",
        printed="T⁵ − 4T",
        should_read="T⁵ − 5T",
    ),
)
def matched_slope() -> Checks:
    matched = sqrt(2) * B * sqrt(T**5 - 4 * T + 4 + delta)
    names = "the y'(1) of (3.3)", "√2·B√(T⁵ − 4T + 4 + δ)"
    yield Equal("By (3.3)", slope.subs(y, T), matched, names=names)


@correction("The root is √(T⁵ − 5T + 4 + δ), in all three places.")
def corrected_matched_slope() -> Checks:
    yield Equal("By (3.3)", slope.subs(y, T), sqrt(2) * B * sqrt(T**5 - 5 * T + 4 + delta))
