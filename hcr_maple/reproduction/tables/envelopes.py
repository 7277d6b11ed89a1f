"""Tables 6, 7 and 8, which compare the listing's envelopes."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count

from flint import arb

from hcr_maple.envelopes.gaps import Gap, largest_gap
from hcr_maple.exact.proved import solve
from hcr_maple.reproduction import published
from hcr_maple.reproduction.cells import (
    UNEXPLAINED,
    Cell,
    case_of,
    compare,
    ends,
    unanimous,
    within_one_unit,
)
from hcr_maple.reproduction.outputs import Table
from hcr_maple.support.decimals import to_decimal, to_short_decimal
from hcr_maple.theory import formulas
from hcr_maple.theory.layer import has_boundary_layer
from hcr_maple.worksheet import Worksheet

_PAIRS = {"global": ("typ", "tym"), "partial": ("yp", "ym")}
_PAST_THE_PEAK = Fraction("1.4e-5")  # chosen to fit the last row of Table 7
_TABLE_8_DIGITS = 18


def table_6() -> Table:
    cells: list[Cell] = []
    for b, t, B, layer, answer in published.TABLE_6:
        cells += _parameters(b, t, B, layer, "it is a misprint, and Table 7 has the right value")
        verdict = "yes" if has_boundary_layer(b, t) else "no"
        cells.append(compare(case_of(b, t), "boundary layer", answer, verdict))
    return Table.comparing(cells, "Table 7 prints 1.19e5 for the b·t^0.25 of the third case.")


def table_7() -> Table:
    cells: list[Cell] = []
    places = []
    for b, t, B, layer, *printed in published.TABLE_7:
        gaps = [largest_gap(Worksheet(b, t), *pair) for pair in _PAIRS.values()]
        cells += _parameters(b, t, B, layer)
        cells += _gaps(b, t, "global", gaps[0], *printed[:2])
        cells += _gaps(b, t, "partial", gaps[1], *printed[2:])
        places.append((case_of(b, t), *(to_decimal(gap.x, 3) for gap in gaps)))
    return Table.comparing(
        cells,
        "Each gap is the largest over all of [0, 1]. It peaks at this distance from the hot end:",
        Table(("case", *_PAIRS), places),
        _missed_peak(),
    )


def table_8() -> Table:
    sheet = Worksheet(*published.TABLE_8_CASE)
    exact, cells = solve(*published.TABLE_8_CASE, _TABLE_8_DIGITS), []
    for x, *printed, decimals in published.TABLE_8:
        upper, lower = (sheet.ball(f"t*{y}", 30, x=1 - Fraction(x)) for y in _PAIRS["partial"])
        cells += [
            compare(f"x = {x}", "t·y₊(1 − x)", printed[0], upper, digits=_TABLE_8_DIGITS),
            compare(f"x = {x}", "exact u(x)", None, exact.u(x), digits=_TABLE_8_DIGITS),
            compare(f"x = {x}", "t·y₋(1 − x)", printed[1], lower, digits=_TABLE_8_DIGITS),
            compare(f"x = {x}", "exact decimals", decimals, _shared_decimals(upper, lower)),
        ]
    return Table.comparing(
        cells,
        f"For {case_of(*published.TABLE_8_CASE)}. The paper heads its columns t·y(x) and lists "
        "t·y(1 − x), truncated and not rounded. The exact decimals are those that both bounds "
        "share. The exact solution is added here, and its digits are proved.",
    )


def _shared_decimals(upper: arb, lower: arb) -> int:
    def shared(high: Fraction, low: Fraction) -> int:
        return next(n for n in count() if int(high * 10 ** (n + 1)) != int(low * 10 ** (n + 1)))

    return unanimous(shared(high, low) for high in ends(upper) for low in ends(lower))


def _parameters(b: str, t: str, B: str, layer: str, why: str = UNEXPLAINED) -> Iterator[Cell]:
    sheet, case = Worksheet(b, t), case_of(b, t)
    yield compare(case, "B", B, sheet.ball("B"))
    yield compare(case, "b·t^0.25", layer, sheet.ball(formulas.layer_in_b), why=why)


def _gaps(b: str, t: str, kind: str, gap: Gap, in_y: str, in_u: str) -> Iterator[Cell]:
    why = UNEXPLAINED
    if within_one_unit(in_y, gap.y) and Fraction(in_y) * Fraction(t) == Fraction(in_u):
        why = f"it is t times the rounded {in_y}"
    elif gap.x < _PAST_THE_PEAK:
        why = "the source was probably a plot that missed the narrow peak"
    yield compare(case_of(b, t), f"{kind} gap of y", in_y, gap.y, why=why)
    yield compare(case_of(b, t), f"{kind} gap of u", in_u, gap.u, why=why)


def _missed_peak() -> str:
    b, t, _, _, *printed = published.TABLE_7[-1]
    sheet = Worksheet(b, t)
    there = [
        to_decimal(sheet.ball(f"{scale}*({upper} - {lower})", x=1 - _PAST_THE_PEAK), 4)
        for upper, lower in _PAIRS.values()
        for scale in ("1", "t")
    ]
    return (
        f"In the last row the peaks are too close to the hot end for a plot over [0, 1] to meet "
        f"them. At {to_short_decimal(_PAST_THE_PEAK)} from it the gaps are {', '.join(there)}, "
        f"against the printed {', '.join(printed)}. One place thus accounts for all four, if "
        f"{printed[0]} has lost a leading 2, as the printed {printed[1]} for t times it suggests. "
        "The place was chosen to fit, so this cause is likely and not certain."
    )
