"""One run of the worksheet: its numbers, its bounds on u, their gaps, and what to beware of."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

import sympy
from mpmath import mpf
from sympy import Symbol

from hcr_maple import listing
from hcr_maple.envelopes.gaps import Gap, largest_gap
from hcr_maple.envelopes.printed import ENVELOPES
from hcr_maple.envelopes.verify import EFFORTS, Finding, Judge
from hcr_maple.graph.arithmetic import ENGINES
from hcr_maple.support.balls import to_ball, to_fraction
from hcr_maple.support.decimals import to_decimal, to_short_decimal
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.inputs import Number, read_choice, read_digits, read_points
from hcr_maple.support.progress import Progress, silent
from hcr_maple.support.verdicts import Verdict
from hcr_maple.theory.layer import has_boundary_layer
from hcr_maple.worksheet import MAX_DIGITS, Worksheet

TABLE_8_POINTS = tuple(Fraction(1, 10**k) for k in (2, 4, 6, 8, 10))


@dataclass(frozen=True)
class Point:
    """The four bounds on u(x), by their lines' names: None where one is not a real number."""

    x: Fraction
    bounds: Mapping[str, mpf | None]
    false_bounds: tuple[str, ...]
    in_partial_range: bool


@dataclass(frozen=True)
class Survey:
    """What `run` found. A line that is a number is either in `values` or in `undefined`."""

    sheet: Worksheet
    digits: int
    values: Mapping[str, mpf]
    undefined: Mapping[str, str]
    layer_number: mpf  # b·t^(1/4)
    has_boundary_layer: bool
    points: tuple[Point, ...]
    partial_end: Fraction | None  # the partial envelopes are meant for 0 ≤ x ≤ partial_end
    gaps: Mapping[str, Gap | None]  # "global" and "partial", each on its own range
    envelopes: Mapping[str, Finding]
    warnings: tuple[str, ...]


def run(
    b: Number,
    t: Number,
    digits: int | str = 15,
    x: Iterable[Number] = TABLE_8_POINTS,
    *,
    engine: str = "mpmath",
    changes: Mapping[str, Number] | None = None,
    progress: Progress = silent,
) -> Survey:
    """Evaluate the whole worksheet, and bound u at the points `x` (0 is the hot end).

    >>> point = run(500, "0.1", x=["0.01"]).points[0]
    >>> print(point.bounds["ym"], point.in_partial_range)
    0.31186772965235 False
    """
    sheet, xs = Worksheet(b, t, changes), read_points(x)
    digits, engine = read_digits(digits, MAX_DIGITS), read_choice(engine, "engine", ENGINES)
    judge = Judge(sheet, EFFORTS[:2])  # `verify` tries harder
    findings = {envelope.name: judge.finding(envelope) for envelope in ENVELOPES}
    partial_end = _partial_end(judge)

    numbers = [name for name in sheet if not sheet.variables(name)]
    values, undefined = {}, {}
    for done, name in enumerate(numbers):
        progress(done, len(numbers) + len(xs))
        try:
            values[name] = sheet.evalf(Symbol(name), digits, engine=engine)
        except NoAnswerError as error:
            undefined[name] = str(error)

    points = []
    for done, place in enumerate(xs, len(numbers)):
        progress(done, len(numbers) + len(xs))
        bounds = {e.name: e.bound(sheet, place, digits, engine) for e in ENVELOPES}
        inside = partial_end is not None and place <= partial_end
        doubted = [
            e
            for e in ENVELOPES
            if findings[e.name].verdict is not Verdict.PROVED or (e.is_partial and not inside)
        ]
        false = tuple(e.name for e in doubted if judge.witness(e, [place]))
        points.append(Point(place, bounds, false, inside))

    return Survey(
        sheet,
        digits,
        values,
        undefined,
        sheet.evalf(listing.b * sympy.root(listing.t, 4), digits, engine=engine),
        has_boundary_layer(judge.b, judge.t),
        tuple(points),
        partial_end,
        {"global": _gap(sheet, "typ", "tym", 1), "partial": _gap(sheet, "yp", "ym", partial_end)},
        findings,
        tuple(dict.fromkeys(_warnings(sheet, values, undefined, findings, points))),
    )


def _partial_end(judge: Judge) -> Fraction | None:
    try:
        return to_fraction(judge.partial_end())
    except NoAnswerError:
        return None


def _gap(sheet: Worksheet, upper: str, lower: str, x_end: Fraction | int | None) -> Gap | None:
    try:
        return largest_gap(sheet, upper, lower, x_end) if x_end else None
    except NoAnswerError:
        return None


def _warnings(
    sheet: Worksheet,
    values: Mapping[str, mpf],
    undefined: Mapping[str, str],
    findings: Mapping[str, Finding],
    points: list[Point],
) -> Iterator[str]:
    if "B" in values and to_ball(values["B"]) < 1:
        yield f"B = {to_decimal(values['B'], 3, 'down')}, and the paper assumes B >= 1."
    for reason in undefined.values():
        yield f"{reason}; the lines that need it have no value."
    for name, finding in findings.items():
        # The cold end is always tried, since that is where an envelope leaves the reals.
        for x in [*(point.x for point in points if point.bounds[name] is None), Fraction(1)]:
            try:
                sheet.ball(name, x=1 - x)
            except NoAnswerError as error:
                if str(error) not in undefined.values():
                    yield f"{error} at x = {to_short_decimal(x)}."
        if finding.witness:
            yield f"{name} is not a bound for these parameters: {finding.witness}."
        elif finding.verdict is not Verdict.PROVED and finding.reason not in undefined.values():
            yield f"{name} is not proved to be a bound: {finding.reason}."
        if xs := [to_short_decimal(point.x) for point in points if name in point.false_bounds]:
            yield f"the bound from {name} is false at x = {', '.join(xs)}."
