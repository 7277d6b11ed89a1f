"""Section 6: the case t = 0. Here x = 0 is the hot end, and k = √2·b/√5."""

from sympy import Symbol, oo, sqrt

from hcr_maple import listing
from hcr_maple.checks import (
    Argument,
    Below,
    Cite,
    Digits,
    Equal,
    Limit,
)
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import misprint
from hcr_maple.claims.sections.notation import R, exponent, force, u, written
from hcr_maple.claims.sections.s3_1_upper import heat, model_solution, speed
from hcr_maple.listing import CC, B, b, r, t, tBp, tqp, x, y
from hcr_maple.theory import formulas as printed
from hcr_maple.theory.formulas import Gamma, w, zero_base, zero_envelope, zero_rate

section = Section()
claim, correction = section.claim, section.correction

g = Symbol("gamma")


@claim("S6-back", "Section 6", "u(x) = t·y(1 − x) takes (3.3) back to (3.1), and B = O(t^1.5).")
def back() -> Checks:
    yield Equal("The equation", written(t * force, B).subs(y, u / t), heat)
    yield Limit("B", written(B, B) / t ** R(3, 2), t, 0, b / sqrt(5))


@claim(
    "P6.1",
    "Proposition 6.1",
    "ũ₀₊ is the limit of t·ỹ₊(1 − x) and an upper bound of u₀. Its largest error is "
    "(1 + 0.95b)^(−2/3), approximately, and falls with b.",
    title="ũ₀₊ is an upper bound at t = 0",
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
    "The largest error of ũ₀₊ is attained at x = 0.",
    misprint(
        "Nothing depends on it, since the stated maximum is the error at x = 1.",
        printed="maximum at x = 0",
        should_read="maximum at x = 1",
    ),
)
def place_of_error() -> Checks:
    error, names = zero_envelope.subs(x, 0) - 1, ("the error ũ₀₊(0) − u₀(0)", "the stated maximum")
    yield Equal("The error at x = 0 is the largest", error, printed.zero_max_error, names=names)


@correction("The largest error of ũ₀₊ is attained at x = 1.")
def corrected_place() -> Checks:
    yield Argument("The error rises with x", Cite(zero_upper))


@claim(
    "P6.1-proof",
    "Proposition 6.1",
    "With k = √2·b/√5, u₀' = −k√(u₀⁵ + γ) and ũ₀₊' = −k·ũ₀₊^2.5, and √(u⁵ + γ) − u^2.5 falls as "
    "u rises.",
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
    slope = printed.zero_slope.subs(r, exponent)
    yield Equal("The equation", slope * slope.diff(w), b**2 * w**4)
    yield Argument(
        "The error of ũ₀₊ rises at x = 1, so u₀ is the steeper there, which says 0 < Γ < γ",
        *map(Cite, (zero_upper, zero_slopes, three_gammas)),
        Limit("The largest error", printed.zero_max_error, b, oo, 0),
    )
