"""The paper's claims, each with a check that can fail. docs/mathematics/audit.md gives the method.

`checks` is the part that has to be trusted, `sections` states the claims, `ledger` runs them,
`plan` spreads them over the cores, and `findings` sums up their results.
"""
