"""One choice of b and t, for checks on the listing's numbers and on the exact solution."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from flint import arb
from sympy import Symbol

from hcr_maple.checks.step import Check, Memo, Step
from hcr_maple.checks.wording import Side, at, compared, in_symbols
from hcr_maple.envelopes.printed import ENVELOPES
from hcr_maple.envelopes.verify import Judge
from hcr_maple.exact.proved import Balls, solve
from hcr_maple.support.balls import to_ball
from hcr_maple.support.decimals import to_short_decimal
from hcr_maple.support.precision import takes_turns
from hcr_maple.worksheet import Worksheet

_DIGITS = 25


@dataclass(frozen=True)
class Case:
    """It gives values to the listing's numbers, and to `delta` and `gamma` of the solution."""

    b: str | None  # None where `changes` gives B instead
    t: str
    changes: Mapping[str, str] = field(default_factory=dict)
    remark: str = ""  # the changes in words, such as "with y₋ built as in the text"

    def __str__(self) -> str:
        return ", ".join(self._given(self.changes))

    def opening(self, *values: str) -> str:
        """How a sentence on this case begins, with the `values` of further variables."""
        return at([*self._given({} if self.remark else self.changes), *values], self.remark)

    def _given(self, changes: Mapping[str, str]) -> list[str]:
        given = {"b": self.b, "t": self.t, **changes}
        return [f"{name} = {value}" for name, value in given.items() if value]

    def ball(self, symbol: Symbol) -> arb:
        if symbol.name in ("delta", "gamma"):
            return getattr(self._solution, symbol.name)
        return self.sheet.ball(symbol, _DIGITS)

    @cached_property
    def sheet(self) -> Worksheet:
        return Worksheet(self.b, self.t, self.changes)

    @cached_property
    def _solution(self) -> Balls:
        assert self.b is not None
        return solve(self.b, self.t, _DIGITS).balls


@dataclass(frozen=True)
class Envelope(Check):
    """`typ`, `tym`, `yp` or `ym` bounds the solution on its whole range, as `verify` decides."""

    name: str
    case: Case

    @takes_turns
    def run(self, memo: Memo | None = None) -> Step:
        [envelope] = (envelope for envelope in ENVELOPES if envelope.name == self.name)
        found = Judge(self.case.sheet).finding(envelope)
        symbol, side = in_symbols(self.name), envelope.side.name.lower()
        what = f"{self.case.opening()}{symbol} lies on the {side} side of the solution"
        what = what[0].upper() + what[1:]
        if found.witness is None:
            how = found.reason or "in ball arithmetic, as by `hcr-maple verify`"
            return Step(what, found.verdict, how)
        bound = Side(f"the {side} bound t·{symbol}(1 − x)", to_ball(found.witness.bound))
        exact = Side("the solution u(x)", to_ball(found.witness.exact))
        opening = self.case.opening(f"x = {to_short_decimal(found.witness.x)}")
        witness = opening + compared(bound, exact, holds=False)
        return Step(what, found.verdict, witness, witness=witness)
