"""`bvp` against published values, closed forms and the paper's own solver."""

import pickle
import random
from fractions import Fraction

import mpmath
import pytest
import sympy
from mpmath import mp, mpf

from hcr_maple import InputError, NoAnswerError, bvp, solve
from hcr_maple.general import solver

TROESCH = "u'' = L*sinh(L*u)", "u(0) = 0", "u(1) = 1"
ZEROS = "u(0) = 0", "u(1) = 0"


@pytest.fixture(autouse=True)
def _many_digits():
    with mpmath.workdps(130):
        yield


def close(ours, true, digits):
    return abs(ours - true) <= mpf(10) ** -digits * abs(true)


@pytest.mark.parametrize(
    ("L", "slope"),
    [
        (10, "3.583377846308136904e-4"),
        (50, "1.542999878328276035e-21"),
        (100, "2.976060780816668770e-43"),
    ],
)
def test_troesch(L, slope):
    solution = bvp(*TROESCH, 19, parameters={"L": L})
    assert mpf(str(solution.du(0))) == mpf(slope)
    assert solution.unique is True


@pytest.mark.parametrize(("b", "t"), [(500, "0.1"), (30, "0.9"), ("1e6", 0), ("1e12", "0.1")])
def test_the_papers_equation(b, t):
    ours = bvp("u'' = b^2*(u^4 - t^4)", "u(0) = 1", "u(1) = t", 25, parameters={"b": b, "t": t})
    exact = solve(b, t, 30)
    for x in (0, Fraction(1, int(float(b))), Fraction(20, int(float(b)))):
        assert close(ours.u(x), exact.u(x), 25)
        assert close(ours.du(x), exact.du(x), 25)
    assert ours.unique is None  # there is another solution, which goes below 0


@pytest.mark.parametrize("seed", range(12))
def test_a_manufactured_solution_at_n_digits_and_at_twice_as_many(seed):
    pick, x = random.Random(seed), sympy.Symbol("x")

    def number(low=1, high=9):
        return sympy.Rational(pick.randint(low, high), pick.randint(2, 7))

    exact = (
        2 + sympy.sin(3 * number() * x) / 2 + sympy.exp(-number(1, 90) * x) / (1 + number() * x**2)
    )
    k, drift = number(), number(-5, 5)
    loss = pick.choice([lambda u: u**4, sympy.sinh, sympy.log, lambda u: u * sympy.sqrt(u)])

    def operator(u):
        return ((1 + k * u) * u.diff(x)).diff(x) + drift * u.diff(x) - loss(u)

    def at_right(u):
        return (u.diff(x) + face * u**2).subs(x, 1)

    u, face, n = sympy.Function("u")(x), number(0, 3), pick.randint(3, 25)
    problem = (
        sympy.Eq(operator(u), operator(exact)),
        sympy.Eq(u.subs(x, 0), exact.subs(x, 0)),
        sympy.Eq(at_right(u), at_right(exact)),
    )
    coarse, fine = bvp(*problem, n), bvp(*problem, 2 * n)
    for place in (0, number(1, 1), 1):
        for method, true in (("u", exact), ("du", exact.diff(x))):
            few, many = (getattr(solution, method)(place) for solution in (coarse, fine))
            assert close(few, many, n)
            assert close(many, mpf(true.subs(x, place).evalf(70)), 2 * n)


def test_a_hundred_digits():
    solution = bvp("u'' = 6u^2", "u(0) = 1", "u(1) = 1/4", 100)
    assert close(solution.u("1/3"), mpf(9) / 16, 100)
    assert close(solution.du(1), mpf(-1) / 4, 100)


def bratu(strength, start):
    theta = mpmath.findroot(lambda z: z - mp.sqrt(2 * strength) * mp.cosh(z / 4), start)
    return 2 * mp.log(mp.cosh(theta / 4))


def test_a_guess_chooses_between_bratus_two_solutions():
    lower, upper = (bvp("u'' + exp(u) = 0", *ZEROS, 30, guess=g) for g in (None, "16x(1 - x)"))
    assert close(lower.u("0.5"), bratu(1, 1), 30)
    assert close(upper.u("0.5"), bratu(1, 11), 30)
    assert lower.unique is upper.unique is None


