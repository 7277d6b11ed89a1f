"""The proof refuses what is false, whatever the guess hands it."""

import random
from dataclasses import replace
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from flint import arb, arb_poly

from hcr_maple import NoAnswerError
from hcr_maple.general.evaluation import Boxes
from hcr_maple.general.expressions import PI, P, Q, U, X, call, table
from hcr_maple.general.formulas import FUNCTIONS, read_formula
from hcr_maple.general.guess import witnesses
from hcr_maple.general.guess.propose import proposal, refined
from hcr_maple.general.guess.search import Search
from hcr_maple.general.problem import End, pose
from hcr_maple.general.proof.barrier import Barrier
from hcr_maple.general.proof.enclosure import Enclosure
from hcr_maple.general.proof.panels import Panel, UnprovedError
from hcr_maple.general.proof.tube import Proposal, Radii, prove
from hcr_maple.general.solver import Solver
from hcr_maple.support.balls import to_ball
from hcr_maple.support.precision import workprec

ZERO, ONE, HALF = Fraction(0), Fraction(1), Fraction(1, 2)


@pytest.fixture(autouse=True)
def _working_precision():
    with workprec(192), np.errstate(all="ignore"):
        yield


def held(equation, left=0, right=1):
    return pose(equation, End(ZERO, U - left), End(ONE, U - right))


def proposed(problem, witness=witnesses.barrier, accuracy=20, guess=None):
    search = Search(problem, guess, None)
    curve = refined(search.newton, next(search.drafts()), accuracy)
    return proposal(curve, witness(search.newton, curve.draft), accuracy)


GROWING, WAVING = held(Q - 900 * U), held(Q + 900 * U)
BOTH = [(GROWING, witnesses.barrier, arb.sinh), (WAVING, witnesses.pair, arb.sin)]


@pytest.mark.parametrize("spoil", [[1], [0, 1], [1, 0, -1], [0] * 12 + [1]])
@pytest.mark.parametrize(("problem", "witness", "shape"), BOTH)
def test_a_spoiled_curve_is_refused_or_given_a_bound_that_covers_it(problem, witness, shape, spoil):
    good = proposed(problem, witness)
    prove(problem, good)
    spoiled = replace(
        good, curve=[good.curve[0] + arb_poly(spoil) * arb(2) ** -33, *good.curve[1:]]
    )
    with pytest.raises(UnprovedError, match="too large to close"):
        prove(problem, spoiled)
    wide = Enclosure(problem, replace(spoiled, radii=[Radii(arb(1), arb(1000))] * len(good.radii)))
    for x in (Fraction(k, 37) for k in range(1, 37)):
        assert wide.at(U, x).contains(shape(30 * to_ball(x)) / shape(arb(30)))


@pytest.mark.parametrize(("problem", "witness", "_"), BOTH)
def test_the_solution_of_another_problem_is_refused(problem, witness, _):
    good = proposed(problem, witness)
    for other in (held(problem.F + Fraction(1, 10**8)), held(problem.F, Fraction(1, 10**12))):
        with pytest.raises(UnprovedError):
            prove(other, good)


def flat(w, margin=1):
    """The curve 0, with any barrier."""
    barrier = Barrier([arb_poly(w)], [arb(margin) / 8], 1)
    return Proposal([ZERO, ONE], [arb_poly([0])], [arb(2) ** -99], [Radii(arb(1), arb(9))], barrier)


def test_a_false_barrier_is_refused():
    prove(held(Q + U, 0, 0), flat([2, 0, -1]))
    for problem, w in (
        (held(Q + 10 * U, 0, 0), [2, 0, -1]),  # past the first eigenvalue, π²
        (held(Q + 10 * U, 0, 0), [-1]),  # the right residue, from a w below 0
        (held(-Q - 10 * U, 0, 0), [1]),  # the right residue, from an a below 0
        (pose(Q, End(ZERO, P), End(ONE, P)), [2, 0, -1]),  # u is any constant
        (pose(Q, End(ZERO, P + U), End(ONE, U)), [3, 0, -1]),  # u is any multiple of 1 − x
    ):
        with pytest.raises(UnprovedError):
            prove(problem, flat(w))
    with pytest.raises(UnprovedError):
        prove(held(Q + 10 * U, 0, 0), flat([2, 0, -1], -99))


