"""A theorem is not proved if its lemmas leave a gap, or if a line that it rests on has changed."""

from dataclasses import replace

import pytest
from sympy import Rational as R
from sympy import sqrt

from hcr_maple import listing
from hcr_maple.checks import Below, Equal
from hcr_maple.claims.sections.theorems import THEOREMS, ym_holds
from hcr_maple.listing import L, b, ee, t
from hcr_maple.theorems import forms, partial_lower, partial_upper, reading, recipes, upper_cold
from hcr_maple.theorems.lemma import (
    BelowInRoot,
    LeastBOnly,
    Lemma,
    falls,
    in_squares,
    not_positive,
    positive,
    rises,
)
from hcr_maple.theorems.region import T_STAR, Region
from hcr_maple.theorems.theorem import Cases, Part, Theorem


def on(region, *checks):
    return Lemma("0", "A lemma", lambda: iter(checks), region)


def between(low, high, least_B=0):
    return on(Region(R(least_B), *(end if end == T_STAR else R(end) for end in (low, high))))


def is_covered(region, *proof):
    return Part(region, "it holds", on(Region()), proof).run().verdict == "proved"


def unread(lemma):
    return [check.name.name for check in lemma.parts if check.run().verdict != "proved"]


def cut(monkeypatch, module, name, high):
    """The lemma, as it would be with its range of t ending at `high`."""
    whole = getattr(module, name)

    def shortened(*given):
        return replace(whole(*given), region=replace(whole(*given).region, high=high))

    monkeypatch.setattr(module, name, shortened)


def test_the_statement_comes_from_the_region():
    part = Part(Region(R("0.7"), T_STAR, R(5, 6), has_high=True), "it holds", on(Region()), ())
    expected = "For all B ≥ 0.7 and t* < t ≤ 5/6, it holds. Here t* ≈ 0.7667602."
    assert Theorem(part).statement == expected
    assert str(THEOREMS["Th2"].region) == "B ≥ 0.95 and 0 < t < t*"
    assert str(Region()) == "B > 0 and 0 < t < 1"
    assert THEOREMS["Th4"].statement.startswith("For all B ≥ 0.95 and 0 < t < 1, the listing's")


def test_the_audit_checks_the_cover_too():
    assert set(THEOREMS["Th2"].parts) < set(ym_holds.checks)


def test_theorem_2_with_its_range_cut_to_a_sixteenth(monkeypatch):
    cut(monkeypatch, partial_lower, "slope", R(1, 16))
    assert not partial_lower.partial_lower().is_proved


def test_theorem_4_with_a_gap_between_its_cold_and_warm_lemmas(monkeypatch):
    cut(monkeypatch, upper_cold, "whole_range", R("0.21"))
    theorem = partial_upper.partial_upper()
    assert not theorem.is_proved
    assert "not at t = 0.27, where 4h needs B > 0 and 0 < t < 0.21" in theorem.parts[0].run().how


@pytest.mark.parametrize(
    ("region", "proof", "expected"),
    [
        (Region(), [Cases((between(0, "0.6"),), (between("0.5", 1),))], True),
        (Region(), [Cases((between(0, "0.5"),), (between("0.5", 1),))], False),  # at t = 0.5
        (Region(), [between(0, "0.6"), between("0.5", 1)], False),  # both are needed
        (Region(), [between("1e-9", 1)], False),
        (Region(1), [between(0, 1, least_B=1)], True),
        (Region(R("0.99")), [between(0, 1, least_B=1)], False),
        (Region(), [between(0, 1, least_B="1e-9")], False),
        (Region(high=R("0.5")), [between(0, "0.5")], True),
        (Region(high=R("0.5"), has_high=True), [between(0, "0.5")], False),
        (Region(high=T_STAR), [between(0, T_STAR)], True),
        (Region(high=T_STAR), [between(0, "0.76676017")], False),
        (Region(low=T_STAR), [between("0.76676017", 1)], False),
    ],
)
def test_the_cover_of_a_region(region, proof, expected):
    assert is_covered(region, *proof) == expected


