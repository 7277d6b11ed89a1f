"""Limits, as sympy finds them. Its answer is taken only where no parameter can upset it."""

from dataclasses import dataclass

import sympy
from sympy import Basic, Expr, Symbol, oo, sympify

from hcr_maple.checks.domain import Domain, Exact
from hcr_maple.checks.relations import Below, Equal
from hcr_maple.checks.step import Check, Memo, Step
from hcr_maple.checks.wording import in_symbols, named
from hcr_maple.listing import B, T
from hcr_maple.support.precision import takes_turns
from hcr_maple.support.verdicts import Verdict


@dataclass(frozen=True)
class Limit(Check):
    """`expr` tends to `value` as a positive `variable` falls to a point, or grows to ∞.

    A series is a limit too: its remainder, over the last power printed, tends to 0.
    """

    what: str
    expr: Expr
    variable: Symbol
    to: Exact
    value: Exact

    @property
    def expressions(self) -> tuple[Basic, ...]:
        # B and T depend on b and t, so a variable that stands in for one gets a name of its own.
        name = self.variable.name
        variable = Symbol(f"{name}_") if self.variable in (B, T) else self.variable
        limit = sympy.Limit(self.expr.xreplace({self.variable: variable}), variable, self.to)
        return (sympy.Eq(limit, self.value, evaluate=False),)

    @takes_turns
    def run(self, memo: Memo | None = None) -> Step:
        if not sympify(self.to, strict=True).is_extended_nonnegative:
            raise ValueError("the variable is positive, so it cannot tend to a negative point")
        written = sympy.sstr(self.expr, order="none")
        formula = f"{written} → {self.value}"
        limit = self._limit(self.expr)
        if limit is None or not all(map(self._keeps_its_order, self._divisors())):
            return Step(self.what, Verdict.UNDECIDED, "no limit was found for all values", formula)
        if oo in (abs(limit), abs(self.value)) and limit.is_number:
            verdict = Verdict.PROVED if limit == self.value else Verdict.REFUTED
        else:
            verdict = Equal(self.what, limit, self.value).run().verdict
        found = in_symbols(f"as {self.variable} → {self.to}, ")
        found += f"{named(written, 'the expression')} tends to {in_symbols(str(limit))}"
        if verdict != Verdict.REFUTED:
            return Step(self.what, verdict, found, formula)
        witness = f"{found}, and not to {in_symbols(str(self.value))}"
        return Step(self.what, verdict, witness, formula, witness)

    def _limit(self, expr: Expr) -> Expr | None:
        if (constant := self._of_powers(expr)) is not None:
            return constant
        positive = Domain.of({self.variable, *expr.free_symbols}, {}).positive_variables()
        try:
            limit = sympy.limit(expr.xreplace(positive), positive[self.variable], self.to)
        except (NotImplementedError, sympy.PoleError):
            return None
        if limit.has(sympy.Limit, sympy.AccumBounds, sympy.nan, sympy.zoo):
            return None
        return limit.xreplace({dummy: variable for variable, dummy in positive.items()})

    def _of_powers(self, expr: Expr) -> Expr | None:
        """The limit of a sum of powers of the variable that all vanish, but for its constant."""
        if self.to not in (0, oo):
            return None
        v = sympy.Dummy(positive=True)  # which makes √(1/v) a power of v
        constant, rest = expr.xreplace({self.variable: v}).as_independent(v, as_Add=True)
        for term in sympy.Add.make_args(rest):
            factor, power = term.as_coeff_exponent(v)
            vanishes = power.is_Rational and (power > 0 if self.to == 0 else power < 0)
            if factor.has(v) or not (vanishes and factor.is_polynomial()):
                return None
        return constant

    def _divisors(self) -> set[Expr]:
        """The denominators and arguments of logarithms that hold the variable and a parameter."""
        bases = {power.base for power in self.expr.atoms(sympy.Pow) if not power.exp.is_positive}
        bases |= {logarithm.args[0] for logarithm in self.expr.atoms(sympy.log)}
        return {base for base in bases if base.free_symbols > {self.variable}}

    def _keeps_its_order(self, divisor: Expr) -> bool:
        """Whether its leading term vanishes for no parameter, which sympy takes for granted."""
        limit = self._limit(divisor)
        if limit == 0:
            limit = self._limit(1 / divisor)
        if limit is None or limit.is_number:
            return limit is not None
        return any(Below("", 0, side).run().verdict == Verdict.PROVED for side in (limit, -limit))
