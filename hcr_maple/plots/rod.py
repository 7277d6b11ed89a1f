"""The temperature along a real rod, in its user's units."""

from pathlib import Path

import numpy as np

from hcr_maple.exact.double import solve_double
from hcr_maple.plots.style import BLUE, GREY, RED, save, styled_figure
from hcr_maple.rods.model import Rod

_POINTS = 300
_THIN_LAYER = 0.05  # a half drop within this part of the length gets a logarithmic panel too


def plot_rod(rod: Rod, path: Path) -> None:
    given, half = rod.given, float(rod.half_drop_metres) / float(rod.given.length)
    along, degrees = given.length_unit, given.temperature_unit
    length = float(along.from_si(given.length))
    hot, ambient = (float(degrees.from_si(T)) for T in (given.hot, given.ambient))

    x = np.union1d(np.linspace(0, 1, _POINTS), np.geomspace(half / 100, 1, _POINTS))
    excess = solve_double(rod.solution.b, rod.t, x).excess
    T = ambient + float(given.hot / degrees.scale) * excess

    with styled_figure(columns=2 if half < _THIN_LAYER else 1) as (figure, panels):
        for panel in panels:
            panel.axhline(ambient, color=GREY, linestyle="--", linewidth=1, label="ambient")
            panel.plot(length * x, T, color=RED, label="rod")
            label = f"half the drop, at {length * half:.3g} {along.symbol}"
            panel.plot(length * half, (hot + ambient) / 2, "o", color=BLUE, label=label)
            panel.set_xlabel(f"distance from the hot end ({along.symbol})")
            panel.set_ylabel(f"temperature ({degrees.symbol})")
        for panel in panels[1:]:
            panel.set(xscale="log", xlim=(length * half / 100, length))
        panels[0].legend(loc="upper right")
        heats = map(float, (rod.heat_in_watts, rod.heat_radiated_watts))
        figure.suptitle("{:.4g} W enter, and {:.4g} W are radiated".format(*heats))
        save(figure, path)
