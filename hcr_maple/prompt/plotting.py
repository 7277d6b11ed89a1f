"""sympy's plots, with values from the graph and points that resolve the boundary layer."""

import warnings
from typing import Any

import sympy
from sympy import Symbol
from sympy.plotting.series import List2DSeries

from hcr_maple.listing import t, x
from hcr_maple.prompt.lines import Line
from hcr_maple.prompt.names import adopted, expressions, is_ours, mapped, symbols_in
from hcr_maple.prompt.numerics import evaluated
from hcr_maple.prompt.sheet import filled
from hcr_maple.prompt.substitution import freed
from hcr_maple.prompt.values import Values

_EVEN_POINTS, _LAYER_POINTS, _THINNEST = 200, 100, 1e-13


class _Points(List2DSeries):
    get_points = List2DSeries.get_data


def plot(values: Values, kind: Any, *args: Any, show: bool = True, **options: Any) -> Any:
    """As sympy's own plot of this kind. It returns the picture, whose `save` writes a file."""
    import hcr_maple.canvas  # noqa: F401, I001  (it must come before matplotlib)
    import matplotlib
    import numpy as np

    args = adopted(args, values.graph)
    args = freed(args, _variables(args))
    args = filled(args, values.sheet, variables := _variables(args))
    if is_ours(args) and not variables and (free := symbols_in(args)) in ({x}, {t}):
        args = (*args, (*free, 0, 1))
    for expr in expressions(args):  # names the variables that lack a value
        values.filling(expr, {v.name: 0 for v in variables or list(symbols_in(args))[:2]})
    args = mapped(lambda e: evaluated(values, e, [*e.free_symbols]), args)
    labels = {"ylabel": "", "xlabel": next((v.name for v in variables or symbols_in(args)), "")}
    picture = kind(*args, show=False, **(labels if kind is sympy.plot else {}) | options)
    for series in list(picture) if kind is sympy.plot else ():
        del picture[0]
        picture.append(_sampled(series, options) if hasattr(series.expr, "_imp_") else series)
    if kind is sympy.plot and not {"axis_center", "xlim", "ylim"} & {*options}:  # not always at 0
        points = [np.hstack(part) for part in zip(*(s.get_data() for s in picture), strict=True)]
        picture.axis_center = [min(part[np.isfinite(part)], default=0) for part in points]
    if show and matplotlib.get_backend().lower() == "agg":
        warnings.warn('there is no screen; plot(...).save("plot.png") writes it', stacklevel=2)
    elif show:
        picture.show()
        picture._ipython_display_ = lambda: None  # or a notebook would print its address
    return picture


def _sampled(series: Any, options: dict[str, Any]) -> _Points:
    import numpy as np

    start, end = complex(series.start).real, complex(series.end).real
    spaced = np.geomspace if options.get("xscale") == "log" else np.linspace
    xs = spaced(start, end, options.get("n", options.get("nb_of_points", _EVEN_POINTS)))
    if series.var == x:  # the layer is at the listing's x = 1, or at 0 once x is mirrored
        near = np.geomspace(_THINNEST, 0.05, _LAYER_POINTS)
        xs = np.union1d(xs, [p for p in (*near, *(1 - near)) if start < p < end])
    look = {"rendering_kw": series.rendering_kw, "line_color": series.line_color}
    with np.errstate(all="ignore"):
        return _Points(xs, series.expr._imp_(xs), series.label, **look)


def _variables(args: Any) -> list[Any]:
    """The first entries of the ranges, such as (x, 0, 1), which may be paired with formulas."""
    groups = [part for part in args if isinstance(part, tuple | list | sympy.Tuple)]
    ranges = [g for g in groups if len(g) == 3 and not hasattr(g[1], "__len__")]
    inner = [v for group in groups for v in _variables(group)]
    return [g[0] for g in ranges if isinstance(g[0], Symbol | Line)] + inner
