"""A rod of uniform cross-section in the steady state:

    (k(T)·A·T')' = P·[εσ(T⁴ − T_ambient⁴) + h(T − T_air)] − q·A

docs/guide/rods.md describes the model, and docs/mathematics/rod-proof.md why its digits are right.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

from flint import arb
from mpmath import mpf

from hcr_maple.exact.proved import Solution, solve
from hcr_maple.rods import words
from hcr_maple.rods.given import Given, MaybeQuantity, Table, read_given
from hcr_maple.rods.measures import is_the_papers, measures, papers_b
from hcr_maple.rods.numbers import exact, fraction
from hcr_maple.rods.profile import Point, Profile
from hcr_maple.rods.uniform.solver import Solver
from hcr_maple.support.balls import bits_for, has_digits
from hcr_maple.support.decimals import rounded, to_short_decimal
from hcr_maple.support.digits import reported
from hcr_maple.support.display import brief, html_table
from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import B_RANGE, read_digits
from hcr_maple.support.precision import takes_turns, workprec
from hcr_maple.units import quantities as units
from hcr_maple.units.quantities import Quantity, Unit, read_quantity, read_unit

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Where: TypeAlias = Fraction | Callable[[Profile], Point]

MAX_DIGITS = 100
# The fields of `Rod` that are numbers or None, under the names and in the order of JSON and CSV.
NUMBERS = (
    "b",
    "t",
    "heat_in_watts",
    "heat_radiated_watts",
    "heat_out_watts",
    "half_drop_metres",
    "biot",
    "heat_convected_watts",
    "heat_generated_watts",
    "near_kelvins",
    "far_kelvins",
    "hottest_kelvins",
    "hottest_metres",
    "coldest_kelvins",
    "coldest_metres",
    "efficiency",
)

_GUARD_DIGITS = 30  # `solve` takes b as a fraction, and rounding b costs exp(−2b) up to 13 digits


@dataclass(frozen=True, repr=False)
class Rod:
    """A solved rod. Its numbers are in SI, with `digits` proved digits, or None without a meaning.

    Heat counts as positive from the near end to the far one, and
    in + generated = radiated + convected + out.
    """

    b: mpf | None  # b and t, where the rod is the paper's problem
    t: Fraction | None
    heat_in_watts: mpf
    heat_radiated_watts: mpf  # from the side; what a free end's face loses is in its own heat
    heat_out_watts: mpf
    half_drop_metres: mpf | None  # to where T is first halfway from a held near end to the ambient
    biot: mpf | None
    heat_convected_watts: mpf
    heat_generated_watts: mpf
    near_kelvins: mpf
    far_kelvins: mpf
    hottest_kelvins: mpf
    hottest_metres: mpf | None
    coldest_kelvins: mpf
    coldest_metres: mpf | None
    efficiency: mpf | None
    warnings: tuple[str, ...]
    digits: int
    # These two serve the table and the plot, and are no part of the public interface.
    given: Given
    solver: Solver = field(compare=False)

    @property
    def model(self) -> str:
        """What was solved, in words."""
        return words.statement(self.given)

    @cached_property
    def solution(self) -> Solution | None:
        """The paper's problem for this b and t, where `solve` takes them."""
        if self.t is None or self.t >= 1:
            return None
        with workprec(bits_for(self.digits + _GUARD_DIGITS)):
            b = rounded(papers_b(self.given.problem), self.digits + _GUARD_DIGITS)
        return solve(b, self.t, self.digits + 5) if B_RANGE[0] <= b <= B_RANGE[1] else None

    @takes_turns
    def temperature(self, at: Quantity, unit: str = "K") -> mpf:
        """The temperature at the distance `at` from the near end."""
        metres = read_distance(self, at)
        return temperature_in(self, metres, read_unit(unit, "unit", units.TEMPERATURE))

    def plot(self, file: str | PathLike[str] | None = None) -> "Figure":
        """The temperature along the rod, as `--plot` draws it. A `file` gets the picture too."""
        from hcr_maple.rods.picture import draw_rod  # late: matplotlib is slow

        return draw_rod(self).deliver(file)

    def __repr__(self) -> str:
        names = ("heat_in_watts", "heat_out_watts", "near_kelvins", "far_kelvins")
        return f"Rod({', '.join(f'{name}={brief(getattr(self, name), 6)}' for name in names)})"

    def _repr_html_(self) -> str:
        rows = [(name, value) for name in NUMBERS if (value := getattr(self, name)) is not None]
        return html_table(self.model, (), [*rows, *(("warning", text) for text in self.warnings)])


