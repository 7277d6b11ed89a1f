"""The volume of a shape that is given by a formula, as a ball at any precision."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from flint import arb, ctx

from hcr_maple.general.evaluation import Boxes
from hcr_maple.general.expressions import Expr
from hcr_maple.general.proof.panels import Panel
from hcr_maple.general.rough import clipped


@dataclass(frozen=True)
class Volume:
    area: Expr
    cuts: tuple[Fraction, ...]  # the ends, and the points of tables between them

    def __call__(self) -> arb:
        return _integral(self, ctx.prec)


@lru_cache(maxsize=16)
def _integral(volume: Volume, bits: int) -> arb:
    area, boxes = clipped(volume.area), Boxes()
    panels = [Panel(a, b, {}, boxes) for a, b in pairwise(volume.cuts)]
    size = sum(panel.at(0)(area) * panel.half for panel in panels)
    slack = (size * arb(2) ** -bits).upper()

    def integral(part: Panel) -> arb | None:
        if (rough := 2 * part.half * part.over(area)).rad() <= slack:  # at a corner or a round tip
            return rough
        if (series := part.series(area, slack / part.half)) is None:
            return None
        return part.half * sum(2 * c / (1 - n * n) for n, c in enumerate(series) if n % 2 == 0)

    step = "a source in watts needs the volume, which could not be proved"
    return sum(part for panel in panels for part in panel.covered(integral, step, bits))
