# %% [markdown]
# # Section 6: back to u, and the limit t = 0
#
# Here x is the original coordinate, with **the hot end at x = 0**: u(x) = t·y(1 − x).

# %%
from hcr_maple.repl import *

init_printing(use_latex="mathjax", mul_symbol=r"\,")  # a thin space between factors

# %% [markdown]
# ## Proposition 6.1
#
# The envelope is the limit of the global upper one.

# %%
envelope = limit(t * typ.subs(x, 1 - x), t, 0)
envelope

# %% [markdown]
# It solves u'' = b²u⁴ itself, starts at 1 and ends above 0. So it is an upper bound, and its error
# is largest at the cold end, x = 1, where the paper prints x = 0.

# %%
assert simplify(diff(envelope, x, 2) - b**2 * envelope**4) == 0
assert envelope.subs(x, 0) == 1
solution = hcr_maple.solve(10, 0, 6)
for place in ("0", "0.1", "0.5", "1"):
    print(f"x = {place:<4} error {N(envelope, 6, b=10, x=place) - solution.u(place):.3f}")

# %% [markdown]
# ## The constant Γ of (6.1)
#
# It is the square of the envelope's slope at the cold end, scaled.

# %%
base = 1 + 3 * sqrt(10) * b / 10
Gamma = simplify(5 / (2 * b**2) * diff(envelope, x).subs(x, 1) ** 2)
assert simplify(Gamma - base ** S("-10/3")) == 0
Gamma

# %% [markdown]
# ## Procedure 6.2 and Example 6.3
#
# w reaches 0 at x = 1 if the integral of 1/w' is 1. That fixes the exponent which separates upper
# from lower envelopes.

# %%
w = Symbol("w")
length = Integral(1 / (sqrt(S("2/5")) * b * sqrt(w**5 + base**r)), (w, 0, 1))
for exponent in ("-2.136805", "-2.136804"):
    print(f"r = {exponent}: w reaches 0 at x =", N(length, 10, b=10, r=exponent))
assert N(length, b=10, r="-2.136804") < 1 < N(length, b=10, r="-2.136805")

# %% [markdown]
# ## The rule (6.3)
#
# For a large b the integral runs, in effect, to infinity, and is a Beta function. That gives the
# limit of ρ, which the paper fits as 2.8.

# %%
rho = S("10/3") * log(S("3/10") * beta(S("1/5"), S("3/10")))
for value in ("1e3", "1e6", "1e12"):
    print(f"b = {value:<5} ρ =", hcr_maple.theory.ZeroLimit(value, 8).rho)
assert abs(N(rho - hcr_maple.theory.ZeroLimit("1e12").rho, 5)) < 0.01
Eq(rho, N(rho, 8), evaluate=False)
