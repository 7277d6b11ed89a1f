"""A computed value beside a printed one, and the one rule that compares them."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from hcr_maple.support.balls import Real, to_ball, to_fraction
from hcr_maple.support.decimals import to_decimal
from hcr_maple.support.errors import NoAnswerError

RULE = "A value agrees if it is within one unit of the last printed digit."
UNEXPLAINED = "we know of no cause"


@dataclass(frozen=True)
class Cell:
    """`printed` and `agrees` are None for a value that the paper does not print."""

    #: The parameters, such as "b = 500, t = 0.1".
    case: str
    quantity: str
    #: The value as the paper prints it.
    printed: str | None
    computed: str
    #: Whether the two are within one unit of the last printed digit.
    agrees: bool | None
    #: What is known of the cause, if they differ.
    why: str = ""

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
    why: str = UNEXPLAINED,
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
    sides = ((end - Fraction(printed)) / unit for end in ends(value))
    return unanimous((side > 1) - (side < -1) for side in sides) == 0


def ends(value: Real) -> tuple[Fraction, Fraction]:
    """The least and the greatest number that `value` may stand for."""
    if isinstance(value, Fraction):
        return value, value
    ball = to_ball(value)
    middle, radius = to_fraction(ball), to_fraction(ball.rad())
    return middle - radius, middle + radius


def unanimous(answers: Iterable[int]) -> int:
    """The answer that the ends of a ball agree on."""
    first, *others = set(answers)
    if others:
        raise NoAnswerError("a value has too few digits to be compared with the printed one")
    return first


def case_of(b: str, t: str) -> str:
    return f"b = {b}, t = {t}"
