"""One look for every picture, and files with the same bytes on every run."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from hcr_maple.support.files import write_whole

# The paper's red and blue, and companions that colour-blind readers can tell from them.
RED, BLUE, BLACK, GREY = "#c1272d", "#1f5fa8", "#1a1a1a", "#8c8c8c"
ORANGE, TEAL = "#e69f00", "#009e73"

X_LABEL = "$x$, the distance from the hot end"

_STYLE: dict[Any, Any] = {
    "font.family": "STIXGeneral",
    "mathtext.fontset": "stix",
    "font.size": 11,
    "axes.titlesize": 11,
    "axes.grid": True,
    "axes.formatter.use_mathtext": True,
    "axes.formatter.limits": (-3, 4),
    "axes.prop_cycle": cycler(color=[RED, BLUE, TEAL, ORANGE, BLACK, GREY]),
    "grid.color": "#e6e6e6",
    "grid.linewidth": 0.6,
    "legend.fontsize": 10,
    "legend.framealpha": 0.9,
    "legend.edgecolor": "#cccccc",
    "lines.linewidth": 1.5,
    "savefig.dpi": 150,
    "pdf.fonttype": 42,
    "svg.hashsalt": "hcr-maple",
}
_PANEL_INCHES = (4.4, 3.3)
_NO_DATES: dict[str, dict[str, None]] = {
    "png": {"Software": None},
    "pdf": {"CreationDate": None},
    "svg": {"Date": None},
}


@contextmanager
def styled_figure(columns: int = 1, rows: int = 1) -> Iterator[tuple[Figure, list[Any]]]:
    """A figure and its panels, row by row. Draw and save it inside the `with` block."""
    with matplotlib.style.context(["default", _STYLE]):
        size = (_PANEL_INCHES[0] * columns, _PANEL_INCHES[1] * rows)
        figure = Figure(figsize=size, layout="constrained")
        yield figure, list(figure.subplots(rows, columns, squeeze=False).flat)


def render(figure: Figure, kind: str) -> bytes:
    """The figure as a "png", "pdf" or "svg" file."""
    content = io.BytesIO()
    figure.savefig(content, format=kind, metadata=_NO_DATES[kind])
    figure.set_layout_engine("none")  # laying out is half the work, and once is enough
    return content.getvalue()


def save(figure: Figure, path: Path) -> None:
    write_whole(path, render(figure, path.suffix[1:].lower()))
