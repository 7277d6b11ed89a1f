"""Sections 3.5 and 3.6: the boundary layer, and the shortcomings of the first envelope."""

from sympy import Expr, Integral, atan, atanh, oo, pi, sqrt, tan, tanh

from hcr_maple.checks import (
    Argument,
    AtMost,
    Below,
    Case,
    Cite,
    Digits,
    Disproof,
    Equal,
    Limit,
    Rounded,
)
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import note
from hcr_maple.claims.sections.notation import (
    RATE,
    THREE_HALVES,
    Bt,
    R,
    Y,
    force,
    rises_from_zero,
    s,
    tanh_of_sum,
    theta,
    written,
    z,
)
from hcr_maple.claims.sections.s2_1_equation import unique_solution
from hcr_maple.claims.sections.s2_3_family import maximum_principle
from hcr_maple.claims.sections.s3_1_upper import bend, global_upper, model_solution, q_range
from hcr_maple.listing import CC, B, T, b, t, x, y
from hcr_maple.theory import formulas as printed
from hcr_maple.theory.formulas import KAPPA, LAYER_IN_B_LIMIT, LAYER_IN_b_LIMIT, delta, slope

section = Section()
claim, correction = section.claim, section.correction

STEEP = tan(89 * pi / 180)
TABLE_2 = Case(None, "1/3", {"B": "13"})
# The smallest B that Definition 3.4 admits, by either of its conditions.
least_B = LAYER_IN_b_LIMIT / sqrt(5) / T ** R(5, 4)
least_square = (slope**2).subs({B: least_B, delta: 0})


@claim(
    "3.10",
    "eq. (3.10)",
    "y'(1) > T − 1, and with κ = 35 and T > 2 the angle a of (3.10) is below 1°.",
)
def angle() -> Checks:
    yield Argument("A convex function ends steeper than its secant", Below("y'' > 0", 0, force))
    bound = atan(1 / (T - 1)) / (sqrt(2) * KAPPA)
    yield Argument(
        "The bound on a falls with T, and is below 1° at T = 2",
        Below("It falls", bound.diff(T), 0),
        Below("At T = 2", bound, pi / 180, {T: 2}),
    )


@claim(
    "3.11",
    "eq. (3.11)",
    "y'(1) ≈ √2·B·T^2.5 (read as: for T → ∞ at fixed B and δ), and B·T^1.5 > κ is the same as "
    "b > √5·κ.",
)
def steepness() -> Checks:
    yield Limit("The ratio", slope.subs(y, T) / (sqrt(2) * B * T ** R(5, 2)), T, oo, 1)
    yield Equal("B·T^1.5", written(printed.steepness, B, T), b / sqrt(5))


@claim(
    "D3.4",
    "Definition 3.4",
    "B·T^1.25 ≥ 50 and b·t^0.25 > 110 are one condition (read as: up to rounding, within 2%).",
)
def two_conditions() -> Checks:
    yield Equal("The quantities", sqrt(5) * written(printed.layer_in_B, B, T), printed.layer_in_b)
    yield Below("The thresholds", abs(sqrt(5) * LAYER_IN_B_LIMIT / LAYER_IN_b_LIMIT - 1), R("0.02"))


@claim(
    "D3.4-slope",
    "Definition 3.4",
    "With a boundary layer and T ≥ 1.5, the slope at y = √T is about 50√2 or more (read as: at "
    "least tan 89°, which is what the text draws from it).",
    note(
        "The paper offers it as the rough meaning of the definition, and it holds for the layers "
        "of Tables 2, 6 and 7."
    ),
)
def slope_at_root() -> Checks:
    case = Case("133", "0.5")
    yield Disproof(
        "A case with a layer is less steep there",
        Below("B·T^1.25", 50, printed.layer_in_B, case=case),
        Below("The slope at y = √T", slope.subs(y, sqrt(T)), 48, case=case),
        Below("tan 89°", 57, STEEP),
        witness=f"{case.opening()}which has a layer, the slope y' at y = √T is below 48, but "
        "tan 89° is above 57",
    )


@correction("With a layer and T ≥ 3, the slope at y = √T exceeds tan 89°.")
def corrected_slope_at_root() -> Checks:
    yield Below("Squared, with δ = 0", STEEP**2, least_square.subs(y, sqrt(T)), {T: (3, oo)})


@claim(
    "D3.4-angle",
    "Definition 3.4",
    "50√2 > tan 89° ≈ 57.29, and with a boundary layer and T ≥ 1.5 the angle a is below 1°.",
)
def angle_in_layer() -> Checks:
    yield Digits("tan 89°", STEEP, "57.29")
    yield Below("50√2", STEEP, 50 * sqrt(2))
    yield Below("y'(1)², with δ = 0", STEEP**2, least_square.subs(y, T), {T: (R("1.5"), oo)})


