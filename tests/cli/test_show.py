import shutil
import subprocess

import pytest

from hcr_maple import Worksheet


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
    export = cli("show", "--as", "maple").stdout
    assert "\ndenom :=" not in export  # MAPLE protects that name
    lines = [line.replace("denom_", "denom") for line in export.splitlines() if ":=" in line]
    formulas = dict(line.rstrip(":").split(" := ") for line in lines)
    changes = {name: text for name, text in formulas.items() if name not in ("N", "Digits", "c0")}
    value = Worksheet(500, "0.1", changes).evalf("t*ym", x="0.99")
    assert value == pytest.approx(0.311867729652350, abs=1e-15)


def test_show_refuses_an_unknown_name(refusal):
    assert "did you mean typ" in refusal("show", "typp")


@pytest.mark.skipif(not shutil.which("giac"), reason="needs Giac, from Debian's xcas")
def test_giac_gets_table_8_from_the_maple_export(cli, tmp_path):
    # At its prompt Giac takes no comments, and at 20000 digits it takes seconds.
    export = cli("show", "--as", "maple").stdout.replace("N := 20000", "N := 50")
    session = [
        "maple_mode(1);",
        "Digits := 50: b := 500: t := evalf(1/10):",
        *(line for line in export.splitlines() if not line.startswith("#")),
        "evalf(t*subs(x = 99/100, yp)); evalf(t*subs(x = 99/100, ym));",
    ]
    giac = subprocess.run(
        ["giac"], input="\n".join(session), cwd=tmp_path, capture_output=True, text=True, timeout=60
    )
    assert "error" not in (giac.stdout + giac.stderr).lower()
    for name, printed in (("yp", "0.314022890404343"), ("ym", "0.311867729652350")):
        ours = str(Worksheet(500, "0.1").evalf(f"t*{name}", 40, x="0.99"))[:32]
        assert ours.startswith(printed)
        assert ours in giac.stdout


def test_the_latex_keeps_products_apart(cli):
    assert r"\mathrm{Cmm} \cdot \mathrm{emm}" in cli("show", "tym", "--as", "latex").stdout


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
@pytest.mark.parametrize(
    ("arguments", "preamble"),
    [(["show"], ""), (["bounds", "--b", 30, "--t", 0.9, "--tol", 1e-7], r"\usepackage{amsmath}")],
)
def test_latex_can_be_input_and_stays_on_the_page(cli, tmp_path, arguments, preamble):
    (tmp_path / "part.tex").write_text(cli(*arguments, "--as", "latex").stdout, encoding="utf-8")
    page = rf"\documentclass{{article}}{preamble}\begin{{document}}\input{{part}}\end{{document}}"
    (tmp_path / "page.tex").write_text(page)
    command = ["pdflatex", "-interaction=nonstopmode", "page.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout
    assert b"Overfull" not in log
