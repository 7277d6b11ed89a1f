"""A rod whose side exchanges no heat. Section "Walls" of docs/mathematics/rod-proof.md:

φ = φ₀ + qx,    θ = θ₀ − φ₀x − qx²/2.
"""

from flint import fmpq

from hcr_maple.rods.numbers import ZERO, Value, sign, square_root
from hcr_maple.rods.uniform import guess
from hcr_maple.rods.uniform.problem import End, Problem
from hcr_maple.rods.uniform.profile import Point, Profile
from hcr_maple.rods.uniform.roots import root


def is_anchored(problem: Problem, end: End) -> bool:
    """Whether the flux through this end of a wall tells its temperature."""
    return end.held is not None or (end.is_free and problem.exchanges)


def temperature_for(problem: Problem, loss: Value) -> Value:
    """The T at which g(T) = `loss`."""
    T = problem.exact_temperature(loss)
    return root(lambda T: problem.g(T) - loss, problem.ambient) if T is None else T


class Wall(Profile):
    """At least one end is anchored."""

    def __init__(self, problem: Problem) -> None:
        self.problem, k, L, q = problem, problem.k, problem.length, problem.source
        self.flux_in = flux = self._flux_in()
        self.flux_out = flux + q * L
        T0, TL = self._ends(flux)
        self._theta = k.theta(TL) + self._fall(flux, L) if T0 is None else k.theta(T0)
        self.near = self.inside(ZERO) if T0 is None else Point(ZERO, T0)
        self.far = self.inside(L) if TL is None else Point(L, TL)
        self.tilt = sign(self._fall(flux, L))
        if sign(self.flux_in) * sign(self.flux_out) < 0:
            self.turn = self.inside(-flux / q)

    def inside(self, x: Value) -> Point:
        return Point(x, self.problem.k.temperature(self._theta - self._fall(self.flux_in, x)))

    def distance(self, T: fmpq, direction: int) -> Value:
        q, first, fall = self.problem.source, self.flux_in, self._theta - self.problem.k.theta(T)
        flux = direction * square_root(first * first + 2 * q * fall)
        return 2 * fall / (first + flux) if sign(first) == direction else (flux - first) / q

    def side_losses(self) -> tuple[Value, Value]:
        return ZERO, ZERO

    def _fall(self, flux_in: Value, x: Value) -> Value:
        """θ₀ − θ(x)."""
        return x * (flux_in + self.problem.source * x / 2)

    def _flux_in(self) -> Value:
        problem, generated = self.problem, self.problem.source * self.problem.length
        if not is_anchored(problem, problem.near):
            return problem.near.flux
        if not is_anchored(problem, problem.far):
            return -problem.far.flux - generated
        if problem.is_symmetric:
            return -generated / 2
        # A face that radiates has a rational temperature and flux only when it is at the ambient.
        loss = problem.g(problem.ambient)
        for flux in (ZERO, problem.near.flux - loss, loss - problem.far.flux - generated):
            if self._mismatch(flux) == 0:
                return flux
        conducted = -self._mismatch(ZERO) / problem.length
        if problem.near.held is not None and problem.far.held is not None:
            return conducted
        ball = root(self._mismatch, conducted)
        if not problem.emissivity and self._mismatch(flux := guess.simple_fraction(ball)) == 0:
            return flux
        return ball

    def _mismatch(self, flux_in: Value) -> Value:
        """(W): it rises with φ₀, and is 0 at the solution."""
        (T0, TL), k = self._ends(flux_in), self.problem.k
        return self._fall(flux_in, self.problem.length) - k.theta(T0) + k.theta(TL)

    def _ends(self, flux_in: Value) -> tuple[Value | None, Value | None]:
        """The temperatures that the anchored ends have at this φ₀."""
        problem = self.problem

        def temperature(end: End, conducted_away: Value) -> Value | None:
            if end.held is None and is_anchored(problem, end):
                return temperature_for(problem, end.flux - conducted_away)
            return end.held

        flux_out = flux_in + problem.source * problem.length
        return temperature(problem.near, flux_in), temperature(problem.far, -flux_out)
