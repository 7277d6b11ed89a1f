"""The temperature along a real rod, in its user's units."""

from fractions import Fraction
from typing import Any

import numpy as np

from hcr_maple.canvas.style import BLUE, GREY, RED, TEAL, StyledFigure, styled_figure
from hcr_maple.rods.landmarks import layers
from hcr_maple.rods.measures import is_classic
from hcr_maple.rods.model import Rod, solve_rod, temperature_in
from hcr_maple.rods.numbers import fraction
from hcr_maple.support.display import brief
from hcr_maple.units.quantities import Unit

_POINTS = 50  # along the whole rod, and again in each layer
_DIGITS = 9


def draw_rod(rod: Rod) -> StyledFigure:
    """The whole rod, and a logarithmic panel for each end that has a thin layer."""
    rod = solve_rod(rod.given, _DIGITS)
    given, (near, far) = rod.given, layers(rod)
    along, degrees = given.length_unit, given.temperature_unit
    even = (Fraction(n, _POINTS) for n in range(_POINTS + 1))
    xs = sorted({*even, *_graded(near), *(1 - x for x in _graded(far))})
    T = [_in(degrees, temperature_in(rod, x * given.length, Unit("K"))) for x in xs]
    length, first = _in(along, given.length), "hot" if is_classic(given) else "near"
    views = [(first, xs, None)] + [(first, xs, near)] * bool(near)
    views += [("far", [1 - x for x in xs], far)] * bool(far)

    with styled_figure(columns=len(views)) as (figure, panels):
        for panel, (end, distances, width) in zip(panels, views, strict=True):
            panel.plot(length * np.array(distances, dtype=float), T, color=RED, label="rod")
            _mark(panel, rod, from_far=end == "far")
            panel.set_xlabel(f"distance from the {end} end ({along.symbol})")
            panel.set_ylabel(f"temperature ({degrees.symbol})")
            if width:
                panel.set(xscale="log", xlim=(length * float(width) / 100, length / 2))
        panels[0].legend()
        figure.suptitle(_title(rod))
    return figure


def _graded(width: Fraction | None) -> list[Fraction]:
    """Points in a layer, and a few on the way from there to where the even ones take over."""
    if width is None:
        return []
    edge = min(1000 * float(width), 0.25)
    xs = (*np.geomspace(float(width) / 100, edge, _POINTS), *np.geomspace(edge, 0.25, 10))
    return [Fraction(f"{x:.3g}") for x in xs]


def _mark(panel: Any, rod: Rod, *, from_far: bool) -> None:
    given, problem = rod.given, rod.given.problem
    along, degrees = given.length_unit, given.temperature_unit
    ambient, air = (_in(degrees, fraction(T)) for T in (problem.ambient, problem.air))
    if problem.exposure and given.has_ambient:
        panel.axhline(ambient, color=GREY, linestyle="--", linewidth=1, label="ambient")
    if problem.exposure and problem.convection and (air != ambient or not given.has_ambient):
        panel.axhline(air, color=GREY, linestyle=":", linewidth=1, label="air")
    marks = []
    if rod.half_drop_metres is not None:
        near = _in(degrees, rod.near_kelvins)
        label = "half the drop" if near > ambient else "half the rise"
        marks.append((label, rod.half_drop_metres, (near + ambient) / 2, BLUE))
    if rod.heat_in_watts * rod.heat_out_watts < 0:
        name = "hottest" if rod.heat_in_watts < 0 else "coldest"
        T = _in(degrees, getattr(rod, f"{name}_kelvins"))
        marks.append((name, getattr(rod, f"{name}_metres"), T, TEAL))
    for name, metres, T, colour in marks:
        x = _in(along, metres)
        label = f"{name}, at {x:.3g} {along.symbol}"
        panel.plot(
            _in(along, given.length) - x if from_far else x, T, "o", color=colour, label=label
        )


def _title(rod: Rod) -> str:
    if is_classic(rod.given):
        heats = map(float, (rod.heat_in_watts, rod.heat_radiated_watts))
        return "{:.4g} W enter, and {:.4g} W are radiated".format(*heats)
    near, far = rod.heat_in_watts, rod.heat_out_watts
    first = f"{brief(abs(near), 4)} W {'leave' if near < 0 else 'enter'} at the near end"
    return f"{first}, and\n{brief(abs(far), 4)} W {'enter' if far < 0 else 'leave'} at the far end"


def _in(unit: Unit, si: Any) -> float:
    return (float(si) - float(unit.offset)) / float(unit.scale)
