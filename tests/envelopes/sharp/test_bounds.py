import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest
from flint import ctx

from benchmarks.timing import TABLE_7
from hcr_maple import InputError, NoAnswerError, Worksheet, bounds, solve
from hcr_maple.envelopes.sharp import bounds as envelopes
from hcr_maple.envelopes.sharp.arcs import Arc, Formula, paper_constants
from hcr_maple.envelopes.sharp.width import widest_gap
from hcr_maple.support.balls import to_ball, to_fraction

# The worksheet's partial gaps in y, from the plain script.
WORKSHEET_GAPS = [0.0275517, 0.0242147, 0.0167149, 0.0127187, 2.90379e-3]
CORNERS = [
    ("30", "0.9"),
    ("10", "0.3"),
    ("10", "0"),
    ("1e12", "0"),
    ("1e12", "0.5"),
    ("1e-6", "0.5"),
]


def assert_encloses(found, seed):
    draw, solution, end = random.Random(seed), solve(found.b, found.t, 40), found.valid_x[1]
    xs = [x for piece in found.pieces for x in (piece.x_from, piece.x_to)]
    xs += [p.x_from + (p.x_to - p.x_from) * Fraction(draw.random()) for p in found.pieces]
    xs += [end * Fraction(draw.random() ** power) for power in (1, 1, 1, 1, 4, 4, 4, 20, 20, 20)]
    for x in xs:
        lower, upper = found.at(x, 45)
        with ctx.workprec(200):
            assert not (
                to_ball(lower) > solution.balls.u(x) or to_ball(upper) < solution.balls.u(x)
            )
        assert upper - lower <= found.gap


def random_case(seed):
    draw = random.Random(seed)
    small = Fraction(f"{10 ** draw.uniform(-10, -1):.2e}")
    t = draw.choice([small, 1 - small, Fraction(draw.randrange(100), 100)])
    return f"{10 ** draw.choice([draw.uniform(-6, 12), draw.uniform(0, 3)]):.3e}", t


@pytest.mark.parametrize(("case", "worksheet_gap"), list(zip(TABLE_7, WORKSHEET_GAPS, strict=True)))
def test_forty_times_tighter_than_the_worksheet(case, worksheet_gap):
    found = bounds(*case)
    assert len(found.pieces) == 1
    assert found.gap / found.t <= worksheet_gap / 40
    assert_encloses(found, 0)


@pytest.mark.parametrize("case", CORNERS + [random_case(seed) for seed in range(8)], ids=str)
def test_one_formula_covers_the_layer(case):
    found = bounds(*case)
    assert to_fraction(solve(*case, 30).balls.u(found.valid_x[1])) ** 2 <= found.t
    assert_encloses(found, 1)


@pytest.mark.parametrize(
    ("case", "tol"),
    [(case, "1e-5") for case in CORNERS]
    + [(("30", "0.9"), "1e-9"), (("1", "1/3"), "5"), (("2", "0.999999999"), "1e-9")]
    + [(random_case(seed), f"1e-{seed % 6 + 1}") for seed in range(10, 20)],
    ids=str,
)
def test_any_tolerance_on_the_whole_rod(case, tol):
    found = bounds(*case, tol)
    assert found.valid_x == (0, 1)
    assert all(first.x_to == second.x_from for first, second in pairwise(found.pieces))
    assert found.gap <= Fraction(tol)
    assert len(found.pieces) <= 1 + float(tol) ** -0.25 / 2
    assert_encloses(found, 2)


def test_the_formula_is_of_the_papers_family():
    [piece] = bounds(500, "0.1").pieces
    B, C, e = (c.str(30, radius=False) for c in paper_constants(piece.lower, Fraction(1, 10)))
    sheet = Worksheet(500, "0.1", {"Cm": C, "em": e, "Lm": f"1.5*sqrt(2)*{B}"})
    ours = Arc(piece.lower, Fraction(1, 10)).u(Fraction("0.004"))
    assert sheet.evalf("t*ym", x="0.996") == pytest.approx(float(ours), rel=1e-13)


def test_a_changed_coefficient_is_not_certified():
    [piece], solution = bounds(500, "0.1").pieces, solve(500, "0.1", 36)
    ends = piece.x_from, piece.x_to
    assert envelopes.certified(solution, piece.lower, piece.upper, *ends) == piece
    faster = replace(piece.upper, k=piece.upper.k * Fraction("1.00001"))
    assert envelopes.certified(solution, piece.lower, faster, *ends) is None
    assert envelopes.certified(solution, piece.upper, piece.lower, *ends) is None


def test_the_gap_of_a_known_pair():
    """tanh(2x) − tanh(x) peaks where 2·sech²(2x) = sech²(x), that is at cosh²x = (√2 + √10)/4."""
    tanh_squared = 1 - (4 / (2**0.5 + 10**0.5)) ** 2
    peak = 2 * tanh_squared**0.5 / (1 + tanh_squared) - tanh_squared**0.5
    upper, lower = (Arc(Formula(1, 0, 0, Fraction(1), 0, Fraction(k)), 0) for k in (2, 1))
    assert peak <= widest_gap(upper, lower, Fraction(0), Fraction(1)) <= 1.003 * peak


@pytest.mark.parametrize("tol", [None, "0.01"])
def test_nothing_is_returned_when_the_checker_refuses(monkeypatch, cli, tol):
    monkeypatch.setattr(envelopes, "doubts", lambda *_: [Fraction(0)])
    with pytest.raises(NoAnswerError, match="could be proved"):
        bounds(30, "0.9", tol)
    result = cli("bounds", "--b", 30, "--t", 0.9)
    assert (result.exit_code, result.stdout) == (1, "")


def test_points_are_rounded_outwards_and_only_given_in_range(cli_json):
    found = cli_json("bounds", "--b", 30, "--t", 0.9, "--x", 0.5, "--x", 0.01, "--digits", 3)
    assert found["points"] == [
        {"x": "0.5", "lower": None, "upper": None},
        {"x": "0.01", "lower": "0.958", "upper": "0.959"},  # u is 0.958579
    ]
    with pytest.raises(InputError, match="range"):
        bounds(30, "0.9").at("0.5")


@pytest.mark.parametrize("tol", ["0", "-1", "1e-10", "abc"])
def test_a_bad_tolerance(refusal, tol):
    assert f"--tol '{tol}'" in refusal("bounds", "--b", 30, "--t", 0.9, "--tol", tol)


def test_the_table_fits_80_columns(cli):
    lines = cli("bounds", "--b", 10, "--t", 0.3, "--tol", "1e-4").stdout.splitlines()
    assert len(lines) > 20
    assert max(map(len, lines)) <= 80
