"""The picture of Table 3."""

from mpmath import fsub

from hcr_maple.canvas.style import BLUE, ORANGE, RED, TEAL
from hcr_maple.reproduction import published
from hcr_maple.reproduction.outputs import Picture
from hcr_maple.reproduction.pictures.drawing import (
    X_OF_U,
    Curve,
    Panel,
    distances,
    floats,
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
