"""The numbers that `rod` reports, from a solution. None is a number that has no meaning."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

import numpy as np
from flint import arb

from hcr_maple.general.evaluation import ball, floats
from hcr_maple.general.expressions import ZERO, Expr, U, X
from hcr_maple.general.proof.enclosure import Enclosure
from hcr_maple.rods.given import Surroundings, T
from hcr_maple.rods.numbers import Value, exact
from hcr_maple.rods.solvers import Findings
from hcr_maple.rods.varying.places import Stretch, first_reaches
from hcr_maple.rods.varying.posing import up_to_the_tip
from hcr_maple.rods.varying.solution import Solution
from hcr_maple.support.balls import has_digits
from hcr_maple.support.errors import NoAnswerError


def measures(solution: Solution) -> Findings:
    posed, given, notes = solution.posed, solution.posed.given, list[str]()
    heat_in, generated = solution.heats[0], solution.total(posed.generated)
    heat_out = -heat_in if posed.is_halved else solution.heats[1]
    radiated, convected = _side_losses(solution, heat_in + generated - heat_out)
    hottest, hottest_metres = solution.temperature("hottest"), _place(solution, "hottest", notes)
    has_biot = given.is_exposed and (hottest_metres is not None or not given.section.varies)
    values: dict[str, Value | None] = {
        "heat_in_watts": heat_in,
        "heat_radiated_watts": radiated,
        "heat_out_watts": heat_out,
        "half_drop_metres": _half_drop(solution, notes),
        "biot": solution.if_finite(partial(_biot, solution)) if has_biot else None,
        "heat_convected_watts": convected,
        "heat_generated_watts": generated,
        "near_kelvins": solution.temperature(given.near.x),
        "far_kelvins": solution.temperature(given.far.x),
        "hottest_kelvins": hottest,
        "hottest_metres": hottest_metres,
        "coldest_kelvins": solution.temperature("coldest"),
        "coldest_metres": _place(solution, "coldest", notes),
        "efficiency": _efficiency(solution),
    }
    is_unique = _is_unique(solution)
    if not is_unique and (doubt := _doubt(solution)):
        notes.append(
            f"{doubt} with the temperature, so there may be other steady states. This"
            f" one is stable, and its hottest point is at about {float(hottest):.4g} K."
        )
    return Findings(values, is_unique, tuple(notes))


def _side_losses(solution: Solution, both: Value) -> tuple[Value, Value]:
    """Radiated and convected. The balance saves one integral, unless its terms cancel."""
    radiated, convected = solution.posed.radiated, solution.posed.convected

    def rest(loss: Expr, by_balance: Value) -> Value:
        is_sharp = loss is not ZERO and has_digits(arb(by_balance), solution.solver.digits)
        return by_balance if is_sharp else solution.total(loss)

    if convected is ZERO:
        return rest(radiated, both), arb(0)
    watts = solution.total(radiated)
    return watts, rest(convected, both - watts)


def _place(solution: Solution, name: str, notes: list[str]) -> Value | None:
    if solution.is_level:
        return None
    return _pinned(solution, lambda e: solution.extreme(e, name).place, f"the {name} point", notes)


def _half_drop(solution: Solution, notes: list[str]) -> Value | None:
    posed, given = solution.posed, solution.posed.given
    near, ambient = given.near.held, given.surroundings.ambient
    if not given.has_ambient or near is None or near == ambient:
        return None
    level = (near + ambient) / 2
    return _pinned(solution, lambda e: first_reaches(posed, e, level), "half the drop", notes)


def _pinned(
    solution: Solution, find: Callable[[Enclosure], Stretch | None], what: str, notes: list[str]
) -> Value | None:
    """A distance with its digits. On a plateau there is a note in its place."""
    first = solution.solver.enclosure
    if (stretch := find(first)) is None:
        return None
    if stretch.low == stretch.high:
        return exact(stretch.low)

    def distance(enclosure: Enclosure) -> arb:
        found = stretch if enclosure is first else find(enclosure)
        return found.ball if found else arb.nan()

    if stretch.is_narrow(solution.posed.given.length):
        with suppress(NoAnswerError):
            return solution.solver.settle(distance)
    notes.append(
        f"the place of {what} is not given, since the temperature is too level between"
        f" {float(stretch.low):.3g} m and {float(stretch.high):.3g} m. More digits may find it."
    )
    return None


def _biot(solution: Solution, enclosure: Enclosure) -> arb:
    (kelvins, place), biot = solution.extreme(enclosure, "hottest"), solution.posed.given.biot
    if place.low == place.high:  # so that a tip's area is exactly 0
        biot = biot.replace({X: place.low})
    return ball(biot, {T: kelvins, X: place.ball})


def _efficiency(solution: Solution) -> Value | None:
    """Of a fin that is fed through its near end alone, and so sheds all that it is fed."""
    posed, given = solution.posed, solution.posed.given
    near, far, side, area = given.near, given.far, given.surroundings, given.section.area
    # A face that looks at the side's surroundings is part of the surface. Any other feeds the fin.
    faces = {end.name: end.face for end in given.ends if end.face}
    faces = {n: to for n, to in faces.items() if (to.ambient, to.air) == (side.ambient, side.air)}
    fed = near.flux.expr * area if "near" in faces else posed.heat_through(near)
    is_tip = far.is_closed or ("far" in faces and far.flux.expr is ZERO)
    is_fin = posed.net_loss is not ZERO and given.q is ZERO
    if not (is_fin and is_tip) or fed is ZERO or solution.is_level:
        return None
    ends = (end for end in given.ends if end.name in faces)
    of_faces = sum((area.replace({X: end.x}) * posed.loss(faces[end.name]) for end in ends), ZERO)

    def efficiency(enclosure: Enclosure) -> arb:
        surface = enclosure.integral(up_to_the_tip(given.section.perimeter))
        heat, loss, more = (enclosure.at(e, near.x) for e in (fed, posed.loss(side), of_faces))
        return heat / (surface * loss + more)

    return solution.if_finite(efficiency)


def _is_unique(solution: Solution) -> bool:
    """By (U), whatever k and the shape are, if no other property depends on T."""
    given = solution.posed.given
    if all(each is given.k or T not in each.expr.variables for each, _ in given.properties()):
        return True
    return solution.solver.unique(positive=not solution.posed.origin)


def _doubt(solution: Solution) -> str | None:
    """What may give the rod another steady state, which can lie at quite other temperatures."""
    given = solution.posed.given
    if T in given.q.variables:
        slope = up_to_the_tip(solution.posed.generated.diff(U))
        falls = solution.solver.enclosure.over(slope)[1] <= 0
        return "the heating changes" if falls else "the heating rises"
    return "the surface's loss can fall" if any(map(_has_fall, given.surfaces)) else None


def _has_fall(to: Surroundings) -> bool:
    """Whether h·(T − T_air) is seen to fall anywhere, as it does past the peak of boiling."""
    if T not in to.h.expr.variables:
        return False
    kelvins = float(to.air) + np.geomspace(1e-2, 1e3, 200)
    h = floats(to.h.expr, {T: kelvins})
    return bool(((np.diff(h * (kelvins - float(to.air))) < 0) & (h[1:] > 0)).any())
