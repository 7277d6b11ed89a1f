"""Four rods that are not uniform, for the benchmarks and the tests. All is in SI.

`answer` has the heat in, and T at the middle and the far end. It comes from Chebyshev collocation
on two grids that agree in all these digits, and owes nothing to `rod`.
"""

from typing import NamedTuple


class Fin(NamedTuple):
    options: dict[str, str]
    answer: tuple[str, ...]

    def lengthened(self, exponent: int) -> dict[str, str]:
        """10^exponent times as long. A taper stretches with it."""
        length = self.options["length"]
        longer = f"{length}e{exponent}"
        options = {n: text.replace(f"@{length}", f"@{longer}") for n, text in self.options.items()}
        return options | {"length": longer}


def _fin(options: str, answer: str) -> Fin:
    return Fin(dict(option.split("=") for option in options.split()), tuple(answer.split()))


FINS = {
    "triangular fin": _fin(
        "length=0.05 area=0.01@0;0@0.05 perimeter=2 conductivity=180 emissivity=0.9 convection=25"
        " air=298.15 ambient=290 near=453.15 far=insulated",
        "534.9751393473615107615 445.8283598327168797581 438.7190989826641095301",
    ),
    "annular fin": _fin(
        "length=0.0155 thickness=0.001 inner_radius=0.0125 conductivity=200 emissivity=0"
        " convection=130 ambient=298.15 near=443.15 far=insulated",
        "64.45396578501536197993 422.9685033671742922857 417.7198057942863277481",
    ),
    "pin in free convection": _fin(
        "length=0.1 diameter=0.01 conductivity=14 emissivity=0.35 convection=4.2*(T-298.15)^(1/4)"
        " ambient=298.15 near=673.15 far=free",
        "10.50453573443331049277 424.9013800296385015309 373.1769177790891977747",
    ),
    "filament": _fin(
        "length=0.04 diameter=0.0002 conductivity=150 emissivity=0.2 current=1.5"
        " resistivity=5.6e-8*(1+0.0045*(T-300)) ambient=300 near=350 far=350",
        "-0.1687445491121676092664 741.9055327694842328625 350",
    ),
}
