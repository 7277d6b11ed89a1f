"""Where a statement is made: each variable has an open range, or one value."""

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Self, TypeAlias

from sympy import Dummy, Expr, Rational, Symbol, oo, sympify

from hcr_maple.support.decimals import to_short_decimal

Exact: TypeAlias = Expr | int
Over: TypeAlias = Mapping[Symbol, Exact | tuple[Exact, Exact]]
Point: TypeAlias = dict[Symbol, Expr]

# The paper's standing assumptions. Every other variable is positive unless a check says otherwise.
_STANDING = dict.fromkeys(("t", "x", "s", "ee", "cc", "theta"), (0, 1))
_STANDING |= dict.fromkeys(("y", "T", "zz"), (1, oo))

_FRACTIONS = (Rational(1, 2), Rational(9, 10), Rational(1, 10), Rational(3, 4), Rational(1, 4))


@dataclass(frozen=True)
class Domain:
    """A range's ends may name the variables before it."""

    fixed: Point
    ranges: dict[Symbol, tuple[Expr, Expr]]

    @classmethod
    def of(cls, variables: set[Symbol], over: Over) -> Self:
        fixed = {v: _exact(at) for v, at in over.items() if not isinstance(at, tuple)}
        given = {v: ends for v, ends in over.items() if isinstance(ends, tuple)}
        named = {v for ends in given.values() for end in ends for v in _exact(end).free_symbols}
        others = sorted((variables | named) - set(over), key=str)
        ranges = {v: _STANDING.get(v.name, (0, oo)) for v in others} | given
        ends = {v: [_exact(end).xreplace(fixed) for end in pair] for v, pair in ranges.items()}
        return cls(fixed, {v: (low, high) for v, (low, high) in ends.items()})

    def __str__(self) -> str:
        ranges = [
            f"{v} > {spell(low)}" if high == oo else f"{spell(low)} < {v} < {spell(high)}"
            for v, (low, high) in self.ranges.items()
        ]
        return ", ".join(filter(None, [spell_point(self.fixed), *ranges]))

    def positive_variables(self) -> dict[Symbol, Symbol]:
        """Variables that know that they are positive, where their range says so."""
        known: dict[Symbol, Symbol] = {}
        for variable, (low, _) in self.ranges.items():
            if sympify(low.xreplace(known)).is_nonnegative:
                known[variable] = Dummy(variable.name, positive=True)
        return known

    def points(self) -> Iterator[Point]:
        """A few exact points inside the domain, at which to look for a witness."""
        count = len(self.ranges)
        if count <= 2:
            choices = list(itertools.product(range(len(_FRACTIONS)), repeat=count))
        else:
            choices = [tuple(first + i for i in range(count)) for first in range(len(_FRACTIONS))]
        for choice in choices:
            point = dict(self.fixed)
            for index, (variable, ends) in zip(choice, self.ranges.items(), strict=True):
                low, high = (sympify(end.xreplace(point)) for end in ends)
                if not low < high:
                    break
                part = _FRACTIONS[index % len(_FRACTIONS)]
                point[variable] = low + (part / (1 - part) if high == oo else part * (high - low))
            else:
                yield point


def spell_point(point: Point) -> str:
    return ", ".join(f"{variable} = {spell(value)}" for variable, value in point.items())


def spell(value: Exact) -> str:
    """A number as a decimal where it has a short one."""
    value = _exact(value)
    if value.is_Rational and 10**20 % value.q == 0:
        return to_short_decimal(Fraction(value.p, value.q))
    return str(value)


def _exact(value: Exact) -> Expr:
    return sympify(value, strict=True)
