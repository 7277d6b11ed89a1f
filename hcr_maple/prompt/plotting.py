"""sympy's `plot`, with values from the graph and points that resolve the boundary layer."""

import warnings
from typing import Any

import sympy
from sympy import Expr, Symbol
from sympy.plotting.series import List2DSeries

from hcr_maple.listing import t, x
from hcr_maple.prompt.lines import LineFunction
from hcr_maple.prompt.numerics import Curve
from hcr_maple.prompt.sheet import filled
from hcr_maple.prompt.substitution import adopted, expressions, freed, is_ours
from hcr_maple.prompt.values import Values

_EVEN_POINTS, _LAYER_POINTS, _THINNEST = 200, 100, 1e-13


class _Points(List2DSeries):
    get_points = List2DSeries.get_data


class Plotting:
    def __init__(self, values: Values) -> None:
        self._values = values

    def plot(self, *args: Any, show: bool = True, **options: Any) -> Any:
        """As sympy's `plot`. It returns the picture, whose `save` writes a file."""
        import hcr_maple.plots  # noqa: F401  (it must come before matplotlib)

        args = adopted(args, self._values.graph)
        ranges = [part for part in (*args, *_inner(args)) if _is_range(part)]
        args, lines = freed(args, [variable for variable, *_ in ranges])
        variables = [part[0] for part in (*args, *_inner(args)) if _is_range(part)]
        args = filled(args, self._values.sheet, variables)
        free = {symbol for expr in expressions(args) for symbol in expr.free_symbols}
        if is_ours(args) and not ranges and free in ({x}, {t}):
            args = (*args, (*free, 0, 1))
        for variable in variables or free:  # names the variables that lack a value
            for expr in expressions(args):
                self._values.filling(expr, {v.name: 0 for v in variables or [variable]})
        if lines:
            options.setdefault("xlabel", Symbol(next(iter(lines.values())).line))
        picture = sympy.plot(*args, show=False, **({"ylabel": "", "axis_center": None} | options))
        for series in list(picture):
            del picture[0]
            picture.append(self._sampled(series, options) if is_ours(series.expr) else series)
        return _shown(picture) if show else picture

    def _sampled(self, series: Any, options: dict[str, Any]) -> _Points:
        import numpy as np

        start, end = complex(series.start).real, complex(series.end).real
        spaced = np.geomspace if options.get("xscale") == "log" else np.linspace
        xs = spaced(start, end, options.get("n", options.get("nb_of_points", _EVEN_POINTS)))
        if series.var == x:  # the layer is at the listing's x = 1, or at 0 once x is mirrored
            near = np.geomspace(_THINNEST, 0.05, _LAYER_POINTS)
            xs = np.union1d(xs, [p for p in (*near, *(1 - near)) if start < p < end])
        curve = Curve(self._values, series.expr, [series.var])
        ys = [curve.double(place) for place in xs]
        look = {"rendering_kw": series.rendering_kw, "line_color": series.line_color}
        return _Points(xs, ys, series.label, **look)


def _inner(args: Any) -> list[Any]:
    return [part for group in args if isinstance(group, tuple | list) for part in group]


def _is_range(part: Any) -> bool:
    return (
        isinstance(part, tuple | list | sympy.Tuple)
        and len(part) == 3
        and isinstance(part[0], Symbol | LineFunction)
        and all(isinstance(end, Expr | int | float) for end in part[1:])
    )


def _shown(picture: Any) -> Any:
    import matplotlib

    if matplotlib.get_backend().lower() == "agg":
        warnings.warn(
            'there is no screen; plot(...).save("plot.png") writes the picture', stacklevel=3
        )
    else:
        picture.show()
    return picture
