"""A map of the (B, t) plane that shows where each envelope holds."""

from fractions import Fraction
from itertools import product
from typing import Any

from hcr_maple.envelopes.printed import ENVELOPES
from hcr_maple.envelopes.verify import Verification, verify
from hcr_maple.plots import style
from hcr_maple.reproduction.outputs import Picture
from hcr_maple.support.decimals import rounded, to_short_decimal
from hcr_maple.support.verdicts import Verdict

_B_VALUES = [2 ** (k / 2) for k in (*range(-6, 2), 2, 4, 6, 8)]
_T_VALUES = [Fraction(k, 100) for k in (1, *range(5, 100, 5), 99)]
_MARKS: dict[Verdict, dict[str, Any]] = {
    Verdict.PROVED: {"marker": "o", "color": style.BLUE, "s": 12},
    Verdict.REFUTED: {"marker": "x", "color": style.RED, "s": 24},
    Verdict.UNDECIDED: {"marker": "s", "color": style.GREY, "s": 12},
}


def validity_map() -> Picture:
    grid = [(B, verify(_b_for(B, t), t)) for B, t in product(_B_VALUES, _T_VALUES)]
    with style.styled_figure(2, 2) as (figure, panels):
        for axes, envelope in zip(panels, ENVELOPES, strict=True):
            _draw(axes, grid, envelope.name)
            axes.set_title(f"{envelope.name}, the {envelope.title} envelope")
        legend = {
            label: handle
            for axes in panels
            for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
        }
        figure.legend(legend.values(), legend, loc="outside lower center", ncols=4, frameon=False)
        png, pdf = style.render(figure, "png"), style.render(figure, "pdf")

    names = [envelope.name for envelope in ENVELOPES]
    rows = [
        [f"{B:.4g}", *map(to_short_decimal, (v.b, v.t)), *(v.envelopes[n].verdict for n in names)]
        for B, v in grid
    ]
    refuted = (
        f"`{n}` at {sum(v.envelopes[n].verdict is Verdict.REFUTED for _, v in grid)}" for n in names
    )
    caption = (
        f"The verdict of `hcr-maple verify` at {len(grid)} points. Each mark is a proof for its "
        f"own b and t, and says nothing of the points between. Refuted: {', '.join(refuted)}. "
        "The partial envelopes are judged only where y ≥ √T."
    )
    return Picture(png, pdf, caption, [["B", "b", "t", *names], *rows])


def _b_for(B: float, t: Fraction) -> Fraction:
    """Rounded up, so that the points of B = 1 meet the paper's B ≥ 1."""
    return rounded(B * 5**0.5 / float(t) ** 1.5, 5, "up")


def _draw(axes: Any, grid: list[tuple[float, Verification]], name: str) -> None:
    axes.axvline(1, color=style.BLACK, linewidth=0.8, label="the paper assumes $B \\geq 1$")
    for verdict, look in _MARKS.items():
        if points := [(B, float(v.t)) for B, v in grid if v.envelopes[name].verdict is verdict]:
            axes.scatter(*zip(*points, strict=True), label=verdict, zorder=3, **look)
    axes.set(xscale="log", xlabel="$B$", ylabel="$t$")
    axes.grid(False)
