"""Section 6: the case t = 0. Here x = 0 is the hot end, and k = √2·b/√5."""

from sympy import Expr, Symbol, exp, gamma, hyper, log, oo, sqrt

from hcr_maple import listing
from hcr_maple.claims.checks import (
    Argument,
    AtMost,
    Below,
    Cite,
    Digits,
    Equal,
    Limit,
    Root,
    Sample,
)
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.sections.notation import R, false_result, force, misprint, s, u, written, z
from hcr_maple.claims.sections.s3_1_upper import heat, model_solution, speed
from hcr_maple.listing import CC, B, b, r, t, tBp, tqp, x, y
from hcr_maple.theory import formulas as printed
from hcr_maple.theory.formulas import Gamma, Gamma_r, rho, w, zero_base, zero_envelope, zero_rate

section = Section()
claim, correction = section.claim, section.correction

g = Symbol("gamma")
BETA = gamma(R(1, 5)) * gamma(R(3, 10)) / gamma(R(1, 2))  # Euler's B(1/5, 3/10)
RHO_LIMIT = R(10, 3) * log(R(3, 10) * BETA)


def w_end(exponent: Expr) -> Root:
    """w(1) for (6.2) with this exponent in Γ: the integral of 1/√(w⁵ + Γ) from it to 1 is k."""
    level = Gamma_r.subs(r, exponent)
    primitive = w / sqrt(level) * hyper((R(1, 5), R(1, 2)), (R(6, 5),), -(w**5) / level)
    return Root(primitive.subs(w, 1) - primitive - zero_rate, w, -(level ** R(1, 5)) / 2, R(1))


def table_4_gap() -> Expr:
    upper, lower = (printed.r_rule.subs(rho, at) for at in (printed.RHO_UPPER, printed.RHO_LOWER))
    return w_end(upper) - w_end(lower)


@claim("S6-back", "Section 6", "u(x) = t·y(1 − x) takes (3.3) back to (3.1), and B = O(t^1.5).")
def back() -> Checks:
    yield Equal("The equation", written(t * force, B).subs(y, u / t), heat)
    yield Limit("B", written(B, B) / t ** R(3, 2), t, 0, b / sqrt(5))


@claim(
    "P6.1",
    "Proposition 6.1",
    "ũ₀₊ is the limit of t·ỹ₊(1 − x) and an upper bound of u₀. Its largest error is "
    "(1 + 0.95b)^(−2/3), approximately, and falls with b.",
)
def zero_upper() -> Checks:
    typ = written(listing.typ, tBp, tqp, B).subs(x, 1 - x)
    yield Limit("The limit, to the power −3/2", typ.base / t ** R(3, 2), t, 0, zero_envelope.base)
    yield Argument(
        "ũ₀₊ solves the same equation and ends above 0, so by the maximum principle the error is "
        "positive and convex, and rises from 0 to its value at x = 1",
        Equal("The equation", zero_envelope.diff(x, 2), heat.subs({t: 0, u: zero_envelope})),
        Below("u⁴ rises", 0, heat.diff(u)),
        Equal("The hot end", zero_envelope.subs(x, 0), 1),
        Equal("The cold end", zero_envelope.subs(x, 1), printed.zero_max_error),
    )
    yield Digits("The coefficient", zero_base.diff(b), "0.95")
    yield Below("The error falls with b, as its base rises", 0, zero_base.diff(b))


@claim(
    "P6.1-place",
    "Proposition 6.1",
    "That largest error is attained at x = 0.",
    misprint("Nothing depends on it: the stated value is the one at x = 1."),
)
def place_of_error() -> Checks:
    yield Equal("The error where u₀ = 1", zero_envelope.subs(x, 0) - 1, printed.zero_max_error)


@correction("It is attained at x = 1.")
def corrected_place() -> Checks:
    yield Argument("The error rises with x", Cite(zero_upper))


@claim(
    "P6.1-proof",
    "Proposition 6.1",
    "u₀' = −k√(u₀⁵ + γ), ũ₀₊' = −k·ũ₀₊^2.5, and √(u⁵ + γ) − u^2.5 falls as u rises.",
)
def zero_slopes() -> Checks:
    slope = -zero_rate * sqrt(u**5 + g)
    yield Equal("The first integral", slope * slope.diff(u), heat.subs(t, 0))
    yield Equal("The envelope", zero_envelope.diff(x), -zero_rate * zero_envelope ** R(5, 2))
    yield Argument(
        "The difference is γ over a rising sum",
        Equal("It is", sqrt(u**5 + g) - u ** R(5, 2), g / (sqrt(u**5 + g) + u ** R(5, 2))),
        Below("The sum rises", 0, (u**5 + g).diff(u)),
    )


