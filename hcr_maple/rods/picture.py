"""The temperature along a real rod, in its user's units."""

from fractions import Fraction
from typing import Any

import numpy as np

from hcr_maple.canvas.style import BLACK, BLUE, GREY, ORANGE, RED, TEAL, StyledFigure, styled_figure
from hcr_maple.rods.given import Given
from hcr_maple.rods.landmarks import layers
from hcr_maple.rods.model import Rod, is_classic, solve_rod, temperature_in
from hcr_maple.rods.numbers import value_of
from hcr_maple.support.display import brief
from hcr_maple.units.quantities import Unit

_POINTS = 50  # along the whole rod, and again in each layer
_DIGITS = 9
_FARTHEST = 3
_HALVES = {"diameter": "radius", "thickness": "half thickness", "width": "half width"}


def draw_rod(rod: Rod) -> StyledFigure:
    """The whole rod, and a logarithmic panel for each thin layer. A shape that varies is below."""
    rod = solve_rod(rod.given, _DIGITS)
    given, (near, far) = rod.given, layers(rod)
    along, degrees = given.length_unit, given.temperature_unit
    even = (Fraction(n, _POINTS) for n in range(_POINTS + 1))
    corners = (x / given.length for x in given.corners())
    xs = sorted({*even, *corners, *_graded(near), *(1 - x for x in _graded(far))})
    T = [_in(degrees, temperature_in(rod, x * given.length, Unit("K"))) for x in xs]
    length, first = _in(along, given.length), "hot" if is_classic(rod) else "near"
    views = [(first, xs, None)] + [(first, xs, near)] * bool(near)
    views += [("far", [1 - x for x in xs], far)] * bool(far)
    has_shape = given.section.varies

    with styled_figure(columns=len(views), rows=1 + has_shape) as (figure, panels):
        for column, (end, parts, width) in enumerate(views):
            stack, distances = panels[column :: len(views)], length * np.array(parts, dtype=float)
            stack[0].plot(distances, T, color=RED, label="rod")
            stack[0].set_ylabel(f"temperature ({degrees.symbol})")
            _mark(stack[0], rod, from_far=end == "far")
            if has_shape:
                stack[1].sharex(stack[0])
                stack[0].tick_params(labelbottom=False)
                _draw_shape(stack[1], given, xs, distances)
            stack[-1].set_xlabel(f"distance from the {end} end ({along.symbol})")
            if width:
                stack[0].set(xscale="log", xlim=(length * float(width) / 100, length / 2))
        if has_shape:
            panels[0].get_gridspec().set_height_ratios([5, 2])
            figure.set_figheight(0.68 * figure.get_figheight())
        panels[0].legend()
        figure.suptitle(_title(rod))
    return figure


def _draw_shape(panel: Any, given: Given, xs: list[Fraction], distances: Any) -> None:
    """The first size that varies. A diameter, thickness or width is drawn about the axis."""
    size = max(given.section.sizes, key=lambda size: bool(size.expr.variables))
    power = 2 if size.name == "area" else 1
    values = np.array([float(value_of(size.expr, x * given.length)) for x in xs])
    values /= float(given.length_unit.scale) ** power
    edges = (-values / 2, values / 2) if size.name in _HALVES else (0, values)
    panel.fill_between(distances, *edges, facecolor=GREY, edgecolor=BLACK, alpha=0.6, zorder=2)
    unit = given.length_unit.symbol + "²" * (power - 1)
    panel.set_ylabel(f"{_HALVES.get(size.name, size.name)}\n({unit})")


def _graded(width: Fraction | None) -> list[Fraction]:
    """Points in a layer, and a few on the way from there to where the even ones take over."""
    if width is None:
        return []
    edge = min(1000 * float(width), 0.25)
    xs = (*np.geomspace(float(width) / 100, edge, _POINTS), *np.geomspace(edge, 0.25, 10))
    return [Fraction(f"{x:.3g}") for x in xs]


def _mark(panel: Any, rod: Rod, *, from_far: bool) -> None:
    given, shared = rod.given, rod.given.surroundings
    along, degrees = given.length_unit, given.temperature_unit
    ambient, air = (_in(degrees, T) for T in (shared.ambient, shared.air))
    low, high = _in(degrees, rod.coldest_kelvins), _in(degrees, rod.hottest_kelvins)

    def is_near(T: float) -> bool:
        """A line that is far from the curve would flatten it."""
        return given.is_exposed and abs(T - (low + high) / 2) <= _FARTHEST * (high - low)

    if given.has_ambient and is_near(ambient):
        panel.axhline(ambient, color=GREY, linestyle="--", linewidth=1, label="ambient")
    if shared.convects and is_near(air) and (air != ambient or not given.has_ambient):
        panel.axhline(air, color=GREY, linestyle=":", linewidth=1, label="air")
    marks = []
    if rod.half_drop_metres is not None:
        near = _in(degrees, rod.near_kelvins)
        label = "half the drop" if near > ambient else "half the rise"
        marks.append((label, rod.half_drop_metres, (near + ambient) / 2, BLUE))
    for name, colour in (("hottest", TEAL), ("coldest", ORANGE)):
        metres = getattr(rod, f"{name}_metres")
        if metres is not None and 0 < float(metres) / given.length < 1 - 10.0**-_DIGITS:
            marks.append((name, metres, _in(degrees, getattr(rod, f"{name}_kelvins")), colour))
    for name, metres, T, colour in marks:
        x = _in(along, metres)
        label = f"{name}, at {x:.3g} {along.symbol}"
        panel.plot(
            _in(along, given.length) - x if from_far else x, T, "o", color=colour, label=label
        )


def _title(rod: Rod) -> str:
    if is_classic(rod):
        heats = map(float, (rod.heat_in_watts, rod.heat_radiated_watts))
        return "{:.4g} W enter, and {:.4g} W are radiated".format(*heats)
    near, far = rod.heat_in_watts, rod.heat_out_watts
    unit = rod.heat_unit.replace("^2", "²")
    first, second = (f"{brief(abs(heat), 4)} {unit}" for heat in (near, far))
    first += f" {'leave' if near < 0 else 'enter'} at the near end"
    return f"{first}, and\n{second} {'enter' if far < 0 else 'leave'} at the far end"


def _in(unit: Unit, si: Any) -> float:
    return (float(si) - float(unit.offset)) / float(unit.scale)
