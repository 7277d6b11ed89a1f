"""Each kind of check proves a true statement and refuses a false neighbour of it."""

import mpmath
import pytest
from flint import arb, ctx
from hypothesis import given
from hypothesis import strategies as st
from sympy import (
    Float,
    Integral,
    Max,
    Poly,
    atanh,
    cosh,
    exp,
    hyper,
    log,
    oo,
    pi,
    sinh,
    sqrt,
    symbols,
    tanh,
)
from sympy import Rational as R

from hcr_maple.checks import (
    Argument,
    AtMost,
    Below,
    Case,
    Cite,
    Classical,
    Digits,
    Disproof,
    Envelope,
    Equal,
    Limit,
    Root,
    Rounded,
    Sample,
)
from hcr_maple.checks.enclosure import enclosure, shared_enclosure
from hcr_maple.checks.polynomials import is_positive
from hcr_maple.checks.trees import substituted
from hcr_maple.checks.wording import spelled_apart
from hcr_maple.claims.claim import Claim
from hcr_maple.claims.erratum import Erratum, Fault
from hcr_maple.claims.ledger import claims
from hcr_maple.claims.sections.s6_2_exponents import w_end
from hcr_maple.support.balls import to_mpf

a, b, t, x, y, delta, B = symbols("a b t x y delta B")
TINY = R(1, 10**20)
TRUE, FALSE = Below("true", 1, 2), Below("false", 2, 1)
UNKNOWN = Below("unknown", 0, Float(0.5))


def verdict(check):
    return check.run().verdict


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ((a + y) ** 2, a**2 + 2 * a * y + y**2),
        (sinh(2 * a), 2 * sinh(a) * cosh(a)),
        (tanh(atanh(t) + a), (t + tanh(a)) / (1 + t * tanh(a))),
        (sqrt(y + a) - sqrt(y), a / (sqrt(y + a) + sqrt(y))),
    ],
)
def test_an_identity_survives_no_change(left, right):
    assert verdict(Equal("", left, right)) == "proved"
    for wrong in (-right, right * (1 + TINY), right + TINY):
        assert verdict(Equal("", left, wrong)) == "refuted"


def test_an_error_below_the_precision_is_not_proved():
    assert verdict(Equal("", exp(a), exp(a) + R(1, 10**80))) == "undecided"


def test_an_identity_holds_only_on_its_domain():
    assert verdict(Equal("", sqrt(a**2), a)) == "proved"
    assert verdict(Equal("", sqrt(a**2), a, {a: (-1, 1)})) == "refuted"
    assert verdict(Equal("", sqrt(a**2), a, {a: (-TINY, 1)})) == "undecided"


def test_sides_without_a_real_value_prove_nothing():
    assert verdict(Equal("", log(-y), log(-y))) == "undecided"
    assert verdict(Below("", 0, sqrt(-y))) == "undecided"
    assert verdict(UNKNOWN) == "undecided"


@pytest.mark.parametrize(
    ("margin", "over"),
    [
        ((3 * x - 1) ** 2, {}),
        ((y - 1000) ** 2, {}),
        ((3 * sqrt(x) - 1) ** 2, {}),
        ((y * t - R(1, 3)) ** 2, {y: (1, 1 / t)}),
        ((exp(a) - 7) ** 2, {}),
    ],
)
def test_root_counting_sees_a_narrow_dip(margin, over):
    assert verdict(AtMost("", 0, margin, over)) == "proved"
    assert verdict(Below("", 0, margin, over)) != "proved"
    assert verdict(AtMost("", TINY, margin, over)) != "proved"


@pytest.mark.parametrize(
    ("term", "over"),
    [(log(-y), {}), (sqrt(x - R(1, 3)), {}), (1 / (3 * x - 1), {}), (1 / (x - 1), {x: 1})],
)
def test_a_term_without_a_value_does_not_cancel_out_of_an_inequality(term, over):
    assert verdict(Below("", term, term + 1, over)) == "undecided"
    assert verdict(AtMost("", term, term, over)) == "undecided"


