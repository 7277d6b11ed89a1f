"""Section 3.4: the three Runge-Kutta curves, taken as exact solutions of their equations."""

from sympy import Expr, Integral, exp, oo, sqrt, symbols, tanh

from hcr_maple.checks import (
    Argument,
    AtMost,
    Below,
    Case,
    Cite,
    Disproof,
    Equal,
    Limit,
    Sample,
)
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import false_result, note
from hcr_maple.claims.sections.notation import RATE, P, R, Y, force, s, written
from hcr_maple.claims.sections.s2_3_family import first_order_comparison
from hcr_maple.claims.sections.s3_1_upper import q_range, speed
from hcr_maple.claims.sections.s3_3_derivative import delta_bound
from hcr_maple.listing import CC, B, Dta, T, t, tBp, tqp, y
from hcr_maple.theory.formulas import d, delta, slope

section = Section()
claim, correction = section.claim, section.correction

v, V, K = symbols("v V K")  # y − 1, T − 1, and (1 − t^1.5)/(1 + t^1.5)
typ_in_s = ((1 + s) / (1 - s)) ** R(2, 3)  # ỹ₊, with s = K·exp(−3√2·B̃₊(1 − x))


def travel(at_delta: Expr, down_to: Expr) -> Integral:
    """The length of x over which the curve with this δ falls from T to 1 + `down_to`."""
    expanded = P.subs(y, 1 + v).expand()
    return Integral(1 / (sqrt(2) * B * sqrt(expanded + at_delta)), (v, down_to, T - 1))


@claim(
    "S3.4-order",
    "Section 3.4",
    "y_RK− ≤ y ≤ y_RK+, and 0 ≤ d ≤ Δ, so y_RK lies between too. The distance of the "
    "outer two is largest at x = 0 (read for the cases in which y_RK− stays positive).",
)
def ordered() -> Checks:
    yield Argument(
        "A larger δ gives a faster curve, and 1 < ỹ₊(0) < ỹ₊(0.25)",
        Below("The slope rises with δ", 0, (slope**2).diff(delta)),
        Below("ỹ₊^1.5 rises with s", 0, ((1 + s) / (1 - s)).diff(s)),
        Equal("ỹ₊^1.5 in s", 1 / tanh(Y), ((1 + s) / (1 - s)).subs(s, exp(-2 * Y))),
        *map(Cite, (first_order_comparison, delta_bound)),
    )
    yield Argument(
        "The distance is convex and positive, and 0 at x = 1",
        Below("f rises, wherever y > 0", 0, force.diff(y), {y: (0, oo)}),
    )


@claim(
    "S3.4-best",
    "Section 3.4",
    "Of the three curves, y_RK is the closest to the solution (read as: in the largest error).",
    note(
        "It is an aside, and true in two of the three rows of Table 1.",
        conditional=True,
    ),
)
def middle_is_best() -> Checks:
    case = Case("30", "0.7")
    yield Disproof(
        "In the third case of Table 1, y_RK+ is over 1000 times closer; its error is largest at "
        "x = 0, where the solution is 1",
        Below("y_RK+(0) < 1 + 1e-15", travel(R(0), R("1e-15")), 1, case=case),
        Below("y_RK(0) < 1 − 1e-11", travel(written(d), R("-1e-11")), 1, case=case),
        Below("The difference of two curves is convex, as f rises", 0, force.diff(y)),
        witness=f"{case.opening()}the error of y_RK exceeds 1e-11, but that of y_RK+ is below "
        "1e-15",
    )


def closest_is_middle(case: Case, level: str) -> Argument:
    m, middle = R(level), written(d)
    return Argument(
        f"At {case}, only y_RK ends within {level} of 1",
        Below("y_RK+", 1, travel(R(0), m), case=case),
        Below("y_RK, from above", travel(middle, m), 1, case=case),
        Below("y_RK, from below", 1, travel(middle, -m), case=case),
        Below("y_RK−", travel(Dta, -m), 1, case=case),
    )


def closest_is_upper(case: Case, level: str) -> Argument:
    return Argument(
        f"At {case}, only y_RK+ ends within {level} of 1",
        Below("y_RK+", travel(R(0), R(level)), 1, case=case),
        Below("y_RK, and so y_RK−", travel(written(d), -R(level)), 1, case=case),
    )


