"""The theorems hold, the same code refuses what is false, and single cases agree with both."""

import random
import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import mpmath
import pytest
from sympy import Rational as R

from hcr_maple import Worksheet, listing, verify
from hcr_maple.envelopes.printed import ENVELOPES
from hcr_maple.envelopes.verify import Judge
from hcr_maple.listing import t
from hcr_maple.support.decimals import rounded
from hcr_maple.theorems import (
    forms,
    global_lower,
    lower_fails,
    partial_lower,
    partial_upper,
    recipes,
    shared,
    shorter_range,
    upper_warm,
)
from hcr_maple.theorems.lemma import LeastBOnly, Lemma
from hcr_maple.theorems.partial_lower import USUAL
from hcr_maple.theorems.region import ABOVE_T_STAR, BELOW_T_STAR, Region

THEOREMS = (
    shared.global_upper(),
    global_lower.global_lower(),
    partial_lower.partial_lower(),
    lower_fails.lower_fails(),
    partial_upper.partial_upper(),
    shorter_range.shorter_range(),
)
T_STAR = 0.7667602
ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/mathematics/theorems.md").read_text(encoding="utf-8")


def b_for(B, t):
    return rounded(B * 5**0.5 / float(t) ** 1.5 * (1 + 1e-9), 9, "up")


def verdict(name, B, t, changes=None):
    [envelope] = (envelope for envelope in ENVELOPES if envelope.name == name)
    return Judge(Worksheet(b_for(B, t), t, changes)).finding(envelope).verdict


def seeded(count, seed, least_B=1, ts=(0, 1)):
    """Half of the points have the least B, where the margins are thinnest."""
    pick = random.Random(seed)
    Bs = [least_B * (pick.uniform(1, 3) ** 2 if n % 2 else 1) for n in range(count)]
    return [(B, Fraction(f"{pick.uniform(*ts):.7f}")) for B in Bs]


def holds(lemma):
    """Checked afresh, and only as far as the first check that fails."""
    return all(check.run().verdict == "proved" for check in lemma.parts)


def test_every_theorem_is_proved():
    assert [theorem.statement for theorem in THEOREMS if not theorem.is_proved] == []


def test_the_page_has_a_paragraph_for_every_lemma_and_no_other():
    labels = re.findall(r"^\*\*([A\d][a-z\d])\. ", PAGE, re.MULTILINE)
    assert sorted(labels) == sorted({lemma.label for each in THEOREMS for lemma in each.lemmas})


def test_the_page_has_the_regions_of_the_theorems():
    regions = re.findall(r"\| (B [≥>] [^|]*) \|", PAGE.replace("\\*", "*"))
    assert regions == [str(part.region) for each in THEOREMS[1:] for part in each.parts]


def test_the_page_names_the_lemmas_with_a_check_at_the_least_B_alone():
    [named] = re.findall(r"Those checks are in ([^.]*)\.", " ".join(PAGE.split()))
    lemmas = (lemma for each in THEOREMS for lemma in each.lemmas)
    found = {each.label for each in lemmas if LeastBOnly in map(type, each.build())}
    assert set(re.split(", | and ", named)) == found


def test_the_page_has_every_decimal_constant_of_the_proofs():
    sources = (path.read_text(encoding="utf-8") for path in ROOT.glob("hcr_maple/theorems/*.py"))
    constants = {number for text in sources for number in re.findall(r'"(\d+\.\d+)"', text)}
    assert len(constants) > 50
    assert constants - set(re.findall(r"\d+\.\d+", PAGE)) == set()


def test_a_lemma_is_checked_once_and_needs_a_check():
    assert shared.iteration().run() is shared.iteration().run()
    assert Lemma("0", "Nothing", lambda: iter(()), Region()).run().verdict == "undecided"


def test_a_region_past_t_star_is_refused():
    assert not partial_lower.partial_lower(reach=R("0.7667603")).is_proved
    assert verdict("ym", 9, "0.7667601") == "proved"
    assert verdict("ym", 9, "0.7667603") == "refuted"


