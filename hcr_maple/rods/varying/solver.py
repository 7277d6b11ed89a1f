"""One rod that is not uniform, and why it has no answer if it has none."""

from contextlib import suppress
from fractions import Fraction

from flint import arb

from hcr_maple.general.expressions import P, U, pieces
from hcr_maple.general.problem import ConditionError, TooSingularError
from hcr_maple.general.solver import NoSolutionError
from hcr_maple.rods.given import Given, T
from hcr_maple.rods.numbers import value_of
from hcr_maple.rods.refusals import TooColdError, loses_heat_at_0_kelvins, tip_advice
from hcr_maple.rods.solvers import Findings, Solver, Where
from hcr_maple.rods.varying import checks
from hcr_maple.rods.varying.level import LevelSolver, only_temperature
from hcr_maple.rods.varying.measures import measures
from hcr_maple.rods.varying.posing import Posed
from hcr_maple.rods.varying.solution import Solution
from hcr_maple.rods.varying.starts import likely_temperature
from hcr_maple.support import patience
from hcr_maple.support.balls import to_ball, to_fraction
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.units.quantities import Unit

_SECONDS = 40
_RISING_QUARTIC = pieces(T, [Fraction(0)], [-(T**4), T**4])


def varying_solver(given: Given) -> Solver:
    kelvins = only_temperature(given)
    return VaryingSolver(given) if kelvins is None else LevelSolver(given, kelvins)


class VaryingSolver:
    def __init__(self, given: Given) -> None:
        self.given = given
        self._solutions: dict[int, Solution] = {}

    def __reduce__(self) -> tuple[type, tuple[Given]]:
        return VaryingSolver, (self.given,)

    def findings(self, digits: int) -> Findings:
        with patience.limited(_SECONDS):
            return measures(self._solved(digits))

    def temperature(self, where: Where, unit: Unit, digits: int) -> arb:
        return arb(self._solved(digits).temperature(where, unit))

    def stiffness(self, x: Fraction, T: arb) -> arb:
        posed = Posed(self.given)
        kelvins = to_fraction(T)
        slope = value_of(posed.net_loss.diff(U), x, posed.u_at(kelvins))
        conductance = value_of(-posed.heat.diff(P), x, posed.u_at(kelvins))
        rate = arb(slope) / conductance
        return rate.sqrt() * to_ball(self.given.length) if rate > 0 else arb(0)

    def _solved(self, digits: int) -> Solution:
        if digits not in self._solutions:
            checks.check_what_is_known(self.given)
            try:
                solution = Solution(Posed(self.given), digits)
            except NoAnswerError as error:
                raise self._explained(error) from None
            _check(solution, self.given)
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
        if isinstance(error, ConditionError):
            return NoAnswerError(f"no proof reaches a tip of this form; {tip_advice(error.x)}")
        if loses_heat_at_0_kelvins(given):
            raise TooColdError
        with suppress(NoAnswerError):
            like_it = checks.fenced(given, likely_temperature(given))
            rough = Solution(Posed(like_it, _RISING_QUARTIC), 3)
            _check(rough, given)
            checks.check_source(given, lambda x: Fraction(float(rough.temperature(x))))
        if not isinstance(error, NoSolutionError):
            return NoAnswerError(f"no steady state of this rod could be proved: {error}")
        if T not in given.q.variables:
            return NoAnswerError("no steady state of this rod could be proved")
        return NoAnswerError(
            "no stable steady state was found. Heating that rises with the temperature can run"
            " away, so there may be none"
        )


def _check(solution: Solution, given: Given) -> None:
    """Refuses a rod that would be below 0 K, or whose properties fail where the solution goes."""
    enclosure, posed = solution.solver.enclosure, solution.posed
    coldest, hottest = (solution.extreme(enclosure, name).T for name in ("coldest", "hottest"))
    if coldest < 0:
        raise TooColdError
    near, far = (enclosure.at(posed.T, end.x) for end in posed.ends)
    far = near if posed.is_halved else far
    balls = {"near": (near, near), "far": (far, far), None: (coldest, hottest)}
    inner = {
        n: (to_fraction(low.upper()), to_fraction(high.lower())) for n, (low, high) in balls.items()
    }
    checks.check_reached(given, inner)
