"""The picture for a newcomer: the temperature along the rod, between its envelopes."""

from fractions import Fraction
from typing import Any

from hcr_maple.canvas.style import BLACK, BLUE, ORANGE, RED
from hcr_maple.envelopes.sampling import sample
from hcr_maple.exact.proved import solve
from hcr_maple.reproduction.outputs import Picture
from hcr_maple.reproduction.pictures.drawing import Curve, Panel, floats, parameters, picture
from hcr_maple.worksheet import Worksheet

_B, _T = "70", "0.1"  # the listing's own case
_LAYER, _STEPS = Fraction(7, 100), 50


def overview() -> Picture:
    sheet, solution = Worksheet(_B, _T), solve(_B, _T)
    layer = [_LAYER * Fraction(k, _STEPS) ** 2 for k in range(_STEPS + 1)]
    rest = [_LAYER + (1 - _LAYER) * Fraction(k, _STEPS) ** 2 for k in range(1, _STEPS + 1)]

    def panel(xs: list[Fraction], title: str) -> Panel:
        upper, lower = (sample(sheet, f"t*{name}", xs) for name in ("typ", "tym"))
        curves = [
            Curve("typ", "the paper's upper envelope", floats(xs), upper, RED),
            Curve(
                "u", "the exact temperature", floats(xs), floats(map(solution.u, xs)), BLACK, ":"
            ),
            Curve("tym", "the paper's lower envelope", floats(xs), lower, BLUE),
        ]

        def decorate(axes: Any) -> None:
            axes.set_title(title)
            axes.axvspan(0, float(_LAYER), color=ORANGE, alpha=0.12, lw=0)
            axes.locator_params(axis="x", nbins=5)

        distance = "distance from the hot end, $x$"
        return Panel(distance, "temperature, $u$", curves, decorate=decorate)

    return picture(
        f"A radiating rod with {parameters(_B, _T)}",
        "The global envelopes `typ` and `tym`, as bounds on u. The shaded layer is enlarged.",
        panel(layer + rest, "The whole rod"),
        panel(layer, "The shaded layer, enlarged"),
    )