@correction(
    "y_RK is the closest for small B. y_RK+ takes over at B ≈ 1.4 for t = 0.1 and t = 0.3, and "
    "at B ≈ 1.5 for t = 0.7."
)
def middle_is_best_for_small_B() -> Checks:
    rows = (Case("10", "0.3"), Case("55", "0.1"))
    yield Sample("In Table 1", *(closest_is_middle(case, "0.03") for case in rows))
    # t, the turn to two digits, and a level between the two errors on either side of it
    for at, turn, before, after in (
        ("0.1", "1.4", "0.003", "0.0023"),
        ("0.3", "1.4", "0.0022", "0.0017"),
        ("0.7", "1.5", "0.00047", "0.000347"),
    ):
        yield Sample(
            f"The turn at t = {at}",
            closest_is_middle(Case(None, at, {"B": f"{turn} - 0.05"}), before),
            closest_is_upper(Case(None, at, {"B": f"{turn} + 0.05"}), after),
        )


@claim(
    "C3.3",
    "Corollary 3.3",
    "The difference y_RK+ − y_RK−, and with it the error of y_RK, is O(exp(−3B)), and t times "
    "that for u (read as: for B → ∞ at a fixed t).",
    false_result(
        "An error √Δ in the slope grows on the way to x = 0, and the proof leaves that growth "
        "out. Table 1 stops before the loss shows. Sections 6, 7.2 and 8 repeat the estimate.",
        instead="y_RK+ alone, whose error is below 2/(exp(4.2B) − 1)",
    ),
    title="the Runge-Kutta error is O(exp(−3B))",
)
def error_order() -> Checks:
    # Leftwards from the hot end, v falls at least as fast as the solution of v' = 1.4B√(9v² + δ).
    start = sqrt(9 * V**2 + delta) + 3 * V
    slower = (start * exp(-R("4.2") * B * s) - delta / start * exp(R("4.2") * B * s)) / 6
    least_d = 2 * (K * exp(-R("3.36") * B)) ** 2 / B**2
    undershoot = -slower.subs({s: 1, delta: least_d})
    yield Disproof(
        "For every t, y_RK and y_RK− end below 1 by more than any multiple of exp(−3B), by "
        "comparison with a slower curve in closed form (or they pass 0.9, which is further still), "
        "while y and y_RK+ stay at 1 or above",
        Argument(
            "For B ≥ 1, Δ ≥ d ≥ 2s²/B² with s = K·exp(−3.36B), K = (1 − t^1.5)/(1 + t^1.5)",
            Below(
                "ỹ₊ rises faster than s: its derivative, cubed", 1, (typ_in_s.diff(s) ** 3).factor()
            ),
            Below("s at x = 0 is less than half of s at 0.25", exp(-2 * RATE / 4), R(1, 2)),
            Below("The rate of s at 0.25", 2 * RATE * R("0.75") / sqrt(R("0.9")), R("3.36")),
            *map(Cite, (q_range, ordered)),
        ),
        AtMost("The comparison, for y ≥ 0.9", 9 * (y - 1) ** 2, P, {y: (R("0.9"), oo)}),
        Below("Its factor", R("1.4"), sqrt(2)),
        Equal("The slower curve starts at T − 1", slower.subs(s, 0), V),
        Equal(
            "Its equation, squared",
            slower.diff(s) ** 2,
            R("1.4") ** 2 * B**2 * (9 * slower**2 + delta),
        ),
        Limit("Its end, over exp(−3B)", undershoot * exp(3 * B), B, oo, oo),
        Below(
            "An instance: y_RK(0) < 1 − 1e6·exp(−3B)",
            travel(written(d), -(10**6) * exp(-3 * B)),
            1,
            case=Case("160", "0.5"),
        ),
        witness="for every t, the error y_RK+ − y_RK− at x = 0, divided by exp(−3B), tends to ∞ "
        "with B. At b = 160 and t = 0.5, the error of y_RK is already more than 1e6 times "
        "exp(−3B)",
    )


@correction(
    "y_RK+ alone does have that precision: its error is below 2/(exp(4.2B) − 1) for every b and t."
)
def error_of_upper() -> Checks:
    square = written(tBp**2, tBp, tqp) * speed.subs(CC, 1) ** 2
    yield Argument(
        "y_RK+ is faster than ỹ₊, so it lies between y and ỹ₊; its error is largest at x = 0, "
        "where ỹ₊ − 1 < ỹ₊^1.5 − 1 = 2/(exp(2Y) − 1) with Y > 1.5√2·B",
        AtMost("The squared speeds", square, B**2 * P, {y: (1, 1 / t)}),
        Below("The difference of two curves is convex, as f rises", 0, force.diff(y)),
        Below("The rate", R("4.2"), 2 * RATE),
        *map(Cite, (ordered, q_range)),
    )
