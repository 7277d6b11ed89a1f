"""Plain text, with the paper's symbols in Unicode, as Markdown and as LaTeX."""

import re
from collections.abc import Callable, Sequence
from typing import TypeAlias

from hcr_maple.reproduction.typesetting import Piece, pieces

Rows: TypeAlias = Sequence[Sequence[str]]

_PAGE_CHARACTERS = 95  # what fits across an article's page in a small font
_NARROW = 16  # a column this narrow is never wrapped

_TEXT = {sign: f"\\{sign}" for sign in "#$%&_{}"} | {"^": r"\^{}", "–": "--"}
_CODE = {"*": r"*\allowbreak{}", "^": r"\char94{}", "_": r"\char95{}"}  # a line may break after *


def paragraphs(*parts: str) -> str:
    return "\n\n".join(part.strip("\n") for part in parts if part) + "\n"


def markdown(text: str) -> str:
    r"""Formulas as $…$, and the listing's names as code. Code and bold type are left as they are.

    >>> print(markdown("**So** ym fails for t > t*."))
    **So** `ym` fails for $t > t^{\ast}$.
    """
    marks = {Piece.PROSE: "{}", Piece.NAME: "`{}`", Piece.FORMULA: "${}$"}
    parts = re.split(r"(`[^`]*`|\*\*)", text)
    parts[::2] = ("".join(marks[k].format(s) for k, s in pieces(part)) for part in parts[::2])
    return "".join(parts)


def markdown_grid(header: Sequence[str], rows: Rows) -> str:
    """A table of cells that are Markdown already."""
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def markdown_table(header: Sequence[str], rows: Rows, code_columns: Sequence[int] = ()) -> str:
    def cell(column: int, text: str) -> str:
        if column in code_columns:
            return f"`{text}`"
        return "**differs**" if text == "differs" else markdown(text)

    body = [[cell(*pair) for pair in enumerate(row)] for row in _without_repeats(rows)]
    return markdown_grid([*map(markdown, header)], body)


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

    >>> print(latex("50% have Λ = -1.5e-3"))
    50\% have $\Lambda = -1.5\cdot 10^{-3}$
    """
    forms: dict[Piece, Callable[[str], str]]
    forms = {Piece.PROSE: _latex_prose, Piece.NAME: _latex_code, Piece.FORMULA: "${}$".format}
    return "".join(forms[kind](part) for kind, part in pieces(text))


def _latex_prose(text: str) -> str:
    return "".join(_TEXT.get(character, character) for character in text)


def _latex_code(text: str) -> str:
    return rf"\texttt{{{''.join(_CODE.get(c) or _latex_prose(c) for c in text)}}}"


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
