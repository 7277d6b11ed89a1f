import os
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from itertools import count, islice
from multiprocessing import get_context

import flint
import mpmath
import pytest

from hcr_maple import InputError, NoAnswerError, solve, sweep
from hcr_maple.exact import double
from hcr_maple.support.workers import Workers

CASES = [
    ("500", "0.1", "0.01"),
    ("1e-6", "0", "1"),
    ("1e12", "1e-9", "1e-13"),
    ("3", "0.999999999999999999999", "0.5"),
    ("10", "1/3", "0.999999999999"),
]


def results(rows):
    return [(row.line, row.slope_hot, row.slope_cold, row.u, row.du) for row in rows]


def test_double_rows_agree_with_the_proved_solver():
    for row, (b, t, x) in zip(sweep(CASES), CASES, strict=True):
        exact = solve(b, t, 20)
        expected = map(float, (exact.slope_hot, exact.slope_cold, exact.u(x), exact.du(x)))
        assert results([row])[0][1:] == pytest.approx(tuple(expected), rel=1e-10, abs=0)


def test_proved_rows_keep_every_bit_across_processes():
    rows = list(sweep([*CASES, ("1e12", "0.5", "0.5")], 40, jobs=2))
    for row, (b, t, x) in zip(rows, CASES, strict=False):
        exact = solve(b, t, 40)
        assert (row.slope_cold, row.u) == (exact.slope_cold, exact.u(x))
    assert rows[-1].slope_cold == solve("1e12", "0.5", 40).slope_cold != 0


def test_envelopes_give_table_8_and_the_known_refutation():
    table_8, high, zero, no_x = sweep(
        [(500, 0.1, 0.01), (30, 0.9, 0.01), (5, 0, 0.5), (500, 0.1)], envelopes=True, jobs=1
    )
    assert mpmath.nstr(table_8.bounds["partial_upper"], 14) == "0.31402289040434"
    assert table_8.bounds["global_lower"] < table_8.u < table_8.bounds["global_upper"]
    assert set(table_8.verdicts.values()) == {"proved"}
    assert table_8.in_partial_range is False
    assert (high.verdicts["partial_lower"], high.in_partial_range) == ("refuted", True)
    assert high.bounds["partial_lower"] > high.u
    assert (zero.error, zero.bounds, zero.verdicts) == (None, None, None)
    assert (no_x.bounds, no_x.verdicts) == (None, table_8.verdicts)


def test_cases_from_python():
    mappings = [{"b": 5, "t": Fraction(1, 4), "id": None}, {"b": 5, "t": 0.1, "x": 0}, "text"]
    first, extra, wrong = sweep(mappings)
    assert first.cells == {"b": "5", "t": "0.25", "id": ""}
    assert isinstance(extra.error, InputError)
    assert isinstance(wrong.error, InputError)
    assert list(sweep([])) == []


@pytest.mark.parametrize(
    "arguments",
    [
        {"cases": 5},
        {"cases": ["b", "t"]},
        {"cases": CASES, "digits": 0},
        {"cases": CASES, "jobs": "many"},
        {"cases": CASES, "decimal": ";"},
        {"cases": __file__, "encoding": "zlib"},
    ],
)
def test_bad_arguments_are_refused_before_any_row(arguments):
    with pytest.raises(InputError) as caught:
        sweep(**arguments)
    assert caught.value.name == list(arguments)[-1]


def test_a_row_with_no_answer_costs_no_other(monkeypatch):
    def failing(b, *others, solve_checked=double.solve_checked):
        if 3 in b:
            raise NoAnswerError("did not converge")
        return solve_checked(b, *others)

    monkeypatch.setattr(double, "solve_checked", failing)
    assert [row.line for row in sweep(CASES) if row.slope_hot] == [1, 2, 3, 5]


@pytest.mark.parametrize("digits", [None, 30])
def test_any_executor_gives_the_same_rows_and_is_left_open(digits):
    expected, precision = results(sweep(3 * CASES, digits, jobs=1)), flint.ctx.prec
    for executor in (ThreadPoolExecutor(4), ProcessPoolExecutor(2, get_context("spawn"))):
        with executor:
            assert results(sweep(3 * CASES, digits, executor=executor)) == expected
            assert executor.submit(abs, -1).result() == 1
    assert flint.ctx.prec == precision


def test_an_executor_is_fed_only_a_little_ahead():
    read = count(1)
    with ThreadPoolExecutor(1) as executor:
        rows = sweep(((b, 0.5) for b in read), 5, executor=executor, jobs=2)
        assert [row.line for row in islice(rows, 3)] == [1, 2, 3]
        rows.close()
    assert next(read) < 15


def test_a_worker_that_dies_is_replaced():
    workers = Workers(1)
    try:
        first = workers.submit(os.getpid).result()
        with pytest.raises(BrokenExecutor, match="status 3"):
            workers.submit(os._exit, 3).result()
        assert workers.submit(os.getpid).result() not in (first, os.getpid())
    finally:
        workers.stop()


def test_a_local_dask_cluster():
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    local["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=2, **local) as cluster,
        distributed.Client(cluster) as client,
    ):
        for digits in (None, 30):
            rows = sweep(4 * CASES, digits, executor=client.get_executor())
            assert results(rows) == results(sweep(4 * CASES, digits, jobs=1))
