"""The listing's last line: the two gaps, and the partial envelopes."""

from collections.abc import Mapping
from fractions import Fraction

from hcr_maple.canvas.style import BLUE, GREY, RED, X_LABEL, StyledFigure, styled_figure
from hcr_maple.envelopes.findings import Finding
from hcr_maple.envelopes.pictures.labels import case_title, caution, mark_witness
from hcr_maple.envelopes.sampling import layer_points, sample
from hcr_maple.worksheet import Worksheet

_GAPS = [
    ("typ - tym", r"global, $\tilde y_+ - \tilde y_-$", RED, "-"),
    ("yp - ym", "partial, $y_+ - y_-$", BLUE, "-"),
]
_ENVELOPES = [("yp", "upper, $y_+$", RED, "-"), ("ym", "lower, $y_-$", BLUE, "--")]


def draw_listing(
    sheet: Worksheet, findings: Mapping[str, Finding], partial_end: Fraction | None
) -> StyledFigure:
    """The axis is the logarithm of the distance from the hot end, where the layer can be seen."""
    assert sheet.b is not None and sheet.t is not None
    xs = layer_points(sheet.b, 400)
    with styled_figure(columns=2) as (figure, panels):
        for axes, curves, quantity in zip(
            panels, (_GAPS, _ENVELOPES), ("gap in $y$", "$y$"), strict=True
        ):
            for expr, label, colour, dashes in curves:
                label += caution({name: findings[name] for name in expr.split(" - ")})
                axes.plot(xs, sample(sheet, expr, xs), dashes, color=colour, label=label)
                for name in expr.split(" - "):
                    if (witness := findings[name].witness) and witness.x:
                        mark_witness(axes, witness.x, sample(sheet, expr, [witness.x])[0], name)
            if partial_end is not None and partial_end < 1:
                label = "outside the partial range"
                axes.axvspan(partial_end, 1, color=GREY, alpha=0.15, linewidth=0, label=label)
            axes.set(xscale="log", xlim=(float(xs[0]), 1), xlabel=X_LABEL, ylabel=quantity)
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2, frameon=False)
        figure.suptitle(case_title(sheet.b, sheet.t))
    return figure
