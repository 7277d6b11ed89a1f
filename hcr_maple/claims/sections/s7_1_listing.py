"""Section 7.1: the listing against the text."""

from sympy import Expr, Symbol

from hcr_maple import listing
from hcr_maple.checks import (
    Argument,
    Below,
    Case,
    Cite,
    Disproof,
    Envelope,
    Equal,
    Sample,
)
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import departure, false_step
from hcr_maple.claims.sections import s5_1_lower, s5_2_upper
from hcr_maple.claims.sections.cases import TABLE_8
from hcr_maple.claims.sections.notation import (
    R,
    Z,
    residue,
    written,
)
from hcr_maple.claims.sections.s2_3_family import C_of_c, alpha, beta, z0
from hcr_maple.claims.sections.theorems import THEOREMS, shorter_ym_holds
from hcr_maple.graph.nodes import subs
from hcr_maple.listing import CC, LL, B, T, ee, q, r, t, y, zz
from hcr_maple.theory import formulas as printed

section = Section()
claim, correction = section.claim, section.correction

TABLE_8_FOLLOWS = "Table 8 follows the listing."


def value(line: Symbol) -> Expr:
    return written(line, line)


def same(name: str, line: Expr, symbol: str, in_text: Expr, case: Case | None = None) -> Equal:
    names = f"the listing's {name}", f"the text's {symbol}"
    return Equal(f"{name} is {symbol}", line, in_text, case=case, names=names)


@claim("T5-ey", "Table 5", "The listing's ey solves R = r, and is the root near 1.")
def root_formula() -> Checks:
    ey = written(listing.ey)
    c, b, a = (residue().diff(ee, n).subs(ee, 0) / (1, 1, 2)[n] for n in range(3))
    power = y ** R(5, 2)
    yield Argument(
        "R = aε² + bε + c, and ey = −nom/denom has (2a·ey + b)² = b² − 4a(c − r)",
        Equal("The quadratic", residue(), a * ee**2 + b * ee + c),
        Equal("denom", written(listing.denom), -4 * power * a),
        Equal(
            "nom", (written(listing.nom) / (2 * power) + b).expand() ** 2, b**2 - 4 * a * (c - r)
        ),
    )
    yield Equal("It is 1, not 7, at y = q = C = 1", ey, 1, {y: 1, q: 1, CC: 1, r: 0})


@claim(
    "T5-formulas",
    "Table 5",
    "The listing's qqp, qmin and C are the text's q₊, q₀₊ and (2.10).",
)
def same_formulas() -> Checks:
    qqp = written(listing.qqp, listing.minder)
    yield Equal("qqp, squared", qqp**2, s5_2_upper.q_plus.subs(T, 1 / t) ** 2)
    yield Equal("qmin", value(listing.qmin), s5_2_upper.q0)
    yield Equal("C", written(listing.C), C_of_c.subs({z0: 1, alpha: ee, beta: 1}))


@claim(
    "T5-emm",
    "Table 5",
    "The listing's ε for tym is the 0.75 of Proposition 5.1.",
    departure("The proof in the text covers 0.75 only, but carries over."),
)
def global_epsilon() -> Checks:
    yield same("emm", value(listing.emm), "ε̃₋", s5_1_lower.EPSILON)


@correction("The residue is positive for ε = 0.73 as well.")
def listing_epsilon() -> Checks:
    emm = value(listing.emm)
    yield Below("R > 0", 0, residue(y, s5_1_lower.MOST_Q, CC, emm), {CC: (0, 1 / emm)})


@claim(
    "T5-zeta",
    "Table 5",
    "The listing's ζ for tym is the ζ₋ of Section 2.3.",
    departure("The listing takes (2.10) at an estimate of c₀, for ym too, where ζ₋ has c₀ itself."),
)
def global_zeta() -> Checks:
    shift = (1 - listing.emm) / 2 * written(subs(listing.c0, LL=listing.Lmm))
    yield same("zmm", listing.zmm, "ζ₋", (Z + shift) / (1 + shift), TABLE_8)


@claim(
    "T5-cases",
    "Table 5",
    "The listing takes c₋ and c₊ as Section 2.2 prescribes, from (2.8) when Λ < 1.5.",
    departure(
        "The listing always takes (2.4) and (2.5). With B ≥ 1 that matters for t near 1, where q "
        "is large. The cases of Tables 6 to 8 have Λ > 1.5."
    ),
)
def cases_of_Lambda() -> Checks:
    case, Lambda = Case("2.7", "0.9"), listing.L1p / listing.e1p
    prescribed = printed.c_plus_small_corrected.xreplace({LL: Lambda, zz: listing.z1p})
    yield Disproof(
        "A case that the listing admits has Λ < 1.5, and another c₊",
        Below("B > 1", 1, B, case=case),
        Below("Λ of c1p", Lambda, R("1.5"), case=case),
        Below("c1p", R("0.999999"), listing.c1p, case=case),
        Below("c₊ of Section 2.2.3, corrected", prescribed, R("0.99999"), case=case),
        witness=f"{case.opening()}where Λ < 1.5, the listing's c1p exceeds 0.999999, but the "
        "text's c₊ is below 0.99999",
    )


@claim(
    "T5-q1p",
    "Table 5",
    "The listing's first q for yp is q₊ at ε₀₊ = 1 − (4/5)t³.",
    departure(f"The listing takes ε̃₋(t), which is larger by (3/5)t⁴. {TABLE_8_FOLLOWS}"),
)
def first_q() -> Checks:
    q1 = s5_2_upper.q_plus.subs({ee: s5_2_upper.e0, CC: listing.cmin})
    yield same("q1p", listing.q1p, "q₁₊", q1, TABLE_8)


@claim(
    "T5-step",
    "Table 5",
    "The listing's step in q is the text's R·t⁴/(20B²).",
    departure(f"The listing's step is R·t⁴/15. {TABLE_8_FOLLOWS}"),
)
def step_in_q() -> Checks:
    step = value(listing.q2p) - listing.q1p
    yield same("q2p − q1p", step, "q₂₊ − q₁₊", listing.R1 * t**4 / (20 * B**2), TABLE_8)


@claim(
    "T5-rounds",
    "Table 5",
    "The listing's q for ym is the q₁ = q(√T, ε₀, C₀) of Proposition 5.2.",
    departure(f"The listing goes on to a second round, with the C of the first. {TABLE_8_FOLLOWS}"),
)
def rounds() -> Checks:
    q1 = s5_1_lower.q_bound.subs({y: T ** R(1, 2), ee: listing.emax, CC: 1 / listing.emin})
    yield same("qqmm", listing.qqmm, "q₁", q1, TABLE_8)


SHORTER_YM = THEOREMS["Th5"].parts


@claim(
    "S7.1-sss",
    "Section 7.1",
    "With sss = t^(3/4), ym is a lower bound on the shorter range, and a closer one (read with the "
    "B ≥ 1 of that section).",
    false_step("It needs a limit on t, as Proposition 5.2 does.", cause="P5.2"),
)
def shorter_range() -> Checks:
    case = Case("30", "0.9", {"sss": "t^(3/4)"}, "with sss = t^(3/4)")
    yield Sample("It is a lower bound", Envelope("ym", case))
    yield Below("That case has B > 1", 1, B, case=case)


@correction(
    f"It is a lower bound for {SHORTER_YM[0].region}, and a closer one for "
    f"{SHORTER_YM[-1].region.on_t}."
)
def shorter_range_when_cold() -> Checks:
    yield Cite(shorter_ym_holds)