@claim("6.1", "eq. (6.1)", "The three expressions for Γ agree.")
def three_gammas() -> Checks:
    # By (3.5) with C = 1, (t·ỹ₊'/k)² is this, in u = t·ỹ₊.
    square = (u ** R(5, 2) - t**3 / sqrt(u)) ** 2 / tqp**2
    from_ode = (t * sqrt(2) * written(tBp, tBp, B) * speed.subs({CC: 1, y: u / t}) / zero_rate) ** 2
    yield Argument(
        "The limit is u⁵ at u = ũ₀₊(1), the limit of t·ỹ₊(0)",
        *map(Cite, (model_solution, zero_upper)),
        Equal("The squared slope", from_ode, square),
        Limit("Its limit", written(square, tqp), t, 0, u**5),
        Equal("At ũ₀₊(1)", printed.zero_max_error**5, Gamma),
    )
    yield Equal("The slope of ũ₀₊", (zero_envelope.diff(x).subs(x, 1) / zero_rate) ** 2, Gamma)


@claim(
    "6.2",
    "eq. (6.2)",
    "w solves w'' = b²w⁴ and lies between u₀ and ũ₀₊, so ũ₀₊ − w tends to 0 as b grows.",
)
def between() -> Checks:
    yield Equal("The equation", printed.zero_slope * printed.zero_slope.diff(w), b**2 * w**4)
    yield Argument(
        "The error of ũ₀₊ rises at x = 1, so u₀ is the steeper there, which says 0 < Γ < γ",
        *map(Cite, (zero_upper, zero_slopes, three_gammas)),
        Limit("The largest error", printed.zero_max_error, b, oo, 0),
    )


@claim(
    "Pr6.2",
    "Procedure 6.2",
    "A larger exponent in Γ lowers w, and w is a lower bound once its value at x = 0 is negative.",
    misprint("Nothing depends on it: Example 6.3 and Table 4 look at x = 1."),
)
def lower_test() -> Checks:
    yield Sample("It can be negative there", Below("(6.2) sets w(0)", w, 0, {w: 1}))


@correction("The value to look at is w(1).")
def corrected_lower_test() -> Checks:
    yield Argument(
        "Curves from w(0) = 1 are ordered by Γ, which rises with the exponent, and u₀ is the one "
        "that ends at 0",
        Below("The base of Γ exceeds 1", 1, zero_base),
        Cite(zero_slopes),
    )


@claim(
    "E6.3-i",
    "Example 6.3",
    "For b = 10 the exponents −2.136804 and −2.136805 give w(1) = −6.2e-9 and 3.9e-7. The "
    "error is at most 4e-7 (read as: of either curve; they are 4.001e-7 apart).",
)
def first_example() -> Checks:
    lower, upper, at = w_end(R("-2.136804")), w_end(R("-2.136805")), {b: 10}
    yield Digits("The lower curve", lower, "-6.2e-9", at)
    yield Digits("The upper curve", upper, "3.9e-7", at)
    yield Below("The larger error", upper, R("4e-7"), at)


def second_example(lower_end: str, upper_end: str) -> Checks:
    lower, upper, at = w_end(R("-3.129033")), w_end(R("-3.129034")), {b: 10**6}
    yield Digits("The lower curve", lower, lower_end, at)
    yield Digits("The upper curve", upper, upper_end, at)
    yield Below("Their distance", upper - lower, R("1.2e-9"), at)


@claim(
    "E6.3-ii",
    "Example 6.3",
    "For b = 1e6 the exponents −3.129033 and −3.129034 give w(1) = 3.46e-10 and 8.16e-10, which "
    "differ by less than 1.2e-9.",
    misprint("A minus sign is lost and the third digits are off; the error bound stands."),
)
def printed_second_example() -> Checks:
    return second_example("3.46e-10", "8.16e-10")


@correction("The values are −3.49e-10 and 8.14e-10.")
def corrected_second_example() -> Checks:
    return second_example("-3.49e-10", "8.14e-10")


@claim(
    "6.3-gamma",
    "eq. (6.3)",
    "Our step towards (6.3): with k = √2·b/√5 and I = B(1/5, 3/10)/5, "
    "k + 2/3 − γ/13 < I·γ^(−3/10) < k + 2/3, where γ < 1. From b = 16 on, γ < 0.01.",
)
def gamma_bounds() -> Checks:
    # u = γ^(1/5)·(s/(1 − s))^(1/5) takes the integral over (0, ∞) to Euler's.
    fifth = g * z
    density = fifth ** R(1, 5) / (5 * z) / sqrt(g) / sqrt(1 + z)
    tail, loss = u ** R(-5, 2), g / 2 * u ** R(-15, 2)
    yield Argument(
        "k is the integral of 1/√(u⁵ + γ) over (0, 1). Over (0, ∞) it is Euler's beta integral "
        "I·γ^(−3/10), and the part beyond 1 lies between 2/3 − γ/13 and 2/3",
        Cite(zero_slopes),
        Equal(
            "With u⁵ = γz it is the integrand of B(1/5, 3/10)",
            density,
            g ** R(-3, 10) / 5 * z ** (R(1, 5) - 1) / (1 + z) ** (R(1, 5) + R(3, 10)),
        ),
        Equal("The substitution", (fifth ** R(1, 5)).diff(z) ** 2 / (fifth + g), density**2),
        Below("The tail from above, squared", 1 / (u**5 + g), tail**2),
        Below("From below, squared", (tail - loss) ** 2, 1 / (u**5 + g), {u: (1, oo), g: (0, 1)}),
        Equal("The upper integral", tail.integrate((u, 1, oo)), R(2, 3)),
        Equal("What it can lose", loss.integrate((u, 1, oo)), g / 13),
    )
    yield Argument(
        "The integral over (0, ∞) exceeds k, so γ < (I/k)^(10/3), which falls with b",
        Below("At b = 16", (BETA / 5 / zero_rate) ** R(10, 3), R("0.01"), {b: 16}),
    )


