"""Section 2.2: explicit bounds for c.

With Y = artanh c, (2.1) says h(Y) = artanh(c/ζ) for h(Y) = Y − Λ tanh Y. Every c₋ is one step of a
rising map with fixed point c, and every c₊ comes from a tangent of the convex h.
"""

from sympy import Expr, Symbol, atanh, exp, sinh, sqrt, tanh

from hcr_maple import listing
from hcr_maple.checks import Argument, AtMost, Below, Cite, Equal, Sample
from hcr_maple.checks.domain import Over
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import misprint
from hcr_maple.claims.sections.notation import (
    Lambda,
    R,
    Y,
    exact_c,
    rises_from_zero,
    written,
    z,
)
from hcr_maple.claims.sections.s2_1_equation import fixed_point, unique_solution
from hcr_maple.listing import LL, cc, zz
from hcr_maple.theory import formulas as printed
from hcr_maple.theory.formulas import RHO_LOW_C, rho

section = Section()
claim, correction = section.claim, section.correction

h = Y - LL * tanh(Y)
step = tanh(LL * cc + atanh(cc / zz))


def tangent_root(at: Expr, level: Expr) -> Expr:
    """Where the tangent of h at `at` reaches `level`."""
    return (Y + (level - h) / h.diff(Y)).subs(Y, at)


def with_exact_c0(line: Symbol) -> Expr:
    """`ccm` or `ccp` with cc standing for the true c₀, where the listing has 30 iterations."""
    return written(line).xreplace({written(listing.c0): cc})


@claim("2.3", "eq. (2.3)", "With c = tanh Y, (2.1) becomes ζ = c/tanh(Y − Λ tanh Y).")
def tanh_form() -> Checks:
    yield Equal("Both give the same ζ", printed.rhs.subs(cc, tanh(Y)), tanh(Y) / tanh(h))


@claim("2.4", "eq. (2.4)", "c₋ satisfies (2.1) with ≤, which means that c₋ ≤ c.")
def lower_bound() -> Checks:
    yield Argument(
        "c₋ is the image of c₀ < c under a rising map that fixes c",
        Equal("c₋ is that image", with_exact_c0(listing.ccm), step),
        Equal("The map fixes c", step.subs(LL, Lambda).expand(), cc),
        Below("Its argument rises", 0, step.args[0].diff(cc)),
        Cite(unique_solution),
    )


@claim(
    "2.5",
    "eq. (2.5)",
    "For Λ > 1 the denominator in c₊ is positive, and c₊ satisfies (2.1) with ≥: c ≤ c₊.",
)
def upper_bound() -> Checks:
    # Y = Λc₀ is the root of h, so Λ = Y/tanh Y.
    at_root = {LL: Y / tanh(Y), cc: tanh(Y)}
    yield Argument(
        "The convex h lies above its tangent at Λc₀, and h(artanh c) < artanh(1/ζ)",
        Below("h is convex", 0, h.diff(Y, 2)),
        Equal(
            "c₊ comes from that tangent",
            with_exact_c0(listing.ccp).args[0].subs(at_root),
            tangent_root(Y, atanh(1 / zz)).subs(at_root),
        ),
        Equal("The tangent's slope", h.diff(Y).subs(at_root), 1 - 2 * Y / sinh(2 * Y)),
        rises_from_zero("It is positive, as sinh 2Y > 2Y", sinh(2 * Y) - 2 * Y, Y),
        Cite(unique_solution),
    )


@claim("2.6", "eq. (2.6)", "For Λ ≥ 5 and ζ ≤ exp(Λ), the simplified c₋ and c₊ enclose c.")
def large_bounds() -> Checks:
    yield Argument(
        "c₋ is the image of tanh Λ, which is below c since Λ(1 − tanh Λ) < tanh(Λ)/ζ",
        Equal("c₋ is that image", printed.c_minus_large, step.subs(cc, tanh(LL))),
        Equal(
            "The margin at ζ = exp(Λ)",
            tanh(LL) / exp(LL) - LL * (1 - tanh(LL)),
            (sinh(LL) - LL) * (1 - tanh(LL)),
        ),
        rises_from_zero("sinh Λ > Λ", sinh(LL) - LL, LL),
        rises_from_zero("artanh c > c", atanh(cc) - cc, cc),
        Cite(lower_bound),
    )
    yield Argument(
        "c₊ comes from the tangent of h at Λ, whose slope is positive because Λ > Λc₀",
        Equal("The tangent", printed.c_plus_large.args[0], tangent_root(LL, atanh(1 / zz))),
        Cite(upper_bound),
    )


@claim(
    "2.6-limit",
    "eq. (2.6)",
    "Some limit on ζ is needed: at Λ = 5 and ζ = 1e4, c₋ is no bound. This is less than the paper "
    "says, which is that ζ ≤ exp(Λ) itself is necessary.",
)
def limit_is_needed() -> Checks:
    yield Below("For a larger ζ, c₋ > c", exact_c, printed.c_minus_large, {LL: 5, zz: 10**4})


@claim("2.7", "eq. (2.7)", "tanh(z)/z is within 0.15z² of 1 − 0.2z², for 0 ≤ z ≤ 1.5.")
def tanh_bound() -> Checks:
    centre, radius, over = z * (1 - R("0.2") * z**2), R("0.15") * z**3, {z: (0, R("1.5"))}
    yield AtMost("From below, times z", centre - radius, tanh(z), over)
    yield AtMost("From above, times z", tanh(z), centre + radius, over)


def solves_biquadratic(root: Expr, over: Over) -> Equal:
    level, names = (zz - 1) / LL, ("(ζ − c_ρ²)(1 − ρΛ²c_ρ²)", "(ζ − 1)/Λ")
    product = printed.biquadratic.subs(cc, root) + level
    return Equal("c_ρ solves the biquadratic", product, level, over, names=names)


