"""A map of the (B, t) plane that shows where each envelope holds: theorems, and points."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from typing import Any

from hcr_maple.canvas import style
from hcr_maple.checks.step import Step, weakest
from hcr_maple.checks.wording import listed
from hcr_maple.claims.plan import theorem_tasks
from hcr_maple.claims.sections.theorems import THEOREMS
from hcr_maple.envelopes.printed import ENVELOPES
from hcr_maple.envelopes.verify import Verification, verify
from hcr_maple.reproduction.outputs import Picture
from hcr_maple.reproduction.pictures.drawing import png_and_pdf
from hcr_maple.support.decimals import rounded, to_short_decimal
from hcr_maple.support.tasks import Task
from hcr_maple.support.verdicts import Verdict
from hcr_maple.theorems.region import T_STAR_TEXT
from hcr_maple.theorems.shared import global_upper
from hcr_maple.theorems.theorem import Theorem

_B_VALUES = [2 ** (k / 2) for k in (*range(-6, 2), 2, 4, 6, 8)]
_T_VALUES = [Fraction(k, 100) for k in (1, *range(5, 100, 5), 99)]
_MARKS: dict[Verdict, dict[str, Any]] = {
    Verdict.PROVED: {"marker": "o", "color": style.BLUE, "s": 12},
    Verdict.REFUTED: {"marker": "x", "color": style.RED, "s": 24},
    Verdict.UNDECIDED: {"marker": "s", "color": style.GREY, "s": 12},
}
_B_LIMITS = (0.1, 20)
_FILLS = {True: ("#d3e2f4", "holds throughout"), False: ("#f6d5d6", "fails throughout")}


# What each theorem is about: its envelope, and whether that holds or fails in its region.
_SUBJECTS = {"Th1": ("tym", True), "Th2": ("ym", True), "Th3": ("ym", False), "Th4": ("yp", True)}


@dataclass(frozen=True)
class Area:
    """What a theorem says of one envelope."""

    theorem: Theorem
    envelope: str
    holds: bool


def areas(proofs: Iterable[tuple[str, Sequence[Step]]]) -> list[Area]:
    """Those of the theorems that are proved, given the steps of each by its id."""
    found = [Area(global_upper(), "typ", True)] * global_upper().is_proved
    return found + [
        Area(THEOREMS[id], *_SUBJECTS[id])
        for id, steps in proofs
        if weakest(steps) == Verdict.PROVED
    ]


def _column(B: float) -> list[tuple[float, Verification]]:
    return [(B, verify(_b_for(B, t), t)) for t in _T_VALUES]


NEEDS = (
    tuple(Task("validity", _column, (B,)) for B in _B_VALUES),
    tuple((id, theorem_tasks()[id]) for id in _SUBJECTS),
)


def validity_map(
    columns: Iterable[Iterable[tuple[float, Verification]]],
    proofs: Iterable[tuple[str, Sequence[Step]]],
) -> Picture:
    grid, proved = list(chain.from_iterable(columns)), areas(proofs)
    with style.styled_figure(2, 2) as (figure, panels):
        for axes, envelope in zip(panels, ENVELOPES, strict=True):
            _fill(axes, [area for area in proved if area.envelope == envelope.name])
            _draw(axes, grid, envelope.name)
            axes.set_title(f"{envelope.name}, the {envelope.title} envelope")
        legend = {
            label: handle
            for axes in panels
            for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
        }
        labels = sorted(legend, key=lambda label: "throughout" not in label)
        handles = [legend[label] for label in labels]
        figure.legend(handles, labels, loc="outside lower center", ncols=5, frameon=False)
        png, pdf = png_and_pdf(figure)

    names = [envelope.name for envelope in ENVELOPES]
    rows = [
        [f"{B:.4g}", *map(to_short_decimal, (v.b, v.t)), *(v.envelopes[n].verdict for n in names)]
        for B, v in grid
    ]
    refuted = (
        f"{sum(v.envelopes[n].verdict is Verdict.REFUTED for _, v in grid)} for `{n}`"
        for n in names
    )
    caption = (
        "Each area is a theorem, for all its b and t and however large B is. "
        f"{' '.join(area.theorem.parts[0].statement for area in proved)} Here {T_STAR_TEXT}. "
        "The marks are the verdicts of "
        f"`hcr-maple verify` at {len(grid)} points, each a proof for its own b and t alone. "
        f"The number of points that refute a bound is {listed(list(refuted))}. "
        "The partial envelopes are judged only where y ≥ √T."
    )
    return Picture(png, pdf, caption, [["B", "b", "t", *names], *rows])


def _b_for(B: float, t: Fraction) -> Fraction:
    """Rounded up, so that the points of B = 1 meet the paper's B ≥ 1."""
    return rounded(B * 5**0.5 / float(t) ** 1.5, 5, "up")


def _fill(axes: Any, areas: list[Area]) -> None:
    for area in areas:
        (colour, label), region = _FILLS[area.holds], area.theorem.region
        Bs = max(float(region.least_B), _B_LIMITS[0]), _B_LIMITS[1]
        axes.fill_between(Bs, *region.ts, color=colour, linewidth=0, label=label)
        if not area.holds:
            axes.secondary_yaxis("right").set_yticks([region.ts[0]], ["$t^*$"])


def _draw(axes: Any, grid: list[tuple[float, Verification]], name: str) -> None:
    axes.axvline(1, color=style.BLACK, linewidth=0.8, label="Section 7.1 asks $B \\geq 1$")
    for verdict, look in _MARKS.items():
        if points := [(B, float(v.t)) for B, v in grid if v.envelopes[name].verdict is verdict]:
            axes.scatter(*zip(*points, strict=True), label=verdict, zorder=3, **look)
    axes.set(xscale="log", xlabel="$B$", ylabel="$t$", xlim=_B_LIMITS, ylim=(-0.02, 1.02))
    axes.grid(False)