@pytest.mark.parametrize("guess", [None, "0", "4x(1 - x)", "16x(1 - x)"])
@pytest.mark.parametrize("strength", ["4", "3.5139"])
def test_bratus_problem_has_no_solution_beyond_its_fold(strength, guess):
    with pytest.raises(NoAnswerError, match="no solution"):
        bvp(f"u'' + {strength}*exp(u) = 0", *ZEROS, guess=guess)


def test_bratus_problem_just_before_its_fold():
    assert close(
        bvp("u'' + 3.5138*exp(u) = 0", *ZEROS).u(0.5), bratu(mpf("3.5138"), (4.75, 4.76)), 15
    )


@pytest.mark.parametrize(
    ("problem", "exact"),
    [
        (
            ("u'' + 2*u'/x + u^5 = 0", "u'(0) = 0", "u(1) = sqrt(3)/2"),
            lambda x: (1 + x * x / 3) ** -0.5,
        ),
        (("(x*u')' = u", "u(0) finite", "u(1) = 1"), lambda x: mp.hyp0f1(1, x) / mp.hyp0f1(1, 1)),
        (("(x*u')' = u", "u'(0) = u(0)", "u(1) = 1"), lambda x: mp.hyp0f1(1, x) / mp.hyp0f1(1, 1)),
        (
            ("((1 - x)^2*u')' = (1 - x)*u", "u(0) = 1", "u(1) is bounded"),
            lambda x: mp.hyp0f1(2, 1 - x) / mp.hyp0f1(2, 1),
        ),
        (
            ("x^2 u'' + x u' + (x^2 - 1) u = 0", "u(0) = 0", "u(1) = 1"),
            lambda x: mp.j1(x) / mp.j1(1),
        ),
        (("u'' + cot(x)*u' + 2u = 0", "u'(0) = 0", "u(1) = cos(1)"), mp.cos),
        (("((1 - x^2)*u')' = u - 3x", "u(-1) finite", "u(1) finite"), lambda x: x),
        (("u'' + u = 0", "u(0) = 0", "u(pi/2) = 1"), mp.sin),
        (("u'' + 100u = 0", "u(1) = sin(10)", "u'(0) = 10"), lambda x: mp.sin(10 * x)),
        (("u'' = sqrt(1 + u'^2)", "u(-1) = cosh(1)", "u(1) = cosh(1)"), mp.cosh),
        (("u'' = 3.75*sqrt(x)", "u(0) = 0", "u(1) = 1"), lambda x: x**2.5),
        (("u'' = 6*abs(x - 1/2)", "u(0) = 1/8", "u(1) = 1/8"), lambda x: abs(x - 0.5) ** 3),
        (
            ("u'' = abs(u)", "u(0) = sin(-1/2)", "u(1) = sinh(1/2)"),
            lambda x: (mp.sin if x < 0.5 else mp.sinh)(x - 0.5),
        ),
        (
            ("((1 + abs(1 - 2x))*u')' = 0", "u(0) = -log(2)", "u(1) = log(2)"),
            lambda x: mp.sign(x - 0.5) * mp.log(1 + abs(1 - 2 * x)),
        ),
        (("(log(u))'' = 2", "u(0) = 1", "u(1) = exp(1)"), lambda x: mp.exp(x * x)),
        (("(atanh(u))'' = 0", "u(0) = 0", "u(1) = tanh(1)"), mp.tanh),
        (("(acosh(u))'' = 0", "u(0) = cosh(1)", "u(1) = cosh(2)"), lambda x: mp.cosh(1 + x)),
        (("u'' + (log(x^2))'*u' = 6", "u'(0) = 0", "u(1) = 1"), lambda x: x * x),
        (("(sin(x)*u')'/sin(x) = u - 3cos(x)", "u(0) finite", "u(pi) finite"), mp.cos),
        (("u'' - tan(x)*u' = u - 3sin(x)", "u(-pi/2) finite", "u(pi/2) finite"), mp.sin),
        (("u'' = sin(x*u) - sin(x^2)", "u(0) = 0", "u(1) = 1"), lambda x: x),
        (("u'' = sin(x - x)", "u(0) = 0", "u(1) = 1"), lambda x: x),
        (("u'' = u^(5/4) - x^(5/4)", "u(0) = 0", "u(1) = 1"), lambda x: x),
        (
            ("u'' = 2e8*(2e8*(x - 1/3)^2 - 1)*exp(-1e8*(x - 1/3)^2)", "u(0) = 1", "u(1) = 1"),
            lambda x: 1 + mp.exp(-(10**8) * (x - mpf(1) / 3) ** 2),
        ),
    ],
)
def test_singular_ends_corners_and_other_special_cases(problem, exact):
    solution = bvp(*problem, 20)
    for x in (Fraction(1, 100), Fraction(1, 3), Fraction(9, 10)):
        assert close(solution.u(x), exact(mpf(x.numerator) / x.denominator), 20)


