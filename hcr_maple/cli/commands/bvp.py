"""`hcr-maple bvp`: any equation of second order, with proved digits."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from hcr_maple.cli import options, output
from hcr_maple.support.errors import InputError

if TYPE_CHECKING:
    from hcr_maple.general.typed.result import BvpPoint, BvpSolution

_COLUMNS = ("x", "u", "du", "u_error", "du_error")
_ARGUMENTS = {"equation": "the equation", "left": "the condition", "right": "the condition"}


class _Command(click.Command):
    """An equation may start with a minus sign. It has an = and a u, which no option has."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        def is_formula(word: str) -> bool:
            return word[:1] == "-" and word[:2] != "--" and "=" in word and "u" in word

        return super().parse_args(ctx, [f" {word}" if is_formula(word) else word for word in args])


@click.command("bvp", cls=_Command)
@click.argument("equation")
@click.argument("left", metavar="CONDITION")
@click.argument("right", metavar="CONDITION")
@options.assignments("parameters", "A value for a name, as in L=50 or k=1+0.2*u. Repeatable.")
@click.option("--guess", metavar="FORMULA", help="A formula in x, to choose among solutions.")
@options.digits(help="Significant digits, at most 100.")
@click.option("--x", multiple=True, metavar="X", help="A point between the ends. Repeatable.")
@options.plot("Draw u and u'.")
@options.output_format
def command(
    equation: str,
    left: str,
    right: str,
    parameters: dict[str, str],
    guess: str | None,
    digits: str,
    x: tuple[str, ...],
    plot: Path | None,
    output_format: str,
) -> None:
    """Any equation of second order, with proved digits.

    Type the equation in x, u, u' and u'' as a paper prints it, and one condition for each end. The
    places that the two conditions name are the ends of the interval. Without --x, u and u' are
    given at the ends and the quarters.

    \b
        hcr-maple bvp "u'' = L*sinh(L*u)" "u(0) = 0" "u(1) = 1" --set L=50 --x 0
        hcr-maple bvp "((1 + 0.2*u)*u')' = u + 0.8*u^4" "u(0) = 1" "u'(1) = 0"
        hcr-maple bvp "(x*u')' = 4*u" "u(0) finite" "u(1) = 1"
    """
    from hcr_maple.general.typed.result import bvp

    equation, left, right = equation.strip(), left.strip(), right.strip()
    try:
        with output.progress_bar("Solving"):
            solution = bvp(equation, left, right, digits, parameters=parameters, guess=guess, x=x)
            rows = [_row(point, solution.digits) for point in solution.points]
    except InputError as error:
        raise InputError(
            _ARGUMENTS.get(error.name, error.name), error.value, error.problem
        ) from None
    _print(solution, equation, rows, output_format)
    if plot:
        solution.plot(plot)


def _row(point: "BvpPoint", digits: int) -> list[str]:
    from fractions import Fraction

    from hcr_maple.support.decimals import to_decimal, to_short_decimal

    write = to_short_decimal if isinstance(point.x, Fraction) else to_decimal
    values = (to_decimal(value, digits) for value in (point.u, point.du))
    bounds = (to_decimal(bound, 2) for bound in (point.u_error, point.du_error))
    return [write(point.x, max(digits, 15)), *values, *bounds]


def _print(solution: "BvpSolution", equation: str, rows: list[list[str]], kind: str) -> None:
    from hcr_maple.support.decimals import to_decimal

    digits, error, unique = solution.digits, to_decimal(solution.error, 2), solution.unique
    if kind == "json":
        points = [dict(zip(_COLUMNS, row, strict=True)) for row in rows]
        output.print_json({"digits": digits, "error": error, "unique": unique, "points": points})
    elif kind == "csv":
        shared = [error, "true" if unique else ""]
        output.print_csv([*_COLUMNS, "error", "unique"], [row + shared for row in rows])
    else:
        unit = "digit" if digits == 1 else "digits"
        output.print_heading(f"{equation}, to {digits} proved {unit}", first=True)
        output.print_table(
            ("x", "u", "u'"), [(row[0], *map(_cell, row[1:3], row[3:])) for row in rows]
        )
        output.print_heading("What is proved")
        output.print_text(
            f"A solution exists, and lies within {error} of our approximation over the whole "
            f"interval. {'It is unique.' if unique else 'Other solutions are not ruled out.'}"
        )


def _cell(value: str, bound: str) -> str:
    return f"0 ± {bound}" if value == "0" != bound else value
