"""The audit's claims, with their expressions in the prompt's names."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any

import sympy
from sympy import Basic, Symbol

from hcr_maple import listing
from hcr_maple.claims.claim import Claim
from hcr_maple.claims.ledger import Ledger, claims
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.parser import parse
from hcr_maple.prompt.lines import call
from hcr_maple.support.precision import takes_turns

_LONGEST_CHANGES = 500  # characters; longer formulas multiply as they nest in one another


@takes_turns
def ledger(graph: Graph) -> Ledger:
    return Ledger(_adopted(claim, graph) for claim in claims().values())


def _adopted(claim: Claim, graph: Graph) -> Claim:
    own = {field.name: getattr(claim, field.name) for field in fields(claim)}
    own["correction"] = claim.correction and _adopted(claim.correction, graph)
    return _Claim(**own, graph=graph)


@dataclass(frozen=True, repr=False, kw_only=True)
class _Claim(Claim):
    graph: Graph

    @property
    def expressions(self) -> tuple[Basic, ...]:
        return tuple(expr for check in self.checks for expr in self._relations(check))

    def _relations(self, check: Any) -> Iterator[Basic]:
        """Where a check replaces lines, its relations show the replacements."""
        for part in getattr(check, "parts", ()):
            yield from self._relations(part)
        changes = check.case.changes if getattr(check, "case", None) else {}
        if sum(map(len, changes.values())) > _LONGEST_CHANGES:
            return
        values: dict[str, Basic] = {}
        for name in (n for n in reversed(self.graph.ancestry(changes)) if n in changes):
            values[name] = self._named(parse(changes[name], self.graph, listing.VARIABLES), values)
        for relation in () if hasattr(check, "parts") else check.expressions:
            sides = [self._named(side, values) for side in relation.args]
            yield relation.func(*sides, evaluate=False)

    def _named(self, expr: Basic, values: dict[str, Basic]) -> Basic:
        expr = self.graph.written_out(expr.xreplace({s: Symbol(s.name) for s in expr.free_symbols}))
        rule = {Symbol(name): call(self.graph, name, values) for name in self.graph.lines_in(expr)}
        with sympy.evaluate(not expr.has(sympy.cosh)):  # whose sign can take sympy minutes
            return expr.xreplace(rule)
