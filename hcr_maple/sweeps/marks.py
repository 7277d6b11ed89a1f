"""Decimal marks and thousands separators in a table's numbers."""

import re
from collections.abc import Mapping

from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import read_choice

_MARKS = {"point": ".", "comma": ","}
_OTHER = {".": ",", ",": "."}
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}  # as typed in East Asia
_EITHER = re.compile(r"\+?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_MARKED = re.compile(r"(?<![\w^.,])[0-9]*(?:[.,][0-9]+)+")
_GROUPED = re.compile(
    r"\+?[1-9][0-9]{0,2}(?P<separator>[.,'’ \xa0\u2009\u202f])[0-9]{3}(?:(?P=separator)[0-9]{3})*"
    r"(?:(?!(?P=separator))[.,][0-9]*)?"
)


class Marks:
    """Rewrites numbers with a decimal point and no separators, and never guesses at 1,234.

    A number with one reading, such as t or 0,8, shows the mark. That settles the others, in the
    same row or else in the last row that showed one.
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
        return self._large("b", b), self._small("t", t), self._small("x", x)

    def quantities(self, cells: Mapping[str, str]) -> dict[str, str]:
        """The same for text in which numbers stand among units, by the name of its column."""
        cells = {name: text.translate(_FULL_WIDTH) for name, text in cells.items()}
        numbers = _MARKED.findall(" ; ".join(cells.values()))
        shown = {_mark_in(number) for number in numbers if not _EITHER.fullmatch(number)}
        if shown:
            self._shown = shown.pop() if len(shown) == 1 else None

        def rewritten(name: str, text: str) -> str:
            return _MARKED.sub(lambda number: self._large(name, number[0]), text)

        return {name: rewritten(name, text) for name, text in cells.items()}

    def _large(self, name: str, text: str) -> str:
        if not (grouped := _GROUPED.fullmatch(text)):
            return self._small(name, text)
        separator = grouped["separator"]
        if _EITHER.fullmatch(text):
            if separator == (self._stated or self._shown):
                return text.replace(",", ".")
            if not self._stated:
                readings = f"{text.replace(',', '.')} or {text.replace(separator, '')}"
                problem = f"may be {readings}; say which with --decimal point or --decimal comma"
                raise InputError(name, text, problem)
        return self._small(name, text.replace(separator, ""))

    def _small(self, name: str, text: str) -> str:
        if self._stated and _OTHER[self._stated] in text:
            raise InputError(name, text, f"must have {self._stated!r} as its decimal mark")
        # In a fraction either part may be 1,234, which `read_number` refuses by name.
        return text if "/" in text else text.replace(",", ".")


def _mark_in(number: str) -> str:
    """The decimal mark that a number with one reading implies. 1,234,567 implies a point."""
    last = max(".,", key=number.rfind)
    return _OTHER[last] if number.count(last) > 1 else last
