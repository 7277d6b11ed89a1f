"""The audit's claims, with their expressions in the prompt's names."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any

from sympy import Basic

from hcr_maple import listing
from hcr_maple.claims.claim import Claim
from hcr_maple.claims.ledger import Ledger, claims
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.parser import parse
from hcr_maple.prompt.lines import call
from hcr_maple.prompt.substitution import adopted, with_line
from hcr_maple.support.precision import takes_turns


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
        if hasattr(check, "parts"):
            for part in check.parts:
                yield from self._relations(part)
            return
        changes = check.case.changes if getattr(check, "case", None) else {}
        for relation in adopted(check.expressions, self.graph):
            sides = relation.args
            for name in reversed([name for name in self.graph if name in changes]):
                value = adopted(parse(changes[name], self.graph, listing.VARIABLES), self.graph)
                sides = with_line(sides, call(self.graph, name), value)
            yield relation.func(*sides, evaluate=False)
