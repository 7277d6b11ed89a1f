"""A move of the notebook's sliders, over their whole range, up to the picture and the tables.

The target is in seconds, since a reader waits for it. The baseline is what the reader would do
without the notebook: `run` for the tables, and the picture of `solve`. The browser is left out.
"""

import json
import statistics
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from benchmarks.timing import at_least, at_most, seconds
from hcr_maple import run, solve

NOTEBOOK = Path(__file__).parents[1] / "worksheets" / "sliders.ipynb"
STOPS = 9  # on each slider, with both its ends


def open_notebook() -> dict[str, Any]:
    """Run the cell with the sliders, and return its names."""
    cells = json.loads(NOTEBOOK.read_text(encoding="utf-8"))["cells"]
    names: dict[str, Any] = {}
    exec("".join(next(cell for cell in cells if cell["id"] == "sliders")["source"]), names)
    return names


def main() -> None:
    names = open_notebook()
    b, t = names["b"], names["t"]
    moves = []
    for b_value in np.logspace(b.min, b.max, STOPS):
        b.value = b_value
        for t_value in np.logspace(t.min, t.max, STOPS):
            moves.append(seconds(partial(setattr, t, "value", t_value), repeats=1))
    median = statistics.median(moves)
    at_most(f"slowest of {len(moves)} moves, s (median {median:.2f})", max(moves), 1)

    with TemporaryDirectory() as folder:
        plain = seconds(lambda: (run(1000, 0.01), solve(1000, 0.01).plot(Path(folder, "u.png"))))
    at_least("run and solve's plot / the median move", plain / median, 1)
