"""The language of number formats, as far as it changes what a cell means.

Rounding is no such change, so every stored digit is kept. A unit, a per cent sign and a scale
are. Whatever else a format does to its number makes the cell unreadable.
"""

import math
import operator
import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple

from hcr_maple.support.errors import quoted
from hcr_maple.sweeps.tables.table import Unreadable
from hcr_maple.units.quantities import Measure

UNKNOWN = "[not in the file]"
# Formats that a workbook names only by number. Each stands for those that mean the same here.
BUILT_IN = {
    number: code
    for code, numbers in {
        "General": [0, 49],
        "0": [*range(1, 5), 11, 12, 13, *range(37, 42), 43, 48, *range(59, 63), 69, 70],
        "0%": [9, 10, 67, 68],
        "$0": [*range(5, 9), 42, 44, *range(63, 67)],
        "y-m-d": [*range(14, 23), *range(27, 37), 45, 47, *range(50, 59), *range(71, 79), 80, 81],
        "[h]": [46, 79],
    }.items()
    for number in numbers
}

DATE = Unreadable(
    "is a date or a time, which a spreadsheet makes of entries such as 1/2; retype it as a decimal"
)
_LONGEST = 1000  # characters; a spreadsheet allows 255

# A section's shape has, for each of its characters, the mark of the token that it belongs to.
_TOKENS = {
    "quoted": (r'"([^"]*)"|[\\](.)|\[\$([^]-]+)(?:-[^]]*)?]', "L"),
    "padding": (r"_.|\*\s", " "),
    "fill": (r"\*(.)", "?"),
    "colour": (r"\[(?:black|blue|cyan|green|magenta|red|white|yellow|colou?r ?\d+)]", ""),
    "condition": (r"\[(<[=>]?|>=?|=) *([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?) *]", ""),
    "elapsed": (r"\[(?:h+|m+|s+)]", "H"),
    "system_date": (r"\[\$-(?:f[48]00|x-sys\w+)]", "D"),
    "locale": (r"\[(?:\$-[^]]*|\$|dbnum\d|natnum\d)]", ""),
    "general": ("general", "G"),
    "digit": ("[0#?]", "0"),
    "exponent": ("e[-+]", "E"),
    "date": ("[dmyhsegb]|am/pm|a/p", "D"),
    "sign": ("[.,/%@;]", None),
    "numeral": ("[1-9]", "n"),
    "unknown": (r'\[[^]]*]?|".*|[\\_*]', "?"),
    "other": ("(.)", "L"),
}
_PATTERNS = {kind: re.compile(pattern, re.I | re.S) for kind, (pattern, _) in _TOKENS.items()}
_NUMBER = re.compile(
    r"G"
    r"|(?:0[0,]*[ L])?0+ ?/ ?(?:0+|n[n0]*)"  # a fraction
    r"|(?:0[0,]*\.?0*|\.0+)E+0+"
    r"|(?:0(?:,*0| 000)*(?:\.0*)?|\.0+)(?P<thousands>,*)"
)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_LABEL = re.compile(r"^(?:[Øø⌀∅~≈]|[^\W\dmCFKR] *=) *")  # names the number, and is no unit
_LEADING_UNIT = re.compile(r"AWG|%|°[CF]")
_SCALE_LETTERS = {-3: ("k", "K"), -6: ("M", "MM")}  # 1.2K may be 1200, or kelvins


class Shown(NamedTuple):
    """`value` is a number, a `Measure` or `Unreadable`, or None where the text is all there is."""

    text: str
    value: Any = None


class _Section(NamedTuple):
    text: str = ""
    shape: str = ""
    condition: tuple[str, float] | None = None
    is_coloured: bool = False


class _Layout(NamedTuple):
    """What a section does to its number."""

    power: int  # of ten
    sign: str
    unit: str


def show_number(number: int | float, code: str, epoch: datetime) -> Shown:
    """
    >>> [show_number(50, code, datetime.min).text for code in ('0.000," m"', "0%", "000")]
    ['0.05 m', '5000%', '050']
    """
    if code == "General":
        return Shown(str(number), number)
    if re.fullmatch("00+", code) and isinstance(number, int):  # a label, such as 007
        return Shown(str(number).zfill(len(code)), number)
    sections = _sections(code)[0]
    section = _section_for(number, sections)
    if section and re.fullmatch(r"[^0G]*[DH][^0G]*(\.0+[^0G]*)?", section.shape):
        return Shown(_date(number, epoch, is_duration="H" in section.shape), DATE)
    if not (section and (layout := _layout_for(number, section, sections))):
        return Shown(str(number), _unclear(code))
    digits = _shifted(number, layout.power) if layout.power else str(number)
    magnitude = Decimal(digits) if layout.power else number
    if not layout.unit:
        return Shown(digits, magnitude)
    return Shown(digits + " " * (layout.unit != "%") + layout.unit, Measure(magnitude, layout.unit))


def show_text(text: str, code: str) -> Shown:
    """
    >>> show_text("1 1/2", '@" in"').text
    '1 1/2 in'
    """
    if code == "General" or not text.strip():
        return Shown(text)
    for_numbers, section = _sections(code)
    if section and section.text.strip() != "@":
        if section.shape.count("@") != 1 or "?" in section.shape:
            return Shown(text, _unclear(code))
        at = section.shape.index("@")
        return Shown((section.text[:at] + text + section.text[at + 1 :]).strip())
    if (units := _units(for_numbers)) and re.fullmatch(r"[-+−\d\s.,/eE]*\d\s*", text):
        problem = f"is a number stored as text, to which its format does not add {min(units)!r}"
        return Shown(text, Unreadable(f"{problem}; retype it"))
    return Shown(text)


