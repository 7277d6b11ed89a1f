"""Lines of the listing, written for people or in another language."""

import click
import sympy

from hcr_maple.cli import output
from hcr_maple.graph.nodes import Substitution
from hcr_maple.graph.printing import as_maple, as_python
from hcr_maple.worksheet import Worksheet

_COMMENT = {"latex": "%", "maple": "#", "python": "#"}


def print_line(sheet: Worksheet, name: str, style: str = "pretty") -> None:
    line = sheet.line(name)
    facts = [("place", line.place), ("inputs", ", ".join(sheet.inputs(name)) or "none")]
    if style != "pretty":
        details = "; ".join(f"{label}: {text}" for label, text in facts)
        click.echo(f"{_COMMENT[style]} {name}: {line.meaning}; {details}")
        if not line.is_open:
            click.echo(_assignment(sheet, name, style))
        return
    output.print_heading(f"{name}: {line.meaning}", first=True)
    click.echo(f"\n{sympy.pretty(line.expr, num_columns=output.width())}\n")
    if isinstance(line.expr, Substitution):
        click.echo(f"that is,\n\n{sympy.pretty(sheet[name], num_columns=output.width())}\n")
    users = [other for other in sheet if name in sheet.inputs(other)]
    facts.append(("used by", ", ".join(users) or "no other line"))
    if variables := sheet.variables(name):
        facts.append(("variables", ", ".join(variables)))
    output.print_pairs(facts)


def print_listing(sheet: Worksheet, style: str) -> None:
    if style == "pretty":
        rows = [(name, f"{sheet.line(name).place:<17}{_formula(sheet, name)}") for name in sheet]
        output.print_pairs(rows, indent="")
        return
    names = list(sheet)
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
        return sympy.latex(sympy.Eq(sympy.Symbol(name), expr, evaluate=False))
    if style == "maple":
        return f"{name} := {as_maple(expr)}:"
    if variables := sheet.variables(name):
        return f"def {name}({', '.join(variables)}):\n    return {as_python(sheet[name])}"
    return f"{name} = {as_python(sheet[name])}"
