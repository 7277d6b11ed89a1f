"""What a check found, as a sentence that names both its sides in the paper's symbols."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from flint import arb

from hcr_maple.support.decimals import to_decimal
from hcr_maple.support.precision import workprec

_SHOWN_DIGITS, _MOST_SHOWN_DIGITS = 6, 30
_EXACT_BITS = 256  # beyond the precision of any check
_LONGEST_NAME = 48  # a longer formula is called by its place in the relation

# fmt: off
_NAMES = {
    "zz": "ζ", "LL": "Λ", "cc": "c", "CC": "C", "ee": "ε", "Dta": "Δ", "Bt": "B̃", "Lt": "L",
    "B_": "B", "T_": "T", "z0": "z₀", "z1": "z₁", "alpha": "α", "beta": "β", "gamma": "γ",
    "delta": "δ", "theta": "θ", "rho": "ρ", "tau": "τ", "pi": "π", "oo": "∞",
    "typ": "ỹ₊", "tqp": "q̃₊", "tBp": "B̃₊", "tym": "ỹ₋", "cmin": "C₀₊",
    "yp": "y₊", "ep": "ε₊", "e1p": "ε₊", "qp": "q₊", "Cp": "C₊",
    "ym": "y₋", "em": "ε₋", "qqmm": "q₋", "Cm": "C₋",
}
_CALLS = {"sqrt": "√", "atanh": "artanh", "log": "ln", "gamma": "Γ"}
_SIGNS = {"**": "^", "*": "·", "==": "=", "<=": "≤", "-": "−"}
# fmt: on
_TOKEN = re.compile(r"[\d.]+e-\d+|[A-Za-z]\w*\(?|\*\*|[=<]=|[*-]")
_ZEROS = re.compile(r"(?<== )([1-9])(0{5,})(?![\d./])")
_OPENING_WORD = re.compile(r"(as|at|for|from|in|the|with) ")


def in_symbols(formula: str) -> str:
    """A formula as sympy prints it, in the paper's symbols.

    >>> in_symbols("sqrt(zz - cc**2) <= 2*LL")
    '√(ζ − c^2) ≤ 2·Λ'
    """

    def spelled(match: re.Match[str]) -> str:
        if (token := match[0]).endswith("("):
            return f"{_CALLS.get(token[:-1], token[:-1])}("
        return _SIGNS.get(token) or _NAMES.get(token, token)

    return _TOKEN.sub(spelled, formula)


class Side(NamedTuple):
    """`name` is None for a side that is a plain number, and so speaks for itself."""

    name: str | None
    value: arb
    text: str = ""  # the value as someone wrote it, if it is to be quoted


def named(formula: str, otherwise: str) -> str:
    return in_symbols(formula) if len(formula) <= _LONGEST_NAME else otherwise


def compared(left: Side, right: Side, *, holds: bool) -> str:
    """Both sides by name and value. `holds` says whether they are as the check wanted them."""
    if right.name and not left.name:
        left, right = right, left
    first, second = spelled_apart(left.value, right.value)
    if right.name:
        second = in_symbols(right.text) or second
        return f"{left.name} is {first}, {'and' if holds else 'but'} {right.name} is {second}"
    order = {-1: "below", 0: "equal to", 1: "above"}[
        (left.value > right.value) - (left.value < right.value)
    ]
    subject = f"{left.name} is {first}, which" if left.name else first
    return f"{subject} is {order} {second}"


def at(values: Iterable[str], remark: str = "") -> str:
    """The opening of a sentence: "at b = 500 and t = 0.1, ". With nothing to say it is empty."""
    place = _ZEROS.sub(lambda m: f"{m[1]}e{len(m[2])}", listed([*map(in_symbols, values)]))
    return "".join(f"{part}, " for part in (place and f"at {place}", remark) if part)


def listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def sentence(clause: str) -> str:
    """With a full stop, and with a capital unless it begins with a symbol."""
    first = clause[0].upper() if _OPENING_WORD.match(clause) else clause[0]
    return f"{first}{clause[1:].removesuffix('.')}."


def spelled_apart(left: arb, right: arb) -> tuple[str, str]:
    """Two numbers, to as many digits as tell them apart."""
    digits = _SHOWN_DIGITS
    while digits < _MOST_SHOWN_DIGITS and _spell(left, digits) == _spell(right, digits):
        if left.overlaps(right):
            break
        digits += 2
    return in_symbols(_spell(left, digits)), in_symbols(_spell(right, digits))


def _spell(ball: arb, digits: int) -> str:
    """Correctly rounded, to as many of `digits` digits as the ball fixes; with none, its ends."""
    with workprec(_EXACT_BITS):
        ends = ball.lower(), ball.upper()
        for shown in range(digits, 0, -1):
            low, high = (to_decimal(end, shown) for end in ends)
            if low == high:
                return _without_zeros(low) if ball.overlaps(arb(low)) else low
    return f"between {to_decimal(ball, 2, 'down')} and {to_decimal(ball, 2, 'up')}"


def _without_zeros(number: str) -> str:
    mantissa, mark, exponent = number.partition("e")
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + mark + exponent
