"""`bvp` on the standard set, against `solve_bvp` and against shooting with mpmath.

Unless a part says otherwise, our time runs from the text to u and u' at the ends and the
quarters, all proved.
"""

import statistics
import time
from functools import partial

import mpmath

from benchmarks.plain_bvp import collocation, plain, shooting
from benchmarks.standard_set import CASES, Case
from benchmarks.timing import at_least, at_most, command_cost, seconds
from hcr_maple import NoAnswerError, bvp
from hcr_maple.general.typed.result import BvpPoint
from hcr_maple.support.patience import OutOfTimeError, check_time, limited

REPEATS = 5
SHOOTING_SECONDS = 5
# The problems with a layer whose width is eps, and those where it is the square root of eps.
THINNER = dict.fromkeys((2, 4, 8, 18, 19, 20, 22, 24, 26, 27, 28, 29, 30), "1e-5") | dict.fromkeys(
    (1, 6, 7, 9, 10, 12, 13, 14, 21, 25), "1e-8"
)


def ours(case: Case, digits: int) -> list[BvpPoint]:
    return bvp(*case[:3], digits, parameters={"eps": case.at}).points


def answered() -> dict[int, Case]:
    cases = {}
    for number, case in CASES.items():
        try:
            ours(case, 20)
            cases[number] = case
        except NoAnswerError as error:
            print(f"bvpT{number}: {error}")
    at_least("problems with 20 proved digits", len(cases), 25)
    return cases


def against_solve_bvp(cases: dict[int, Case]) -> None:
    times, failed = [], []
    for number, case in cases.items():
        theirs = collocation(plain(case))
        result, middle = theirs(), ours(case, 12)[2]
        if result.success and abs(result.sol(float(middle.x))[0] - middle.u) < 1e-5:
            times.append((seconds(partial(ours, case, 12), REPEATS), seconds(theirs, REPEATS)))
        else:
            failed.append(number)
    ratios = [fast / slow for fast, slow in times]
    at_most("12 digits / solve_bvp, the median of the ratios", statistics.median(ratios), 3)
    fast, slow = map(statistics.median, zip(*times, strict=True))
    print(f"    medians {1e3 * fast:.3g} ms and {1e3 * slow:.3g} ms")
    print(f"    ratios from {min(ratios):.2g} to {max(ratios):.2g}; solve_bvp fails on {failed}")


def first_slope(case: Case) -> mpmath.mpf:
    return bvp(*case[:3], 30, parameters={"eps": case.at}).du(case.left[2:].split(") = ")[0])


def shooting_seconds(case: Case, slope: mpmath.mpf) -> float:
    """The first run that comes within 1e-25 of the slope. Those with too few digits are free."""
    for digits in (30, 40):
        shoot, start = shooting(plain(case), digits, check_time), time.perf_counter()
        with limited(SHOOTING_SECONDS), mpmath.workdps(40):
            if abs(shoot(mpmath.nstr(slope, 8)) - slope) <= 1e-25 * (abs(slope) or 1):
                return time.perf_counter() - start
    raise ArithmeticError


def against_shooting(cases: dict[int, Case]) -> None:
    """Both find u' at the left end, and shooting starts from eight right digits of it.

    Shooting that is cut short counts with the time that it had, which flatters it.
    """
    ratios, cut, failed = {}, [], []
    for number, case in cases.items():
        try:
            slow = shooting_seconds(case, first_slope(case))
        except OutOfTimeError:
            slow, cut = SHOOTING_SECONDS, [*cut, number]
        except ArithmeticError:
            failed.append(number)
            continue
        ratios[number] = slow / seconds(partial(first_slope, case))
    at_least("30 digits: shooting / bvp, the median", statistics.median(ratios.values()), 10)
    at_least("30 digits: shooting / bvp, the least", min(ratios.values()), 10)
    print(f"    under 10: { {n: round(r, 1) for n, r in ratios.items() if r < 10} }")
    if done := [ratio for number, ratio in ratios.items() if number not in cut]:
        print(
            f"    shooting finishes on {len(done)}, with the median {statistics.median(done):.3g}"
        )
    print(f"    it fails on {failed}, and is cut short after {SHOOTING_SECONDS} s on {cut}")


def thinner_layers() -> None:
    ratios = {}
    for number, thin in THINNER.items():
        case = CASES[number]
        wide, narrow = (seconds(partial(ours, c, 12)) for c in (case, case._replace(at=thin)))
        ratios[number] = narrow / wide
    at_most("a layer 1000 times thinner, the median", statistics.median(ratios.values()), 5)
    at_most("a layer 1000 times thinner, the most", max(ratios.values()), 5)
    print(f"    over 5: { {n: round(r, 1) for n, r in ratios.items() if r > 5} }")
    for number, value, digits in ((30, "1e-5", "12"), (23, "100", "30"), (23, "50", "100")):
        options = ("--set", f"eps={value}", "--digits", digits)
        elapsed, peak = command_cost("bvp", *CASES[number][:3], *options)
        at_most(f"bvpT{number} at {value}, {digits} digits ({elapsed:.2g} s): megabytes", peak, 300)


def main() -> None:
    cases = answered()
    against_solve_bvp(cases)
    thinner_layers()
    against_shooting(cases)
