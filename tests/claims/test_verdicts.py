"""One run of the audit: its verdicts, and what is printed from it."""

import csv
import io
import re
import subprocess
import sys
from dataclasses import replace

import mpmath
import pytest

import hcr_maple
from hcr_maple.claims import ledger
from hcr_maple.claims.findings import Audit
from hcr_maple.claims.sections.theorems import THEOREMS
from hcr_maple.reproduction.beyond.errata import errata_page
from hcr_maple.support import workers

PROVED = """
2.1 S2.1-c0 2.2 S2.1-twenty L2.1 L2.1-proof 2.3 2.4 2.5 2.6 2.6-limit 2.7 2.8-bounds S2.2-minus
R2.2-thirty 2.9 2.10 2.11 S2.3-monotone S2.3-bounds 2.12 P2.4 P2.5 3.2 3.3 S3.1-series S3.1-r0
3.4 3.6 3.8 L3.1-equation L3.1 3.9-Delta P3.2-proof 3.9 P3.2 S3.3-order S3.3-rough S3.4-order
3.10 3.11 D3.4 D3.4-angle C3.5 S3.6-layer S4.1-forms 4.1 4.2 4.3 4.4 S4.2-one S4.2-quadratic
L4.2 L4.2-near S4.2-gradient S5.1-q S5.1-signs S5.1-in-e S5.1-root S5.2-series S5.2-C0 S5.2-q
S5.2-smallest S6-back P6.1 P6.1-proof 6.1 6.2 E6.3-i 6.3-gamma 6.3 E6.3-squeeze T5-ey
T5-formulas S2.5-integral 3.7 E6.3-optimal 5.1 Th1 Th2 Th3 Th4 Th5
"""
SAMPLED = "S7.2-pair S7.2-close"
REFUTED = {
    "false result": "C3.3 S7.2-decimals P5.1 P5.2 P5.3",
    "false step": "S4.2-rising S5.1-in-C P5.1-in-C P5.1-split S5.1-range P5.2-proof S5.2-range "
    "S5.2-floor S5.2-falls P5.3-proof S7.1-sss",
    "misprint": "2.8 S2.2-plus R2.2-order P2.3 S2.5-F S3.3-slope S4.1-residue S4.1-range Pr4.1 "
    "L4.2-series P5.1-term P6.1-place Pr6.2 E6.3-ii T6-layer T8-heading",
    "note": "S3.4-best D3.4-slope S3.6-lower S3.6-norm L4.2-q S4.2-dCdq E6.3-error S7.2-upper "
    "S7.2-global S7.2-partial T8-range",
    "departure": "T5-emm T5-zeta T5-cases T5-q1p T5-step T5-rounds",
}
CAUSES = {
    "P5.1-in-C": "S5.1-in-C",
    "P5.1-split": "P5.1-term",
    "P5.2-proof": "P5.2",
    "S5.2-floor": "S5.2-range",
    "S5.1-range": "P5.2",
    "S5.2-falls": "S5.1-in-C",
    "P5.3-proof": "P5.3",
    "S7.1-sss": "P5.2",
}
SAMPLED_CORRECTIONS = "S3.4-best S4.2-rising E6.3-error S7.2-decimals"
UNCORRECTED = "S7.2-upper S7.2-global S7.2-partial T5-zeta T5-cases T5-q1p T5-step T5-rounds"
# Scripts look these up, so none may ever go.
RELEASED = """
2.1 S2.1-c0 2.2 S2.1-twenty L2.1 L2.1-proof 2.3 2.4 2.5 2.6 2.6-limit 2.7 2.8 2.8-bounds S2.2-minus
S2.2-plus R2.2-order R2.2-thirty 2.9 2.10 2.11 S2.3-monotone S2.3-bounds 2.12 P2.3 P2.4 P2.5 S2.5-F
S2.5-integral 3.2 3.3 S3.1-series S3.1-r0 3.4 3.6 3.7 3.8 L3.1-equation L3.1 S3.3-slope 3.9-Delta
P3.2-proof 3.9 P3.2 S3.3-order S3.3-rough S3.4-order S3.4-best C3.3 3.10 3.11 D3.4 D3.4-slope
D3.4-angle C3.5 S3.6-lower S3.6-layer S3.6-norm S4.1-forms 4.1 4.2 4.3 4.4 S4.1-residue S4.1-range
Pr4.1 S4.2-one S4.2-quadratic L4.2 L4.2-near L4.2-series S4.2-gradient S4.2-dCdq S4.2-rising S5.1-q
S5.1-in-C S5.1-signs P5.1-in-C P5.1-term P5.1-split P5.1 S5.1-in-e S5.1-root S5.1-range P5.2
P5.2-proof S5.2-series S5.2-C0 S5.2-range S5.2-floor S5.2-q S5.2-smallest S5.2-falls 5.1 P5.3
P5.3-proof S6-back P6.1 P6.1-place P6.1-proof 6.1 6.2 Pr6.2 E6.3-i E6.3-ii 6.3-gamma 6.3
E6.3-squeeze E6.3-error T5-ey T5-formulas T5-emm T5-zeta T5-cases T5-q1p T5-step T5-rounds S7.1-sss
S7.2-pair S7.2-upper S7.2-close S7.2-global S7.2-decimals
"""


