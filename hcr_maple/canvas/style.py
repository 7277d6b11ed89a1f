"""One look for every picture, and files with the same bytes on every run."""

import io
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from os import PathLike
from pathlib import Path
from typing import Any, Self

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from hcr_maple.support.errors import InputError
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
}
_FILE_STYLE: dict[Any, Any] = {"savefig.dpi": 150, "pdf.fonttype": 42, "svg.hashsalt": "hcr-maple"}
_PANEL_INCHES = (4.4, 3.3)
_NO_DATES: dict[str, dict[str, None]] = {
    "png": {"Software": None},
    "pdf": {"CreationDate": None},
    "svg": {"Date": None},
}


class StyledFigure(Figure):
    """A figure that keeps our look wherever it is drawn, whatever its user's settings are.

    matplotlib reads its settings again at each drawing, so they are set for just that long.
    """

    def draw(self, renderer: Any) -> None:
        with _look(_file_settings()):
            super().draw(renderer)

    def savefig(self, *args: Any, **options: Any) -> None:
        default = matplotlib.rcParamsDefault
        chosen = {key: value for key, value in _file_settings().items() if value != default[key]}
        with _look(_FILE_STYLE | chosen):
            super().savefig(*args, **options)

    def deliver(self, file: str | PathLike[str] | None) -> Self:
        """The last step of every `plot()`: write `file`, or else hand the figure to pyplot."""
        if file is not None:
            path = Path(file)
            if (kind := path.suffix[1:].lower()) not in _NO_DATES:
                raise InputError("file", file, "must end in .png, .pdf or .svg")
            write_whole(path, render(self, kind))
            return self
        from matplotlib import pyplot

        pyplot.figure(FigureClass=lambda **_: self)  # type: ignore[arg-type]
        if hasattr(sys, "ps1") and self.canvas.required_interactive_framework:
            self.show()  # at a prompt with a screen; a script calls pyplot.show() when it is ready
        return self

    def _repr_mimebundle_(self, **_: object) -> None:
        """A notebook is showing this figure, so pyplot must not do so again at the cell's end."""
        if self.canvas.manager and matplotlib.get_backend().endswith("inline"):
            from matplotlib import pyplot

            pyplot.close(self)

    def _repr_png_(self) -> bytes:
        """For a notebook in which pyplot has not been used, and so has set up no display."""
        content = io.BytesIO()
        self.savefig(content, format="png", dpi="figure")
        return content.getvalue()


@contextmanager
def styled_figure(columns: int = 1, rows: int = 1) -> Iterator[tuple[StyledFigure, list[Any]]]:
    """A figure and its panels, row by row. Fill it inside the `with` block."""
    with _look(_FILE_STYLE):
        size = (_PANEL_INCHES[0] * columns, _PANEL_INCHES[1] * rows)
        figure = StyledFigure(figsize=size, layout="constrained")
        yield figure, list(figure.subplots(rows, columns, squeeze=False).flat)


def render(figure: Figure, kind: str) -> bytes:
    """The figure as a "png", "pdf" or "svg" file, with none of the user's settings."""
    content = io.BytesIO()
    with _look(_FILE_STYLE):
        figure.savefig(content, format=kind, metadata=_NO_DATES[kind])
    figure.set_layout_engine("none")  # laying out is half the work, and once is enough
    return content.getvalue()


def _look(file_settings: dict[Any, Any]) -> AbstractContextManager[None]:
    return matplotlib.style.context(["default", _STYLE, file_settings])


def _file_settings() -> dict[Any, Any]:
    """The settings in force that concern a file's format, and not the picture in it."""
    return dict(matplotlib.rcParams.find_all(r"^(savefig\.(?!directory)|pdf\.|pgf\.|ps\.|svg\.)"))
