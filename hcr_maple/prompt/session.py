"""The names that the prompt offers."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, wraps
from typing import Any

import sympy
from sympy import Basic, Expr, Symbol

import hcr_maple.theory
from hcr_maple import listing
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.nodes import tanh_iterate, tanh_iterate_diff
from hcr_maple.prompt import calculus, identities, methods
from hcr_maple.prompt.describe import description
from hcr_maple.prompt.lines import LineFunction
from hcr_maple.prompt.numerics import Numerics
from hcr_maple.prompt.plotting import Plotting
from hcr_maple.prompt.sheet import Sheet
from hcr_maple.prompt.substitution import adopted, mapped
from hcr_maple.prompt.values import Values
from hcr_maple.support.inputs import Number
from hcr_maple.worksheet import Worksheet


class Session:
    """Formulas stay general; b and t, if given, fill in where a number is needed.

    A line with free variables, such as RR, is its formula. A line that is a number, such as Cp, is
    a function of b and t that prints as its name.
    """

    def __init__(
        self,
        b: Number | None = None,
        t: Number | None = None,
        changes: Mapping[str, Number] | None = None,
    ) -> None:
        self.sheet, self.general = Sheet(b, t, changes), Sheet(None, None, changes)
        self.values = Values(Worksheet(b, t, changes))
        self.graph = self.values.graph
        methods.install()
        self.lines = {name: adopted(Symbol(name), self.graph) for name in self.graph}

    def namespace(self) -> dict[str, Any]:
        numerics, general = Numerics(self.values), self.general
        return {
            **{name: getattr(sympy, name) for name in sympy.__all__},
            **{name: Symbol(name) for name in listing.VARIABLES},
            **self.lines,
            **{
                name: self._adopting(calculus.through_the_lines(getattr(sympy, name)))
                for name in (*calculus.LOCAL, *calculus.GLOBAL)
            },
            "simplify": self._adopting(wraps(sympy.simplify)(_simplify)),
            "N": self.values.N,
            "lambdify": numerics.lambdify,
            "nsolve": numerics.nsolve,
            "plot": Plotting(self.values).plot,
            "unfold": wraps(general.unfold)(lambda expr: _each(general.unfold, expr)),
            "steps": general.steps,
            "inputs": lambda line: general.inputs(self._name(line)),
            "dependents": lambda line: general.dependents(self._name(line)),
            "show": lambda line: print(description(general, self._name(line))),
            "tanh_iterate": tanh_iterate,
            "tanh_iterate_diff": tanh_iterate_diff,
            "claims": _Claims(self.graph),
            "sheet": self.sheet,
            "sympy": sympy,
            "hcr_maple": hcr_maple,
        }

    def _adopting(self, function: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(function)
        def adopting(*args: Any, **options: Any) -> Any:
            return function(*adopted(args, self.graph), **options)

        return adopting

    def _name(self, line: Expr | str) -> str:
        if isinstance(line, LineFunction):
            return line.line
        return next((name for name, value in self.lines.items() if value == line), str(line))


def _each(function: Callable[[Any], Any], item: Any) -> Any:
    return function(item) if isinstance(item, str) else mapped(function, item)


class _Claims(Mapping[str, Any]):
    """The audit's ledger, imported on first use, since that would be a sixth of the start."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    @cached_property
    def _ledger(self) -> Any:
        from hcr_maple.prompt.claims import ledger

        return ledger(self._graph)

    def __getitem__(self, id: str) -> Any:
        return self._ledger[id]

    def __iter__(self) -> Iterator[str]:
        return iter(self._ledger)

    def __len__(self) -> int:
        return len(self._ledger)

    def __repr__(self) -> str:
        return repr(self._ledger)

    def _repr_html_(self) -> str:
        return self._ledger._repr_html_()


def _simplify(expr: Any, **options: Any) -> Any:
    if isinstance(expr, Basic | list | tuple | dict | sympy.MatrixBase):
        return mapped(lambda part: identities.simplify(part, **options), expr)
    return sympy.simplify(expr, **options)
