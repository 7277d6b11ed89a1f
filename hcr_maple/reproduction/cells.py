"""A computed value beside a printed one, and the one rule that compares them."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from hcr_maple.support.balls import Real, to_ball, to_fraction
from hcr_maple.support.decimals import to_decimal

RULE = "A value agrees if it is within one unit of the last printed digit."


@dataclass(frozen=True)
class Cell:
    """`printed` and `agrees` are None for a value that the paper does not print."""

    case: str
    quantity: str
    printed: str | None
    computed: str
    agrees: bool | None
    why: str = ""  # what is known of the cause, if it differs

    @property
    def verdict(self) -> str:
        return {True: "agrees", False: "differs", None: "not printed"}[self.agrees]


def compare(
    case: str,
    quantity: str,
    printed: str | None,
    value: Real | str,
    *,
    digits: int = 6,
    why: str = "unexplained",
) -> Cell:
    """The cell for `value`, which is compared before it is rounded to `digits` digits."""
    computed = str(value) if isinstance(value, str | int) else to_decimal(value, digits)
    if printed is None:
        return Cell(case, quantity, None, computed, None)
    agrees = printed == value if isinstance(value, str) else within_one_unit(printed, value)
    return Cell(case, quantity, printed, computed, agrees, "" if agrees else why)


def within_one_unit(printed: str, value: Real) -> bool:
    """The rule.

    >>> within_one_unit("0.16", 0.151), within_one_unit("0.160", 0.151)
    (True, False)
    """
    unit = Fraction(10) ** int(Decimal(printed).as_tuple().exponent)
    exact = value if isinstance(value, Fraction) else to_fraction(to_ball(value))
    return abs(exact - Fraction(printed)) <= unit


def case_of(b: str, t: str) -> str:
    return f"b = {b}, t = {t}"
