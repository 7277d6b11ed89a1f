"""`hcr-maple solve`: the exact solution, with proved digits."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from hcr_maple.cli import options, output

if TYPE_CHECKING:
    from hcr_maple.exact.proved import Solution

_COLUMNS = ("x", "u", "du")
_LABELS = {
    "slope_hot": "hot slope u'(0)",
    "slope_cold": "cold slope u'(1)",
    "delta": "delta of (3.3)",
    "gamma": "gamma",
}


@click.command("solve")
@options.b
@options.t
@options.digits(help="Significant digits, at most 3000.")
@options.x
@options.plot("Draw u with the worksheet's envelopes.")
@options.output_format
def command(
    b: str, t: str, digits: str, x: tuple[str, ...], plot: Path | None, output_format: str
) -> None:
    """The exact solution, with proved digits.

    Solves u'' = b^2 (u^4 - t^4) with u(0) = 1 and u(1) = t. It gives the slope at both ends, the
    constant of the first integral (3.3), and u and u' at each --x. Without --x, the points run from
    the boundary layer at the hot end to the cold end.

    \b
        hcr-maple solve --b 500 --t 0.1 --digits 30 --x 0.01
    """
    from hcr_maple.exact.proved import landmarks
    from hcr_maple.solution import solve
    from hcr_maple.support.decimals import to_decimal, to_short_decimal
    from hcr_maple.support.inputs import read_points

    places = read_points(x)
    with output.progress_bar("Solving") as progress:
        solution = solve(b, t, digits, progress=progress)
    places, count, points = places or landmarks(solution.b), solution.digits, []
    with output.progress_bar("Points") as progress:
        for place in places:
            u, du = (to_decimal(f(place), count) for f in (solution.balls.u, solution.balls.du))
            points.append((to_short_decimal(place, max(count, 15)), u, du))
            progress(len(points), len(places))
    _print(solution, points, output_format)
    if plot:
        solution.plot(plot)


def _print(solution: "Solution", points: list[tuple[str, str, str]], output_format: str) -> None:
    from hcr_maple.support.decimals import to_decimal, to_short_decimal

    digits = solution.digits
    b, t = (to_short_decimal(value, max(digits, 15)) for value in (solution.b, solution.t))
    balls = {name: getattr(solution.balls, name) for name in _LABELS}
    values = {name: None if v is None else to_decimal(v, digits) for name, v in balls.items()}
    if output_format == "json":
        rows = [dict(zip(_COLUMNS, point, strict=True)) for point in points]
        output.print_json({"b": b, "t": t, "digits": digits, **values, "points": rows})
    elif output_format == "csv":
        output.print_csv([*_COLUMNS, *values], [[*point, *values.values()] for point in points])
    else:
        unit = "digit" if digits == 1 else "digits"
        output.print_heading(f"b = {b}, t = {t}, to {digits} proved {unit}", first=True)
        output.print_pairs([(_LABELS[name], v or "none at t = 0") for name, v in values.items()])
        output.print_heading("The solution (the hot end is x = 0)")
        output.print_table(("x", "u", "u'"), points)
