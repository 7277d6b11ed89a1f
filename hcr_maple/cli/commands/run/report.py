"""A run of the worksheet, written as a table, as JSON or as CSV."""

from fractions import Fraction
from typing import Any

from mpmath import mpf
from sympy import Symbol

from hcr_maple.cli import output
from hcr_maple.cli.commands.verify import report as verify_report
from hcr_maple.envelopes.findings import range_end, verdicts
from hcr_maple.envelopes.gaps import GAP_DIGITS, PLACE_DIGITS, Gap
from hcr_maple.envelopes.printed import ENVELOPES
from hcr_maple.support.decimals import case_text, is_short, to_decimal, to_short_decimal
from hcr_maple.survey import LAYER_NUMBER, Point, Survey
from hcr_maple.worksheet import rational_value

_CONSTANTS = {
    "typ": ("tqp", "tBp"),
    "tym": ("emm", "qmm", "Cmm", "Lmm"),
    "yp": ("ep", "qp", "Cp", "Lp"),
    "ym": ("em", "qqmm", "Cm", "Lm"),
}
_BRIEF_DIGITS, _MOST_IN_A_ROW = 15, 20


def report(survey: Survey, output_format: str) -> None:
    if output_format == "table":
        _print_table(survey)
    elif output_format == "csv":
        points = [_point(point, survey.digits) for point in survey.points]
        output.print_csv(list(points[0]), [list(point.values()) for point in points])
    else:
        output.print_json(_document(survey))
    for warning in survey.warnings:
        output.warn(warning)


def _document(survey: Survey) -> dict[str, Any]:
    digits = survey.digits
    return {
        "values": {name: to_decimal(value, digits) for name, value in survey.values.items()},
        "undefined": survey.undefined,
        "layer_number": to_decimal(survey.layer_number, digits),
        "boundary_layer": survey.has_boundary_layer,
        "points": [_point(point, digits) for point in survey.points],
        "gaps": {pair: gap and _gap(gap) for pair, gap in survey.gaps.items()},
        "envelopes": verify_report.document(survey.envelopes),
        "warnings": survey.warnings,
    }


def _point(point: Point, digits: int) -> dict[str, Any]:
    return {
        "x": to_short_decimal(point.x, digits),
        **{e.role: _number(point.bounds[e.name], digits) for e in ENVELOPES},
        "in_partial_range": point.in_partial_range,
    }


def _gap(gap: Gap) -> dict[str, str]:
    return {
        "y": to_decimal(gap.y, GAP_DIGITS),
        "u": to_decimal(gap.u, GAP_DIGITS),
        "x": to_decimal(gap.x, PLACE_DIGITS),
    }


def _number(value: mpf | None, digits: int) -> str | None:
    return None if value is None else to_decimal(value, digits)


def _print_table(survey: Survey) -> None:
    """The answer first. Long numbers follow it, since they fill many screens."""
    is_long = survey.digits > _MOST_IN_A_ROW
    _print_summary(survey)
    _print_bounds(survey, _BRIEF_DIGITS if is_long else survey.digits)
    _print_gaps(survey)
    if is_long:
        _print_bounds(survey, survey.digits)
    _print_constants(survey)


def _print_summary(survey: Survey) -> None:
    sheet, digits = survey.sheet, min(survey.digits, 6)
    assert sheet.b is not None and sheet.t is not None
    given = case_text(sheet.b, sheet.t)
    output.print_heading(f"The worksheet at {given}, to {survey.digits} digits", first=True)
    for name in sheet:
        if sheet.line(name).replaced:
            output.print_text(f"Replaced: {name} := {sheet.line(name).expr}")
    output.print_text(f"Envelopes: {verdicts(survey.envelopes)}")
    layer = "yes" if survey.has_boundary_layer else "no"
    output.print_text(f"Boundary layer: {layer} (Definition 3.4 asks for b t^(1/4) > 110)")
    B, number = _line(survey, "B", digits), _layer_number(survey, digits)
    output.print_text(f"B = {B}, b t^(1/4) = {number}; x = 0 is the hot end")


def _print_bounds(survey: Survey, digits: int) -> None:
    def bound(name: str, point: Point) -> str:
        if (value := point.bounds[name]) is None:
            return _absence(point, name)
        pinned = point.x == 0 and name in as_printed  # (2.12) starts at u = 1 exactly
        return _text(value, Fraction(1) if pinned else None, digits)

    as_printed = [e.name for e in ENVELOPES if e.has_its_form(survey.sheet)]
    pairs = [("Partial", "ym", "yp", survey.partial_end), ("Global", "tym", "typ", 1)]
    for pair, *names, end in pairs:
        span = f"for 0 <= x <= {range_end(end)}" if end else "with no range"
        output.print_heading(f"{pair} bounds on u(x), {span}, to {digits} digits")
        header = ["x", f"lower ({names[0]})", f"upper ({names[1]})", "note"]
        rows = [
            [to_short_decimal(p.x), *(bound(name, p) for name in names), ", ".join(p.notes(names))]
            for p in survey.points
        ]
        columns = 4 if any(cells[-1] for cells in rows) else 3
        output.print_table(header[:columns], [cells[:columns] for cells in rows])


def _print_constants(survey: Survey) -> None:
    digits = survey.digits
    output.print_heading("Parameters")
    output.print_pairs(
        [("B", _line(survey, "B", digits)), ("b t^(1/4)", _layer_number(survey, digits))]
    )
    for e in ENVELOPES:
        verdict = survey.envelopes[e.name].verdict
        output.print_heading(f"{e.name}, the {e.title} envelope: {verdict}")
        output.print_pairs([(name, _line(survey, name, digits)) for name in _CONSTANTS[e.name]])


def _line(survey: Survey, name: str, digits: int) -> str:
    if name in survey.undefined:
        return _absence(survey, name)
    return _text(survey.values[name], rational_value(survey.sheet, Symbol(name)), digits)


def _layer_number(survey: Survey, digits: int) -> str:
    return _text(survey.layer_number, rational_value(survey.sheet, LAYER_NUMBER), digits)


def _text(value: mpf, exact: Fraction | None, digits: int) -> str:
    """A number that is known to be a short decimal is not padded with zeros."""
    if exact is not None and is_short(exact, digits):
        return to_short_decimal(exact)
    return to_decimal(value, digits)


def _absence(result: Survey | Point, name: str) -> str:
    return "no digits" if name in result.unresolved else "not real"


def _print_gaps(survey: Survey) -> None:
    output.print_heading("Largest gaps, upper - lower, each on its own range")
    rows = [
        [pair, *(_gap(gap).values() if gap else ["none"] * 3)] for pair, gap in survey.gaps.items()
    ]
    output.print_table(["envelopes", "in y", "in u", "at x"], rows)
