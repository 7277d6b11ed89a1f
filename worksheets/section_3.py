# %% [markdown]
# # Section 3: the global upper envelope
#
# The listing works with y(x) = u(1 − x)/t, so **its x is 1 at the hot end**. Lines such as `B` and
# `tqp` print as names, and know how they depend on b and t.

# %%
from hcr_maple.repl import *

init_printing(use_latex="mathjax", mul_symbol=r"\,")  # a thin space between factors

# %% [markdown]
# ## From u to y, (3.3)
#
# With u = t·y the equation is y'' = 5B²(y⁴ − 1). The first integral gives it back, by
# y'' = y'·dy'/dy.

# %%
delta = Symbol("delta")
assert (b**2 * ((t * y) ** 4 - t**4) / t).equals(5 * B**2 * (y**4 - 1))
slope = sqrt(2) * B * sqrt(y**5 - 5 * y + 4 + delta)
factor(slope * diff(slope, y))

# %% [markdown]
# ## The exponent r₀ of Section 3.1
#
# The numerator vanishes to second order at y = 1 for every r, and to third order for r₀ alone.

# %%
numerator = -5 * y + 4 + 2 * y ** (S("5/2") - r) - y ** (-2 * r)
assert numerator.subs(y, 1) == 0 and simplify(diff(numerator, y).subs(y, 1)) == 0
exponents = solve(diff(numerator, y, 2).subs(y, 1), r)
assert sqrt(10) - S("5/2") in exponents
FiniteSet(*exponents)

# %% [markdown]
# ## The factor (3.8)
#
# `tqp` makes the two sides of (3.7) equal at y = T, for C = 1. It falls from 1 to √0.9.

# %%
residue = tBp**2 * (5 * y**4 - 4 * y - y**-2) - 5 * B**2 * (y**4 - 1)
assert simplify(residue.subs(y, T)) == 0
assert (limit(tqp, t, 0), limit(tqp, t, 1)) == (1, sqrt(S("9/10")))
series(tqp, t, 0, 6)

# %% [markdown]
# ## Lemma 3.1
#
# `typ` solves its own equation and ends at T. Its residue is negative, so it is an upper bound.

# %%
assert simplify(diff(typ, x, 2) - tBp**2 * (5 * typ**4 - 4 * typ - typ**-2)) == 0
assert typ.subs(x, 1).equals(T)
typ

# %% [markdown]
# Here is that residue for Table 2's B = 13 and T = 3. The paper gives 36.7 for its norm.

# %%
along = residue.subs(y, typ).subs({B: 13, T: 3})
print("L² norm:", N(sqrt(Integral(along**2, (x, 0, 1))), 6))
plot(along, (x, 0.8, 1), ylabel="residue", size=(5, 3))

# %% [markdown]
# ## Proposition 3.2
#
# The true δ lies below `Dta`, and that below the printed bound.

# %%
bound = 15 / B**2 / (exp(3 * B) - 1) ** 2 * (1 + 1 / (exp(3 * B) - 1)) ** 2
chain = [hcr_maple.solve(70, "0.1", 6).delta, *N([Dta, bound], 6, b=70, t=0.1)]
assert chain == sorted(chain)
print(*chain, sep=" < ")

# %% [markdown]
# ## Corollary 3.5
#
# The share of the drop that `typ` makes within √5/b of the hot end is least as t → 0.

# %%
share = simplify((T - typ.subs(tBp, B).subs(x, 1 - sqrt(5) / b)) / (T - 1))
assert N(limit(share, t, 0)) > 0.53
plot(share.subs(b, 1), (t, 0.001, 0.999), ylabel="share", size=(5, 3))
