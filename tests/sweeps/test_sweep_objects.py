"""Cases that come from Python, and rows that go back to it."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pandas as pd
import pytest

from hcr_maple import solve, sweep


def slopes(cases, *arguments, **options):
    return [row.error or row.slope_hot for row in sweep(cases, *arguments, **options)]


def test_no_number_is_rounded_on_its_way_in():
    with mpmath.workdps(5000):
        third = mpmath.mpf(1) / 3
    ts = [
        (third, Fraction(1, 3)),
        (mpmath.mpf(0.1), Fraction(0.1)),
        (Fraction(10**5000 + 1, 3 * 10**5000), Fraction(1, 3)),
        (Decimal("0.1234567890123456789012345678901"), "0.1234567890123456789012345678901"),
        (np.float64(0.10000000000000002), "0.10000000000000002"),
        (np.float32(0.1), "0.1"),
    ]
    rows = sweep([(np.int64(50), t, Fraction(0)) for t, _ in ts], 40, jobs=1)
    for row, (_, exact) in zip(rows, ts, strict=True):
        assert mpmath.almosteq(row.slope_cold, solve(50, exact, 40).slope_cold, 1e-39, 0)
        assert row.u == 1


def test_double_precision_keeps_the_distance_from_1():
    with mpmath.workdps(60):
        t = 1 - mpmath.mpf(2) ** -100
    assert slopes([(1e-6, t)]) == pytest.approx([-(2.0**-100)], rel=1e-10, abs=0)


def test_a_number_has_no_decimal_mark_to_be_doubted():
    [row] = sweep([{"b": 1.234, "t": "0,1", "note": mpmath.mpf(0.1) + 0.2}], decimal="comma")
    assert row.cells == {"b": "1.234", "t": "0.1", "note": "0.30000000000000004"}


def test_a_data_frame_goes_in_and_comes_out():
    frame = pd.DataFrame(
        {
            "name": ["wire", None, "007"],
            "t": np.array([0.1, 0.3, np.nan], dtype="float32"),
            "b": pd.array([500, 10, 5], dtype="Int64"),
            "x": [0.01, np.nan, 0.5],
            "count": pd.array([1, pd.NA, 3], dtype="Int64"),
        }
    )
    wire, nameless, empty = rows = list(sweep(frame))
    assert wire.cells == {"name": "wire", "t": "0.1", "b": "500", "x": "0.01", "count": "1"}
    assert nameless.cells == {"name": "", "t": "0.3", "b": "10", "x": "", "count": ""}
    assert (nameless.error, nameless.u, str(empty.error)) == (None, None, "t '': must not be empty")
    back = pd.DataFrame(row.as_dict() for row in rows)
    assert list(back) == [*frame, "slope_hot", "slope_cold", "u", "du", "error"]
    assert (back.b.tolist(), back.name[2], back.u.dtype) == ([500, 10, 5], "007", float)
    assert back.slope_hot[0] == pytest.approx(-500 * (0.4 * (1 - 5e-4 + 4e-5)) ** 0.5)
    assert back.error.notna().tolist() == [False, False, True]


def test_labels_count_and_not_their_order():
    frame = pd.DataFrame({"t": [0.1, 0.2], "b": [0.5, 0.7]})
    for cases in (
        frame.set_index("b"),
        frame.set_index(["t", "b"]),
        frame.set_index("b", drop=False),
        frame.itertuples(),
        frame.to_records(index=False),
        (series for _, series in frame.iterrows()),
        frame.add_suffix(" [-]"),
    ):
        assert slopes(cases) == slopes([(0.5, 0.1), (0.7, 0.2)])
    assert slopes(frame[:0]) == []


def test_rows_pickle_copy_and_print():
    proved, bad = sweep([(500, 0.1, 0.01), (500, "<2>")], 40, envelopes=True, jobs=1)
    [double] = sweep([(500, 0.1)])
    for clone in (copy.deepcopy, lambda row: pickle.loads(pickle.dumps(row))):
        for row in (proved, bad, double):
            assert clone(row).as_dict(exact=True) == row.as_dict(exact=True)
        for number in (clone(proved).u, clone(proved).bounds["partial_upper"]):
            assert len(str(number)) > 38
    assert proved.as_dict()["global_upper_verdict"] == "proved"
    assert repr(double).startswith("<Row of line 1: slope_hot=-316.155025")
    assert len(repr(proved)) < 150
    assert "&lt;2&gt;" in bad._repr_html_()


def test_sweeps_in_threads_take_turns():
    cases, before = (
        [(b, Fraction(1, 3), 0.5) for b in range(1, 7)],
        (mpmath.mp.prec, flint.ctx.prec),
    )
    expected = [slopes(cases, digits, jobs=1) for digits in (5, 60)]
    with ThreadPoolExecutor(2) as callers, ThreadPoolExecutor(2) as executor:
        paused = sweep(cases, 5, jobs=1)
        next(paused)  # and must hold no turn while it waits
        runs = [
            callers.submit(slopes, cases, 5, jobs=1),
            callers.submit(slopes, cases, 60, executor=executor),
        ]
        assert [run.result(timeout=60) for run in runs] == expected
    assert (mpmath.mp.prec, flint.ctx.prec) == before
