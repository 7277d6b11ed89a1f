"""One run of the worksheet: its numbers, its bounds on u, their gaps, and what to beware of."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from os import PathLike
from typing import TYPE_CHECKING

import sympy
from mpmath import mpf
from sympy import Symbol

from hcr_maple import listing
from hcr_maple.envelopes.findings import Finding, findings_table, range_end, verdicts
from hcr_maple.envelopes.gaps import Gap, largest_gap
from hcr_maple.envelopes.printed import ENVELOPES, PAIRS, Envelope
from hcr_maple.envelopes.verify import QUICK, Judge
from hcr_maple.envelopes.zero import ZeroSurvey, zero_survey
from hcr_maple.exact.proved import landmarks
from hcr_maple.graph.arithmetic import ENGINES
from hcr_maple.graph.evaluate import UnresolvedError
from hcr_maple.support.decimals import to_decimal, to_short_decimal
from hcr_maple.support.display import brief, html_table
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import Number, read_b, read_choice, read_digits, read_points, read_t
from hcr_maple.support.precision import takes_turns
from hcr_maple.support.progress import Progress, silent
from hcr_maple.support.verdicts import Verdict
from hcr_maple.theory import zero
from hcr_maple.theory.layer import has_boundary_layer
from hcr_maple.worksheet import MAX_DIGITS, Worksheet

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TABLE_8_POINTS = tuple(Fraction(1, 10**k) for k in (2, 4, 6, 8, 10))
LAYER_NUMBER = listing.b * sympy.root(listing.t, 4)


@dataclass(frozen=True, repr=False)
class Point:
    """The worksheet's four bounds on u(x), at one point."""

    x: Fraction  #: The point. The hot end is x = 0.
    #: The bounds, by their names in the listing. `tym` and `typ` are the global lower and upper
    #: bound, and `ym` and `yp` are the partial ones. A bound with no value is None.
    bounds: Mapping[str, mpf | None]
    #: The names of the bounds that are proved to lie on the wrong side of u here.
    false_bounds: tuple[str, ...]
    in_partial_range: bool  #: Whether the paper claims `ym` and `yp` at this point.
    #: The reason for each bound that is None.
    undefined: Mapping[str, str] = field(default_factory=dict)
    #: The names of the bounds that are too close to u to tell their side.
    undecided_bounds: tuple[str, ...] = ()
    #: The names in `undefined` for which no precision gave digits, so that they may still have a
    #: value. The others are not real numbers.
    unresolved: tuple[str, ...] = ()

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
    """What `run` returns for t > 0: the worksheet's numbers, its bounds on u and their verdicts."""

    sheet: Worksheet  #: The `Worksheet` that was run, with its formulas.
    digits: int  #: How many significant digits each value and each bound has.
    #: The value of each line of the listing that is a number, by its MAPLE name.
    values: Mapping[str, mpf]
    #: The reason, for each such line that has no value and so is not in `values`.
    undefined: Mapping[str, str]
    layer_number: mpf  #: The number b·t^(1/4).
    has_boundary_layer: bool  #: Whether that number is large enough for Definition 3.4.
    points: tuple[Point, ...]  #: The bounds on u at each x, in the order given.
    #: The paper claims the partial envelopes for 0 ≤ x ≤ `partial_end`, where the exact y lies
    #: between 1/`sss` and T. It is None if there is no such range.
    partial_end: Fraction | None
    #: The largest gap of the "global" and of the "partial" pair of envelopes, each on its own
    #: range, or None where the pair has no values.
    gaps: Mapping[str, Gap | None]
    #: A finding on each of `typ`, `tym`, `yp` and `ym`, which says whether it is a bound. `verify`
    #: tries harder on one that is undecided here.
    envelopes: Mapping[str, Finding]
    warnings: tuple[str, ...]  #: What to beware of, in sentences, such as a bound that is false.
    #: The names in `undefined` for which no precision gave digits, so that they may still have a
    #: value. The others are not real numbers.
    unresolved: tuple[str, ...] = ()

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

    def plot(self, file: str | PathLike[str] | None = None) -> "Figure":
        """Draw the listing's last line, as `run --plot` does, and return matplotlib's figure.

        One panel has the two gaps and the other the partial envelopes, with a cross where an
        envelope is false. With `file`, a .png, .pdf or .svg, the picture is written there and
        opens no window.
        """
        from hcr_maple.envelopes.pictures.listing import draw_listing

        return draw_listing(self.sheet, self.envelopes, self.partial_end).deliver(file)


