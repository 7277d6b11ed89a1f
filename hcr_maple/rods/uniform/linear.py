"""A fin that does not radiate, and whose k is level: (C) of docs/mathematics/rod-proof.md.

    v = a·exp(−mx) + b·exp(−m(L − x)),    m² = hP/(kA)

Each result is an exact number plus a multiple of E = exp(−mL). So where the exact numbers cancel,
what is left keeps its digits on a rod of any length.
"""

from flint import arb, fmpq, fmpq_poly

from hcr_maple.rods.numbers import ZERO, Value, sign, square_root
from hcr_maple.rods.uniform.problem import End, Problem
from hcr_maple.rods.uniform.profile import Point, Profile

_MU = fmpq_poly([0, 1])  # μ = km. The exact numbers are polynomials in it.
_ONE = fmpq_poly([1])


class LinearFin(Profile):
    """The solution if k had its value at the equilibrium throughout. The rod is not uniform."""

    def __init__(self, problem: Problem) -> None:
        self.problem, L, h = problem, problem.length, problem.convection
        self._T_e = T_e = problem.air + problem.source / (problem.exposure * h)
        square = (k := problem.k(T_e)) * problem.exposure * h
        self._mu = mu = square_root(square)
        self._vanishing = _MU - mu if isinstance(mu, fmpq) else _MU * _MU - square
        self._m = m = arb(mu / k)
        self._E = E = (-m * L).exp()
        (p0, r0), (pL, rL) = self._end(problem.near), self._end(problem.far)
        D = 1 - self._value(r0 * rL) * E * E

        def amplitude(first: fmpq_poly, second: fmpq_poly) -> arb:
            return (self._value(first) + self._value(second) * E) / D

        self._a, self._b = a, b = amplitude(p0, r0 * pL), amplitude(pL, rL * p0)
        S0, S1 = p0 + pL, r0 * pL + rL * p0
        self._sum = amplitude(S0, S1)  # a + b
        self._lost = self._value(_MU * S0 + problem.source * L)  # in all: μ(a + b)(1 − E) + qL
        self._lost += mu * E * amplitude(S1 - S0, r0 * rL * S0 - S1)
        self.near, self.flux_in = self._at_end(ZERO, p0, r0, b * E)
        self.far, inflow = self._at_end(L, pL, rL, a * E)
        self.flux_out = -inflow
        self.tilt = sign(amplitude(p0 - pL, r0 * pL - rL * p0))  # of a − b
        if sign(self.flux_in) * sign(self.flux_out) < 0:
            x = L / 2 + (a / b).log() / (2 * m)
            self.turn = Point(x, T_e, 2 * sign(a) * (a * b * E).sqrt())

    def has_level_k(self) -> bool:
        """Whether no slope of the table lies between the equilibrium and any point of the rod."""
        return all(
            (self._T_e <= low and self.extreme(1).above(low) <= 0)
            or (self._T_e >= high and self.extreme(-1).above(high) >= 0)
            for low, high in self.problem.k.slopes
        )

    def inside(self, x: fmpq) -> Point:
        m, a, b, L = self._m, self._a, self._b, self.problem.length
        if 2 * x == L:
            return Point(x, self._T_e, self._sum * self._E.sqrt())
        end, gap, own, other = (self.near, x, a, b) if 2 * x < L else (self.far, L - x, b, a)
        if (z := m * gap) < 1:  # from the end, so that a point close to it keeps its digits
            return Point(x, end.base, end.excess + own * (-z).expm1() + other * self._E * z.expm1())
        return Point(x, self._T_e, own * (-z).exp() + other * (m * (gap - L)).exp())

    def distance(self, T: fmpq, direction: int) -> Value:
        """There the two terms of v have the sum T − T_e, and the product abE."""
        v = T - self._T_e
        difference = direction * square_root(v * v - 4 * self._a * self._b * self._E)
        if direction * v >= 0:
            return (2 * self._a / (v + difference)).log() / self._m
        return self.problem.length - (2 * self._b / (v - difference)).log() / self._m

    def side_losses(self) -> tuple[Value, Value]:
        return ZERO, self._lost

    def _end(self, end: End) -> tuple[fmpq_poly, fmpq_poly]:
        """p and r: this end's term of v is p there, plus r times the other end's term."""
        if end.held is not None:
            return _ONE * (end.held - self._T_e), -_ONE
        h = self.problem.convection if end.is_free else ZERO
        _, inverse, _ = (_MU + h).xgcd(self._vanishing)  # 1/(μ + h)
        return inverse * self.problem.push(end), inverse * (_MU - h)

    def _at_end(self, x: fmpq, p: fmpq_poly, r: fmpq_poly, other: arb) -> tuple[Point, Value]:
        """The end, and the flux into it, where the other end's term of v is `other`."""
        base, inflow = self._value(p + self._T_e), self._value(_MU * p)
        point = Point(x, base, self._value(r + 1) * other)
        return point, inflow + self._value(_MU * (r - 1)) * other

    def _value(self, number: fmpq_poly) -> Value:
        """A fraction, if it is one."""
        rest = number % self._vanishing
        return rest[0] + rest[1] * self._mu if rest[1] else rest[0]
