"""Users' formulas, read by a parser that knows only arithmetic and a few functions.

Nothing is handed to Python or to `sympify`, and sympy is kept from evaluating what is built,
since it would try to write out 9^9^9^9.

    sum     = product {("+" | "-") product}
    product = signed {("*" | "/") signed}
    signed  = ("+" | "-") signed | atom [("^" | "**") signed]
    atom    = number | name | function "(" sum {"," sum} ")" | "(" sum ")"
            | "subs" "(" variable "=" sum "," {variable "=" sum ","} sum ")"
"""

import math
import re
from collections.abc import Collection
from difflib import get_close_matches

import sympy
from sympy import Expr, Symbol

from hcr_maple.graph.evaluate import Evaluator
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.nodes import Substitution, tanh_iterate
from hcr_maple.support.balls import to_ball
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import LARGEST, MAX_EXPONENT, MAX_LENGTH, SMALLEST, read_number

MAX_DEPTH = 40
MAX_ITERATIONS = 1000

_LONGEST_RESULT = 4000  # bits; Python refuses to print a very long integer

_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_TOKEN = re.compile(rf"{_NUMBER}|[A-Za-z_][A-Za-z0-9_]*|\*\*|\S")
_UNARY = {
    "exp": sympy.exp,
    "tanh": sympy.tanh,
    "arctanh": sympy.atanh,
    "atanh": sympy.atanh,
    "cosh": sympy.cosh,
}
_FUNCTIONS = (*_UNARY, "sqrt", "min", "subs", "tanh_iterate")
_ALLOWED = f"allowed are numbers, names, + - * / ^ ( ) and {', '.join(_FUNCTIONS)}"


class FormulaError(ValueError):
    """The message says what is wrong with the formula."""


def parse(text: str, lines: Collection[str], variables: Collection[str]) -> Expr:
    """The formula that `text` spells, with decimals as exact fractions.

    >>> parse("0.75 * t^(3/4)", ["t"], [])
    3*t**(3/4)/4
    """
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"a formula is at most {MAX_LENGTH} characters long")
    parser = _Parser(_TOKEN.findall(text), lines, variables)
    expr = parser.sum()
    if parser.tokens:
        raise parser.unexpected()
    return expr


def did_you_mean(name: str, names: Collection[str]) -> str:
    close = get_close_matches(name, list(names), 1)
    return f" (did you mean {close[0]}?)" if close else ""


def _bits(expr: Expr) -> float:
    return expr.p.bit_length() + expr.q.bit_length() if expr.is_Rational else math.inf


class _Parser:
    def __init__(self, tokens: list[str], lines: Collection[str], variables: Collection[str]):
        self.tokens = tokens
        self.names, self.variables = [*lines, *variables], variables
        self.depth = 0
        self.constants = Evaluator(Graph([]))

    def sum(self) -> Expr:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(
                self.product() if sign == "+" else self.build(sympy.Mul, -1, self.product())
            )
        return self.build(sympy.Add, *terms)

    def product(self) -> Expr:
        factors = [self.signed()]
        while sign := self.take("*", "/"):
            factors.append(
                self.signed() if sign == "*" else self.build(sympy.Pow, self.signed(), -1)
            )
        return self.build(sympy.Mul, *factors)

    def signed(self) -> Expr:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise FormulaError(f"a formula is nested at most {MAX_DEPTH} deep")
        if sign := self.take("+", "-"):
            expr = self.signed() if sign == "+" else self.build(sympy.Mul, -1, self.signed())
        else:
            expr = self.atom()
            if self.take("^", "**"):
                expr = self.build(sympy.Pow, expr, self.signed())
        self.depth -= 1
        return expr

    def atom(self) -> Expr:
        if self.take("("):
            return self.closed(self.sum())
        token = self.tokens[0] if self.tokens else ""
        if re.fullmatch(_NUMBER, token):
            try:
                return sympy.Rational(read_number(self.tokens.pop(0), "number"))
            except InputError as error:
                raise FormulaError(f"a number {error.problem}") from None
        if token in self.names:
            return Symbol(self.tokens.pop(0))
        if token in _FUNCTIONS and self.tokens[1:2] == ["("]:
            del self.tokens[:2]
            return self.closed(self.substitution() if token == "subs" else self.call(token))
        if token.isascii() and token.isidentifier() and token not in _FUNCTIONS:
            raise FormulaError(f"unknown name {token}{did_you_mean(token, self.names)}; {_ALLOWED}")
        raise self.unexpected()

    def call(self, function: str) -> Expr:
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        if function == "min":
            return self.build(sympy.Min, *arguments)
        if function == "tanh_iterate":
            count = arguments[-1]
            if len(arguments) != 2 or not (count.is_Integer and 1 <= count <= MAX_ITERATIONS):
                raise FormulaError(f"write tanh_iterate(slope, n), n from 1 to {MAX_ITERATIONS}")
            return self.build(tanh_iterate, *arguments)
        if len(arguments) != 1:
            raise FormulaError(f"{function} takes one argument")
        if function == "sqrt":
            return self.build(sympy.Pow, arguments[0], sympy.S.Half)
        return self.build(_UNARY[function], arguments[0])

    def substitution(self) -> Expr:
        pairs: list[Expr] = []
        while self.tokens[1:2] == ["="] and self.tokens[0] in self.variables:
            pairs.append(Symbol(self.tokens.pop(0)))
            self.take("=")
            pairs.append(self.sum())
            if not self.take(","):
                raise self.unexpected()
        if not pairs:
            raise FormulaError(f"subs replaces one or more of {', '.join(self.variables)}")
        return Substitution(self.sum(), *pairs)

    def build(self, kind: type[Expr], *parts: Expr | int) -> Expr:
        """`kind(*parts)`, worked out only where that is rational and short."""
        parts = tuple(sympy.sympify(part, strict=True) for part in parts)
        if len(parts) == 1 and kind in (sympy.Add, sympy.Mul, sympy.Min):
            return parts[0]
        expr = kind(*parts, evaluate=False)
        if expr.free_symbols:
            return expr
        self.check_size(expr)
        plain = kind in (sympy.Add, sympy.Mul) or (kind is sympy.Pow and parts[1] == -1)
        return kind(*parts) if plain and sum(map(_bits, parts)) < _LONGEST_RESULT else expr

    def check_size(self, constant: Expr) -> None:
        try:
            size = abs(self.constants.at_precision(constant, 128, "arb", {}))
        except NoAnswerError as error:
            raise FormulaError(str(error)) from None
        if size > LARGEST or 0 < size < to_ball(SMALLEST):
            limits = f"1e-{MAX_EXPONENT} and 1e{MAX_EXPONENT}"
            raise FormulaError(f"every constant part must be 0 or between {limits} in size")

    def take(self, *choices: str) -> str | None:
        return self.tokens.pop(0) if self.tokens and self.tokens[0] in choices else None

    def closed(self, expr: Expr) -> Expr:
        if not self.take(")"):
            raise self.unexpected()
        return expr

    def unexpected(self) -> FormulaError:
        if not self.tokens:
            return FormulaError("the formula ends too soon")
        if self.tokens[0] == ",":
            return FormulaError("unexpected comma; a formula needs a point for a decimal comma")
        return FormulaError(f"unexpected {self.tokens[0][:20]!r}; {_ALLOWED}")