@takes_turns
def run(
    b: Number,
    t: Number,
    digits: int | str = 15,
    x: Iterable[Number] | None = None,
    *,
    engine: str = "mpmath",
    changes: Mapping[str, Number] | None = None,
    progress: Progress = silent,
) -> Survey | ZeroSurvey:
    """Run the paper's MAPLE worksheet (Table 5), and say whether its bounds on u hold.

    The worksheet needs t > 0. At t = 0 the result is a `ZeroSurvey`, with the bounds of the
    paper's Section 6.1.

    :param b: The radiation parameter, from 1e-6 to 1e12.
    :param t: The temperature of the cold end, with 0 ≤ t < 1. Numbers are taken exactly, so `0.1`,
        `"0.1"` and `"1/10"` all mean one tenth.
    :param digits: How many significant digits to give, at most 100000, or 2000 at t = 0.
    :param x: The points of [0, 1] at which to bound u, with 0 the hot end. By default they are
        those of Table 8, and at t = 0 they run from the boundary layer to the cold end.
    :param engine: "mpmath" checks the digits by an estimate of the rounding errors. "arb" proves
        them, and is faster.
    :param changes: Lines of the listing to replace, each by a number or by a formula as text, such
        as `{"sss": "t^(3/4)", "emm": 0.75}`.
    :param progress: A function that is told the work done and the work in all, now and then.
    :raises InputError: An argument is out of its range, or a formula cannot be read.

    >>> point = run(500, "0.1", x=["0.01"]).points[0]
    >>> print(point.bounds["ym"], point.in_partial_range)
    0.31186772965235 False
    """
    b, t, engine = read_b(b), read_t(t), read_choice(engine, "engine", ENGINES)
    digits = read_digits(digits, MAX_DIGITS if t else zero.MAX_DIGITS)
    xs = read_points(x) if x is not None else TABLE_8_POINTS if t else landmarks(b)
    if t:
        return _survey(Worksheet(b, t, changes), digits, xs, engine, progress)
    if changes:
        raise InputError("changes", ", ".join(changes), "needs the worksheet, and so t > 0")
    return zero_survey(b, digits, xs, progress)


def _survey(
    sheet: Worksheet, digits: int, xs: Sequence[Fraction], engine: str, progress: Progress
) -> Survey:
    judge = Judge(sheet, QUICK)  # `verify` tries harder
    findings, partial_end = judge.findings(), judge.rough_partial_end()

    numbers = [name for name in sheet if not sheet.variables(name)]
    values, errors = {}, {}
    for done, name in enumerate(numbers):
        progress(done, len(numbers) + len(xs))
        try:
            values[name] = sheet.evalf(Symbol(name), digits, engine=engine)
        except NoAnswerError as error:
            errors[name] = error

    points = []
    for done, place in enumerate(xs, len(numbers)):
        progress(done, len(numbers) + len(xs))
        points.append(_point(judge, findings, place, digits, engine))

    survey = Survey(
        sheet,
        digits,
        values,
        {name: str(error) for name, error in errors.items()},
        sheet.evalf(LAYER_NUMBER, digits, engine=engine),
        has_boundary_layer(judge.b, judge.t),
        tuple(points),
        partial_end,
        {pair: _gap(sheet, pair, end) for pair, end in (("global", 1), ("partial", partial_end))},
        findings,
        warnings=(),
        unresolved=_unresolved(errors),
    )
    return replace(survey, warnings=tuple(dict.fromkeys(_warnings(survey))))


def _point(
    judge: Judge, findings: Mapping[str, Finding], x: Fraction, digits: int, engine: str
) -> Point:
    bounds: dict[str, mpf | None] = {}
    errors, is_false, inside = {}, {}, bool(judge.in_partial_range(x))
    for e in ENVELOPES:
        try:
            y = Symbol(e.name)
            bounds[e.name] = judge.sheet.evalf(listing.t * y, digits, engine=engine, x=1 - x)
        except NoAnswerError as error:
            bounds[e.name], errors[e.name] = None, error
            continue
        if findings[e.name].verdict is not Verdict.PROVED or (e.is_partial and not inside):
            is_false[e.name] = judge.is_false_at(e, x, digits)
    false, undecided = (tuple(n for n in is_false if is_false[n] is v) for v in (True, None))
    undefined = {name: str(error).replace("the expression", name) for name, error in errors.items()}
    return Point(x, bounds, false, inside, undefined, undecided, _unresolved(errors))


def _unresolved(errors: Mapping[str, NoAnswerError]) -> tuple[str, ...]:
    return tuple(name for name, error in errors.items() if isinstance(error, UnresolvedError))


def _gap(sheet: Worksheet, pair: str, x_end: Fraction | int | None) -> Gap | None:
    try:
        return largest_gap(sheet, *PAIRS[pair], x_end) if x_end else None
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
