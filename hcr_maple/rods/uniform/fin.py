"""A rod whose side exchanges heat. Section "Fins" of docs/mathematics/rod-proof.md, same labels.

In the coordinate z, with dz = (f/w) dx, the equation is w'' = w and φ = −w'. The rod spans
0 ≤ z ≤ Z. Each Z fixes both ends, and so a length X(Z); the solution has X(Z) = L.
"""

from flint import arb, fmpq

from hcr_maple.rods.numbers import ZERO, Value, sign, square_root
from hcr_maple.rods.uniform import guess
from hcr_maple.rods.uniform.ends import Ends, Orbit
from hcr_maple.rods.uniform.linear import LinearFin
from hcr_maple.rods.uniform.orbit import Path, State, path
from hcr_maple.rods.uniform.potential import Potential
from hcr_maple.rods.uniform.problem import End, Problem
from hcr_maple.rods.uniform.profile import Point, Profile
from hcr_maple.rods.uniform.roots import positive_root


def solve_fin(problem: Problem) -> Profile:
    potential = Potential(problem)
    disturbances = (_disturbance(potential, end) for end in (problem.near, problem.far))
    if all(d == 0 for d in disturbances):
        return Uniform(potential)
    if not problem.emissivity and (linear := LinearFin(problem)).has_level_k():
        return linear
    return Fin(potential)


def _disturbance(potential: Potential, end: End) -> Value:
    """Exactly 0 if the equilibrium meets this end's condition."""
    return potential.problem.push(end) if end.held is None else end.held - potential.T_e


class Uniform(Profile):
    """The equilibrium meets both ends' conditions."""

    def __init__(self, potential: Potential) -> None:
        self.problem, self._T = potential.problem, potential.T_e
        self.near, self.far = self.inside(ZERO), self.inside(self.problem.length)
        self.flux_in = self.flux_out = ZERO
        self.tilt = 0

    def inside(self, x: fmpq) -> Point:
        return Point(x, self._T)

    def distance(self, T: fmpq, direction: int) -> Value:
        return ZERO  # it has its one temperature from the start

    def side_losses(self) -> tuple[Value, Value]:
        problem = self.problem
        area = problem.exposure * problem.length
        convected = problem.convection * (self._T - problem.air)
        return area * problem.radiation(self._T), area * convected


