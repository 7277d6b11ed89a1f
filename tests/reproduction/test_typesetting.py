import re
from pathlib import Path

import pytest

from hcr_maple.reproduction.markup import latex, markdown

FIGURES = Path(__file__).parents[2] / "figures"


@pytest.mark.parametrize(
    ("text", "typeset"),
    [
        ("At ρ = 0.35, c_ρ² is 1.5.", r"At $\rho = 0.35$, $c_{\rho}^{2}$ is 1.5."),
        ("ỹ₊ ≤ √(1 + (y − 1)²)/√2", r"$\tilde y_{+} \le \sqrt{1 + (y - 1)^{2}}/\sqrt{2}$"),
        ("b^(−2/3) or T^1.25.", r"$b^{-2/3}$ or $T^{1.25}$."),
        ("y_RK+ − y_RK−", r"$y_{\mathrm{RK+}} - y_{\mathrm{RK-}}$"),
        ("1e-9 and −3.4e−10", r"$10^{-9}$ and $-3.4\cdot 10^{-10}$"),
        ("|r| < t*", r"$\vert r\vert < t^{\ast}$"),
        ("Tables 6 to 8 (read as: for B → ∞)", r"Tables 6 to 8 (read as: for $B \to \infty$)"),
        ("By (2.8) c lies in (0, 1).", r"By (2.8) $c$ lies in $(0, 1)$."),
        ("the angle a is a ratio", r"the angle $a$ is a ratio"),
        ("ym has sss = t, and `x*y`", r"`ym` has $\mathtt{sss} = t$, and `x*y`"),
        ("ym's rounds and y'", r"`ym`'s rounds and $y'$"),
        ("0.3·Beta(1/5, 3/10)", r"$0.3\cdot \mathrm{Beta}(1/5, 3/10)$"),
        ("tanh Y and Padé's rule", r"$\tanh Y$ and Padé's rule"),
    ],
)
def test_formulas_are_found_and_typeset(text, typeset):
    assert markdown(text) == typeset


def test_latex_has_the_same_formulas():
    assert latex("50% of ρ₋ < 1e6 in tym") == r"50\% of $\rho_{-} < 10^{6}$ in \texttt{tym}"


def test_a_sign_without_a_latex_form_is_refused():
    with pytest.raises(ValueError, match="no LaTeX form"):
        markdown("x ⊕ y")


@pytest.mark.parametrize("name", ["README.md", "errata.md"])
def test_the_pages_are_fit_for_github_and_for_a_phone(name):
    for line in (FIGURES / name).read_text(encoding="utf-8").splitlines():
        prose, formulas = (re.sub("`.*?`", "", line).split("$")[first::2] for first in (0, 1))
        assert len(prose) == len(formulas) + 1, line
        assert line.startswith("#") or " ".join(prose).replace("é", "e").isascii(), line
        for formula in formulas:
            # Markdown would take these for a cell's end, for italics, or for an escaped sign.
            assert not re.search(r"[|*]|\W_|\\\W|^ | $", formula), formula
            assert not re.search(r"(?<![\\{A-Za-z])[A-Za-z][a-z]{2}", formula), (
                f"a word in {formula}"
            )
        assert not line.startswith("|") or line.count("|") <= 6, line
