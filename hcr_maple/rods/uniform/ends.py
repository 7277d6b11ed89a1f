"""The ends of a fin that spans 0 ≤ z ≤ Z. (E) of docs/mathematics/rod-proof.md.

As w'' = w, an end conducts w·coth Z − w_other·csch Z into the rod. If it is not held, that is
what it takes in.
"""

from collections.abc import Callable
from typing import NamedTuple

from flint import arb

from hcr_maple.rods.uniform.orbit import State
from hcr_maple.rods.uniform.potential import Potential
from hcr_maple.rods.uniform.roots import root


class Orbit(NamedTuple):
    near: State
    far: State
    w0: arb
    wL: arb
    C: arb

    def mirrored(self) -> "Orbit":
        near, far = (State(v, -flux) for v, flux in (self.far, self.near))
        return Orbit(near, far, self.wL, self.w0, self.C)


class Ends:
    def __init__(self, potential: Potential) -> None:
        self._potential, problem = potential, potential.problem
        self._ends = problem.near, problem.far
        self._pushes = [arb(problem.push(end)) for end in self._ends]
        self._exposure = arb(problem.exposure)
        self._last = [arb(1), arb(1)]  # each search for a v starts from the one before

    def orbit(self, Z: arb) -> Orbit:
        w, coth, csch = self._potential.w, Z.coth(), Z.csch()

        def balanced(i: int, w_other: Callable[[arb], arb]) -> arb:
            """v at end i, where the other end's w is a function of this end's."""
            if (held := self._ends[i].held) is not None:
                return arb(held - self._potential.T_e)

            def surplus(v: arb) -> arb:
                return (own := w(v)) * coth - w_other(own) * csch - self._taken_in(i, v)

            self._last[i] = root(surplus, self._last[i])
            return self._last[i]

        def far_end(w0: arb) -> arb:
            return balanced(1, lambda _: w0)

        def inflow(i: int, v: arb, own: arb, other: arb) -> arb:
            return self._taken_in(i, v) if self._ends[i].held is None else own * coth - other * csch

        w0 = w(v0 := balanced(0, lambda w0: w(far_end(w0))))
        wL = w(vL := far_end(w0))
        p0, pL = inflow(0, v0, w0, wL), inflow(1, vL, wL, w0)
        return Orbit(State(v0, p0), State(vL, -pL), w0, wL, -(w0 + p0) * (wL + pL) * (-Z).exp())

    def _taken_in(self, i: int, v: arb) -> arb:
        if self._ends[i].is_free:
            return self._pushes[i] - self._potential.f(v) / self._exposure
        return self._pushes[i]