class Fin(Profile):
    def __init__(self, potential: Potential) -> None:
        self.problem, self._potential = potential.problem, potential
        problem, L = self.problem, self.problem.length
        self._ends = Ends(potential)
        self._Z = positive_root(self._surplus_length, arb(-L), *self._first_span())
        self._orbit = orbit = self._ends.orbit(self._Z)
        self._path = self._path_of(orbit, moment=bool(problem.emissivity and problem.convection))
        self.near = self._end_point(ZERO, problem.near, orbit.near)
        self.far = self._end_point(L, problem.far, orbit.far)
        self.flux_in = problem.near.flux if _is_insulated(problem.near) else orbit.near.flux
        self.flux_out = -problem.far.flux if _is_insulated(problem.far) else orbit.far.flux
        signs = sign(self.flux_in), sign(self.flux_out)
        self.tilt = signs[0] or signs[1]
        if signs[0] * signs[1] < 0:
            x = L / 2 if problem.is_symmetric else self._path.to_inner
            self.turn = Point(x, potential.T_e, self._path.inner)
            ends = self.near.base - self.far.base + (self.near.excess - self.far.excess)
            self.tilt = 0 if problem.is_symmetric else sign(ends)

    def inside(self, x: fmpq) -> Point:
        potential, orbit, L = self._potential, self._orbit, self.problem.length
        if 2 * x == L and self.turn is not None and self.problem.is_symmetric:
            return self.turn
        if 2 * x == L and self._is_antisymmetric():
            return Point(x, potential.T_e)
        if 2 * x > L:  # from the nearer end, so that a point close to it keeps its digits
            return Point(x, potential.T_e, self._excess(orbit.mirrored(), L - x))
        return Point(x, potential.T_e, self._excess(orbit, x))

    def distance(self, T: fmpq, direction: int) -> Value:
        potential, orbit = self._potential, self._orbit
        v = arb(T - potential.T_e)
        w = potential.w(v)
        there = State(v, direction * square_root(w * w + orbit.C))
        return path(potential, orbit.C, orbit.near, there).length

    def side_losses(self) -> tuple[Value, Value]:
        problem = self.problem
        kept = ZERO if self._passes_all_on() else self.flux_in - self.flux_out
        total = kept + problem.source * problem.length
        if not (problem.emissivity and problem.convection):
            return (total, ZERO) if problem.emissivity else (ZERO, total)
        above_air = (self._potential.T_e - problem.air) * problem.length + self._path.moment
        convected = problem.exposure * problem.convection * above_air
        return total - convected, convected

    def _excess(self, orbit: Orbit, x: fmpq) -> arb:
        """(T): v at the distance x along the orbit, from the z at which its length is x."""
        potential, Z, L = self._potential, self._Z, self.problem.length
        v, csch = abs(orbit.near.v) + abs(orbit.far.v), Z.csch()

        def state(z: arb) -> State:
            nonlocal v
            (sinh, cosh), (sinh_rest, cosh_rest) = z.sinh_cosh(), (Z - z).sinh_cosh()
            v = potential.v((orbit.w0 * sinh_rest + orbit.wL * sinh) * csch, start=v)
            return State(v, (orbit.w0 * cosh_rest - orbit.wL * cosh) * csch)

        def overshoot(z: arb) -> arb:
            if z > Z:  # past the other end, any rising continuation will do
                return L * z / Z - x
            return path(potential, orbit.C, orbit.near, state(z)).length - x

        # The start avoids Z/2, where w or φ may be exactly 0 and a ball cannot tell its sign.
        return state(positive_root(overshoot, arb(-x), 0.99 * Z * x / L)).v

    def _surplus_length(self, Z: arb) -> arb:
        """(X): X(Z) − L."""
        return self._path_of(self._ends.orbit(Z)).length - self.problem.length

    def _path_of(self, orbit: Orbit, *, moment: bool = False) -> Path:
        return path(self._potential, orbit.C, orbit.near, orbit.far, moment=moment)

    def _first_span(self) -> tuple[arb, arb]:
        potential, L = self._potential, self.problem.length
        settled = guess.stiffness(self.problem, arb(potential.T_e).max(0)) / L
        ends = self._ends.orbit(arb(1))[:2]
        rates = [(potential.f(v) / potential.w(v)).mid() for v, _ in ends if abs(v) > 0]
        return guess.first_span(L, settled, max(rates))

    def _end_point(self, x: fmpq, end: End, state: State) -> Point:
        return Point(x, self._potential.T_e, state.v) if end.held is None else Point(x, end.held)

    def _is_antisymmetric(self) -> bool:
        """Whether swapping the ends turns v into −v."""
        problem, near, far = self.problem, self.problem.near, self.problem.far
        is_alike = (near.held is None) == (far.held is None) and near.is_free == far.is_free
        if problem.emissivity or not is_alike:
            return False
        T_e = self._potential.T_e
        both = _disturbance(self._potential, near) + _disturbance(self._potential, far)
        reach = abs(self._orbit.near.v).max(abs(self._orbit.far.v))
        return both == 0 and T_e > 0 and problem.k.is_even_about(T_e, reach)

    def _passes_all_on(self) -> bool:
        """Whether φ is exactly the same at both ends, for a reason that balls cannot show."""
        problem, T0, TL = self.problem, self.problem.near.held, self.problem.far.held
        if T0 is None or TL is None:
            return self._is_antisymmetric()
        return sign(self.flux_in) == sign(self.flux_out) and problem.has_equal_potential(T0, TL)


def _is_insulated(end: End) -> bool:
    return end.held is None and not end.is_free