def test_an_empty_range_decides_nothing():
    assert verdict(Below("", exp(x), 1, {x: (1, 0)})) == "undecided"
    assert verdict(Below("", 0, x, {x: (3, 2)})) == "undecided"


def test_a_number_of_a_case_cannot_become_a_variable():
    with pytest.raises(ValueError, match="only variables that are given"):
        Below("", y, 1 / t, {y: (1, 1 / t)}, Case("30", "0.9")).run()


def test_a_root_on_a_cut_and_a_pole_are_seen():
    assert not is_positive(
        (2 * x - 1) ** 2 + (2 * t - 1) ** 2, {x: (R(0), R(1)), t: (R(0), R(1))}, strict=True
    )
    assert not is_positive(1 / (3 * x - 1) ** 2, {x: (R(0), R(1))}, strict=False)


def test_irrational_numbers_are_not_rounded_in_the_claims_favour():
    assert verdict(Below("", y, sqrt(2) * y * R("0.7072"))) == "proved"
    assert verdict(Below("", y, pi, {y: (1, R("3.14159266"))})) != "proved"
    assert verdict(Below("", R("1.4142136"), sqrt(y), {y: (2, oo)})) != "proved"


@given(st.lists(st.integers(-9, 9), min_size=2, max_size=7).filter(any))
def test_root_counting_never_contradicts_sturm(coefficients):
    polynomial = Poly(coefficients, x)
    inside = polynomial.count_roots(0, 1) - (polynomial(0) == 0) - (polynomial(1) == 0)
    positive = bool(inside == 0 and polynomial(R(1, 2)) > 0)
    assert is_positive(polynomial.as_expr(), {x: (R(0), R(1))}, strict=True) == positive


@pytest.mark.parametrize("dip", [(R(1, 2), R(1, 3)), (R(1, 4), R(3, 8)), (R(2, 7), R(1, 3))])
def test_root_counting_in_several_variables_on_a_cut_and_off_it(dip):
    ranges = {t: (R(0), R(1)), x: (R(0), R(1)), y: (1 / t, oo)}
    bowl = (t - dip[0]) ** 2 + (x - dip[1]) ** 2
    assert is_positive(y * bowl + y / 1000, ranges, strict=True)
    assert not is_positive(y * bowl, ranges, strict=True)
    assert not is_positive(bowl - TINY, ranges, strict=False)


def test_root_counting_follows_the_ends_of_a_range():
    ranges = {t: (R(0), R(1)), x: (t, 1 / (2 - t))}
    assert is_positive((x - t) * (1 - x * (2 - t)), ranges, strict=True)
    assert not is_positive(x - t - TINY, ranges, strict=False)
    assert not is_positive(1 - TINY - x * (2 - t), ranges, strict=False)
    assert not is_positive(x + 1, {t: (R(0), R(1)), x: (R(0), 1 / (1 - 2 * t))}, strict=True)
    assert not is_positive(x, {x: (-t, R(1)), t: (R(0), R(1))}, strict=True)


def test_a_divisor_that_cancels_must_not_vanish():
    assert not is_positive((4 * x**2 - 1) / (2 * x - 1), {x: (R(0), R(1))}, strict=True)


def test_the_larger_of_two_numbers():
    assert verdict(Below("", R("0.49"), Max(x, 1 - x))) == "proved"
    assert verdict(Below("", R("0.51"), Max(x, 1 - x))) == "refuted"
    assert not enclosure(Max(1, log(x)))({x: arb(-1)}).is_finite()


def test_sharing_repeated_parts_keeps_the_value():
    part = tanh(x - a) / 3
    value = shared_enclosure(part**2 - sqrt(1 + part) / part)({x: arb(2), a: arb(1)})
    expected = mpmath.tanh(1) / 3
    assert float(value) == pytest.approx(expected**2 - mpmath.sqrt(1 + expected) / expected)


