"""The grammar of users' formulas. The text is only ever read: nothing is handed to Python.

    sum     = product {("+" | "-") product}
    product = signed {("*" | "/") signed}
    signed  = ("+" | "-") signed | atom [("^" | "**") signed]
    atom    = number | "(" sum ")" | word

A subclass says which words it knows, and what it builds.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection
from difflib import get_close_matches
from fractions import Fraction
from typing import Generic, TypeVar

from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import MAX_EXPONENT, MAX_LENGTH, read_number

MAX_DEPTH = 40
OUT_OF_SCALE = (
    f"every constant part must be 0 or between 1e-{MAX_EXPONENT} and 1e{MAX_EXPONENT} in size"
)

_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|[^\W\d]\w*|\*\*|\S")

T = TypeVar("T")


class FormulaError(ValueError):
    """The message says what is wrong with the formula."""


def did_you_mean(name: str, names: Collection[str]) -> str:
    close = get_close_matches(name, list(names), 1)
    return f" (did you mean {close[0]}?)" if close else ""


def tokens(text: str) -> list[str]:
    return _TOKEN.findall(text)


def is_number(token: str) -> bool:
    return bool(_NUMBER.fullmatch(token))


class Grammar(ABC, Generic[T]):
    allowed: str  # what a formula may hold, for messages

    def __init__(self, text: str) -> None:
        if len(text) > MAX_LENGTH:
            raise FormulaError(f"a formula is at most {MAX_LENGTH} characters long")
        self.tokens = tokens(text)
        self.depth = 0

    @abstractmethod
    def number(self, value: Fraction) -> T: ...

    @abstractmethod
    def word(self) -> T:
        """Reads an atom that starts with neither a number nor a bracket."""

    @abstractmethod
    def added(self, terms: list[T]) -> T: ...

    @abstractmethod
    def multiplied(self, factors: list[T]) -> T: ...

    @abstractmethod
    def raised(self, base: T, exponent: T) -> T: ...

    def whole(self) -> T:
        formula = self.sum()
        if self.tokens:
            raise self.unexpected()
        return formula

    def sum(self) -> T:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else self.negated(self.product()))
        return self.added(terms)

    def product(self) -> T:
        factors, sign = [self.signed()], None
        while sign := self.take("*", "/") or self.implied(sign):
            factor = self.signed()
            factors.append(self.raised(factor, self.minus_one()) if sign == "/" else factor)
        return self.multiplied(factors)

    def implied(self, last_sign: str | None) -> str | None:
        """The sign that is understood between two factors, where a subclass lets it be left out."""
        return None

    def signed(self) -> T:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise FormulaError(f"a formula is nested at most {MAX_DEPTH} deep")
        if sign := self.take("+", "-"):
            formula = self.signed() if sign == "+" else self.negated(self.signed())
        else:
            formula = self.atom()
            if self.take("^", "**"):
                formula = self.raised(formula, self.signed())
        self.depth -= 1
        return formula

    def atom(self) -> T:
        if self.take("("):
            return self.closed(self.sum())
        if not is_number(self.next()):
            return self.word()
        try:
            return self.number(read_number(self.tokens.pop(0), "number"))
        except InputError as error:
            raise FormulaError(f"a number {error.problem}") from None

    def minus_one(self) -> T:
        return self.number(Fraction(-1))

    def negated(self, formula: T) -> T:
        return self.multiplied([self.minus_one(), formula])

    def next(self, ahead: int = 0) -> str:
        return self.tokens[ahead] if ahead < len(self.tokens) else ""

    def take(self, *choices: str) -> str | None:
        return self.tokens.pop(0) if self.next() in choices else None

    def closed(self, formula: T) -> T:
        if not self.take(")"):
            raise self.unexpected()
        return formula

    def unexpected(self) -> FormulaError:
        if not self.tokens:
            return FormulaError("the formula ends too soon")
        if self.tokens[0] == ",":
            return FormulaError("unexpected comma; a formula needs a point for a decimal comma")
        return FormulaError(f"unexpected {self.tokens[0][:20]!r}; {self.allowed}")
