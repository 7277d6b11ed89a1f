"""The formulas in a plain sentence, found and turned into LaTeX.

Our sentences are written once, in Unicode, for the terminal and for JSON. In them a formula is a
run of tokens that are no words, such as "t·y₊(1 − x) ≤ 1e-3".
"""

import re
import unicodedata
from collections.abc import Iterator
from enum import Enum, auto

from hcr_maple import listing


class Piece(Enum):
    PROSE = auto()
    NAME = auto()  # of a line of the listing
    FORMULA = auto()


_LINES = "|".join(line.name for line in listing.LINES if len(line.name) > 1)
_FUNCTIONS = {name: rf"\{name} " for name in ("exp", "ln", "tan", "tanh", "cosh", "sinh")}
_FUNCTIONS |= {name: rf"\mathrm{{{name}}}" for name in ("resd", "rhs", "Beta")}
_FUNCTIONS |= {"artanh": r"\tanh^{-1}"}
_PLACES = "Section|Table|Lemma|Proposition|Corollary|Definition|Example|Procedure|Remark|Theorem"
_PROSE = re.compile(
    rf"""(?<![^\s(])(?:
        (?:{_PLACES})s?\ [\d.]*\d(?:(?:,\ |\ and\ |\ to\ )[\d.]*\d)*  # Tables 6 to 8
      | \(\d\.\d+\)                                                    # (2.12)
      | (?<!angle\ )(?<!angles\ )[aA](?=\ [\w(]|\ $)                   # the article
      | (?!(?:{"|".join(_FUNCTIONS)}|{_LINES})\b)[A-Za-z][a-zé]+(?:['-][A-Za-z]*)*  # a word
      | [A-Z]{{3,}}(?:'s)? | rkf45 | \d+%
    )(?=[.,;:)]*(?:\s|$))
    | (?<=[a-z]{{2}})'s\b                                              # ym's, which is no slope
    """,
    re.VERBOSE,
)
_NUMBER = re.compile(r"\d+(\.\d+)?")

# fmt: off
_SIGNS = {
    "−": "-", "′": "'", "°": r"^{\circ}", "*": r"^{\ast}", "%": r"\%", "|": r"\vert ",
    "·": r"\cdot ", "×": r"\times ", "±": r"\pm ", "≤": r"\le ", "≥": r"\ge ", "≈": r"\approx ",
    "→": r"\to ", "↦": r"\mapsto ", "∈": r"\in ", "∞": r"\infty ", "∂": r"\partial ",
    "…": r"\dots ", "ε": r"\varepsilon ",
}
# fmt: on
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "₀₁₂₃₊₋"
_LEVELLED = str.maketrans(_RAISED + _LOWERED, "0123456789-" + "0123+-")
_GROUP = r"\(((?:[^()]|\([^()]*\))*)\)"
_ATOM = r"(−?(?:\d+(?:\.\d+)?|[^\W\d_]))"
_RULES = [
    (rf"\b({_LINES})\b", r"\\mathtt{\1}"),
    (r"(?<=\()([a-z]{4,})(?=\))", r"\\mathrm{\1}"),
    (r"(?<![\w.])1e\+?([−-]?\d+)", r"10^{\1}"),
    (r"(?<=\d)e\+?([−-]?\d+)", r"·10^{\1}"),
    (rf"\^(?:{_GROUP}|{_ATOM})", r"^{\1\2}"),
    (rf"√(?:{_GROUP}|{_ATOM})", r"\\sqrt{\1\2}"),
    (r"_(RK[+−]?|[a-z]{2,})", r"_{\\mathrm{\1}}"),
    (rf"_(±|{_ATOM})", r"_{\1}"),
    # Without braces, since Markdown may take an underscore after a brace for italics.
    (r"(.)\u0303", r"\\tilde \1"),
]


def pieces(text: str) -> Iterator[tuple[Piece, str]]:
    r"""The text in order, with each formula in LaTeX.

    >>> [part for kind, part in pieces("At Λ = 5, ỹ₊ < √T by (2.4).") if kind is Piece.FORMULA]
    ['\\Lambda = 5', '\\tilde y_{+} < \\sqrt{T}']
    """
    start = 0
    for word in _PROSE.finditer(text):
        yield from _between_words(text[start : word.start()])
        yield Piece.PROSE, word[0]
        start = word.end()
    yield from _between_words(text[start:])


def _between_words(text: str) -> Iterator[tuple[Piece, str]]:
    """Punctuation outside brackets ends a formula, and so does a bracket without its partner."""
    start = 0
    for stop in [*_stops(text), len(text)]:
        before, body, after = text[start:stop].partition(text[start:stop].strip() or "\0")
        yield Piece.PROSE, before
        if re.fullmatch(_LINES, body):
            yield Piece.NAME, body
        elif body:
            yield (Piece.PROSE, body) if _NUMBER.fullmatch(body) else (Piece.FORMULA, _latex(body))
        yield Piece.PROSE, after + text[stop : stop + 1]
        start = stop + 1


def _stops(text: str) -> list[int]:
    opened: list[int] = []
    stops: set[int] = set()
    for index, sign in enumerate(text):
        if sign in "([":
            opened.append(index)
        elif sign in ")]" and opened:
            stops -= set(range(opened.pop(), index))
        elif sign in ")]" or (sign in ".,;:" and not text[index + 1 : index + 2].isalnum()):
            stops.add(index)
    return sorted({*stops, *opened})


def _latex(formula: str) -> str:
    formula = unicodedata.normalize("NFD", formula)
    formula = re.sub(
        rf"(?<![a-z])({'|'.join(_FUNCTIONS)})(?![a-z])", lambda m: _FUNCTIONS[m[0]], formula
    )
    for pattern, replacement in _RULES:
        formula = re.sub(pattern, replacement, formula)
    for mark, signs in (("^", _RAISED), ("_", _LOWERED)):
        formula = re.sub(f"[{signs}]+", rf"{mark}{{\g<0>}}", formula)
    return re.sub(
        r" +(?=[ ,)/}_^]|$)|(?<=[a-z]) (?=\()",
        "",
        "".join(map(_sign, formula.translate(_LEVELLED))),
    )


def _sign(character: str) -> str:
    if character in _SIGNS or character.isascii():
        return _SIGNS.get(character, character)
    name = unicodedata.name(character).replace("LAMDA", "LAMBDA")
    if not (greek := re.fullmatch(r"GREEK (CAPITAL|SMALL) LETTER (\w+)", name)):
        raise ValueError(f"{character!r} has no LaTeX form here")
    return f"\\{greek[2].capitalize() if greek[1] == 'CAPITAL' else greek[2].lower()} "