@pytest.fixture(scope="module")
def results():
    return {result.id: result for result in hcr_maple.audit()}


@pytest.fixture
def whole_audit(results, monkeypatch):
    """Lets the command print the one run."""
    monkeypatch.setattr(ledger, "audit", lambda ids, progress: Audit(results.values()))


def test_every_verdict(results):
    expected = dict.fromkeys(PROVED.split(), ("proved", None))
    expected |= dict.fromkeys(SAMPLED.split(), ("sampled", None))
    expected |= {id: ("refuted", fault) for fault, ids in REFUTED.items() for id in ids.split()}
    assert {id: (result.verdict, result.fault) for id, result in results.items()} == expected


def test_every_refutation_has_a_witness_an_impact_and_its_correction(results):
    expected = dict.fromkeys(SAMPLED_CORRECTIONS.split(), "sampled")
    expected |= dict.fromkeys(UNCORRECTED.split())
    for id, result in results.items():
        if result.verdict == "refuted":
            assert result.witness and result.impact, id
            found = result.correction and result.correction.verdict
            assert found == expected.get(id, "proved"), id


def test_every_released_id_and_column_is_kept(cli, cli_json, whole_audit):
    assert len(RELEASED.split()) == 123
    assert {claim["id"] for claim in cli_json("audit")["claims"]} >= set(RELEASED.split())
    assert cli("audit", "--format", "csv").stdout.startswith(
        "id,where,statement,verdict,evidence,witness,fault,affects_results,impact,correction,"
        "correction_verdict,"
    )


def test_only_what_the_paper_asserts_counts_and_each_cause_once(results):
    errors = {result.id for result in Audit(results.values()).errors}
    asserted = " ".join(REFUTED[fault] for fault in ("false result", "false step", "misprint"))
    assert errors == set(asserted.split()) - set(CAUSES)
    assert {id: result.cause for id, result in results.items() if result.cause} == CAUSES
    assert errors >= set(CAUSES.values())
    assert errors >= {id for id, result in results.items() if result.affects_results}
    assert results["6.3-gamma"].role == "lemma"


def test_a_verdict_says_what_it_rests_on(results):
    bases = {"4.4": "machine", "L3.1": "deduction", "C3.3": "deduction", "S7.2-pair": "instances"}
    bases |= dict.fromkeys(("P2.4", "P2.5", "3.2"), "classical")
    assert {id: results[id].basis for id in bases} == bases


def test_the_partial_envelopes_rest_on_the_theorems(results):
    corrected = ("P5.3", "P5.3-proof", "S7.1-sss", "P5.1", "P5.2")
    citing = {"5.1": results["5.1"]} | {id: results[id].correction for id in corrected}
    cited = [re.findall(r"Claim (Th\d)", result.evidence) for result in citing.values()]
    assert cited == [["Th4"], ["Th4"], ["Th4"], ["Th5"], ["Th1"], ["Th2", "Th3"]]
    assert {(r.verdict, r.basis) for r in citing.values()} == {("proved", "deduction")}


def test_the_main_results_follow_the_verdicts(results):
    def heading_of(result):
        [heading] = Audit([result]).main_results()
        return heading

    assert heading_of(results["L3.1"]) == heading_of(results["P2.3"]) == "These stand"
    assert heading_of(results["P5.2"]) == "These need a condition"
    assert heading_of(results["C3.3"]) == "These fail"
    assert heading_of(replace(results["L3.1"], verdict="sampled")).endswith("every case tried")
    assert heading_of(replace(results["L3.1"], verdict="undecided")) == "These are undecided"
    assert heading_of(replace(results["P5.2"], correction=None)) == "These fail"


