"""What `run --t 0` prints: the results of Section 6.1, since the listing needs t > 0."""

from hcr_maple.cli import output
from hcr_maple.envelopes.zero import ZeroPoint, ZeroSurvey
from hcr_maple.support.decimals import to_decimal, to_short_decimal

_MEANINGS = {
    "b": "radiation parameter",
    "t": "temperature of the cold end",
    "max_error": "largest error of the upper envelope, at x = 1",
    "Gamma": "Γ of (6.1)",
    "w_at_1": "w(1) of (6.2), with Γ",
    "r": "the exponent that separates upper from lower",
    "rho": "the ρ for which (6.3) gives that r",
    "r_rule": "r by (6.3), with ρ = 2.8",
    "r_upper": "exponent of w_upper",
    "r_lower": "exponent of w_lower",
}
_ABSENT = ("global_lower", "partial_upper", "partial_lower")  # they have no limit at t = 0
_PRESENT = ("x", "global_upper", "w", "w_upper", "w_lower")
_COLUMNS = (*_PRESENT[:2], *_ABSENT, *_PRESENT[2:])
_TABLES = {
    "Upper bounds on u(x), from Proposition 6.1 and (6.2) (x = 0 is the hot end)": _PRESENT[:3],
    "Bounds on u(x) from Procedure 6.2": ("x", "w_lower", "w_upper"),
}


def report(survey: ZeroSurvey, output_format: str) -> None:
    values, points = _values(survey), [_point(point, survey.digits) for point in survey.points]
    if output_format == "json":
        output.print_json({"values": values, "points": points})
    elif output_format == "csv":
        output.print_csv(_COLUMNS, [list(point.values()) for point in points])
    else:
        _print_tables(values, points)


def _values(survey: ZeroSurvey) -> dict[str, str]:
    return {
        "b": to_short_decimal(survey.b, survey.digits),
        "t": "0",
        **{name: to_decimal(value, survey.digits) for name, value in survey.values.items()},
        "r_upper": to_short_decimal(survey.r_upper),
        "r_lower": to_short_decimal(survey.r_lower),
    }


def _point(point: ZeroPoint, digits: int) -> dict[str, str | None]:
    bounds = {name: to_decimal(value, digits) for name, value in point.bounds.items()}
    return dict.fromkeys(_COLUMNS) | {"x": to_short_decimal(point.x, digits), **bounds}


def _print_tables(values: dict[str, str], points: list[dict[str, str | None]]) -> None:
    output.print_heading("The limit t = 0 (Section 6.1)", first=True)
    rows = [(name, value, _MEANINGS[name]) for name, value in values.items()]
    output.print_table(("name", "value", "meaning"), rows)
    for heading, names in _TABLES.items():
        output.print_heading(heading)
        output.print_table(names, [[str(point[name]) for name in names] for point in points])
