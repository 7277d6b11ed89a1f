# %% [markdown]
# # Section 4: the deformed equation and its residue
#
# The listing's `RR` is R(y, q, C, ε), with `CC` for C and `ee` for ε.

# %%
from hcr_maple.repl import *

init_printing(use_latex="mathjax", mul_symbol=r"\,")  # a thin space between factors

# %% [markdown]
# ## From (4.3) to (4.4)
#
# Solving (4.1) gives the slope below, with B̃ = B/q. The second derivative is y'·dy'/dy.

# %%
G = y ** S("5/2") + (1 - ee) * CC * y - ee * CC**2 / sqrt(y)
slope = sqrt(2) * 2 * (B / q) / (1 + ee) * G
bracket = expand(2 * G * diff(G, y))
printed = (
    5 * y**4
    + 7 * (1 - ee) * CC * y ** S("5/2")
    - 2 * (4 * ee - 1 - ee**2) * CC**2 * y
    - ee * (1 - ee) * CC**3 / sqrt(y)
    - ee**2 * CC**4 / y**2
)
assert expand(bracket - printed) == 0
collect(bracket, y, factor)

# %% [markdown]
# ## The residue
#
# The paper equates resd/B² with R. The two differ by a positive factor, so every sign stands.

# %%
resd = slope * diff(slope, y) - 5 * B**2 * (y**4 - 1)
ratio = factor(expand(resd / B**2) / expand(RR))
assert ratio == 4 / (q * (1 + ee)) ** 2
ratio

# %% [markdown]
# ## Section 4.2
#
# R vanishes where all four arguments are 1, and falls there as C or ε rises.

# %%
ones = {y: 1, q: 1, CC: 1, ee: 1}
at_ones = [part.subs(ones) for part in (RR, diff(RR, CC), diff(RR, ee))]
assert at_ones[0] == 0 and max(at_ones[1:]) < 0
print("R, dR/dC, dR/dε:", *at_ones)
print("roots in ε:", solve(RR.subs({y: 1, q: 1, CC: 1}), ee))

# %% [markdown]
# The listing's longest formula, `ey`, is the root near 1 of R = r. Here it is at y = T.

# %%
assert simplify(RR.subs(ee, ey)) == r
series(ey.subs({y: T, q: 1, CC: 1, r: 0}), t, 0, 5)

# %% [markdown]
# ## Lemma 4.2
#
# `emin` and `emax` are its two polynomials, at s = t. The paper reads R ≥ 2 and R ≤ −2/3 off
# a plot.

# %%
low, high = (RR.subs({y: T, q: 1, CC: 1, ee: e}) for e in (emin, emax))
plot(low, high, (t, 0, 1), label=["R at emin", "R at emax"], legend=True, size=(5, 3))

# %% [markdown]
# With t = σ² both margins are polynomials, and Sturm's theorem counts their roots in [0, 1]. The
# first touches 0 at t = 0, and neither crosses it.

# %%
sigma = Symbol("sigma", positive=True)
for margin in (low - 2, -S("2/3") - high):
    polynomial = Poly(expand(unfold(margin).subs(t, sigma**2)), sigma).terms_gcd()[1]
    print("degree", polynomial.degree(), "with", polynomial.count_roots(0, 1), "roots")
    assert polynomial.count_roots(0, 1) == 0 and polynomial.eval(0) > 0
