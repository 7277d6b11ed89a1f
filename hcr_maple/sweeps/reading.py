"""From a table's records to cases that are known to lie in the domain."""

import re
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from hcr_maple.support.decimals import to_short_decimal
from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import B_RANGE, SMALLEST, read_b, read_t, read_x
from hcr_maple.sweeps.marks import Marks
from hcr_maple.sweeps.rows import PRECISION_LOCK, Case
from hcr_maple.sweeps.table import INPUTS, Record

_DECIMAL = re.compile(r"[0-9]{1,40}(\.[0-9]{1,40})?([eE][-+]?[0-9]{1,3})?")
# Rounding keeps order, so a float strictly between these shows that its decimal is in the domain.
_DOMAINS: dict[str, tuple[Callable[[str], Fraction], float, float]] = {
    "b": (read_b, float(B_RANGE[0]), float(B_RANGE[1])),
    "t": (read_t, float(SMALLEST), 1.0),
    "x": (read_x, float(SMALLEST), 1.0),
}


def read_cases(
    records: Iterator[Record], names: Sequence[str], marks: Marks, digits: int
) -> Iterator[Case]:
    """A good case's cells have b, t and x as decimals, of `digits` digits if they do not end."""
    for line, texts, problem in records:
        cells = dict(zip(names, texts, strict=True))
        try:
            if problem:
                raise InputError("row", ",".join(texts).rstrip(","), problem)
            b, t, x = marks.plain(
                cells["b"].strip(), cells["t"].strip(), cells.get("x", "").strip()
            )
            decimals = {
                name: _decimal(name, text, cells[name], digits)
                for name, text in zip(INPUTS, (b, t, x), strict=True)
                if text or name != "x"
            }
        except InputError as error:
            yield Case(line, cells, error=error.with_traceback(None))
        else:
            yield Case(line, cells | decimals, b, t, x)


def _decimal(name: str, text: str, typed: str, digits: int) -> str:
    read, low, high = _DOMAINS[name]
    is_decimal = _DECIMAL.fullmatch(text)
    if is_decimal and low < float(text) < high:  # many times faster than reading it exactly
        return text
    try:
        number = read(text)
    except InputError as error:
        raise InputError(name, typed, error.problem if text else "must not be empty") from None
    if is_decimal:
        return text

    with PRECISION_LOCK:
        return to_short_decimal(number, digits)
