"""Lines of the listing, written for people or in another language."""

import click
import sympy

from hcr_maple.cli import output
from hcr_maple.describe import description, facts
from hcr_maple.graph.latex import as_latex
from hcr_maple.graph.printing import as_maple, as_python
from hcr_maple.worksheet import Worksheet

_COMMENT = {"latex": "%", "maple": "#", "python": "#"}


def print_line(sheet: Worksheet, name: str, style: str = "pretty") -> None:
    if style == "pretty":
        click.echo(description(sheet, name))
        return
    line = sheet.line(name)
    details = "; ".join(f"{label}: {text}" for label, text in facts(sheet, name))
    click.echo(f"{_COMMENT[style]} {name}: {line.meaning}; {details}")
    if not line.is_open:
        click.echo(_assignment(sheet, name, style))


def print_listing(sheet: Worksheet, style: str) -> None:
    if style == "pretty":
        rows = [(name, f"{sheet.line(name).place:<17}{_formula(sheet, name)}") for name in sheet]
        output.print_pairs(rows, indent="")
        return
    names = list(sheet)
    if style == "maple":
        click.echo("# Set b and t first, as floats. denom is MAPLE's own, and is denom_ here.")
    if style == "python":  # Python, unlike MAPLE, needs each name before its use
        click.echo(
            "# Set b and t first. In doubles, cancellation costs digits, and exp may overflow."
        )
        click.echo("import functools\nimport math\n")
        steps = sheet.steps(sympy.Add(*map(sympy.Symbol, names)))
        names = [step.lhs.name for step in reversed(steps)]
    for name in names:
        print_line(sheet, name, style)


def _formula(sheet: Worksheet, name: str) -> str:
    line = sheet.line(name)
    return "(given)" if line.is_open else str(line.expr).replace("**", "^")


def _assignment(sheet: Worksheet, name: str, style: str) -> str:
    expr = sheet.line(name).expr
    if style == "latex":
        formula = rf"$\displaystyle {as_latex(sympy.Symbol(name))} := {as_latex(expr)}$"
        place = rf"\quad\mbox{{\footnotesize [{sheet.line(name).place}]}}"
        return rf"{{\par\medskip\raggedright\lineskip=4pt\hangindent=2em {formula} {place}\par}}"
    if style == "maple":
        return f"{as_maple(sympy.Symbol(name))} := {as_maple(expr)}:"
    if variables := sheet.variables(name):
        return f"def {name}({', '.join(variables)}):\n    return {as_python(sheet[name])}"
    return f"{name} = {as_python(sheet[name])}"
