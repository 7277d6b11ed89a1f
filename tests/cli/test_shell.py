import sys

import pexpect
import pytest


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
    shell.sendline("N(typ)")
    shell.expect("Error: .*needs a value for b, t, x")
    assert "Traceback" not in shell.before
    shell.expect(prompt)
    shell.sendeof()
    shell.expect(pexpect.EOF)
    assert shell.wait() == 0


def test_the_shell_takes_set(cli, cli_json):
    given = ("--b", 500, "--t", 0.1, "--set", "emm=0.75")
    [point] = cli_json("run", *given, "--x", 0.01)["points"]
    result = cli("shell", *given, input="N(t*tym, x=0.99)\nunfold(emm)")
    assert result.stdout.split() == [point["global_lower"], "3/4"]
    assert "Replaced: emm := 3/4" in result.stderr


def test_a_pipe_folds_no_number(cli):
    result = cli("shell", "--b", 500, "--t", 0.1, input="N(Cp, 200)\nN([B, tBp], 100)")
    assert [len(line) for line in result.stdout.splitlines()] == [202, 206]


def test_a_warning_is_one_line(cli):
    result = cli("shell", "--b", 500, "--t", 0.1, input="N(Cp - 1/3, 30)")
    assert result.exit_code == 0
    assert result.stderr.splitlines()[-1].startswith("Warning: the float 0.333333333333333 limits")


def test_claims_are_found_in_any_case_and_can_be_checked(cli):
    result = cli("shell", input="print(claims['l4.2'].check().verdict)\nclaims['L4.3']")
    assert result.stdout == "proved\n"
    assert "names no claim" in result.stderr
