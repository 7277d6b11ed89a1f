"""An equation, two conditions, parameters and a guess, from text."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from hcr_maple.general.algebra import is_zero
from hcr_maple.general.expressions import Expr, P, Q, U, X, constant
from hcr_maple.general.formulas import FUNCTIONS, Formulas, checked, taken_at, words
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.grammar import FormulaError
from hcr_maple.support.inputs import Number, read_number

_SMOOTH = re.compile(r"\s+(is\s+)?(finite|bounded|smooth|regular)\s*$")
_MOST_PARAMETERS = 100


@dataclass(frozen=True)
class Condition:
    """`formula` is 0 at `place`. None asks for the smooth solution at a singular end.

    `tame` says that the condition rules out a slope that grows without bound towards its end.
    """

    argument: str
    text: str
    place: Expr
    formula: Expr | None
    tame: bool


class Reader:
    """Reads the parts of one problem, which share their parameters."""

    def __init__(self, parameters: Mapping[str, Number]) -> None:
        if not isinstance(parameters, Mapping) or len(parameters) > _MOST_PARAMETERS:
            problem = f"must map at most {_MOST_PARAMETERS} names to their values"
            raise InputError("parameters", parameters, problem)
        for name in parameters:
            if words(name) != [name] or name in ("x", "u", "pi", *FUNCTIONS):
                raise InputError("parameters", name, "is not a name that can be given a value")
        self.parameters = parameters
        self._values: dict[str, Expr | None] = {}

    def equation(self, text: str) -> Expr:
        with _blaming("equation", text):
            equation = _Equation(text, self._names(text) | {"x": X, "u": U}).whole()
            if is_zero(lead := equation.diff(Q)):
                raise FormulaError("must be of second order, and so hold u''")
            if Q in lead.variables:
                raise FormulaError("may hold u'' only to the first power; solve it for u''")
            return equation

    def condition(self, text: str, argument: str) -> Condition:
        with _blaming(argument, text):
            plain = _SMOOTH.sub(" = 0", text[:2000])
            reader = _Condition(plain, self._names(plain) | {"x": X, "u": U})
            formula = reader.whole()
            if reader.place is None or all(is_zero(formula.diff(v)) for v in (U, P, Q)):
                raise FormulaError("must hold u or u' at one end, as in u(0) = 1 or u'(1) = 0")
            if Q in formula.variables:
                raise FormulaError("may hold u and u', but not u''")
            if plain != text and formula not in (U, P):
                raise FormulaError("at a singular end, write the like of u(0) finite")
            formula = checked(taken_at(formula, reader.place))
            if plain == text:
                return Condition(argument, text, reader.place, formula, not is_zero(formula))
            tame = formula is P or text.split()[-1] in ("smooth", "regular")
            return Condition(argument, text, reader.place, None, tame)

    def formula(self, value: Number, argument: str, variables: Mapping[str, Expr]) -> Expr:
        """A number, or a formula in the variables and the parameters."""
        try:
            return constant(read_number(value, argument))
        except InputError:
            if not isinstance(value, str) or re.fullmatch(r"[-+\d.,\s]*", value):
                raise
        with _blaming(argument, value):
            formula = Formulas(value, {**self._names(value), **variables}).whole()
            if formula.variables & {U, P, Q} and "u" not in variables:
                raise FormulaError("cannot depend on u")
            if X in formula.variables and "x" not in variables:
                raise FormulaError("cannot depend on x")
            return formula

    def refuse_unused(self) -> None:
        for name in self.parameters.keys() - self._values.keys():
            raise InputError("parameters", name, "is not used by the equation or a condition")

    def _names(self, text: str) -> dict[str, Expr]:
        return {name: self._value(name) for name in words(text) if name in self.parameters}

    def _value(self, name: str) -> Expr:
        if name not in self._values:
            self._values[name] = None
            self._values[name] = self.formula(self.parameters[name], "parameters", {"x": X, "u": U})
        if (value := self._values[name]) is None:
            raise InputError("parameters", name, "is defined by means of itself")
        return value


@contextmanager
def _blaming(argument: str, text: str) -> Iterator[None]:
    try:
        yield
    except (FormulaError, NoAnswerError) as error:
        raise InputError(argument, text, str(error)) from None
    except RecursionError:
        raise InputError(argument, text, "is nested too deeply") from None


class _Equation(Formulas):
    def whole(self) -> Expr:
        left = self.sum()
        if not self.take("="):
            raise self.unexpected() if self.tokens else FormulaError("needs an = sign")
        self.take("=")
        return checked(left - super().whole())

    def unknown(self, name: str) -> FormulaError:
        if self.next(1) == "'" or re.fullmatch(r"d\d?[a-z]\d?|u_?x+", name):
            return FormulaError(
                f"unknown name {name[:20]}; the unknown is u, its variable is x, and its "
                "derivatives are u' and u''"
            )
        return FormulaError(f"{super().unknown(name)}. Any other name has to be set to a value")


class _Condition(_Equation):
    place: Expr | None = None

    def named(self, name: str) -> Expr:
        if name != "u":
            return super().named(name)
        expr = self.primed(U)
        if not self.take("(") or (place := self.closed(self.sum())).variables:
            raise FormulaError("must say where u is taken, as in u(0) or u'(1)")
        if self.place and not is_zero(place - self.place):
            raise FormulaError("names two places, and each condition is for one end")
        self.place = checked(place)
        return expr