def test_subdivision_at_a_point_of_contact():
    over = {a: (0, R("0.2"))}
    assert "subdivision" in AtMost("", a - R("0.35") * a**3, tanh(a), over).run().how
    assert verdict(AtMost("", a - R("0.3") * a**3, tanh(a), over)) == "refuted"
    assert verdict(AtMost("", a - R("0.35") * a**3 + TINY, tanh(a), over)) != "proved"


def test_subdivision_finds_a_witness_between_the_sample_points():
    step = Below("", exp(-(10**6) * (x - R("0.37")) ** 2), R("0.99")).run()
    assert step.verdict == "refuted"
    assert step.witness.startswith(("at x = 0.37", "at x = 0.369"))


@pytest.mark.parametrize(
    ("printed", "expected"),
    [("3.141", "proved"), ("3.142", "proved"), ("3.143", "refuted"), ("-3.141", "refuted")],
)
def test_digits(printed, expected):
    assert verdict(Digits("", pi, printed)) == expected


def test_our_own_digits_must_be_rounded_correctly():
    assert verdict(Rounded("", pi, "3.142")) == "proved"
    assert verdict(Rounded("", pi, "3.141")) == "refuted"


@pytest.mark.parametrize(
    ("ball", "text"),
    [
        ("0.75", "0.75"),
        ("0.99999999 +/- 1e-12", "1.00000"),
        ("3.14159 +/- 0.002", "3.14"),
        ("0 +/- 0.25", "between −0.26 and 0.26"),
    ],
)
def test_a_witness_shows_only_the_digits_of_its_ball(ball, text):
    assert spelled_apart(arb(ball), arb(7)) == (text, "7")


zz, LL, ee = symbols("zz LL ee")


@pytest.mark.parametrize(
    ("check", "witness"),
    [
        (
            Equal("", zz**2, 2 * LL, {zz: 3, LL: R(1, 4)}),
            "at ζ = 3 and Λ = 0.25, ζ^2 is 9, but 2·Λ is 0.5",
        ),
        (Below("", 0, -3 * ee, {ee: R(1, 4)}), "at ε = 0.25, −3·ε is −0.75, which is below 0"),
        (Below("", ee, 1, {ee: 1}), "at ε = 1, ε is 1, which is equal to 1"),
        (
            AtMost("", b, sqrt(b), {b: 10**6}, names=("the rate", "its root")),
            "at b = 1e6, the rate is 1e+6, but its root is 1000",
        ),
        (Digits("", pi, "3.10"), "π is 3.14159, but the printed value is 3.10"),
        (Rounded("", pi, "3.141"), "π is 3.14159, but the value that we state is 3.141"),
        (Limit("", 1 / (1 + zz), zz, oo, 1), "as ζ → ∞, 1/(1 + ζ) tends to 0, and not to 1"),
        (
            Sample("", TRUE, Below("", B, 7, case=Case("500", "0.1"))),
            "at b = 500 and t = 0.1, B is 7.07107, which is above 7",
        ),
    ],
)
def test_a_witness_names_both_sides_in_the_papers_symbols(check, witness):
    step = check.run()
    assert step.how == step.witness == witness


def test_a_long_side_is_called_by_its_place():
    long = sum(zz**n for n in range(20))
    assert "the left side is" in Equal("", long, zz).run().witness


def test_the_witness_against_an_envelope_names_the_bound_and_the_solution():
    witness = Envelope("ym", Case("30", "0.9")).run().witness
    assert "the lower bound t·y₋(1 − x) is 0.95" in witness
    assert "but the solution u(x) is 0.94" in witness


@pytest.mark.parametrize("degree", [5, 40, 90])
@pytest.mark.parametrize("ends", [(R(0), R(1)), (R(-2, 7), R(5, 3)), (R(1, 5), R(3, 4))])
def test_root_counting_on_a_long_polynomial(degree, ends):
    ranges, middle = {x: ends, t: (R(0), R(1))}, sum(ends) / 2
    bowl = (x - middle) ** 2 * (1 + t * x ** (2 * degree))
    assert is_positive(bowl + R(1, 100), ranges, strict=True)
    assert not is_positive(bowl - TINY, ranges, strict=False)
    assert is_positive((ends[1] - x) * (1 + t * x ** (2 * degree)), ranges, strict=True)
    assert not is_positive(ends[1] - x - TINY * (1 + x ** (2 * degree)), ranges, strict=False)


