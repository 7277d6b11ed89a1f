"""Formulas as a paper prints them, in the grammar of `support/grammar.py`.

A product's sign may be left out, and a prime is a derivative in x. What has two readings, such as
1/2x, is refused.
"""

import math
import re
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from functools import cache
from operator import add, mul

from flint import arb

from hcr_maple.general.evaluation import constant_ball
from hcr_maple.general.expressions import (
    HALF,
    PI,
    SLOPES,
    Expr,
    P,
    Q,
    U,
    X,
    call,
    constant,
    polynomial,
    rebuilt,
)
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.grammar import (
    OUT_OF_SCALE,
    FormulaError,
    Grammar,
    did_you_mean,
    is_number,
    tokens,
)
from hcr_maple.support.inputs import LARGEST, MAX_LENGTH

_MOST_PARTS, _DEEPEST = 5000, 80
_INVERSES = ("asin", "acos", "atan", "asinh", "acosh", "atanh")
_RECIPROCALS = {"sec": "cos", "csc": "sin", "sech": "cosh", "csch": "sinh", "coth": "tanh"}


def _named(name: str) -> Callable[[Expr], Expr]:
    return lambda z: call(name, z)


def _reciprocal(name: str) -> Callable[[Expr], Expr]:
    return lambda z: 1 / call(name, z)


FUNCTIONS: dict[str, Callable[[Expr], Expr]] = {
    **{name: _named(name) for name in (*SLOPES, "abs") if name != "sinc"},
    **{f"arc{name[1:]}": _named(name) for name in _INVERSES},
    **{name: _reciprocal(other) for name, other in _RECIPROCALS.items()},
    "cot": lambda z: call("cos", z) / call("sin", z),
    "sqrt": lambda z: z**HALF,
    "ln": _named("log"),
    "log10": lambda z: call("log", z) / call("log", 10),
}

# The usual forms of these slopes have values where the functions have none, as 1/z has for z < 0.
_SLOPES_IN_DOMAIN: dict[str, Callable[[Expr], Expr]] = {
    "log": lambda z: (z**-HALF) ** 2,
    "atanh": lambda z: ((1 - z**2) ** -HALF) ** 2,
    "acosh": lambda z: (z - 1) ** -HALF * (z + 1) ** -HALF,
}

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LOWERED = str.maketrans(_RAISED, "0123456789-")
_TYPESET = str.maketrans(
    dict(zip("′’‘´−–×·⋅[]{}", "''''--***()()", strict=True))
    | dict.fromkeys('″”"', "''")
    | {"π": " pi "}
)


def read_formula(text: str, names: Mapping[str, Expr], without: Collection[str] = ()) -> Expr:
    """The formula that `text` spells, with none of the functions in `without`.

    >>> read_formula("2x²", {"x": X}) is 2 * X**2
    True
    """
    return Formulas(text, names, without).whole()


def words(text: str) -> list[str]:
    """The names in a text."""
    return [token for token in tokens(_plain(text[:MAX_LENGTH])) if token.isidentifier()]


def _plain(text: str) -> str:
    """With the keyboard's signs for those of print."""
    text = re.sub(f"[{_RAISED}]+", lambda power: f"^({power[0].translate(_LOWERED)})", text)
    return text.translate(_TYPESET)


def checked(expr: Expr) -> Expr:
    """Refuses a formula that is too long, or holds a constant that is not a number of fair size."""
    parts = list(expr.walk())
    if len(parts) > _MOST_PARTS or expr.depth > _DEEPEST:
        raise FormulaError("the formula is too long, or nested too deeply, once it is written out")
    beside_variables = {inner for part in parts if part.variables for inner in part.parts}
    sizes = [abs(_real(part)) for part in beside_variables | {expr} if not part.variables]
    exponents = [abs(part.data) for part in parts if part.op == "power"]
    if any(size > LARGEST for size in (*sizes, *exponents)):
        raise FormulaError(OUT_OF_SCALE)
    return expr


def taken_at(expr: Expr, place: Expr) -> Expr:
    """With `place` for x. Refuses a part that has no value there, as in sin(x)/x at 0."""

    @cache
    def visit(part: Expr) -> Expr:
        if X not in part.variables:
            return part
        return place if part is X else _defined(rebuilt(part, tuple(map(visit, part.parts))))

    return visit(expr)


