"""The model for each unit of cross-section, in exact numbers, and what follows from it exactly.

    φ = −kT',    φ' = −f(T),    f = (P/A)·g − q,    g = εσ(T⁴ − T_ambient⁴) + h(T − T_air)

σ is a fraction times π⁵. So a + bσ, for fractions a and b, is 0 only if both are.
"""

from dataclasses import dataclass
from itertools import pairwise

from flint import arb, fmpq, fmpq_poly

from hcr_maple.rods.conductivity import Conductivity
from hcr_maple.rods.given import SIGMA_OVER_PI_5, Given
from hcr_maple.rods.numbers import ZERO, Value, as_fraction, exact

_SIGMA_OVER_PI_5 = exact(SIGMA_OVER_PI_5)


@dataclass(frozen=True)
class End:
    """Held at a temperature; or else it takes in `flux`, less g(T) if it is free."""

    held: fmpq | None = None
    is_free: bool = False
    flux: fmpq = ZERO


@dataclass(frozen=True)
class Problem:
    length: fmpq
    area: fmpq
    exposure: fmpq  # P/A, and 0 if the side is insulated
    k: Conductivity
    emissivity: fmpq
    convection: fmpq
    ambient: fmpq
    air: fmpq
    source: fmpq
    near: End
    far: End
    has_ambient: bool

    @property
    def exchanges(self) -> bool:
        """Whether an exposed surface exchanges any heat. If so, g rises strictly."""
        return bool(self.emissivity or self.convection)

    @property
    def is_wall(self) -> bool:
        """Whether f is constant. Otherwise it rises strictly, and the rod is a fin."""
        return not (self.exposure and self.exchanges)

    @property
    def is_symmetric(self) -> bool:
        return self.near == self.far

    @property
    def epsilon_sigma(self) -> Value:
        if not self.emissivity:
            return ZERO
        return arb.pi() ** 5 * (_SIGMA_OVER_PI_5 * self.emissivity)

    def radiation(self, T: Value) -> Value:
        """Here and in `g`, T·|T|³ stands for T⁴, so that the loss also rises below 0 K."""
        if not self.emissivity:
            return ZERO
        quartic = T * abs(T) * T * T - self.ambient**4
        return ZERO if quartic == 0 else self.epsilon_sigma * quartic

    def g(self, T: Value) -> Value:
        if not self.convection:
            return self.radiation(T)
        return self.radiation(T) + self.convection * (T - self.air)

    def f(self, T: Value) -> Value:
        return self.exposure * self.g(T) - self.source

    def exact_temperature(self, loss: Value) -> Value | None:
        """The T at which g(T) = `loss`, where that takes no root: always if it is a fraction."""
        if not self.emissivity:
            return self.air + loss / self.convection
        if isinstance(loss, fmpq) and loss == self.convection * (self.ambient - self.air):
            return self.ambient
        return None

    def push(self, end: End) -> fmpq:
        """What an end of a fin takes in at the equilibrium temperature, where g = qA/P."""
        return end.flux - self.source / self.exposure if end.is_free else end.flux

    def has_equal_potential(self, T0: fmpq, T1: fmpq) -> bool:
        """Whether ∫kf dT from T0 to T1 is exactly 0: both its part with σ and its part without."""
        low, high = sorted((T0, T1))
        cuts = [low, *(T for T in self.k.temperatures if low < T < high), high]
        radiative = fmpq_poly([-(self.ambient**4), 0, 0, 0, 1]) * self.emissivity
        rest = fmpq_poly([-self.air, 1]) * self.convection * self.exposure - self.source

        def integral(part: fmpq_poly, a: fmpq, b: fmpq) -> fmpq:
            slope = (self.k(b) - self.k(a)) / (b - a)
            primitive = (part * fmpq_poly([self.k(a) - slope * a, slope])).integral()
            return primitive(b) - primitive(a)

        return low == high or all(
            sum(integral(part, a, b) for a, b in pairwise(cuts)) == 0 for part in (radiative, rest)
        )


def uniform_problem(given: Given) -> Problem | None:
    """The rod, if nothing but a table of k varies and all its surfaces share their surroundings."""
    shared, section = given.surroundings, given.section
    terms = [section.area, section.perimeter, given.emissivity.expr, shared.h.expr, given.q]
    terms += [end.flux.expr for end in given.ends]
    numbers = [number for number in map(as_fraction, terms) if number is not None]
    if given.k.table:
        k = Conductivity.from_points(given.k.table.points)
    elif (value := as_fraction(given.k.expr)) is not None:
        k = Conductivity((ZERO,), (value,))
    else:
        return None
    if len(numbers) < len(terms) or any(surface != shared for surface in given.surfaces):
        return None
    area, perimeter, emissivity, convection, source, *fluxes = numbers
    near, far = (
        End(None if end.held is None else exact(end.held), end.face is not None, flux)
        for end, flux in zip(given.ends, fluxes, strict=True)
    )
    return Problem(
        length=exact(given.length),
        area=area,
        exposure=perimeter / area,
        k=k,
        emissivity=emissivity,
        convection=convection,
        ambient=exact(shared.ambient),
        air=exact(shared.air),
        source=source,
        near=near,
        far=far,
        has_ambient=given.has_ambient,
    )