def rho_bound(loss: Expr) -> Expr:
    """ρ = (r + 10/3)·ln b, for the r whose Γ has I·Γ^(−3/10) = k + 2/3 − `loss`."""
    return (RHO_LIMIT - R(10, 3) * log(1 - R(3, 2) * loss / zero_base)) * log(b) / log(zero_base)


@claim(
    "6.3",
    "eq. (6.3)",
    "The exponent that gives u₀ itself is −10/3 + ρ/ln b with ρ ≈ 2.8. The paper fits ρ; its limit "
    "for b → ∞ is (10/3)·ln(0.3·B(1/5, 3/10)) = 2.8117469.",
)
def rho_limit() -> Checks:
    loss = Symbol("loss")
    root = BETA / 5 / (zero_rate + R(2, 3) - loss)  # Γ^(3/10)
    yield Argument(
        "ρ is squeezed between two functions with that limit",
        Cite(gamma_bounds),
        Equal(
            "Solving for ρ: the argument of its logarithm",
            root * zero_base,
            R(3, 10) * BETA / (1 - R(3, 2) * loss / zero_base),
        ),
        Limit("From below", rho_bound(R(0)), b, oo, RHO_LIMIT),
        Limit("From above, as γ < 1", rho_bound(R(1, 13)), b, oo, RHO_LIMIT),
    )
    yield Digits("The limit", RHO_LIMIT, "2.8117469")
    yield Digits("The paper's fit", RHO_LIMIT, "2.8")


@claim(
    "E6.3-squeeze",
    "Example 6.3",
    "ρ = 2.84 and ρ = 2.8 enclose u₀ for every b ≥ 16. For b = 10, 2.8 fails and 2.75 serves.",
)
def squeeze() -> Checks:
    low, high, far = rho_bound(R(0)), rho_bound(R("0.01") / 13), 8
    # From b = e⁸ on, ln(base)/ln b = 1 + s·ln(base/b), with s = 1/ln b and z = 1/b.
    stretch = 1 + s * log(zero_base.diff(b) + z)
    beyond = {s: (0, R(1, far)), z: (0, R(1, 2900))}
    top = RHO_LIMIT - R(10, 3) * log(1 - R(3, 2) * R("0.01") / 13 / 2700)
    near = {z: (R("2.7725"), far)}  # z = ln b, from just below ln 16
    yield Argument(
        "The bounds on ρ lie between 2.8 and 2.84, by subdivision in ln b and then in 1/ln b",
        Cite(rho_limit),
        Below("From below", printed.RHO_UPPER, low.subs(log(b), z).subs(b, exp(z)), near),
        Below("From above", high.subs(log(b), z).subs(b, exp(z)), printed.RHO_LOWER, near),
        Below("The pieces meet: ln 16", R("2.7725"), log(16)),
        Below("The pieces meet: e⁸", 2900, exp(far)),
        Below("The base from there on", 2700, zero_base, {b: 2900}),
        Below("Far out, from below", printed.RHO_UPPER, RHO_LIMIT / stretch, beyond),
        Below("Far out, from above", top / stretch, printed.RHO_LOWER, beyond),
    )
    yield Below("b = 10, ρ = 2.8", w_end(printed.r_rule), 0, {b: 10, rho: R("2.8")})
    yield Below("b = 10, ρ = 2.75", 0, w_end(printed.r_rule), {b: 10, rho: R("2.75")})


@claim(
    "E6.3-error",
    "Example 6.3",
    "Table 4 suggests an error of about 1/b for that enclosure (read as: within a factor of 10).",
    false_result("Only this reading of Table 4 changes, not the table.", affects_results=True),
)
def error_law() -> Checks:
    yield Sample(
        "The error is at most 10/b", AtMost("The last row", table_4_gap(), 10 / b, {b: 10**10})
    )


@correction("It is about 0.033·b^(−2/3).")
def corrected_error_law() -> Checks:
    scaled = table_4_gap() * b ** R(2, 3)
    rows = (Digits(f"b = 1e{n}", scaled, "0.033", {b: 10**n}) for n in (2, 6, 10))
    yield Sample("The error times b^(2/3)", *rows)
