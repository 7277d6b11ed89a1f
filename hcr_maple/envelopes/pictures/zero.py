"""The bounds of Section 6.1, for `run --t 0`."""

from fractions import Fraction

from hcr_maple.canvas.style import BLACK, BLUE, RED, TEAL, X_LABEL, StyledFigure, styled_figure
from hcr_maple.envelopes.pictures.labels import case_title
from hcr_maple.envelopes.sampling import layer_points
from hcr_maple.theory.zero import ZeroLimit


def draw_zero_limit(b: Fraction) -> StyledFigure:
    """On plain axes, and on logarithmic ones, since the curves part only where u is small."""
    limit, xs = ZeroLimit(b, 8), layer_points(b, 160)
    r_lower, r_upper = limit.enclosing_exponents
    curves = [
        (r"$\tilde u_{0+}$", map(limit.envelope, xs), RED, "-"),
        (r"$w_{0,\Gamma}$", map(limit.w, xs), TEAL, "--"),
        ("$w_{0,r_-}$", (limit.w(x, r_lower) for x in xs), BLUE, "-"),
        ("$w_{0,r_+}$", (limit.w(x, r_upper) for x in xs), BLACK, ":"),
    ]
    with styled_figure(columns=2) as (figure, panels):
        for label, values, colour, dashes in curves:
            us = [float(u) for u in values]
            for axes in panels:
                axes.plot([float(x) for x in xs], us, dashes, color=colour, label=label)
        panels[1].set(xscale="log", yscale="log", ylim=(float(limit.envelope(1)) / 100, 1.5))
        for axes in panels:
            axes.set(xlabel=X_LABEL, ylabel="$u$")
            axes.legend()
        figure.suptitle(case_title(b, Fraction(0)))
    return figure
