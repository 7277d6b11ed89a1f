"""One problem at whatever precision an answer needs, and the problems that have no answer.

The refusals rest on (U) and (W) of docs/mathematics/rod-proof.md.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from typing import TypeVar

from flint import ctx, fmpq

from hcr_maple.rods.numbers import UnsettledError, fraction, sign
from hcr_maple.rods.profile import Profile
from hcr_maple.rods.uniform import guess
from hcr_maple.rods.uniform.fin import solve_fin
from hcr_maple.rods.uniform.potential import equilibrium
from hcr_maple.rods.uniform.problem import Problem
from hcr_maple.rods.uniform.wall import Wall, is_anchored
from hcr_maple.support.decimals import to_short_decimal
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.precision import Effort, search, takes_turns, workprec

T = TypeVar("T")

_GUARD_BITS = 32
_MOST_BITS = 3000


class Solver:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._profiles: dict[int, Profile | None] = {}

    def __reduce__(self) -> tuple[type, tuple[Problem]]:
        """Balls cannot be pickled, so another process solves again when it needs to."""
        return Solver, (self.problem,)

    @takes_turns
    def find(self, answer: Callable[[Profile], T | None], digits: int, what: str) -> T:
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

        if (found := search(attempt, digits, self._effort)) is None:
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
    if problem.is_wall and not any(is_anchored(problem, e) for e in (problem.near, problem.far)):
        raise _adrift(problem)
    profile = Wall(problem) if problem.is_wall else solve_fin(problem)
    sinks = [(name, value) for name, value in _inflows(problem) if value < 0]
    if sinks and sign(profile.extreme(-1).T) < 0:  # without a sink, nothing falls below 0 K
        name, value = sinks[0]
        reason = "draws more heat than can reach it: the steady state would lie below 0 K"
        raise InputError(name, to_short_decimal(fraction(value)), reason)
    return profile


def _inflows(problem: Problem) -> list[tuple[str, fmpq]]:
    near, far = problem.near.flux, problem.far.flux
    return [("source", problem.source), ("near_flux", near), ("far_flux", far)]


def _adrift(problem: Problem) -> InputError:
    """No end is held, and no heat that leaves depends on the temperature."""
    remedy = "hold an end at a temperature, or let a surface radiate or convect"
    net = problem.near.flux + problem.far.flux + problem.source * problem.length
    if not net:
        reason = "there is no unique steady state, since nothing sets the temperature's level"
        return InputError(
            "near", "free" if problem.near.is_free else "insulated", f"{reason}; {remedy}"
        )
    name, value = next(pair for pair in _inflows(problem) if pair[1] * net > 0)
    reason = (
        f"there is no steady state, since the rod {'gains' if net > 0 else 'loses'} heat for ever"
    )
    return InputError(name, to_short_decimal(fraction(value)), f"{reason}; {remedy}")
