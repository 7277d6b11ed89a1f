"""What the notebook worksheets/sliders.ipynb shows for one position of its sliders."""

import io
from collections.abc import Mapping
from fractions import Fraction
from html import escape
from typing import Any

import numpy as np

from hcr_maple.canvas.style import BLACK, TEAL, X_LABEL, StyledFigure, styled_figure
from hcr_maple.envelopes.findings import Witness, findings_table
from hcr_maple.envelopes.gaps import PLACE_DIGITS
from hcr_maple.envelopes.pictures.labels import case_title
from hcr_maple.envelopes.pictures.profile import compare, worksheet_traces
from hcr_maple.envelopes.printed import ENVELOPES, PAIRS
from hcr_maple.envelopes.sampling import layer_points
from hcr_maple.support.decimals import to_decimal
from hcr_maple.support.display import brief, html_table
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import Number
from hcr_maple.survey import Survey, survey_of
from hcr_maple.worksheet import Worksheet

_POINTS, _DIGITS, _DPI = 160, 6, 130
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
        survey = survey_of(Worksheet(b, t, changes), _DIGITS)
        picture = io.BytesIO()
        draw(survey).savefig(picture, format="png", dpi=_DPI)
    except (InputError, NoAnswerError) as error:
        return b"", f"<p><b>There is no answer here.</b> {escape(str(error))}</p>"
    return picture.getvalue(), _tables(survey)


def draw(survey: Survey) -> StyledFigure:
    """u with its envelopes, their distances from u, and the gaps between them."""
    b, t, end = survey.sheet.b, survey.sheet.t, survey.partial_end or Fraction(0)
    assert b is not None and t is not None
    witnesses = {name: f.witness for name, f in survey.envelopes.items() if f.witness}
    xs = sorted({*layer_points(b, _POINTS), end, *(w.x for w in witnesses.values())} - {0})
    traces = worksheet_traces(survey.sheet, survey.envelopes, end, xs)
    with styled_figure(columns=3) as (figure, (profile, errors, gaps)):
        compare(profile, errors, b, t, xs, traces.values())
        _mark(errors, witnesses)
        for (pair, (upper, lower)), dashes in zip(PAIRS.items(), ("--", "-"), strict=True):
            gap = np.subtract(traces[upper].excess, traces[lower].excess)
            label = f"{pair} gap: {upper} − {lower}" + " has no value" * (
                not np.isfinite(gap).any()
            )
            gaps.plot(np.array(xs[: len(gap)], dtype=float), gap, dashes, color=TEAL, label=label)
        gaps.axhline(0, color=BLACK, linewidth=0.8)
        gaps.set(xscale="log", xlabel=X_LABEL, ylabel="gap in $u$")
        figure.legend(loc="lower center", ncols=4, frameon=False)
        figure.suptitle(case_title(b, t))
        _make_quick(figure, float(xs[0]))
    return figure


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


def _tables(survey: Survey) -> str:
    gaps = [
        (pair, gap.u, gap.y, to_decimal(gap.x, PLACE_DIGITS)) if gap else (pair, *["no value"] * 3)
        for pair, gap in survey.gaps.items()
    ]
    B = brief(survey.values.get("B")) or "no value"
    question = f"Do the envelopes bound u? Here B = {B}, and the paper assumes B ≥ 1."
    verdicts = findings_table(question, survey.envelopes)
    largest = html_table("The largest gaps", ("envelopes", "in u", "in y = u/t", "at x"), gaps)
    return f'{_SPACING}<div class="hcr">{verdicts}{largest}</div>'
