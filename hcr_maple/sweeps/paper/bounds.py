"""The worksheet's envelopes for one case. Apart, because only this part of a sweep needs sympy."""

from fractions import Fraction
from typing import Any

from hcr_maple.envelopes.printed import ENVELOPES
from hcr_maple.envelopes.verify import Judge
from hcr_maple.worksheet import Worksheet


def judged(b: Fraction, t: Fraction, x: Fraction | None, digits: int) -> dict[str, Any]:
    """The fields of a `Row` that concern the envelopes: verdicts and, given x, the bounds there."""
    judge = Judge(Worksheet(b, t))
    findings = {e: judge.finding(e) for e in ENVELOPES}
    verdicts = {e.role: finding.verdict for e, finding in findings.items()}
    if x is None:
        return {"verdicts": verdicts}
    return {
        "verdicts": verdicts,
        "bounds": {e.role: e.bound(judge.sheet, x, digits, "arb") for e in ENVELOPES},
        "in_partial_range": judge.in_partial_range(x),
    }