@claim(
    "2.8",
    "eq. (2.8)",
    "The displayed c_ρ solves the biquadratic (ζ − 1)/Λ = (ζ − c²)(1 − ρΛ²c²).",
    misprint(
        "No table depends on it, since the listing never uses (2.8).",
        printed="1 − ζ(Λ − 1)",
        should_read="1 + ζ(Λ − 1)",
    ),
)
def biquadratic_root() -> Checks:
    yield solves_biquadratic(printed.c_rho, {rho: RHO_LOW_C, LL: (1, R("1.5"))})


@correction("The numerator of c_ρ has 1 + ζ(Λ − 1), not 1 − ζ(Λ − 1).")
def corrected_root() -> Checks:
    yield solves_biquadratic(printed.c_rho_corrected, {})


@claim(
    "2.8-bounds",
    "eq. (2.8)",
    "For Λ < 1.5, the smaller roots of the biquadratics for ρ = 0.35 and 0.05 enclose c.",
)
def biquadratic_bounds() -> Checks:
    at_c = (zz - cc**2) * tanh(LL * cc) / (LL * cc) - (zz - 1) / LL
    lead = rho * LL**2
    yield Argument(
        "By (2.7) the first biquadratic is negative at c and the second positive; both are "
        "negative at c² = ζ, so c can only lie past the first root of the one and before "
        "the other's",
        Cite(tanh_bound),
        Equal("With tanh(Λc)/(Λc) for its bound it is (2.1)", at_c.subs(zz, printed.rhs), 0),
        Below("It falls as ρ rises", printed.biquadratic.diff(rho), 0),
        Below("It is negative at c² = ζ", printed.biquadratic.subs(cc, sqrt(zz)), 0),
        Cite(corrected_root),
        Equal(
            "c_ρ² is the smaller root, being less than the mean of the two by a square root",
            printed.c_rho_corrected**2,
            (1 + lead * zz - sqrt((1 - lead * zz) ** 2 + 4 * rho * LL * (zz - 1))) / (2 * lead),
        ),
    )


@claim("S2.2-minus", "Section 2.2.3", "For Λ < 1.5, c₋ ≤ c (with the sign in (2.8) corrected).")
def small_lower_bound() -> Checks:
    yield Argument(
        "c₋ is the image of c_0.35 < c under the map of (2.4)",
        Equal("c₋ is that image", printed.c_minus_from(cc), step),
        Cite(biquadratic_bounds),
        Cite(lower_bound),
    )


@claim(
    "S2.2-plus",
    "Section 2.2.3",
    "For Λ < 1.5, c ≤ c₊ (with the sign in (2.8) corrected).",
    misprint(
        "The factor stands in the denominator of c₊. No table depends on it, since the listing "
        "uses (2.5) for every Λ.",
        printed="Λc_0.05/cosh² in c₊",
        should_read="Λ/cosh² in c₊",
    ),
)
def small_upper_bound() -> Checks:
    c_plus = printed.c_plus_from(printed.c_rho_corrected.subs(rho, printed.RHO_HIGH_C))
    at, names = {LL: R("0.8"), zz: 4}, ("the solution c", "its upper bound c₊")
    yield Sample("c₊ bounds c from above", AtMost("c ≤ c₊", exact_c, c_plus, at, names=names))


@correction("The denominator of c₊ is 1 − Λ/cosh²(Λc_0.05), without a factor c_0.05 after Λ.")
def corrected_small_upper_bound() -> Checks:
    corrected = printed.c_plus_corrected_from(cc).args[0]
    yield Argument(
        "It then comes from the tangent of h at Λc_0.05, which lies past Λc₀",
        Equal("The tangent", corrected, tangent_root(LL * cc, atanh(cc / zz))),
        Cite(biquadratic_bounds),
        Cite(upper_bound),
    )


@claim(
    "R2.2-order",
    "Remark 2.2",
    "The bounds are ordered as c₊ ≤ c ≤ c₋.",
    misprint(
        "Nothing depends on it, since the envelopes use each bound on its true side.",
        printed="c₊ ≤ c ≤ c₋",
        should_read="c₋ ≤ c ≤ c₊",
    ),
)
def order() -> Checks:
    at, plus, minus = {LL: 5, zz: 2}, printed.c_plus_large, printed.c_minus_large
    yield Sample(
        "The bounds (2.6) are in that order", AtMost("c₊ ≤ c₋", plus, minus, at, names=("c₊", "c₋"))
    )


@correction("The order is c₋ ≤ c ≤ c₊.")
def corrected_order() -> Checks:
    cited = map(Cite, (lower_bound, upper_bound, large_bounds))
    yield Argument("This is what (2.4) to (2.6) establish", *cited)


@claim(
    "R2.2-thirty",
    "Remark 2.2",
    "Thirty iterations may stand for c₀ from Λ = 1.5 on (read as: the error is below 1e-12).",
)
def thirty_iterations() -> Checks:
    low, factor = R("0.85"), R("0.41")
    slope = tanh(LL * cc).diff(cc).subs(cc, low)
    yield Argument(
        "Above 0.85 the map contracts by 0.41, and the first error is below 0.15",
        Cite(fixed_point),
        Below("c₀ > 0.85", low, tanh(R("1.5") * low)),
        Below("The slope at 0.85, for Λ = 1.5", slope, factor, {LL: R("1.5")}),
        Below("It falls with Λ, as 1.7Λ tanh(0.85Λ) > 1", 1, 2 * low * R("1.5") * low),
        Equal("Its derivative", slope.diff(LL), slope / LL * (1 - 2 * low * LL * tanh(low * LL))),
        Below("Thirty contractions", (1 - low) * factor**30, R("1e-12")),
    )