def test_no_step_is_left_undecided(results):
    def verdicts(steps):
        return {v for step in steps for v in (step.verdict, *verdicts(step.parts))}

    assert [id for id, result in results.items() if "undecided" in verdicts(result.steps)] == []


def test_every_numbered_equation_and_statement_is_covered(results):
    places = " ".join(result.where for result in results.values())
    for section, last in {2: 12, 3: 11, 4: 4, 5: 1, 6: 3}.items():
        for number in range(1, last + 1):
            assert f"({section}.{number})" in places
    statements = {
        "Lemma": "2.1 3.1 4.2",
        "Proposition": "2.3 2.4 2.5 3.2 5.1 5.2 5.3 6.1",
        "Corollary": "3.3 3.5",
        "Remark": "2.2",
        "Definition": "3.4",
        "Procedure": "4.1 6.2",
        "Example": "6.3",
    }
    for kind, numbers in statements.items():
        assert all(f"{kind} {number}" in places for number in numbers.split())


def test_yp_lies_above_typ_at_every_point_of_table_8(results):
    [sample] = results["S7.2-upper"].steps
    assert [step.verdict for step in sample.parts] == ["refuted"] * 5


def test_the_witness_against_corollary_3_3_by_integrating_the_equation(results):
    assert "b = 160 and t = 0.5" in results["C3.3"].witness
    with mpmath.workdps(60):
        t = mpmath.mpf(1) / 2
        B = 160 * t**1.5 / mpmath.sqrt(5)
        rate = 1.5 * mpmath.sqrt(2) * B / mpmath.sqrt((1 - t**3) * (5 + t**3) / (5 * (1 - t**4)))
        typ = [
            mpmath.tanh(mpmath.atanh(t**1.5) + rate * s) ** (-2 / mpmath.mpf(3)) for s in (0.75, 1)
        ]
        d = ((typ[0] - typ[1]) / (0.25 * mpmath.sqrt(2) * B)) ** 2
        scale = mpmath.sqrt(d / 10)

        def length(s):  # y = 1 + scale·sinh s
            v = scale * mpmath.sinh(s)
            speed = B * mpmath.sqrt(2 * (v**2 * (10 + 10 * v + 5 * v**2 + v**3) + d))
            return scale * mpmath.cosh(s) / speed

        ends = [mpmath.asinh(v / scale) for v in (-(10**6) * mpmath.exp(-3 * B), 1)]
        assert mpmath.quad(length, mpmath.linspace(*ends, 6), maxdegree=4) < 0.99


def test_epsilon_of_yp_from_the_equation_itself(results):
    with mpmath.workdps(30):
        T, q = mpmath.mpf(10), 1 - mpmath.mpf(6) / 10**4  # t = 0.1, and C₀₊ is 1 to 12 digits

        def residue(e):
            def half_square(y):
                return (2 / (q * (1 + e)) * (y**2.5 + (1 - e) * y - e * y**-0.5)) ** 2

            return mpmath.diff(half_square, T) - 5 * (T**4 - 1)

        root = mpmath.findroot(residue, 1)
    assert root > 1
    assert f"ε₊ is {float(root):.5f}, which is above 1" in results["S5.2-range"].witness


def test_the_summary_fits_80_columns_and_cuts_nothing(cli, whole_audit, results):
    lines = cli("audit").stdout.splitlines()
    assert max(map(len, lines)) <= 80
    listed = [line.split()[:3] for line in lines[3 : lines.index("")] if line[2] != " "]
    assert listed == [[id, result.verdict, result.basis] for id, result in results.items()]
    text = "".join("".join(lines).split())
    assert all("".join(result.statement.split()) in text for result in results.values())
    errors = sum(result.is_error for result in results.values())
    assert f"{len(PROVED.split()) - 6}proved,2trueineverycasetriedand{errors}inerror" in text


def test_json_and_csv_agree(cli, cli_json, whole_audit, results):
    documents = cli_json("audit")["claims"]
    rows = list(csv.DictReader(io.StringIO(cli("audit", "--format", "csv").stdout)))
    assert [document["id"] for document in documents] == list(results)
    for document, row in zip(documents, rows, strict=True):
        for key in ("id", "where", "statement", "verdict", "evidence", "basis", "role"):
            assert document[key] and document[key] == row[key]
        assert row["is_error"] == str(document["is_error"]).lower()