def _shifted(number: float, places: int) -> str:
    """Exactly, whatever precision the caller has set for decimals."""
    digits, _, exponent = str(number).partition("e")
    shifted = f"{Decimal(f'{digits}e{int(exponent or 0) + places}'):f}"
    return shifted.rstrip("0").rstrip(".") if "." in shifted else shifted


def _unclear(code: str) -> Unreadable:
    return Unreadable(
        f"has the number format {quoted(code)}, which does not show it as one number and its unit;"
        " give the cell a plainer format"
    )


def _date(days: float, epoch: datetime, is_duration: bool) -> str:
    try:
        span = timedelta(milliseconds=round(days * 86_400_000))
        if is_duration:
            return str(span)
        # The calendar that starts in 1900 has a 29 February in that year.
        moment = epoch + span + timedelta(days=epoch.year < 1900 and 1 <= days < 60)
    except OverflowError:
        return str(days)
    return str(moment.time() if 0 <= days < 1 else moment).removesuffix(" 00:00:00")


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[Sequence[_Section], _Section | None]:
    """The sections for numbers, and the one for text."""
    if len(code) > _LONGEST:
        return [], _Section()
    sections, rest = [_Section()], code or "General"
    while rest:
        kind, token = next((k, found) for k, it in _PATTERNS.items() if (found := it.match(rest)))
        last, rest = sections[-1], rest[token.end() :]
        if token[0] == ";":
            sections.append(_Section())
        elif kind == "condition":
            sections[-1] = last._replace(condition=(token[1], float(token[2])))
        elif kind == "colour":
            sections[-1] = last._replace(is_coloured=True)
        elif kind != "locale":
            text, shape = _written(kind, token)
            sections[-1] = last._replace(text=last.text + text, shape=last.shape + shape)
    if "@" not in sections[-1].shape and len(sections) != 4:
        return sections, None
    *for_numbers, for_text = sections
    if not for_numbers and for_text.text.strip() == "@" and not for_text.condition:
        return _sections("General")
    return for_numbers, for_text


def _written(kind: str, token: re.Match[str]) -> tuple[str, str]:
    """The token's text and its shape, which are of one length."""
    mark = _TOKENS[kind][1] or token[0]
    if mark != "L":
        return " " if mark == " " else token[0][0], mark
    text = token[token.lastindex or 0]
    return text, "".join(" " if letter.isspace() else "L" for letter in text)


def _section_for(number: float, sections: Sequence[_Section]) -> _Section | None:
    """Unless they have conditions, they are for positive numbers, negative ones and zero."""
    if not 1 <= len(sections) <= 3:
        return None
    if not any(section.condition for section in sections):
        place = 0 if number > 0 else 1 if number < 0 else 2
        return sections[place if place < len(sections) else 0]
    for section in sections:
        if not section.condition:  # spreadsheets agree on it only where it comes last
            return section if section is sections[-1] else None
        if _COMPARISONS[section.condition[0]](number, section.condition[1]):
            return section
    return None


def _layout_for(number: float, section: _Section, sections: Sequence[_Section]) -> _Layout | None:
    """None unless the cell shows the number with its true sign, and leaves no doubt of its unit."""
    layout = _layout(section)
    is_dash = set(section.shape) <= set(" L0") and not section.text.strip(" -–—?")
    if not number and is_dash and any(map(_layout, sections)):
        layout = _Layout(0, "", "")  # accountants write zero as a dash, or as nothing
    if not layout or (not layout.unit and _units(sections)):  # 0 beside 5 °C may be 0 °C or 0 K
        return None
    if number < 0 and _is_only_for_negatives(section, sections):  # then no minus sign is added
        return layout if layout.sign == "-" or (section.is_coloured and not layout.sign) else None
    return layout if not (number and layout.sign) or (layout.sign == "+" and number > 0) else None


def _units(sections: Sequence[_Section]) -> set[str]:
    return {layout.unit for layout in map(_layout, sections) if layout} - {"", "%"}


def _is_only_for_negatives(section: _Section, sections: Sequence[_Section]) -> bool:
    limits = [0, *(it.condition[1] for it in sections if it.condition and it.condition[1] > 0)]
    samples = [*limits, *(math.nextafter(limit, math.inf) for limit in limits)]
    return all(_section_for(sample, sections) is not section for sample in samples)


@lru_cache(maxsize=1024)
def _layout(section: _Section) -> _Layout | None:
    """None unless the section has one number, and around it only a label, a sign and a unit."""
    text, shape = section.text, section.shape
    number = _NUMBER.search(shape)
    if not number or set(shape[: number.start()] + shape[number.end() :]) & set("0GEDH@?,"):
        return None
    if set(re.sub(r"[0#?\d\s.,/]", "", text[slice(*number.span())])) - set("-EeGg"):
        return None  # feet and inches, as in 0' ?/12
    before, after = _LABEL.sub("", text[: number.start()].strip()), text[number.end() :].strip()
    sign = ""
    if before == "(" and (brackets := re.fullmatch(r"(.*)\)([^()]*)", after)):
        sign, before, after = "-", "", (brackets[1] + brackets[2]).strip()
    elif before[:1] in ("-", "−", "+"):
        sign, before = before[0].replace("−", "-"), _LABEL.sub("", before[1:].strip())
    elif after == "-":
        sign, after = "-", ""
    if before and (after or not _LEADING_UNIT.fullmatch(before)):
        return None
    unit, power = before or after, 2 * shape.count("%") - 3 * len(number["thousands"] or "")
    if "%" in shape and (unit != "%" or number["thousands"] is None):  # spreadsheets differ
        return None
    if re.match(r"[-+−.,/\d]|[eE][-+]?\d", unit) or unit in _SCALE_LETTERS.get(power, ()):
        return None
    return _Layout(power, sign, unit)
