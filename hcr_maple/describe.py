"""One line of the listing, for people."""

import sympy

from hcr_maple.graph.nodes import Substitution
from hcr_maple.support.terminal import paired, width, wrap
from hcr_maple.worksheet import Worksheet


def facts(sheet: Worksheet, name: str) -> list[tuple[str, str]]:
    return [("place", sheet.line(name).place), ("inputs", ", ".join(sheet.inputs(name)) or "none")]


def description(sheet: Worksheet, name: str) -> str:
    """Its meaning, its formula, its place in the paper, and its neighbours in the graph."""
    line = sheet.line(name)
    parts = [wrap(f"{name}: {line.meaning}"), sympy.pretty(line.expr, num_columns=width())]
    if isinstance(line.expr, Substitution):
        parts += ["that is,", sympy.pretty(sheet[name], num_columns=width())]
    users = [other for other in sheet if name in sheet.inputs(other)]
    pairs = [*facts(sheet, name), ("used by", ", ".join(users) or "no other line")]
    if variables := sheet.variables(name):
        pairs.append(("variables", ", ".join(variables)))
    return "\n\n".join([*parts, "\n".join(paired(pairs))])
