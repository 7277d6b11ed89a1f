import csv
import io
from fractions import Fraction

import mpmath
import paper_in_mpmath as plain
import pytest
from flint import arb, ctx
from mpmath import mpf

from hcr_maple import InputError, NoAnswerError, solve
from hcr_maple.theory import ZeroLimit
from hcr_maple.theory.taylor import March


@pytest.mark.parametrize(
    ("b", "r", "x"),
    [("10", "-3", "1"), ("10", "-2", "1"), ("1e12", "-3.3", "0.5"), ("0.01", "5", "1")],
)
def test_w_agrees_with_quadrature(b, r, x):
    value = ZeroLimit(b, 40).w(x, r)
    with mpmath.workdps(55):
        assert mpmath.almosteq(value, plain.w(mpf(b), mpf(r), mpf(x), value), 1e-40, 0)


def test_the_taylor_method_alone_has_all_its_digits():
    with ctx.workprec(200):
        value = March(Fraction(10), Fraction(0), (1 + arb(90).sqrt()) ** -2).excess(Fraction(1))
    with mpmath.workdps(65):
        assert value < 0
        assert abs(mpf(value) - plain.w(10, -2, 1)) < 1e-55


@pytest.mark.parametrize("b", ["1e-6", "1", "10", "1e12"])
def test_the_envelopes_enclose_the_exact_solution(b):
    limit, exact = ZeroLimit(b, 30), solve(b, 0, 30)
    r_lower, r_upper = limit.enclosing_exponents
    for x in ("0.3", "1"):
        lower, upper = limit.w(x, r_lower), limit.w(x, r_upper)
        assert lower < exact.u(x) < upper < limit.w(x) < limit.envelope(x)


def test_the_separating_exponent_gives_the_exact_solution():
    limit = ZeroLimit(10, 300)
    assert abs(limit.w(1, limit.separating_exponent)) < mpf(10) ** -299


def test_rho_approaches_its_limit():
    """Scaling w makes k γ^0.3 tend to Beta(1/5, 3/10)/5, and ρ's correction is a 1/ln b."""
    b, rho = 1e12, float(ZeroLimit("1e12").rho)
    limit = 10 / 3 * mpmath.log(0.3 * mpmath.beta(0.2, 0.3))
    assert rho == pytest.approx(limit * mpmath.log(b) / mpmath.log(0.9**0.5 * b), rel=1e-10)


def test_exponents_out_of_reach():
    with pytest.raises(NoAnswerError, match="ends before"):
        ZeroLimit(10).w(1, 0)
    with pytest.raises(InputError, match=r"^r "):
        ZeroLimit(10).w(1, "-1e200")
    with pytest.raises(InputError, match=r"^b "):
        ZeroLimit(1).w_by_rule(1)


def test_run_reports_section_6_1(cli_json):
    result = cli_json("run", "--b", 10, "--t", 0, "--x", 1, "--x", "1/2", "--digits", 30)
    values, (cold, middle) = result["values"], result["points"]
    assert (values["r_lower"], values["r_upper"]) == ("-2.136804", "-2.136805")  # Example 6.3
    assert (cold["x"], middle["x"]) == ("1", "0.5")
    assert middle["global_lower"] is middle["partial_upper"] is middle["partial_lower"] is None
    with mpmath.workdps(45):
        base, third = 1 + mpmath.sqrt(90), mpf(1) / 3
        assert values["Gamma"] == mpmath.nstr(base ** (-10 * third), 30, min_fixed=-9)
        assert cold["global_upper"] == values["max_error"] == mpmath.nstr(base ** (-2 * third), 30)
        assert middle["w"] == mpmath.nstr(plain.w(10, -10 * third, 0.5, 0.3), 30, strip_zeros=False)


def test_run_in_the_other_formats(cli, tmp_path):
    table = cli("run", "--b", 10, "--t", 0, "--x", 1, "--digits", 4, "--plot", tmp_path / "u.png")
    assert "Section 6.1" in table.stdout
    assert "0.2087" in table.stdout
    assert (tmp_path / "u.png").read_bytes().startswith(b"\x89PNG")
    text = cli("run", "--b", 10, "--t", 0, "--x", 1, "--digits", 3, "--format", "csv").stdout
    [row] = csv.DictReader(io.StringIO(text))
    assert (row["w"], row["global_lower"]) == ("0.193", "")


def test_run_refuses_too_many_digits(refusal):
    assert "1 to 2000" in refusal("run", "--b", 10, "--t", 0, "--digits", 2001)
