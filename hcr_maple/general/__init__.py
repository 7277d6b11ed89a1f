"""Any equation of second order with one condition at each end, solved with proved digits.

Nothing here knows of heat. `guess/` proposes curves, and `proof/` decides whether they hold a
solution between them. docs/mathematics/bvp-proof.md gives the argument.
"""
