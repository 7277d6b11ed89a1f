# %% [markdown]
# # Auditing two claims
#
# One claim of the paper that is true and one that is false, each first by the audit and then step
# by step in sympy. Run this file as a script, or open it as a notebook with jupytext.

# %%
import sympy

from hcr_maple import Worksheet
from hcr_maple.checks import AtMost, Equal
from hcr_maple.claims.ledger import claims

ledger = claims()

# %% [markdown]
# ## A true claim: Lemma 4.2
#
# The paper reads two inequalities for the residue R off a plot. The audit proves them.

# %%
lemma = ledger["L4.2"]
print(lemma.statement)
result = lemma.check()
for step in result.steps:
    print(f"  {step.verdict}: {step.what} ({step.how})")
assert result.verdict == "proved"

# %% [markdown]
# The checks are ordinary sympy relations. The second one says R ≤ −2/3. With s = σ² its margin
# is a polynomial, and Sturm's theorem confirms that it has no root in [0, 1].

# %%
relation = lemma.expressions[1]
s, sigma = sympy.Symbol("s"), sympy.Symbol("sigma", positive=True)
margin = sympy.Poly((relation.rhs - relation.lhs).subs(s, sigma**2).expand(), sigma)
print(f"degree {margin.degree()}, {margin.count_roots(0, 1)} roots, {margin.eval(0)} at 0")
assert margin.count_roots(0, 1) == 0 and margin.eval(0) > 0

# %% [markdown]
# The check can fail. With −0.7 in place of −2/3 it answers with a point.

# %%
sharper = AtMost("R ≤ −0.7", relation.lhs, sympy.Rational("-0.7"), {s: (sympy.Rational(1, 10), 1)})
step = sharper.run()
print(step.verdict, step.witness)
assert step.verdict == "refuted"

# %% [markdown]
# ## A false claim: the root in (2.8)

# %%
root = ledger["2.8"]
print(root.statement)
result = root.check()
print(result.verdict, result.witness)
print(f"It is a {result.fault}. {result.impact}")
assert result.verdict == "refuted"

# %% [markdown]
# What should stand there? The product of the two roots in c² is the biquadratic's constant term
# over its leading one, so that term is what the numerator of c_ρ must hold.

# %%
zeta, Lambda, rho, c = sympy.symbols("zz LL rho cc")
biquadratic = (zeta - c**2) * (1 - rho * Lambda**2 * c**2) - (zeta - 1) / Lambda
constant = biquadratic.subs(c, 0)
for sign in (-1, 1):
    numerator = 1 + sign * zeta * (Lambda - 1)
    print(
        f"  {numerator}: {Equal('The constant term', constant, numerator / Lambda).run().verdict}"
    )
print(f"{result.correction.verdict}: {result.correction.statement}")
assert result.correction.verdict == "proved"

# %% [markdown]
# No table suffers, because the listing takes its c from (2.4) and (2.5) for every Λ.

# %%
sheet = Worksheet()
print(sheet["ccm"], sheet["ccp"], sep="\n")
