"""sympy for the listing. A step gives the right answer, stays unevaluated, or is refused."""
