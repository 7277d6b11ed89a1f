"""What every result can do: keep its digits, travel, show itself, and come from any thread."""

import copy
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import flint
import mpmath
import pytest
import sympy

from hcr_maple import Worksheet, bounds, run, solve, theory, verify

# u(0.01) at b = 500, t = 0.1, from mpmath's quadrature of the first integral.
U = "0.3129818103202532374636695023490684583651"


def used(thing, use):
    use(thing)
    return thing


RESULTS = {
    "run": (lambda: run(30, "0.9", 200), lambda r: r.sheet.evalf("Cp", 30)),
    "verify": (lambda: verify(30, "0.9"), lambda r: r.envelopes["ym"].witness.bound),
    "solve": (lambda: solve(500, "0.1", 30), lambda r: r.u("0.01")),
    "bounds": (lambda: bounds(10, "0.3"), lambda r: r.at("0.01")),
    "Worksheet": (lambda: Worksheet(500, "0.1", {"emm": "0.75"}), lambda r: r.evalf("Cmm", 30)),
    "RungeKutta": (lambda: theory.RungeKutta(10, "0.3"), lambda r: r.upper(0)),
    "ZeroLimit": (lambda: theory.ZeroLimit(10), lambda r: r.w(1)),
    "c_bounds": (lambda: theory.c_bounds(3, 2), lambda r: r.lower),
    "ball": (lambda: Worksheet(500, "0.1").ball("Cp", 50), lambda r: r.str(50, radius=False)),
}


@pytest.mark.parametrize("name", RESULTS)
def test_a_used_result_is_copied_and_pickled_and_is_short(name):
    make, use = RESULTS[name]
    result = make()
    expected = repr(use(result))
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result), copy.copy(result)):
        assert repr(use(twin)) == expected
        assert twin == result or name in ("RungeKutta", "ZeroLimit", "ball")
    assert len(repr(result)) <= 100


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("run", "ym false"),
        ("verify", "refuted"),
        ("solve", U[:17]),
        ("bounds", "tanh"),
        ("Worksheet", "B/tqp"),
    ],
)
def test_notebooks_get_a_table(name, cell):
    html = RESULTS[name][0]()._repr_html_()
    assert "<table>" in html
    assert cell in html


def test_numbers_print_their_digits_and_carry_them_into_sympy():
    u = solve(500, "0.1", 40).u("0.01")
    assert isinstance(u, mpmath.mpf)
    assert (str(u), f"{u}", repr(u), str(-u)) == (U, U, f"mpf('{U}')", f"-{U}")
    assert str(sympy.sympify(u)) == str(sympy.Float(u)) == str(u * sympy.S.One) == U
    assert str(u - sympy.Rational(3, 10)).startswith("0.01298181032025323746366950234906845836")
    with mpmath.workdps(60):  # and never more than they have
        assert str(solve(500, "0.1", 5).u("0.01")) == "0.31298"


def test_bounds_on_c_are_bounds_in_print_too():
    found = theory.c_bounds(3, 30, digits=5)  # c is 1 − 1e-26
    assert (str(found.lower), str(found.upper)) == ("0.99999", "1.0")


def test_threads_get_right_answers_and_leave_the_precision_alone():
    tasks = [
        lambda: str(Worksheet(500, "0.1").evalf("Cp", 300)),
        lambda: str(Worksheet(70, "0.1").evalf("Cm", 20, engine="arb")),
        lambda: str(solve(500, "0.1", 40).u("0.01")),
        lambda: repr(verify(30, "0.9")),
        lambda: str(theory.ZeroLimit(10, 30).w(1)),
    ]
    alone, before = [task() for task in tasks], (mpmath.mp.prec, flint.ctx.prec)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as threads:
            assert list(threads.map(lambda task: task(), tasks * 4)) == alone * 4
    finally:
        sys.setswitchinterval(interval)
    assert (mpmath.mp.prec, flint.ctx.prec) == before
