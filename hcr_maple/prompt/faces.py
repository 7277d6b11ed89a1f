"""How a line prints: as its name, with the values that it has been given."""

from functools import cached_property
from typing import Any

import sympy
from sympy import Expr, Symbol

from hcr_maple.graph.nodes import LineCall

_PRINTERS = "sympystr pretty mathml_content mathml_presentation"
_LANGUAGES = "ccode cxxcode fcode maple mcode octave julia javascript rcode rust_code"


class Printed(LineCall):
    @cached_property
    def face(self) -> Expr:
        """What it prints as."""
        name, values = Symbol(self.line), {Symbol(n): value for n, value in self.values.items()}
        names = {s: v.name for s, v in values.items() if getattr(v, "is_bare", v.is_Symbol)}
        moved = {s: value for s, value in values.items() if names.get(s) != s.name}
        if self.by:  # at a fixed B is not at a fixed b
            moved |= {s: v for s, v in values.items() if s.name not in ("b", "t", *self.by)}
            slope = sympy.Derivative(name, *map(Symbol, self.by))
            return sympy.Subs(slope, tuple(moved), tuple(moved.values())) if moved else slope
        named = {s: sympy.Eq(s, v, evaluate=False) for s, v in values.items()}
        given = (v if s.name in ("b", "t") else named[s] for s, v in values.items())
        return sympy.Function(self.line)(*given) if moved else name

    def sort_key(self, order: Any = None) -> Any:
        return self.face.sort_key(order)

    def _sympyrepr(self, printer: Any) -> str:
        given = (f"{name}={printer._print(value)}" for name, value in self.values.items())
        details = ", ".join([*map(repr, self.by), *given])
        return self.line if self.is_bare else f"{self.line}.at({details})"

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        """An operator's name is spaced, so that Cmm·emm does not read as Cmmemm."""
        name = rf"\operatorname{{{self.line}}}" if len(self.line) > 1 else self.line
        text = name if self.is_bare else printer._print(self.face)
        return text if exp is None else rf"{name if self.is_bare else f'({text})'}^{{{exp}}}"


for _printer in (*_PRINTERS.split(), *_LANGUAGES.split()):
    setattr(Printed, f"_{_printer}", lambda self, printer: printer._print(self.face))
