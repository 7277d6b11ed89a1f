"""A rod that is given nothing but one temperature, and so has it everywhere."""

from dataclasses import dataclass
from fractions import Fraction

from flint import arb

from hcr_maple.general.evaluation import ball
from hcr_maple.general.expressions import ZERO
from hcr_maple.rods.given import Given, T
from hcr_maple.rods.numbers import Value, exact
from hcr_maple.rods.solvers import Findings, Where
from hcr_maple.rods.varying.checks import check_reached
from hcr_maple.support.balls import to_ball
from hcr_maple.units.quantities import Unit


def only_temperature(given: Given) -> Fraction | None:
    if given.q is not ZERO or any(end.flux.expr is not ZERO for end in given.ends):
        return None
    kelvins = {end.held for end in given.ends if end.held is not None}
    kelvins |= {each.ambient for each in given.surfaces if given.radiates}
    kelvins |= {each.air for each in given.surfaces if each.convects}
    return kelvins.pop() if len(kelvins) == 1 else None


@dataclass(frozen=True)
class LevelSolver:
    given: Given
    kelvins: Fraction

    def findings(self, digits: int) -> Findings:
        given, places = self.given, ("near", "far", "hottest", "coldest")
        check_reached(given, dict.fromkeys(("near", "far", None), (self.kelvins, self.kelvins)))
        heats = ("in", "out", "radiated", "convected", "generated")
        has_biot = given.is_exposed and not given.section.varies
        values: dict[str, Value | None] = {
            **{f"heat_{name}_watts": arb(0) for name in heats},
            **{f"{name}_kelvins": exact(self.kelvins) for name in places},
            "biot": ball(given.biot.replace({T: self.kelvins}), {}) if has_biot else None,
        }
        # With no end held, the rod could rest wherever a formula lets nothing be exchanged.
        laws = [given.emissivity, *(each.h for each in given.surfaces)]
        is_held = any(end.held is not None for end in given.ends)
        return Findings(values, is_held or not any(law.expr.variables for law in laws))

    def temperature(self, where: Where, unit: Unit, digits: int) -> arb:
        return to_ball(unit.from_si(self.kelvins))

    def stiffness(self, x: Fraction, T: arb) -> arb:
        return arb(0)