def test_a_pair_that_solves_another_equation_is_refused():
    good, other = proposed(WAVING, witnesses.pair), proposed(held(Q + 950 * U), witnesses.pair)
    assert good.joints == other.joints
    with pytest.raises(UnprovedError, match="not isolated"):
        prove(WAVING, replace(good, witness=other.witness))


def test_proofs_of_two_different_solutions_are_not_taken_for_one():
    bratu = held(Q + call("exp", U), 0, 0)
    lower, finer = (Enclosure(bratu, proposed(bratu, accuracy=a)) for a in (12, 24))
    upper = Enclosure(bratu, proposed(bratu, witnesses.pair, 24, 16 * X * (1 - X)))
    assert lower.holds(finer)
    assert not lower.holds(upper)


@pytest.mark.parametrize("name", sorted(FUNCTIONS))
def test_a_panels_balls_hold_every_value_of_a_function_and_its_slope(name):
    pick, shift = random.Random(name), 1 if "cosh" in name else 0
    own = {"log": mpmath.ln, "abs": abs}.get(name) or getattr(mpmath, name.replace("arc", "a"))
    expr = read_formula(f"{name}({shift} + u)", {"u": U})
    for _ in range(4):
        c = [0.5, pick.uniform(-0.3, 0.3), pick.uniform(-0.1, 0.1)]
        panel = Panel(ZERO, ONE, {}, Boxes()).carrying(arb_poly(c), (U, P, Q))
        for order, formula in enumerate((expr, expr.diff(U))):
            size = panel.size(formula, arb(2) ** -20, "")
            ball = panel.ball(formula, arb(1) / 8) or panel.over(formula)
            for s in np.linspace(-1, 1, 9):
                with mpmath.workdps(40):
                    true = to_ball(mpmath.diff(own, shift + mpmath.polyval(c[::-1], s), order))
                near = true + arb(0, 1e-25)
                assert ball.overlaps(near)
                assert not abs(near) > size


def test_a_series_is_not_claimed_across_a_pole_a_cut_or_a_corner():
    panel = Panel(-ONE, ONE, {}, Boxes())
    tiny = X**2 + Fraction(1, 10**6)
    for expr in (1 / tiny, tiny**HALF, call("log", tiny), call("atan", 1000 * X), call("abs", X)):
        assert panel.series(expr, arb(1)) is None


def test_integrals_zeros_and_ranges_along_a_solution():
    solver = Solver(held(Q - U, -1, 1), 25)  # u = sinh(x − 1/2)/sinh(1/2)
    enclosure, scale = solver.enclosure, arb(0.5).sinh()
    area = enclosure.integral(table(U, [(ZERO, 0), (ONE, 1)]))
    assert area.contains((arb(0.5).cosh() - 1) / scale)
    assert area.rad() < 1e-25
    for wave in (call("sin", 8 * PI * X), call("sin", X) ** 2 + call("cos", X) ** 2 - 1):
        assert abs(enclosure.integral(wave)) < 1e-25  # though each is 0 at the panels' middles
    ((start, stop),) = enclosure.zeros(U)
    assert HALF - Fraction(1, 10**25) < start <= HALF <= stop < HALF + Fraction(1, 10**25)
    low, high = enclosure.over(P)
    assert 0 < low < 1 / scale < arb(0.5).cosh() / scale < high
    assert enclosure.nonnegative(U + 1)
    assert not enclosure.nonnegative(U + HALF)
    assert not enclosure.nonnegative(-1 - U)
    with pytest.raises(NoAnswerError):
        enclosure.integral(1 / U)