def test_t_star_from_the_printed_polynomials():
    def margin(t):
        return 1 - 0.8 * t**3 + 0.6 * t**4 - t**0.75 * (1 - 0.8 * t**3 + (8 - 3 * t) / 5 * t**4)

    assert BELOW_T_STAR < mpmath.findroot(margin, 0.7) < ABOVE_T_STAR


def test_the_failure_of_ym_is_refused_where_ym_holds():
    assert not holds(replace(lower_fails.near_the_edge(), region=Region(1, R("0.6"), R("0.7"))))


def test_the_shorter_ym_needs_a_limit_on_t_too():
    assert verify(30, "0.9", {"sss": "t^(3/4)"}).envelopes["ym"].verdict == "refuted"


def test_tym_is_refused_where_it_fails():
    assert not global_lower.global_lower(R("0.448")).is_proved
    assert not holds(replace(global_lower.last_step(), region=Region(R("0.448"))))
    assert verdict("tym", 0.448, "0.0001") == "refuted"


def test_yp_is_refused_where_it_fails():
    assert not partial_upper.partial_upper(R("0.5")).is_proved
    assert not holds(replace(upper_warm.far_from_the_limit(), region=Region(R("0.5"), R("0.7"))))
    assert verdict("yp", 0.5, "0.8") == "refuted"


@pytest.mark.parametrize(
    ("module", "name", "spoiled", "lemma"),
    [
        (partial_lower, "USUAL", replace(USUAL, most_E0=(1 - t) ** 2 / 40), partial_lower.first_c),
        (partial_lower, "USUAL", replace(USUAL, most_E0=(1 - t) ** 2 / 20), partial_lower.slope),
        (partial_lower, "LEAST_E1", partial_lower.LEAST_E1 * R("1.01"), partial_lower.second_c),
        (partial_lower, "FIRST_C", R("0.9"), lambda: partial_lower.one_round(USUAL)),
        (lower_fails, "C_of", lambda e, c: 2 * c, lower_fails.one_round),
        (partial_upper, "MOST_E", 1 + t**3 / 2, partial_upper.epsilon),
        (upper_warm, "Q3", upper_warm.Q3 * R("1.01"), lambda: upper_warm.rounds(recipes.LISTED)),
        (upper_warm, "Q3", upper_warm.Q3 * R("0.9"), upper_warm.whole_range),
        (lower_fails, "LARGE_K", R("0.4"), lower_fails.large_K),
        (lower_fails, "LARGE_K", R("0.6"), lower_fails.small_K),
    ],
)
def test_a_spoiled_bound_is_refused(monkeypatch, module, name, spoiled, lemma):
    monkeypatch.setattr(module, name, spoiled)
    assert not holds(lemma())


def test_the_listing_keeps_to_the_bounds_that_the_page_deduces():
    """The deductions between the checks, tried on the lines' own values."""
    E0, E1 = forms.E(listing.cc0m), forms.E(listing.cc1m)
    at_ep = {listing.ee: listing.ep}
    always = [listing.cmin - recipes.LEAST_M, listing.ep - recipes.LEAST_E]
    always += [recipes.MOST_E - listing.ep]
    below_t_star = [USUAL.most_q - listing.qq0m, USUAL.most_E0 - E0]
    below_t_star += [E1 - partial_lower.LEAST_E1.subs(partial_lower.E0, E0)]
    cold = [-listing.R1, -listing.R2, listing.c3p - listing.c1p, listing.c1p - shared.LEAST_C]
    warm = [listing.qp - upper_warm.Q3.subs(at_ep)]
    for B, at in (*seeded(12, 9, least_B=0.95), (0.95, Fraction("0.46")), (0.95, Fraction("0.33"))):
        sheet = Worksheet(b_for(B, at), at)
        margins = always + below_t_star * (at < T_STAR) + (cold if at < 0.34 else warm)
        assert [margin for margin in margins if sheet.evalf(margin, 5) <= 0] == [], (B, at)


