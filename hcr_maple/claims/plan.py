"""The whole audit as tasks for several processes: first our theorems' lemmas, then the sections."""

from collections.abc import Iterable
from functools import cache
from itertools import chain

from hcr_maple.checks.step import Memo, Step
from hcr_maple.claims.findings import Audit
from hcr_maple.claims.result import Result
from hcr_maple.claims.sections import SECTIONS, theorems
from hcr_maple.support.tasks import Task

_THEOREMS = {claim.id: claim for claim in theorems.section.claims}
_MEMO: Memo = {}  # of this worker, which ends with the run


@cache
def theorem_tasks() -> dict[str, tuple[Task, ...]]:
    """The steps of each theorem, by its id. A lemma that several share is one task."""
    checks = {id: claim.checks for id, claim in _THEOREMS.items()}
    shared: dict[int, Task] = {}
    return {
        name: tuple(
            shared.setdefault(id(check), Task(name, _step, (name, index)))
            for index, check in enumerate(own)
        )
        for name, own in checks.items()
    }


def section_tasks() -> tuple[Task, ...]:
    """The results of each section. Any of them may cite a theorem."""
    return tuple(_task(section.claims[0].where, n) for n, section in enumerate(SECTIONS))


def whole_task() -> Task:
    """The same in one task, for a run that has other work for the other cores.

    Sections cite each other, so this spares checking some claims in two processes.
    """
    return _task("the audit", *range(len(SECTIONS)))


def gathered(sections: Iterable[Iterable[Result]]) -> Audit:
    return Audit(chain.from_iterable(sections))


def _task(name: str, *sections: int) -> Task:
    return Task(name, _results, (sections, tuple(theorem_tasks().items())))


def _step(id: str, index: int) -> Step:
    return _THEOREMS[id].checks[index].run()


def _results(sections: Iterable[int], proofs: Iterable[tuple[str, tuple[Step, ...]]]) -> Audit:
    _MEMO.update((_THEOREMS[id].build, steps) for id, steps in proofs)
    return Audit(claim.check(_MEMO) for n in sections for claim in SECTIONS[n].claims)
