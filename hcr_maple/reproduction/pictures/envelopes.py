"""The pictures of Table 6: three for each case, in the paper's red and blue."""

from collections.abc import Callable
from dataclasses import replace
from functools import reduce
from operator import sub
from typing import Any, TypeAlias

from flint import arb
from sympy import Symbol

from hcr_maple.canvas.style import BLUE, GREY, RED
from hcr_maple.envelopes.sampling import roughly
from hcr_maple.exact.proved import solve
from hcr_maple.reproduction.outputs import Picture
from hcr_maple.reproduction.pictures.drawing import (
    DISTANCE,
    X_OF_Y,
    Curve,
    Panel,
    along_y,
    distances,
    floats,
    parameters,
    picture,
)
from hcr_maple.support.balls import has_digits
from hcr_maple.support.decimals import rounded
from hcr_maple.support.precision import workprec
from hcr_maple.worksheet import Worksheet

_SYMBOLS = {"typ": r"\tilde y_+", "tym": r"\tilde y_-", "yp": "y_+", "ym": "y_-"}
_SHADED = "The partial envelopes are claimed only in the shaded range, where y ≥ √T."
_DECADES_SHOWN = 12
_POINTS, _BITS, _DIGITS = 240, 64, 10

Balls: TypeAlias = dict[str, list[arb]]


def envelopes(b: str, t: str) -> Balls:
    """The four envelopes at the points of a case's three pictures, which share them."""
    sheet, xs = Worksheet(b, t), distances(b, _POINTS)
    return {name: [roughly(sheet, Symbol(name), x) for x in xs] for name in _SYMBOLS}


def gaps(b: str, t: str, balls: Balls) -> Picture:
    caption = "The gap between the global envelopes in red, and between the partial ones in blue."
    return _differences(b, t, caption, _curves(b, balls, "typ - tym", "yp - ym"))


def gains(b: str, t: str, balls: Balls) -> Picture:
    caption = (
        "What the partial envelopes gain on the global ones: upper in red, lower in blue. "
        "Where a gain is negative, the global envelope is the tighter."
    )
    return _differences(b, t, caption, _curves(b, balls, "typ - yp", "ym - tym"))


def global_envelopes(b: str, t: str, balls: Balls) -> Picture:
    upper, lower = _curves(b, balls, "typ", "tym")
    curves = [upper, replace(lower, line="--")]  # the two nearly coincide
    return picture(
        parameters(b, t),
        "The global envelopes: upper in red, lower in blue.",
        Panel(X_OF_Y, "$y$", along_y(curves)),
        Panel(DISTANCE, "$y$", curves, log="x"),
    )


def _differences(b: str, t: str, caption: str, curves: list[Curve]) -> Picture:
    sizes = [abs(y) for curve in curves for y in curve.y if y]
    top = 3 * max(sizes)
    limits = (max(min(sizes) / 3, top / 10**_DECADES_SHOWN), top)
    return picture(
        parameters(b, t),
        f"{caption} {_SHADED}",
        Panel(X_OF_Y, "difference", along_y(curves)),
        Panel(DISTANCE, "size of the difference", curves, "xy", ylim=limits, decorate=_shade(b, t)),
    )


def _curves(b: str, balls: Balls, red: str, blue: str) -> list[Curve]:
    xs, curves = floats(distances(b, _POINTS)), []
    for expr, color in ((red, RED), (blue, BLUE)):
        names = expr.split(" - ")
        with workprec(_BITS):
            found = [reduce(sub, at) for at in zip(*(balls[n] for n in names), strict=True)]
        # Every envelope is T at the hot end, so a difference is a zero that has no digits to find.
        values = [float(v) if has_digits(v, _DIGITS) or not v.is_finite() else 0.0 for v in found]
        label = "-".join(_SYMBOLS[name] for name in names)
        curves.append(Curve(expr, f"${label}$", xs, values, color))
    return curves


def _shade(b: str, t: str) -> Callable[[Any], None]:
    end = float(solve(b, t).x(rounded(Worksheet(b, t).ball("t/sss"), 15)))

    def shade(ax: Any) -> None:
        start = ax.get_xlim()[0]
        ax.axvspan(start, end, color=GREY, alpha=0.15, linewidth=0, label=r"$y\geq\sqrt{T}$")
        ax.set_xlim(left=start)

    return shade
