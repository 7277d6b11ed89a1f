import random
from fractions import Fraction

import mpmath
import pytest

from benchmarks.plain_listing import listing as plain_listing
from benchmarks.timing import TABLE_7
from hcr_maple import solve, verify


def verdicts(*arguments):
    return {name: str(f.verdict) for name, f in verify(*arguments).envelopes.items()}


def wrong_side(b, t, name, x):
    """By how much the plain script's envelope misses the solution; positive if it is false."""
    with mpmath.workdps(300):
        y = plain_listing(b, t)[1][name](1 - mpmath.mpf(x.numerator) / x.denominator)
        return (1 if name in ("tym", "ym") else -1) * (mpmath.mpf(t) * y - solve(b, t, 60).u(x))


@pytest.mark.parametrize(("b", "t"), [("70", "0.1"), *TABLE_7, ("1e12", "0.5")])
def test_all_four_hold_in_the_papers_cases_and_at_the_largest_b(b, t):
    assert set(verdicts(b, t).values()) == {"proved"}


def test_ym_is_refuted_with_a_witness(cli_json):
    envelopes = cli_json("verify", "--b", 30, "--t", 0.9)["envelopes"]
    assert [e["verdict"] for e in envelopes.values()] == ["proved"] * 3 + ["refuted"]
    assert envelopes["typ"]["witness"] is None
    x, bound, exact = map(Fraction, envelopes["ym"]["witness"].values())
    assert exact**2 >= Fraction("0.9")  # within the partial range
    assert float(bound - exact) == pytest.approx(wrong_side("30", "0.9", "ym", x), rel=1e-9)
    assert bound > exact


@pytest.mark.parametrize("seed", range(25))
def test_verdicts_agree_with_the_plain_script_at_sample_points(seed):
    draw = random.Random(seed)
    t = f"{draw.choice([draw.uniform(0.05, 0.97), 10 ** draw.uniform(-4, -1)]):.3g}"
    b = f"{10 ** draw.uniform(-1, 1.3) * 5**0.5 / float(t) ** 1.5:.3g}"
    for name, finding in verify(b, t).envelopes.items():
        assert finding.verdict in ("proved", "refuted"), (name, finding.reason)
        if finding.witness:
            assert finding.witness.x <= float(finding.x_end) * (1 + 1e-15)
            assert wrong_side(b, t, name, finding.witness.x) > 0
        else:
            x = Fraction(float(finding.x_end) * draw.random() ** 3)
            assert wrong_side(b, t, name, x) < 0


def test_a_changed_constant_is_refuted():
    assert verdicts(500, "0.1", {"tBp": "1.001*B"})["typ"] == "refuted"
    assert verdicts(500, "0.1", {"qmm": "1.2"})["tym"] == "refuted"


def test_a_replaced_formula_is_never_called_proved():
    assert verdicts(500, "0.1", {"ym": "tym"})["ym"] == "sampled"
    assert verdicts(500, "0.1", {"yp": "typ - 1e-20"})["yp"] == "refuted"
    assert "proved" not in verdicts(500, "0.1", {"T": "10"}).values()


@pytest.mark.parametrize(
    ("changes", "name", "reason"),
    [({"emm": "sqrt(-t)"}, "tym", "emm is complex"), ({"sss": "t/2"}, "yp", "empty")],
)
def test_undecided_says_why(changes, name, reason):
    finding = verify(500, "0.1", changes).envelopes[name]
    assert finding.verdict == "undecided"
    assert reason in finding.reason


def test_table_and_csv(cli):
    assert "ym: refuted" in cli("verify", "--b", 30, "--t", 0.9).stdout
    rows = cli("verify", "--b", 30, "--t", 0.9, "--format", "csv").stdout.splitlines()
    assert rows[:2] == ["envelope,verdict,x_end,x,bound,exact", "typ,proved,1,,,"]


@pytest.mark.parametrize(
    ("b", "t", "slope"), [(500, "0.1", 316.1550252645), (30, "0.9", 5.4153116254)]
)
@pytest.mark.parametrize("drop", [1e-20, 1e-60, 1e-200])
def test_a_range_that_ends_next_to_the_hot_end(b, t, slope, drop):
    finding = verify(b, t, {"sss": f"t*(1 + {drop})"}).envelopes["yp"]
    assert finding.verdict == "proved"
    assert float(finding.x_end) == pytest.approx(drop / slope, rel=1e-9, abs=0)


def test_a_range_that_cannot_be_told_is_not_called_empty():
    finding = verify(500, "0.1", {"sss": "t*sqrt(2)*sqrt(3)/sqrt(6)"}).envelopes["yp"]
    assert finding.verdict == "undecided"
    assert "too close" in finding.reason


def test_a_margin_of_thousands_of_digits_is_decided_or_given_up():
    with mpmath.workdps(5900):
        assert plain_listing("1e4", "0.5")[1]["yp"](0) > 1
    assert verdicts("1e4", "0.5", {"sss": 1})["yp"] == "proved"
    assert "too close" in verify("1e6", "0.5", {"sss": 1}).envelopes["yp"].reason
