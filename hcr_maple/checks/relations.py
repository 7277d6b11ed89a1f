"""Identities, inequalities and printed digits.

Each first looks for a witness, which counts only if balls around the two sides are disjoint.
"""

from abc import abstractmethod
from dataclasses import dataclass, field
from decimal import Decimal
from typing import ClassVar

import sympy
from flint import arb
from sympy import Basic, Expr, Rational, sympify

from hcr_maple.checks.case import Case
from hcr_maple.checks.domain import Domain, Exact, Over, Point, spell_point
from hcr_maple.checks.enclosure import PRECISION, Root, Values, enclosure
from hcr_maple.checks.polynomials import as_exponentials, is_positive, is_zero
from hcr_maple.checks.step import Check, Memo, Step
from hcr_maple.checks.subdivision import cover
from hcr_maple.checks.wording import Side, at, compared, named
from hcr_maple.support.precision import workprec
from hcr_maple.support.verdicts import Verdict


@dataclass(frozen=True)
class _Relation(Check):
    """With a `case`, every name outside `over` is a number of that case.

    `names` say what the two sides are, for a reader. A side without one is called by its formula.
    """

    what: str
    left: Exact
    right: Exact
    over: Over = field(default_factory=dict)
    case: Case | None = None
    names: tuple[str, str] = field(default=("", ""), kw_only=True)

    relation: ClassVar[type]

    @property
    def expressions(self) -> tuple[Basic, ...]:
        sides = (sympify(side, strict=True) for side in (self.left, self.right))
        return (self.relation(*sides, evaluate=False),)

    def run(self, memo: Memo | None = None) -> Step:
        with workprec(PRECISION):
            return self._decide(_Setting(self))

    @abstractmethod
    def _decide(self, setting: "_Setting") -> Step: ...


class _Setting:
    """A relation made ready for evaluation."""

    def __init__(self, check: _Relation) -> None:
        self._check, [self._relation] = check, check.expressions
        free = self._relation.free_symbols - set(check.over)
        self.domain = Domain.of(set() if check.case else free, check.over)
        if check.case and not set(self.domain.ranges) <= set(check.over):
            raise ValueError("with a case, a range's ends may name only variables that are given")
        self.constants: Values = {v: check.case.ball(v) for v in free} if check.case else {}
        self._sides = [enclosure(side) for side in self._relation.args]
        self._formulas = [sympy.sstr(side, order="none") for side in self._relation.args]

    @property
    def margin(self) -> Expr:
        """right − left, with the fixed variables put in."""
        return sympify((self._relation.rhs - self._relation.lhs).xreplace(self.domain.fixed))

    @property
    def hides_a_term(self) -> bool:
        """Whether a term that may have no value, such as a pole, has cancelled in the margin."""
        margin = self._relation.rhs - self._relation.lhs
        powers = (p for p in self._relation.atoms(sympy.Pow) if not p.is_polynomial())
        risky = {*powers, *self._relation.atoms(sympy.Function, sympy.Integral, Root)}
        return any(term.free_symbols and not margin.has(term) for term in risky)

    def sides(self, point: Point) -> list[arb]:
        values = {**self.constants, **{v: enclosure(at)({}) for v, at in point.items()}}
        return [side(values) for side in self._sides]

    def step(self, verdict: Verdict, how: str, witness: str | None = None) -> Step:
        where = ", ".join(filter(None, [str(self._check.case or ""), str(self.domain)]))
        formula = f" {self._relation.rel_op} ".join(self._formulas) + f" for {where}" * bool(where)
        return Step(self._check.what, verdict, how, formula, witness)

    def decided(self, holds: bool, point: Point, left: arb, right: arb, quoted: str = "") -> Step:
        """The step for two sides whose values at `point` settle it."""
        values, case = [spell_point({v: point[v]}) for v in point], self._check.case
        first, second = self._name(0, "the left side"), self._name(1, "the right side")
        found = compared(Side(first, left), Side(second, right, quoted), holds=holds)
        how = (case.opening(*values) if case else at(values)) + found
        return self.step(Verdict.PROVED, how) if holds else self.step(Verdict.REFUTED, how, how)

    def _name(self, index: int, otherwise: str) -> str | None:
        if self._check.names[index] or self._relation.args[index].is_Rational:
            return self._check.names[index] or None
        return named(self._formulas[index], otherwise)


