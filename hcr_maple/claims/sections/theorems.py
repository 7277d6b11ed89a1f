"""Our own theorems, as entries that the paper's claims can cite and `audit` can show."""

from hcr_maple.claims.claim import Claim, Section
from hcr_maple.theorems.global_lower import global_lower
from hcr_maple.theorems.lower_fails import lower_fails
from hcr_maple.theorems.partial_lower import partial_lower
from hcr_maple.theorems.partial_upper import partial_upper
from hcr_maple.theorems.shorter_range import shorter_range

THEOREMS = {
    "Th1": global_lower(),
    "Th2": partial_lower(),
    "Th3": lower_fails(),
    "Th4": partial_upper(),
    "Th5": shorter_range(),
}

section = Section()


def entry(id: str) -> Claim:
    theorem, where = THEOREMS[id], f"our Theorem {id.removeprefix('Th')}"
    return section.claim(id, where, theorem.statement, ours=True)(lambda: iter(theorem.checks))


tym_holds, ym_holds, ym_fails, yp_holds, shorter_ym_holds = map(entry, THEOREMS)
