"""The names that the shell offers, and how it displays results."""

from typing import Any

import sympy
from sympy import Expr, Symbol

import hcr_maple
from hcr_maple import listing
from hcr_maple.claims.ledger import claims
from hcr_maple.cli import output
from hcr_maple.cli.commands.show.report import print_line
from hcr_maple.graph.nodes import tanh_iterate
from hcr_maple.support.decimals import to_decimal, to_short_decimal
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import Number
from hcr_maple.worksheet import Worksheet

_BANNER = """\
The paper's listing in sympy, {parameters}. Three things to try:

  simplify(RR.subs(ee, ey))    # ey is the root of RR = r
  unfold(tBp)                  # one step towards b and t; steps(Cp) gives all
  {evaluation:<29}# any expression in these names, to 50 digits

Also: diff(typ, x), dependents(emm), inputs(Cp), show(typ), claims, sheet.
The listing's x is 1 at the hot end."""


class Shell:
    """Formulas stay general; b and t, if given, are the values at which `N` evaluates.

    A line with free variables, such as RR, is its formula. A line that is a number, such as Cp,
    is a symbol, as it is inside the other formulas.
    """

    def __init__(self, b: Number | None, t: Number | None) -> None:
        self.general, self.sheet = Worksheet(), Worksheet(b, t)
        self.lines = {
            name: self.general[name] if self.general.variables(name) else Symbol(name)
            for name in self.general
        }

    @property
    def banner(self) -> str:
        b, t = self.sheet.b, self.sheet.t
        if b is None or t is None:
            return _BANNER.format(
                parameters="for any b and t", evaluation="N(Cp, 50, b=500, t=0.1)"
            )
        parameters = f"with N at b = {to_short_decimal(b)}, t = {to_short_decimal(t)}"
        return _BANNER.format(parameters=parameters, evaluation="N(t*yp, 50, x=0.99)")

    def namespace(self) -> dict[str, Any]:
        return {
            **{name: getattr(sympy, name) for name in sympy.__all__},
            **{name: Symbol(name) for name in listing.VARIABLES},
            **self.lines,
            "N": self.N,
            "unfold": self.general.unfold,
            "steps": self.general.steps,
            "inputs": lambda line: self.general.inputs(self._name(line)),
            "dependents": lambda line: self.general.dependents(self._name(line)),
            "show": lambda line: print_line(self.general, self._name(line)),
            "tanh_iterate": tanh_iterate,
            "claims": claims(),
            "sheet": self.sheet,
            "sympy": sympy,
            "hcr_maple": hcr_maple,
        }

    def N(self, expr: Expr | str, digits: int = 15, **at: Any) -> Expr:
        """`expr` to `digits` right digits. Keywords give variables, b, t or the engine."""
        sheet = self.sheet
        if "b" in at or "t" in at:
            sheet = Worksheet(at.pop("b", sheet.b), at.pop("t", sheet.t))
        if isinstance(expr, Expr) and expr.has(sympy.Derivative, sympy.Subs):
            expr = expr.doit()
        return sympy.Float(sheet.evalf(expr, digits, **at), int(digits))

    def render(self, value: object) -> str:
        """Pretty printing, in which the bare name of a line shows what it stands for."""
        if isinstance(value, list) and value and all(isinstance(v, sympy.Eq) for v in value):
            return "\n\n".join(map(self.render, value))
        if isinstance(value, Symbol) and value.name in self.general:
            definition = sympy.Eq(value, self.general[value.name], evaluate=False)
            parts = [] if self.general.line(value.name).is_open else [self.render(definition)]
            return "\n".join([*parts, *self._value(value.name)]) or value.name
        if isinstance(value, list) and all(isinstance(name, str) for name in value):
            return output.wrap(repr(value))
        if isinstance(value, sympy.Basic | sympy.MatrixBase | list | tuple | dict | set):
            return str(sympy.pretty(value, num_columns=output.width()))
        return repr(value)

    def _value(self, name: str) -> list[str]:
        try:
            return [f"{name} = {to_decimal(self.sheet.evalf(name), 15)}"]
        except InputError:
            return []
        except NoAnswerError as error:
            return [str(error)]

    def _name(self, line: Expr | str) -> str:
        return next((name for name, value in self.lines.items() if value == line), str(line))
