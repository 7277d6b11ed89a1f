"""The numbers that `rod` reports, from the general solver's enclosure of the solution."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import cached_property

from flint import arb

from hcr_maple.general.evaluation import ball
from hcr_maple.general.expressions import ZERO, Expr, P, U, X, pieces
from hcr_maple.general.problem import TooSingularError
from hcr_maple.general.proof.enclosure import Enclosure
from hcr_maple.general.solver import NoSolutionError, Solver
from hcr_maple.rods.given import Given, T
from hcr_maple.rods.numbers import Value, exact, value_of
from hcr_maple.rods.refusals import TooColdError
from hcr_maple.rods.solvers import Findings, Where
from hcr_maple.rods.varying import checks, places
from hcr_maple.rods.varying.places import Extreme, Stretch
from hcr_maple.rods.varying.posing import Posed
from hcr_maple.rods.varying.starts import likely_temperature, starts
from hcr_maple.support import patience
from hcr_maple.support.balls import has_digits, to_ball, to_fraction
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.units.quantities import Unit

_SECONDS = 40
_SIGNS = {"hottest": 1, "coldest": -1}
_RISING_QUARTIC = pieces(T, [Fraction(0)], [-(T**4), T**4])


class VaryingSolver:
    def __init__(self, given: Given) -> None:
        self.given = given
        self._solutions: dict[int, Solution] = {}

    def __reduce__(self) -> tuple[type, tuple[Given]]:
        return VaryingSolver, (self.given,)

    def findings(self, digits: int) -> Findings:
        with patience.limited(_SECONDS):
            return self._solved(digits).findings()

    def temperature(self, where: Where, unit: Unit, digits: int) -> arb:
        return arb(self._solved(digits).temperature(where, unit))

    def stiffness(self, x: Fraction, T: arb) -> arb:
        posed = Posed(self.given)
        kelvins = to_fraction(T)
        slope = value_of(posed.net_loss.diff(U), x, posed.u_at(kelvins))
        conductance = value_of(-posed.heat.diff(P), x, posed.u_at(kelvins))
        rate = arb(slope) / conductance
        return rate.sqrt() * to_ball(self.given.length) if rate > 0 else arb(0)

    def _solved(self, digits: int) -> "Solution":
        if digits not in self._solutions:
            checks.check_what_is_known(self.given)
            try:
                solution = Solution(Posed(self.given), digits)
            except NoAnswerError as error:
                raise self._explained(error) from None
            solution.check(self.given)
            self._solutions[digits] = solution
        return self._solutions[digits]

    def _explained(self, error: NoAnswerError) -> NoAnswerError:
        """Raises a refusal, if a rod like this one shows what went wrong."""
        given = self.given
        if isinstance(error, TooSingularError):
            return NoAnswerError(
                "the tip is a cusp, sharper than a wedge or a cone, and no proof reaches it. Make"
                " the length a little shorter, and the far end insulated"
            )
        with suppress(NoAnswerError):
            like_it = checks.fenced(given, likely_temperature(given))
            rough = Solution(Posed(like_it, _RISING_QUARTIC), 3)
            rough.check(given)
            checks.check_source(given, lambda x: Fraction(float(rough.temperature(x, Unit("K")))))
        if T in given.q.variables and isinstance(error, NoSolutionError):
            return NoAnswerError(
                "no stable steady state was found. Heating that rises with the temperature can run"
                " away, so there may be none"
            )
        return NoAnswerError(f"no steady state of this rod could be proved: {error}")


class Solution:
    """One rod at a number of digits."""

    def __init__(self, posed: Posed, digits: int) -> None:
        self._posed, self._given = posed, posed.given
        self._solver = _first_proved(posed, digits)
        self._notes: list[str] = []
        self._turning: tuple[Enclosure, list[Stretch]] | None = None

    def findings(self) -> Findings:
        posed, given, kelvins = self._posed, self._given, Unit("K")
        heat_in, generated = self._heats[0], self._total(posed.generated)
        heat_out = -heat_in if posed.is_halved else self._heats[1]
        radiated, convected = self._side_losses(heat_in + generated - heat_out)
        values: dict[str, Value | None] = {
            "b": None,
            "t": None,
            "heat_in_watts": heat_in,
            "heat_radiated_watts": radiated,
            "heat_out_watts": heat_out,
            "heat_convected_watts": convected,
            "heat_generated_watts": generated,
            **{f"{end.name}_kelvins": self.temperature(end.x, kelvins) for end in given.ends},
            **{f"{name}_kelvins": self.temperature(name, kelvins) for name in _SIGNS},
            **{f"{name}_metres": self._place_of(name) for name in _SIGNS},
            "half_drop_metres": self._half_drop(),
            "efficiency": self._efficiency(),
        }
        values["biot"] = self._biot(is_placed=values["hottest_metres"] is not None)
        is_unique = self._is_unique()
        if not is_unique and self._heating_rises():
            hottest = float(values["hottest_kelvins"])
            self._notes.append(
                "the heating rises with the temperature, so there may be other steady states. This"
                f" one is stable, and its hottest point is at about {hottest:.4g} K."
            )
        return Findings(values, is_unique, tuple(self._notes))

    def temperature(self, where: Where, unit: Unit) -> Value:
        if not isinstance(where, Fraction):
            name, place = where, self._extreme(self._solver.enclosure, where).place
            if place.low < place.high or not self._is_monotone:
                if (held := self._held_at(place)) is not None:
                    return exact(unit.from_si(held))
                offset, scale = exact(unit.offset), exact(unit.scale)
                return self._solver.settle(lambda e: (self._extreme(e, name).T - offset) / scale)
            where = place.low
        x = min(where, self._given.length - where) if self._posed.is_halved else where
        if (held := self._held_at(Stretch(x, x))) is not None:
            return exact(unit.from_si(held))
        return self._at((self._posed.T - unit.offset) / unit.scale, x)

    def check(self, given: Given) -> None:
        """Refuses a rod that would be below 0 K, or whose properties fail where this one goes."""
        enclosure, posed = self._solver.enclosure, self._posed
        coldest, hottest = (self._extreme(enclosure, name).T for name in ("coldest", "hottest"))
        if coldest < 0:
            raise TooColdError
        ends = [enclosure.at(posed.T, end.x) for end in posed.ends]
        ends[1] = ends[0] if posed.is_halved else ends[1]
        spans = {"near": (ends[0], ends[0]), "far": (ends[1], ends[1]), None: (coldest, hottest)}
        checks.check_reached(
            given,
            {
                name: (to_fraction(low.upper()), to_fraction(high.lower()))
                for name, (low, high) in spans.items()
            },
        )

    def _held_at(self, place: Stretch) -> Fraction | None:
        return next((end.held for end in self._posed.ends if place == (end.x, end.x)), None)

    def _at(self, expr: Expr, x: Fraction) -> Value:
        return exact(Fraction(0)) if expr is ZERO else self._solver.value(expr, x)

    def _side_losses(self, both: Value) -> tuple[Value, Value]:
        """Radiated and convected. The balance saves one integral, unless its terms cancel."""
        radiated, convected = self._posed.radiated, self._posed.convected

        def rest(loss: Expr, by_balance: Value) -> Value:
            is_sharp = loss is not ZERO and has_digits(arb(by_balance), self._solver.digits)
            return by_balance if is_sharp else self._total(loss)

        if convected is ZERO:
            return rest(radiated, both), self._total(convected)
        watts = self._total(radiated)
        return watts, rest(convected, both - watts)

    def _total(self, expr: Expr) -> Value:
        if expr is ZERO:
            return exact(Fraction(0))
        return self._solver.settle(lambda e: e.integral(expr) * (1 + self._posed.is_halved))

    @cached_property
    def _is_monotone(self) -> bool:
        return places.is_monotone(self._posed, self._solver.enclosure)

    @cached_property
    def _heats(self) -> list[Value]:
        """Through the ends of what was posed."""
        return [self._at(self._posed.heat_through(end), end.x) for end in self._posed.ends]

    @property
    def _is_level(self) -> bool:
        return self._is_monotone and not any(heat > 0 or heat < 0 for heat in self._heats)

    def _extreme(self, enclosure: Enclosure, name: str) -> Extreme:
        posed, hot = self._posed, _SIGNS[name]
        if self._is_monotone:
            x = posed.ends[any(hot * heat < 0 for heat in self._heats)].x
            return Extreme(enclosure.at(posed.T, x), Stretch(x, x))
        if self._turning is None or self._turning[0] is not enclosure:
            self._turning = enclosure, places.turning_stretches(posed, enclosure)
        return places.extreme(posed, enclosure, self._turning[1], hot)

    def _place_of(self, name: str) -> Value | None:
        if self._is_level:
            return None
        return self._pinned(lambda e: self._extreme(e, name).place, f"the {name} point")

    def _half_drop(self) -> Value | None:
        near, ambient = self._given.near.held, self._given.surroundings.ambient
        if not self._given.has_ambient or near is None or near == ambient:
            return None
        level = (near + ambient) / 2
        return self._pinned(lambda e: places.first_reaches(self._posed, e, level), "half the drop")

    def _pinned(self, find: Callable[[Enclosure], Stretch | None], what: str) -> Value | None:
        """A distance with its digits. On a plateau there is a warning in its place."""
        first = self._solver.enclosure
        if (stretch := find(first)) is None:
            return None
        if stretch.low == stretch.high:
            return exact(stretch.low)

        def distance(enclosure: Enclosure) -> arb:
            found = stretch if enclosure is first else find(enclosure)
            return found.ball if found else arb.nan()

        if stretch.is_narrow(self._given.length):
            with suppress(NoAnswerError):
                return self._solver.settle(distance)
        self._notes.append(
            f"the place of {what} is not given, since the temperature is too level between"
            f" {float(stretch.low):.3g} m and {float(stretch.high):.3g} m. More digits may find it."
        )
        return None

    def _biot(self, *, is_placed: bool) -> Value | None:
        given = self._given
        if not given.is_exposed or (given.section.varies and not is_placed):
            return None

        def biot(enclosure: Enclosure) -> arb:
            kelvins, place = self._extreme(enclosure, "hottest")
            x = {X: place.low} if place.low == place.high else {}
            return ball(given.biot.replace(x), {T: kelvins, X: place.ball})

        return self._solver.settle(biot) if biot(self._solver.enclosure).is_finite() else None

    def _efficiency(self) -> Value | None:
        """Of a fin that is fed through its near end alone, and so sheds all that it is fed."""
        posed, given = self._posed, self._given
        near, far, area = given.near, given.far, given.section.area
        is_fin = posed.radiated + posed.convected is not ZERO and given.q is ZERO
        if not is_fin or far.held is not None or far.flux.expr is not ZERO or self._is_level:
            return None
        # A face with surroundings of its own feeds the fin. Any other is part of its surface.
        sheds = [
            end for end in given.ends if end.face and (end is far or end.face == given.surroundings)
        ]
        faces = sum((area.replace({X: e.x}) * posed.loss(e.face) for e in sheds if e.face), ZERO)
        fed = near.flux.expr * area if near in sheds else posed.heat_through(near)

        def efficiency(enclosure: Enclosure) -> arb:
            side = enclosure.integral(given.section.perimeter) * (1 + posed.is_halved)
            at_root = (
                enclosure.at(e, near.x) for e in (fed, posed.loss(given.surroundings), faces)
            )
            heat, loss, of_faces = at_root
            return heat / (side * loss + of_faces)

        is_defined = not posed.is_halved and efficiency(self._solver.enclosure).is_finite()
        return self._solver.settle(efficiency) if is_defined else None

    def _is_unique(self) -> bool:
        """By (U), whatever k and the shape are, if no other property depends on T."""
        given = self._given
        if all(each is given.k or T not in each.expr.variables for each, _ in given.properties()):
            return True
        return self._solver.unique(positive=not self._posed.origin)

    def _heating_rises(self) -> bool:
        slope = self._posed.generated.diff(U)
        return slope is not ZERO and not self._solver.enclosure.over(slope)[1] <= 0


def _first_proved(posed: Posed, digits: int) -> Solver:
    problem, (*earlier, last) = posed.problem(), starts(posed)
    for start in earlier:
        with suppress(NoAnswerError):
            return Solver(problem, digits, start=start)
    return Solver(problem, digits, start=last)
