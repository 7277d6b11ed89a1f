"""What `run` gives at t = 0, where the listing does not apply: the envelopes of Section 6.1."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from os import PathLike
from typing import TYPE_CHECKING

from mpmath import mpf

from hcr_maple.support.display import brief, html_table
from hcr_maple.support.progress import Progress
from hcr_maple.theory.zero import ZeroLimit

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_RULE_FROM = 10  # the smallest b for which the paper uses (6.3)


@dataclass(frozen=True)
class ZeroPoint:
    """The bounds of Section 6.1 on u(x), at one point."""

    x: Fraction  #: The point. The hot end is x = 0.
    #: The bounds by name. `global_upper` is the envelope of Proposition 6.1, and `w` is the
    #: solution of (6.2); both lie above u. `w_upper` and `w_lower` are those of Procedure 6.2, and
    #: u lies between them.
    bounds: Mapping[str, mpf]


@dataclass(frozen=True, repr=False)
class ZeroSurvey:
    """What `run` returns at t = 0: the results of the paper's Section 6.1, with proved digits."""

    b: Fraction  #: The radiation parameter.
    digits: int  #: How many significant digits each number has.
    #: Numbers by name. `max_error` is the largest error of the envelope of Proposition 6.1, `Gamma`
    #: is the Γ of (6.1), and `w_at_1` is w(1) of (6.2). `r` is the exponent for which w is the
    #: exact solution, and `rho` is the ρ for which the rule (6.3) gives that exponent. For b ≥ 10,
    #: `r_rule` is what the rule gives with ρ = 2.8.
    values: Mapping[str, mpf]
    r_lower: Fraction  #: The exponent of `w_lower`, which is `r` rounded up to seven digits.
    r_upper: Fraction  #: The exponent of `w_upper`, which is `r` rounded down.
    points: tuple[ZeroPoint, ...]  #: The bounds on u at each x, in the order given.

    def __repr__(self) -> str:
        given = f"b={brief(self.b)}, t=0, digits={self.digits}"
        return f"ZeroSurvey({given}, r={brief(self.values['r'], 7)})"

    def _repr_html_(self) -> str:
        names = ("w_lower", "w_upper", "w", "global_upper")
        rows = [(point.x, *map(point.bounds.get, names)) for point in self.points]
        caption = f"The bounds of Section 6.1 on u(x) at b = {brief(self.b)}, t = 0"
        return html_table(caption, ("x (0 is the hot end)", *names), rows)

    def plot(self, file: str | PathLike[str] | None = None) -> "Figure":
        """Draw the four bounds, as `run --t 0 --plot` does, and return matplotlib's figure.

        With `file`, a .png, .pdf or .svg, the picture is written there and opens no window.
        """
        from hcr_maple.envelopes.pictures.zero import draw_zero_limit

        return draw_zero_limit(self.b).deliver(file)


def zero_survey(b: Fraction, digits: int, xs: Sequence[Fraction], progress: Progress) -> ZeroSurvey:
    limit = ZeroLimit(b, digits)
    values = {
        "max_error": limit.envelope(1),
        "Gamma": limit.Gamma,
        "w_at_1": limit.w(1),
        "r": limit.separating_exponent,
        "rho": limit.rho,
    }
    if b >= _RULE_FROM:
        values["r_rule"] = limit.exponent_by_rule()
    (r_lower, r_upper), points = limit.enclosing_exponents, []
    exponents = {"w": None, "w_upper": r_upper, "w_lower": r_lower}
    for done, x in enumerate(xs, 1):
        ws = {name: limit.w(x, r) for name, r in exponents.items()}
        points.append(ZeroPoint(x, {"global_upper": limit.envelope(x), **ws}))
        progress(done, len(xs))
    return ZeroSurvey(b, digits, values, r_lower, r_upper, tuple(points))
