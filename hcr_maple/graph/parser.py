"""Users' formulas for a line of a graph, in the grammar of `support/grammar.py`.

Nothing is handed to `sympify`, and sympy is kept from evaluating what is built, since it would
try to write out 9^9^9^9.

    word = name | function "(" sum {"," sum} ")"
         | "subs" "(" variable "=" sum "," {variable "=" sum ","} sum ")"
"""

import math
from collections.abc import Collection
from fractions import Fraction

import sympy
from sympy import Expr, Symbol

from hcr_maple.graph.evaluate import Evaluator
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.nodes import Substitution, tanh_iterate
from hcr_maple.support.balls import to_ball
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.grammar import OUT_OF_SCALE, Grammar
from hcr_maple.support.grammar import FormulaError as FormulaError
from hcr_maple.support.grammar import did_you_mean as did_you_mean
from hcr_maple.support.inputs import LARGEST, SMALLEST

MAX_ITERATIONS = 1000

_LONGEST_RESULT = 4000  # bits; Python refuses to print a very long integer

_UNARY = {
    "exp": sympy.exp,
    "tanh": sympy.tanh,
    "arctanh": sympy.atanh,
    "atanh": sympy.atanh,
    "cosh": sympy.cosh,
}
_FUNCTIONS = (*_UNARY, "sqrt", "min", "subs", "tanh_iterate")


def parse(text: str, lines: Collection[str], variables: Collection[str]) -> Expr:
    """The formula that `text` spells, with decimals as exact fractions.

    >>> parse("0.75 * t^(3/4)", ["t"], [])
    3*t**(3/4)/4
    """
    return _Parser(text, lines, variables).whole()


def _bits(expr: Expr) -> float:
    return expr.p.bit_length() + expr.q.bit_length() if expr.is_Rational else math.inf


class _Parser(Grammar[Expr]):
    allowed = f"allowed are numbers, names, + - * / ^ ( ) and {', '.join(_FUNCTIONS)}"

    def __init__(self, text: str, lines: Collection[str], variables: Collection[str]):
        super().__init__(text)
        self.names, self.variables = [*lines, *variables], variables
        self.constants = Evaluator(Graph([]))

    def number(self, value: Fraction) -> Expr:
        return sympy.Rational(value)

    def added(self, terms: list[Expr]) -> Expr:
        return self.build(sympy.Add, *terms)

    def multiplied(self, factors: list[Expr]) -> Expr:
        return self.build(sympy.Mul, *factors)

    def raised(self, base: Expr, exponent: Expr) -> Expr:
        return self.build(sympy.Pow, base, exponent)

    def word(self) -> Expr:
        token = self.next()
        if token in self.names:
            return Symbol(self.tokens.pop(0))
        if token in _FUNCTIONS and self.next(1) == "(":
            del self.tokens[:2]
            return self.closed(self.substitution() if token == "subs" else self.call(token))
        if token.isascii() and token.isidentifier() and token not in _FUNCTIONS:
            hint = did_you_mean(token, self.names)
            raise FormulaError(f"unknown name {token}{hint}; {self.allowed}")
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
            raise FormulaError(OUT_OF_SCALE)
