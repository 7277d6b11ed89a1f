"""What the notebook worksheets/sliders.ipynb shows for one position of its sliders."""

import io
from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from html import escape
from typing import Any

import numpy as np

from hcr_maple.canvas.style import BLACK, TEAL, X_LABEL, StyledFigure, styled_figure
from hcr_maple.envelopes.findings import Witness, findings_table
from hcr_maple.envelopes.gaps import PLACE_DIGITS, largest_gap_near
from hcr_maple.envelopes.pictures.labels import case_title
from hcr_maple.envelopes.pictures.profile import compare, worksheet_traces
from hcr_maple.envelopes.printed import ENVELOPES, PAIRS
from hcr_maple.envelopes.sampling import layer_points
from hcr_maple.envelopes.verify import QUICK, Judge
from hcr_maple.support.decimals import to_decimal
from hcr_maple.support.display import brief, html_table
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import Number
from hcr_maple.worksheet import Worksheet

_POINTS, _DPI = 140, 130
_SEARCHED = 4  # of the highest points, so that two peaks of nearly one height are both climbed
_NONE = "no value"
_INCHES = (10, 3.6)
_MARGINS = {"left": 0.07, "right": 0.98, "top": 0.87, "bottom": 0.3, "wspace": 0.36}
# A widget's tables get none of the notebook's spacing.
_SPACING = "<style>.hcr td, .hcr th {padding: 0 1.5em 0 0; line-height: 1.6}</style>"


def view(b: Number, t: Number, changes: Mapping[str, Number] | None = None) -> tuple[bytes, str]:
    """The picture as PNG, and the verdicts and the gaps as HTML.

    A failure comes back as its message and no picture. Raised, it would go to Jupyter's log, and
    the reader would take the last picture for this one.
    """
    try:
        figure, tables = figure_and_tables(Worksheet(b, t, changes))
    except (InputError, NoAnswerError) as error:
        return b"", f"<p><b>There is no answer here.</b> {escape(str(error))}</p>"
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=_DPI)
    return picture.getvalue(), tables


def figure_and_tables(sheet: Worksheet) -> tuple[StyledFigure, str]:
    """The panels show u with its envelopes, their distances from u, and the gaps between them."""
    judge = Judge(sheet, QUICK)
    findings, end = judge.findings(), judge.rough_partial_end()
    witnesses = {name: finding.witness for name, finding in findings.items() if finding.witness}
    marked = filter(None, (end, *(witness.x for witness in witnesses.values())))
    xs = sorted({*layer_points(judge.b, _POINTS), *marked})
    traces = worksheet_traces(sheet, findings, end, xs)
    gaps = {
        pair: np.subtract(traces[upper].excess, traces[lower].excess)
        for pair, (upper, lower) in PAIRS.items()
    }

    with styled_figure(columns=3) as (figure, (profile, errors, widths)):
        compare(profile, errors, judge.b, judge.t, xs, traces.values())
        _mark(errors, witnesses)
        _draw_gaps(widths, xs, gaps)
        figure.legend(loc="lower center", ncols=4, frameon=False)
        figure.suptitle(case_title(judge.b, judge.t))
        _make_quick(figure, float(xs[0]))

    rows = [(pair, *_largest(sheet, pair, xs, gap)) for pair, gap in gaps.items()]
    verdicts = findings_table(f"Do the envelopes bound u? {_about_B(sheet)}", findings)
    largest = html_table("The largest gaps", ("envelopes", "in u", "in y = u/t", "at x"), rows)
    return figure, f'{_SPACING}<div class="hcr">{verdicts}{largest}</div>'


def _draw_gaps(axes: Any, xs: list[Fraction], gaps: Mapping[str, np.ndarray]) -> None:
    for (pair, gap), dashes in zip(gaps.items(), ("--", "-"), strict=True):
        label = f"{pair} gap: {' − '.join(PAIRS[pair]) if np.isfinite(gap).any() else _NONE}"
        axes.plot(np.array(xs[: len(gap)], dtype=float), gap, dashes, color=TEAL, label=label)
    axes.axhline(0, color=BLACK, linewidth=0.8)
    axes.set(xscale="log", xlabel=X_LABEL, ylabel="gap in $u$")


def _mark(errors: Any, witnesses: Mapping[str, Witness]) -> None:
    """A cross on each refuted envelope, where it is on the wrong side of u."""
    sides = {e.name: e.side for e in ENVELOPES}
    if crosses := [(w.x, -sides[name] * w.margin) for name, w in witnesses.items() if w.x]:
        x, y = np.array(crosses, dtype=float).T
        errors.plot(x, y, "X", color=BLACK, clip_on=False, label="false here")


def _make_quick(figure: StyledFigure, x_from: float) -> None:
    """Do without automatic margins and most typeset ticks, which would double a move's time.

    Fixed margins also keep the panels still while the sliders move.
    """
    figure.set_layout_engine(None)
    figure.set_size_inches(_INCHES)
    figure.subplots_adjust(**_MARGINS)
    for axes in figure.axes:
        axes.minorticks_off()
        axes.locator_params("x", numticks=6)
        axes.set_xlim(x_from, 1)
        axes.ticklabel_format(axis="y", useMathText=False)


def _largest(sheet: Worksheet, pair: str, xs: list[Fraction], gap: np.ndarray) -> list[object]:
    """A row of the table. The curve shows where to search, which spares `run`'s own scan."""
    highest = np.argsort(-np.abs(gap))[:_SEARCHED]  # nan sorts last
    near = {xs[i] for top in highest for i in (top - 1, top, top + 1) if 0 <= i < len(gap)}
    with suppress(NoAnswerError):
        if np.isfinite(gap).any():
            found = largest_gap_near(sheet, *PAIRS[pair], sorted(near))
            return [found.u, found.y, to_decimal(found.x, PLACE_DIGITS)]
    return [_NONE] * 3


def _about_B(sheet: Worksheet) -> str:
    try:
        return f"Here B = {brief(sheet.evalf('B', 6))}, and the paper assumes B ≥ 1."
    except NoAnswerError as error:
        return f"Here {error}."