@claim(
    "C3.5",
    "Corollary 3.5",
    "More than half of the drop of y happens within √5/b of the hot end, a length of at most "
    "0.02 when B·T^1.25 ≥ 50. The bound on that share stays above 0.53, and comes "
    "within 0.01 of it.",
    title="half of the drop lies in the layer",
)
def half_the_drop() -> Checks:
    tau = t**THREE_HALVES
    share = (1 - t * tanh(atanh(tau) + RATE * tau) ** R(-2, 3)) / (1 - t)
    pade, rate = 3 * z / (3 + z**2), R("2.12")
    lowered = tanh_of_sum(tau, pade.subs(z, rate * tau))
    yield Equal("The length", sqrt(5) / b, written(t ** R(1, 4) / printed.layer_in_B, B, T))
    yield Argument(
        "y ≤ ỹ₊ and B̃₊ ≥ B give the displayed bound, and a rational function below tanh brings "
        "it to a polynomial",
        *map(Cite, (global_upper, q_range)),
        Equal("The argument of tanh", written(RATE * B * sqrt(5) / b, B), RATE * tau),
        Equal("The addition formula", tanh(atanh(theta) + Y), tanh_of_sum(theta, tanh(Y))),
        Below("It rises with tanh Y", 0, tanh_of_sum(theta, s).diff(s)),
        Below("The rate", rate, RATE),
        Below("Padé's approximation is below 1", pade, 1),
        rises_from_zero("It is below tanh z", z - atanh(pade), z),
        Below(
            "The share exceeds 0.53, cubed", (tau / lowered) ** 2, (1 - R("0.53") * (1 - t)) ** 3
        ),
    )
    yield Below("The share at t = 1e-6", share - R("0.53"), R("0.01"), {t: R("1e-6")})


@claim(
    "S3.6-lower",
    "Section 3.6",
    "For large T the reverse of (3.7) is out of reach, so (3.5) gives no lower bound.",
    note("It is an aside that motivates Section 4, and no bound rests on it."),
)
def no_lower_bound() -> Checks:
    yield Disproof(
        "B̃ is free in (3.5), and a slightly larger one reverses (3.7) for every T; Lemma 2.1 "
        "gives the C for y(0) = 1 as soon as 1.5√2·B̃ > 1, and Proposition 2.4 a lower bound",
        *map(Cite, (unique_solution, model_solution, maximum_principle)),
        AtMost("With B̃² = B²/0.9", force, B**2 / R("0.9") * bend, {CC: (0, 1)}),
        witness="with B̃ = B/√0.9, the left side of (3.7) is at least its right side for all y ≥ 1 "
        "and C ≤ 1",
    )


@correction("The reverse of (3.7) is out of reach for B̃ ≤ B, as soon as T > 5/(4C²).")
def none_without_larger_B() -> Checks:
    over = {CC: (0, 1), Bt: (0, B), y: (5 / (4 * CC**2), oo)}
    yield Below("The residue is negative", Bt**2 * bend, force, over)


@claim("S3.6-layer", "Section 3.6", "B = 13 and T = 3 give B·T^1.25 ≈ 51.")
def example_layer() -> Checks:
    yield Digits("B·T^1.25", printed.layer_in_B, "51", case=TABLE_2)


def residue_norm() -> Expr:
    return sqrt(Integral(written(printed.residue) ** 2, (x, 0, 1)))


@claim(
    "S3.6-norm",
    "Section 3.6",
    "For B = 13 and T = 3 the residue of ỹ₊ has an L² norm of about 36.7 (read with B as exact).",
    note(
        "Either of the two other readings accounts for the printed digits, so this is likely no "
        "error. The text needs only that the norm is large."
    ),
)
def norm() -> Checks:
    yield Digits("The norm", residue_norm(), "36.7", case=TABLE_2, name="the L² norm of resd(ỹ₊)")


@correction(
    "The norm is 37.183 at B = 13 exactly. It is 36.797 at b = 150 and t = 1/3, where B rounds "
    "to 13, and 36.686 if 13 is B̃₊."
)
def readings_of_norm() -> Checks:
    round_b, tilde = Case("150", "1/3"), Case(None, "1/3", {"B": "13*tqp"})
    yield Rounded("With B = 13", residue_norm(), "37.183", case=TABLE_2)
    yield Rounded("With b = 150", residue_norm(), "36.797", case=round_b)
    yield Rounded("Its B", B, "13", case=round_b)
    yield Rounded("With B̃₊ = 13", residue_norm(), "36.686", case=tilde)
