"""Asking for single claims, from Python and from the command line."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor

import mpmath
import pytest
import sympy
from flint import ctx

from hcr_maple import InputError, audit
from hcr_maple.checks import Equal
from hcr_maple.claims.ledger import claims
from hcr_maple.claims.sections import SECTIONS


def test_ids_are_distinct_and_easy_to_type():
    assert len(claims()) == sum(len(section.claims) for section in SECTIONS)
    assert all(id.replace(".", "").replace("-", "").isalnum() and id.isascii() for id in claims())


def test_no_symbol_looks_like_another():
    symbols = {s for claim in claims().values() for s in symbols_of(claim)}
    assert symbols > {sympy.Symbol("B"), sympy.Symbol("CC")}
    assert [s for s in symbols if s != sympy.Symbol(s.name)] == []


def symbols_of(claim):
    own = {s for expr in claim.expressions for s in expr.atoms(sympy.Symbol)}
    return own | (symbols_of(claim.correction) if claim.correction else set())


@pytest.mark.parametrize(
    ("id", "name"), [("2.9", "L"), ("2.12", "L"), ("S3.1-r0", "r"), ("3.11", "T"), ("C3.3", "B")]
)
def test_a_name_of_the_listing_stands_for_nothing_else(id, name):
    expressions = claims()[id].expressions
    limits = [limit for expr in expressions for limit in expr.atoms(sympy.Limit)]
    assert not any(expr.has(sympy.Symbol(name)) for expr in limits or expressions)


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


def test_the_results_are_a_tuple_that_can_be_copied_and_shown():
    results = audit(["3.4", "Pr4.1", "T5-emm", "2.10"])
    assert isinstance(results, tuple) and results[1:2] == results.errors
    for twin in (pickle.loads(pickle.dumps(results)), copy.deepcopy(results)):
        assert (twin, type(twin)) == (results, type(results))
    assert repr(results) == (
        "<Audit of 3 claims of the paper: 2 proved, 1 refuted; 1 more, not counted>"
    )
    assert repr(audit("3.4")) == "(<3.4, eq. (3.4): proved>,)"
    assert results._repr_html_().count("<tr>") == 5
    assert "Correction (proved)" in results[1]._repr_html_()


def test_threads_take_turns_and_are_free_between_claims():
    ids = ["2.6-limit", "3.11", "T5-step"]
    before, usual = (ctx.prec, mpmath.mp.prec), audit(ids)
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(audit, [ids] * 3)) == [usual] * 3
        audit("3.4", progress=lambda *_: pool.submit(audit, "2.10").result(timeout=60))
    assert (ctx.prec, mpmath.mp.prec) == before


def test_a_bad_id_is_refused_before_any_work():
    with pytest.raises(InputError, match="names no claim"):
        audit(["4.4", "nothing"], progress=lambda *pair: pytest.fail("work was begun"))


def test_the_callers_precision_has_no_effect_and_is_kept():
    usual = audit(["D3.4-slope", "S3.6-norm", "R2.2-order"])
    with ctx.workprec(10), mpmath.workprec(10):
        assert audit(["D3.4-slope", "S3.6-norm", "R2.2-order"]) == usual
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
    for text in (
        "Section 3.6: refuted",
        "printed value is 36.7",
        "not as an error",
        "36.797",
        "36.686",
    ):
        assert text in " ".join(result.stdout.split())
    assert "misprint" not in result.stdout


def test_one_claim_as_json(cli_json):
    [claim] = cli_json("audit", "Pr4.1")["claims"]
    assert (claim["where"], claim["verdict"]) == ("Procedure 4.1", "refuted")
    assert (claim["fault"], claim["affects_results"]) == ("misprint", False)
    assert (claim["basis"], claim["role"], claim["is_error"]) == ("machine", "claim", True)
    assert claim["correction"]["verdict"] == "proved"
    assert claim["witness"] in claim["steps"][0]["how"]
