"""The names of `canvas.style`, where the pictures of rods and of the paper look for them."""

from pathlib import Path

from hcr_maple.canvas.style import *  # noqa: F403
from hcr_maple.canvas.style import StyledFigure


def save(figure: StyledFigure, path: Path) -> None:
    figure.deliver(path)