@pytest.mark.parametrize(
    ("problem", "reason"),
    [
        (("u'' = 0", "u'(0) = 0", "u'(1) = 0"), "no solution or many"),
        (("u'' + u = 0", "u(0) = 0", "u(pi) = 1"), "no solution or many"),
        (("u'' = 1/(x - 1/3)", *ZEROS), "singular"),
        (("(x^2*u')' = 5u", "u(0) finite", "u(1) = 1"), "not seem to be smooth"),
        (("u'' = u^(3/2)", "u(0) = 1", "u(1) = -1"), "no real solution"),
        (("u'' = sqrt(x - 1/2)", *ZEROS), "no real solution"),
        (("u'' = sqrt(abs(x)')", "u(-1) = 1", "u(2) = 1"), "no real solution"),
        (("u'' = 1e6*(u + u^(5/4))", "u(0) = 1", "u(1) = -1e-60"), "no real solution"),
        (("u'' = 1e6*(u + u^(5/4)) + 1e-60", "u(0) = 1", "u(1) = 0"), "no real solution"),
        (("u'' = 1e6*(u + u^(5/4))", "u(0) = 1", "u'(1) = -1e-60"), "no real solution"),
        (("(log(u))'' = 1", "u(0) = -1", "u(1) = -2"), "no solution"),
        (("(atanh(u))'' = 0", "u(0) = 2", "u(1) = 3"), "no finite value"),
        (("(acosh(u))'' = 0", "u(0) = -2", "u(1) = -3"), "no finite value"),
        (("u'' = (x - x)/(x - x)", *ZEROS), "divides by 0"),
        (("u'' = 0", "u'(0) = abs(x)'", "u(1) = 0"), "likely solution"),
        (("u'' = 1e-300*u", "u'(0) = 0", "u'(1) = 0"), "too sensitive"),
        (("u'' = log(u)", "u(0) = -1", "u(1) = -1"), "no finite value"),
        (("(abs(u)*u')' = 1", "u(0) = -1", "u(1) = 1"), "jumps"),
    ],
)
def test_no_answer_comes_with_its_likely_reason(problem, reason):
    with pytest.raises(NoAnswerError, match=reason):
        bvp(*problem)


def test_a_false_condition_at_a_sharp_tip_is_not_passed_over():
    for condition in ("u'(0) = 0", "u(0) = 1"):
        with pytest.raises(InputError, match=r"write the like of u\(0\) finite"):
            bvp("(x*u')' = u", condition, "u(1) = 1")


def test_a_condition_at_a_singular_end_must_have_a_value():
    with pytest.raises(InputError, match="has no value"):
        bvp("x^2 u'' + x u' + (x^2 - 4) u = 0", "u'(0)/u(0) = 0", "u(1) = 1")
    with pytest.raises(InputError, match="says something else"):
        bvp("u'' + 2u'/x = u", "u'(0)*log(u(0) - 5) = 0", "u(1) = 1")


@pytest.mark.parametrize("far", ["u(1) = 3", "u'(1) = 0"])
def test_the_base_of_a_power_may_die_away_to_far_below_the_error(far):
    solution = bvp("u'' = 1e6*(u - 3 + (u - 3)^(5/4))", "u(0) = 4", far)
    assert close(solution.du(0), -1000 * mp.sqrt(mpf(17) / 9), 15)  # by the first integral
    assert solution.du("0.25") == 0 < solution.point("0.25").du_error


