"""A number in our prose is one that a check holds, and only the paper's may be loosely rounded."""

import re
from dataclasses import replace
from fractions import Fraction

import sympy

from hcr_maple.checks import Cite, Digits, Disproof
from hcr_maple.claims.ledger import claims
from hcr_maple.claims.sections.theorems import THEOREMS
from hcr_maple.reproduction import published

NUMBER = r"(?<![\w.])(?:\d+\.\d+(?:e-?\d+)?|\d+e-?\d+)"
# Places in the paper, ids and exponents are no results.
NO_NUMBER = re.compile(
    r"\(\d\.\d+\)|\^[−(]?[\d.]+|see [\w.]+( and [\w.]+)?"
    r"|(Section|Proposition|Lemma|Example|Definition|Remark)s? [\d.]+((, | and | to )[\d.]+)*"
)
# Not computed but given: the paper's constants and ranges, which the checks hold in another form.
GIVEN = {
    **dict.fromkeys(("S2.2-minus", "S2.2-plus", "3.6", "D3.4-slope", "S4.2-dCdq"), "1.5"),
    **dict.fromkeys(("P5.1-in-C", "P5.1-term", "P5.1-split"), "0.75 1.1"),
    "2.8-bounds": "1.5 0.35 0.05",
    "P3.2-proof": "0.25",
    "C3.5": "0.02",
    "S3.6-lower": "0.9",
    "T8-range": "0.01",
}


def numbers_in(text):
    return {abs(Fraction(number)) for number in re.findall(NUMBER, NO_NUMBER.sub("", text))}


def checks_of(claim):
    pending = list(claim.checks)
    while pending:
        yield (check := pending.pop())
        pending += getattr(check, "parts", ())
        if isinstance(check, Cite) and check.claim.id in THEOREMS:
            pending += check.claim.checks


def held_by(check):
    ends = [end for at in getattr(check, "over", {}).values() for end in sympy.flatten([at])]
    for expr in (*check.expressions, *map(sympy.sympify, ends)):
        yield from (abs(Fraction(n.p, n.q)) for n in expr.atoms(sympy.Rational))
    yield from numbers_in(str(getattr(check, "case", "")))


def unchecked(claim):
    checks = [
        check for part in filter(None, (claim, claim.correction)) for check in checks_of(part)
    ]
    texts = [claim.statement, *(check.witness for check in checks if isinstance(check, Disproof))]
    if erratum := claim.erratum:
        texts += filter(
            None, [erratum.impact, erratum.should_read, erratum.condition, erratum.instead]
        )
    texts += [claim.correction.statement] if claim.correction else []
    held = {number for check in checks for number in held_by(check)}
    cited = (check.claim for check in checks if isinstance(check, Cite))
    held |= numbers_in(" ".join(other.statement for other in cited if other.id in THEOREMS))
    return numbers_in(" ".join(texts)) - held - numbers_in(GIVEN.get(claim.id, ""))


def test_every_number_in_a_statement_a_witness_or_a_correction_is_in_a_check():
    written = {id: claim for id, claim in claims().items() if id not in THEOREMS}  # not from data
    found = {id: list(map(float, unchecked(claim))) for id, claim in written.items()}
    assert {id: numbers for id, numbers in found.items() if numbers} == {}


def test_a_number_that_no_check_holds_is_found():
    claim = claims()["S7.2-decimals"]
    slip = replace(claim.correction, statement="The gap is 0.0027.")
    assert unchecked(replace(claim, correction=slip)) == {Fraction("0.0027")}


def test_only_the_papers_numbers_may_be_a_unit_off():
    printed = set(sympy.flatten([v for name, v in vars(published).items() if name.isupper()]))
    for claim in claims().values():
        loose = {check.printed for check in checks_of(claim) if type(check) is Digits}
        assert loose <= printed, claim.id
        if claim.correction:
            assert Digits not in map(type, checks_of(claim.correction)), claim.id