class Equal(_Relation):
    """left = right wherever in the domain both have a value, which they must somewhere."""

    relation = sympy.Eq

    def _decide(self, setting: _Setting) -> Step:
        defined = False
        for point in setting.domain.points():
            left, right = setting.sides(point)
            if left < right or left > right:
                return setting.decided(False, point, left, right)
            defined |= (left - right).is_finite()
        if defined and _vanishes(setting.margin.xreplace(setting.domain.positive_variables())):
            return setting.step(Verdict.PROVED, "the two sides differ by 0 once expanded")
        return setting.step(Verdict.UNDECIDED, "neither a proof nor a witness was found")


class Below(_Relation):
    """left < right on the whole domain."""

    relation = sympy.Lt

    def _decide(self, setting: _Setting) -> Step:
        strict, ranges = self.relation is sympy.Lt, setting.domain.ranges
        defined = False
        for point in setting.domain.points():
            left, right = setting.sides(point)
            if left > right or (strict and left >= right):
                return setting.decided(False, point, left, right)
            if not ranges and left < right:
                return setting.decided(True, point, left, right)
            defined |= (left - right).is_finite()
        if not defined or setting.hides_a_term:
            return setting.step(Verdict.UNDECIDED, "the sides may have no value")
        if not self.case and is_positive(setting.margin, ranges, strict=strict):
            return setting.step(Verdict.PROVED, "shown by exact root counting")
        found = cover(setting.margin, ranges, setting.constants)
        if found.boxes:
            how = f"shown in ball arithmetic, by subdivision into {found.boxes} boxes"
            return setting.step(Verdict.PROVED, how)
        if found.negative_at:
            point = setting.domain.fixed | found.negative_at
            return setting.decided(False, point, *setting.sides(point))
        return setting.step(Verdict.UNDECIDED, "neither a proof nor a witness was found")


class AtMost(Below):
    """left ≤ right on the whole domain."""

    relation = sympy.Le


@dataclass(frozen=True)
class Digits(Check):
    """`value` is within one unit of the last digit of `printed`: the paper rounds either way."""

    what: str
    value: Expr
    printed: str
    over: Over = field(default_factory=dict)
    case: Case | None = None

    name: str = field(default="", kw_only=True)

    units: ClassVar[float] = 1
    other: ClassVar[str] = "the printed value"

    @property
    def expressions(self) -> tuple[Basic, ...]:
        return self._equation().expressions

    def run(self, memo: Memo | None = None) -> Step:
        with workprec(PRECISION):
            setting = _Setting(self._equation())
            if setting.domain.ranges:
                raise ValueError("digits belong to a number, so every variable needs a value")
            value, printed = setting.sides(setting.domain.fixed)
            unit = self.units * arb(10) ** Decimal(self.printed).as_tuple().exponent
            if (is_near := abs(value - printed) < unit) or abs(value - printed) > unit:
                return setting.decided(is_near, setting.domain.fixed, value, printed, self.printed)
            return setting.step(Verdict.UNDECIDED, "the ball is too wide")

    def _equation(self) -> Equal:
        number, names = Rational(self.printed), (self.name, self.other)
        return Equal(self.what, self.value, number, self.over, self.case, names=names)


class Rounded(Digits):
    """`printed` is `value` correctly rounded. Every number of our own is held to this."""

    units, other = 0.5, "the value that we state"


def _vanishes(expr: Expr) -> bool:
    """Only rewritings that keep the value: no `simplify`, and nothing forced."""
    if is_zero(expr):
        return True
    plain = as_exponentials(expr).rewrite(sympy.atanh, sympy.log)
    plain = plain.replace(sympy.exp, lambda power: sympy.exp(power.expand()).expand())
    forms = dict.fromkeys((expr, plain))  # the second may be far larger when expanded
    return is_zero(plain) or any(sympy.expand(form.as_numer_denom()[0]) == 0 for form in forms)
