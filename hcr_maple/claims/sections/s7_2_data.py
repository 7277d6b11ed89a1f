"""Section 7.2: what the text concludes from its tables."""

from sympy import Expr, sqrt

from hcr_maple.checks import (
    AtMost,
    Below,
    Case,
    Cite,
    Digits,
    Disproof,
    Rounded,
    Sample,
)
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import false_result, misprint, note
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

LOW_B, STEEPEST = Case("70", "0.1"), Case("1e6", "2e-4")  # the first and last rows of Table 6
POINTS = [{x: 1 - R(1, 10**n)} for n in (2, 4, 6, 8, 10)]  # of Table 8
ALL_X = {x: (0, 1)}


@claim(
    "T6-layer",
    "Table 6",
    "In the third case of Table 6, b·t^0.25 is 1.89e5.",
    misprint(
        "Nothing depends on it, and Table 7 has the right value.",
        printed="b·t^0.25 is 1.89e5",
        should_read="b·t^0.25 is 1.19e5",
    ),
)
def steepest_layer() -> Checks:
    yield Digits("The third case", printed.layer_in_b, "1.89e5", case=STEEPEST, name="b·t^0.25")


@correction("In the third case of Table 6, b·t^0.25 is 1.19e5.")
def corrected_steepest_layer() -> Checks:
    yield Rounded("The third case", printed.layer_in_b, "1.19e5", case=STEEPEST, name="b·t^0.25")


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
    sides, names = (written(yp), written(typ)), ("y₊", "ỹ₊")
    yield Sample(
        "y₊ ≤ ỹ₊ at the points of Table 8",
        *(AtMost("y₊ ≤ ỹ₊", *sides, at, TABLE_8, names=names) for at in POINTS),
    )


@claim(
    "S7.2-close",
    "Section 7.2",
    "ỹ₊ and y₊ are very close, while y₋ improves much on ỹ₋ (read at the peak of the global gap, "
    "as: less than a tenth of that gap, and more than half of it).",
)
def lower_improves() -> Checks:
    gap = written(typ - tym)
    peaks = ((LOW_B, "0.028"), (TABLE_8, "0.004"), (STEEPEST, "1.5e-6"))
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
        witness=f"{first.opening()}the largest ỹ₊ − ỹ₋ is above 0.15, but {second.opening()}where "
        "b·t^0.25 is larger, it is below 0.15",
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
        witness=f"{first.opening()}the largest t·(y₊ − y₋) is below 0.0047, but {second.opening()}"
        "where b·t^0.25 is larger, it is above 0.0047",
    )


@claim(
    "S7.2-decimals",
    "Sections 7.2 and 8",
    "The number of exact decimals of the partial envelopes is of the order of b·t^0.25 (read in "
    "a weak sense, as: the gap for u is at most 1/√(b·t^0.25)).",
    false_result(
        "Section 7.2 only suggests it, but the Conclusion asserts it. In Table 7 the error falls "
        "because t does.",
        instead="the gap t·(y₊ − y₋) itself, which hardly changes with b",
    ),
    title="the exact decimals grow like b·t^0.25",
)
def decimals() -> Checks:
    gap, allowed = written(t * (yp - ym)), printed.layer_in_b ** R(-1, 2)
    at, case = {x: 1 - R("2e-9")}, Case("5e8", "0.1")
    names = "the gap t·(y₊ − y₋)", "the weak bound 1/√(b·t^0.25)"
    yield Sample(
        "The gap for u is at most 1/√(b·t^0.25)",
        AtMost("Where b·t^0.25 is 2.8e8", gap, allowed, at, case, names=names),
    )


@correction(
    "At t = 0.1, the gap for u at a distance 1/b from the hot end stays at 0.0026436, from b = "
    "500 to b = 5e8."
)
def depends_on_t() -> Checks:
    gap = written(t * (yp - ym))
    cases = (
        Rounded("The gap", gap, "0.0026436", {x: 1 - 1 / R(b)}, Case(b, "0.1"))
        for b in ("500", "5e5", "5e8")
    )
    yield Sample("For b from 500 to 5e8", *cases)


@claim(
    "T8-heading",
    "Table 8",
    "The columns of Table 8 list t·y₊(x) and t·y₋(x).",
    misprint(
        "The slip is in the headings alone. The text above the table has 1 − x, and with that all "
        "its digits are right.",
        printed="t·y_±(x)",
        should_read="t·y_±(1 − x)",
    ),
)
def table_8_heading() -> Checks:
    at, first = {x: R("0.01")}, "0.314022890404343"
    yield Digits("The first cell", written(t * yp), first, at, TABLE_8, name="t·y₊(x)")


@correction("The columns list t·y₊(1 − x) and t·y₋(1 − x), as the first row shows.")
def corrected_table_8_heading() -> Checks:
    for envelope, value in ((yp, "0.31402289040434"), (ym, "0.31186772965235")):
        yield Rounded("The first row", written(t * envelope), value, POINTS[0], TABLE_8)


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
        witness="in the first row, 0.01 from the hot end, the solution y is below √T",
    )


@correction(
    "The first row lies just outside the range, and the others inside. All five enclose the "
    "solution."
)
def table_8_encloses() -> Checks:
    def distance(level: Expr) -> Expr:
        """From the hot end to where the solution has fallen to `level`."""
        return travel(printed.delta, written(level) - 1)

    yield Below("The second row is inside", 1 - x, distance(sqrt(T)), POINTS[1], TABLE_8)
    for at in POINTS:
        yield Below("y passes y₊ earlier", distance(yp), 1 - x, at, TABLE_8)
        yield Below("It reaches y₋ later", 1 - x, distance(ym), at, TABLE_8)
