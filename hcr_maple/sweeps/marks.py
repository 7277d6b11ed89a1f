"""Decimal marks and thousands separators in a table's numbers."""

import re

from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import read_choice

_MARKS = {"point": ".", "comma": ","}
_OTHER = {".": ",", ",": "."}
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}  # as typed in East Asia
_EITHER = re.compile(r"\+?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(
    r"\+?[1-9][0-9]{0,2}(?P<separator>[.,'’ \xa0\u2009\u202f])[0-9]{3}(?:(?P=separator)[0-9]{3})*"
    r"(?:(?!(?P=separator))[.,][0-9]*)?"
)


class Marks:
    """Rewrites numbers with a decimal point and no separators, and never guesses at 1,234.

    Only b can be read in two ways, since t and x are at most 1. Their mark therefore settles it,
    in the same row or else in the last row that showed one.
    """

    def __init__(self, decimal: str | None, delimiter: str) -> None:
        self._stated = decimal and _MARKS[read_choice(decimal, "decimal", _MARKS)]
        self._shown = None if delimiter == ";" else "."

    def plain(self, b: str, t: str, x: str) -> tuple[str, str, str]:
        if not (b + t + x).isascii():
            b, t, x = (text.translate(_FULL_WIDTH) for text in (b, t, x))
        small = t if "." in t or "," in t else x
        if "." in small or "," in small:
            self._shown = "." if "." in small else ","
        return self._large(b), self._small("t", t), self._small("x", x)

    def _large(self, b: str) -> str:
        if not (grouped := _GROUPED.fullmatch(b)):
            return self._small("b", b)
        separator = grouped["separator"]
        if _EITHER.fullmatch(b):
            if separator == (self._stated or self._shown):
                return b.replace(",", ".")
            if not self._stated:
                readings = f"{b.replace(',', '.')} or {b.replace(separator, '')}"
                problem = f"may be {readings}; say which with --decimal point or --decimal comma"
                raise InputError("b", b, problem)
        return self._small("b", b.replace(separator, ""))

    def _small(self, name: str, text: str) -> str:
        if self._stated and _OTHER[self._stated] in text:
            raise InputError(name, text, f"must have {self._stated!r} as its decimal mark")
        # In a fraction either part may be 1,234, which `read_number` refuses by name.
        return text if "/" in text else text.replace(",", ".")
