"""A wrong guess is refused, or gives a ball that is wide enough to be right."""

from fractions import Fraction

import pytest
from exact.reference import CASES
from flint import arb, arb_poly, ctx

from hcr_maple import NoAnswerError, solve
from hcr_maple.exact import layout, proved
from hcr_maple.exact.guess import guess_excess
from hcr_maple.exact.problem import Problem
from hcr_maple.exact.proof import prove
from hcr_maple.exact.quadrature import Integral, rsqrt_factor
from hcr_maple.support.balls import has_digits

each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case[0]}-{case[1]}")


@pytest.fixture(autouse=True)
def working_precision():
    with ctx.workprec(100):
        yield


def integral_and_gamma(case, error=0):
    """The integral for the reference γ times 1 + error, and the reference γ."""
    problem = Problem.at_working_precision(Fraction(case[0]), Fraction(case[1]))
    gamma = (arb(case[3]) / problem.k) ** 2
    return Integral(problem, (gamma * (1 + error)).mid()), gamma


@each_case
@pytest.mark.parametrize("error", [-0.5, 1, 1e6])
def test_a_far_guess_at_gamma_is_refused(case, error):
    with pytest.raises(NoAnswerError):
        prove(integral_and_gamma(case, error)[0])


@each_case
@pytest.mark.parametrize("error", [-1e-8, 1e-8])
def test_a_near_guess_gives_wide_balls_that_hold_the_truth(case, error):
    integral, gamma = integral_and_gamma(case, error)
    proof, problem = prove(integral), integral.problem
    assert proof.gamma.contains(gamma)
    assert not has_digits(proof.gamma, 9)
    for x, u in case[4].items():
        target = problem.k * (1 - arb(x))
        assert proof.excess(target, guess_excess(integral, target)).contains(arb(u) - problem.t)
        assert proof.position(arb(u) - problem.t).contains(arb(x))


def test_a_wrong_guess_at_u_is_refused_or_corrected():
    case = CASES[1]
    proof = prove(integral_and_gamma(case)[0])
    target, truth = proof.F0.problem.k / 2, arb(case[4]["0.5"]) - arb("0.3")
    for wrong in (arb(0.6), arb(0), arb(-1), arb(2), arb.nan()):
        with pytest.raises(NoAnswerError):
            proof.excess(target, wrong)
    assert proof.excess(target, (truth * 1.001).mid()).contains(truth)


def test_solve_gives_no_answer_from_a_guess_that_stays_poor(monkeypatch):
    poor = integral_and_gamma(CASES[1], 1e-8)[0].gamma
    monkeypatch.setattr(proved, "guess_gamma", lambda problem, _: Integral(problem, poor))
    with pytest.raises(NoAnswerError, match="digits could not be proved"):
        solve(10, "0.3")


def test_a_good_guess_for_another_rod_is_refused(monkeypatch):
    monkeypatch.setattr(proved, "guess_gamma", lambda *_: integral_and_gamma(CASES[1], 0)[0])
    with pytest.raises(NoAnswerError, match="another problem"):
        solve(11, "0.3")


def test_the_factor_covers_a_poor_polynomial_and_refuses_a_bad_one():
    Q, p = arb_poly([1, 0.25]), arb_poly([1, -0.125])
    factor = rsqrt_factor(Q, p)
    for h in map(arb, (-1, -0.3, 0, 1)):
        assert factor.contains(Q(h).rsqrt() / p(h))
    for bad in (-p, arb_poly([1, 2]), arb_poly([])):
        assert not rsqrt_factor(Q, bad).is_finite()


@each_case
def test_spoilt_proposals_widen_the_integral_and_leave_it_right(case, monkeypatch):
    series, near_zero = layout.rsqrt_series, layout.near_zero

    def moved_zero(*arguments):
        zero = near_zero(*arguments)
        return None if zero is None else (zero * 1.0001).mid()

    for name, spoilt in [
        ("rsqrt_series", lambda Q: series(Q).truncate(20) * 1.00001),
        ("near_zero", moved_zero),
    ]:
        with monkeypatch.context() as patch:
            patch.setattr(layout, name, spoilt)
            integral, _ = integral_and_gamma(case)
        assert integral.whole.contains(integral.problem.k)
        assert integral.whole.rel_accuracy_bits() > 4
