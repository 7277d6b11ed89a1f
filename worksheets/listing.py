# %% [markdown]
# # The listing, step by step
#
# The paper bounds the solution of u'' = b²(u⁴ − t⁴), u(0) = 1, u(1) = t by four closed formulas,
# whose constants come from a MAPLE listing (Table 5). This walk-through follows that listing to
# Table 8. Run it with `python`, or open it in Jupyter through jupytext.
#
# The listing works with y(x) = u(1 − x)/t, so **its x is 1 at the hot end**.

# %%
from fractions import Fraction

import mpmath
import sympy

from hcr_maple import Worksheet, solve

general = Worksheet()
x, ee, r, tBp = sympy.symbols("x ee r tBp")

# %% [markdown]
# ## Lines are formulas
#
# Each line knows its place in the paper and the lines that it uses. A line that is a number stays
# a name inside other formulas, and `unfold` opens it.

# %%
print(general.line("typ").place, general.inputs("typ"))
general["typ"]

# %%
general.unfold(general["tBp"])

# %% [markdown]
# ## Checking a derivation
#
# Lemma 3.1 says that `typ` solves y'' = tBp²(5y⁴ − 4y − y⁻²).

# %%
typ = general["typ"]
defect = sympy.expand(typ.diff(x, 2) - tBp**2 * (5 * typ**4 - 4 * typ - typ**-2))
print("defect of typ:", defect)
assert defect == 0

# %% [markdown]
# The listing's longest formula, `ey`, is meant to be the ε at which the residue `RR` equals r.

# %%
residue = sympy.simplify(general["RR"].subs(ee, general["ey"]))
print("RR at ee = ey:", residue)
assert residue == r

# %% [markdown]
# ## Numbers
#
# With b and t given, any expression in the lines' names has a value, to any number of digits.
# `Dta` is 1 + tiny − 1 as printed, and still has all its digits.

# %%
sheet = Worksheet(b=500, t="0.1")
print("Cp  =", mpmath.nstr(sheet.evalf("Cp", 50), 50))
print("Dta =", mpmath.nstr(Worksheet(b=1000, t="0.5").evalf("Dta", 12), 12))

# %% [markdown]
# ## Table 8, with the exact solution between the bounds

# %%
exact = solve(500, "0.1", digits=18)
for k in (2, 4, 6, 8, 10):
    place = Fraction(1, 10**k)
    lower, upper = (sheet.evalf(bound, 18, x=1 - place) for bound in ("t*ym", "t*yp"))
    row = (lower, exact.u(place), upper)
    print(f"1e-{k:<3}", *(mpmath.nstr(value, 18, strip_zeros=False) for value in row))
    assert lower < exact.u(place) < upper

# %% [markdown]
# ## Changing a line
#
# The text of Proposition 5.1 has ε = 0.75 where the listing has 0.73. What does that change?

# %%
print(*sheet.dependents("emm"))
as_in_the_text = Worksheet(b=500, t="0.1", changes={"emm": "0.75"})
for version in (sheet, as_in_the_text):
    print("emm =", version["emm"], "gives u(0.01) >=", version.evalf("t*tym", x="0.99"))
