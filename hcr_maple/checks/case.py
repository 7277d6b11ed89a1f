"""One choice of b and t, for checks on the listing's numbers and on the exact solution."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from flint import arb
from sympy import Symbol

from hcr_maple.checks.step import Check, Memo, Step, contrast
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

    def __str__(self) -> str:
        given = {"b": self.b, "t": self.t, **self.changes}
        return ", ".join(f"{name} = {value}" for name, value in given.items() if value)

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
        what = f"{self.name} is a bound at {self.case}"
        if found.witness is None:
            return Step(what, found.verdict, found.reason or "in balls, as by `verify`")
        x = to_short_decimal(found.witness.x)
        values = contrast(to_ball(found.witness.bound), to_ball(found.witness.exact))
        witness = f"at {self.case}, x = {x} from the hot end: {values}, the true u"
        return Step(what, found.verdict, f"fails {witness}", witness=witness)
