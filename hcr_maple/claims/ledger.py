"""All the claims, in the paper's order, and the audit that checks them."""

import difflib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

from hcr_maple.checks.step import Memo
from hcr_maple.claims.claim import Claim
from hcr_maple.claims.findings import Audit
from hcr_maple.claims.plan import gathered, section_tasks
from hcr_maple.claims.sections import SECTIONS
from hcr_maple.support.display import html_table
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.progress import Progress, silent
from hcr_maple.support.tasks import crew, results_of
from hcr_maple.support.workers import cores

_MOST_SUGGESTIONS = 5
_LONGEST_ID = 40


class UnknownClaimError(InputError, KeyError):
    """Also a `KeyError`, so that `in` and `get` work as on any mapping."""


class Ledger(Mapping[str, Claim]):
    """Claims by id, in upper or lower case."""

    def __init__(self, claims: Iterable[Claim]) -> None:
        self._claims = {claim.id.lower(): claim for claim in claims}

    def __getitem__(self, id: str) -> Claim:
        key = str(id).strip().lower()
        if key not in self._claims:
            raise UnknownClaimError("id", id, f"names no claim; {self._hint(key[:_LONGEST_ID])}")
        return self._claims[key]

    def __iter__(self) -> Iterator[str]:
        return (claim.id for claim in self._claims.values())

    def __len__(self) -> int:
        return len(self._claims)

    def __repr__(self) -> str:
        return f"<{len(self)} claims: {', '.join(self)}>"

    def _repr_html_(self) -> str:
        rows = ((claim.id, claim.where, claim.role, claim.statement) for claim in self.values())
        return html_table("The claims, not yet checked", ("id", "where", "role", "statement"), rows)

    def _hint(self, key: str) -> str:
        placed = [k for k, claim in self._claims.items() if key and key in claim.where.lower()]
        longer = [k for k in self._claims if key and key in k]
        alike = difflib.get_close_matches(key, self._claims, _MOST_SUGGESTIONS)
        near = list(dict.fromkeys([*longer, *placed] or alike))[:_MOST_SUGGESTIONS]
        if not near:
            return "`hcr-maple audit` lists them all"
        return f"did you mean {', '.join(self._claims[k].id for k in near)}?"


def claims() -> Ledger:
    """Every claim by its id. Nothing is checked until a claim's `check` is called.

    >>> claims()["4.4"].check()
    <4.4, eq. (4.4): proved>
    """
    return Ledger(claim for section in SECTIONS for claim in section.claims)


def audit(ids: Iterable[str] | str = (), *, progress: Progress = silent) -> Audit:
    """Check the claims with these ids, in the order given, or all of them in the paper's order.

    The whole audit runs in new Python processes, one for each core up to four. They never run the
    caller's script, so it needs no main guard. Where none can be started, it runs in this one.

    >>> [(result.verdict.value, result.fault.value) for result in audit(["R2.2-order"])]
    [('refuted', 'misprint')]
    """
    ledger = claims()
    asked = list(ids) if isinstance(ids, Iterable) and not isinstance(ids, str) else [str(ids)]
    if not asked and cores() > 1:
        with suppress(OSError, NoAnswerError), crew() as workers:  # a true error recurs below
            return gathered(results_of(section_tasks(), workers, progress))
    chosen = [ledger[id] for id in asked or ledger]
    memo: Memo = {}
    results = []
    for done, claim in enumerate(chosen):
        progress(done, len(chosen))
        results.append(claim.check(memo))
    progress(len(chosen), len(chosen))
    return Audit(results)
