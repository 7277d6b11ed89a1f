"""Plain text, with the paper's symbols in Unicode, as Markdown and as LaTeX."""

import re
import unicodedata
from collections.abc import Sequence
from typing import TypeAlias

Rows: TypeAlias = Sequence[Sequence[str]]

_PAGE_CHARACTERS = 95  # what fits across an article's page in a small font
_NARROW = 16  # a column this narrow is never wrapped

_SIGNS = {"−": "-", "·": r"\cdot", "×": r"\times", "≤": r"\le", "≥": r"\ge", "≈": r"\approx"}
_SIGNS |= {"√": r"\surd", "°": r"^\circ", "‖": r"\|", "→": r"\to", "∞": r"\infty", "±": r"\pm"}
_SIGNS |= {"ũ": r"\tilde u", "ỹ": r"\tilde y", "ε": r"\varepsilon", "′": "'", "\\": r"\backslash"}
_SIGNS |= {sign: sign for sign in "<>|*"} | {"~": r"\sim"}
_SIGNS |= {low: f"{{}}_{plain}" for low, plain in zip("₀₁₂₊₋", "012+-", strict=True)}
_SIGNS |= {high: f"{{}}^{n}" for n, high in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")} | {"⁻": "{}^-"}
_TEXT = {sign: f"\\{sign}" for sign in "#$%&_{}"} | {"^": r"\^{}", "–": "--"}
_SCIENTIFIC = re.compile(r"(?<![\w.])(-?[0-9.]+)e\+?(-?[0-9]+)\b")
_MATHEMATICS = re.compile(rf"({_SCIENTIFIC.pattern}|(?<![\w.])-[0-9.]+|\^[0-9.]+|_RK[+−]?)")


def paragraphs(*parts: str) -> str:
    return "\n\n".join(part.strip("\n") for part in parts if part) + "\n"


def markdown_table(header: Sequence[str], rows: Rows, code_columns: Sequence[int] = ()) -> str:
    def cell(column: int, text: str) -> str:
        if column in code_columns:
            return f"`{text}`"
        return "**differs**" if text == "differs" else re.sub(r"([|*])", r"\\\1", text)

    body = [[cell(*pair) for pair in enumerate(row)] for row in _without_repeats(rows)]
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *body))


def latex_table(
    caption: str, header: Sequence[str], rows: Rows, code_columns: Sequence[int] = ()
) -> str:
    def line(row: Sequence[str], code: Sequence[int] = ()) -> str:
        cells = (_latex_code(t) if i in code else latex(t) for i, t in enumerate(row))
        return " & ".join(cells) + r" \tabularnewline"

    lines = [
        r"% Needs \usepackage{array,longtable}.",
        r"{\footnotesize\setlength{\tabcolsep}{4pt}",
        rf"\begin{{longtable}}{{{_latex_columns([header, *rows])}}}",
        rf"\caption*{{{latex(caption)}}} \tabularnewline \hline",
        line(header) + r" \hline \endfirsthead \hline",
        line(header) + r" \hline \endhead",
        *(line(row, code_columns) for row in _without_repeats(rows)),
        r"\hline \end{longtable}}",
    ]
    return "\n".join(lines) + "\n"


def latex(text: str) -> str:
    r"""Text that pdflatex sets without any package.

    >>> print(latex("Λ = -1.5e-3"))
    $\Lambda$ = $-1.5\cdot10^{-3}$
    """
    pieces, position = [], 0
    for match in _MATHEMATICS.finditer(text):
        pieces += [*map(_latex_character, text[position : match.start()]), _latex_math(match[0])]
        position = match.end()
    return "".join([*pieces, *map(_latex_character, text[position:])])


def _latex_math(text: str) -> str:
    if number := _SCIENTIFIC.fullmatch(text):
        factor = "" if number[1] == "1" else rf"{number[1]}\cdot"
        return f"${factor}10^{{{number[2]}}}$"
    return f"${text}$" if text[0] == "-" else f"${text[0]}{{{text[1:].replace('−', '-')}}}$"


def _latex_character(character: str) -> str:
    if character in _SIGNS:
        return f"${_SIGNS[character]}$"
    if character.isascii() or character in _TEXT:
        return _TEXT.get(character, character)
    script, case, *_, letter = unicodedata.name(character).replace("LAMDA", "LAMBDA").split()
    if script != "GREEK":
        raise ValueError(f"{character!r} has no LaTeX form here")
    return f"$\\{letter.capitalize() if case == 'CAPITAL' else letter.lower()}$"


def _latex_code(text: str) -> str:
    """In typewriter type, with a line break allowed after each product sign."""
    special = {"*": r"*\allowbreak{}", "^": r"\char94{}", "_": r"\char95{}"}
    return rf"\texttt{{{''.join(special.get(c) or _latex_character(c) for c in text)}}}"


def _latex_columns(rows: Rows) -> str:
    """Plain columns if they fit the page. Otherwise the wide ones share what the narrow leave."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    if sum(widths) <= _PAGE_CHARACTERS - 3 * len(widths):
        return "l" * len(widths)
    wide = {i: min(width, 60) for i, width in enumerate(widths) if width > _NARROW}
    room = 1 - (sum(w for w in widths if w <= _NARROW) + 3 * len(widths)) / _PAGE_CHARACTERS
    return "".join(
        rf">{{\raggedright}}p{{{room * wide[i] / sum(wide.values()):.2f}\linewidth}}"
        if i in wide
        else "l"
        for i in range(len(widths))
    )


def _without_repeats(rows: Rows) -> Rows:
    """A first cell that repeats the one above it is left empty."""
    above = ["", *(row[0] for row in rows)]
    return [
        ("" if row[0] == last else row[0], *row[1:]) for row, last in zip(rows, above, strict=False)
    ]