def test_a_guess_without_a_value_is_blamed():
    with pytest.raises(NoAnswerError, match="along the starting curve"):
        bvp("u'' = u", *ZEROS, guess="1/(x - 1/2)")


def test_a_search_ends_when_its_time_is_up(monkeypatch):
    monkeypatch.setattr(solver, "SECONDS", 0)
    with pytest.raises(NoAnswerError, match="within 0 s"):
        bvp(*TROESCH, parameters={"L": 10})


def test_a_value_that_cannot_be_told_from_zero_is_zero_with_its_bound():
    crossing = bvp("u'' = u", "u(-1) = -1", "u(1) = 1").point(0)
    assert crossing.u == 0 < crossing.u_error < 1e-15
    tail = bvp("u'' = 1e8*u", "u(0) = 1", "u(1) = 0")
    assert tail.u("0.5") == 0 < tail.point("0.5").u_error
    assert tail.u(1) == tail.point(1).u_error == 0


@pytest.mark.parametrize(("left", "right"), [("-pi", "pi"), ("log(1/2)", "log(2)")])
def test_the_middle_of_an_interval_with_irrational_ends_may_be_zero(left, right):
    middle = bvp("u'' = u", f"u({left}) = cosh(x)", f"u({right}) = cosh(x)").points[2]
    assert middle.x == 0
    assert close(middle.u, 1, 15)


def test_a_small_value_still_has_its_digits():
    assert close(bvp("u'' = 1e4*u", "u(0) = 1", "u'(1) = 0").u(1), mp.sech(100), 15)
    assert close(bvp("u'' = u", "u(0) = 0", "u(1) = sinh(1)").u("1e-40"), mpf(10) ** -40, 15)


@pytest.mark.parametrize(
    ("problem", "unique"),
    [
        (("u'' = u^3 + x*u", "u'(0) = u(0)^3", "u(1) = 1"), True),
        (("u'' + 2*u'/x = exp(u)", "u'(0) = 0", "u(1) = 1"), True),
        (("u'' + 100u = 0", "u(0) = 0", "u(1) = 1"), True),
        (("u'' + u'/x = exp(u)", "u(0) finite", "u(1) = 1"), True),
        (("((1 - x^2)*u')' = u - 3x", "u(-1) finite", "u(1) finite"), True),
        (("x*u'' + u'/2 = u", "u'(0) finite", "u(1) = 1"), True),
        (("x*u'' + u'/2 = u", "u(0) finite", "u(1) = 1"), None),  # sinh(2√x) may be added
        (("x*u'' + u'/2 = u", "x*u'(0) = 0", "u(1) = 1"), None),
        (("(1 - x^2)*u'' = x*u' + u", "u(-1) finite", "u(1) finite"), None),
        (("u'' = abs(x)'*u^3", "u(-1) = 0", "u(2) = 0"), None),
        (("u'' = u^2", "u(0) = 1", "u(1) = 1"), None),
        (("u'' = u^3 - 20u", *ZEROS), None),
        (("u'' = 0", "u(0)^2 = 1", "u(1) = 0"), None),
        (("u'' = 0", "u'(0) = 3u(0) - u(0)^3", "u(1) = 0"), None),
        (("u'' = -1/u", "u(0) = 1", "u(1) = 1"), None),
    ],
)
def test_unique_is_said_only_where_it_is_proved(problem, unique):
    assert bvp(*problem).unique is unique


def test_a_result_can_be_pickled_shown_and_drawn(tmp_path):
    solution = pickle.loads(pickle.dumps(bvp("u'' = 1e6*u", "u(0) = 1", "u(pi) = 0", x=["pi/1e4"])))
    assert close(solution.points[0].u, mp.exp(-mp.pi / 10), 15)
    assert "u'' = 1e6*u" in repr(solution)
    assert "0.730402691048646" in solution._repr_html_()
    figure = solution.plot(tmp_path / "u.png")
    x, u = figure.axes[0].lines[0].get_data()
    assert (x[0], x[-1]) == (0, float(mp.pi))
    assert u[5] == pytest.approx(float(mp.exp(-1000 * x[5])))
    assert figure.axes[2].get_xscale() == "log"
