"""Named lines of sympy expressions, and their evaluation. Nothing here knows about heat."""
