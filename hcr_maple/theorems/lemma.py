"""A labelled step of a proof, with the region on which it is checked."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import TypeAlias

from sympy import Basic, Expr, Mul, Rational, Symbol, Tuple, ceiling, floor, oo, sqrt, sympify

from hcr_maple.checks import Argument, AtMost, Below, Check, Equal, Step
from hcr_maple.checks.domain import Exact, Over, spell
from hcr_maple.checks.step import Memo
from hcr_maple.listing import L, ee, t
from hcr_maple.support.precision import takes_turns
from hcr_maple.theorems.forms import RATE, SQUARE_ROOT, ends
from hcr_maple.theorems.region import Region

_GRID = 10_000  # irrational ends are moved outwards to multiples of 1/_GRID


@dataclass(frozen=True)
class LeastBOnly:
    """A check that is made at the least B alone. The page must say why that is enough."""

    check: Below


Checks: TypeAlias = Iterator[Check | LeastBOnly]


@dataclass(frozen=True, eq=False)
class Lemma(Check):
    """The checks behind one paragraph of the theorems page. A process runs them once.

    No check chooses its own t or L. The lemma gives each the whole range of t in its region, and
    every L from just below that of its least B. Only a `LeastBOnly` gets that one L alone.
    """

    label: str
    statement: str
    build: Callable[[], Checks]
    region: Region

    def __repr__(self) -> str:
        return f"<Lemma {self.label}: {self.statement}>"

    @property
    def parts(self) -> tuple[Check, ...]:
        checks, exactly = list(self.build()), RATE * self.region.least_B
        if least := Rational(floor(exactly * _GRID), _GRID):
            checks.append(Below(f"L exceeds {spell(least)}", least, exactly))
        # The paper's ε is below 1, but those of the listing's yp and ym need not be.
        given: Over = {t: self.region.hull, L: (least, oo), ee: ends(high=oo)}
        return tuple(
            _placed(check.check, {**given, L: least})
            if isinstance(check, LeastBOnly)
            else _placed(check, given)
            for check in checks
        )

    @property
    def expressions(self) -> tuple[Basic, ...]:
        return tuple(expr for part in self.parts for expr in part.expressions)

    @takes_turns
    def run(self, memo: Memo | None = None) -> Step:
        return self._step

    @cached_property
    def _step(self) -> Step:
        return Argument(f"{self.label}. {self.statement}", *self.parts).run()


def _placed(check: Check, given: Over) -> Check:
    if not isinstance(check, Below | Equal):
        return check
    if t in check.over or L in check.over:
        raise ValueError(f"the check {check.what!r} must leave t and L to its lemma")
    named = Tuple(check.left, check.right, *check.over.values()).free_symbols
    return replace(check, over={v: at for v, at in given.items() if v in named} | dict(check.over))


def lemma(
    label: str, statement: str, ts: Over | None = None, least_B: Exact = 0
) -> Callable[[Callable[..., Checks]], Callable[..., Lemma]]:
    """Turn a function that yields checks into one that gives the lemma for those arguments.

    The statement gains the region, and the arguments, as its conditions.
    """
    region = Region(least_B, *ts[t]) if ts else Region(least_B)  # type: ignore[misc]
    limits = [region.on_B] * bool(least_B) + [region.on_t] * bool(ts)

    def for_arguments(build: Callable[..., Checks], *given: object) -> Lemma:
        conditions = " and ".join([*limits, *map(str, given)])
        text = f"For {conditions}: {statement}" if conditions else statement
        return Lemma(label, text, partial(build, *given), region)

    return lambda build: cache(partial(for_arguments, build))


class BelowInRoot(Below):
    """It is checked in √t, since a ball around 0 has no root."""

    def run(self, memo: Memo | None = None) -> Step:
        root, positive = Symbol("sqrt_t"), Symbol("sqrt_t", positive=True)
        [relation], over = self.expressions, dict(self.over)
        left, right = (
            side.xreplace({t: positive**2}).xreplace({positive: root}) for side in relation.args
        )
        low, high = (sqrt(end) * _GRID for end in over.pop(t))
        over[root] = floor(low) / _GRID, ceiling(high) / _GRID
        return Below(self.what, left, right, over).run(memo)


def in_squares(check: Below) -> Iterator[Below]:
    """The same inequality without square roots, and the sign that lets one take them again."""
    left, right = (sympify(side) for side in (check.left, check.right))
    signed = Mul(*(f for f in Mul.make_args(right) if abs(f.as_base_exp()[1]) != SQUARE_ROOT))
    if not signed.is_positive:
        yield positive(f"{check.what}, the sign of its larger side", signed, check.over)
    yield replace(check, what=f"{check.what}, squared", left=left**2, right=right**2)


def positive(what: str, expr: Expr, over: Over | None = None) -> Below:
    return Below(what, 0, expr, over or {})


def not_positive(what: str, expr: Expr, over: Over | None = None) -> AtMost:
    return AtMost(what, expr, 0, over or {})


def rises(what: str, expr: Expr, variable: Symbol, over: Over | None = None) -> Below:
    return positive(what, expr.diff(variable), over)


def falls(what: str, expr: Expr, variable: Symbol, over: Over | None = None) -> Below:
    return positive(what, -expr.diff(variable), over)