def _derivative(expr: Expr) -> Expr:
    """The derivative in x, which has a value only where the formula has one."""
    calls = [(e.data, e.parts[0]) for e in expr.walk() if e.op == "call" and e.variables]
    slopes = {SLOPES[f](z): _SLOPES_IN_DOMAIN[f](z) for f, z in calls if f in _SLOPES_IN_DOMAIN}
    return expr.prime().replace(slopes) if slopes else expr.prime()


def _real(expr: Expr) -> arb:
    if not (value := constant_ball(expr)).is_finite():
        raise FormulaError("a constant part has no real, finite value")
    return value


def _defined(expr: Expr) -> Expr:
    """A constant is looked at as soon as it is made, since 0*(1/0) would lose its fault."""
    if not expr.variables and expr.rational is None:
        _real(expr)
    return expr


class Formulas(Grammar[Expr]):
    def __init__(self, text: str, names: Mapping[str, Expr], without: Collection[str] = ()):
        super().__init__(_plain(text))
        self._all = list(self.tokens)
        self.names = {"pi": PI, **names}
        self.functions = {name: f for name, f in FUNCTIONS.items() if name not in without}
        self.allowed = (
            f"allowed are numbers, {', '.join(self.names)}, + - * / ^ ( ) and the elementary "
            "functions, such as exp, ln, log10, sqrt, abs, sin and tanh"
        )

    def whole(self) -> Expr:
        return checked(super().whole())

    def number(self, value: Fraction) -> Expr:
        return constant(value)

    def added(self, terms: list[Expr]) -> Expr:
        return _as_polynomial(terms) or _folded(add, terms)

    def multiplied(self, factors: list[Expr]) -> Expr:
        return _folded(mul, factors)

    def raised(self, base: Expr, exponent: Expr) -> Expr:
        return _defined(base**exponent)

    def implied(self, last_sign: str | None) -> str | None:
        if self.next() != "(" and not self.next().isidentifier():
            return None
        if last_sign == "/":
            raise FormulaError(
                f"{self.next()[:20]!r} may belong above or below the / before it; "
                "write a/(b*c) or a/b*c"
            )
        return "*"

    def atom(self) -> Expr:
        first = self.next()
        before = [token for token in self._taken() if token not in "+-"][-1:]
        is_exponent = before in (["^"], ["**"])
        if is_exponent and (first, self.next(1)) == ("1", "/"):
            raise FormulaError("a fraction as an exponent needs brackets, as in ^(1/2)")
        if first.endswith(".10") and self.next(1) in ("^", "**"):
            raise FormulaError(f"{first}^ may hold a power of ten; write the like of 5e6 or 5.1^6")
        expr = self.primed(super().atom())
        if self._taken()[-1] == "'":
            if is_number(first) or (is_exponent and first != "u"):
                raise FormulaError("say with brackets what the prime belongs to, as in (u^2)'")
            if first == "(" and self._argument() is X:
                raise FormulaError("the (x) after a derivative may be its place or a factor")
        return expr

    def _taken(self) -> list[str]:
        return self._all[: len(self._all) - len(self.tokens)]

    def _argument(self) -> Expr | None:
        """What the name stands for, if one comes next alone in brackets."""
        return self.names.get(self.next(1)) if (self.next(), self.next(2)) == ("(", ")") else None

    def primed(self, expr: Expr) -> Expr:
        while self.take("'"):
            if "u" not in self.names:
                raise FormulaError("this formula cannot hold a derivative")
            if Q in expr.variables:
                raise FormulaError("the highest derivative that can be solved for is u''")
            try:
                expr = checked(_derivative(expr))
            except NoAnswerError as error:
                raise FormulaError(str(error)) from None
        return expr

    def word(self) -> Expr:
        name = self.next()
        if name in self.names:
            del self.tokens[0]
            return self.named(name)
        if name in self.functions:
            del self.tokens[0]
            return _defined(self.functions[name](self.argument(name)))
        if name == "e" and self.next(1) in ("^", "**"):
            return self.exponential()
        if name.isidentifier():
            raise self.unknown(name)
        raise self.unexpected()

    def argument(self, function: str) -> Expr:
        """In brackets, or one name after which nothing could belong to it, as in (log10 T)^2."""
        if self.take("("):
            return self.closed(self.sum())
        if self.next() in self.names and self.next(1) in ("", ")", "+", "-"):
            return self.word()
        raise FormulaError(f"write {function}(…) with brackets, and any power after them")

    def named(self, name: str) -> Expr:
        """A name with its primes. A bracket after it is its argument, or else a factor."""
        plain = self.names[name]
        if self.next() == "'" and "u" in self.names and name != "u" and plain.variables - {X}:
            return self.primed_parameter(name)
        expr = self.primed(plain)
        if self.next() != "(" or name in ("x", "pi"):
            return expr
        inside = self._argument()
        own = inside in (X, U) and inside in plain.variables and self.next(1) != name
        if own or (plain, inside) == (U, X):
            del self.tokens[:3]
            return expr
        if plain is U:
            return self.unknown_before_bracket(name, expr)
        # A product would need no brackets around one name or number, as in h(0) or h(-L).
        if plain.variables or self.next(2 + (self.next(1) == "-")) == ")":
            raise FormulaError(f"{name}(…) may be a function or a product; write {name}*(…)")
        return expr

    def primed_parameter(self, name: str) -> Expr:
        """Where k depends on u, k'(u) is dk/du, and a bare k' has two readings."""
        expr = plain = self.names[name]
        if plain.variables == {U}:
            while self.take("'"):
                expr = checked(_derivative(expr).replace({P: 1}))
            if self._argument() is U:
                del self.tokens[:3]
                return expr
        raise FormulaError(
            f"{name} depends on u, so write ({name})' for its derivative in x, or {name}'(u) for "
            "that in u if it depends on nothing else"
        )

    def unknown_before_bracket(self, name: str, expr: Expr) -> Expr:
        """u(1 − u) is a product, but u(1 − x) may be the value of u at another place."""
        depth, inside = 0, set()
        for token in self.tokens:
            inside.add(token)
            if not (depth := depth + (token == "(") - (token == ")")):
                break
        if name not in inside:
            raise FormulaError(
                f"{name}(…) would be the value at another place; for a product write {name}*(…)"
            )
        return expr

    def exponential(self) -> Expr:
        """e^x. In e^2 the e may be a parameter that was given no value."""
        del self.tokens[:2]
        bracketed = self.next() == "("
        exponent = self.signed()
        if not (bracketed or exponent.variables):
            raise FormulaError("e has no value; for the exponential function write exp(…)")
        return call("exp", exponent)

    def unknown(self, name: str) -> FormulaError:
        hint = did_you_mean(name, [*self.names, *self.functions])
        return FormulaError(f"unknown name {name[:20]}{hint}; {self.allowed}")


