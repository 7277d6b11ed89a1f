"""Our own theorems, as entries that the paper's claims can cite and `audit` can show."""

from hcr_maple.claims.claim import Claim, Section
from hcr_maple.theorems.global_lower import global_lower
from hcr_maple.theorems.lemma import Theorem
from hcr_maple.theorems.lower_fails import lower_fails
from hcr_maple.theorems.partial_lower import partial_lower
from hcr_maple.theorems.partial_upper import partial_upper
from hcr_maple.theorems.shorter_range import shorter_range

section = Section()


def entry(id: str, where: str, theorem: Theorem) -> Claim:
    return section.claim(id, where, theorem.statement, ours=True)(lambda: iter(theorem.lemmas))


tym_holds = entry("Th1", "our Theorem 1", global_lower())
ym_holds = entry("Th2", "our Theorem 2", partial_lower())
ym_fails = entry("Th3", "our Theorem 3", lower_fails())
yp_holds = entry("Th4", "our Theorem 4", partial_upper())
shorter_ym_holds = entry("Th5", "our Theorem 5", shorter_range())
