"""Six rods from textbooks and benchmarks, for the benchmarks and the tests. All is in SI.

`answer` has T at the near end, the middle and the far end, and the heat in and out. It comes from
shooting with mpmath's Taylor integrator at 40 digits, checked against scipy's `solve_bvp`, and for
the table of k from `solve_bvp` alone, at tol = 1e-8. It owes nothing to `rod`.
"""

from typing import NamedTuple


class Textbook(NamedTuple):
    options: dict[str, str]
    answer: tuple[str, ...]
    source: str


def _rod(options: str, answer: str, source: str) -> Textbook:
    pairs = (option.split("=") for option in options.split())
    return Textbook(dict(pairs), tuple(answer.split()), source)


RODS = {
    "held rod": _rod(
        "length=10 area=1 perimeter=1 conductivity=1 emissivity=0.047615903 convection=0.05"
        " ambient=200 near=300 far=400",
        "300 235.1725263913187032396615 400 41.74398421879795009688113 -103.9873077413000181623993",
        "Chapra, Applied Numerical Methods with MATLAB, Example 24.4. The emissivity stands for his"
        " coefficient 2.7e-9",
    ),
    "radiating bar": _rod(
        "length=0.1 area=1 side=insulated conductivity=55.563 emissivity=0.98 ambient=300"
        " near=1000 far=free",
        "1000 963.4835441045118220105262 926.9670882090236440210524"
        " 40579.27677842019267258268 40579.27677842019267258268",
        "NAFEMS benchmark T2",
    ),
    "radiator fin": _rod(
        "length=0.2407 area=0.000502 perimeter=1 conductivity=167 emissivity=0.8 ambient=0"
        " near=300 far=insulated",
        "300 252.7728560553444073424136 239.4138787395079841687417 49.99934865664285986066045 0",
        "github.com/aditya-astron/Astron-Daily-Lab, project 033",
    ),
    "pin fin": _rod(
        "length=0.05 area=0.000016 perimeter=0.016 conductivity=14@300;17.5@500;20@700"
        " emissivity=0.9 ambient=300 near=600 far=free",
        "600 480.16442 445.93447 2.2494078 0.02567536",
        "github.com/yujieteo/femahoy, grid-radiating-fin-ccx",
    ),
    "spoon": _rod(
        "length=0.18 area=0.00002 perimeter=0.024 conductivity=15.1 emissivity=0.6 convection=13"
        " air=298.15 ambient=295 near=368.15 far=free",
        "368.15 300.1050151425945063831539 297.6701743639736356024141"
        " 0.79684635491392149518918 0.00006437107495399854568166349",
        "data from Cengel and Ghajar, Heat and Mass Transfer, 5th edition, Problem 5-39",
    ),
    "heated wire": _rod(
        "length=0.05 area=0.0000002 perimeter=0.0016 conductivity=20 emissivity=0.7"
        " source=200000000 ambient=300 near=300 far=300",
        "300 885.3891186940642949436493 300 -0.3670065543845528838289802"
        " 0.3670065543845528838289802",
        "our own",
    ),
}
