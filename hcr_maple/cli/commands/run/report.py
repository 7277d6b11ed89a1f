"""A run of the worksheet, written as a table, as JSON or as CSV."""

from typing import Any

from mpmath import mpf

from hcr_maple.cli import output
from hcr_maple.cli.commands.verify import report as verify_report
from hcr_maple.envelopes.gaps import GAP_DIGITS, PLACE_DIGITS, Gap
from hcr_maple.envelopes.printed import ENVELOPES
from hcr_maple.support.decimals import case_text, to_decimal, to_short_decimal
from hcr_maple.survey import Point, Survey

_CONSTANTS = {
    "typ": ("tqp", "tBp"),
    "tym": ("emm", "qmm", "Cmm", "Lmm"),
    "yp": ("ep", "qp", "Cp", "Lp"),
    "ym": ("em", "qqmm", "Cm", "Lm"),
}
_NOT_REAL = "not real"


def report(survey: Survey, output_format: str) -> None:
    if output_format == "table":
        _print_parameters(survey)
        _print_bounds(survey, "Global", "typ", "tym")
        _print_bounds(survey, "Partial", "yp", "ym")
        _print_gaps(survey)
    elif output_format == "csv":
        points = [_point(point, survey.digits) for point in survey.points]
        output.print_csv(list(points[0]), [list(point.values()) for point in points])
    else:
        output.print_json(_document(survey))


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


def _print_parameters(survey: Survey) -> None:
    def line(name: str) -> tuple[str, str]:
        return name, _number(survey.values.get(name), survey.digits) or _NOT_REAL

    sheet = survey.sheet
    assert sheet.b is not None and sheet.t is not None
    given = case_text(sheet.b, sheet.t)
    output.print_heading(f"The worksheet at {given}, to {survey.digits} digits", first=True)
    output.print_pairs([line("B"), ("b t^(1/4)", to_decimal(survey.layer_number, survey.digits))])
    layer = "yes" if survey.has_boundary_layer else "no"
    output.print_text(f"Boundary layer: {layer} (Definition 3.4 asks for b t^(1/4) > 110)")
    for name in sheet:
        if sheet.line(name).replaced:
            output.print_text(f"Replaced: {name} := {sheet.line(name).expr}")
    for e in ENVELOPES:
        verdict = survey.envelopes[e.name].verdict
        output.print_heading(f"{e.name}, the {e.title} envelope: {verdict}")
        output.print_pairs([line(name) for name in _CONSTANTS[e.name]])


def _print_bounds(survey: Survey, pair: str, upper: str, lower: str) -> None:
    def row(point: Point) -> list[str]:
        bounds = (_number(point.bounds[name], survey.digits) for name in (lower, upper))
        notes = [f"{name} false" for name in (lower, upper) if name in point.false_bounds]
        if pair == "Partial" and not point.in_partial_range:
            notes.insert(0, "outside the range")
        return [to_short_decimal(point.x), *(b or _NOT_REAL for b in bounds), ", ".join(notes)]

    end = survey.partial_end if pair == "Partial" else 1
    span = f"for 0 <= x <= {verify_report.range_end(end)}" if end else "with no range"
    output.print_heading(f"{pair} bounds on u(x), {span} (x = 0 is the hot end)")
    header = ["x", f"lower ({lower})", f"upper ({upper})", "note"]
    rows = [row(point) for point in survey.points]
    columns = 4 if any(cells[-1] for cells in rows) else 3
    output.print_table(header[:columns], [cells[:columns] for cells in rows])


def _print_gaps(survey: Survey) -> None:
    output.print_heading("Largest gaps, upper - lower, each on its own range")
    rows = [
        [pair, *(_gap(gap).values() if gap else ["none"] * 3)] for pair, gap in survey.gaps.items()
    ]
    output.print_table(["envelopes", "in y", "in u", "at x"], rows)
