"""Every digit is right, under both engines."""

import random
from fractions import Fraction

import flint
import mpmath
import pytest
import sympy
from sympy import Rational, Symbol

from hcr_maple import NoAnswerError, Worksheet
from hcr_maple.graph.nodes import subs

ENGINES = ["mpmath", "arb"]


def random_case(seed):
    draw = random.Random(seed)
    b, small = (f"{10 ** draw.uniform(*span):.3e}" for span in ((-6, 12), (-12, -0.1)))
    t = draw.choice([Fraction(small), 1 - Fraction(small), Fraction(draw.randint(1, 99), 100)])
    return Worksheet(b, t), draw.randint(1, 120), Fraction(draw.randint(0, 1000), 1000)


def all_values(sheet, digits, engine, x):
    values = {}
    for name in sheet:
        if set(sheet.variables(name)) <= {"x"}:
            try:
                values[name] = sheet.evalf(name, digits, engine=engine, x=x)
            except NoAnswerError as error:
                values[name] = str(error)
    return values


def assert_agree(first, second, digits):
    assert first.keys() == second.keys()
    with mpmath.workdps(digits + 20):
        for name, value in first.items():
            if isinstance(value, str):
                assert value == second[name]
            else:
                assert abs(value - second[name]) <= abs(value) / 10 ** (digits + 1), name


@pytest.mark.parametrize("seed", range(20))
def test_the_engines_agree_and_n_digits_agree_with_2n(seed):
    sheet, digits, x = random_case(seed)
    checked = all_values(sheet, digits, "mpmath", x)
    assert_agree(checked, all_values(sheet, digits, "arb", x), digits)
    assert_agree(checked, all_values(sheet, 2 * digits, "mpmath", x), digits)


def test_the_papers_20000_digits():
    sheet = Worksheet(500, "0.1")
    assert_agree(*({"Cmm": sheet.evalf("Cmm", 20000, engine=e)} for e in ENGINES), 20000)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("build", "expected"),
    [
        (lambda b: sympy.log(1 - sympy.tanh(b)), lambda: mpmath.log(2) - 1000),
        (
            lambda b: sympy.sqrt(2 + sympy.exp(-b)) - sympy.sqrt(2),
            lambda: mpmath.exp(-500) / 8**0.5,
        ),
        (lambda b: sympy.atanh(sympy.tanh(b)), lambda: 500),
        (lambda b: sympy.cosh(b) - sympy.sinh(b), lambda: mpmath.exp(-500)),
        (
            lambda b: sympy.Abs(sympy.sin(b)) + sympy.tan(b),
            lambda: mpmath.tan(500) - mpmath.sin(500),
        ),
        (lambda b: sympy.Max(sympy.pi, sympy.atan(b)), lambda: mpmath.pi),
        (lambda b: (1 - b) ** -101, lambda: mpmath.mpf(-499) ** -101),
        (lambda b: b ** Rational(1, 7) * 0.1, lambda: mpmath.root(500, 7) / 10),
        (lambda b: sympy.Min(sympy.log(b**2), 2 * sympy.log(b)), lambda: 2 * mpmath.log(500)),
    ],
)
def test_expressions_that_cancel_or_leave_the_listings_functions(build, expected, engine):
    value = Worksheet(500).evalf(build(Symbol("b")), engine=engine)
    assert abs(value / expected() - 1) < 1e-14


@pytest.mark.parametrize("engine", ENGINES)
def test_an_exact_zero_is_zero_and_a_disguised_one_is_never_noise(engine):
    sheet = Worksheet(500, "0.1")
    assert sheet.evalf("emm*C0mm - 1", engine=engine) == 0
    with pytest.raises(NoAnswerError, match="too close to 0"):
        sheet.evalf("B^2 - 50", engine=engine)
    with pytest.raises(NoAnswerError, match="singular"):
        sheet.evalf("1/(B^2 - 50)", engine=engine)
    with pytest.raises(NoAnswerError, match="complex"):
        sheet.evalf("(t - 0.1) * sqrt(B^2 - 50 - 1e-200)", engine=engine)


def test_subs_replaces_from_left_to_right():
    y, q = sympy.symbols("y q")
    assert Worksheet().evalf(subs(y + 10 * q, y=q, q=2)) == 22
    assert Worksheet().evalf(subs(y + 10 * q, q=2, y=q), q=5) == 25


@pytest.mark.parametrize("engine", ENGINES)
def test_the_callers_precision_is_neither_used_nor_changed(engine):
    expected = Worksheet(500, "0.1").evalf("Cp", 50, engine=engine)
    with mpmath.workdps(5), flint.ctx.workprec(10):
        assert Worksheet(500, "0.1").evalf("Cp", 50, engine=engine) == expected
        with pytest.raises(NoAnswerError):
            Worksheet("1.31", "0.9").evalf("yp", engine=engine, x=0)
        assert (mpmath.mp.dps, flint.ctx.prec) == (5, 10)
