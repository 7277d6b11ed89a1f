"""What `run --t 0` prints: the results of Section 6.1, since the listing needs t > 0."""

from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

from hcr_maple.cli import output
from hcr_maple.exact.proved import landmarks
from hcr_maple.support.decimals import to_decimal, to_short_decimal
from hcr_maple.support.inputs import read_b, read_digits, read_points
from hcr_maple.theory.zero import MAX_DIGITS, ZeroLimit

_RULE_FROM = 10  # the smallest b for which the paper uses (6.3)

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


def report(b: str, x: Sequence[str], digits: str, output_format: str, plot: Path | None) -> None:
    exact_b, xs, count = read_b(b), read_points(x), read_digits(digits, MAX_DIGITS)
    limit, xs = ZeroLimit(b, count), xs or landmarks(exact_b)
    with output.progress_bar("t = 0") as progress:
        values, points = _values(limit, exact_b, count), []
        for done, point in enumerate(xs, 1):
            points.append(_point(limit, point, count))
            progress(done, len(xs))
    if plot:
        from hcr_maple.plots.zero import plot_zero_limit

        plot_zero_limit(exact_b, plot)
    if output_format == "json":
        output.print_json({"values": values, "points": points})
    elif output_format == "csv":
        output.print_csv(_COLUMNS, [list(point.values()) for point in points])
    else:
        _print_tables(values, points)


def _values(limit: ZeroLimit, b: Fraction, digits: int) -> dict[str, str]:
    computed = {
        "max_error": limit.envelope(1),
        "Gamma": limit.Gamma,
        "w_at_1": limit.w(1),
        "r": limit.separating_exponent,
        "rho": limit.rho,
    }
    if b >= _RULE_FROM:
        computed["r_rule"] = limit.exponent_by_rule()
    r_lower, r_upper = limit.enclosing_exponents
    return {
        "b": to_short_decimal(b, digits),
        "t": "0",
        **{name: to_decimal(value, digits) for name, value in computed.items()},
        "r_upper": to_short_decimal(r_upper),
        "r_lower": to_short_decimal(r_lower),
    }


def _point(limit: ZeroLimit, x: Fraction, digits: int) -> dict[str, str | None]:
    r_lower, r_upper = limit.enclosing_exponents
    curves = (limit.envelope(x), limit.w(x), limit.w(x, r_upper), limit.w(x, r_lower))
    texts = (to_short_decimal(x, digits), *(to_decimal(value, digits) for value in curves))
    return dict.fromkeys(_COLUMNS) | dict(zip(_PRESENT, texts, strict=True))


def _print_tables(values: dict[str, str], points: list[dict[str, str | None]]) -> None:
    output.print_heading("The limit t = 0 (Section 6.1)", first=True)
    rows = [(name, value, _MEANINGS[name]) for name, value in values.items()]
    output.print_table(("name", "value", "meaning"), rows)
    for heading, names in _TABLES.items():
        output.print_heading(heading)
        output.print_table(names, [[str(point[name]) for name in names] for point in points])
