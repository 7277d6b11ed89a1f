"""The graph against the paper, and against a plain script of the listing."""

from fractions import Fraction

import mpmath
import pytest
import sympy

from benchmarks.plain_listing import listing as plain_listing
from hcr_maple import InputError, NoAnswerError, Worksheet

TABLE_5_NAMES = """
N Digits b t sss B T L BB TT tL c0 ccm ccp C ZZ RR nom denom ey mxder qqss maxders
maxdert minder qmin emax emin tqp tBp typ emm cmin C0mm Dta qqq qmm Lmm zmm cmm Cmm tym qqp e1p q1p
L1p z1p c1p C1p R1 e2p q2p L2p z2p c2p C2p R2 e3p q3p L3p z3p c3p C3p ep qp Cp Lp yp qmax ccmin
CCmax CCmin qtm qsm ee0m qq0m LL0m zz0m cc0m CC0m ee1m qq1m LL1m zz1m cc1m CC1m em qqmm Cm Lm ym"""
ENGINES = ["mpmath", "arb"]


def test_every_assignment_is_a_line_in_the_listings_order():
    assert list(Worksheet()) == TABLE_5_NAMES.split()


@pytest.mark.parametrize("sheet", [Worksheet(), Worksheet(500, 0.1, {"emm": "0.75"})], ids=repr)
def test_no_line_holds_a_float(sheet):
    assert not any(sheet[name].atoms(sympy.Float) for name in sheet)
    assert not any(sheet.line(name).expr.atoms(sympy.Float) for name in sheet)


def test_parameters_are_substituted_exactly():
    sheet = Worksheet(500, 0.1)
    assert (sheet["t"], sheet["B"]) == (sympy.Rational(1, 10), 5 * sympy.sqrt(2))
    assert Worksheet()["T"] == 1 / sympy.Symbol("t")


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("b", "t"), [(500, "0.1"), (70, "0.1"), (30, "0.9"), (10, "0.3")])
def test_agreement_with_the_plain_script(b, t, engine):
    sheet = Worksheet(b, t)
    with mpmath.workdps(200):
        numbers, envelopes = plain_listing(b, t)
        assert len(numbers) > 40
        for name, expected in numbers.items():
            assert abs(sheet.evalf(name, 60, engine=engine) / expected - 1) < 1e-60, name
        for name, y in envelopes.items():
            value = sheet.evalf(name, 60, engine=engine, x="0.99")
            assert abs(value / y(mpmath.mpf("0.99")) - 1) < 1e-60, name


@pytest.mark.parametrize("engine", ENGINES)
def test_dta_keeps_its_digits(engine):
    assert mpmath.nstr(Worksheet(1000, "0.5").evalf("Dta", 12, engine=engine), 12) == (
        "2.11414970751e-451"
    )
    for b in (10**6, 10**12):
        sheet = Worksheet(b, "0.5")
        with mpmath.workdps(70):  # coth(z)^(2/3) − 1 is (4/3)·exp(−2z) to far more than 70 digits
            t, B = mpmath.mpf("0.5"), b / mpmath.sqrt(40)
            q = mpmath.sqrt((1 - t**3) * (5 + t**3) / (5 * (1 - t**4)))
            z = mpmath.atanh(t**1.5) + 1.5 * mpmath.sqrt(2) * B / q * 0.75
            expected = (4 * mpmath.exp(-2 * z) / 3 / (0.25 * mpmath.sqrt(2) * B)) ** 2
            assert abs(sheet.evalf("Dta", 40, engine=engine) / expected - 1) < 1e-40


def test_c0_is_thirty_steps_and_not_the_fixed_point():
    c = mpmath.mpf(1)
    for _ in range(30):
        c = mpmath.tanh(c)
    assert Worksheet().evalf("c0", LL=1) == pytest.approx(c, rel=1e-13)
    slope = Worksheet()["c0"].diff("LL")
    step = Fraction(1, 10**20)
    high, low = (Worksheet().evalf("c0", 50, LL=1 + side * step) for side in (1, -1))
    assert Worksheet().evalf(slope, LL=1) == pytest.approx((high - low) / 2e-20, rel=1e-13)


def test_inputs_and_dependents():
    sheet = Worksheet()
    assert sheet.inputs("mxder") == ["Dta"]
    assert sheet.variables("ZZ") == ["cc", "ee"]
    assert sheet.dependents("emm") == ["C0mm", "qqq", "qmm", "Lmm", "zmm", "cmm", "Cmm", "tym"]
    assert sheet.line("ccm").place == "(2.4)"


def test_unfolding_reaches_b_and_t_and_keeps_the_value():
    general, sheet = Worksheet(), Worksheet(500, "0.1")
    expr = general["Dta"]
    for _ in range(3):
        expr = general.unfold(expr)
    assert {symbol.name for symbol in expr.free_symbols} == {"b", "t"}
    assert sheet.evalf(expr, 30) == pytest.approx(sheet.evalf("Dta", 30), rel=1e-15)


def test_steps_go_where_unfolding_would_be_too_large():
    sheet, expr = Worksheet(), sympy.Symbol("Cp")
    with pytest.raises(InputError, match="steps"):
        for _ in range(20):
            expr = sheet.unfold(expr)
    known = {"b", "t"}
    for step in reversed(sheet.steps("Cp")):
        assert {symbol.name for symbol in step.rhs.free_symbols} <= known
        known.add(step.lhs.name)
    assert "Cp" in known


def test_a_complex_line_is_named():
    with pytest.raises(NoAnswerError, match="yp is complex"):
        Worksheet("1.31", "0.9").evalf("t*yp", x=0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Worksheet(500, 0), "t '0'"),
        (lambda: Worksheet().evalf("B"), "needs a value"),
        (lambda: Worksheet(1, 0.5).evalf("typ"), "needs a value for x"),
        (lambda: Worksheet(1, 0.5).evalf("B", 100001), "100000"),
        (lambda: Worksheet(1, 0.5).evalf("B", engine="float"), "mpmath, arb"),
        (lambda: Worksheet(1, 0.5).evalf("B", t=0.2), "is a line"),
        (lambda: Worksheet()["Cpp"], "did you mean Cp"),
    ],
)
def test_misuse_is_explained(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_sympys_lambdify_takes_an_implementation_of_the_nested_tanh():
    modules = [{"tanh_iterate": lambda slope, count: slope + count}, "math"]
    assert sympy.lambdify(sympy.Symbol("LL"), Worksheet()["c0"], modules)(2) == 32
