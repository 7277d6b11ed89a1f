"""sympy for the listing, as the shell and `hcr_maple.repl` offer it.

The rule: every ordinary habit gives the right answer, stays visibly unevaluated, or says what it
needs.
"""
