"""Pictures as data: panels of curves, from which the drawing and the CSV file both come."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from typing import Any

from matplotlib import rcParams, ticker
from matplotlib.backends.backend_agg import FigureCanvasAgg

from hcr_maple.canvas import style
from hcr_maple.envelopes.sampling import layer_points
from hcr_maple.reproduction.outputs import Picture

X_OF_Y = "$x$ (hot end at 1)"
X_OF_U = "$x$ (hot end at 0)"
DISTANCE = "distance from the hot end, $1-x$"


@dataclass(frozen=True)
class Curve:
    """`name` stands in the CSV file and `label` in the legend."""

    name: str
    label: str
    x: Sequence[float]
    y: Sequence[float]
    color: str
    line: str = "-"


@dataclass(frozen=True)
class Panel:
    """`log` names the logarithmic axes. On a logarithmic y axis a curve is drawn by its size."""

    xlabel: str
    ylabel: str
    curves: Sequence[Curve]
    log: str = ""
    xlim: tuple[float, float] | None = None
    ylim: tuple[float, float] | None = None
    legend: str = "best"
    legend_columns: int = 1
    decorate: Callable[[Any], None] | None = None


def picture(title: str, caption: str, *panels: Panel) -> Picture:
    """The panels two to a row."""
    with style.styled_figure(min(len(panels), 2), math.ceil(len(panels) / 2)) as (figure, axes):
        draw(figure, axes, title, panels)
        png, pdf = png_and_pdf(figure)
    data: list[Sequence[object]] = [("panel", "curve", "horizontal", "vertical")]
    data += [
        (number, curve.name, f"{x:.12g}", f"{y:.10g}" if math.isfinite(y) else None)
        for number, panel in enumerate(panels, 1)
        for curve in panel.curves
        for x, y in zip(curve.x, curve.y, strict=True)
    ]
    return Picture(png, pdf, caption, data)


def png_and_pdf(figure: Any) -> tuple[bytes, bytes]:
    """Laid out once, where matplotlib would draw each file twice. Call it in `styled_figure`."""
    canvas = _canvas(*figure.get_size_inches())
    canvas.figure = figure
    figure.set_canvas(canvas)
    figure.set_dpi(rcParams["savefig.dpi"])
    figure.get_layout_engine().execute(figure)
    figure.set_layout_engine(None)
    return style.render(figure, "png"), style.render(figure, "pdf")


@cache
def _canvas(*size: float) -> FigureCanvasAgg:
    """One for each size, since it remembers the formulas that it has set, and those recur."""
    return FigureCanvasAgg()


def draw(figure: Any, axes: Sequence[Any], title: str, panels: Sequence[Panel]) -> None:
    figure.suptitle(title, fontsize="medium")
    for ax, panel in zip(axes, panels, strict=True):
        _draw_panel(ax, panel)


def distances(b: str | Fraction, count: int = 160) -> list[Fraction]:
    """Distances from the hot end, from 0 to 1, and dense where the layer is."""
    return [Fraction(0), *layer_points(Fraction(b), count)]


def floats(values: Iterable[Any]) -> list[float]:
    return [float(value) for value in values]


def along_y(curves: Iterable[Curve]) -> list[Curve]:
    """Curves given by distance from the hot end, in the paper's x for y."""
    return [replace(curve, x=[1 - x for x in curve.x]) for curve in curves]


def parameters(b: str, t: str) -> str:
    """A title."""
    return f"$b={mathtext(b)}$,  $t={mathtext(t)}$"


def mathtext(number: str) -> str:
    factor, _, exponent = number.partition("e")
    if not exponent:
        return number
    return rf"{factor}\cdot " * (factor != "1") + f"10^{{{int(exponent)}}}"


def _draw_panel(ax: Any, panel: Panel) -> None:
    ax.set(xlabel=panel.xlabel, ylabel=panel.ylabel)
    ax.set(**{f"{axis}scale": "log" for axis in panel.log})
    for axis in (ax.xaxis, ax.yaxis):
        _mark(axis)
    for curve in panel.curves:
        _draw_curve(ax, curve, panel)
    ax.set(xlim=panel.xlim, ylim=panel.ylim)
    if panel.decorate:
        panel.decorate(ax)
    ax.legend(loc=panel.legend, ncols=panel.legend_columns)


def _mark(axis: Any) -> None:
    """Few ticks and simple labels, which would otherwise take half of a picture's time."""
    if axis.get_scale() == "log":
        axis.set_minor_locator(ticker.NullLocator())
        axis.set_major_formatter(lambda value, _: f"$10^{{{round(math.log10(value))}}}$")
    else:
        axis.set_major_formatter(_PlainNumbers(useMathText=False))


class _PlainNumbers(ticker.ScalarFormatter):
    """Ticks as plain text. Only their common power of ten is set as a formula."""

    def get_offset(self) -> str:
        return re.sub(r"^1e(−?\d+)", r"$\\times 10^{\1}$", super().get_offset())


def _draw_curve(ax: Any, curve: Curve, panel: Panel) -> None:
    log, floor = panel.log, panel.ylim[0] if panel.ylim else 0
    x = [value if value > 0 or "x" not in log else math.nan for value in curve.x]
    look = {"color": curve.color, "linewidth": 2.4 if curve.line == ":" else 1.5}
    if "y" not in log:
        ax.plot(x, curve.y, linestyle=curve.line, label=curve.label, **look)
        return
    above, below = ([sign * y if sign * y > 0 else math.nan for y in curve.y] for sign in (1, -1))
    if any(y > floor for y in above):
        ax.plot(x, above, linestyle=curve.line, label=curve.label, **look)
    if any(y > floor for y in below):
        ax.plot(x, below, linestyle="--", label=f"{curve.label}, negative", **look)
