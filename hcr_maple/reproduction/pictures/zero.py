"""The picture of Table 3, and that of `run --t 0`."""

from fractions import Fraction
from pathlib import Path

from mpmath import fsub

from hcr_maple.plots.style import BLACK, BLUE, ORANGE, RED, TEAL, save, styled_figure
from hcr_maple.reproduction import published
from hcr_maple.reproduction.outputs import Picture
from hcr_maple.reproduction.pictures.drawing import (
    X_OF_U,
    Curve,
    Panel,
    distances,
    draw,
    floats,
    parameters,
    picture,
)
from hcr_maple.theory.zero import ZeroLimit

_W, _ENVELOPE = r"w_{0,\Gamma}", r"\tilde u_{0+}"


def table_3_curves() -> Picture:
    solutions, differences, xs = [], [], distances(published.TABLE_3_PICTURE[-1], 120)
    for b, color in zip(published.TABLE_3_PICTURE, (RED, BLUE, TEAL, ORANGE), strict=True):
        limit = ZeroLimit(b, 35)  # the two share up to 20 digits
        w = [limit.w(x) for x in xs]
        apart = [fsub(limit.envelope(x), value, exact=True) for x, value in zip(xs, w, strict=True)]
        solutions.append(Curve(f"w, b={b}", f"$b={b}$", floats(xs), floats(w), color))
        differences.append(
            Curve(f"envelope-w, b={b}", f"$b={b}$", floats(xs), floats(apart), color)
        )
    return picture(
        "$t=0$",
        "Above, the solution w of (6.2). Below, its distance from the envelope of Proposition 6.1.",
        Panel(X_OF_U, f"${_W}$", solutions),
        Panel(X_OF_U, f"${_W}$", solutions, log="xy"),
        Panel(X_OF_U, f"${_ENVELOPE}-{_W}$", differences),
        Panel(X_OF_U, f"${_ENVELOPE}-{_W}$", differences, log="xy"),
    )


def save_envelopes(b: Fraction, path: Path) -> None:
    """The bounds of Section 6.1 for one b."""
    limit, xs = ZeroLimit(b, 8), distances(b)
    r_lower, r_upper = limit.enclosing_exponents
    curves = [
        Curve(name, f"${label}$", floats(xs), floats(values), color, line)
        for name, label, values, color, line in (
            ("envelope", _ENVELOPE, map(limit.envelope, xs), RED, "-"),
            ("w", _W, map(limit.w, xs), TEAL, "--"),
            ("w_lower", "w_{0,r_-}", (limit.w(x, r_lower) for x in xs), BLUE, "-"),
            ("w_upper", "w_{0,r_+}", (limit.w(x, r_upper) for x in xs), BLACK, ":"),
        )
    ]
    limits = (curves[0].y[-1] / 100, 1.5)  # they part only where u is small
    panels = Panel(X_OF_U, "$u$", curves), Panel(X_OF_U, "$u$", curves, "xy", ylim=limits)
    with styled_figure(2) as (figure, axes):
        draw(figure, axes, parameters(f"{float(b):g}", "0"), panels)
        save(figure, path)