def test_the_three_envelopes_of_section_5_are_held_to_one_standard(results):
    three = [results[id] for id in ("P5.1", "P5.2", "P5.3")]
    assert {(r.verdict, r.fault, r.kind, r.is_error) for r in three} == {
        ("refuted", "false result", "needs a condition", True)
    }
    assert THEOREMS["Th1"].region.on_B in three[0].instead
    assert THEOREMS["Th2"].parts[1].region.on_t in three[1].condition
    assert THEOREMS["Th4"].parts[1].region.on_B in three[2].condition


def test_the_main_results_are_the_numbered_statements_each_once(results):
    groups = Audit(results.values()).main_results()
    places = [result.where for group in groups.values() for result, _ in group]
    numbered = {r.where for r in results.values() if re.match("Lemma|Proposition|Corol", r.where)}
    assert sorted(places) == sorted([*numbered, "Sections 7.2 and 8"])
    with_misprints = [r.id for group in groups.values() for r, text in group if "misprint" in text]
    assert sorted(with_misprints) == ["L4.2", "P2.3", "P5.1", "P6.1"]


def test_every_witness_is_a_sentence_in_the_papers_symbols(results):
    for result in results.values():
        assert bool(result.witnesses) == (result.verdict == "refuted")
        for witness in result.witnesses:
            assert " is " in witness and witness.endswith("."), witness
            assert not re.search(
                r"\b(zz|LL|CC|cc|ee|rho|delta|against)\b|side is|\*\*",
                witness.replace("right side", ""),
            ), witness
        assert bool(result.printed) == bool(result.should_read) == (result.kind == "misprint")


def parts_of(page):
    """The text under each heading."""
    return dict(part.split("\n", 1) for part in page.split("\n## ")[1:])


def test_the_errata_open_with_the_two_tables_and_have_every_claim_once(results):
    page = errata_page(list(results.values()))
    parts = parts_of(page)
    assert list(parts)[:2] == ["Main results", "Misprints"]
    assert parts["Main results"].count("\n| **") == 14
    assert r"| $1 - \zeta(\Lambda - 1)$ | $1 + \zeta(\Lambda - 1)$ |" in parts["Misprints"]
    assert sorted(re.findall(r"(?:\(|; )`([^` ]+)`\)$", page, re.MULTILINE)) == sorted(results)


def test_every_count_is_the_length_of_its_list(results):
    parts = parts_of(errata_page(list(results.values())))
    lengths = {h: len(re.findall(r"^(- |\d+\. |\| )\*\*", text, re.M)) for h, text in parts.items()}
    for heading, phrase in {
        "Main results that fail": "main results that fail",
        "Main results that need a condition": "main results that need a condition",
        "False steps in proofs": "false steps",
        "Misprints": "misprints",
        "Witnesses of the misprints": "misprints",
        "Consequences": "consequences",
        "Notes": "notes",
        "Where the listing departs from the text": "differences",
        "Claims that are proved": "proved",
    }.items():
        assert f"There are {lengths[heading]}." in parts[heading]
        assert f" {lengths[heading]} {phrase}" in parts["Main results"]
    assert parts["Main results"].count("**Fails.**") == lengths["Main results that fail"]
    assert parts["Main results"].count("**Needs a condition.**") == 3


def test_an_errata_page_of_true_claims_lists_no_errors(results):
    assert "Witness" not in errata_page([results["4.4"]])


def test_the_workers_find_what_this_process_finds(results):
    ids = ["L2.1", "S2.3-bounds", "P5.1", "T8-heading", "Th1"]
    assert list(hcr_maple.audit(ids)) == [results[id] for id in ids]


def test_without_workers_the_audit_runs_here(results, monkeypatch):
    monkeypatch.setattr(workers.sys, "executable", "")
    monkeypatch.setattr(ledger, "SECTIONS", ledger.SECTIONS[:1])
    found = hcr_maple.audit()
    assert len(found) == 6 and list(found) == [results[result.id] for result in found]


SCRIPT = """
import multiprocessing, os
import hcr_maple
from hcr_maple.claims import ledger, plan

plan.SECTIONS = plan.SECTIONS[:1]  # so that it is quick
plan.theorem_tasks = dict
ledger.cores, ledger.SECTIONS = lambda: 2, ()  # so that only workers can answer
os.chdir("/")
print("once", len(hcr_maple.audit()), flush=True)
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(len(pool.apply(hcr_maple.audit)))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
def test_a_script_without_a_main_guard_and_a_worker_may_audit(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    run = subprocess.run([sys.executable, tmp_path / "script.py"], capture_output=True, text=True)
    assert (run.stdout, run.stderr) == ("once 6\n6\n", "")
