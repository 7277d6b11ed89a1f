import runpy
import sys
from pathlib import Path

import jupytext
import pexpect
import pytest

from hcr_maple import Worksheet

WALK_THROUGHS = sorted((Path(__file__).parents[2] / "worksheets").glob("*.py"))


def test_show_gives_formula_place_and_inputs(cli):
    text = cli("show", "cmm").stdout
    assert "subs(LL = Lmm, zz = zmm, ccm)" in text
    assert "(2.4)" in text
    assert "ccm, Lmm, zmm" in text


@pytest.mark.parametrize("style", ["pretty", "latex", "maple", "python"])
def test_show_lists_every_line(cli, style):
    words = cli("show", "--as", style).stdout.replace(":", " ").split()
    assert set(Worksheet()) <= set(words)


def test_every_line_can_be_shown_in_80_columns(cli):
    for name in Worksheet():
        assert max(map(len, cli("show", name).stdout.splitlines())) <= 80, name


def test_the_listing_as_python_gives_table_8(cli):
    names = {"b": 500, "t": 0.1}
    exec(cli("show", "--as", "python").stdout, names)
    assert 0.1 * names["yp"](0.99) == pytest.approx(0.314022890404343, rel=1e-11)


def test_the_listing_as_maple_can_be_set_again(cli):
    lines = [line for line in cli("show", "--as", "maple").stdout.splitlines() if ":=" in line]
    formulas = dict(line.rstrip(":").split(" := ") for line in lines)
    changes = {name: text for name, text in formulas.items() if name not in ("N", "Digits", "c0")}
    value = Worksheet(500, "0.1", changes).evalf("t*ym", x="0.99")
    assert value == pytest.approx(0.311867729652350, abs=1e-15)


def test_show_refuses_an_unknown_name(refusal):
    assert "did you mean typ" in refusal("show", "typp")


@pytest.mark.parametrize(
    ("statement", "answer"),
    [
        ("simplify(RR.subs(ee, ey))", "r"),
        (
            "N(diff(typ, x)**2 - 2*tBp**2*(typ**5 - 2*typ**2 + 1/typ) + 1, x=0.5)",
            "1.00000000000000",
        ),
        ("print(unfold(unfold(L)))", "3*sqrt(10)*b*t**(3/2)/10"),
        ("dependents(emm)[-2:]", "['Cmm', 'tym']"),
        ("inputs(tym)", "['T', 'emm', 'Lmm', 'Cmm']"),
        ("N(t*ym, 14, x=0.99)", "0.31186772965235"),
        ("N(Dta, 12, b=1000, t=0.5)", "2.11414970751e-451"),
        ("len(str(N(B, 5000)))", "5001"),
        ("for k in (1, 2):\n    print(k, end='')\nprint()", "12"),
        ("len(claims) >= 60", "True"),
    ],
)
def test_the_shell_reads_a_pipe(cli, statement, answer):
    result = cli("shell", "--b", 500, "--t", 0.1, input=statement)
    assert (result.exit_code, result.stdout.strip()) == (0, answer)


def test_a_lines_name_shows_its_formula_and_value(cli):
    assert cli("shell", "--b", 500, "--t", 0.1, input="Lp").stdout.split("\n")[0] == "Lp = L3p"


def test_a_failed_statement_costs_no_other(cli):
    result = cli("shell", input="N(B)\n1 + 1")
    assert (result.exit_code, result.stdout) == (1, "2\n")
    assert "line 1" in result.stderr


@pytest.mark.parametrize(("hidden", "prompt"), [("nothing", r"In \[\d\]"), ("IPython", ">>> ")])
def test_the_shell_on_a_terminal(hidden, prompt, tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setenv("IPY_TEST_SIMPLE_PROMPT", "1")
    start = (
        f"import sys; sys.modules['{hidden}'] = None; from hcr_maple.cli.main import main; main()"
    )
    shell = pexpect.spawn(sys.executable, ["-c", start, "shell"], encoding="utf-8", timeout=60)
    shell.expect("Three things to try")
    shell.expect(prompt)
    shell.sendline("N(L, 5, b=500, t=0.1)")
    shell.expect_exact("15.000")
    shell.expect(prompt)
    shell.sendeof()
    shell.expect(pexpect.EOF)
    assert shell.wait() == 0


@pytest.mark.parametrize("path", WALK_THROUGHS, ids=lambda path: path.name)
def test_walk_throughs_run_and_open_as_notebooks(path, capsys):
    runpy.run_path(str(path), run_name="__main__")
    assert capsys.readouterr().out
    assert {cell.cell_type for cell in jupytext.read(path).cells} == {"markdown", "code"}
