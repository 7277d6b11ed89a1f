"""Procedure 6.2 and Example 6.3: other exponents in Γ. Here k = √2·b/√5."""

from sympy import Expr, Symbol, exp, gamma, hyper, log, oo, sqrt

from hcr_maple.checks import (
    Argument,
    AtMost,
    Below,
    Cite,
    Digits,
    Equal,
    Limit,
    Root,
    Rounded,
    Sample,
)
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import misprint, note
from hcr_maple.claims.sections.notation import R, s, u, z
from hcr_maple.claims.sections.s6_1_zero import between, g, zero_slopes
from hcr_maple.listing import b, r
from hcr_maple.theory import formulas as printed
from hcr_maple.theory.formulas import Gamma_r, rho, w, zero_base, zero_rate

section = Section()
claim, correction = section.claim, section.correction

BETA = gamma(R(1, 5)) * gamma(R(3, 10)) / gamma(R(1, 2))  # Euler's B(1/5, 3/10)
RHO_LIMIT = R(10, 3) * log(R(3, 10) * BETA)


def w_end(power: Expr) -> Root:
    """w(1) for (6.2) with this exponent in Γ: the integral of 1/√(w⁵ + Γ) from it to 1 is k."""
    level = Gamma_r.subs(r, power)
    primitive = w / sqrt(level) * hyper((R(1, 5), R(1, 2)), (R(6, 5),), -(w**5) / level)
    return Root(primitive.subs(w, 1) - primitive - zero_rate, w, -(level ** R(1, 5)) / 2, R(1))


def table_4_gap() -> Expr:
    upper, lower = (printed.r_rule.subs(rho, at) for at in (printed.RHO_UPPER, printed.RHO_LOWER))
    return w_end(upper) - w_end(lower)


@claim(
    "Pr6.2",
    "Procedure 6.2",
    "A larger exponent in Γ lowers w, and w is a lower bound once its value at x = 0 is negative.",
    misprint(
        "Nothing depends on it, since Example 6.3 and Table 4 look at x = 1.",
        printed="negative at x = 0",
        should_read="negative at x = 1",
    ),
)
def lower_test() -> Checks:
    yield Below("w can be negative at x = 0", 1, 0, names=("the w(0) that (6.2) prescribes", ""))


@correction("w is a lower bound once its value at x = 1 is negative.")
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
    yield Rounded("Their distance", upper - lower, "4.001e-7", at)


def second_example(kind: type[Digits], lower_end: str, upper_end: str) -> Checks:
    lower, upper, at = w_end(R("-3.129033")), w_end(R("-3.129034")), {b: 10**6}
    yield kind("The lower curve", lower, lower_end, at, name="w(1) for r₋")
    yield kind("The upper curve", upper, upper_end, at, name="w(1) for r₊")
    yield Below("Their distance", upper - lower, R("1.2e-9"), at)


@claim(
    "E6.3-ii",
    "Example 6.3",
    "For b = 1e6 the exponents −3.129033 and −3.129034 give w(1) = 3.46e-10 and 8.16e-10, which "
    "differ by less than 1.2e-9.",
    misprint(
        "The paper calls the first value negative, so only its minus sign is lost. The third "
        "digits are probably those of its integrator, and its bound on the error stands.",
        printed="3.46e-10 < 0",
        should_read="−3.49e-10 < 0",
    ),
)
def printed_second_example() -> Checks:
    return second_example(Digits, "3.46e-10", "8.16e-10")


@correction("The two values of w(1) are −3.49e-10 and 8.14e-10.")
def corrected_second_example() -> Checks:
    return second_example(Rounded, "-3.49e-10", "8.14e-10")


@claim(
    "6.3-gamma",
    "eq. (6.3)",
    "Our lemma towards (6.3): with k = √2·b/√5 and I = Beta(1/5, 3/10)/5, "
    "k + 2/3 − γ/13 < I·γ^(−3/10) < k + 2/3, where γ < 1. From b = 16 on, γ < 0.01.",
    ours=True,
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
            "With u⁵ = γz it is the integrand of Beta(1/5, 3/10)",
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
    "for b → ∞ is (10/3)·ln(0.3·Beta(1/5, 3/10)) = 2.8117469.",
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
    yield Rounded("The limit", RHO_LIMIT, "2.8117469")
    yield Digits("The paper's fit", RHO_LIMIT, "2.8")


@claim(
    "E6.3-optimal",
    "Example 6.3",
    "The exponent −10/3 in Γ is optimal for arbitrary b (read as: it gives an upper bound for "
    "every b, and no larger constant does).",
)
def optimal_exponent() -> Checks:
    yield Argument(
        "The exponent of u₀ itself lies above −10/3 for every b and tends to it, so that any "
        "larger constant gives a lower bound once b is large",
        *map(Cite, (between, corrected_lower_test, rho_limit)),
        Limit("(6.3), in z = ln b", printed.r_rule.subs(log(b), z), z, oo, R(-10, 3)),
    )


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
    note("It is a remark on what the table suggests. The table and the enclosure stand."),
)
def error_law() -> Checks:
    names = "the distance between the two values of w(1)", "10/b"
    last_row = AtMost("In the last row", table_4_gap(), 10 / b, {b: 10**10}, names=names)
    yield Sample("The error is at most 10/b", last_row)


@correction("The error is about 0.03·b^(−2/3), from the first row to the last.")
def corrected_error_law() -> Checks:
    scaled = table_4_gap() * b ** R(2, 3)
    rows = (Rounded(f"b = 1e{n}", scaled, "0.03", {b: 10**n}) for n in (1, 5, 10))
    yield Sample("The error times b^(2/3)", *rows)
