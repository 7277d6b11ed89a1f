"""`rod`, and its result.

docs/guide/rods.md describes the model, and docs/mathematics/rod-proof.md why its digits are right.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

from flint import arb
from mpmath import mpf

from hcr_maple.exact.proved import Solution, solve
from hcr_maple.rods import refusals
from hcr_maple.rods.given import Given
from hcr_maple.rods.numbers import fraction
from hcr_maple.rods.reading.keywords import read_given
from hcr_maple.rods.solvers import Solver, Where
from hcr_maple.rods.uniform.measures import papers_b
from hcr_maple.rods.uniform.problem import uniform_problem
from hcr_maple.rods.uniform.solver import UniformSolver
from hcr_maple.rods.wording.cautions import cautions, near_zero
from hcr_maple.rods.wording.statement import statement
from hcr_maple.support.balls import bits_for, has_digits, to_mpf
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

MaybeQuantity: TypeAlias = "Quantity | None"
Varying: TypeAlias = "Quantity | Mapping[Any, Quantity]"
MaybeVarying: TypeAlias = "Varying | None"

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

_SPARE_BITS = 64
_GUARD_DIGITS = 30  # `solve` takes b as a fraction, and rounding b costs exp(−2b) up to 13 digits


@dataclass(frozen=True, repr=False)
class Rod:
    """A solved rod. Its numbers are in SI, with `digits` proved digits, or None without a meaning.

    Heat counts as positive from the near end to the far one, and
    in + generated = radiated + convected + out.
    """

    #: The paper's b, where the rod is the paper's problem.
    b: mpf | None
    #: The paper's t, which is the ambient over the near end's temperature.
    t: Fraction | None
    #: The heat that is conducted in at the near end.
    heat_in_watts: mpf
    #: What the side radiates. What a free end's face loses is part of that end's heat.
    heat_radiated_watts: mpf
    #: The heat that is conducted out at the far end.
    heat_out_watts: mpf
    #: The distance at which T is first halfway from a held near end's temperature to the ambient.
    half_drop_metres: mpf | None
    #: The Biot number at the hottest point, with radiation included.
    biot: mpf | None
    #: What the side loses to the air.
    heat_convected_watts: mpf
    #: What the source and the current give.
    heat_generated_watts: mpf
    #: The near end's temperature.
    near_kelvins: mpf
    #: The far end's temperature.
    far_kelvins: mpf
    #: The highest temperature.
    hottest_kelvins: mpf
    #: Its distance from the near end. Of places that tie, it is the first.
    hottest_metres: mpf | None
    #: The lowest temperature.
    coldest_kelvins: mpf
    #: Its distance from the near end.
    coldest_metres: mpf | None
    #: What a fin sheds, over what it would shed if all of it had the near end's temperature.
    efficiency: mpf | None
    warnings: tuple[str, ...]
    digits: int
    # These two serve the table and the plot, and are no part of the public interface.
    given: Given
    solver: Solver = field(compare=False)
    #: True if the rod is proved to have no other steady state, and otherwise None.
    unique: bool | None = True
    #: For each number that is given as 0 since it cannot be told from 0, a bound on its size.
    zero_bounds: Mapping[str, mpf] = field(default_factory=dict, hash=False)

    @property
    def model(self) -> str:
        """What was solved, in words."""
        return statement(self.given, is_classic=is_classic(self), is_unique=bool(self.unique))

    @property
    def heat_unit(self) -> str:
        """W, or W/m^2 for a wall that was given no area."""
        return "W" if self.given.section.sizes else "W/m^2"

    @cached_property
    def solution(self) -> Solution | None:
        """The paper's problem for this b and t, where `solve` takes them."""
        if self.t is None or self.t >= 1 or not (problem := uniform_problem(self.given)):
            return None
        with workprec(bits_for(self.digits + _GUARD_DIGITS)):
            b = rounded(papers_b(problem), self.digits + _GUARD_DIGITS)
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
    diameter: MaybeVarying = None,
    area: MaybeVarying = None,
    perimeter: MaybeVarying = None,
    thickness: MaybeVarying = None,
    width: MaybeVarying = None,
    inner_radius: MaybeQuantity = None,
    conductivity: Varying,
    emissivity: MaybeVarying = None,
    hot: MaybeQuantity = None,
    ambient: MaybeQuantity = None,
    near: MaybeQuantity = None,
    far: MaybeQuantity = None,
    near_flux: MaybeQuantity = None,
    far_flux: MaybeQuantity = None,
    near_ambient: MaybeQuantity = None,
    far_ambient: MaybeQuantity = None,
    near_convection: MaybeVarying = None,
    far_convection: MaybeVarying = None,
    side: str | None = None,
    convection: MaybeVarying = None,
    air: MaybeQuantity = None,
    source: MaybeVarying = None,
    current: MaybeQuantity = None,
    resistivity: MaybeVarying = None,
    digits: int | str = 15,
) -> Rod:
    """The heat flows and temperatures of a rod, a fin, a wire or a wall, with proved digits.

    The keywords are the options of `hcr-maple rod`. Each quantity is text with a unit, a pint
    Quantity, or a bare number in SI. A size may depend on the distance x; the conductivity, the
    emissivity, a convection and the resistivity on the temperature T; and the source on both. Such
    a property is a table, as `"14@300K; 17.5@500K"` or `{300: 14, 500: 17.5}`, or a formula in SI,
    as `"14 + T/100"`.

    The cross-section is a `diameter`, an `area` and a `perimeter`, or a `thickness` with a `width`
    (a plate) or an `inner_radius` (a disc). `near` (or `hot`) and `far` are each a temperature,
    "insulated" or "free"; `far` is the ambient unless it is given. `side="insulated"` makes a wall.

    >>> wire = rod(length="50cm", diameter="2mm", conductivity="15 W/(m K)", emissivity=0.8,
    ...            hot="1200degC", ambient=300, far="free", convection=10, digits=6)
    >>> print(wire.heat_in_watts, wire.temperature("1cm", "degC"))
    6.4095 535.335
    """
    keywords = {name: value for name, value in locals().items() if name != "digits"}
    digits, (given, slips) = read_digits(digits, MAX_DIGITS), read_given(keywords)
    try:
        return solve_rod(given, digits, slips)
    except refusals.TooColdError:
        error = refusals.too_cold(given, lambda other: _solver_for(other).findings(1))
    except InputError as refusal:
        error = refusal
    name = "hot" if error.name == "near" and near is None else error.name
    raise InputError(name, keywords[name], error.problem)  # with the value as it was typed