def test_a_check_gets_the_whole_region_of_its_lemma():
    half = Below("t < 1/2", t, R(1, 2))
    assert on(Region(high=R("0.5")), half).run().verdict == "proved"
    assert on(Region(high=R("0.5001")), half).run().verdict == "undecided"
    assert on(Region(1), Below("", R("2.121"), L)).run().verdict == "proved"
    assert on(Region(1), Below("", R("2.1214"), L)).run().verdict == "undecided"  # 1.5·√2 is less
    assert on(Region(), Below("", R("0.01"), L)).run().verdict == "undecided"


def test_a_check_gets_every_larger_B_unless_it_says_otherwise():
    worse_at_large_B = Below("", L, 3)
    assert on(Region(1), worse_at_large_B).run().verdict == "undecided"
    assert on(Region(1), LeastBOnly(worse_at_large_B)).run().verdict == "proved"
    assert on(Region(2), LeastBOnly(worse_at_large_B)).run().verdict == "undecided"
    assert on(Region(), LeastBOnly(Below("", 0, L))).run().verdict == "undecided"


def test_epsilon_may_exceed_1():
    """The ε of yp always does, and that of ym for t > 2/3."""
    for only_below_1 in (Below("", ee, 1), Equal("", sqrt((1 - ee) ** 2), 1 - ee)):
        assert on(Region(), only_below_1).run().parts[0].verdict == "refuted"


@pytest.mark.parametrize(
    ("right", "verdict"),
    [
        (2 * sqrt(1 + t), "proved"),
        ((3 - t) / sqrt(1 + t), "proved"),
        (-2 * sqrt(1 + t), "undecided"),
        ((t - 3) / sqrt(1 + t), "undecided"),
        (-2, "undecided"),
    ],
)
def test_squares_do_not_hide_a_wrong_sign(right, verdict):
    assert on(Region(), *in_squares(Below("", 1, right))).run().verdict == verdict


@pytest.mark.parametrize("own", [{t: (0, R(1, 4))}, {L: 3}])
def test_a_check_may_not_choose_its_own_t_or_L(own):
    with pytest.raises(ValueError, match="must leave t and L"):
        on(Region(), Below("", t, L, own)).run()


@pytest.mark.parametrize(
    ("check", "verdict"),
    [
        (positive("", t - R(1, 1000)), "undecided"),
        (not_positive("", t - R("0.499")), "undecided"),
        (rises("", t**2, t), "proved"),
        (falls("", t**2, t), "undecided"),
        (BelowInRoot("", sqrt(t), R("0.708")), "proved"),
        (BelowInRoot("", sqrt(t), R("0.707")), "undecided"),
    ],
)
def test_the_short_forms_of_a_check(check, verdict):
    assert on(Region(high=R(1, 2)), check).run().verdict == verdict


@pytest.mark.parametrize("id", THEOREMS)
def test_B_with_the_root_of_50(monkeypatch, id):
    wrong = forms.LISTING.replacing({"B": b * t ** R(3, 2) / sqrt(50)})
    monkeypatch.setattr(reading, "LISTING", wrong)
    monkeypatch.setattr(reading, "changed", lambda changes: wrong)
    assert "B" in unread(THEOREMS[id].parts[0].lines)


@pytest.mark.parametrize(
    ("id", "name", "formula"),
    [
        ("Th4", "sss", "t^(1/100)"),
        ("Th1", "qmm", "1.2"),
        ("Th1", "Dta", "0"),
        ("Th2", "qq1m", "qq0m"),
        ("Th3", "T", "2/t"),
    ],
)
def test_a_changed_line_is_refused(monkeypatch, id, name, formula):
    monkeypatch.setattr(reading, "LISTING", reading.changed({name: formula}))
    assert unread(THEOREMS[id].parts[0].lines) == [name]


def test_a_changed_template_is_refused_in_the_lines_that_use_it(monkeypatch):
    monkeypatch.setattr(reading, "LISTING", reading.changed({"c0": "tanh(LL)"}))
    assert unread(THEOREMS["Th2"].parts[0].lines) == ["ccmin", "cc0m", "cc1m"]


def test_a_line_without_a_form_is_refused():
    known = dict(partial_lower.forms(partial_lower.USUAL))
    del known[listing.qmax]
    assert unread(on(Region(), *reading.reading(listing.ym, known))) == ["qmax"]


def test_a_recipe_must_be_what_its_lines_say():
    mixed = replace(recipes.IN_TEXT, step=recipes.LISTED.step)
    assert unread(partial_upper.lines(mixed)) == ["q2p", "q3p"]
