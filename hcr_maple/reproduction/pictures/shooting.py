"""The pictures of Table 1, on the Runge-Kutta solutions, and of Table 2, on the residue."""

from dataclasses import replace
from typing import TypeAlias

from hcr_maple.canvas.style import BLUE, RED
from hcr_maple.envelopes.sampling import sample
from hcr_maple.reproduction import published
from hcr_maple.reproduction.outputs import Picture
from hcr_maple.reproduction.pictures.drawing import (
    DISTANCE,
    X_OF_Y,
    Curve,
    Panel,
    along_y,
    distances,
    floats,
    parameters,
    picture,
)
from hcr_maple.reproduction.tables.early import table_2_parameters
from hcr_maple.theory import formulas
from hcr_maple.theory.estimates import residue
from hcr_maple.theory.shooting import LOWER, UPPER, Trajectories
from hcr_maple.worksheet import Worksheet

Excesses: TypeAlias = tuple[list[float], list[float], list[float]]

_POINTS, _DIGITS = 240, 10
_TABLE_2_TITLE = "$B={}$,  $T={}$".format(*published.TABLE_2)


def integrated(b: str, t: str) -> Excesses:
    """y_RK− − 1, y_RK+ − 1 and their distance, at the points of a case's two pictures."""
    both, xs = Trajectories(b, t, _DIGITS), distances(b, _POINTS)
    lower, upper = ([float(both.excess(delta, 1 - x)) for x in xs] for delta in (LOWER, UPPER))
    return lower, upper, [float(both.distance(UPPER, LOWER, 1 - x)) for x in xs]


def solutions(b: str, t: str, values: Excesses) -> Picture:
    xs = floats(distances(b, _POINTS))
    lower = Curve("y_RK-", "$y_{RK-}$", xs, values[0], BLUE)
    excesses = along_y([lower, Curve("y_RK+", "$y_{RK+}$", xs, values[1], RED, ":")])
    in_y = [replace(curve, y=[1 + v for v in curve.y]) for curve in excesses]
    excesses = [replace(c, name=f"{c.name} - 1", label=f"{c.label}$-1$") for c in excesses]
    return picture(
        parameters(b, t),
        "y_RK+ in dots and y_RK− as a line. The logarithmic view shows where y_RK− passes below 1.",
        Panel(X_OF_Y, "$y$", in_y),
        Panel(X_OF_Y, "$|y-1|$", excesses, log="y"),
    )


def error(b: str, t: str, values: Excesses) -> Picture:
    xs = floats(distances(b, _POINTS))
    curves = along_y([Curve("error", "$y_{RK+}-y_{RK-}$", xs, values[2], RED)])
    return picture(
        parameters(b, t),
        "The error is largest at the cold end, where Table 1 takes it.",
        Panel(X_OF_Y, "error", curves),
        Panel(X_OF_Y, "error", curves, log="y"),
    )


def envelope() -> Picture:
    b, t = table_2_parameters()
    xs = distances(b)
    curves = [Curve("typ", r"$\tilde y_+$", floats(xs), sample(Worksheet(b, t), "typ", xs), RED)]
    return picture(
        _TABLE_2_TITLE,
        "The global upper envelope, just inside the boundary-layer criterion.",
        Panel(X_OF_Y, "$y$", along_y(curves)),
        Panel(DISTANCE, "$y$", curves, log="x"),
    )


def envelope_residue() -> Picture:
    b, t = table_2_parameters()
    xs = distances(b, 240)
    values = [float(residue(b, t, 1)), *sample(Worksheet(b, t), formulas.residue, xs[1:])]
    curves = [Curve("residue", r"$\mathrm{resd}(\tilde y_+)$", floats(xs), values, RED)]
    return picture(
        _TABLE_2_TITLE,
        "The residue is negative, vanishes at the hot end itself, and is large just before it.",
        Panel(X_OF_Y, "residue", along_y(curves)),
        Panel(DISTANCE, "residue", curves, log="x"),
    )
