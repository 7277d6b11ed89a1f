"""The names that the prompt offers."""

from collections import UserDict
from collections.abc import Callable
from functools import cached_property, partial, update_wrapper, wraps
from importlib import import_module
from typing import Any

import sympy
from sympy import Symbol

import hcr_maple.theory
from hcr_maple import listing
from hcr_maple.describe import description
from hcr_maple.graph.lines import Graph
from hcr_maple.prompt import calculus, identities, methods, numerics
from hcr_maple.prompt.lines import Line
from hcr_maple.prompt.names import NESTED_TANH, adopted, mapped
from hcr_maple.prompt.plotting import plot
from hcr_maple.prompt.sheet import Sheet, filled
from hcr_maple.prompt.unfolding import written_out
from hcr_maple.prompt.values import Values
from hcr_maple.worksheet import Worksheet


class Session:
    """Formulas stay general; b and t, if given, fill in where a number is needed."""

    def __init__(self, b: Any = None, t: Any = None, changes: Any = None) -> None:
        self.sheet, self.general = Sheet(b, t, changes), Sheet(None, None, changes)
        self.values = Values(Worksheet(b, t, changes))
        self.graph = self.values.graph
        methods.install()
        self.lines = {name: adopted(Symbol(name), self.graph) for name in self.graph}

    def namespace(self) -> dict[str, Any]:
        values, general, denom = self.values, self.general, self.lines["denom"]
        names = {name: getattr(sympy, name) for name in sympy.__all__}
        ours = [calculus.through_the_lines(f) for f in names.values() if calculus.has_a_variable(f)]
        ours += [simplify, identities.checkodesol]
        names |= {f.__name__: self._adopting(f) for f in ours}
        for kind in (sympy.plot, sympy.plot_parametric, sympy.plotting.plot3d):
            names[kind.__name__] = update_wrapper(partial(plot, values, kind), kind)
        for own in (numerics.lambdify, numerics.nsolve, bvp):
            names[own.__name__] = update_wrapper(partial(own, values), own)
        names |= {kind.__name__: kind for kind in (*NESTED_TANH, sympy, hcr_maple)}
        names |= calculus.CLASSES | self.lines | {name: Symbol(name) for name in listing.VARIABLES}
        return names | {
            "denom": _Denominator(*denom.args) if denom.is_Add else denom,
            "N": values.N,
            "unfold": general.unfold,
            "steps": general.steps,
            "inputs": lambda line: general.inputs(self._name(line)),
            "dependents": lambda line: general.dependents(self._name(line)),
            "show": lambda line: print(description(general, self._name(line))),
            "claims": _Claims(self.graph),
            "sheet": self.sheet,
        }

    def _adopting(self, f: Callable[..., Any]) -> Callable[..., Any]:
        return wraps(f)(lambda *args, **options: f(*adopted(args, self.graph), **options))

    def _name(self, line: sympy.Expr | str) -> str:
        found = (name for name, value in self.lines.items() if value == line)
        return line.line if isinstance(line, Line) else next(found, str(line))


def simplify(expr: Any, **options: Any) -> Any:
    """As sympy's, but it looks inside the lines, and knows that b and t are positive."""
    expr = expr if isinstance(expr, list | tuple | dict | sympy.MatrixBase) else sympy.sympify(expr)
    return mapped(lambda part: identities.simplify(part, **options), expr)


def bvp(values: Values, *args: Any, **options: Any) -> Any:
    """`hcr_maple.bvp`, whose sympy equations may have b, t and short lines in them."""
    args, options = mapped(written_out, filled((args, options), values.sheet))
    return hcr_maple.bvp(*args, **options)


class _Denominator(sympy.Add):
    """The listing's `denom`, which when it is called is sympy's."""

    func, __call__ = sympy.Add, staticmethod(sympy.denom)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, sympy.Add) and self.args == other.args

    def __hash__(self) -> int:
        return hash(self.func(*self.args))


class _Claims(UserDict[str, Any]):
    """The audit's ledger, imported on first use, since that would be a sixth of the start."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    @cached_property
    def data(self) -> Any:  # type: ignore[override]
        return import_module("hcr_maple.prompt.claims").ledger(self._graph)

    def __getitem__(self, id: str) -> Any:
        return self.data[id]

    def _repr_html_(self) -> str:
        return self.data._repr_html_()
