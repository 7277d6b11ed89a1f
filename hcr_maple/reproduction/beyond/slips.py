"""Slips of notation and of cross-reference. They were found by reading, and assert nothing."""

# The place, what is printed, and what it should read
SLIPS = (
    ("Section 2.2, the two cases", "Λ ≥ 1.1 and Λ < 1.1", "Λ ≥ 1.5 and Λ < 1.5"),
    ("Proposition 2.5", "y₀(1) = y₀(1) = T", "y₀(1) = y(1) = T"),
    ("Section 4.1, after (4.2)", "Remark 2.2", "Section 2.3"),
    ("Lemma 4.2, twice", "R(s⁻¹, 1, C, r) = 0", "R(s⁻¹, 1, C, ε) = r"),
    ("Section 4.2, in dR/dq", "(1 + ee)²", "(1 + ε)²"),
    ("Section 4.2, after the gradient", "[0, T]", "[1, T]"),
    ("Section 5.1, the slope condition", "y_heat(y)", "y_heat'(y)/√2"),
    ("Proposition 5.2, the proof", "Proposition 2.4", "Proposition 2.5"),
    ("Section 5.2", "Proposition 3.2", "Lemma 3.1"),
    ("Equation (5.1)", "c₀ and ε₁₊", "c₊ and ε₊"),
    ("Section 6.1, after the proposition", "ũ₊", "ỹ₊"),
    ("Table 5, the line Dta", "the square inside the fraction", "the square outside, as in (3.9)"),
    ("Table 5, the last comment", "lower bound yp", "lower bound ym"),
)
