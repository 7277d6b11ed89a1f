"""Asking for single claims, from Python and from the command line."""

import mpmath
import pytest
import sympy
from flint import ctx

from hcr_maple import InputError, audit
from hcr_maple.claims.checks import Equal
from hcr_maple.claims.ledger import claims
from hcr_maple.claims.sections import SECTIONS


def test_ids_are_distinct_and_easy_to_type():
    assert len(claims()) == sum(len(section.claims) for section in SECTIONS)
    assert all(id.replace(".", "").replace("-", "").isalnum() and id.isascii() for id in claims())


def test_the_ledger_is_a_mapping():
    ledger = claims()
    assert ledger["l4.2"] is ledger["L4.2"]
    assert "4.4" in ledger and "9.9" not in ledger and ledger.get("9.9") is None
    assert "eq. (4.4)" in repr(ledger["4.4"])


def test_expressions_can_be_picked_up_and_changed():
    [equation] = claims()["4.4"].expressions
    assert sympy.simplify(equation.lhs - equation.rhs) == 0
    changed = equation.rhs.subs(7, 6)
    assert Equal("", equation.lhs, changed).run().verdict == "refuted"


def test_results_come_in_the_order_asked_with_progress():
    heard = []
    results = audit(["3.4", "2.10"], progress=lambda *pair: heard.append(pair))
    assert [result.id for result in results] == ["3.4", "2.10"]
    assert heard == [(0, 2), (1, 2), (2, 2)]
    assert [result.id for result in audit("3.4")] == ["3.4"]


def test_a_bad_id_is_refused_before_any_work():
    with pytest.raises(InputError, match="names no claim"):
        audit(["4.4", "nothing"], progress=lambda *pair: pytest.fail("work was begun"))


def test_the_callers_precision_has_no_effect_and_is_kept():
    usual = audit(["S3.4-best", "R2.2-order"])
    with ctx.workprec(10), mpmath.workprec(10):
        assert audit(["S3.4-best", "R2.2-order"]) == usual
        assert (ctx.prec, mpmath.mp.prec) == (10, 10)


@pytest.mark.parametrize(
    ("id", "hint"),
    [
        ("L4.3", "L4.2"),
        ("Lemma 4.2", "L4.2"),
        ("emm", "T5-emm"),
        ("", "lists"),
        ("z" * 9999, "lists"),
    ],
    ids=range(5),
)
def test_an_unknown_id_gets_suggestions(refusal, id, hint):
    assert hint in refusal("audit", id)


def test_one_claim_shows_its_steps(cli):
    result = cli("audit", "S3.6-norm")
    assert result.exit_code == 0
    assert max(map(len, result.stdout.splitlines())) <= 80
    for text in ("Section 3.6: refuted", "against 36.7", "misprint", "Correction: proved"):
        assert text in result.stdout


def test_one_claim_as_json(cli_json):
    [claim] = cli_json("audit", "Pr4.1")["claims"]
    assert (claim["where"], claim["verdict"]) == ("Procedure 4.1", "refuted")
    assert (claim["fault"], claim["affects_results"]) == ("misprint", False)
    assert claim["correction"]["verdict"] == "proved"
    assert claim["witness"] in claim["steps"][0]["how"]
