"""Sharp envelopes, written as a table, as JSON, as CSV or as source code."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import click

from hcr_maple.cli import output
from hcr_maple.envelopes.sharp.arcs import Formula, Piece, paper_constants
from hcr_maple.envelopes.sharp.bounds import Bounds
from hcr_maple.envelopes.sharp.source import as_text
from hcr_maple.support.decimals import case_text, rounded, to_decimal, to_short_decimal

_SIDES = ("lower", "upper")
_POINT_KEYS = ("x", *_SIDES)
_DEFAULT_SHARES = ("0.001", "0.01", "0.1", "0.5", "1")


def report(
    bounds: Bounds,
    xs: Sequence[Fraction],
    digits: int | None,
    language: str | None,
    output_format: str,
) -> None:
    end = bounds.valid_x[1]
    if language and output_format == "table":
        click.echo(bounds.source(language), nl=False)
        return
    digits = digits or max(15, len(str(int(1 / bounds.gap))) + 5)
    xs = xs or [rounded(end * Fraction(share), 1, "down") for share in _DEFAULT_SHARES]
    rows = [_row(bounds, x, digits) for x in xs]
    if output_format == "json":
        output.print_json(_document(bounds, rows, language))
    elif output_format == "csv":
        output.print_csv(_POINT_KEYS, rows)
    else:
        _print_formulas(bounds)
        output.print_heading("Bounds on u(x), rounded outwards")
        output.print_table(_POINT_KEYS, [[cell or "out of range" for cell in row] for row in rows])
    if any(x > end for x in xs):
        output.warn(f"the formulas end at x = {to_short_decimal(end)}; --tol covers all of [0, 1].")


def _row(bounds: Bounds, x: Fraction, digits: int) -> list[str | None]:
    if x > bounds.valid_x[1]:
        return [to_short_decimal(x, digits), None, None]
    return [to_short_decimal(x, digits), *(to_decimal(u, digits) for u in bounds.at(x, digits))]


def _document(bounds: Bounds, rows: list[list[str | None]], language: str | None) -> dict[str, Any]:
    return {
        "gap": to_short_decimal(bounds.gap),
        "valid_x": [to_short_decimal(x) for x in bounds.valid_x],
        "pieces": [_piece(piece) for piece in bounds.pieces],
        "points": [dict(zip(_POINT_KEYS, row, strict=True)) for row in rows],
        **({"source": bounds.source(language)} if language else {}),
    }


def _piece(piece: Piece) -> dict[str, Any]:
    return {
        **{key: to_short_decimal(getattr(piece, key)) for key in ("x_from", "x_to", "gap")},
        **{side: _formula(getattr(piece, side)) for side in _SIDES},
    }


def _formula(f: Formula) -> dict[str, Any]:
    constants = {key: to_short_decimal(getattr(f, key)) for key in ("power", "x0", *"acdk")}
    return {"formula": as_text(f), **constants, "function": f.function, "clipped": f.clipped}


def _print_formulas(bounds: Bounds) -> None:
    given = case_text(bounds.b, bounds.t)
    output.print_heading(f"Proved envelopes of u at {given}", first=True)
    output.print_pairs(
        [
            ("range", f"0 <= x <= {to_short_decimal(bounds.valid_x[1])} (x = 0 is the hot end)"),
            ("gap", f"upper - lower <= {to_short_decimal(bounds.gap)}"),
            ("pieces", str(len(bounds.pieces))),
        ]
    )
    for piece in bounds.pieces:
        output.print_heading(
            f"{to_short_decimal(piece.x_from)} <= x <= {to_short_decimal(piece.x_to)}"
        )
        output.print_pairs([(side, _foldable(getattr(piece, side))) for side in _SIDES])
    constants = {
        side: paper_constants(getattr(bounds.pieces[0], side), bounds.t) for side in _SIDES
    }
    if rows := [[side, *(to_decimal(c, 10) for c in cs)] for side, cs in constants.items() if cs]:
        output.print_heading("The same in the terms of (2.12), rounded and so not proved")
        output.print_table(["envelope", "B~", "C", "epsilon"], rows)


def _foldable(f: Formula) -> str:
    """Lines are folded at spaces, and the fraction bar is the best place."""
    return as_text(f).replace(")/(", ") / (")
