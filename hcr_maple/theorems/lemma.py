"""A labelled step of a proof, and a theorem as a list of such steps."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import TypeAlias

from sympy import Basic, Eq, Expr, Symbol

from hcr_maple.checks import Argument, Check, Step
from hcr_maple.checks.polynomials import is_zero
from hcr_maple.checks.step import Memo
from hcr_maple.graph.lines import Graph
from hcr_maple.support.precision import takes_turns
from hcr_maple.support.verdicts import Verdict

Checks: TypeAlias = Iterator[Check]


@dataclass(frozen=True, eq=False)
class Lemma(Check):
    """The checks behind one paragraph of docs/mathematics/theorems.md. A process runs them once."""

    label: str
    statement: str
    build: Callable[[], Checks]

    def __repr__(self) -> str:
        return f"<Lemma {self.label}: {self.statement}>"

    @property
    def parts(self) -> tuple[Check, ...]:
        return tuple(self.build())

    @property
    def expressions(self) -> tuple[Basic, ...]:
        return tuple(expr for part in self.parts for expr in part.expressions)

    @takes_turns
    def run(self, memo: Memo | None = None) -> Step:
        return self._step

    @cached_property
    def _step(self) -> Step:
        return Argument(f"{self.label}. {self.statement}", *self.parts).run()


def lemma(label: str, statement: str) -> Callable[[Callable[..., Checks]], Callable[..., Lemma]]:
    """Turn a function that yields checks into one that gives the lemma for those arguments."""
    return lambda build: cache(lambda *given: Lemma(label, statement, partial(build, *given)))


@dataclass(frozen=True)
class Theorem:
    """Nothing is checked until a lemma is run."""

    statement: str
    lemmas: tuple[Lemma, ...]

    @property
    def is_proved(self) -> bool:
        return all(lemma.run().verdict == Verdict.PROVED for lemma in self.lemmas)


@dataclass(frozen=True)
class Reads(Check):
    """The line `name` is `form`. It ties a proof to the listing, and fails if the line changes."""

    lines: Graph
    name: Symbol
    form: Expr

    @property
    def expressions(self) -> tuple[Basic, ...]:
        return (Eq(self.name, self.form, evaluate=False),)

    def run(self, memo: Memo | None = None) -> Step:
        what, formula = f"The line {self.name}", f"{self.name} == {self.form}"
        if is_zero(self.lines.formula(self.name.name) - self.form):
            return Step(what, Verdict.PROVED, "the difference cancels", formula)
        return Step(what, Verdict.UNDECIDED, "the line has another form", formula)
