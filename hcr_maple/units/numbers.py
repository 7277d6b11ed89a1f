"""The number in front of a unit, as engineers type it, and the sizes that are not plain numbers."""

import re
import unicodedata
from fractions import Fraction
from functools import cache

import gmpy2

from hcr_maple.support.inputs import read_number

MAX_LENGTH = 200
# A wire gauge and a circular mil are irrational. They are carried to ten times the digits that a
# rod can be asked for.
IRRATIONAL_DIGITS = 1000

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOOKALIKES = str.maketrans(
    dict.fromkeys("º˚ᵒ∘", "°")
    | dict.fromkeys("′’‘´", "'")
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("⋅•∙", "·")
    | dict.fromkeys("⁄∕", "/")
)

_DECIMAL = r"[-+]?[0-9.,]+(?:[eE][-+]?[0-9]+)?"
_MIXED = re.compile(r"([-+]?)([0-9]+)(?:\s+|\s*-\s*)([0-9]+)/([0-9]+)(?![0-9.,])")
_SCIENTIFIC = re.compile(r"([-+]?)(?:([0-9.,]+)\s*[x×X*·]\s*)?10(?:\^|\*\*)\(?([-+]?[0-9]+)\)?")
_GROUPED = re.compile(
    r"[-+]?[1-9][0-9]{0,2}(?P<separator>[.,' ])[0-9]{3}(?:(?P=separator)[0-9]{3})*"
    r"(?:(?!(?P=separator))[.,][0-9]+)?(?![0-9.,/]|[eE][-+]?[0-9])"
)
_PLAIN = re.compile(rf"{_DECIMAL}(?:\s*/\s*{_DECIMAL})?")
_FEET_AND_INCHES = re.compile(
    r"""([0-9]+)\s*(?:'|ft\.?|feet|foot)[\s-]*([0-9][0-9\s./-]*?)\s*(?:"|''|in\.?|inch(?:es)?)""",
    re.IGNORECASE,
)
_AWG = re.compile(r"(?:#|no\.?)?\s*(.*?)[\s-]*awg|awg[\s#-]*(.*)", re.IGNORECASE)
_GAUGES = {str(n): n for n in range(57)} | {
    spelling: 1 - zeros for zeros in range(1, 5) for spelling in ("0" * zeros, f"{zeros}/0")
}


def plain(text: str) -> str:
    """`text` without typographer's forms.

    >>> plain("1½″"), plain("25 W/m²·℃")
    ('1 1/2"', '25 W/m^2·°C')
    """
    if len(text) > MAX_LENGTH:
        raise ValueError(f"must be at most {MAX_LENGTH} characters long")
    text = re.sub(f"[¼-¾⅐-⅞]|[{_RAISED}]+[⁄/][₀-₉]+", _spelled_fraction, text)
    text = re.sub(r"(?<![^\W\d])⁰(?=\s*[CF]\b)", "°", text.translate(_LOOKALIKES))
    text = re.sub(f"[⁻{_RAISED}]+", r"^\g<0>", text)  # the caret keeps 10³ from becoming 103
    if any(unicodedata.category(character) == "No" for character in re.sub(r"\^\S+", "", text)):
        raise ValueError("must be written in ordinary digits, as 1.5 or 3/2")
    return unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).strip()


def split_number(text: str) -> tuple[Fraction | str, str] | None:
    """The number that `text` starts with, for `read_number`, and the rest.

    >>> split_number("1 1/2 in"), split_number("2×10^6 W/m3")
    ((Fraction(3, 2), 'in'), ('2e6', 'W/m3'))
    """
    number: Fraction | str
    if match := _FEET_AND_INCHES.fullmatch(text):
        return _inches(match[1], match[2]), "in"
    if match := _MIXED.match(text):
        whole, top, bottom = map(int, match.groups()[1:])
        if top >= bottom:
            raise ValueError(f"{top}/{bottom} after a whole number must be less than 1")
        number = (whole + Fraction(top, bottom)) * (-1 if match[1] == "-" else 1)
    elif match := _SCIENTIFIC.match(text):
        number = f"{match[1]}{match[2] or 1}e{match[3]}"
        if match[2]:
            read_number(match[2], "number")  # 1,200 has two readings here as well
    elif (match := _GROUPED.match(text)) and not re.fullmatch(r"[^.,' ]+[.,][0-9]+", match[0]):
        number = match[0].replace(match["separator"], "").replace(",", ".")
    elif match := _PLAIN.match(text):
        number = match[0]
    else:
        return None
    return number, text[match.end() :].strip()


def is_awg(text: str) -> bool:
    return bool(_AWG.fullmatch(text))


def awg_inches(text: str) -> Fraction:
    """The diameter of a solid wire of American Wire Gauge n, 0.005·92^((36 − n)/39) inches."""
    match = _AWG.fullmatch(text)
    if not match or (n := _GAUGES.get(match[1] or match[2])) is None:
        raise ValueError("must be a whole gauge from 0000 (or 4/0) to 56")
    return _power_of_92(36 - n) / 200


@cache
def long_pi() -> Fraction:
    return Fraction(*map(int, gmpy2.const_pi(4 * IRRATIONAL_DIGITS).as_integer_ratio()))


@cache
def _power_of_92(thirty_ninths: int) -> Fraction:
    scale = 10 ** (IRRATIONAL_DIGITS + 2)
    power = Fraction(92) ** thirty_ninths
    root, _ = gmpy2.iroot(scale**39 * power.numerator // power.denominator, 39)
    return Fraction(int(root), scale)


def _inches(feet: str, inches: str) -> Fraction:
    number, rest = split_number(inches) or ("", "")
    if rest or (spare := read_number(number, "inches")) >= 12:
        raise ValueError("the inches after the feet must be one number below 12")
    return 12 * int(feet) + spare


def _spelled_fraction(match: re.Match[str]) -> str:
    follows_digit = match.string[: match.start()][-1:].isdigit()
    return " " * follows_digit + unicodedata.normalize("NFKC", match[0])
