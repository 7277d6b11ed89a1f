"""The four pictures in the running text. The paper gives no parameters, so these are ours."""

import math
from fractions import Fraction
from typing import Any

from flint import arb, arb_poly
from matplotlib.patches import Arc

from hcr_maple.canvas.style import BLACK, BLUE, GREY, ORANGE, RED, TEAL
from hcr_maple.envelopes.sampling import sample
from hcr_maple.exact.proved import solve
from hcr_maple.reproduction.outputs import Picture
from hcr_maple.reproduction.pictures.drawing import (
    DISTANCE,
    X_OF_U,
    X_OF_Y,
    Curve,
    Panel,
    along_y,
    distances,
    floats,
    parameters,
    picture,
)
from hcr_maple.support.balls import bits_for, to_ball
from hcr_maple.support.precision import workprec
from hcr_maple.theory import formulas
from hcr_maple.theory.taylor import continued
from hcr_maple.worksheet import Worksheet

_CHOSEN = "The paper gives no parameters; we chose"
_SHOT_DIGITS, _SHOT_STEPS = 20, 250
_SHOT_ORDER = 18  # a step is less than a twelfth of the radius of convergence, about 1/b


def shooting() -> Picture:
    b, t = "20", "0.4"
    exact, xs = solve(b, t), distances(b)
    curves = []
    for power, color in ((-2, RED), (-4, BLUE), (-6, TEAL)):
        for sign, line in (("-", "-"), ("+", "--")):
            x, u = _shot(b, t, error := f"{sign}1e{power}")
            label = rf"$\eta=\mp10^{{{power}}}$" if sign == "-" else "_nolegend_"
            curves.append(Curve(f"eta={float(error):g}", label, x, u, color, line))
    curves.append(Curve("exact", "exact", floats(xs), floats(map(exact.u, xs)), BLACK))
    return picture(
        parameters(b, t),
        f"{_CHOSEN} b = {b}, t = {t}. Each shot starts with the exact slope times 1 + η. Solid "
        "lines have η < 0 and dashed ones η > 0. One part in a million is enough to miss t.",
        Panel(X_OF_U, "$u$", curves, xlim=(0, 1), ylim=(0, 1.4), legend_columns=2),
    )


def angles() -> Picture:
    b, t, T = "5", "0.5", 2
    exact, xs = solve(b, t), distances(b)
    slope = -float(exact.slope_hot) * T
    a, s = math.degrees(math.atan(1 / slope)), math.degrees(math.atan(1 / (T - 1)))
    curves = [
        Curve("y", r"$y_\mathrm{heat}$", floats(xs), [float(exact.u(x)) * T for x in xs], RED),
        Curve("secant", "secant", [0, 1], [T, 1], BLUE, "--"),
        Curve("tangent", "tangent at $x=1$", [0, (T - 1) / slope], [T, 1], BLACK, "-."),
    ]

    def mark(ax: Any) -> None:
        ax.set_aspect("equal")
        ax.plot([1, 1], [1, T], color=GREY, linewidth=1)
        for name, angle, radius, color, place in (
            ("a", a, 0.8, BLACK, 0.5),
            ("s", s, 0.4, BLUE, 0.75),
        ):
            size, turn = 2 * radius, math.radians(angle * place)
            ax.add_patch(Arc((1, T), size, size, theta1=270 - angle, theta2=270, color=color))
            spot = (1 - (radius + 0.05) * math.sin(turn), T - (radius + 0.05) * math.cos(turn))
            ax.text(*spot, f"${name}$", color=color, ha="center", va="center")

    return picture(
        parameters(b, t),
        f"{_CHOSEN} b = {b}, t = {t}, where both angles can be seen. The tangent makes the angle "
        f"a = {a:.1f}° with the vertical at the hot end, and the secant makes s = {s:.0f}°.",
        Panel(X_OF_Y, "$y$", along_y(curves), legend="upper left", decorate=mark),
    )


def low_B() -> Picture:
    t, curves = "0.2", []
    for b, color in (("2.5", RED), ("6.25", ORANGE), ("12.5", TEAL), ("25", BLUE)):
        sheet, xs = Worksheet(b, t), distances(b)
        B = f"{float(sheet.ball('B')):g}"
        exact = [float(u) / float(t) for u in map(solve(b, t).u, xs)]
        curves += [
            Curve(f"y, B={B}", f"$B={B}$", floats(xs), exact, color),
            Curve(f"typ, B={B}", "_nolegend_", floats(xs), sample(sheet, "typ", xs), color, ":"),
        ]
    return picture(
        f"$t={t}$",
        f"{_CHOSEN} t = {t} and four values of B. The lines are the exact y and the dots ỹ₊. "
        "From about B = 0.5 on, y leaves the cold end almost horizontally, and ỹ₊ is close to it.",
        Panel(X_OF_Y, r"$y_\mathrm{heat}$ (lines),  $\tilde y_+$ (dots)", along_y(curves)),
    )


def steep_without_layer() -> Picture:
    t, curves, measures = "0.01", [], []
    xs = sorted({*distances("2000"), *(Fraction(k, 1000) for k in range(101))})
    for b, color in (("100", RED), ("2000", BLUE)):
        sheet = Worksheet(b, t)
        steep, layer = (float(sheet.ball(e)) for e in (formulas.steepness, formulas.layer_in_B))
        measures.append(f"B·T^1.5 = {steep:.0f} and B·T^1.25 = {layer:.0f}")
        curves.append(Curve(f"b={b}", f"$b={b}$", floats(xs), sample(sheet, "typ", xs), color))
    return picture(
        f"$t={t}$",
        f"{_CHOSEN} t = {t}. For b = 100, {measures[0]}: (3.11) holds, Definition 3.4 does not, "
        f"and the fall is gradual. For comparison, b = 2000 has {measures[1]}, and a layer.",
        Panel(X_OF_Y, r"$\tilde y_+$", along_y(curves), xlim=(0.9, 1.002)),
        Panel(DISTANCE, r"$\tilde y_+$", curves, log="x"),
    )


def _shot(b: str, t: str, error: str) -> tuple[list[float], list[float]]:
    """(3.1) from the exact slope times 1 + `error`, until it falls below 0 or has risen above 1.

    Errors grow along the way, so doubles would leave the last digits to the processor.
    """
    with workprec(bits_for(_SHOT_DIGITS)):
        rate, end, h = arb(b) ** 2, arb(t) ** 4, arb(1) / _SHOT_STEPS
        us, slope = [arb(1)], to_ball(solve(b, t, _SHOT_DIGITS).slope_hot) * (1 + arb(error))
        while len(us) <= _SHOT_STEPS and -0.05 < (u := us[-1]) < 1.02:
            series = arb_poly(continued([u, slope, rate * (u**4 - end) / 2], rate, _SHOT_ORDER))
            us.append(series(h).mid())
            slope = series.derivative()(h).mid()
    return [step / _SHOT_STEPS for step in range(len(us))], floats(us)