def test_substituting_without_simplifying_keeps_the_value():
    part = 1 + sqrt(x) / (x + a) ** 2
    expr, values = part**3 - exp(x) * part, {x: t**2, a: R(2)}
    assert substituted(expr, values).subs(t, 3).doit().equals(expr.xreplace(values).subs(t, 3))


def test_digits_of_a_function_are_refused():
    with pytest.raises(ValueError, match="needs a value"):
        Digits("", x, "0.5").run()


def test_limits_and_series():
    assert verdict(Limit("", (tanh(a) - a + a**3 / 3) / a**3, a, 0, 0)) == "proved"
    assert verdict(Limit("", (tanh(a) - a - a**3 / 3) / a**3, a, 0, 0)) == "refuted"
    assert verdict(Limit("", t + b * sqrt(a), a, 0, t)) == "proved"
    assert verdict(Limit("", 1 + a * sqrt(1 / a), a, 0, 1)) == "proved"
    assert verdict(Limit("", 1 + a**2 * (1 / a) ** R(5, 2), a, 0, 1)) == "refuted"
    assert verdict(Limit("", 1 + a + 1 / a, a, 0, 1)) == "refuted"
    assert verdict(Limit("", 1 + a + 1 / a, a, oo, 1)) == "refuted"
    assert verdict(Limit("", 1 + a * exp(1 / a), a, 0, 1)) == "refuted"
    assert verdict(Limit("", exp(a) / a, a, oo, oo)) == "proved"
    assert verdict(Limit("", a / exp(a), a, oo, oo)) == "refuted"
    assert verdict(Limit("", -exp(a), a, oo, oo)) == "refuted"


@pytest.mark.parametrize(
    ("expr", "variable", "to", "value"),
    [
        (1 / (1 + (a - 1) ** 2 * y), y, oo, 0),
        ((a - 1 + x) / (a - 1 + 2 * x), x, 0, 1),
        (x**2 / ((a - 1) ** 2 * x + x**2), x, 0, 0),
        (exp((a - 1) * y), y, oo, 0),
    ],
)
def test_a_limit_that_fails_for_one_parameter_is_not_proved(expr, variable, to, value):
    assert verdict(Limit("", expr, variable, to, value)) == "undecided"


def test_a_limit_keeps_to_positive_values():
    with pytest.raises(ValueError, match="negative point"):
        Limit("", sqrt(a**2), a, -1, -1).run()


def limits_in(checks):
    for check in checks:
        yield from [check] if isinstance(check, Limit) else limits_in(getattr(check, "parts", ()))


def test_sympy_is_right_about_every_limit_of_the_audit():
    stated = [c for claim in claims().values() for c in (claim, claim.correction) if c]
    limits = list(limits_in(check for claim in stated for check in claim.checks))
    assert len(limits) > 20
    with ctx.workprec(20_000):
        for limit in limits:
            values = dict.fromkeys(limit.expr.free_symbols, arb(3) / 7)
            values |= dict.fromkeys(symbols("T zz"), arb(7) / 3)
            far = arb(2000) if limit.expr.has(exp) else arb(10) ** 300
            values[limit.variable] = far if limit.to == oo else 1 / far
            near = enclosure(limit.expr)(values)
            if limit.value == oo:
                assert near > 500, limit.what
            else:
                assert abs(near - enclosure(R(1) * limit.value)(values)) < 1e-3, limit.what


def test_what_the_balls_cannot_enclose_has_no_value():
    pole = Root(1 / (3 * a - 1), a, R(0), R(1))
    other_series = hyper((R(1, 2),), (R(1, 3), R(3)), R(1, 2))
    nested = Integral(exp(Integral(1 / (1 + (a * x) ** 2), (a, 0, 1))), (x, 0, 1))
    for expr in (pole, other_series, nested):
        assert verdict(Below("", 0, expr)) == "undecided"


