"""One run of the worksheet: its numbers, its bounds on u, their gaps, and what to beware of."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

import sympy
from mpmath import mpf
from sympy import Symbol

from hcr_maple import listing
from hcr_maple.envelopes.findings import Finding, findings_table, range_end, verdicts
from hcr_maple.envelopes.gaps import Gap, largest_gap
from hcr_maple.envelopes.printed import ENVELOPES, Envelope
from hcr_maple.envelopes.verify import QUICK, Judge
from hcr_maple.graph.arithmetic import ENGINES
from hcr_maple.support.balls import to_fraction
from hcr_maple.support.decimals import to_decimal, to_short_decimal
from hcr_maple.support.display import brief, html_table
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.inputs import Number, read_choice, read_digits, read_points
from hcr_maple.support.precision import takes_turns
from hcr_maple.support.progress import Progress, silent
from hcr_maple.support.verdicts import Verdict
from hcr_maple.theory.layer import has_boundary_layer
from hcr_maple.worksheet import MAX_DIGITS, Worksheet

TABLE_8_POINTS = tuple(Fraction(1, 10**k) for k in (2, 4, 6, 8, 10))
LAYER_NUMBER = listing.b * sympy.root(listing.t, 4)


@dataclass(frozen=True, repr=False)
class Point:
    """The four bounds on u(x), by their lines' names: None where `undefined` gives a reason."""

    x: Fraction
    bounds: Mapping[str, mpf | None]
    false_bounds: tuple[str, ...]
    in_partial_range: bool
    undefined: Mapping[str, str] = field(default_factory=dict)
    undecided_bounds: tuple[str, ...] = ()  # too close to u(x) to tell their side

    def __repr__(self) -> str:
        bounds = ", ".join(f"{name}={brief(u) or None}" for name, u in self.bounds.items())
        return f"Point(x={brief(self.x)}, {', '.join([bounds, *self.notes(self.bounds)])})"

    def notes(self, names: Iterable[str]) -> list[str]:
        """What to beware of in these bounds."""
        partial = any(e.is_partial and e.name in names for e in ENVELOPES)
        return [
            *["outside the range"] * (partial and not self.in_partial_range),
            *(f"{name} false" for name in names if name in self.false_bounds),
            *(f"{name} undecided" for name in names if name in self.undecided_bounds),
        ]


@dataclass(frozen=True, repr=False)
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

    def __repr__(self) -> str:
        given = f"b={brief(self.sheet.b)}, t={brief(self.sheet.t)}, digits={self.digits}"
        warned = "; see .warnings" * bool(self.warnings)
        return f"Survey({given}: {verdicts(self.envelopes)}{warned})"

    def _repr_html_(self) -> str:
        given = f"b = {brief(self.sheet.b)}, t = {brief(self.sheet.t)}"
        names = ("tym", "ym", "yp", "typ")
        rows = [(p.x, *map(p.bounds.get, names), ", ".join(p.notes(names))) for p in self.points]
        header = ("x", "lower (tym)", "lower (ym)", "upper (yp)", "upper (typ)", "note")
        tables = [
            html_table(f"The worksheet's bounds on u(x) at {given}", header, rows),
            findings_table("Do they hold?", self.envelopes),
        ]
        if self.warnings:
            tables.append(html_table("Warnings", (), [[text] for text in self.warnings]))
        return "".join(tables)


@takes_turns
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
    judge = Judge(sheet, QUICK)  # `verify` tries harder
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
        points.append(_point(judge, findings, place, digits, engine))

    survey = Survey(
        sheet,
        digits,
        values,
        undefined,
        sheet.evalf(LAYER_NUMBER, digits, engine=engine),
        has_boundary_layer(judge.b, judge.t),
        tuple(points),
        partial_end,
        {"global": _gap(sheet, "typ", "tym", 1), "partial": _gap(sheet, "yp", "ym", partial_end)},
        findings,
        warnings=(),
    )
    return replace(survey, warnings=tuple(dict.fromkeys(_warnings(survey))))


def _point(
    judge: Judge, findings: Mapping[str, Finding], x: Fraction, digits: int, engine: str
) -> Point:
    bounds: dict[str, mpf | None] = {}
    undefined, is_false, inside = {}, {}, bool(judge.in_partial_range(x))
    for e in ENVELOPES:
        try:
            y = Symbol(e.name)
            bounds[e.name] = judge.sheet.evalf(listing.t * y, digits, engine=engine, x=1 - x)
        except NoAnswerError as error:
            bounds[e.name], undefined[e.name] = None, str(error).replace("the expression", e.name)
            continue
        if findings[e.name].verdict is not Verdict.PROVED or (e.is_partial and not inside):
            is_false[e.name] = judge.is_false_at(e, x, digits)
    false, undecided = (tuple(n for n in is_false if is_false[n] is v) for v in (True, None))
    return Point(x, bounds, false, inside, undefined, undecided)


def _partial_end(judge: Judge) -> Fraction | None:
    try:
        return min(to_fraction(judge.partial_end()), Fraction(1))
    except NoAnswerError:
        return None


def _gap(sheet: Worksheet, upper: str, lower: str, x_end: Fraction | int | None) -> Gap | None:
    try:
        return largest_gap(sheet, upper, lower, x_end) if x_end else None
    except NoAnswerError:
        return None


def _warnings(survey: Survey) -> Iterator[str]:
    if "B" in survey.values and _is_below_one(survey.sheet, listing.B):
        B = to_decimal(survey.sheet.ball(listing.B), 3, "down")
        yield f"B = {B}, and the paper assumes B >= 1."
    for reason in survey.undefined.values():
        yield f"{reason}; the lines that need it have no value."
    for envelope in ENVELOPES:
        yield from _warnings_of(envelope, survey)


def _is_below_one(sheet: Worksheet, line: Symbol) -> bool:
    try:
        return bool(sheet.ball(line - 1, 1) < 0)
    except NoAnswerError:  # it is 1, as far as any precision shows
        return False


def _warnings_of(envelope: Envelope, survey: Survey) -> Iterator[str]:
    name, known = envelope.name, survey.undefined.values()
    reasons = {point.x: point.undefined[name] for point in survey.points if name in point.undefined}
    try:  # the cold end is always tried, since that is where an envelope leaves the reals
        survey.sheet.ball(name, x=0)
    except NoAnswerError as error:
        reasons[Fraction(1)] = str(error)
    for x, reason in reasons.items():
        if reason not in known:
            yield f"{reason} at x = {to_short_decimal(x)}."

    finding = survey.envelopes[name]
    if finding.witness:
        yield f"{name} is not a bound for these parameters: {finding.witness}."
    elif finding.verdict is not Verdict.PROVED and finding.reason not in known:
        yield f"{name} is not proved to be a bound: {finding.reason}."

    end = survey.partial_end if envelope.is_partial else None
    false = [point for point in survey.points if name in point.false_bounds]
    if claimed := [point for point in false if not end or point.in_partial_range]:
        yield f"the bound from {name} is false at x = {_places(claimed)}."
    if end and (beyond := [point for point in false if not point.in_partial_range]):
        verb = "is" if len(beyond) == 1 else "are"
        yield (
            f"x = {_places(beyond)} {verb} outside the range that the paper claims for {name},"
            f" 0 <= x <= {range_end(end)}, and the bound from {name} is false there."
        )
    if open_points := [point for point in survey.points if name in point.undecided_bounds]:
        yield f"the bound from {name} is too close to u to call at x = {_places(open_points)}."


def _places(points: Iterable[Point]) -> str:
    return ", ".join(to_short_decimal(point.x) for point in points)