def test_verify_agrees_at_seeded_points():
    edges = [(1, "1e-6"), (1, "0.47"), (1, "0.8356"), (1, "0.9999"), (40, "0.76")]
    edges += [(0.95, at) for at in ("1e-6", "0.1", "0.335", "0.47", "0.7667")]
    for B, at in (*seeded(12, 1), *edges):
        found = {name: f.verdict for name, f in verify(b_for(B, at), at).envelopes.items()}
        ym = "proved" if float(at) < T_STAR else "refuted"
        assert found == {"typ": "proved", "tym": "proved", "yp": "proved", "ym": ym}, (B, at)


@pytest.mark.parametrize(
    ("name", "changes", "points"),
    [
        ("tym", {}, seeded(6, 2, least_B=0.45, ts=(0, 0.3))),
        ("yp", recipes.YP_AS_IN_TEXT, seeded(6, 3, least_B=0.95)),
        ("yp", {}, seeded(4, 8, least_B=0.95, ts=(0.8, 1))),
        ("ym", {"qq1m": "qq0m"}, seeded(6, 4, ts=(0, T_STAR))),
        ("ym", {"sss": "t^(3/4)"}, seeded(6, 5, ts=(0, T_STAR))),
    ],
)
def test_verify_agrees_on_the_variants(name, changes, points):
    assert {verdict(name, B, at, changes) for B, at in points} == {"proved"}


@pytest.mark.parametrize("B", [0.01, 0.5, 0.7])
def test_the_ym_of_the_text_has_its_edge_at_t_star_for_small_B_too(B):
    text = {"qq1m": "qq0m"}
    assert {verdict("ym", B, at, text) for at in ("0.001", "0.3", "0.7667")} == {"proved"}
    for at in ("0.7668", "0.9"):  # the solution stays below T
        assert Worksheet(b_for(B, at), at, text).evalf("ym - T", 5, x="0.999999999") > 0


def test_the_two_rounds_of_the_listing_do_need_a_limit_on_B():
    assert verdict("ym", 0.85, "0.45") == "refuted"
    assert not holds(replace(partial_lower.first_c(), region=Region(R("0.85"), 0, R("0.7"))))


def test_the_residue_does_not_decide_whether_ym_is_a_bound():
    def sign(b, at, s, changes):
        R_minus = forms.residue(s, listing.qqmm, listing.em, listing.Cm)
        return mpmath.sign(Worksheet(b, at, changes).evalf(R_minus, 5))

    text = {"qq1m": "qq0m"}
    assert (sign(200, "0.8", t, text), verdict("ym", 64, "0.8", text)) == (1, "refuted")
    assert (sign("6.94", "0.47", listing.sss, {}), verdict("ym", 1, "0.47")) == (-1, "proved")


@pytest.mark.parametrize("changes", [{}, recipes.YP_AS_IN_TEXT])
def test_yp_starts_above_1_and_has_a_negative_residue(changes):
    for B, at in seeded(6, 6, least_B=0.95):
        sheet = Worksheet(b_for(B, at), at, changes)
        assert sheet.evalf("yp - 1", 5, x=0) > 0
        for s in (t, listing.sss):
            assert sheet.evalf(forms.residue(s, listing.qp, listing.ep, listing.Cp), 5) < 0


def test_the_shorter_ym_is_closer():
    for B, at in seeded(6, 7, ts=(0, 2 / 3)):
        usual, shorter = (Worksheet(b_for(B, at), at, c) for c in ({}, {"sss": "t^(3/4)"}))
        end = Fraction(float(Judge(shorter).partial_end()))
        for x in (1 - end, 1 - end / 10):
            assert shorter.evalf("ym", 15, x=x) > usual.evalf("ym", 15, x=x)
