"""Section 7.2: what the text concludes from its tables."""

from sympy import Expr, sqrt

from hcr_maple.checks import (
    AtMost,
    Below,
    Case,
    Cite,
    Disproof,
    Rounded,
    Sample,
)
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import false_result, note
from hcr_maple.claims.sections.cases import SECOND_OF_TABLE_7, TABLE_8
from hcr_maple.claims.sections.notation import (
    R,
    written,
)
from hcr_maple.claims.sections.s3_1_upper import global_upper
from hcr_maple.claims.sections.s3_4_shooting import travel
from hcr_maple.listing import T, t, tym, typ, x, ym, yp
from hcr_maple.theory import formulas as printed

section = Section()
claim, correction = section.claim, section.correction

LOW_B = Case("70", "0.1")  # the first row of Table 6
POINTS = [{x: 1 - R(1, 10**n)} for n in (2, 4, 6, 8, 10)]  # of Table 8
ALL_X = {x: (0, 1)}


@claim(
    "S7.2-pair",
    "Section 7.2",
    "The partial bounds are more precise than the global ones: y₊ − y₋ < ỹ₊ − ỹ₋.",
)
def pair_improves() -> Checks:
    partial, whole = written(yp - ym), written(typ - tym)
    yield Sample(
        "At the points of Table 8",
        *(Below("The gaps", partial, whole, at, TABLE_8) for at in POINTS),
    )


@claim(
    "S7.2-upper",
    "Sections 5.2.1 and 7.2",
    "y₊ ≤ ỹ₊ near the hot end, as a reader of Section 5.2.1 might expect.",
    note(
        "The paper never says so: it reports that the two are close, which they are. The gain in "
        "Tables 7 and 8 comes from the lower bound, and the simpler ỹ₊ would give Table 8 a "
        "slightly better upper bound."
    ),
)
def upper_improves() -> Checks:
    yield Sample(
        "y₊ ≤ ỹ₊ at the points of Table 8",
        *(AtMost("y₊ ≤ ỹ₊", written(yp), written(typ), at, TABLE_8) for at in POINTS),
    )


@claim(
    "S7.2-close",
    "Section 7.2",
    "ỹ₊ and y₊ are very close, while y₋ improves much on ỹ₋ (read at the peak of the global gap, "
    "as: less than a tenth of that gap, and more than half of it).",
)
def lower_improves() -> Checks:
    gap = written(typ - tym)
    peaks = ((LOW_B, "0.028"), (TABLE_8, "0.004"), (Case("1e6", "2e-4"), "1.5e-6"))
    for what, small, large in (
        ("The upper bounds", abs(written(typ - yp)), gap / 10),
        ("The lower bounds", gap / 2, written(ym - tym)),
    ):
        cases = (Below("In Table 6", small, large, {x: 1 - R(at)}, case) for case, at in peaks)
        yield Sample(what, *cases)


@claim(
    "S7.2-global",
    "Section 7.2",
    "Table 7 suggests that, as b·t^0.25 rises, the largest gap of the global envelopes rises for y "
    "and falls for u.",
    note(
        "It is a remark on what the table suggests. The gaps depend on t and hardly on b. Five "
        "cells of Table 7 differ from ours, but none in the two rows of the witness."
    ),
)
def global_trend() -> Checks:
    gap, first, second = written(typ - tym), TABLE_8, SECOND_OF_TABLE_7
    yield Disproof(
        "From the first row of Table 7 to the second, b·t^0.25 rises and the gap for y falls",
        Below("First row: b·t^0.25 < 300", printed.layer_in_b, 300, case=first),
        Below("Second row: b·t^0.25 > 400", 400, printed.layer_in_b, case=second),
        Below("First row: a gap above 0.15", R("0.15"), gap, {x: R("0.996")}, first),
        Below("Second row: no gap reaches 0.15", gap, R("0.15"), ALL_X, second),
        witness=f"between {first} and {second}: the gap for y falls, from above 0.15 to below it",
    )


@claim(
    "S7.2-partial",
    "Section 7.2",
    "Table 7 suggests that, as b·t^0.25 rises, the largest gap of the partial envelopes falls, "
    "both for y and for u.",
    note(
        "It is a remark on what the table suggests. The gap for y does fall down the table, and "
        "so does that for u from the second row on."
    ),
)
def partial_trend() -> Checks:
    gap, first, second = written(t * (yp - ym)), TABLE_8, SECOND_OF_TABLE_7
    yield Disproof(
        "From the first row of Table 7 to the second, b·t^0.25 rises and so does the gap for u",
        Below("First row: b·t^0.25 < 300", printed.layer_in_b, 300, case=first),
        Below("Second row: b·t^0.25 > 400", 400, printed.layer_in_b, case=second),
        Below("First row: no gap reaches 0.0047", gap, R("0.0047"), ALL_X, first),
        Below("Second row: a gap above 0.0047", R("0.0047"), gap, {x: R("0.998")}, second),
        witness=f"between {first} and {second}: the gap for u rises, from below 0.0047 to above it",
    )


@claim(
    "S7.2-decimals",
    "Sections 7.2 and 8",
    "The number of exact decimals of the partial envelopes is of the order of b·t^0.25 (read in a "
    "weak sense, as: at least half of its common logarithm).",
    false_result(
        "Section 7.2 only suggests it, but the Conclusion asserts it. In Table 7 the error falls "
        "because t does."
    ),
    title="the number of exact decimals grows like b·t^0.25",
)
def decimals() -> Checks:
    gap, allowed = written(t * (yp - ym)), printed.layer_in_b ** R(-1, 2)
    at, case = {x: 1 - R("2e-9")}, Case("5e8", "0.1")
    yield Sample(
        "The gap for u is at most 1/√(b·t^0.25)",
        AtMost("Where b·t^0.25 is 2.8e8", gap, allowed, at, case),
    )


@correction("At t = 0.1 the gap for u at x = 1/b stays at 0.0026436, from b = 500 to 5e8.")
def depends_on_t() -> Checks:
    gap = written(t * (yp - ym))
    cases = (
        Rounded("The gap", gap, "0.0026436", {x: 1 - 1 / R(b)}, Case(b, "0.1"))
        for b in ("500", "5e5", "5e8")
    )
    yield Sample("For b from 500 to 5e8", *cases)


@claim(
    "T8-range",
    "Table 8",
    "The points of Table 8 lie in the range √T ≤ y ≤ T of Propositions 5.2 and 5.3.",
    note("The paper does not say that they do, and the table's bounds hold all the same."),
)
def table_8_in_range() -> Checks:
    yield Disproof(
        "The solution lies below ỹ₊, which has already passed √T in the first row",
        Cite(global_upper),
        Below("ỹ₊ < √T", written(typ), sqrt(T), POINTS[0], TABLE_8),
        witness=f"at {TABLE_8}, 0.01 from the hot end: y < √T",
    )


@correction("The first row lies just outside and the others inside. All five enclose the solution.")
def table_8_encloses() -> Checks:
    def distance(level: Expr) -> Expr:
        """From the hot end to where the solution has fallen to `level`."""
        return travel(printed.delta, written(level) - 1)

    yield Below("The second row is inside", 1 - x, distance(sqrt(T)), POINTS[1], TABLE_8)
    for at in POINTS:
        yield Below("y passes y₊ earlier", distance(yp), 1 - x, at, TABLE_8)
        yield Below("It reaches y₋ later", 1 - x, distance(ym), at, TABLE_8)
