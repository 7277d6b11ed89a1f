"""The exact solution with its envelopes, and how far each lies from it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np
from sympy import Symbol

from hcr_maple import listing
from hcr_maple.canvas.style import BLACK, BLUE, GREY, RED, X_LABEL, StyledFigure, styled_figure
from hcr_maple.envelopes.findings import Finding
from hcr_maple.envelopes.pictures.labels import case_title, caution
from hcr_maple.envelopes.printed import ENVELOPES
from hcr_maple.envelopes.sampling import layer_points, sample
from hcr_maple.envelopes.verify import QUICK, Judge
from hcr_maple.exact.double import solve_double
from hcr_maple.theory.zero import ZeroLimit
from hcr_maple.worksheet import Worksheet

if TYPE_CHECKING:  # `solve --plot` has no use for scipy's optimisers
    from hcr_maple.envelopes.sharp.bounds import Bounds

POINTS = 400


@dataclass(frozen=True)
class Trace:
    """A bound on u, as its excess over t, at the first few of the plot's points."""

    label: str
    excess: Sequence[float]
    is_upper: bool
    dashes: str = "--"


def draw_solution(b: Fraction, t: Fraction) -> StyledFigure:
    """u with the worksheet's envelopes, each on its own range; at t = 0, with Section 6.1's."""
    xs = layer_points(b, POINTS)
    if t == 0:
        return _draw(b, t, xs, [_zero_trace(b, xs)])
    judge = Judge(Worksheet(b, t), QUICK)
    traces = worksheet_traces(judge.sheet, judge.findings(), judge.rough_partial_end(), xs)
    return _draw(b, t, xs, traces.values())


def draw_bounds(bounds: "Bounds") -> StyledFigure:
    """u with the sharp envelopes."""
    end, t = bounds.valid_x[1], bounds.t
    xs = [x * end for x in layer_points(bounds.b * end, 4 * POINTS)]
    digits = 20 + len(str(int(1 / (1 - t))))
    lower, upper = np.array([[u - t for u in bounds.at(x, digits)] for x in xs], dtype=float).T
    traces = [Trace("upper", upper, True, "-"), Trace("lower", lower, False, "--")]
    return _draw(bounds.b, t, xs, traces)


def worksheet_traces(
    sheet: Worksheet,
    findings: Mapping[str, Finding],
    partial_end: Fraction | None,
    xs: Sequence[Fraction],
) -> dict[str, Trace]:
    """The four envelopes by name, each on its own range."""
    traces = {}
    for e in ENVELOPES:
        own_xs = (x for x in xs if x <= (partial_end or 0) or not e.is_partial)
        excess = sample(sheet, listing.t * (Symbol(e.name) - 1), own_xs)
        label = e.title + (caution({e.name: findings[e.name]}) or f": {e.name}")
        traces[e.name] = Trace(label, excess, e.side > 0, "-" if e.is_partial else "--")
    return traces


def compare(
    profile: Any,
    errors: Any,
    b: Fraction,
    t: Fraction,
    xs: Sequence[Fraction],
    traces: Iterable[Trace],
) -> None:
    """Draw u and the traces on one panel, and their differences on the other."""
    x, excess = np.array(xs, dtype=float), solve_double(b, t, xs).excess
    profile.plot(x, float(t) + excess, color=GREY, alpha=0.5, linewidth=5, label="exact")
    for trace in traces:
        count, colour = len(trace.excess), RED if trace.is_upper else BLUE
        values = np.array(trace.excess)
        profile.plot(x[:count], float(t) + values, trace.dashes, color=colour, label=trace.label)
        errors.plot(x[:count], values - excess[:count], trace.dashes, color=colour)
    errors.axhline(0, color=BLACK, linewidth=0.8)
    profile.set(xscale="log", xlabel=X_LABEL, ylabel="$u$")
    errors.set(xscale="log", xlabel=X_LABEL, ylabel="envelope $-$ exact $u$")


def _draw(
    b: Fraction, t: Fraction, xs: Sequence[Fraction], traces: Iterable[Trace]
) -> StyledFigure:
    with styled_figure(columns=2) as (figure, (profile, errors)):
        compare(profile, errors, b, t, xs, traces)
        figure.legend(loc="outside lower center", ncols=3, frameon=False)
        figure.suptitle(case_title(b, t))
    return figure


def _zero_trace(b: Fraction, xs: Sequence[Fraction]) -> Trace:
    limit = ZeroLimit(b)
    return Trace("upper (Proposition 6.1)", [float(limit.envelope(x)) for x in xs], True)
