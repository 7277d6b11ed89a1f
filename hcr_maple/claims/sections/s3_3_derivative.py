"""Section 3.3: the estimates of δ and of the slope at the hot end."""

from sympy import Expr, Symbol, exp, oo, sqrt, tanh

from hcr_maple import listing
from hcr_maple.checks import Argument, AtMost, Below, Cite, Equal, Limit
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import misprint
from hcr_maple.claims.sections.notation import RATE, R, Y, force, written
from hcr_maple.claims.sections.s3_1_upper import global_upper, q_range
from hcr_maple.listing import B, T, x, y
from hcr_maple.theory import formulas as printed
from hcr_maple.theory.formulas import delta, slope

section = Section()
claim, correction = section.claim, section.correction

H = R("0.25")
excess = Symbol("w")  # ỹ₊(h)^1.5 − 1
root_bound = (2 * excess + excess**2) / (3 * H) / (sqrt(2) * B)  # of √Δ


def excess_bound(rate: Expr) -> Expr:
    return 2 / (exp(rate * B) - 1)


@claim(
    "S3.3-slope",
    "Section 3.3",
    "The slope at the cold end is y'(0) = √δ.",
    misprint(
        "Nothing depends on it, since the proof of Proposition 3.2 has the factor.",
        printed="y'(0) = √δ",
        should_read="y'(0) = √2·B·√δ",
    ),
)
def cold_slope() -> Checks:
    names = "the y'(0) of (3.3)", "√δ"
    yield Equal("By (3.3) at y = 1", slope.subs(y, 1), sqrt(delta), names=names)


@correction("y'(0) = √2·B·√δ.")
def corrected_cold_slope() -> Checks:
    yield Equal("By (3.3) at y = 1", slope.subs(y, 1), sqrt(2) * B * sqrt(delta))


@claim("3.9-Delta", "eq. (3.9)", "δ ≤ Δ.")
def delta_bound() -> Checks:
    secant = (written(listing.typ).subs(x, H) - 1) / H
    yield Argument(
        "A convex function starts no steeper than its secant, and y ≤ ỹ₊ at x = 0.25",
        Below("y is convex", 0, force),
        Cite(global_upper),
        Equal(
            "Δ belongs to that secant",
            (slope.subs(y, 1) ** 2).subs(delta, written(listing.Dta, listing.Dta)),
            secant**2,
        ),
    )


@claim(
    "P3.2-proof",
    "Proposition 3.2",
    "With w = ỹ₊(h)^1.5 − 1 and h = 0.25: ỹ₊(h) − 1 ≤ (2w + w²)/3, and w ≤ 2/(exp(3.1B) − 1). "
    "The displayed bound on √δ follows.",
)
def secant_steps() -> Checks:
    w = y ** R(3, 2) - 1
    yield AtMost("The cube", y - 1, (y**3 - 1) / 3)
    yield Equal("The cube in w", y**3 - 1, 2 * w + w**2)
    yield Argument(
        "w = 2/(exp(2Y) − 1), where Y > 1.5√2·0.75·B since q̃₊ ≤ 1",
        Equal("w in Y", 1 / tanh(Y) - 1, 2 / (exp(2 * Y) - 1)),
        Cite(q_range),
        Below("The rate", R("3.1"), 2 * RATE * (1 - H)),
    )
    displayed = 4 / (H * 3 * sqrt(2) * B) / (exp(R("3.1") * B) - 1) * (1 + 1 / (exp(3 * B) - 1))
    derived = root_bound.subs(excess, excess_bound(R("3.1")))
    yield AtMost("The bound on √δ, squared", derived**2, displayed**2)


@claim("3.9", "eq. (3.9)", "Δ is at most the exponential bound on the first line of (3.9).")
def Delta_bound() -> Checks:
    yield Argument(
        "√Δ ≤ (2w + w²)/(3h√2·B), which rises with w",
        Cite(secant_steps),
        AtMost("3.1 may be lowered to 3", excess_bound(R("3.1")), excess_bound(R(3))),
        AtMost("The bound", root_bound.subs(excess, excess_bound(R(3))) ** 2, printed.Dta_bound),
    )


@claim(
    "P3.2",
    "Proposition 3.2",
    "y'(1) exceeds √2·B√(T⁵ − 5T + 4) by no more than either bound on the second line of (3.9).",
    title="the slopes obey (3.9)",
)
def hot_slope() -> Checks:
    floor, first = printed.hot_slope_floor, printed.hot_slope_excess
    square = (slope**2).subs(y, T)
    yield AtMost("From below, squared", floor**2, square)
    yield AtMost("The first bound, squared", square, floor**2 + 2 * floor * first + first**2)
    yield Argument(
        "The second bound follows from the first line of (3.9)",
        Cite(delta_bound),
        Cite(Delta_bound),
        AtMost(
            "Their ratio", first.subs(delta, printed.Dta_bound) / printed.hot_slope_excess_bound, 1
        ),
    )


@claim(
    "S3.3-order",
    "Section 3.3",
    "That excess is o(exp(−6B)/(B·T^2.5)) (read as: for B → ∞ at a fixed T).",
)
def little_o() -> Checks:
    bound = printed.hot_slope_excess.subs(
        delta, root_bound.subs(excess, excess_bound(R("3.1"))) ** 2
    )
    yield Argument(
        "The bound with the rate 3.1 is already that small",
        Cite(hot_slope),
        Limit("Its ratio to the stated size", bound * B * exp(6 * B) * T ** R(5, 2), B, oo, 0),
    )


@claim("S3.3-rough", "Section 3.3", "δ ≤ 100·exp(−6B)/B² for B ≥ 1/3.")
def rough_bound() -> Checks:
    ratio = 15 / (100 * (1 - exp(-3 * B)) ** 4)
    yield Argument(
        "The bound of (3.9), over this one, falls with B and is below 1 at B = 1/3",
        Cite(delta_bound),
        Cite(Delta_bound),
        Equal("The ratio", printed.Dta_bound / printed.Dta_rough_bound, ratio),
        Below("It falls", ratio.diff(B), 0),
        Below("At B = 1/3", ratio, 1, {B: R(1, 3)}),
    )
