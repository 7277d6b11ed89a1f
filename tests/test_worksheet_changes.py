"""`--set`: what it reads, and what it refuses."""

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hcr_maple import InputError, NoAnswerError, Worksheet

RUN = ("run", "--b", 500, "--t", 0.1)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.75", 0.75),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("1 - 2 - 3", -4),
        ("8/4/2", 1),
        ("t^(3/4)", 0.1**0.75),
        ("min(1.1, T, 3)", 1.1),
        ("arctanh(t) + cosh(sqrt(t))", mpmath.atanh(0.1) + mpmath.cosh(0.1**0.5)),
        ("subs(qq = 3, tL)", 5),
        ("tanh_iterate(2, 2)", mpmath.tanh(2 * mpmath.tanh(2))),
    ],
)
def test_arithmetic(text, value):
    assert Worksheet(500, "0.1", {"emm": text}).evalf("emm") == pytest.approx(value, rel=1e-14)


def test_a_replaced_template_reaches_the_lines_that_use_it():
    sheet = Worksheet(500, "0.1", {"c0": "LL/100"})
    assert sheet.evalf("cmin") == pytest.approx(0.1485, rel=1e-14)  # L is 15


def test_the_papers_suggestion_narrows_the_partial_gap(cli_json):
    printed, changed = cli_json(*RUN), cli_json(*RUN, "--set", "sss=t^(3/4)")
    assert changed["values"]["sss"] == "0.177827941003892"
    assert float(changed["gaps"]["partial"]["y"]) < float(printed["gaps"]["partial"]["y"])


@pytest.mark.parametrize(
    ("assignment", "message"),
    [
        ("emm=__import__('os').getcwd()", "unknown name __import__"),
        ("emm=t.real", "unexpected"),
        ("emm=[1][0]", "unexpected"),
        ("emm=lambda: 1", "unknown name"),
        ("emm=sin(t)", "unknown name sin"),
        ("emm=9^9^9^9", "1e300"),
        ("emm=exp(exp(exp(9)))", "1e300"),
        ("emm=1e999999999", "1e300"),
        ("emm=1/0", "division by zero"),
        ("emm=sqrt(-1)", "complex"),
        ("emm=0,75", "comma"),
        ("emm=", "ends too soon"),
        ("emm", "NAME=EXPR"),
        ("emmm=1", "did you mean emm"),
        ("emm=emm+1", "cycle: emm needs emm"),
        ("emm=emm", "cycle"),
        ("emm=Cmm", "cycle"),
        ("emm=typ", "leaves x without a value"),
        ("t=0.2", "given"),
        ("emm=" + "(" * 400 + "1" + ")" * 400, "nested"),
        ("emm=" + "1+" * 600 + "1", "1000 characters"),
    ],
    ids=lambda text: text[:30],
)
def test_refusals(refusal, assignment, message):
    text = refusal(*RUN, "--set", assignment)
    assert text.startswith("Error: --set ")
    assert message in text


@pytest.mark.parametrize("formula", ["T^T^T^T", "sqrt(t - 1)", "1/(T - 10)"])
def test_a_line_without_a_value_costs_only_the_lines_that_need_it(cli_json, formula):
    result = cli_json(*RUN, "--set", f"emm={formula}")
    assert result["undefined"]["Cmm"].startswith("emm is ")
    assert result["points"][0]["global_lower"] is None
    assert result["points"][0]["partial_lower"] == "0.311867729652350"


def test_a_product_of_long_fractions_can_be_shown(cli):
    result = cli(*RUN, "--set", "emm=0.73" + "*(1+1e-300)" * 30)
    assert "emm  0.730000000000000" in result.stdout


def test_sympy_never_writes_out_a_users_huge_power_or_nested_tanh():
    nested = "tanh(" * 35 + "t" + ")" * 35
    sheet = Worksheet(500, "0.1", {"emm": "t^1e100", "qmax": nested})
    assert sheet["emm"].is_Pow
    assert sheet["qmax"].count_ops() >= 35


TOKENS = [
    *"0129.+-*/^(),= tTxe",
    "1e300",
    "sqrt(",
    "exp(",
    "tanh(",
    "atanh(",
    "min(",
    "subs(",
    "ym",
]


@settings(max_examples=600)
@given(st.text() | st.lists(st.sampled_from(TOKENS), max_size=12).map("".join))
def test_any_text_gives_a_value_or_one_message(text):
    try:
        assert mpmath.isfinite(Worksheet(500, "0.1", {"emm": text}).evalf("emm"))
    except (InputError, NoAnswerError) as error:
        assert len(str(error).splitlines()) == 1
