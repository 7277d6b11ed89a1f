"""What `verify` returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from mpmath import mpf

from hcr_maple.support.balls import Real
from hcr_maple.support.decimals import rounded, to_decimal, to_short_decimal
from hcr_maple.support.display import brief, html_table
from hcr_maple.support.verdicts import Verdict


@dataclass(frozen=True, repr=False)
class Witness:
    """A point at which an envelope is proved to lie on the wrong side of the solution."""

    x: Fraction  #: The point. The hot end is x = 0.
    bound: mpf  #: What the envelope gives for u(x).
    exact: mpf  #: The true u(x).
    margin: mpf  #: The two are proved to be at least this far apart.
    digits: int  #: The digits of `bound` and `exact`: enough to tell them apart, if 1000 can.

    def __str__(self) -> str:
        bound, exact = (to_decimal(value, self.digits) for value in (self.bound, self.exact))
        margin = to_decimal(self.margin, 2, "down")
        return (
            f"at x = {to_short_decimal(self.x)} it gives {bound}, and the solution is {exact},"
            f" on the other side by at least {margin}"
        )

    def __repr__(self) -> str:
        return f"Witness(x={brief(self.x)}, margin={to_decimal(self.margin, 2, 'down')})"


@dataclass(frozen=True, repr=False)
class Finding:
    """Whether one envelope is a bound on u over its range."""

    #: "proved" over the whole range, or "refuted" at a point. It is "sampled" if the envelope's own
    #: formula was replaced and held wherever it was tried, and otherwise "undecided".
    verdict: Verdict
    x_end: mpf | None  #: The range is 0 ≤ x ≤ `x_end`, with 0 the hot end. None if undecided.
    witness: Witness | None = None  #: Where a refuted envelope fails.
    reason: str = ""  #: Why the verdict is "sampled" or "undecided".

    def __repr__(self) -> str:
        span = f"x_end={range_end(self.x_end)}" if self.x_end else ""
        parts = (self.verdict, span, repr(self.witness) if self.witness else "", self.reason)
        return f"Finding({', '.join(filter(None, parts))})"


@dataclass(frozen=True, repr=False)
class Verification:
    """What `verify` returns."""

    b: Fraction  #: The radiation parameter.
    t: Fraction  #: The temperature of the cold end.
    envelopes: Mapping[str, Finding]  #: A finding on each of `typ`, `tym`, `yp` and `ym`.

    def __repr__(self) -> str:
        return f"Verification(b={brief(self.b)}, t={brief(self.t)}: {verdicts(self.envelopes)})"

    def _repr_html_(self) -> str:
        given = f"b = {brief(self.b)}, t = {brief(self.t)}"
        return findings_table(f"Do the envelopes bound u at {given}?", self.envelopes)


def range_end(x: Real) -> str:
    """Rounded down, so that the range shown lies within the one that is meant."""
    return to_short_decimal(rounded(x, 6, "down"))


def verdicts(findings: Mapping[str, Finding]) -> str:
    """Such as "typ, tym, yp proved; ym refuted"."""
    groups = {v: [name for name in findings if findings[name].verdict is v] for v in Verdict}
    return "; ".join(f"{', '.join(names)} {v}" for v, names in groups.items() if names)


def findings_table(caption: str, findings: Mapping[str, Finding]) -> str:
    rows = [
        (name, f.verdict, f.x_end and f"0 to {range_end(f.x_end)}", f.witness or f.reason)
        for name, f in findings.items()
    ]
    return html_table(caption, ("line", "verdict", "x (0 is the hot end)", "because"), rows)
