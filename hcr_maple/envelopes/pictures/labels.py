"""How a picture names its case, and shows that an envelope in it is not proved."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from hcr_maple.canvas.style import BLACK
from hcr_maple.envelopes.findings import Finding, verdicts
from hcr_maple.support.decimals import to_short_decimal
from hcr_maple.support.verdicts import Verdict


def case_title(b: Fraction, t: Fraction) -> str:
    return f"$b$ = {to_short_decimal(b)}, $t$ = {to_short_decimal(t)}"


def caution(findings: Mapping[str, Finding]) -> str:
    """The end of a curve's label: empty if all of its envelopes are proved."""
    doubted = {name: f for name, f in findings.items() if f.verdict is not Verdict.PROVED}
    return f": {verdicts(doubted)}" if doubted else ""


def mark_witness(axes: Any, x: Fraction, height: float, name: str) -> None:
    axes.plot(float(x), height, "X", color=BLACK, clip_on=False, label=f"{name} is false here")
