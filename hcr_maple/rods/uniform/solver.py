"""One uniform rod, at whatever precision an answer needs."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

from flint import arb, ctx

from hcr_maple.rods.numbers import ZERO, UnsettledError, exact, sign
from hcr_maple.rods.refusals import TooColdError
from hcr_maple.rods.solvers import Findings, Where
from hcr_maple.rods.uniform import guess
from hcr_maple.rods.uniform.fin import solve_fin
from hcr_maple.rods.uniform.measures import measures
from hcr_maple.rods.uniform.potential import equilibrium
from hcr_maple.rods.uniform.problem import Problem
from hcr_maple.rods.uniform.profile import Profile
from hcr_maple.rods.uniform.wall import Wall
from hcr_maple.support import patience
from hcr_maple.support.balls import has_digits
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.precision import Effort, search, takes_turns, workprec
from hcr_maple.units.quantities import Unit

T = TypeVar("T")

_GUARD_BITS = 32
_MOST_BITS = 3000
_SECONDS = 4  # and one more for each ten digits; only the edges of the allowed sizes need as long


class UniformSolver:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._profiles: dict[int, Profile | None] = {}

    def __reduce__(self) -> tuple[type, tuple[Problem]]:
        return UniformSolver, (self.problem,)

    def findings(self, digits: int) -> Findings:
        def sharp(profile: Profile) -> Findings | None:
            values = measures(profile)
            balls = (arb(value) for value in values.values() if value is not None)
            return Findings(values) if all(has_digits(ball, digits) for ball in balls) else None

        return self._find(sharp, digits, "this rod")

    def temperature(self, where: Where, unit: Unit, digits: int) -> arb:
        def sharp(profile: Profile) -> arb | None:
            if isinstance(where, Fraction):
                point = profile.at(exact(where))
            else:
                point = profile.extreme(1 if where == "hottest" else -1)
            T = arb(point.above(exact(unit.offset)) / exact(unit.scale))
            return T if has_digits(T, digits) else None

        return self._find(sharp, digits, f"the temperature in {unit.symbol}")

    def stiffness(self, x: Fraction, T: arb) -> arb:
        return guess.stiffness(self.problem, T)

    @takes_turns
    def _find(self, answer: Callable[[Profile], T | None], digits: int, what: str) -> T:
        """`answer`, from the first profile that is sharp enough for it not to be None."""

        def attempt() -> T | None:
            if ctx.prec not in self._profiles:
                try:
                    self._profiles[ctx.prec] = _solved(self.problem)
                except UnsettledError:
                    self._profiles[ctx.prec] = None
            with suppress(UnsettledError):
                if (profile := self._profiles[ctx.prec]) is not None:
                    return answer(profile)
            return None

        with patience.limited(_SECONDS + digits // 10):
            found = search(attempt, digits, self._effort)
        if found is None:
            raise NoAnswerError(f"{digits} digits of {what} could not be proved")
        return found

    @cached_property
    def _effort(self) -> Effort:
        spare = 0
        if not self.problem.is_wall:
            with workprec(64), suppress(UnsettledError):
                spare = guess.spare_bits(self.problem, equilibrium(self.problem))
        return Effort(_GUARD_BITS + spare, _MOST_BITS + spare)


def _solved(problem: Problem) -> Profile:
    """By (U), a solution that falls below 0 K shows that the rod has none. That takes a sink."""
    ends = problem.near, problem.far
    has_sink = problem.source < 0 or any(end.flux < 0 for end in ends)
    if has_sink and all(end.held is None for end in ends):
        faces = sum(end.flux - int(end.is_free) * problem.g(ZERO) for end in ends)
        if faces < problem.f(ZERO) * problem.length:  # even at 0 K it would lose heat
            raise TooColdError
    profile = Wall(problem) if problem.is_wall else solve_fin(problem)
    if has_sink and sign(profile.extreme(-1).T) < 0:
        raise TooColdError
    return profile
