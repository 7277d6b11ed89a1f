"""The numbers that `rod` reports, from a profile. None is a number that has no meaning."""

from flint import arb

from hcr_maple.rods.numbers import ZERO, Value
from hcr_maple.rods.uniform.problem import Problem
from hcr_maple.rods.uniform.profile import Profile


def measures(profile: Profile) -> dict[str, Value | None]:
    problem, A = profile.problem, profile.problem.area
    radiated, convected = profile.side_losses()
    hottest, coldest = profile.extreme(1), profile.extreme(-1)
    return {
        "b": papers_b(problem) if is_the_papers(problem) else None,
        "t": problem.ambient / problem.near.held if is_the_papers(problem) else None,
        "heat_in_watts": A * profile.flux_in,
        "heat_radiated_watts": A * radiated,
        "heat_out_watts": A * profile.flux_out,
        "half_drop_metres": _half_drop(profile) if problem.has_ambient else None,
        "biot": _biot(problem, hottest.T) if problem.exposure else None,
        "heat_convected_watts": A * convected,
        "heat_generated_watts": A * (problem.source * problem.length),
        "near_kelvins": profile.near.T,
        "far_kelvins": profile.far.T,
        "hottest_kelvins": hottest.T,
        "hottest_metres": None if profile.is_uniform else hottest.x,
        "coldest_kelvins": coldest.T,
        "coldest_metres": None if profile.is_uniform else coldest.x,
        "efficiency": _efficiency(profile),
    }


def is_the_papers(problem: Problem) -> bool:
    """Whether T/T_near solves u'' = b²(u⁴ − t⁴), u(0) = 1, u(1) = t."""
    is_plain = problem.k.is_constant and not (problem.convection or problem.source)
    is_held = bool(problem.near.held) and problem.far.held == problem.ambient
    return problem.has_ambient and bool(problem.exposure) and is_plain and is_held


def papers_b(problem: Problem) -> arb:
    hot = problem.near.held or ZERO
    rational = problem.exposure * problem.length**2 * hot**3 / problem.k.values[0]
    return arb(problem.epsilon_sigma * rational).sqrt()


def _half_drop(profile: Profile) -> Value | None:
    near, ambient = profile.problem.near.held, profile.problem.ambient
    if near is None or near == ambient:
        return None
    return profile.first_reaches((near + ambient) / 2)


def _biot(problem: Problem, T: Value) -> Value:
    """With the coefficient of radiation at T, added to that of convection."""
    radiative = problem.epsilon_sigma * (T * T + problem.ambient**2) * (T + problem.ambient)
    return (radiative + problem.convection) / (problem.exposure * problem.k(T))


def _efficiency(profile: Profile) -> Value | None:
    """Of a fin that is fed through its near end alone, and so sheds all that it is fed."""
    problem, near, far = profile.problem, profile.problem.near, profile.problem.far
    if problem.is_wall or problem.source or far.held is not None or far.flux or profile.is_uniform:
        return None
    fed = profile.flux_in if near.held is not None else near.flux
    surface = problem.exposure * problem.length + int(near.is_free) + int(far.is_free)
    return fed / (surface * problem.g(profile.near.T))
