"""The model for each unit of cross-section, in exact numbers, and what follows from it exactly.

    φ = −kT',    φ' = −f(T),    f = (P/A)·g − q,    g = εσ(T⁴ − T_ambient⁴) + h(T − T_air)

σ is a fraction times π⁵. So a + bσ, for fractions a and b, is 0 only if both are.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from flint import arb, fmpq, fmpq_poly

from hcr_maple.rods.numbers import ZERO, Value, exact
from hcr_maple.rods.uniform.conductivity import Conductivity

# 2k⁴/(15h³c²), from the constants that define the SI
_SIGMA_OVER_PI_5 = exact(
    2 * Fraction("1.380649e-23") ** 4 / (15 * Fraction("6.62607015e-34") ** 3 * 299_792_458**2)
)


@dataclass(frozen=True)
class End:
    """Held at a temperature; or else it takes in `flux`, less g(T) if it is free."""

    held: fmpq | None = None
    is_free: bool = False
    flux: fmpq = ZERO


@dataclass(frozen=True)
class Problem:
    length: fmpq
    exposure: fmpq  # P/A, and 0 if the side is insulated
    k: Conductivity
    emissivity: fmpq
    convection: fmpq
    ambient: fmpq
    air: fmpq
    source: fmpq
    near: End
    far: End

    @property
    def has_surface(self) -> bool:
        """Whether the side or an end's face is exposed."""
        return bool(self.exposure) or self.near.is_free or self.far.is_free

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
