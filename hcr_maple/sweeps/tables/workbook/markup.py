"""The XML of a workbook. Namespaces are ignored, since Strict Open XML differs only in them."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element, iterparse

_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_DIGIT_SHIFTS = {
    "superscript": str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻"),
    "subscript": str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"),
}
_SYMBOL_FONT = str.maketrans("abdeklmpqrstDW", "αβδεκλμπθρστΔΩ")


class Text(NamedTuple):
    shown: str
    is_partly_struck: bool = False


@lru_cache(maxsize=256)
def local(tag: str) -> str:
    return tag.rpartition("}")[2]


def is_true(flag: str | None) -> bool:
    return flag in ("1", "true")


def streamed(part: IO[bytes], *items: str) -> Iterator[Element]:
    """The `items` of long lists, and each other child of the root. None is kept afterwards."""
    parents: list[Element] = []
    for event, element in iterparse(part, ("start", "end")):
        if event == "start":
            parents.append(element)
            continue
        parents.pop()
        if len(parents) == 1 or (len(parents) == 2 and local(element.tag) in items):
            yield element
            parents[-1].remove(element)


def unescaped(text: str) -> str:
    r"""XML cannot hold every character, so a workbook spells some by their UTF-16 code.

    >>> unescaped("length_x000D_\n[mm]"), unescaped("_x005F_x000D_")
    ('length\n[mm]', '_x000D_')
    """
    if "_x" in text:
        text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text)
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def text_of(string: Element) -> Text:
    """A string, which may come in runs of different fonts. Its phonetic guide is left out."""
    shown, struck = "", set()
    for child in string:
        if local(child.tag) == "t":
            shown += unescaped(child.text or "")
        elif local(child.tag) == "r":
            font = {local(it.tag): it.get("val", "1") for it in child.iterfind("{*}rPr/*")}
            run = unescaped(child.findtext("{*}t", ""))
            if font.get("rFont") == "Symbol":  # where mm is typed for μm
                run = run.translate(_SYMBOL_FONT)
            if re.search(r"\d/?$", shown):  # 10³ must not become 103
                run = run.translate(_DIGIT_SHIFTS.get(font.get("vertAlign", ""), {}))
            shown += run
            struck.add(is_true(font.get("strike")))
    return Text(shown, len(struck) > 1)
