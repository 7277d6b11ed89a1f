"""The rod as a user would solve it with scipy or mpmath: the baselines, and a second opinion.

Options are `rod`'s, as bare SI numbers, with an area and a perimeter.
"""

from collections.abc import Callable, Mapping
from typing import Any

import mpmath
import numpy as np
from scipy.constants import sigma
from scipy.integrate import solve_bvp


class Plain:
    """The model's numbers, as floats or as mpmath's."""

    def __init__(self, options: Mapping[str, Any], number: Callable[[Any], Any], sigma: Any):
        def read(name: str, default: Any = 0) -> Any:
            return number(options.get(name, default))

        self.L, self.A, self.q, self.h = map(read, ("length", "area", "source", "convection"))
        self.P = 0 if options.get("side") == "insulated" else read("perimeter")
        self.grey, self.ambient = read("emissivity") * sigma, read("ambient")
        self.air = read("air", self.ambient)
        self.ends = [
            (
                options[end] if options[end] in ("free", "insulated") else read(end),
                read(f"{end}_flux"),
            )
            for end in ("near", "far")
        ]
        points = (f"{point}@0".split("@")[:2] for point in str(options["conductivity"]).split(";"))
        self.table = sorted((number(T), number(k)) for k, T in points)

    def loss(self, T: Any) -> Any:
        return self.grey * (T**4 - self.ambient**4) + self.h * (T - self.air)

    def miss(self, end: int, T: Any, inflow: Any, kelvins: Any = 1, flux: Any = 1) -> Any:
        """How far an end's condition is from holding, in the given scales."""
        kind, absorbed = self.ends[end]
        if not isinstance(kind, str):
            return (T - kind) / kelvins
        return (inflow - absorbed + (kind == "free") * self.loss(T)) / flux


def collocation(options: Mapping[str, Any], tol: float = 1e-8) -> Callable[[Any], Any] | None:
    """T and the heat at parts of the length, by `solve_bvp` from a flat guess, or None.

    The unknowns are scaled to order 1, without which the heated wire does not converge.
    """
    rod = Plain(options, float, sigma)
    temperatures, values = map(np.array, zip(*rod.table, strict=True))
    kelvins = next(T for T in (rod.ends[0][0], rod.ends[1][0], rod.ambient, 300.0) if _is_warm(T))
    flux = values[0] * kelvins / rod.L

    def slopes(x: Any, y: Any) -> Any:
        T = kelvins * y[0]
        k = np.interp(T, temperatures, values) if len(values) > 1 else values[0]
        return np.vstack(
            [-y[1] * values[0] / k, (rod.q - rod.P / rod.A * rod.loss(T)) * rod.L / flux]
        )

    def misses(near: Any, far: Any) -> Any:
        ends = ((0, near, flux), (1, far, -flux))
        return np.array([rod.miss(n, kelvins * y[0], s * y[1], kelvins, flux) for n, y, s in ends])

    x = np.linspace(0, 1, 11)
    with np.errstate(all="ignore"):
        result = solve_bvp(
            slopes, misses, x, [np.ones(11), np.zeros(11)], tol=tol, max_nodes=20_000
        )
    return (lambda x: result.sol(x).T * [kelvins, flux * rod.A]) if result.success else None


def shooting(options: Mapping[str, Any], digits: int, guess: Any) -> mpmath.mpf:
    """The heat in, from a guess at it, by `odefun` and `findroot`. Held near end, constant k."""
    with mpmath.workdps(digits + 5):
        boltzmann, planck = mpmath.mpf("1.380649e-23"), mpmath.mpf("6.62607015e-34")
        exact_sigma = 2 * mpmath.pi**5 * boltzmann**4 / (15 * planck**3 * 299792458**2)
        rod = Plain(options, mpmath.mpf, exact_sigma)
        [(_, k)] = rod.table

        def slopes(x: Any, y: Any) -> list[Any]:
            return [-y[1] / k, rod.q - rod.P / rod.A * rod.loss(y[0])]

        def miss(heat: Any) -> Any:
            T, flux = mpmath.odefun(slopes, 0, [rod.ends[0][0], heat / rod.A])(rod.L)
            return rod.miss(1, T, -flux)

        starts = (mpmath.mpf(guess), mpmath.mpf(guess) * (1 + mpmath.mpf("1e-8")))
        return mpmath.findroot(miss, starts, tol=mpmath.mpf(10) ** -digits)


def _is_warm(T: Any) -> bool:
    return not isinstance(T, str) and T > 0