@takes_turns
def rod(
    *,
    length: Quantity,
    diameter: MaybeQuantity = None,
    area: MaybeQuantity = None,
    perimeter: MaybeQuantity = None,
    conductivity: Table,
    emissivity: MaybeQuantity = None,
    hot: MaybeQuantity = None,
    ambient: MaybeQuantity = None,
    near: MaybeQuantity = None,
    far: MaybeQuantity = None,
    near_flux: MaybeQuantity = None,
    far_flux: MaybeQuantity = None,
    side: str | None = None,
    convection: MaybeQuantity = None,
    air: MaybeQuantity = None,
    source: MaybeQuantity = None,
    digits: int | str = 15,
) -> Rod:
    """The heat flows and temperatures of a rod, a fin, a wire or a wall, with proved digits.

    Each quantity is text with a unit, a pint Quantity, or a bare number in SI. The cross-section
    is a `diameter`, or an `area` and a `perimeter`. `near` (or `hot`) and `far` are each a
    temperature, "insulated" or "free"; `far` is the ambient unless it is given. An end that is not
    held may absorb a flux. `side="insulated"` makes a wall. `conductivity` may be a table, as
    "14@300K; 17.5@500K" or {300: 14, 500: 17.5}.

    >>> wire = rod(length="50cm", diameter="2mm", conductivity="15 W/(m K)", emissivity=0.8,
    ...            hot="1200degC", ambient=300, far="free", convection=10, digits=6)
    >>> print(wire.heat_in_watts, wire.temperature("1cm", "degC"))
    6.4095 535.335
    """
    keywords = {name: value for name, value in locals().items() if name != "digits"}
    digits, given = read_digits(digits, MAX_DIGITS), read_given(**keywords)
    try:
        return solve_rod(given, digits)
    except InputError as error:  # the solver knows the value in SI, and not as it was typed
        name = "hot" if error.name == "near" and near is None else error.name
        raise InputError(name, keywords[name], error.problem) from None


@takes_turns
def solve_rod(given: Given, digits: int) -> Rod:
    problem = given.problem

    def fields(profile: Profile) -> dict[str, Any] | None:
        values = measures(given, profile)
        balls = {name: arb(value) for name, value in values.items() if value is not None}
        if not all(has_digits(ball, digits) for ball in balls.values()):
            return None
        numbers = {name: reported(ball, digits) for name, ball in balls.items()}
        return (
            values | numbers | {"warnings": tuple(words.warnings(given, profile, values["biot"]))}
        )

    solver = Solver(problem)
    t = fraction(problem.ambient / problem.near.held) if is_the_papers(given) else None
    found = solver.find(fields, digits, "this rod")
    return Rod(**found, t=t, digits=digits, given=given, solver=solver)


def read_distance(rod: Rod, at: Quantity) -> Fraction:
    """A distance from the near end, in metres."""
    metres, length = read_quantity(at, "at", units.LENGTH)[0], rod.given.length
    if not 0 <= metres <= length:
        problem = f"must lie on the rod, from 0 (the near end) to {to_short_decimal(length)} m"
        raise InputError("at", at, problem)
    return metres


def temperature_in(rod: Rod, where: Where, unit: Unit) -> mpf:
    """At a distance in metres, or at a point of the profile, with all its digits in this unit."""

    def temperature(profile: Profile) -> mpf | None:
        point = profile.at(exact(where)) if isinstance(where, Fraction) else where(profile)
        T = arb(point.above(exact(unit.offset)) / exact(unit.scale))
        return reported(T, rod.digits) if has_digits(T, rod.digits) else None

    return rod.solver.find(temperature, rod.digits, f"the temperature in {unit.symbol}")
