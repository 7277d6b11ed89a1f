import operator
import os
import time

import pytest

from hcr_maple import NoAnswerError
from hcr_maple.support.tasks import Task, crew, results_of


def run(tasks, *progress):
    with crew("fractions") as workers:
        return results_of(tasks, workers, *progress)


def test_a_task_gets_the_results_of_those_that_it_names():
    six, heard = Task("six", operator.mul, (2, 3)), []
    total = Task("total", sum, ((six, Task("square", pow, (six, 2)), 1),))
    assert run((total, ("and", six)), lambda *pair: heard.append(pair)) == (43, ("and", 6))
    assert heard == [(0, 3), (1, 3), (2, 3), (3, 3)]


def test_equal_tasks_are_made_once_in_a_run_and_again_in_the_next():
    first, second = run((Task("now", time.time_ns), Task("now", time.time_ns)))
    assert first == second < run((Task("now", time.time_ns),))[0]


def test_a_failure_ends_the_run():
    with pytest.raises(ZeroDivisionError):
        run((Task("bad", operator.truediv, (1, 0)), Task("long", time.sleep, (600,))))
    with pytest.raises(NoAnswerError, match="crash: its worker ended with status 3"):
        run((Task("crash", os._exit, (3,)),))