def test_integrals_and_roots():
    assert verdict(Digits("", 4 * Integral(1 / (1 + a**2), (a, 0, 1)), "3.141592653")) == "proved"
    assert verdict(Digits("", Root(a**2 - 2, a, R(0), R(2)), "1.41421356237")) == "proved"
    assert verdict(Below("", 0, Root(a**2 - 9, a, R(0), R(2)))) == "undecided"
    assert verdict(Below("", 0, Integral(sqrt(a), (a, -1, 1)))) == "undecided"


def test_the_closed_form_for_w_against_quadrature():
    with ctx.workprec(128):
        end = to_mpf(enclosure(w_end(R(-2)))({b: arb(10)}))
    with mpmath.workdps(30):
        k = 10 * mpmath.sqrt(mpmath.mpf(2) / 5)
        length = mpmath.quad(lambda w: (w**5 + (1 + 1.5 * k) ** -2) ** -0.5, [end, 0.4, 1])
        assert abs(length - k) < 1e-14


def test_a_case_gives_the_listing_and_the_solution():
    case = Case("500", "0.1")
    assert verdict(Digits("", B, "7.07", case=case)) == "proved"
    assert verdict(Below("", delta, symbols("Dta"), case=case)) == "proved"
    assert verdict(Below("", symbols("Dta"), delta, case=case)) == "refuted"


def test_an_envelope_moved_just_past_the_solution():
    assert verdict(Envelope("typ", Case("500", "0.1"))) == "proved"
    moved = {"typ": "tanh(atanh(t^(3/2)) + 3/2*sqrt(2)*tBp*(1 - x))^(-2/3) - 1e-20"}
    assert verdict(Envelope("typ", Case("500", "0.1", moved))) == "refuted"


@pytest.mark.parametrize(
    ("parts", "argument", "disproof", "sample"),
    [
        ((TRUE, TRUE), "proved", "refuted", "sampled"),
        ((TRUE, FALSE), "undecided", "undecided", "refuted"),
        ((TRUE, UNKNOWN), "undecided", "undecided", "undecided"),
        ((Sample("", TRUE),), "undecided", "undecided", "sampled"),
        ((), "undecided", "undecided", "undecided"),
    ],
)
def test_what_a_part_means_for_the_whole(parts, argument, disproof, sample):
    assert verdict(Argument("", *parts)) == argument
    assert verdict(Disproof("", *parts, witness="here")) == disproof
    assert verdict(Sample("", *parts)) == sample


def claim_of(*checks, **more):
    return Claim("id", "where", "statement", lambda: iter(checks), **more)


def test_only_a_proved_claim_can_be_cited():
    assert verdict(Cite(claim_of(TRUE))) == "proved"
    for other in (claim_of(FALSE), claim_of(Sample("", TRUE)), claim_of()):
        assert verdict(Cite(other)) == "undecided"


@pytest.mark.parametrize(
    ("checks", "basis"),
    [
        ((TRUE, TRUE), "machine"),
        ((TRUE, Classical("", TRUE)), "classical"),
        ((Classical("", Argument("", TRUE)),), "deduction"),
        ((TRUE, Cite(claim_of(Argument("", TRUE)))), "deduction"),
        ((Argument("", TRUE), Sample("", TRUE)), "instances"),
        ((Argument("", TRUE), Sample("", TRUE, FALSE)), "machine"),  # the witness needs no prose
        ((TRUE, Disproof("", TRUE, witness="here")), "deduction"),
    ],
)
def test_the_basis_follows_from_the_steps(checks, basis):
    assert claim_of(*checks).check().basis == basis


def test_an_erratum_has_no_say_in_the_verdict():
    result = claim_of(TRUE, erratum=Erratum(Fault.MISPRINT, "none"), correction=claim_of()).check()
    assert (result.verdict, result.fault, result.correction) == ("proved", None, None)
