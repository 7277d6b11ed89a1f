"""Putting formulas in the place of lines, without a look into the lines that stay."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from sympy import Basic

from hcr_maple.graph.nodes import LineCall
from hcr_maple.prompt.patience import TooLargeError


def shown(expr: Basic) -> frozenset[Any]:
    """The lines that show in `expr`, without those inside them."""
    return frozenset(part for part in visible(expr) if not part.is_Symbol)


@lru_cache(maxsize=4096)
def visible(expr: Basic) -> frozenset[Any]:
    """The lines and the symbols that show in `expr`."""
    is_name = expr.is_Symbol or isinstance(expr, LineCall)
    return frozenset([expr] if is_name else set().union(*map(visible, expr.args)))


def masked(expr: Basic, rule: Mapping[Basic, Basic]) -> Basic:
    """`expr` with just these parts replaced: nothing inside a line, and no t along with T."""
    if expr in rule or isinstance(expr, LineCall):
        return rule.get(expr, expr)
    parts = tuple(masked(part, rule) for part in expr.args)
    return expr if parts == tuple(expr.args) else expr.func(*parts)


def settled(expr: Basic) -> Basic:
    return masked(expr, {f: f.doit() for f in shown(expr)})


def opened(expr: Basic, also: Callable[[Any], bool] = lambda _: False, keep: str = "") -> Basic:
    """`expr` without the lines that are only another name, or a product of powers as B is."""
    rule = {f: f.formula() for f in shown(expr) if f.line != keep and (f.is_product or also(f))}
    return opened(masked(expr, rule), also, keep) if rule else expr


def written_out(expr: Basic, where: str = "here", chosen: Callable[[Any], bool] = bool) -> Basic:
    """`expr` with the chosen lines, and those that they bring in, unfolded to the end."""
    while lines := [f for f in shown(expr) if chosen(f)]:
        if not (largest := max(lines, key=lambda f: f.size)).is_writable:
            raise TooLargeError(largest.line, where)
        expr = masked(expr, {f: f.formula() for f in lines})
    return expr
