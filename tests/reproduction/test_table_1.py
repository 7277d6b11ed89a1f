"""The two findings on Table 1, each against a method of its own."""

import mpmath
import paper_in_mpmath as plain
import pytest
from flint import arb, ctx
from scipy.integrate import solve_ivp

from hcr_maple import Worksheet
from hcr_maple.reproduction import published
from hcr_maple.reproduction.tables.shooting import Row, table_1
from hcr_maple.theory.fehlberg import rkf45

ROWS = [(b, t, printed) for b, t, _, printed, _ in published.TABLE_1]


@pytest.fixture(scope="module")
def third():
    return Row(*ROWS[2])


@pytest.mark.parametrize(("b", "t", "printed"), ROWS[:2])
def test_the_printed_error_is_below_that_of_the_upper_curve_alone(b, t, printed):
    row, B = Row(b, t, printed), float(b) * float(t) ** 1.5 / 5**0.5

    def length(start):
        ends = [start, 1.2, 2, 1 / float(t)]
        return mpmath.quad(lambda y: 1 / (B * mpmath.sqrt(2 * (y**5 - 5 * y + 4))), ends)

    assert length(1 + float(row.error_of_upper)) == pytest.approx(1, abs=1e-7)
    assert length(1 + float(printed) + 0.001) > 1  # so it ends higher, however that was rounded
    assert row.is_impossible
    assert not Row(b, t, "0.05").is_impossible


def test_rkf45_is_further_off_than_the_third_printed_error(third):
    assert third.is_within_rkf45 and not third.is_impossible
    with mpmath.workdps(40):
        true = float(plain.runge_kutta_error(mpmath.mpf(30), mpmath.mpf("0.7")))
    assert float(third.integrated("1e-19")) == pytest.approx(true, rel=1e-3)
    assert not Row("30", "0.7", "4.7e-9").is_within_rkf45


@pytest.mark.parametrize("tolerance", [1e-10, 1e-12, 1e-13])
def test_so_is_scipys_pair_of_the_same_orders(third, tolerance):
    B, Delta = (float(Worksheet(30, "0.7").evalf(name)) for name in ("B", "Dta"))

    def end(delta):
        def slope(x, y):
            return -B * (2 * ((y - 1) ** 2 * (y**3 + 2 * y**2 + 3 * y + 4) + delta)) ** 0.5

        return solve_ivp(slope, (0, 1), [1 / 0.7], rtol=tolerance, atol=tolerance).y[0, -1]

    true = float(third.error)
    assert abs(end(0) - end(Delta) - true) > abs(4.7e-11 - true)


@pytest.mark.parametrize("digits", [6, 10, 14])
def test_rkf45_has_an_error_in_proportion_to_its_tolerance(digits):
    with ctx.workprec(128):
        tolerance = arb(10) ** -digits
        assert abs(rkf45(lambda y: 1 + y * y, arb(0), tolerance) - arb(1).tan()) < 100 * tolerance


def test_the_report_has_both_findings():
    first, second, values = table_1().notes
    assert "0.035 and 0.038" in first and "0.0374" in first and "0.0410" in first
    assert "4.7e-11" in second and len(values.rows) == 5
