"""Where along a rod its temperature is worth showing."""

from fractions import Fraction

from hcr_maple.exact import proved
from hcr_maple.rods.model import Rod, is_classic, temperature_in
from hcr_maple.support.balls import to_ball, to_fraction
from hcr_maple.support.inputs import B_RANGE
from hcr_maple.support.precision import workprec
from hcr_maple.units.quantities import Unit

_DECADES = 4
_THIN = Fraction(1, 20)
_UNSEEN = Fraction(1, 1000)  # of the larger heat


def layers(rod: Rod) -> tuple[Fraction | None, Fraction | None]:
    """About how wide the layer at each end is, as a part of the length, if it has a thin one."""
    middle = temperature_in(rod, rod.given.length / 2, Unit("K"))
    with workprec(64):
        heats = [abs(to_ball(heat)) for heat in (rod.heat_in_watts, rod.heat_out_watts)]
        least = heats[0].max(heats[1]) * to_ball(_UNSEEN)
        widths: list[Fraction | None] = []
        temperatures = rod.near_kelvins, rod.far_kelvins
        for end, T, heat in zip(rod.given.ends, temperatures, heats, strict=True):
            both = (to_ball(T), to_ball(middle))
            stiffness = max(rod.solver.stiffness(end.x, each).mid() for each in both)
            is_thin = heat > least and stiffness * to_ball(_THIN) > 1
            widths.append(1 / to_fraction(stiffness) if is_thin else None)
    return widths[0], widths[1]


def landmarks(rod: Rod) -> list[Fraction]:
    """Distances in metres: the quarters, and the first decades of each thin layer."""
    length = rod.given.length
    if is_classic(rod) and (b := to_fraction(to_ball(rod.b))) <= B_RANGE[1]:
        return [x * length for x in proved.landmarks(b)]
    near, far = (_decades(width) if width else [] for width in layers(rod))
    xs = {*near, *(Fraction(n, 4) for n in range(5)), *(1 - x for x in far)}
    return [x * length for x in sorted(xs)]


def _decades(width: Fraction) -> list[Fraction]:
    first = len(str(int(1 / width)))
    return [Fraction(1, 10**n) for n in range(first, 0, -1)][:_DECADES]
