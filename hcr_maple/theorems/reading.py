"""The tie between a proof and the listing: the graph says which lines have to be read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from sympy import Basic, Eq, Expr, Symbol

from hcr_maple import listing
from hcr_maple.checks import Check, Step
from hcr_maple.checks.polynomials import is_zero
from hcr_maple.checks.step import Memo
from hcr_maple.envelopes.printed import ENVELOPES
from hcr_maple.graph.lines import Graph
from hcr_maple.listing import B, L, T, b, sss, t, tBp, tqp, x
from hcr_maple.support.verdicts import Verdict
from hcr_maple.theorems.forms import (
    LISTING,
    RATE,
    SECANT,
    B_OF_b,
    in_t,
    secant_bound,
    typ,
)
from hcr_maple.worksheet import Worksheet

# The forms that the shared lemmas work with.
_COMMON = {
    b: b,
    t: t,
    B: B_OF_b,
    T: 1 / t,
    L: RATE * B,
    tqp: in_t(tqp),
    tBp: B / tqp,
    listing.typ: typ(RATE * tBp),
    listing.Dta: secant_bound(typ(RATE * tBp).subs(x, SECANT), B),
}


@dataclass(frozen=True)
class Reads(Check):
    """The line `name`, which is `formula`, has the `form` that the proof takes it to have."""

    name: Symbol
    formula: Expr
    form: Expr | None

    @property
    def expressions(self) -> tuple[Basic, ...]:
        return () if self.form is None else (Eq(self.name, self.form, evaluate=False),)

    def run(self, memo: Memo | None = None) -> Step:
        what = f"The line {self.name}"
        if self.form is None:
            return Step(what, Verdict.UNDECIDED, "the theorem rests on it, and does not read it")
        claimed = f"{self.name} == {self.form}"
        if self.formula == self.form or is_zero(self.formula - self.form):
            return Step(what, Verdict.PROVED, "the difference cancels", claimed)
        return Step(what, Verdict.UNDECIDED, "the line has another form", claimed)


def reading(
    envelope: Symbol, forms: Mapping[Symbol, Expr], changes: Mapping[str, str] | None = None
) -> Iterator[Reads]:
    """A check for each line on which the envelope, or its range, rests after these `changes`.

    A template has none of its own, since it is written out in the lines that use it.
    """
    graph, forms = changed(changes) if changes else LISTING, _COMMON | dict(forms)
    is_partial = any(each.is_partial for each in ENVELOPES if each.name == envelope.name)
    needed = graph.ancestry([envelope.name, sss.name] if is_partial else [envelope.name])
    for name in graph:
        if name == envelope.name or (name in needed and not graph.is_template(name)):
            yield Reads(Symbol(name), graph.formula(name), forms.get(Symbol(name)))


def changed(changes: Mapping[str, str]) -> Graph:
    sheet = Worksheet(changes=changes)
    return Graph(map(sheet.line, sheet))
