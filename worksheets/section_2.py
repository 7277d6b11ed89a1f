# %% [markdown]
# # Section 2: the equation for c, and the family (2.12)
#
# Keep the paper open beside this. The listing writes `zz` for ζ, `LL` for Λ, `cc` for c and `ee`
# for ε. Run the file with `python`, or open it in Jupyter through jupytext.

# %%
from hcr_maple.repl import *

init_printing(use_latex="mathjax", mul_symbol=r"\,")  # a thin space between factors

# %% [markdown]
# ## The three forms of (2.1)
#
# Solve the first form for ζ, and compare it with the third.

# %%
[zeta] = solve(Eq((zz - cc) / (zz + cc), (1 - cc) / (1 + cc) * exp(2 * LL * cc)), zz)
rhs = cc * (1 - cc * tanh(LL * cc)) / (cc - tanh(LL * cc))
assert simplify(zeta - rhs.rewrite(exp)) == 0
Eq(zz, rhs)

# %% [markdown]
# Lemma 2.1 rests on the values of the right-hand side at c = 0 and at c = 1.

# %%
ends = limit(rhs, cc, 0), simplify(rhs.subs(cc, 1))
assert simplify(ends[0] - 1 / (1 - LL)) == 0 and ends[1] == 1
Tuple(*ends)

# %% [markdown]
# ## The table (2.2)
#
# The listing's `c0` is 30 steps towards the root of c = tanh(Λc). Near Λ = 1 they converge slowly.

# %%
for Lambda in ("1.1", "1.5", "1.67", "2", "5"):
    print(
        f"Λ = {Lambda:<5} 30 steps: {N(c0, 8, LL=Lambda)}   root: {hcr_maple.theory.c0(Lambda, 8)}"
    )

# %%
plot(c0, (LL, 0, 3), ylabel="c0", size=(5, 3))

# %% [markdown]
# ## The bounds (2.4) and (2.5)
#
# c₋ lies below the root and c₊ above it. Remark 2.2 prints the two the other way round.

# %%
root = nsolve(rhs.subs(LL, 2) - 3, cc, 0.98)
below, above = N([ccm, ccp], zz=3, LL=2)
assert below < root < above
Tuple(below, root, above)

# %% [markdown]
# ## The root in (2.8)
#
# Put the printed c_ρ² into its biquadratic, and then the one with the other sign in its numerator.

# %%
rho = Symbol("rho")
biquadratic = (zz - cc**2) * (1 - rho * LL**2 * cc**2) - (zz - 1) / LL
bottom = 1 + rho * zz * LL**2 + sqrt((1 - rho * zz * LL**2) ** 2 + 4 * rho * LL * (zz - 1))
printed, corrected = (sqrt(2 * (1 + sign * zz * (LL - 1)) / LL / bottom) for sign in (-1, 1))
assert simplify(biquadratic.subs(cc, corrected)) == 0
print("the printed root leaves", N(biquadratic, 6, cc=printed, zz=2, LL="1.2", rho="0.35"))

# %% [markdown]
# ## Proposition 2.3
#
# `tym` is a member of the family (2.12), with the constants `Cmm`, `emm` and `Lmm`. It takes the
# value T at the hot end, x = 1, and solves the first-order equation, in which √2·B̃ = 2·`Lmm`/3.

# %%
assert simplify(tym.subs(x, 1)) == T
slope = 4 * Lmm / (3 * (1 + emm)) * (y ** S("5/2") + (1 - emm) * Cmm * y - emm * Cmm**2 / sqrt(y))
assert diff(tym, x).equals(slope.subs(y, tym))
Eq(Derivative(y, x), slope)
