"""A table from Python: mappings, tuples, or a data frame. No data frame's library is imported."""

import numbers
from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from decimal import Decimal
from itertools import chain, islice
from typing import Any

from gmpy2 import mpq
from mpmath import libmp, mpf

from hcr_maple.support.errors import InputError
from hcr_maple.support.precision import takes_turns
from hcr_maple.sweeps.tables.headings import INPUTS, input_places
from hcr_maple.sweeps.tables.table import Record, Table

_MISSING = ("NoneType", "NAType", "NaTType", "MaskedConstant")


def table_of(cases: Iterable[Any]) -> Table:
    """The cases are numbered from 1."""
    keys, rows = _frame(cases) or _mappings(cases)
    headings = list(map(str, keys))

    def refusal(problem: str) -> InputError:
        return InputError("cases", ", ".join(headings), problem)

    if not input_places(headings):
        raise refusal(
            "must be a file, or tuples (b, t), or a data frame or mappings that have b and t,"
            " or the keywords of rod"
        )
    records = (_record(number, *row) for number, row in enumerate(rows, 1))
    return Table(headings, records, refusal, last_line=lambda: _size(cases))


def _size(cases: object) -> int | None:
    return len(cases) if isinstance(cases, Sized) else None


_Rows = tuple[Sequence[Any], Iterator[tuple[Sequence[Any], bool]]]


def _frame(cases: Any) -> _Rows | None:
    if hasattr(cases, "itertuples"):  # pandas
        if any(name is not None for name in cases.index.names):
            own = [name for name in cases.index.names if name in cases.columns]
            frame = cases.reset_index(own, drop=True) if own else cases
            cases = frame.reset_index() if any(frame.index.names) else frame
        # Column by column, since itertuples widens a float32, which then prints other digits.
        rows = zip(*(column.array for _, column in cases.items()), strict=True)
    elif hasattr(cases, "iter_rows") and hasattr(cases, "columns"):  # polars
        rows = cases.iter_rows()
    else:
        return None
    return list(cases.columns), ((row, True) for row in rows)


def _mappings(cases: Iterable[Any]) -> _Rows:
    mappings = map(_mapping, cases)
    first = list(islice(mappings, 1))
    keys = list(first[0] or ()) if first else ["b", "t"]
    rows = (
        ([(case or {}).get(key) for key in keys], case is not None and case.keys() <= set(keys))
        for case in chain(first, mappings)
    )
    return keys, rows


def _mapping(case: Any) -> Mapping[Any, Any] | None:
    if hasattr(case, "_asdict"):
        return case._asdict()
    if isinstance(case, Mapping):
        return case
    labels = _labels(case)
    if labels and input_places(list(map(str, labels))):
        return {label: case[label] for label in labels}
    if isinstance(case, str | bytes) or not isinstance(case, Iterable):
        return None
    values = list(islice(case, len(INPUTS) + 1))
    return dict(zip(INPUTS, values, strict=False)) if len(values) <= len(INPUTS) else None


def _labels(case: Any) -> Sequence[Any] | None:
    """Those of a pandas Series, a database's row, or an element of a structured array."""
    if hasattr(case, "keys"):
        return list(case.keys())
    return getattr(getattr(case, "dtype", None), "names", None)


def _record(number: int, row: Sequence[Any], is_alike: bool) -> Record:
    filled = {place: cell for place, cell in enumerate(row) if not _is_missing(cell)}
    cells = [_text(filled[place]) if place in filled else "" for place in range(len(row))]
    values = {place: cell for place, cell in filled.items() if not isinstance(cell, str)}
    return Record(
        number, cells, None if is_alike else "has other columns than the first case", values
    )


def _is_missing(cell: Any) -> bool:
    if isinstance(cell, Decimal):
        return cell.is_nan()
    return type(cell).__name__ in _MISSING or (isinstance(cell, numbers.Real) and cell != cell)


def _text(cell: Any) -> str:
    """With all its digits, however many."""
    if isinstance(cell, float):
        return float.__repr__(cell)
    if isinstance(cell, str | bool):
        return str(cell)
    if isinstance(cell, numbers.Rational):
        return str(mpq(int(cell.numerator), int(cell.denominator)))
    if type(cell) is mpf:
        bits = max(cell.bc, 53)
        return str(libmp.to_str(cell._mpf_, libmp.repr_dps(bits)))
    return takes_turns(str)(cell)  # sympy prints through mpmath
