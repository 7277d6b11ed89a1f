"""How the envelopes of `hcr-maple bounds` compare with the worksheet's, and what they cost."""

from typing import Any

import hcr_maple  # its `bounds` loads scipy on first use, in the worker that needs it
from hcr_maple.canvas.style import BLACK, BLUE, ORANGE, RED, TEAL
from hcr_maple.envelopes.gaps import largest_gap
from hcr_maple.envelopes.sampling import layer_points, sample
from hcr_maple.reproduction import published
from hcr_maple.reproduction.cells import case_of
from hcr_maple.reproduction.outputs import Illustrated, Table
from hcr_maple.reproduction.pictures.drawing import (
    DISTANCE,
    Curve,
    Panel,
    floats,
    parameters,
    picture,
)
from hcr_maple.support.decimals import rounded, to_decimal
from hcr_maple.worksheet import Worksheet

_COLOURS = (RED, BLUE, TEAL, ORANGE, BLACK)
_PIECEWISE_CASES = (("500", "0.1"), ("1e6", "2e-4"), ("30", "0.9"))
_TOLERANCES = ("1e-3", "1e-5", "1e-7", "1e-9")


def gaps() -> Illustrated:
    rows, curves = [], []
    for (b, t, *_), colour in zip(published.TABLE_7, _COLOURS, strict=True):
        sheet, ours = Worksheet(b, t), hcr_maple.bounds(b, t)
        end = ours.valid_x[1]
        worksheet_gap, our_gap = largest_gap(sheet, "yp", "ym", end).y, ours.gap / ours.t
        gain = f"{float(f'{float(worksheet_gap) / our_gap:.2g}'):.0f}"
        rows.append(
            (case_of(b, t), to_decimal(worksheet_gap, 3), to_decimal(our_gap, 2, "up"), gain)
        )
        # Our fit is not unique, and its shape varies with the processor. Its bound does not.
        xs = [x * end for x in layer_points(ours.b * end, 160)]
        curves += [
            Curve(
                f"worksheet, {case_of(b, t)}",
                "",
                floats(xs),
                sample(sheet, "yp - ym", xs),
                colour,
                ":",
            ),
            Curve(
                f"bounds, {case_of(b, t)}",
                parameters(b, t),
                floats((xs[0], end)),
                floats([rounded(our_gap, 2, "up")] * 2),
                colour,
            ),
        ]
    note = (
        "One formula a side from the family (2.12), on the boundary layer, y from √T to T. "
        "Our gap is a proved upper bound. The worksheet is the listing of Table 5, and its gap is "
        "the maximum of y₊ − y₋."
    )
    return Illustrated(
        Table(("case", "worksheet's gap in y", "our gap in y", "times tighter"), rows, [note]),
        picture(
            "The worksheet's gap (dotted) and the proved bound on ours (solid)",
            "Each curve ends where y = √T.",
            Panel(DISTANCE, "gap in $y$", curves, "xy", ylim=(1e-14, 0.1), legend="lower right"),
        ),
    )


def pieces() -> Illustrated:
    counts = {
        case: [len(hcr_maple.bounds(*case, tol).pieces) for tol in _TOLERANCES]
        for case in _PIECEWISE_CASES
    }
    rows = [(case_of(*case), *map(str, numbers)) for case, numbers in counts.items()]
    curves = [
        Curve(case_of(*case), parameters(*case), floats(_TOLERANCES), numbers, colour)
        for (case, numbers), colour in zip(counts.items(), _COLOURS, strict=False)
    ]

    def mark_points(axes: Any) -> None:
        for line in axes.lines:
            line.set(marker="o", markersize=4)

    note = "The pieces with which `hcr-maple bounds --tol E` covers all of [0, 1]."
    return Illustrated(
        Table(("case", *(f"E = {tol}" for tol in _TOLERANCES)), rows, [note]),
        picture(
            "Pieces for a proved gap in $u$",
            "Each piece has four constants a side, so their number grows like E^(−1/4).",
            Panel("tolerance $E$", "pieces", curves, "xy", decorate=mark_points),
        ),
    )
