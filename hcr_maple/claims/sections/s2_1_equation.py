"""Section 2.1: the equation (2.1) for c."""

from sympy import atanh, cosh, exp, log, oo, sinh, tanh

from hcr_maple.checks import Argument, AtMost, Below, Cite, Digits, Equal, Limit, Root
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.sections.notation import Lambda, R, Y, rises_from_zero, s, theta
from hcr_maple.graph.nodes import tanh_iterate
from hcr_maple.listing import LL, cc, zz
from hcr_maple.theory.formulas import c_equation_left, c_equation_right, rhs

section = Section()
claim = section.claim


@claim("2.1", "eq. (2.1)", "The three forms of the equation for c are equivalent, for 0 < c < 1.")
def three_forms() -> Checks:
    yield Equal(
        "ζ = rhs(c) solves the first form",
        c_equation_left.subs(zz, rhs),
        c_equation_right,
    )
    yield Equal(
        "It solves the second, and each is linear in ζ once cleared of fractions",
        ((zz - 1) * cc / (zz - cc**2)).subs(zz, rhs),
        tanh(LL * cc),
    )


@claim(
    "S2.1-c0",
    "Section 2.1",
    "c = tanh(Λc) has no positive root for Λ ≤ 1, and one root c₀ in (0, 1) for Λ > 1. "
    "Iterating c ↦ tanh(Λc) from 1 descends to the largest root.",
)
def fixed_point() -> Checks:
    yield Argument(
        "With Y = Λc the equation is tanh(Y)/Y = 1/Λ, whose left side falls from 1 to 0; "
        "a rising map that lowers 1 descends to its largest fixed point",
        Equal(
            "The derivative of tanh(Y)/Y",
            (tanh(Y) / Y).diff(Y),
            -(sinh(2 * Y) - 2 * Y) / (2 * Y**2 * cosh(Y) ** 2),
        ),
        rises_from_zero("sinh 2Y > 2Y", sinh(2 * Y) - 2 * Y, Y),
        Limit("Its value at 0", tanh(Y) / Y, Y, 0, 1),
        Limit("Its value at ∞", tanh(Y) / Y, Y, oo, 0),
        Below("The map rises", 0, tanh(Y).diff(Y)),
        Below("It lowers 1", tanh(LL), 1),
    )


@claim("2.2", "eq. (2.2)", "c₀ has the tabulated digits, and c₀(Λ) > 0.999 for every Λ ≥ 5.")
def near_one() -> Checks:
    c0 = Root(tanh(LL * cc) / cc - 1, cc, R("0.1"), R(1))
    for at, digits in (("1.1", "0.5"), ("1.5", "0.85"), ("1.67", "0.9"), ("2", "0.95")):
        yield Digits(f"c₀({at})", c0, digits, {LL: R(at)})
    yield Argument(
        "0.999 lies below its image at Λ = 5, and so for all larger Λ",
        Cite(fixed_point),
        Below("At Λ = 5", R("0.999"), tanh(5 * R("0.999"))),
    )


@claim(
    "S2.1-twenty",
    "Section 2.1",
    "Twenty iterations give c₀ to two digits, from above, for Λ ≥ 1.1 "
    "(read as: they suffice for an error below 0.01).",
)
def twenty_iterations() -> Checks:
    lowered = tanh_iterate(LL, 20) - R("0.01")
    yield Argument(
        "The iterate less 0.01 lies below its image, hence below c₀; from Λ = 5 on c₀ > 0.999",
        Cite(near_one),
        Below("It is positive", 0, lowered, {LL: (R("1.1"), 5)}),
        Below("It lies below its image", lowered, tanh(LL * lowered), {LL: (R("1.1"), 5)}),
    )


@claim(
    "L2.1",
    "Lemma 2.1",
    "(2.1) has exactly one positive solution c if Λ > 1, or if Λ ≤ 1 and ζ < 1/(1 − Λ). "
    "It lies between c₀(Λ) and 1.",
    title="the equation (2.1) has one solution c",
)
def unique_solution() -> Checks:
    kernel = 1 / (1 - cc**2 * s**2)
    ratio = c_equation_left / c_equation_right.subs(LL, 0)
    yield Argument(
        "For c < 1 the equation says Λ = (artanh c − artanh(c/ζ))/c, which rises from 1 − 1/ζ to "
        "∞; so artanh c > Λc, which means c > c₀",
        Equal("Solving for Λ", exp(2 * cc * Lambda), ratio),
        Equal("It is an integral over 1/ζ < s < 1", (atanh(cc * s) / cc).diff(s), kernel),
        Below("Whose integrand rises with c", 0, kernel.diff(cc)),
        Limit("Its value at c = 0", Lambda, cc, 0, 1 - 1 / zz),
        Limit("artanh c is unbounded", log((2 - s) / s), s, 0, oo),
        Cite(fixed_point),
    )
    yield Argument(
        "There is no solution with c ≥ 1, where the left side exceeds the right side at Λ = 0, "
        "and the right side is not positive",
        Below("The sides at Λ = 0", c_equation_right.subs(LL, 0), c_equation_left, {cc: (0, oo)}),
        AtMost("The right side", c_equation_right, 0, {cc: (1, oo)}),
    )


@claim(
    "L2.1-proof",
    "Lemma 2.1",
    "rhs(1) = 1, and rhs falls with c above c₀. It tends to 1/(1 − Λ) at c = 0 if Λ < 1, and to ∞ "
    "at c₀ if Λ > 1.",
)
def right_side() -> Checks:
    yield Equal("At c = 1", rhs.subs(cc, 1), 1)
    yield Limit("At c = 0", rhs.subs(LL, 1 - theta), cc, 0, 1 / theta)
    yield Argument(
        "Its denominator is 0 at c₀ and positive beyond",
        Cite(fixed_point),
        Below("Its numerator is positive", 0, rhs * (cc - tanh(LL * cc))),
    )
    yield Argument(
        "Λ rises with c and with ζ, so at a fixed Λ the one falls as the other rises",
        Cite(unique_solution),
        Below("Λ rises with ζ", 0, Lambda.diff(zz)),
    )