@takes_turns
def solve_rod(given: Given, digits: int, slips: Sequence[str] = ()) -> Rod:
    with workprec(bits_for(digits) + _SPARE_BITS):
        if given.is_adrift:
            raise refusals.adrift(given)
        solver = _solver_for(given)
        found, is_unique, notes = solver.findings(digits)
        values = dict.fromkeys(NUMBERS) | found
        t, b = values.pop("t"), values["b"]
        balls = {name: arb(value) for name, value in values.items() if value is not None}
        numbers: dict[str, Any] = values | {n: _number(ball, digits) for n, ball in balls.items()}
        bounds = {n: abs(ball).upper() for n, ball in balls.items() if not has_digits(ball, digits)}
        warnings = cautions(given, values, is_classic=_is_classic(b, t))
        return Rod(
            **numbers,
            t=None if t is None else fraction(t),
            warnings=(*slips, *warnings, *notes, *near_zero(bounds)),
            digits=digits,
            given=given,
            solver=solver,
            unique=is_unique or None,
            zero_bounds={name: to_mpf(bound) for name, bound in bounds.items()},
        )


def is_classic(rod: Rod) -> bool:
    """Whether it is the paper's problem with its hot end: radiating, and with t < 1."""
    return _is_classic(rod.b, rod.t)


def read_distance(rod: Rod, at: Quantity) -> Fraction:
    """A distance from the near end, in metres."""
    metres, length = read_quantity(at, "at", units.LENGTH)[0], rod.given.length
    if not 0 <= metres <= length:
        problem = f"must lie on the rod, from 0 (the near end) to {to_short_decimal(length)} m"
        raise InputError("at", at, problem)
    return metres


@takes_turns
def temperature_in(rod: Rod, where: Where, unit: Unit) -> mpf:
    """At a distance in metres, or at an extreme, with all its digits in this unit."""
    with workprec(bits_for(rod.digits) + _SPARE_BITS):
        return _number(rod.solver.temperature(where, unit, rod.digits), rod.digits)


def _solver_for(given: Given) -> Solver:
    if (problem := uniform_problem(given)) is not None:
        return UniformSolver(problem)
    from hcr_maple.rods.varying.solver import varying_solver  # late: scipy is slow to load

    return varying_solver(given)


def _is_classic(b: Any, t: Any) -> bool:
    return t is not None and t < 1 and b > 0


def _number(ball: arb, digits: int) -> mpf:
    return reported(0 if ball.is_finite() and ball.contains(0) else ball, digits)
