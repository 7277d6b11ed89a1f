"""Results for people: short cells for a `repr`, and tables for notebooks."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from html import escape

from mpmath import mpf

from hcr_maple.support.decimals import to_decimal, to_short_decimal

_MOST_DIGITS = 15


def brief(value: object, digits: int = _MOST_DIGITS) -> str:
    """A cell. Numbers get at most `digits` digits, and no more than they have.

    >>> brief(Fraction(1, 10)), brief(Fraction(1, 3), 4), brief(None)
    ('0.1', '0.3333', '')
    """
    if isinstance(value, Fraction):
        text = to_short_decimal(value, digits)
        return text if len(text) <= digits + len("-0.0000") else to_decimal(value, digits)
    if isinstance(value, mpf):
        return to_decimal(value, min(digits, getattr(value, "digits", digits)))
    return "" if value is None else str(value)


def html_table(caption: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """For a result's `_repr_html_`, which may join several. Text is escaped."""

    def line(tag: str, cells: Sequence[object]) -> str:
        start = f'<{tag} style="text-align: left">'
        return f"<tr>{''.join(f'{start}{escape(brief(cell))}</{tag}>' for cell in cells)}</tr>"

    head = f"<thead>{line('th', header)}</thead>" if header else ""
    body = "".join(line("td", row) for row in rows)
    return f"<p><b>{escape(caption)}</b></p><table>{head}<tbody>{body}</tbody></table>"
