# %% [markdown]
# # Section 5: the lower envelopes and the partial upper one
#
# The listing's x is 1 at the hot end. Numbers are for Table 8's case.

# %%
from hcr_maple.repl import *

init_printing(use_latex="mathjax", mul_symbol=r"\,")  # a thin space between factors

case = {b: 500, t: 0.1}

# %% [markdown]
# ## The slope condition of Section 5.1
#
# An envelope is steeper than the solution at y wherever its q is below q(y, ε, C), which is the
# listing's `qqss` at `ss` = 1/y.

# %%
G = y ** S("5/2") + (1 - ee) * CC * y - ee * CC**2 / sqrt(y)
steepness = 2 * G / (1 + ee) / sqrt(y**5 - 5 * y + 4 + Dta)
assert (steepness**2).equals(qqss.subs(ss, 1 / y) ** 2)
qqss

# %% [markdown]
# ## Proposition 5.1
#
# With the text's ε = 0.75, and the largest q and C that it allows, R is 0 at y = 1 and then rises.

# %%
worst = RR.subs({q: S("11/10"), ee: S("3/4"), CC: S("4/3")})
assert worst.subs(y, 1) == 0
plot(worst, (y, 1, 1.5), ylabel="R", size=(5, 3))

# %% [markdown]
# The listing has ε = 0.73. Substituting for `emm` changes every line that rests on it.

# %%
print(*dependents(emm))
for e in (emm, 0.75):
    print(f"ε = {N(e, 2)}: u(0.01) >=", N(t * tym.subs(emm, e), x=0.99, subs=case))

# %% [markdown]
# ## Proposition 5.2
#
# The first round's q changes its sign where t^(3/4)·`emax` = `emin`. Beyond that t, which is past
# the t ≤ 2/3 that the paper is interested in, `ym` is no lower bound.

# %%
[edge] = solve(t ** S("3/4") * emax - emin, t)
print("t* =", N(edge, 20))
assert N(qq0m, b=30, t=0.7667) > 0 > N(qq0m, b=30, t=0.7668)
hcr_maple.verify(30, "0.7668")

# %% [markdown]
# ## Proposition 5.3
#
# ε is the root of R at the starting values. Each round then moves q against the residue at T.

# %%
assert N(RR, y=T, q=qmin, CC=cmin, ee=e1p, subs=case) == 0
last = RR.subs({y: T, q: qp, CC: Cp, ee: ep})
Matrix([N([q1p, q2p, qp], 10, subs=case), N([R1, R2, last], 10, subs=case)]).T

# %% [markdown]
# ## The listing's last line, and Table 8

# %%
gaps = [gap.subs(case) for gap in (typ - tym, yp - ym)]
plot(*gaps, (x, 0.9, 1), label=["typ − tym", "yp − ym"], legend=True, size=(5, 3))

# %%
exact = hcr_maple.solve(500, "0.1", 18)
for place in (S(10) ** -k for k in (2, 4, 6, 8, 10)):
    lower, upper = N([t * ym, t * yp], 18, x=1 - place, subs=case)
    print(f"{float(place):<7g}", lower, Float(exact.u(place)), upper)
    assert lower < exact.u(place) < upper