def _as_polynomial(terms: list[Expr]) -> Expr | None:
    """A long sum of powers of one thing, such as a fit in log10(T), whose terms may cancel."""
    bases, powers = set(), []
    for term in terms:
        scaled = term.op == "*" and term.parts[0].rational is not None
        c, rest = (term.parts[0].data, term.parts[1]) if scaled else (Fraction(1), term)
        if rest.rational is not None:
            powers.append((Fraction(0), c * rest.data))
        else:
            bases.add(rest.parts[0] if rest.op == "power" else rest)
            powers.append((rest.data if rest.op == "power" else Fraction(1), c))
    root = math.lcm(*(k.denominator for k, _ in powers))
    if (
        len(terms) < 5
        or len(bases) != 1
        or X in bases
        or not all(0 <= k * root < 32 for k, _ in powers)
    ):
        return None
    coefficients = [Fraction(0)] * 32
    for k, c in powers:
        coefficients[int(k * root)] += c
    return polynomial(
        bases.pop() ** Fraction(1, root), coefficients[: int(max(powers)[0] * root) + 1]
    )


def _folded(operation: Callable[[Expr, Expr], Expr], parts: list[Expr]) -> Expr:
    """By halves, so that a long sum is no deep one."""
    half = len(parts) // 2
    if not half:
        return parts[0]
    return operation(_folded(operation, parts[:half]), _folded(operation, parts[half:]))
